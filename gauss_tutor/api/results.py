"""The result of a problem that was worked."""

from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar, cast

from gauss_tutor.api.shown import Shown
from gauss_tutor.engine.trace import Trace
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.messages import note_text
from gauss_tutor.questions import Report
from gauss_tutor.render.json import report_document

T = TypeVar("T")


class CaseAnswer(NamedTuple):
    """The answer where the polynomials in `zero` vanish and those in `nonzero` do not."""

    zero: tuple[str, ...]
    nonzero: tuple[str, ...]
    answer: Any


class Result(Shown, Generic[T]):
    """An answer with its working. It prints as a lesson, also with rich and in a notebook."""

    def __init__(self, report: Report) -> None:
        self._report = report

    @property
    def answer(self) -> T:
        if len(self._report.cases) > 1:
            raise ValueError("the answer depends on the parameters: see `cases`")
        return cast(T, self._report.cases[0].outcome)

    @property
    def cases(self) -> list[CaseAnswer]:
        conditions = (
            [tuple(map(case.field.text, side)) for side in case.field.conditions()] for case in self._report.cases
        )
        return [
            CaseAnswer(zero, nonzero, case.outcome) for (zero, nonzero), case in zip(conditions, self._report.cases)
        ]

    @property
    def trace(self) -> Trace | None:
        """The first reduction of the first case, if the method has one and the problem is small enough."""
        return next(iter(self._report.cases[0].outcome.traces), None)

    @property
    def notes(self) -> list[str]:
        """What the reader chose or skipped."""
        return [note_text(note) for note in self._report.notes]

    def _lesson(self, style: Style) -> Lesson:
        return compose(self._report, style)

    def _document(self) -> Mapping[str, object]:
        return report_document(self._report)
