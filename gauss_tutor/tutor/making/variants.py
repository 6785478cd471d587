"""From made-up numbers to an exercise with its answer and its effort."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import NamedTuple

from gauss_tutor.command import Maker, Wish
from gauss_tutor.engine.effort import effort
from gauss_tutor.fields import RATIONALS, Field
from gauss_tutor.matrix import Matrix, is_echelon
from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem, default_unknowns
from gauss_tutor.questions import Report, answer, ask
from gauss_tutor.reading.source import Source
from gauss_tutor.tutor.making.requests import Request, ranks_for
from gauss_tutor.tutor.making.scrambling import LEVELS, Design, WholeRows, made_up
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.values import rank


class Variant(NamedTuple):
    report: Report
    effort: int  # of the friendly route

    @property
    def answer(self) -> str:
        """The same for the same result."""
        return repr(self.report.cases[0].outcome.summary())


def variants(request: Request, chance: Random) -> Iterator[Variant | None]:
    """One for each try, and None where the try brought nothing new and fit."""
    task, (height, width), field = request.task, request.size, _field(request.modulus)
    if task.make:
        yield from _questions(request, task.make, Wish(height, width, LEVELS[request.level].entry, chance))
    seen: set[Matrix] = set()
    while True:
        design = Design(
            task, task.inputs * height, width, chance.choice(ranks_for(request)), request.solutions == "none"
        )
        rows = made_up(design, LEVELS[request.level], chance)
        matrix = _matrix(rows, width if task.is_system else None, field) if rows else None
        if matrix is None or matrix in seen or not _is_as_designed(matrix, design, field):
            yield None
        else:
            seen.add(matrix)
            yield _rated(request, _problems(request, matrix, field))


def _questions(request: Request, make: Maker, wish: Wish) -> Iterator[Variant | None]:
    seen: set[tuple[str, ...]] = {()}
    while True:
        texts, report = tuple(make(wish)), None
        if texts not in seen:
            seen.add(texts)
            with suppress(Refusal):  # a modulus may make a basis dependent
                report = ask(request.command, list(map(Source, texts)), Options(modulus=request.modulus))
        yield report and Variant(report, _effort_of(report))


def _effort_of(report: Report) -> int:
    """That of its eliminations, and the digits of the problem, which stand for the rest of the arithmetic."""
    case = report.cases[0]
    given = sum(report.field.size(x) for problem in report.problems for row in problem.matrix.rows for x in row)
    return 2 * given + sum(effort(trace.steps, report.field) for trace in case.outcome.traces)


def _field(modulus: int | None) -> Field:
    if not modulus:
        return RATIONALS
    from gauss_tutor.fields.residues import Residues

    return Residues(modulus)


def _matrix(rows: WholeRows, bar: int | None, field: Field) -> Matrix:
    return Matrix.of(((field.rational(Fraction(x)) for x in row) for row in rows), bar)


def _is_as_designed(matrix: Matrix, design: Design, field: Field) -> bool:
    """A modulus may change the ranks, and vectors that are drawn at random may be dependent."""
    rows, half, is_pair = matrix.left.rows, design.height // 2, design.task.inputs > 1
    if is_pair and min(rank(rows[:half], field), rank(rows[half:], field)) < half:
        return False
    if not (field.modulus or is_pair):
        return True
    ranks = (design.rank, design.rank + design.is_inconsistent)
    is_kept = field.has_zero_divisors or (rank(rows, field), rank(matrix.rows, field)) == ranks
    return is_kept and all(map(any, rows)) and not is_echelon(rows)


def _problems(request: Request, matrix: Matrix, field: Field) -> list[Problem]:
    height, width = request.size
    if request.task.is_system:
        return [
            Problem(
                matrix,
                field,
                form="equations",
                unknowns=tuple("xyz"[:width]) if width <= 3 else default_unknowns(width),
            )
        ]
    return [Problem(Matrix(matrix.rows[k : k + height]), field) for k in range(0, matrix.height, height)]


def _rated(request: Request, problems: Sequence[Problem]) -> Variant | None:
    task, field = request.task, problems[0].field
    report = answer(request.command, problems, Options(modulus=request.modulus))
    steps = Rules(task, field).route(task.start(problems)) if task.bases else report.cases[0].outcome.traces[0].steps
    is_whole = field.modulus or all(x.denominator == 1 for step in steps for row in step.matrix.rows for x in row)
    return Variant(report, effort(steps, field)) if is_whole else None
