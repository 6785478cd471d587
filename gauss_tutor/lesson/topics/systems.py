"""The lesson on a system of equations."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Block, Picture
from gauss_tutor.lesson.language import _, ngettext, text
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, verify
from gauss_tutor.lesson.notation import A, barred, distinct, listed, times
from gauss_tutor.lesson.topics.echelon import rank_of
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.matrix import Matrix, Vector, dot
from gauss_tutor.methods.systems import Solution, Solved

T = TypeVar("T")
AUGMENTED = barred(A, f.name("b"))
LARGEST_PICTURE = 10**6  # beyond it a drawing shows nothing


def state_system(n: Narrator, with_matrix: bool) -> None:
    matrix, unknowns = n.problem.matrix, [f.name(name) for name in n.problem.unknowns]
    parts: list[Math] = [n.system(matrix.rows, unknowns)] if matrix.width == len(unknowns) + 1 else []
    n.show_all(parts + [n.grid(matrix)] * with_matrix)


def each_side(items: Sequence[T], n: Narrator) -> Iterator[T]:
    """With several right sides, put what is said of each under its own heading."""
    if len(items) == 1:
        yield items[0]
        return
    for k, item in enumerate(items):
        with n.section(text(_("Right side {number}"), number=k + 1)):
            yield item


@explain.register(Solved)
def _explain(result: Solved, n: Narrator) -> None:
    picture = _picture(result, n)
    if not n.told:
        state_system(n, with_matrix=bool(n.is_detailed or picture) and any(trace.steps for trace in result.traces))
    show_reduction(n, result.reduction, Look(picture=picture))
    count = len(result.unknowns)
    for k, solution in each_side(list(enumerate(result.solutions)), n):
        rows = [(*row[:count], row[count + k]) for row in result.reduction.matrix.rows]
        _explain_kind(result, solution, rows, n)
        if result.substitutes_back and solution.particular:
            _substitute_back(result, solution, rows, n)


def _explain_kind(result: Solved, solution: Solution, rows: list[Vector], n: Narrator) -> None:
    rank, count = result.reduction.rank, len(result.unknowns)
    if solution.contradiction is not None:
        n.say(
            _("Row {row} says {equation}, which is impossible. The ranks differ: {left}, but {whole}."),
            row=n.line(solution.contradiction),
            equation=f.equation(f.ZERO, n.number(rows[solution.contradiction][-1])),
            left=rank_of(A, rank),
            whole=rank_of(AUGMENTED, rank + 1),
        )
        return
    ranks = f.equation(f.seq(f.word(_("rank")), f.SPACE, A), rank_of(AUGMENTED, rank))
    if not solution.free:
        n.say(_("{ranks}, which is the number of unknowns. So there is exactly one solution."), ranks=ranks)
        return
    n.say(_("{ranks}, which is less than the number of unknowns, {count}."), ranks=ranks, count=count)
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
        known = [f.multiple(n.number(-c), f.operand(values[k]), f.DOT) for k, c in enumerate(row[:-1]) if c and k != j]
        rest = f.sum_of([n.number(row[-1]), *known])
        solved = rest if row[j] == n.field.one else f.Frac(rest if known else f.grouped(rest), n.operand(row[j]))
        n.show(n.line(i), f.Atom("symbol", ":"), f.SPACE, f.SPACE, distinct(unknowns[j], solved, values[j]))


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
    if any(x is None or abs(x) > LARGEST_PICTURE for row in (*first, point) for x in row):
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
            n.show(_assignments(unknowns, solution.particular, n), tone="answer")


def _assignments(unknowns: Sequence[str], values: Vector, n: Narrator) -> Math:
    return listed(n.equal(f.name(name), n.field.factored(x)) for name, x in zip(unknowns, values))


def _conclude_general(solution: Solution, point: Vector, unknowns: Sequence[str], n: Narrator) -> None:
    free, freedom = listed(map(f.name, solution.free)), len(solution.free)
    if n.field.modulus:
        count = n.field.modulus**freedom
        sentence = ngettext(
            "There is {count} solution, one for each choice of {free}:",
            "There are {count} solutions, one for each choice of {free}:",
            count,
        )
        n.say(sentence, "answer", count=f.rational(count), free=free)
    elif freedom == 1:
        n.say(
            _("There are infinitely many solutions, one for each value of {free}. They form a line:"),
            "answer",
            free=free,
        )
    elif freedom == 2:
        n.say(
            _("There are infinitely many solutions, one for each choice of {free}. They form a plane:"),
            "answer",
            free=free,
        )
    else:
        n.say(_("There are infinitely many solutions, one for each choice of {free}:"), "answer", free=free)
    values = zip(unknowns, _general_values(solution, unknowns, n))
    n.show_all((n.equal(f.name(name), value) for name, value in values if name not in solution.free), tone="answer")
    weights = _weights(freedom, {*unknowns, *n.field.parameters})
    terms = [times(t, n.vector(u)) for t, u in zip(weights, solution.directions)]
    n.show(n.equal(f.tuple_of(map(f.name, unknowns)), f.sum_of([n.vector(point)] * any(point) + terms)), tone="answer")
    if solution.chosen:
        n.say(_("With the values that you set, and 0 for any other free unknown:"))
        n.show(_assignments(unknowns, solution.chosen, n), tone="answer")


def _weights(count: int, taken: set[str]) -> list[Math]:
    letter = next((c for c in "tsλμcαβγ" if not any(name.rstrip("0123456789") == c for name in taken)), "ω")
    return [f.name(letter)] if count == 1 else [f.name(letter, k + 1) for k in range(count)]


def verify_solutions(solutions: Sequence[Solution], n: Narrator) -> None:
    matrix = n.field.restated(n.problem.matrix)
    left = matrix.left
    for solution, side in zip(solutions, matrix.right.columns):
        if not (point := solution.chosen or solution.particular):
            continue
        point = n.field.restated(Matrix((point,))).rows[0]
        if n.shows_working:
            values = ((row, dot(row, point), b) for row, b in zip(left.rows, side))
            claims = [(f.equation(n.substituted(row, point), n.number(b)), x == b) for row, x, b in values]
        else:
            found = n.field.product(left, Matrix((point,)).transposed()).columns[0]
            claims = [(f.equation(times(A, f.name("x")), f.name("b")), found == side)]
        if solution.directions:
            images = n.field.product(left, Matrix(solution.directions).transposed()).columns
            shown = (
                map(n.vector, solution.directions)
                if n.shows_working
                else (f.name("u", k + 1) for k in range(len(images)))
            )
            claims += [(f.equation(times(A, u), f.ZERO), not any(image)) for u, image in zip(shown, images)]
        n.check(claims)


@conclude.register(Solved)
def _conclude(result: Solved, n: Narrator) -> None:
    conclude_solutions(result.solutions, result.unknowns, n)


@verify.register(Solved)
def _verify(result: Solved, n: Narrator) -> None:
    verify_solutions(result.solutions, n)
