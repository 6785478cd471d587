"""From a source to a piece of work, all in one field."""

import re
from collections.abc import Mapping, Sequence
from copy import copy
from itertools import pairwise
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Position
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.expression import Entry, letters_in, names_in
from gauss_tutor.reading.problems import augmented, matrix_of
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.table import Table
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work.claims import Claim, Claims
from gauss_tutor.reading.work.moves import Meanings, meanings
from gauss_tutor.reading.work.sheets import Sheet, read_sheet
from gauss_tutor.reading.work.sorting import Stage
from gauss_tutor.reading.work.tasks import infer_task, modulus_named, task_named
from gauss_tutor.reading.work.unknowns import unknowns_of
from gauss_tutor.reading.work.vectors import VectorForm, coordinates

MOST_NOTES = 5  # of lines that are not judged


class Written(NamedTuple):
    """One step as the student wrote it."""

    matrix: Matrix
    moves: Sequence[Meanings] = ()
    label: str = ""
    is_unreadable: bool = False  # the label is, so `moves` is empty
    line: int = 0
    decimals: Mapping[Position, int] = {}  # the places of each entry that was typed as a decimal
    is_copy: bool = False  # of the equations into a matrix, or back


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
    sheet = read_sheet(source, task, options, looks_ahead)
    if not options.modulus and (modulus := modulus_named(sheet.heading)):
        options = options._replace(modulus=modulus)
        sheet.notes.append(note("modulus-from-heading", modulus=modulus))
    try:
        return _Reader(sheet, options).read(source.name, task)
    except Refusal as refusal:
        raise refusal.at(Place(source.name)) from None


class _Reader:
    def __init__(self, sheet: Sheet, options: Options) -> None:
        self.sheet, self.notes = sheet, sheet.notes
        self.unknowns = unknowns_of(sheet, options)
        self.vectors = [self._coordinates(form) for form in sheet.conclusion.vectors]
        working = [entry for stage in sheet.stages for entry in stage.entries]
        known = {*letters_in(sheet.stages[0].entries), "i", *options.parameters}
        for node in (node for entry in working for node in names_in(entry.tree)):
            if node.name not in known and node.name not in self.unknowns:
                raise node.span.refusal("new-letter", name=node.name)
        # The letters of an answer stand for any number, and those of a label for lines. Neither are parameters.
        others = [*sheet.conclusion.entries, *(entry for vector in self.vectors for entry in vector.values())]
        others += [entry for table in sheet.inverses for entry in table.entries]
        others += [s.value for stage in sheet.stages for label in stage.labels for s in label.statements or ()]
        self.evaluator = Evaluator(
            [*working, *others], options, {*self.unknowns, *letters_in(others)} - (known - {*self.unknowns})
        )
        self.notes += self.evaluator.notes

    def _coordinates(self, form: VectorForm) -> dict[str, Entry]:
        names = form.names if set(form.names) == set(self.unknowns) else self.unknowns
        return dict(zip(names, coordinates(form.formula, len(self.unknowns), self.sheet.taken)))

    def read(self, name: str, task: str | None) -> Work:
        sheet, stages = self.sheet, self.sheet.stages
        self._follow_column_order()
        first = self._matrix(stages[0])
        if not limits.is_shown(first.height, first.width):
            raise stages[0].span.refusal("too-large-to-check", rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS)
        # A division further on excludes values of a parameter. The problem itself must not know of that.
        field = copy(self.evaluator.field) if self.evaluator.field.parameters else self.evaluator.field
        matrices = [first, *map(self._matrix, stages[1:])]
        is_beside = any(_is_beside_identity(matrix, field, first.height) for matrix in matrices[:2])
        task = task or task_named(sheet.heading)
        chosen = task or infer_task(sheet, first, matrices[-1], is_beside, field.one)
        is_widened = chosen == "inverse" and first.height == first.width and matrices[-1].width == 2 * first.width
        start = self._start(first.beside(field.identity(first.height)) if is_widened else first, chosen)
        steps = self._steps(start, matrices[1:], chosen)
        if is_widened and steps[0].matrix == start and not steps[0].moves:
            del steps[0]  # (A|E) written out after A is the problem still
        problem = Problem(_problem_matrix(start, chosen), field, name)
        if chosen == "solve":
            problem = problem._replace(form="equations" if stages[0].equations else "matrix", unknowns=self.unknowns)
        claims = Claims(sheet, problem.matrix, chosen, self.evaluator)
        found = claims.read(self.unknowns, self.vectors)
        notes = list({repr(remark): remark for remark in [*self.notes, *_unjudged(claims.unjudged)]}.values())
        return Work(
            problem, chosen, not task, start, steps, found, notes, self.evaluator, sheet.taken, sheet.has_margins
        )

    def _steps(self, start: Matrix, matrices: Sequence[Matrix], task: str) -> list[Written]:
        steps: list[Written] = []
        for (before, stage), matrix in zip(pairwise(self.sheet.stages), matrices):
            previous = steps[-1].matrix if steps else start
            is_copy = bool(before.equations) != bool(stage.equations)
            steps.append(self._step(stage, self._fitted(matrix, previous, start, stage, task), previous, is_copy))
        return steps

    def _matrix(self, stage: Stage) -> Matrix:
        if stage.table:
            return matrix_of(stage.table, self.evaluator)
        return augmented(stage.equations, self.unknowns, self.evaluator)

    def _follow_column_order(self) -> None:
        """The student's matrix may list the unknowns in another order than the equations do."""
        stages = self.sheet.stages
        if not (stages[0].equations and stages[1:] and stages[1].table) or self.evaluator.field.parameters:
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


def _unjudged(spans: Sequence[Span]) -> list[Note]:
    first = sorted(spans, key=lambda span: span.start)[:MOST_NOTES]
    notes = [note("not-judged", line=span.line, text=span.quoted) for span in first]
    return notes + [note("more-not-judged", count=len(spans) - len(first))] * (len(spans) > len(first))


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
