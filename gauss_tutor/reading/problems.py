"""From sources to the problems that a command works on, all in one field."""

import re
from collections.abc import Sequence

from gauss_tutor import limits
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.reading.equations import unknowns_in
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.expression import Entry, names_in
from gauss_tutor.reading.names import natural_order
from gauss_tutor.reading.sketch import Need, Sketch, sketch
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Table


def read_problems(sources: Sequence[Source], need: Need, options: Options) -> tuple[list[Problem], list[Note]]:
    sketches = [sketch(source, need, options) for source in sources]
    notes = [remark for found in sketches for remark in found.notes]
    equations = [equation for found in sketches for equation in found.equations]
    listed = {found.header for found in sketches if found.equations}
    if len(listed) == 1 and not options.unknowns:
        options = options._replace(unknowns=listed.pop())
    unknowns = find_unknowns(equations, options, notes) if equations else ()
    if need == "space" and equations and not options.unknowns:
        unknowns = _coordinates(unknowns, sketches, options, notes)
    evaluator = Evaluator([entry for found in sketches for entry in found.entries], options, unknowns)
    problems = [_fitted(_evaluated(found, unknowns, evaluator), found, need, options, notes) for found in sketches]
    for name, entry in evaluator.values.items():
        if need == "system" and name in problems[0].unknowns and name not in evaluator.letters:
            problems[0] = problems[0]._replace(values={**problems[0].values, name: evaluator.number(entry)})
        elif name not in evaluator.letters:
            raise Refusal("set-unknown-name", name=name)
    if unused := [name for name in options.parameters if name not in evaluator.letters]:
        notes.append(note("unused-parameters", names=", ".join(unused)))
    return problems, list({repr(remark): remark for remark in notes + evaluator.notes}.values())


def find_unknowns(equations: list[Entry], options: Options, notes: list[Note]) -> tuple[str, ...]:
    if both := set(options.unknowns) & set(options.parameters):
        raise Refusal("unknown-and-parameter", name=min(both))
    if options.unknowns:
        return options.unknowns
    unknowns = unknowns_in(equations, {"i", *options.parameters})
    if "I" in unknowns and not any(name[0].isupper() for name in unknowns if name != "I"):
        unknowns = tuple(name for name in unknowns if name != "I")
    imaginary = [node for equation in equations for node in names_in(equation.tree) if node.name == "i"]
    if imaginary and "i" not in options.parameters:
        if "j" in unknowns or "h" in unknowns:
            raise imaginary[0].span.refusal("imaginary-or-unknown")
        notes.append(note("imaginary", name="i"))
    if not unknowns:
        raise equations[0].span.refusal("no-unknowns")
    if len(unknowns) >= limits.COLUMNS:
        raise equations[0].span.refusal("too-many-columns", most=limits.COLUMNS)
    return unknowns


def augmented(equations: list[Entry], unknowns: tuple[str, ...], evaluator: Evaluator) -> Matrix:
    zero, known = evaluator.field.zero, set(unknowns)
    forms = [evaluator.linear(equation, known) for equation in equations]
    rows = ([*(form.get(name, zero) for name in unknowns), zero - form.get(None, zero)] for form in forms)
    return Matrix.of(rows, len(unknowns))


def matrix_of(table: Table, evaluator: Evaluator) -> Matrix:
    return Matrix.of((map(evaluator.number, row) for row in table.rows), table.bar)


def _evaluated(found: Sketch, unknowns: tuple[str, ...], evaluator: Evaluator) -> Problem:
    matrix = matrix_of(found.table, evaluator) if found.table else augmented(found.equations, unknowns, evaluator)
    for row in matrix.rows if evaluator.field.parameters else ():
        for x in row:
            evaluator.field.limit(x)
    return Problem(matrix, evaluator.field, found.name, found.form, () if found.table else unknowns, found.title)


def _space_size(table: Table, form: str, options: Options) -> int:
    """How many coordinates the vectors of a subspace have."""
    height, width = table.size
    if table.bar is not None and form != "im":
        return table.bar
    return width if form == "ker" or (form != "im" and options.vectors == "row") else height


def _coordinates(
    unknowns: tuple[str, ...], sketches: list[Sketch], options: Options, notes: list[Note]
) -> tuple[str, ...]:
    """The equations of a subspace need not mention every coordinate, nor mention them in order."""
    sizes = [_space_size(found.table, found.form, options) for found in sketches if found.table]
    sizes += [len(found.header) for found in sketches if found.equations and found.header]
    stems, indices = zip(*map(natural_order, unknowns))
    if len(set(stems)) == 1 and min(indices) >= 0 and max(indices) < limits.COLUMNS:
        first = min(*indices, 1)
        found = [f"{stems[0]}{k}" for k in range(first, max([max(indices) + 1, *(first + size for size in sizes)]))]
    elif set(unknowns) <= set("xyz") and all(size <= 3 for size in sizes):
        found = list("xyz"[: max(["xyz".index(max(unknowns)) + 1, *sizes])])
    else:
        late = "x" in unknowns  # after x, y, z come t, u, v, w
        found = sorted(unknowns, key=lambda name: (late and bool(re.fullmatch("[s-w]", name)), natural_order(name)))
    if not set(found) >= set(unknowns):  # x01 is not x1
        found = sorted(unknowns, key=natural_order)
    notes.append(note("coordinates", names=", ".join(found)))
    return tuple(found)


def _fitted(problem: Problem, found: Sketch, need: Need, options: Options, notes: list[Note]) -> Problem:
    """Check the problem against what the command needs."""
    place = found.entries[0].span.place()
    if problem.form not in ("matrix", "equations") and need != "space":
        raise Refusal("keyword-not-here", Place(found.name), keyword=problem.form)
    if need == "system":
        if {"b", "rhs"} & set(found.header[:-1]) and "a" not in found.header and problem.matrix.bar is None:
            notes.append(note("last-column", name=found.header[-1]))
        return _as_system(problem, found, options, place)
    if need == "square":
        return problem._replace(matrix=_as_square(problem, place, notes), form="matrix", unknowns=())
    if need == "space" and problem.matrix.bar is not None:
        for row, entry in zip(problem.matrix.right.rows, found.equations or found.entries[:: problem.matrix.width]):
            if any(row):
                raise entry.span.refusal("not-homogeneous")
        form = "ker" if problem.form == "matrix" else problem.form
        return problem._replace(matrix=problem.matrix.left, form=form)
    return problem._replace(matrix=Matrix(problem.matrix.rows)) if need == "factor" else problem


def _as_system(problem: Problem, found: Sketch, options: Options, place: Place) -> Problem:
    matrix = problem.matrix
    if matrix.width < 2:
        raise Refusal("no-right-side", place)
    bar = matrix.bar or matrix.width - 1
    header = found.header[:bar] if len(set(found.header[:bar])) == bar else ()
    unknowns = problem.unknowns or options.unknowns or header or default_unknowns(bar)
    if len(unknowns) != bar:
        raise Refusal("unknowns-count", given=len(unknowns), count=bar)
    if not options.unknowns and set(unknowns) & set(problem.field.parameters):
        stem = next(letter for letter in "yzuvwabcdefgh" if not any(p[0] == letter for p in problem.field.parameters))
        unknowns = tuple(f"{stem}{j + 1}" for j in range(bar))
    if both := set(unknowns) & set(problem.field.parameters):
        raise Refusal("unknown-and-parameter", name=min(both))
    return problem._replace(matrix=Matrix(matrix.rows, bar), unknowns=unknowns)


def _as_square(problem: Problem, place: Place, notes: list[Note]) -> Matrix:
    matrix = problem.matrix
    if matrix.bar == matrix.height:
        if problem.form == "equations" or matrix.right == problem.field.identity(matrix.height):
            notes.append(note("left-of-bar"))
            return matrix.left
    elif matrix.bar is not None and matrix.height == matrix.width and problem.form != "equations":
        notes.append(note("bar-ignored"))
    if matrix.height != matrix.width or problem.form == "equations":
        width = matrix.left.width if problem.form == "equations" else matrix.width
        raise Refusal("not-square", place, size=f"{matrix.height}x{width}")
    return Matrix(matrix.rows)
