"""Check a whole file: each exercise, each statement in it, and the verdict on all of them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gauss_tutor.command import Task
from gauss_tutor.messages import Note, Place, Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.work.document import read_document
from gauss_tutor.reading.work.exercises import Exercise, listed, pick
from gauss_tutor.tutor.desk import Brief
from gauss_tutor.tutor.findings import Answer, Finding, OfStep
from gauss_tutor.tutor.reviews import Review
from gauss_tutor.tutor.walk import judge_exercises

MOST_MODULI = 6


class Work(NamedTuple):
    """What was found in one exercise, or in all of a file."""

    findings: list[Finding]
    reviews: list[Review]
    exercise: Exercise | None = None

    def having(self, *statuses: str) -> list[Finding]:
        return [found for found in self.findings if found.status in statuses]

    @property
    def steps(self) -> list[OfStep]:
        return [found.evidence for found in self.findings if isinstance(found.evidence, OfStep)]

    @property
    def answer(self) -> Answer:
        answers = {found.answer for found in self.findings}
        return "wrong" if "wrong" in answers else "right" if "right" in answers else None

    @property
    def is_correct(self) -> bool:
        return not self.having("wrong") and self.answer != "wrong"

    @property
    def is_complete(self) -> bool:
        return not self.having("unchecked")

    @property
    def main(self) -> Review | None:
        """The route that the work is about."""
        posed = [found for found in self.reviews if not found.route.is_derived or found.steps]
        general = [found for found in posed if not found.route.is_case]
        if len(general) < len(posed) and not any(found.steps for found in posed):
            return next(iter(general), None)
        worked = [found for found in posed if found.steps or found.route.claims]
        solved = [found for found in worked if not found.task.tracks_determinant]
        return next(iter(solved or worked or posed[-1:]), None)

    @property
    def question(self) -> Task | None:
        """The wider one that its eliminations serve."""
        return next((found.task for found in self.findings if found.task), None)

    @property
    def goal(self) -> Task | None:
        return self.question or (self.main.goal if self.main and self.findings and not self.is_calculation else None)

    @property
    def is_calculation(self) -> bool:
        """Its matrices are calculated with, and nothing says that one is to be reduced."""
        main = self.main
        if (
            not main
            or main.steps
            or main.route.claims
            or not main.is_task_inferred
            or not self.having("right", "wrong")
        ):
            return not main
        return main.task.ends_in_matrix or (main.task.is_system and not (main.route.start.bar or main.route.unknowns))

    @property
    def is_finished(self) -> bool:
        """The last route is, or an answer that it served for has been given."""
        worked = [found for found in self.reviews if found.steps and not found.route.is_case]
        if self.question:
            return self.answer is not None or not worked
        if not worked:
            return self.answer is not None or self.is_calculation or bool(self.main and self.main.is_finished)
        is_side_work = not worked[-1].task.ends_in_matrix and not worked[-1].route.claims
        return worked[-1].is_finished or (self.answer is not None and is_side_work)


class Checked(NamedTuple):
    name: str
    whole: Work
    exercises: list[Work]
    notes: list[Note]

    def passes(self, is_strict: bool) -> bool:
        return self.whole.is_correct and not (is_strict and self.whole.having("doubtful", "unchecked"))


def check(source: Source, brief: Brief, options: Options) -> Checked:
    exercises, notes = read_document(source, options), list(source.notes)
    findings, reviews = judge_exercises(exercises, source.name, brief, options, notes)
    if not options.modulus:
        _try_moduli([exercise for exercise in exercises if len(exercise.moduli) > 1], findings, brief, options)
    works = _by_exercise(exercises, findings, reviews)
    if options.exercise:
        chosen = pick([work.exercise for work in works if work.exercise], options.exercise, source.name)
        works = [work for work in works if work.exercise in chosen]
    whole = Work([f for work in works for f in work.findings], [found for work in works for found in work.reviews])
    if not whole.having("right", "wrong", "doubtful") and (whole.findings or not whole.reviews):
        raise _nothing_to_check(whole, source)
    return Checked(source.name, whole, works, list({repr(remark): remark for remark in notes}.values()))


def _try_moduli(exercises: list[Exercise], findings: list[Finding], brief: Brief, options: Options) -> None:
    """Where the text names several, only that is wrong which is wrong modulo each of them too."""
    wrong = [found for found in findings if found.is_wrong and len(found.exercise.moduli) > 1]
    for modulus in sorted({modulus for found in wrong for modulus in found.exercise.moduli})[:MOST_MODULI]:
        others, _ = judge_exercises(exercises, "", brief, options._replace(modulus=modulus), [])
        spans = {found.span for found in others if found.is_wrong}
        for found in wrong:
            if modulus in found.exercise.moduli and found.span not in spans:
                found.set_aside("several-moduli")


def _nothing_to_check(whole: Work, source: Source) -> Refusal:
    for found in whole.findings:
        if isinstance(found.evidence, Refusal):
            return found.evidence.at(found.span.place())
    return Refusal("nothing-to-check" if source.text.strip() else "empty", Place(source.name))


def _by_exercise(exercises: Sequence[Exercise], findings: Sequence[Finding], reviews: Sequence[Review]) -> list[Work]:
    owners = _owners(exercises, reviews)
    works = {owner: Work([], [], owner) for owner in dict.fromkeys(owners.values())}
    for finding in sorted(findings, key=lambda found: (found.span.page.cell, found.span.end)):
        works[owners[finding.exercise]].findings.append(finding)
    for found in reviews:
        works[owners[found.exercise]].reviews.append(found)
    shown = set(listed(exercises))
    return [
        work
        for owner, work in works.items()
        if work.findings or (work.reviews and not findings) or (owner in shown and (work.reviews or owner.span))
    ]


def _owners(exercises: Sequence[Exercise], reviews: Sequence[Review]) -> dict[Exercise, Exercise]:
    """An item that only goes on with a route is a step of it, and no exercise. A lettered part stays one."""
    owners = {exercise: exercise for exercise in exercises}
    for found in reviews:
        for later in (stage.exercise for stage in found.route.stages[1:]):
            is_part = found.exercise.span and later.lies_in(found.exercise) and re.fullmatch(r"[^\W\d]", later.number)
            if not is_part:
                owners[later] = owners[found.exercise]
    return owners
