"""Lessons on expansion, the adjugate and Cramer's rule."""

from gauss_tutor import formula as f
from gauss_tutor.formula import Mark, Math
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.modular import explain_inverse
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, learn_about, verify
from gauss_tutor.lesson.notation import A_INVERSE, A, distinct, function, rank_of, times, transposed, without_repeats
from gauss_tutor.lesson.topics.inverse import conclude_inverse, verify_inverse
from gauss_tutor.lesson.topics.systems import conclude_solutions, each_side, state_system, verify_solutions
from gauss_tutor.matrix import Matrix, Number, Position
from gauss_tutor.methods.cofactors import (
    Adjugate,
    BeyondCramer,
    CofactorTerm,
    Cramer,
    Expansion,
    RankOfSquare,
    cofactor,
)

DET_A = function("det", A)
DELTA, C = f.name("Δ"), f.name("C")
ADJUGATE = f.Script(A, sup=f.Atom("symbol", "*"))
LARGEST_SPELT_OUT = 4  # the minors of a larger matrix would fill pages, and are only given


def conclude_determinant(value: Number, n: Narrator) -> None:
    n.show(n.equal(DET_A, n.field.factored(value)), tone="answer")


def sign_of(position: Position) -> Math:
    """The sign of a place in a determinant, as a power of −1."""
    return f.Script(f.brackets(f.rational(-1)), sup=f.sum_of(f.rational(k + 1) for k in position))


def _bars(expansion: Expansion, n: Narrator) -> Math:
    marks: dict[Position, Mark] = {term.position: "pivot" for term in expansion.terms}
    # Bars round a single entry would read as its absolute value.
    return n.grid(expansion.matrix, marks, "|") if expansion.matrix.height > 1 else n.operand(expansion.value)


def _crosswise(expansion: Expansion, n: Narrator) -> Math:
    (a, b), (c, d) = expansion.matrix.rows
    return _opened(f.seq(_product(a, d, n), f.MINUS, _product(b, c, n)))


def _product(x: Number, y: Number, n: Narrator) -> Math:
    """x·y, without a factor 1 beside an expression."""
    if n.field.one in (x, y) and not n.field.is_constant(x * y):
        return n.operand(x * y)
    return times(n.operand(x), n.operand(y))


def _signed(term: CofactorTerm, entry: Number, minor: Math, n: Narrator) -> Math:
    size = minor if entry == n.field.one else times(n.operand(entry), minor)
    return f.seq(f.NEGATIVE, size) if term.is_negative else size


def _opened(total: Math) -> Math:
    """A sum without the brackets round its first term: −9 − 2·3, and not (−9) − 2·3."""
    first, *rest = total.items if isinstance(total, f.Seq) else (total,)
    is_whole_term = not rest or (isinstance(rest[0], f.Atom) and rest[0].kind == "operator")
    return f.seq(first.body, *rest) if isinstance(first, f.Fenced) and is_whole_term else total


def expansion_sides(expansion: Expansion, n: Narrator) -> list[Math]:
    """The sides of the equation that leads from a determinant between bars to its value."""
    matrix, middle = expansion.matrix, []
    if matrix.height == 2:
        middle = [_crosswise(expansion, n)]
    elif expansion.terms:
        entries = [(term, matrix[term.position]) for term in expansion.terms]
        middle = [
            f.sum_of(_signed(term, x, n.grid(term.minor.matrix, fence="|"), n) for term, x in entries),
            _opened(f.sum_of(_signed(term, x, n.operand(term.minor.value), n) for term, x in entries)),
        ]
    return [_bars(expansion, n), *without_repeats([*middle, n.field.expanded(expansion.value)])]


def announce_expansion(expansion: Expansion, n: Narrator) -> None:
    if expansion.axis == "row":
        sentence = _(
            "Expand along row {number}: no row or column has more zeros. The signs alternate as on a chessboard."
        )
    else:
        sentence = _(
            "Expand along column {number}: no row or column has more zeros. The signs alternate as on a chessboard."
        )
    n.say(sentence, number=n.line(expansion.line) if expansion.axis == "row" else expansion.line + 1)


def show_expansion(expansion: Expansion, n: Narrator, name: Math | None, announce: bool = True) -> None:
    size = expansion.matrix.height
    if size == 1:
        n.say(_("The determinant of a matrix with one entry is that entry."))
        return
    if size > 2 and announce:
        announce_expansion(expansion, n)
    n.show(n.computed(*filter(None, [name]), *expansion_sides(expansion, n)))
    if announce or n.is_detailed:
        show_minors(expansion, n)


def show_minors(expansion: Expansion, n: Narrator) -> None:
    size = expansion.matrix.height
    if expansion.terms and (n.is_detailed or size == LARGEST_SPELT_OUT):
        n.say(_("The minors in it:"))
        for term in expansion.terms:
            if size <= LARGEST_SPELT_OUT and n.is_detailed:
                show_expansion(term.minor, n, None, announce=False)
            else:
                n.show(n.computed(*expansion_sides(term.minor, n)))


@explain.register(Expansion)
def _explain_expansion(result: Expansion, n: Narrator) -> None:
    show_expansion(result, n, DET_A)


@conclude.register(Expansion)
def _conclude_expansion(result: Expansion, n: Narrator) -> None:
    conclude_determinant(result.value, n)


@explain.register(Adjugate)
def _explain_adjugate(result: Adjugate, n: Narrator) -> None:
    determinant = n.field.restated(Matrix(((result.expansion.value,),)))[0, 0]
    if n.is_case and result.cofactors is None:
        n.say(_("Here {value}, so we cannot divide by it."), value=f.equation(DET_A, f.ZERO))
        return
    with n.section(text(_("The determinant")), is_step=True):
        _show_determinant(result, determinant, n)
    if result.cofactors is None:
        return
    with n.section(text(_("The cofactors")), is_step=True):
        _show_cofactors(result, n)
    with n.section(text(_("The adjugate")), is_step=True):
        _show_adjugate(result.cofactors, determinant, n)


def _show_determinant(result: Adjugate, determinant: Number, n: Narrator) -> None:
    if n.is_case:
        n.show(distinct(DET_A, n.field.factored(determinant)))
    else:
        show_expansion(result.expansion, n, DET_A)
    if result.invertible:
        return
    if n.field.has_zero_divisors and determinant:
        n.say(_("It has a common factor with {modulus}, so we cannot divide by it."), modulus=n.field.modulus or 0)
    else:
        n.say(_("It is 0, so we cannot divide by it."))


def _show_cofactors(result: Adjugate, n: Narrator) -> None:
    n.say(_("Strike out a row and a column, take the determinant of what is left, and give it the sign of that place."))
    size = result.expansion.matrix.height
    for start in range(0, size * size, size):
        n.show_all(_worked_cofactor(term, n) for term in result.minors[start : start + size])


def _show_adjugate(cofactors: Matrix, determinant: Number, n: Narrator) -> None:
    adjugate = n.grid(cofactors.transposed())
    n.show_all([f.equation(C, n.grid(cofactors)), f.equation(ADJUGATE, transposed(C), adjugate)])
    explain_inverse(n, determinant)
    factor = [] if determinant == n.field.one else [n.operand(n.field.reciprocal(determinant))]
    n.show(f.equation(A_INVERSE, f.Frac(ADJUGATE, DET_A), times(*factor, adjugate)))


def _worked_cofactor(term: CofactorTerm, n: Narrator) -> Math:
    i, j = (k + 1 for k in term.position)
    sign = sign_of(term.position)
    minor = expansion_sides(term.minor, n)
    worked = minor[-2:-1] if n.is_detailed and len(minor) > 2 else []
    steps = [f.seq(f.NEGATIVE, f.brackets(side)) if term.is_negative else side for side in worked]
    return n.computed(f.equation(f.name("A", 10 * i + j), times(sign, minor[0])), *steps, n.number(cofactor(term)))


@conclude.register(Adjugate)
def _conclude_adjugate(result: Adjugate, n: Narrator) -> None:
    conclude_inverse(result.inverse, n)


@verify.register(Adjugate)
def _verify_adjugate(result: Adjugate, n: Narrator) -> None:
    verify_inverse(result.inverse, n)


def _show_named(expansion: Expansion, name: Math, n: Narrator, announce: bool = True) -> None:
    if expansion.matrix.height == 1:
        n.show(n.equal(name, n.number(expansion.value)))
    else:
        show_expansion(expansion, n, name, announce)


def state_determinant(main: Expansion, n: Narrator) -> None:
    state_system(n, with_matrix=True)
    _show_named(main, DELTA, n)


@explain.register(Cramer)
def _explain_cramer(result: Cramer, n: Narrator) -> None:
    if not n.is_case:
        state_determinant(result.main, n)
    n.say(
        _(
            "{delta} is not 0, so there is exactly one solution. "
            "For each unknown, put the right side in the place of its column."
        ),
        delta=DELTA,
    )
    explain_inverse(n, result.main.value)
    for parts, solution in each_side(list(zip(result.replaced, result.solutions)), n):
        names = [f.name("Δ", j + 1) for j in range(len(parts))]
        for name, part in zip(names, parts):
            _show_named(part, name, n, announce=False)
        quotients = (f.Frac(n.number(part.value), n.operand(result.main.value)) for part in parts)
        n.show_all(
            f.equation(f.name(unknown), f.Frac(name, DELTA), *_unless_same(quotient, n.number(x)))
            for unknown, name, quotient, x in zip(result.unknowns, names, quotients, solution.particular or ())
        )


def _unless_same(quotient: Math, value: Math) -> list[Math]:
    return [value] if f.plain(quotient) == f.plain(value) else [quotient, value]


@conclude.register(Cramer)
@conclude.register(BeyondCramer)
def _conclude_cramer(result: Cramer | BeyondCramer, n: Narrator) -> None:
    conclude_solutions(result.solutions, result.unknowns, n)


@verify.register(Cramer)
@verify.register(BeyondCramer)
def _verify_cramer(result: Cramer | BeyondCramer, n: Narrator) -> None:
    verify_solutions(result.solutions, n)


@explain.register(BeyondCramer)
def _explain_beyond(result: BeyondCramer, n: Narrator) -> None:
    n.say(_("Here {delta}, so Cramer's rule does not apply. We use elimination."), delta=f.equation(DELTA, f.ZERO))
    explain(result.solved, n)


@explain.register(RankOfSquare)
def _explain_rank(result: RankOfSquare, n: Narrator) -> None:
    if not n.is_case:
        show_expansion(result.main, n, DET_A)
    if result.echelon:
        n.say(_("Here the determinant is 0, so the rank is not full. Elimination shows what it is."))
        learn_about(result.echelon)
        explain(result.echelon, n)
    else:
        n.say(_("Here the determinant is not 0, so the rank is full."))


@conclude.register(RankOfSquare)
def _conclude_rank(result: RankOfSquare, n: Narrator) -> None:
    n.show(rank_of(A, result.rank), tone="answer")
