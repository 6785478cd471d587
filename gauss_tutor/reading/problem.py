"""From sources to the problems that a command works on, all in one field."""

import re
from collections.abc import Sequence

from gauss_tutor import limits
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Need, Problem, default_unknowns
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.formats import format_of
from gauss_tutor.reading.posed import Posed, posed
from gauss_tutor.reading.remarks import remarks_on
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.names import CYRILLIC, natural_order
from gauss_tutor.reading.syntax.trees import Table

# A capital letter that is multiplied by a matrix or added to one, or that has an exponent or a divisor.
_MATRIX_TERM = r"""(?x) [A-Z] \ * (?:[-+*·]|\\cdot|\\times)? \ * (?:\d*[A-Z]|[(\[]|\\begin)
    | [A-Z] (?:\^[{(]?[-−\w\\] | ['ᵀ⁻²³] | /\d)
    | [\])}\dᵀ¹²³] \ * (?:[*·]|\\cdot)? \ * [A-Z] \ * (?:[-+=]|$)"""
# T(x, y) =, Ax = or φe1 =
_APPLIED = r"\w *(?:\(|\[|\\left|\\begin)[^=]{1,999}=|(?:[A-ZА-Яα-ω}]|phi|psi) ?[a-zех][_{}\d₀-₉]{0,5} *="
_INDEXED = r"(?<![^\W\d])[a-zе]_?\{?[\d₀-₉]"  # e1
_OF_MAPS = ("kernel", "image", "kernel-image", "eigen")


def read_problems(sources: Sequence[Source], need: Need, options: Options) -> tuple[list[Problem], list[Note]]:
    if found_apart := _read_apart(sources, need, options):
        return found_apart
    needs: list[Need] = [need, *["space" if need == "map" else need] * (len(sources) - 1)]
    inputs = _inputs(sources, needs, options)
    notes = [remark for found in inputs for remark in found.notes]
    notes += [remark for found in inputs if found.table for remark in remarks_on(found.table, need, options)]
    _refuse_polynomials(inputs, notes, options)
    options = _with_symbols(options, sources)
    equations = [equation for found in inputs for equation in found.equations]
    listed = {found.header for found in inputs if found.equations}
    if len(listed) == 1 and not options.unknowns:
        options = options._replace(unknowns=listed.pop())
    unknowns: tuple[str, ...] = ()
    if equations:
        from gauss_tutor.reading.unknowns import find_unknowns

        unknowns = find_unknowns(equations, options, notes)
    if need == "space" and equations and not options.unknowns:
        unknowns = _coordinates(unknowns, inputs, options, notes)
    evaluator = Evaluator([entry for found in inputs for entry in found.entries], options, unknowns)
    problems = [
        _fitted(_evaluated(found, unknowns, evaluator), found, own, options, notes) for found, own in zip(inputs, needs)
    ]
    for name, entry in evaluator.values.items():
        if need == "system" and name in problems[0].unknowns and name not in evaluator.letters:
            problems[0] = problems[0]._replace(values={**problems[0].values, name: evaluator.number(entry)})
        elif name not in evaluator.letters:
            raise Refusal("set-unknown-name", name=name)
    if unused := [name for name in options.parameters if {name, f"cos({name})"}.isdisjoint(evaluator.letters)]:
        notes.append(note("unused-parameters", names=", ".join(unused)))
    return problems, list({repr(remark): remark for remark in notes + evaluator.notes}.values())


def _read_apart(sources: Sequence[Source], need: Need, options: Options) -> tuple[list[Problem], list[Note]] | None:
    """Problems that are more than a table of numbers. Their readers are slow to load, so the text is asked first."""
    if options.elements:
        from gauss_tutor.reading.elements import read_elements

        return read_elements(sources, options)
    if sources[0].is_json and format_of(sources[0]) != "notebook":
        return None
    text = sources[0].text.translate(CYRILLIC)
    if need == "expression" or (options.command == "solve" and "=" in text and re.search(_MATRIX_TERM, text)):
        from gauss_tutor.reading import calculations

        read = calculations.read_calculation if need == "expression" else calculations.read_matrix_equation
        if found := read(sources[0], options):
            return [found[0]], found[1]
    return None


def _inputs(sources: Sequence[Source], needs: Sequence[Need], options: Options) -> list[Posed]:
    first = _as_map(sources[0], needs[0], options)
    if not first and needs[0] == "map":
        first = posed(sources[0], "map", options)
    inputs, rest = ([first], sources[1:]) if first else ([], sources)
    if needs[-1] == "space" and not options.exercise and any(re.search(_INDEXED, source.text) for source in rest):
        from gauss_tutor.reading.combinations import posed_combinations

        if found := posed_combinations(rest, options):
            return inputs + found
    return inputs + [posed(source, needs[-1], options) for source in rest]


def _refuse_polynomials(inputs: list[Posed], notes: list[Note], options: Options) -> None:
    """The note on them would be lost in the refusal of the sizes, and one vector is no basis to change."""
    if any(remark.code == "polynomials" for remark in notes):
        sizes = {found.space_size(options) for found in inputs if found.table}
        if len(sizes) > 1 or options.command == "transition":
            raise Refusal("polynomials-meant")


def _as_map(source: Source, need: Need, options: Options) -> Posed | None:
    if (need != "map" and options.command not in _OF_MAPS) or not re.search(_APPLIED, source.text):
        return None
    from gauss_tutor.reading.maps import posed_map

    found = posed_map(source, options)
    if found and found.table and need != "map":
        raise found.entries[0].span.refusal("images-not-here")
    return found


def _with_symbols(options: Options, sources: Sequence[Source]) -> Options:
    """A symbol of SymPy is a variable, even if it is called i."""
    for source in sources:
        free = [name for name in source.symbols if name not in options.declared]
        if isinstance(source.built, Table) or options.unknowns:
            options = options._replace(parameters=(*options.parameters, *free))
        elif not {"i", "I"}.isdisjoint(free):
            options = options._replace(unknowns=tuple(sorted(free, key=natural_order)))
    return options


def _evaluated(found: Posed, unknowns: tuple[str, ...], evaluator: Evaluator) -> Problem:
    matrix = evaluator.matrix(found.table) if found.table else evaluator.augmented(found.equations, unknowns)
    for row in matrix.rows if evaluator.field.parameters else ():
        for x in row:
            evaluator.field.limit(x)
    return Problem(matrix, evaluator.field, found.name, found.form, () if found.table else unknowns, found.title)


def _coordinates(
    unknowns: tuple[str, ...], inputs: list[Posed], options: Options, notes: list[Note]
) -> tuple[str, ...]:
    """The equations of a subspace need not mention every coordinate, nor mention them in order."""
    sizes = [found.space_size(options) for found in inputs if found.table or found.header]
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


def _fitted(problem: Problem, found: Posed, need: Need, options: Options, notes: list[Note]) -> Problem:
    """Check the problem against what the command needs."""
    place = found.entries[0].span.place()
    if found.map_name:
        problem = _of_map(problem, found)
        if need != "square":
            return problem
        return problem._replace(matrix=_as_square(problem, place, notes))
    if need == "map" and problem.form == "equations":
        raise Refusal("map-wanted", place)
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


def _of_map(problem: Problem, found: Posed) -> Problem:
    problem = problem._replace(map_name=found.map_name)
    if found.table:
        return problem
    for row, entry in zip(problem.matrix.rows, found.equations):
        if row[-1]:
            raise entry.span.refusal("map-not-linear")
    return problem._replace(matrix=problem.matrix.left, form="matrix")


def _as_system(problem: Problem, found: Posed, options: Options, place: Place) -> Problem:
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
