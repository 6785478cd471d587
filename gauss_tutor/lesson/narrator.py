"""Collects the blocks of a lesson. Each kind of result registers what it has to say with the functions here."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import singledispatch
from importlib import import_module

from gauss_tutor import formula as f
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Block, Formula, Formulas, Paragraph, Section, Style, Text, Tone
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.notation import ABOUT, CROSS, TICK, A, Notation, verdict
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.problem import Problem


class Narrator(Notation):
    def __init__(
        self, field: Field, style: Style, problems: tuple[Problem, ...] = (), shows_working: bool = True
    ) -> None:
        super().__init__(field, style.notation)
        self.options = style
        self.problems = problems
        self.shows_working = shows_working  # false for a problem that is too large to show
        self.blocks: list[Block] = []
        self.steps_told = 0
        self.told: list[Trace] = []  # working that an earlier case has shown
        self.is_case = False  # whether it tells one case of several, whose common part is told already
        self.subspaces_told = 0  # how many of two given subspaces were told before the cases part
        self.inverses_told: set[int] = set()  # the residues whose inverse has been explained

    def for_case(self, field: Field, problems: tuple[Problem, ...]) -> "Narrator":
        """A narrator for one case of the parameters, which knows what has been told so far."""
        own = Narrator(field, self.options, problems)
        own.told, own.steps_told, own.subspaces_told = self.told, self.steps_told, self.subspaces_told
        own.is_case = True
        return own

    @property
    def problem(self) -> Problem:
        return self.problems[0]

    @property
    def is_detailed(self) -> bool:
        return self.options.detail == "steps"

    @property
    def is_brief(self) -> bool:
        return self.options.detail == "answer"

    def element(self, vector: Vector) -> Math:
        """A vector as the polynomial or the matrix that it stands for, if the problem has such."""
        elements = self.problem.elements if self.problems else None
        if not elements:
            return self.vector(vector)
        if elements.width:
            return self.grid(Matrix.folded(vector, elements.width))
        from gauss_tutor.fields.univariate import polynomial

        return polynomial(vector, elements.letter, self.field)

    def say(self, template: str, tone: Tone = "plain", /, **parts: Math | str | int) -> None:
        self.blocks.append(Paragraph(text(template, **parts), tone))

    def show(self, *parts: Math, tone: Tone = "plain") -> None:
        self.blocks.append(Formula(f.seq(*parts), tone))

    def show_all(self, items: Iterable[Math], lead: Text = (), tone: Tone = "plain") -> None:
        if found := tuple(items):
            self.blocks.append(Formulas(found, lead, tone))

    def next_step(self) -> Text:
        """Count one more step, and return its heading."""
        self.steps_told += 1
        return text(_("Step {number}"), number=self.steps_told)

    def check(self, claims: Iterable[tuple[Math, object]]) -> None:
        """Show a line of checks. Each claim comes with whether it was found to hold."""
        found = list(claims)
        tone: Tone = "good" if all(holds for _claim, holds in found) else "bad"
        self.show_all((verdict(*claim) for claim in found), text(_("Check:")), tone)

    def agree(self, first: Matrix, second: Matrix) -> bool:
        return all(map(self.field.agree, first.rows, second.rows))

    def vanishes(self, vector: Vector) -> bool:
        return self.field.agree(vector, [self.field.zero] * len(vector))

    def confirm(self, template: str, holds: object) -> None:
        """Say a check in words. The sentence has a place for a tick or a cross, named {mark}."""
        self.say(template, "good" if holds else "bad", mark=TICK if holds else CROSS)

    def equal(self, *sides: Math) -> Math:
        return f.joined(f.EQUALS if self.field.exact else ABOUT, sides)

    @contextmanager
    def about(self, problem: Problem) -> Iterator[None]:
        """Tell of a side problem, which may have a field of its own."""
        outer = self.field, self.problems, self.is_case, self.told, self._rows
        self.field, self.problems, self.is_case, self.told, self._rows = problem.field, (problem,), False, [], {}
        yield
        self.field, self.problems, self.is_case, self.told, self._rows = outer

    @contextmanager
    def section(self, heading: Text, is_step: bool = False, tone: Tone = "plain") -> Iterator[None]:
        outer, self.blocks = self.blocks, []
        yield
        outer.append(Section(heading, self.blocks, is_step, tone))
        self.blocks = outer


@singledispatch
def introduce(outcome: object, n: Narrator) -> Math | None:
    """Say what the first reduction is for, and give the name of its matrix if it has one."""
    return A


@singledispatch
def preface(outcome: object, n: Narrator) -> bool:
    """Tell what the cases of the parameters have in common, if they share no working. Return whether that is so."""
    return False


@singledispatch
def pose(outcome: object, n: Narrator) -> bool:
    """State a problem that is more than one matrix or system. Return whether it was stated."""
    return False


@singledispatch
def explain(outcome: object, n: Narrator) -> None:
    """The problem as it was read, the working, and how the answer is read off."""
    raise NotImplementedError(type(outcome))


@singledispatch
def conclude(outcome: object, n: Narrator) -> None:
    """The answer, in a form that can stand alone."""
    raise NotImplementedError(type(outcome))


@singledispatch
def verify(outcome: object, n: Narrator) -> None:
    """A check of the answer against the problem, for the results that have one."""


@singledispatch
def tell(outcome: object, n: Narrator) -> None:
    """Explain, conclude and verify, as far as the style asks for it."""
    if not n.is_brief and n.shows_working:
        explain(outcome, n)
    conclude(outcome, n)
    if not n.is_brief and n.field.exact:
        verify(outcome, n)


def learn_about(outcome: object) -> None:
    """Import `lesson.topics.x` for a result of `methods.x`, which registers the lesson on it."""
    import_module(f"gauss_tutor.lesson.topics.{type(outcome).__module__.rpartition('.')[2]}")
