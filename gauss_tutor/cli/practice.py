"""The command at whose prompt the student chooses each operation."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

import click

from gauss_tutor import commands, limits
from gauss_tutor.cli import console, inputs
from gauss_tutor.cli.check import brief_of
from gauss_tutor.cli.files import save
from gauss_tutor.cli.generate import exercise_options, to_request
from gauss_tutor.cli.options import Flags, command, options_named, to_options, to_style
from gauss_tutor.cli.output import refuse_overwriting
from gauss_tutor.lesson.blocks import Block, Lesson
from gauss_tutor.lesson.language import N_, _, current
from gauss_tutor.lesson.notation import usual_notation
from gauss_tutor.lesson.tutoring.coach import Coach
from gauss_tutor.lesson.tutoring.dialogue import COMMANDS, Dialogue, complaint
from gauss_tutor.messages import Note, Place, Refusal, note
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.names import roman
from gauss_tutor.render import SUFFIXES, harmless
from gauss_tutor.tutor.making.batches import generate
from gauss_tutor.tutor.practice.opening import open_problems, open_sources
from gauss_tutor.tutor.practice.session import Session
from gauss_tutor.tutor.steps.stated import Effect

HELP = N_("""Choose each operation yourself, with hints.

INPUT is a problem, or work that was saved with -o. Without it an exercise is made up.
SECOND is the other subspace of an intersection or a sum.""")


def build(name: str) -> click.Command:
    parameters = [
        click.Argument(["input"], type=click.Path(readable=False), required=False),
        click.Argument(["second"], type=click.Path(readable=False), required=False),
        click.Option(
            ["--task"],
            type=click.Choice(commands.practised()),
            help=_("What to find. The default is what the input shows."),
        ),
        click.Option(["--by-hand"], is_flag=True, help=_("Work out each new row yourself too.")),
        click.Option(
            ["-o", "--output"], type=click.Path(), metavar="FILE", help=_("Save the work, to go on or check it.")
        ),
        *exercise_options(),
        *options_named("mod params unknowns set exercise notation lang ascii"),
    ]
    return command(name, _practise, parameters, _(HELP), '"2 4; 1 5" --task inverse -o my-work.txt')


def _practise(given: Flags) -> int:
    path = given["output"]
    if "-" in (given["input"], given["second"]):
        raise Refusal("practice-needs-stdin")
    if os.path.splitext(path or "")[1].lower() in SUFFIXES:
        raise Refusal("practice-writes-text", Place(path))
    refuse_overwriting(path, [given["input"] or "-", given["second"] or "-", "-"])
    typed = [given[key] for key in ("input", "second") if given[key] is not None]
    session, notes = open_session(inputs.sources(typed), given)
    console.report_notes(notes)
    prompt = Prompt(session, given)
    prompt.save()
    try:
        with suppress(EOFError):
            prompt.run()
    finally:
        console.report_notes([note("saved", file=path)] if path else [])
    return 0


def open_session(sources: Sequence[Source], given: Flags) -> tuple[Session, list[Note]]:
    options, brief = to_options(given), brief_of(given)
    if sources:
        return open_sources(sources, brief, options)
    request = to_request(commands.named(given["task"] or "solve"), given)
    session = open_problems(generate(request)[0].report.problems, brief._replace(asked=request.task), options)
    return session, [note("seed", seed=request.seed)]


def coach_of(session: Session, given: Flags) -> Coach:
    return Coach(session, commands.named((session.question or session).task.name), to_style(given))


class Prompt:
    def __init__(self, session: Session, given: Flags) -> None:
        self.session, self.given = session, given
        self.coach = coach_of(session, given)
        self.is_terminal = bool(sys.stdin) and sys.stdin.isatty() and sys.stdout.isatty()
        if self.is_terminal:
            inputs.enable_line_editing()
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")

    def run(self) -> None:
        dialogue = Dialogue(self.coach, self.goes_through)
        for blocks in dialogue.opening():
            self.reply(blocks)
        while not dialogue.is_over:
            before = list(self.session.steps)
            for blocks in dialogue.replies(self.ask("> ")):
                if self.session.steps != before:
                    self.save()
                self.reply(blocks)

    def goes_through(self, effect: Effect) -> bool:
        return not self.given["by_hand"] or all(self.ask_row(effect, i) for i in self.session.rows_to_work_out(effect))

    def ask_row(self, effect: Effect, i: int) -> bool:
        """Whether the student went through with it."""
        hints = 0
        while True:
            line = self.ask(
                _("New row {row}: ").format(
                    row=roman(i + 1) if (self.given["notation"] or usual_notation()) == "roman" else i + 1
                )
            )
            word = COMMANDS.get(line.lower())
            if word == "quit":
                raise EOFError
            if word in ("hint", "help"):
                hints += 1
                self.reply(self.coach.row_hint(effect, i, hints))
                continue
            if word:
                self.reply(self.coach.withdrawn())
                return False
            try:
                self.reply(self.coach.judged_row(self.session.slips_in_row(effect, i, line)))
            except Refusal as refusal:
                self.reply(complaint(refusal))
            else:
                return True

    def ask(self, prompt: str) -> str:
        """The next line that is not empty. From a pipe it is echoed, so that the output reads as a dialogue."""
        while True:
            try:
                line = input(prompt) if self.is_terminal else self._piped(prompt)
            except (EOFError, KeyboardInterrupt):
                console.write("\n" * self.is_terminal)
                raise
            if line := line.lstrip("\ufeff").strip():
                return line

    def _piped(self, prompt: str) -> str:
        line = sys.stdin.readline(limits.INPUT_BYTES) if sys.stdin else ""
        if not line or len(line) == limits.INPUT_BYTES:
            raise EOFError
        if line.strip():
            console.write(f"{prompt}{harmless(line.strip())[:200]}\n")
        return line

    def reply(self, blocks: Sequence[Block]) -> None:
        console.write("\n")
        console.show(Lesson("", blocks, False, current()), self.given["ascii"])
        console.write("\n")

    def save(self) -> None:
        """After each step, so that nothing is lost however the session ends."""
        if self.given["output"]:
            save(self.given["output"], self.session.as_text())
