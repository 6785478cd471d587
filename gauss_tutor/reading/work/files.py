"""From a source to a piece of work, all in one field."""

import re
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Position
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.expression import Entry, names_in, parse
from gauss_tutor.reading.problems import augmented, find_unknowns, matrix_of
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Table
from gauss_tutor.reading.work import claims
from gauss_tutor.reading.work.claims import Claim
from gauss_tutor.reading.work.moves import Meanings, meanings
from gauss_tutor.reading.work.sheets import Sheet, Stage, read_sheet
from gauss_tutor.reading.work.tasks import infer_task, modulus_named


class Written(NamedTuple):
    """One step as the student wrote it."""

    matrix: Matrix
    moves: Sequence[Meanings] = ()
    label: str = ""
    is_unreadable: bool = False  # the label is, so `moves` is empty
    line: int = 0
    decimals: Mapping[Position, int] = {}  # the places of each entry that was typed as a decimal
    is_copy: bool = False  # of the equations into a matrix, or of A into (A|E)


class Work(NamedTuple):
    """`problem` is what the answer is judged against: A, where `start` is (A|E)."""

    problem: Problem
    task: str
    is_task_inferred: bool
    start: Matrix
    steps: list[Written]
    claims: list[Claim]
    notes: list[Note]
    evaluator: Evaluator
    taken: frozenset[str]  # the letters that are no lines
    has_margins: bool


def read_work(source: Source, task: str | None, options: Options, looks_ahead: bool = False) -> Work:
    """With `looks_ahead`, a margin says what will be done to its matrix, and not what has been done."""
    sheet = read_sheet(source, options, looks_ahead)
    if not options.modulus and (modulus := modulus_named(sheet.heading)):
        options = options._replace(modulus=modulus)
        sheet.notes.append(note("modulus-from-heading", modulus=modulus))
    try:
        return _Reader(sheet, options).read(source.name, task)
    except Refusal as refusal:
        raise refusal.at(Place(source.name)) from None


class _Reader:
    def __init__(self, sheet: Sheet, options: Options) -> None:
        self.sheet, self.options, self.notes = sheet, options, sheet.notes
        first = sheet.stages[0]
        found = sheet.conclusion
        self.values = {name: Entry(parse(span, sheet.taken), span) for name, span in found.values}
        self.determinants = [Entry(parse(span, sheet.taken), span) for span in found.determinants]
        self.unknowns = find_unknowns(first.equations, options, self.notes) if first.equations else self._named(first)
        self.vectors = [self._coordinates(k) for k in range(len(found.vectors))]
        working = [entry for stage in sheet.stages for entry in stage.entries]
        known = {node.name for entry in first.entries for node in names_in(entry.tree)} | {"i", *options.parameters}
        if stray := [
            n for e in working for n in names_in(e.tree) if n.name not in known and n.name not in self.unknowns
        ]:
            raise stray[0].span.refusal("new-letter", name=stray[0].name)
        # The letters of an answer stand for any number, and those of a label for lines. Neither are parameters.
        others = [*self.values.values(), *self.determinants, *(entry for vector in self.vectors for entry in vector)]
        others += [entry for table in sheet.inverses for entry in table.entries]
        others += [s.value for stage in sheet.stages for label in stage.labels for s in label.statements or ()]
        foreign = {node.name for entry in others for node in names_in(entry.tree)} - known
        self.evaluator = Evaluator([*working, *others], options, {*self.unknowns, *foreign})
        self.notes += self.evaluator.notes

    def _named(self, first: Stage) -> tuple[str, ...]:
        """The unknowns of a system that is given as a matrix."""
        assert first.table
        count, found = first.table.bar or first.table.size[1] - 1, self.sheet.conclusion
        if self.options.unknowns and len(self.options.unknowns) != count:
            raise Refusal("unknowns-count", given=len(self.options.unknowns), count=count)
        listed = [names for names, _ in found.vectors if len(set(names)) == count]
        if given := self.options.unknowns or self.sheet.header[:count] or next(iter(listed), ()):
            return given
        letters = {node.name for entry in first.entries for node in names_in(entry.tree)} | {"i"}
        systems = [entry for stage in self.sheet.stages for entry in stage.equations]
        bound = [*self.values, *(node.name for entry in systems for node in names_in(entry.tree))]
        bound = [name for name in bound if name not in letters]
        if not bound:
            return default_unknowns(count) if letters.isdisjoint(default_unknowns(count)) else ()
        others = {*found.free, *(node.name for entry in self.values.values() for node in names_in(entry.tree))}
        if not (names := claims.name_unknowns(bound, others - letters, count)):
            raise (found.values[0][1] if found.values else systems[0].span).refusal("which-unknowns", count=count)
        self.notes.append(note("unknowns-named", names=", ".join(names)))
        return names

    def _coordinates(self, k: int) -> list[Entry]:
        names, formula = self.sheet.conclusion.vectors[k]
        entries = claims.coordinates(formula, len(self.unknowns), self.sheet.taken)
        return [entries[names.index(name)] for name in self.unknowns] if {*names} == {*self.unknowns} else entries

    def read(self, name: str, task: str | None) -> Work:
        stages = self.sheet.stages
        self._follow_column_order()
        matrices = [self._matrix(stages[0])]
        # A division further on excludes values of a parameter. The problem itself must not know of that.
        field = copy(self.evaluator.field) if self.evaluator.field.parameters else self.evaluator.field
        matrices += map(self._matrix, stages[1:])
        first = matrices[0]
        if first.height > limits.SHOWN_ROWS or first.width > limits.SHOWN_COLUMNS:
            raise stages[0].span.refusal("too-large-to-check", rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS)
        is_beside = any(_is_beside_identity(matrix, field, first.height) for matrix in matrices[:2])
        chosen = task or infer_task(self.sheet, first, matrices[-1], is_beside, field.one)
        is_widened = chosen == "inverse" and first.height == first.width and matrices[-1].width == 2 * first.width
        start = self._start(first.beside(field.identity(first.height)) if is_widened else first, chosen)
        steps: list[Written] = []
        for before, stage, matrix in zip(stages, stages[1:], matrices[1:]):
            previous = steps[-1].matrix if steps else start
            if is_widened and not steps and matrix.rows == start.rows and not stage.labels:
                is_widened = False
                continue  # (A|E) written out after A is the problem still
            is_copy = bool(before.equations) != bool(stage.equations)
            steps.append(self._step(stage, self._fitted(matrix, previous, start, stage, chosen), previous, is_copy))
        problem = Problem(_problem_matrix(start, chosen), field, name, unknowns=self.unknowns * (chosen == "solve"))
        problem = problem._replace(form="equations" if stages[0].equations and chosen == "solve" else "matrix")
        notes = list({repr(remark): remark for remark in self.notes}.values())
        found = list(self._claims(problem, chosen, notes))
        taken, has_margins = self.sheet.taken, self.sheet.has_margins
        return Work(problem, chosen, not task, start, steps, found, notes, self.evaluator, taken, has_margins)

    def _matrix(self, stage: Stage) -> Matrix:
        if stage.table:
            return matrix_of(stage.table, self.evaluator)
        return augmented(stage.equations, self.unknowns, self.evaluator)

    def _follow_column_order(self) -> None:
        """The student's matrix may list the unknowns in another order than the equations do."""
        stages = self.sheet.stages
        if (
            not (stages[0].equations and stages[1:] and stages[1].table)
            or self.vectors
            or self.evaluator.field.parameters
        ):
            return
        columns = self._matrix(stages[0]).left.columns
        written = self._matrix(stages[1]).columns[: len(columns)]
        if written != columns and len(set(columns)) == len(columns) and set(written) == set(columns):
            self.unknowns = tuple(self.unknowns[columns.index(column)] for column in written)
            self.notes.append(note("unknowns-named", names=", ".join(self.unknowns)))

    def _start(self, first: Matrix, task: str) -> Matrix:
        height, width, place = first.height, first.width, self.sheet.stages[0].span.strip().place()
        if task == "solve":
            if width < 2:
                raise Refusal("no-right-side", place)
            return Matrix(first.rows, first.bar or width - 1)
        if task == "inverse" and 2 * height == width:
            return Matrix(first.rows, height)
        if task == "inverse" and height == 2 * width:
            return Matrix(first.rows, rule=width)
        if task in ("inverse", "det") and height != width:
            raise Refusal("not-square", place, size=f"{height}x{width}")
        return Matrix(first.rows) if task in ("inverse", "det") else first

    def _fitted(self, matrix: Matrix, previous: Matrix, start: Matrix, stage: Stage, task: str) -> Matrix:
        """Give a matrix the bar of the problem, or refuse it if no step could lead to its size."""
        rows = matrix.rows
        if task == "solve" and matrix.width == start.bar == start.width - 1 and not any(previous.columns[-1]):
            rows = tuple((*row, self.evaluator.field.zero) for row in rows)  # a right side of zeros may be left out
        is_minor = task == "det" and matrix.height == matrix.width <= previous.width
        if not is_minor and (len(rows[0]) != previous.width or len(rows) > start.height):
            size, expected = f"{matrix.height}x{matrix.width}", f"{previous.height}x{previous.width}"
            raise stage.span.strip().refusal("size-changed", size=size, expected=expected)
        return start.with_rows(rows)

    def _step(self, stage: Stage, matrix: Matrix, previous: Matrix, is_copy: bool) -> Written:
        label = "; ".join(label.text for label in stage.labels)
        step = Written(matrix, (), label, False, stage.span.strip().line, decimals_in(stage.table), is_copy)
        statements = [statement for label in stage.labels for statement in label.statements or ()]
        if len(statements) > limits.STATEMENTS or any(label.statements is None for label in stage.labels):
            return step._replace(is_unreadable=True)
        try:
            return step._replace(moves=meanings(statements, previous, self.evaluator))
        except Refusal:
            return step._replace(is_unreadable=True)

    def _claims(self, problem: Problem, task: str, notes: list[Note]) -> Iterator[Claim]:
        """Those that can be asked of this problem. A note tells of any line that is not judged."""
        found, matrix, evaluator = self.sheet.conclusion, problem.matrix, self.evaluator
        is_square = task != "solve" and matrix.height == matrix.width
        is_system = task != "inverse" and (matrix.bar or matrix.width - 1) == matrix.width - 1 == len(self.unknowns)
        unjudged = list(found.unread)
        for verdict, span in found.verdicts:
            is_judged = is_square if verdict == "singular" else is_system
            yield from [claims.ClaimedKind(verdict)] * is_judged
            unjudged += [span] * (not is_judged)
        if task != "solve":
            yield from (claims.ClaimedRank(int(span.text)) for span in found.ranks[-1:])
        if is_square:
            yield from (claims.ClaimedDeterminant(evaluator.number(entry)) for entry in self.determinants[-1:])
            yield from (claims.ClaimedInverse(self._inverse(table, matrix)) for table in self.sheet.inverses)
        else:
            unjudged += [*found.determinants, *(table.rows[0][0].span for table in self.sheet.inverses)]
        if is_system:
            answers = [self.values] * bool(self.values.keys() & set(self.unknowns))
            answers += [dict(zip(self.unknowns, vector)) for vector in self.vectors]
            yield from (claims.solution_of(values, found.free, self.unknowns, evaluator) for values in answers)
            unjudged += [] if answers else [span for _, span in found.values]
        else:
            unjudged += [span for _, span in (*found.values, *found.vectors)]
        notes += [note("not-judged", line=span.line, text=span.quoted) for span in unjudged[:5]]

    def _inverse(self, table: Table, matrix: Matrix) -> Matrix:
        if table.size != (matrix.height, matrix.width):
            size, expected = "x".join(map(str, table.size)), f"{matrix.height}x{matrix.width}"
            raise table.rows[0][0].span.refusal("size-changed", size=size, expected=expected)
        return Matrix(matrix_of(table, self.evaluator).rows)


def _is_beside_identity(matrix: Matrix, field: Field, n: int) -> bool:
    """Whether it is (A|E), or A over E."""
    matrix = matrix.transposed() if matrix.height == 2 * matrix.width == n else matrix
    size = matrix.height
    return matrix.width == 2 * size > 2 and Matrix(matrix.rows, size).right == field.identity(size)


def _problem_matrix(start: Matrix, task: str) -> Matrix:
    if task != "inverse":
        return start
    return start.left if start.rule is None else Matrix(start.rows[: start.rule])


def decimals_in(table: Table | None) -> dict[Position, int]:
    cells = [
        ((i, j), entry.span.text) for i, row in enumerate(table.rows if table else ()) for j, entry in enumerate(row)
    ]
    return {place: len(found[1]) for place, text in cells if (found := re.fullmatch(r"-?\d*[.,](\d+)", text))}
