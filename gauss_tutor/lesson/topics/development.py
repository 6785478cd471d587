"""The lesson on a determinant as one chain of equalities."""

from collections.abc import Iterator
from typing import NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.engine.trace import Purpose, Step, Trace
from gauss_tutor.formula import Arrow, Mark, Math
from gauss_tutor.lesson.blocks import Paragraph, Text
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain
from gauss_tutor.lesson.notation import times, without_repeats
from gauss_tutor.lesson.products import Product
from gauss_tutor.lesson.reasons import arithmetic
from gauss_tutor.lesson.topics.cofactors import DET_A, announce_expansion, expansion_sides, show_minors, sign_of
from gauss_tutor.lesson.working import changes_of
from gauss_tutor.matrix import Matrix, Number, Position
from gauss_tutor.methods.cofactors import CofactorTerm, Expansion
from gauss_tutor.methods.development import Degenerate, Descent, Development, Extraction, Move
from gauss_tutor.options import Axis

# Each has a sentence for rows and one for columns.
SENTENCES = {
    "extract": (
        N_("Take the common factor {factor} out of row {line}."),
        N_("Take the common factor {factor} out of column {line}."),
    ),
    "descend": (
        N_("Expand along row {line}. Its only entry other than 0 is {entry}, and that place has the sign {sign}."),
        N_("Expand along column {line}. Its only entry other than 0 is {entry}, and that place has the sign {sign}."),
    ),
    "zero": (
        N_("Row {line} holds only zeros, so the determinant is 0."),
        N_("Column {line} holds only zeros, so the determinant is 0."),
    ),
    "proportional": (
        N_("Rows {line} and {other} are proportional, so the determinant is 0."),
        N_("Columns {line} and {other} are proportional, so the determinant is 0."),
    ),
}
AIMS = {
    Purpose.CLEAR: (
        N_("Make zeros in column {line} with the {pivot} in it. Adding a multiple of a row keeps the determinant."),
        N_("Make zeros in row {line} with the {pivot} in it. Adding a multiple of a column keeps the determinant."),
    ),
    Purpose.GATHER_SUM: (
        N_("All columns have the same sum. So add all other rows to the first, and that sum is its common factor."),
        N_("All rows have the same sum. So add all other columns to the first, and that sum is its common factor."),
    ),
    Purpose.MAKE_FACTOR: (
        N_("Look for two rows whose sum or difference has a common factor. Here {operation} has one."),
        N_("Look for two columns whose sum or difference has a common factor. Here {operation} has one."),
    ),
    Purpose.MAKE_ONE: (N_("No entry is easy to make zeros with, so {operation} makes a {result} first."),) * 2,
}


class Link(NamedTuple):
    """A move, with what stands in front of the determinant on both sides of it."""

    move: Move
    before: Matrix
    front: Product
    after: Product


def _links(result: Development, n: Narrator) -> Iterator[Link]:
    matrix, front = result.start, Product(n.field.one)
    for move in result.moves:
        after = front
        for x in _factors(move, n):
            after = after.times(x, n.field)
        yield Link(move, matrix, front, after)
        matrix, front = move.end, after


def _factors(move: Move, n: Narrator) -> list[Number]:
    if isinstance(move, Descent):
        return [move.entry, -n.field.one] if move.is_negative else [move.entry]
    return [x for _i, x in move.factors] if isinstance(move, Extraction) else []


def _pivot(move: Move) -> dict[Position, Mark]:
    if isinstance(move, Descent):
        return {move.position: "pivot"}
    purpose, place = move.steps[0].reason if isinstance(move, Trace) else (None, None)
    return {place: "pivot"} if place and purpose is Purpose.CLEAR else {}


def _joint(move: Move, n: Narrator) -> Math:
    labels = tuple(n.operation(step.operation) for step in move.steps) if isinstance(move, Trace) else ()
    return Arrow(labels, "=") if labels else f.EQUALS


def _reached(link: Link, n: Narrator, marks: dict[Position, Mark]) -> Math:
    """The right side of a link. An expansion shows its sign and its entry, which the next link multiplies out."""
    move = link.move
    if isinstance(move, Trace):
        marks = changes_of(move.steps) | marks
    bars: Math = n.grid(move.end, marks, "|")
    if not isinstance(move, Descent):
        return link.after.before(bars, n)
    entry = [] if move.entry == n.field.one else [n.operand(move.entry)]
    factors = [*entry, *([sign_of(move.position)] if move.is_negative else []), bars]
    if factors[1:] and link.front == Product(-n.field.one):
        return times(n.operand(-n.field.one), *factors)
    return link.front.before(times(*factors), n)


def _named(i: int, axis: Axis, n: Narrator) -> Math:
    return n.line(i) if axis == "row" else f.rational(i + 1)


def _reasons(move: Move, n: Narrator) -> list[Text]:
    if isinstance(move, Extraction):
        sentence = _(SENTENCES["extract"][move.axis == "column"])
        return [text(sentence, factor=n.number(x), line=_named(i, move.axis, n)) for i, x in move.factors]
    if isinstance(move, Descent):
        by_column = move.axis == "column"
        sign = f.equation(sign_of(move.position), f.rational(-1 if move.is_negative else 1))
        sentence = _(SENTENCES["descend"][by_column])
        return [
            text(sentence, line=_named(move.position[by_column], move.axis, n), entry=n.number(move.entry), sign=sign)
        ]
    return [_aim(move.steps[0], n)]


def _aim(step: Step, n: Narrator) -> Text:
    (purpose, place), by_rows = step.reason, step.operation.axis == "row"
    place = place or (0, 0)
    values = {"pivot": n.number(step.before[place]), "result": n.number(step.matrix[place])}
    line = _named(place[by_rows], "column" if by_rows else "row", n)
    return text(_(AIMS[purpose][not by_rows]), line=line, operation=n.operation(step.operation), **values)


def _last(result: Development, n: Narrator) -> tuple[Matrix, Product]:
    """The last matrix of the working, and what stands in front of its determinant."""
    links = list(_links(result, n))
    return (links[-1].move.end, links[-1].after) if links else (result.start, Product(n.field.one))


def _value(result: Development, n: Narrator) -> Math:
    """The value of the determinant, in the factors that the working has shown."""
    matrix, total = _last(result, n)
    if not n.field.parameters or not result.determinant:
        return n.number(result.determinant)
    ending = result.ending
    for x in [ending.value] if isinstance(ending, Expansion) else matrix.diagonal:
        total = total.times(x, n.field)
    return total.shown(n)


def _finish(result: Development, n: Narrator) -> list[Math]:
    """The sides that follow the last determinant."""
    (matrix, front), ending = _last(result, n), result.ending
    is_bare = front == Product(n.field.one)
    if isinstance(ending, Degenerate):
        sides = []
    elif isinstance(ending, Expansion):
        sides = expansion_sides(ending, n)[1:]
        if not is_bare:
            sides = [front.before(f.operand(side), n) for side in sides]
            if ending.terms:  # brackets cannot hold determinants, so each minor gets the factor
                sides[0] = f.sum_of(_minor_with(front, ending, term, n) for term in ending.terms)
    else:
        diagonal = [x for x in matrix.diagonal if is_bare or x != n.field.one]
        sides = [front.before(times(*map(n.operand, diagonal)), n)] if diagonal else []
    return without_repeats([*sides, _value(result, n)])


def _minor_with(front: Product, expansion: Expansion, term: CofactorTerm, n: Narrator) -> Math:
    entry, bars = expansion.matrix[term.position], n.grid(term.minor.matrix, fence="|")
    signed = front.times(-n.field.one, n.field) if term.is_negative else front
    return signed.before(bars if entry == n.field.one else times(n.operand(entry), bars), n)


def _say_ending(result: Development, n: Narrator) -> None:
    ending = result.ending
    if isinstance(ending, Degenerate):
        sentence = SENTENCES["proportional" if ending.lines[1:] else "zero"][ending.axis == "column"]
        n.say(_(sentence), line=_named(ending.lines[0], ending.axis, n), other=_named(ending.lines[-1], ending.axis, n))
    elif not isinstance(ending, Expansion):
        n.say(_("The matrix is triangular, so its determinant is the product of its diagonal."))
    elif ending.matrix.height == 2:
        n.say(_("A determinant of size 2 is the product of its main diagonal minus the product of the other."))
    else:
        announce_expansion(ending, n)


def _tell_chain(result: Development, n: Narrator, name: Math) -> None:
    links = list(_links(result, n))
    pivots = [*(_pivot(link.move) for link in links), {}]
    parts = [name, f.EQUALS, n.grid(result.start, pivots[0], "|")]
    for link, marks in zip(links, pivots[1:]):
        parts += [_joint(link.move, n), _reached(link, n, marks)]
    n.show(n.computed(f.seq(*parts), *_finish(result, n)))
    reasons = [why for link in links for why in _reasons(link.move, n)]
    n.blocks += (Paragraph(why) for k, why in enumerate(reasons) if why not in reasons[:k])
    _say_ending(result, n)


def _tell_steps(result: Development, n: Narrator, name: Math) -> None:
    n.show(name, f.EQUALS, n.grid(result.start, fence="|"))
    for link in _links(result, n):
        with n.section(n.next_step(), is_step=True):
            n.blocks += map(Paragraph, _reasons(link.move, n))
            before = link.front.before(n.grid(link.before, _pivot(link.move), "|"), n)
            n.show(before, _joint(link.move, n), _reached(link, n, {}))
            for step in link.move.steps if isinstance(link.move, Trace) else ():
                n.show_all(arithmetic(step, n), (n.operation(step.operation), ":"))
    with n.section(n.next_step(), is_step=True):
        _say_ending(result, n)
        matrix, front = _last(result, n)
        n.show(n.computed(front.before(n.grid(matrix, fence="|"), n), *_finish(result, n)))


@explain.register(Development)
def explain_development(result: Development, n: Narrator, name: Math = DET_A) -> None:
    if result.start.height == 1:
        n.say(_("The determinant of a matrix with one entry is that entry."))
        return
    (_tell_steps if n.is_detailed and result.moves else _tell_chain)(result, n, name)
    if isinstance(result.ending, Expansion):
        show_minors(result.ending, n)


@conclude.register(Development)
def _conclude(result: Development, n: Narrator) -> None:
    n.show(f.equation(DET_A, _value(result, n)), tone="answer")
