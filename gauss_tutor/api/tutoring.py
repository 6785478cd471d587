"""`check` and `generate` as Python functions."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, cast

from gauss_tutor import commands, limits
from gauss_tutor.api.arguments import Settings, choice, options_from, refuse_unexpected, to_source, whole_number
from gauss_tutor.api.results import Result
from gauss_tutor.api.shown import Shown, in_words
from gauss_tutor.lesson.blocks import Lesson, Style
from gauss_tutor.lesson.messages import note_text
from gauss_tutor.lesson.tutoring.review import lesson_of, report
from gauss_tutor.lesson.tutoring.worksheet import worksheet
from gauss_tutor.matrix import Matrix
from gauss_tutor.reading.options import read_names
from gauss_tutor.render.tutoring import batch_document, check_document
from gauss_tutor.tutor import checking
from gauss_tutor.tutor.desk import Brief
from gauss_tutor.tutor.making import batches
from gauss_tutor.tutor.making.requests import SOLUTIONS, Request, new_seed, read_size
from gauss_tutor.tutor.making.scrambling import LEVELS
from gauss_tutor.tutor.making.variants import Variant

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Remark(NamedTuple):
    """What became of one piece of the work. `exercise` is its position in the file."""

    exercise: int
    status: Literal["right", "wrong", "doubtful", "unchecked"]
    kind: str
    line: int


class Marking(Shown):
    """The report on written work."""

    def __init__(self, checked: checking.Checked) -> None:
        self._checked = checked

    @property
    def correct(self) -> bool:
        """Nothing that was checked is wrong."""
        return self._checked.whole.is_correct

    @property
    def complete(self) -> bool:
        """Nothing was left unchecked."""
        return self._checked.whole.is_complete

    @property
    def findings(self) -> list[Remark]:
        works = enumerate(self._checked.exercises, 1)
        return [Remark(k, found.status, found.kind, found.span.line) for k, work in works for found in work.findings]

    @property
    def notes(self) -> list[str]:
        return [note_text(note) for note in self._checked.notes]

    def __bool__(self) -> bool:
        return self.correct and self.complete

    def _lesson(self, style: Style) -> Lesson:
        return lesson_of(report(self._checked, style))

    def _document(self) -> Mapping[str, object]:
        return check_document(self._checked)


class SheetEntry(NamedTuple):
    """A made-up problem. `matrices` holds one matrix, or for two subspaces the vectors of each."""

    matrices: tuple[Matrix, ...]
    solution: Result[Any]


class Sheet(Shown):
    """A batch of exercises. With `steps` it is rendered with worked solutions, and with `answer` with its key."""

    def __init__(self, request: Request, batch: Sequence[Variant], has_key: bool) -> None:
        self._request, self._batch, self._has_key = request, batch, has_key

    @property
    def seed(self) -> int:
        return self._request.seed

    @property
    def exercises(self) -> list[SheetEntry]:
        reports = (variant.report for variant in self._batch)
        return [SheetEntry(tuple(problem.matrix for problem in found.problems), Result(found)) for found in reports]

    def __repr__(self) -> str:
        return self.render().rstrip()

    def _lesson(self, style: Style) -> Lesson:
        return worksheet(self._request, self._batch, self._has_key or style.detail != "chain", style)

    def _document(self) -> Mapping[str, object]:
        return batch_document(self._request, self._batch)


def check(
    work: str | os.PathLike[str],
    /,
    *,
    task: str | None = None,
    exercise: str | int | None = None,
    **settings: "Unpack[Settings]",
) -> Marking:
    """Check written work: the text itself, or the path of a file."""
    refuse_unexpected("check", settings, ("mod", "params", "unknowns", "set"))
    tasks = commands.tasks()
    with in_words():
        brief = Brief(tasks, tasks.get(choice("task", task, (None, *tasks))))
        options = options_from(settings)._replace(exercise=None if exercise is None else str(exercise))
        return Marking(checking.check(to_source(work), brief, options))


def generate(
    task: str,
    /,
    *,
    size: int | tuple[int, int] | str | None = None,
    rank: int | None = None,
    solutions: Literal["none", "one", "many", "mixed"] | None = None,
    level: Literal["easy", "medium", "hard"] = "medium",
    count: int = 1,
    seed: int | None = None,
    mod: int | None = None,
    params: str = "",
    key: bool = False,
) -> Sheet:
    """Make up exercises with whole answers."""
    with in_words():
        tasks = commands.tasks()
        name = choice("task", task, list(tasks))
        typed = "x".join(map(str, size)) if isinstance(size, tuple | list) else None if size is None else str(size)
        request = Request(
            commands.named(name),
            read_size(typed, tasks[name]),
            whole_number("rank", rank, 1, limits.EXERCISE_SIZE),
            choice("solutions", solutions, (None, *SOLUTIONS)),
            choice("level", level, list(LEVELS)),
            whole_number("count", count, 1, limits.EXERCISES) or 1,
            new_seed() if whole_number("seed", seed, 0, 2**53) is None else cast(int, seed),
            whole_number("mod", mod, 2, 10**limits.MODULUS_DIGITS),
            read_names(params),
        )
        return Sheet(request, batches.generate(request), key)
