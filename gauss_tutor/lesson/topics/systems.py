"""The lesson on a system of equations."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from gauss_tutor import formula as f
from gauss_tutor import limits
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Block, Picture
from gauss_tutor.lesson.language import _, ngettext, text
from gauss_tutor.lesson.modular import explain_inverse
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, introduce, tell, verify
from gauss_tutor.lesson.notation import COLON, A, B, barred, function, listed, rank_of, times
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.methods.systems import Solution, Solved

T = TypeVar("T")
RIGHT_SIDE = f.name("b")


def augmented(matrix: Matrix) -> Math:
    return barred(A, RIGHT_SIDE if matrix.right.width == 1 else B)


def state_system(n: Narrator, with_matrix: bool) -> None:
    matrix, unknowns = n.problem.matrix, [f.name(name) for name in n.problem.unknowns]
    parts: list[Math] = [n.system(matrix.rows, unknowns)] if matrix.width == len(unknowns) + 1 else []
    n.show_all(parts + [f.equation(augmented(matrix), n.grid(matrix))] * with_matrix)


def each_side(items: Sequence[T], n: Narrator) -> Iterator[T]:
    """With several right sides, put what is said of each under its own heading."""
    if len(items) == 1:
        yield items[0]
        return
    for k, item in enumerate(items):
        with n.section(text(_("Right side {number}"), number=k + 1)):
            yield item


@tell.register(Solved)
def _tell(result: Solved, n: Narrator) -> None:
    """Show the working once, and then the reasons, the answer and the check for each right side in turn."""
    explains = not n.is_brief and n.shows_working
    if explains:
        _show_working(result, n)
    for side, solution in each_side(list(enumerate(result.solutions)), n):
        if explains:
            _read_off(result, side, n)
        conclude_solutions([solution], result.unknowns, n)
        if not n.is_brief and n.field.exact:
            _verify_side(solution, side, n)


@introduce.register(Solved)
def _introduce(result: Solved, n: Narrator) -> Math:
    state_system(n, with_matrix=False)
    return augmented(n.problem.matrix)


@explain.register(Solved)
def _explain(result: Solved, n: Narrator) -> None:
    _show_working(result, n)
    for side in each_side(range(len(result.solutions)), n):
        _read_off(result, side, n)


def _show_working(result: Solved, n: Narrator) -> None:
    picture = _picture(result, n)
    one_by_one = bool(n.is_detailed or picture) and any(trace.steps for trace in result.traces)
    if not n.is_case:
        state_system(n, with_matrix=one_by_one)
    start = None if one_by_one and not n.is_case else augmented(n.problem.matrix)
    show_reduction(n, result.reduction, Look(start, picture=picture))


def _read_off(result: Solved, side: int, n: Narrator) -> None:
    count, solution = len(result.unknowns), result.solutions[side]
    rows = [(*row[:count], row[count + side]) for row in result.reduction.matrix.rows]
    _explain_kind(result, solution, rows, n)
    if result.substitutes_back and solution.particular:
        _substitute_back(result, solution, rows, n)


def _explain_kind(result: Solved, solution: Solution, rows: list[Vector], n: Narrator) -> None:
    rank, count = result.reduction.rank, len(result.unknowns)
    if (i := solution.contradiction) is not None:
        n.say(
            _("Row {row} says {equation}, which is impossible. The ranks differ: {left}, but {whole}.")
            if result.shows_rank
            else _("Row {row} says {equation}, which is impossible."),
            row=n.line(i),
            equation=f.equation(f.ZERO, n.number(rows[i][-1])),
            left=rank_of(A, rank),
            whole=rank_of(barred(A, RIGHT_SIDE), rank + 1),
        )
        return
    ranks = f.equation(function(_("rank"), A), rank_of(barred(A, RIGHT_SIDE), rank))
    if not solution.free:
        n.say(_("Here {ranks}, which is the number of unknowns. So there is exactly one solution."), ranks=ranks)
        return
    n.say(_("Here {ranks}, which is less than the number of unknowns, {count}."), ranks=ranks, count=count)
    bound = [f.name(name) for name in result.unknowns if name not in solution.free]
    free = listed(map(f.name, solution.free))
    if bound:
        n.say(
            _("Bound unknowns, whose columns have a pivot: {bound}. Free unknowns: {free}."),
            bound=listed(bound),
            free=free,
        )


def _substitute_back(result: Solved, solution: Solution, rows: list[Vector], n: Narrator) -> None:
    if not result.reduction.pivots:
        return
    unknowns = [f.name(name) for name in result.unknowns]
    values = _general_values(solution, result.unknowns, n)
    n.say(_("Write out the triangular system, and solve it from the last equation up:"))
    n.show(n.system(rows[: result.reduction.rank], unknowns))
    for i, j in reversed(result.reduction.pivots):
        row = rows[i]
        known = [_taken_away(c, values[k], n) for k, c in enumerate(row[:-1]) if c and k != j]
        rest = f.sum_of([n.number(row[-1]), *known])
        solved = rest if row[j] == n.field.one else f.Frac(rest if known else f.grouped(rest), n.operand(row[j]))
        n.show(n.line(i), COLON, _solved_for(unknowns[j], solved, values[j], n))
        explain_inverse(n, row[j])


def _solved_for(unknown: Math, worked: Math, value: Math, n: Narrator) -> Math:
    return f.equation(unknown, value if worked == value else n.computed(worked, value))


def _taken_away(coefficient: Number, value: Math, n: Narrator) -> Math:
    """A term that has moved to the right side."""
    return f.multiple(n.field.signed(-coefficient), f.operand(value), f.DOT)


def _general_values(solution: Solution, unknowns: Sequence[str], n: Narrator) -> list[Math]:
    """Each unknown in terms of the free ones."""
    free = [f.name(name) for name in solution.free]
    return [n.linear((u[j] for u in solution.directions), free, x) for j, x in enumerate(solution.particular or ())]


def _picture(result: Solved, n: Narrator) -> Callable[[Matrix], Block] | None:
    field, start, solution = n.field, n.problem.matrix, result.solutions[0]
    if not n.options.pictures or len(result.unknowns) not in (2, 3) or len(result.solutions) > 1 or not field.exact:
        return None

    def real(vectors: Sequence[Vector]) -> tuple[Vector, ...]:
        return tuple(tuple(map(field.real, vector)) for vector in vectors)

    first, point = real(start.rows), real([solution.particular or ()])[0]
    if any(x is None or abs(x) > limits.DRAWN_NUMBER for row in (*first, point) for x in row):
        return None
    labels = tuple(map(n.line, range(start.height)))
    return lambda m: Picture(real(m.rows), labels, result.unknowns, point or None, real(solution.directions), first)


def conclude_solutions(solutions: Sequence[Solution], unknowns: Sequence[str], n: Narrator) -> None:
    for solution in each_side(solutions, n):
        if solution.particular is None:
            n.say(_("The system has no solution."), "answer")
        elif solution.free:
            _conclude_general(solution, solution.particular, unknowns, n)
        else:
            if n.is_brief and n.field.parameters:  # a line of the table of cases
                n.say(_("There is exactly one solution:"), "answer")
            n.show(_assignments(unknowns, solution.particular, n), tone="answer")


def _assignments(unknowns: Sequence[str], values: Vector, n: Narrator) -> Math:
    return listed(n.equal(f.name(name), n.number(x)) for name, x in zip(unknowns, values))


def _say_how_many(solution: Solution, n: Narrator) -> None:
    free, freedom = listed(map(f.name, solution.free)), len(solution.free)
    if n.field.modulus:
        count = n.field.modulus**freedom
        sentence = ngettext(
            "There is {count} solution, one for each choice of {free}:",
            "There are {count} solutions, one for each choice of {free}:",
            count,
        )
        n.say(sentence, "answer", count=f.rational(count), free=free)
        return
    if freedom == 1:
        sentence = _("There are infinitely many solutions, one for each value of {free}. They form a line:")
    elif freedom == 2:
        sentence = _("There are infinitely many solutions, one for each choice of {free}. They form a plane:")
    else:
        sentence = _("There are infinitely many solutions, one for each choice of {free}:")
    n.say(sentence, "answer", free=free)


def _conclude_general(solution: Solution, point: Vector, unknowns: Sequence[str], n: Narrator) -> None:
    freedom = len(solution.free)
    _say_how_many(solution, n)
    values = zip(unknowns, _general_values(solution, unknowns, n))
    n.show_all((n.equal(f.name(name), value) for name, value in values if name not in solution.free), tone="answer")
    weights = weights_for(freedom, {*unknowns, *n.field.parameters})
    terms = [times(t, n.vector(u)) for t, u in zip(weights, solution.directions)]
    if unknowns[1:]:
        general = f.sum_of([n.vector(point)] * any(point) + terms)
        n.show(n.equal(f.tuple_of(map(f.name, unknowns)), general), tone="answer")
    if solution.chosen:
        if len(n.problem.values) < freedom:
            n.say(_("With the values that you set, and 0 for each other free unknown:"))
        else:
            n.say(_("With the values that you set:"))
        n.show(_assignments(unknowns, solution.chosen, n), tone="answer")


def weights_for(count: int, taken: set[str]) -> list[Math]:
    """Names for the coefficients of `count` directions, with a letter that is not taken."""
    letter = next((c for c in "tsλμcαβγ" if not any(name.rstrip("0123456789") == c for name in taken)), "ω")
    return [f.name(letter)] if count == 1 else [f.name(letter, k + 1) for k in range(count)]


def verify_solutions(solutions: Sequence[Solution], n: Narrator) -> None:
    for side, solution in enumerate(solutions):
        _verify_side(solution, side, n)


def _verify_side(solution: Solution, side: int, n: Narrator) -> None:
    if not (point := solution.chosen or solution.particular):
        return
    matrix = n.field.restated(n.problem.matrix)
    left, right = matrix.left, matrix.right.columns[side]
    vectors = n.field.restated(Matrix((point, *solution.directions)))
    found, *images = n.field.product(left, vectors.transposed()).columns
    point, *directions = vectors.rows
    if n.shows_working:
        claims = [
            (n.computed(n.substituted(row, point), n.number(b)), n.field.agree([x], [b]))
            for row, x, b in zip(left.rows, found, right)
        ]
        shown = list(map(n.vector, directions))
    else:
        claims = [(n.computed(times(A, f.name("x")), f.name("b")), n.field.agree(found, right))]
        shown = [f.name("u", k + 1) for k in range(len(directions))]
    n.check(claims + [(n.computed(times(A, u), f.ZERO), n.vanishes(image)) for u, image in zip(shown, images)])


@conclude.register(Solved)
def _conclude(result: Solved, n: Narrator) -> None:
    conclude_solutions(result.solutions, result.unknowns, n)


@verify.register(Solved)
def _verify(result: Solved, n: Narrator) -> None:
    verify_solutions(result.solutions, n)
