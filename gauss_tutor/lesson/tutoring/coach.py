"""The replies of a practice session."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.command import Command
from gauss_tutor.engine.operations import Operation
from gauss_tutor.engine.trace import Purpose, Step, Trace
from gauss_tutor.formula import Arrow, Mark
from gauss_tutor.lesson.blocks import Block, Listing, Paragraph, Style
from gauss_tutor.lesson.compose import compose
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import CROSS, TICK, listed, times
from gauss_tutor.lesson.reasons import reason
from gauss_tutor.lesson.topics.cofactors import DET_A
from gauss_tutor.lesson.tutoring.findings import without_spoiling
from gauss_tutor.lesson.tutoring.posing import say_bases, state_problem
from gauss_tutor.lesson.tutoring.slips import say_cells, say_fault, worked
from gauss_tutor.lesson.tutoring.steps import warn_of_risks
from gauss_tutor.lesson.tutoring.worksheet import posed
from gauss_tutor.lesson.working import show_trace
from gauss_tutor.matrix import Matrix, Number, Position
from gauss_tutor.methods.products import factors_of
from gauss_tutor.options import Options
from gauss_tutor.questions import Report, answer
from gauss_tutor.tutor.practice.answers import Attempt
from gauss_tutor.tutor.practice.session import Session
from gauss_tutor.tutor.steps.slips import Cell
from gauss_tutor.tutor.steps.stated import Effect, differences

COMMANDS = {
    "II - 2*I": N_("Add a multiple of one row to another. R2 = R2 - 2R1 and other spellings work too."),
    "swap I,II": N_("Exchange two rows."),
    "II/3": N_("Divide a row by a number, or multiply it."),
    "x = 1, y = 2": N_("Give the answer, at any time. Also det = 6, no solution, a matrix or a list of vectors."),
    "hint": N_("Get a hint. Ask again to get more."),
    "undo": N_("Take the last step back."),
    "show": N_("See the rest of the way from here."),
    "quit": N_("Stop."),
}
AIMS = {
    Purpose.CANCEL: N_("Aim: make the numbers smaller. One row has a common factor."),
    Purpose.MAKE_WHOLE: N_("Aim: get rid of the fractions in one row."),
    Purpose.NORMALISE: N_("Aim: make the pivot in column {column} a 1."),
}


class Coach:
    """Each method gives the blocks of one reply."""

    def __init__(self, session: Session, command: Command, style: Style) -> None:
        self.command = command
        self.session = session
        self.style = style

    def _narrator(self) -> Narrator:
        return Narrator(self.session.rules.field, self.style, (self.session.problem,))

    def _report(self) -> Report:
        question = self.session.question
        return answer(self.command, question.problems if question else [self.session.problem], Options())

    def welcome(self) -> Sequence[Block]:
        session, n = self.session, self._narrator()
        n.say(_((session.question or session).task.request))
        if session.question:
            n.blocks += posed(self._report(), self.style)
            n.say(_(session.task.start_told))
        state_problem(session.problem, session.start, n, labelled=True)
        if session.task.start_told and not session.question:
            n.say(_(session.task.start_told))
        if session.steps:
            n.say(_("You had come this far:"))
            n.show(n.grid(session.matrix, labelled=True))
        if not session.is_finished:
            n.say(_("Type an operation, such as II - 2*I, or the answer. Or type hint, undo, show, help or quit."))
        return n.blocks

    def help(self) -> Sequence[Block]:
        return [Listing([((command,), [Paragraph(text(_(meaning)))]) for command, meaning in COMMANDS.items()])]

    def refuse(self, effect: Effect) -> Sequence[Block]:
        n = self._narrator()
        if effect.fault:
            say_fault(effect.fault, effect.operations, self.session.rules, n)
        elif restriction := self.session.task.restriction:
            n.say(_(restriction.reason), "bad")
        return n.blocks

    def applied(self) -> Sequence[Block]:
        session, n = self.session, self._narrator()
        step = session.steps[-1]
        after = step.written.matrix
        marks: dict[Position, Mark] = {p: "changed" if after[p] else "zero" for p in differences(step.before, after)}
        n.show(Arrow(tuple(map(n.operation, step.operations))), f.SPACE, n.grid(after, marks, labelled=True))
        if other := session.other_sign():
            sentence = _(
                "That is legal, but it leaves {entry} in column {column}. With the other sign, {operation} makes a "
                "0 there. Type undo to take it back."
            )
            n.say(
                sentence,
                "warning",
                entry=n.number(after[other[1]]),
                column=other[1][1] + 1,
                operation=n.operation(other[0]),
            )
        elif place := session.setback():
            sentence = _("That is legal, but row {row} has lost its 0 in column {column}. Type undo to take it back.")
            n.say(sentence, "warning", row=n.line(place[0]), column=place[1] + 1)
        if session.task.tracks_determinant and step.gain != n.field.one:
            n.say(_("That multiplies the determinant by {gain}."), gain=n.number(step.gain))
        warn_of_risks(session.risks(), n)
        return n.blocks

    def undone(self, is_undone: bool) -> Sequence[Block]:
        n = self._narrator()
        n.say(_("The last step is taken back.") if is_undone else _("There is no step to take back."))
        n.show(n.grid(self.session.matrix, labelled=True))
        return n.blocks

    def withdrawn(self) -> Sequence[Block]:
        return [Paragraph(text(_("The operation is dropped, and the matrix stays as it was.")))]

    def row_hint(self, effect: Effect, i: int, count: int) -> Sequence[Block]:
        """Show what to work out for each entry of row i, and from the second hint on the results too."""
        n = self._narrator()
        n.say(_("Work out one entry after another:"))
        for j, calculations in enumerate(self.session.calculations(effect, i), 1):
            shown = listed(worked(calculations, n, with_result=count > 1))
            n.say(_("Column {column}: {calculation}"), column=j, calculation=shown)
        return n.blocks

    def judged_answer(self, attempt: Attempt) -> Sequence[Block]:
        n = self._narrator()
        if attempt.verdict == "right":
            n.say(_("That is the right answer. {mark}"), "good", mark=TICK)
        elif attempt.verdict == "waiting":
            n.say(_("That is noted. The factors are judged once L and U are both given, so give P before them."))
        elif attempt.verdict == "part":
            n.say(_("That is right, but it is not the whole answer yet."), "warning")
        else:
            n.say(_("That is not the answer. {mark}"), "bad", mark=CROSS)
            n.blocks += (block for found in attempt.findings for block in without_spoiling(found, self.style))
        return n.blocks

    def judged_row(self, cells: Sequence[Cell]) -> Sequence[Block]:
        n = self._narrator()
        if not cells:
            return [Paragraph((TICK,), "good")]
        say_cells(cells, n)
        n.say(_("We go on with the right row."))
        return n.blocks

    def hint(self) -> Sequence[Block]:
        """The next hint: first the aim, then the pivot, then the operation."""
        session, n = self.session, self._narrator()
        step = session.plan()[0]
        if session.hints > 2 or step.operation.axis == "column":
            n.say(_("Try {operation}."), operation=n.operation(step.operation))
            n.blocks.append(Paragraph(reason(step, n)))
        elif session.hints == 1:
            n.say(_aim(step), column=(step.reason.pivot or (0, 0))[1] + 1)
        else:
            _point_at_pivot(step, n)
        return n.blocks

    def rest_of_the_way(self) -> Sequence[Block]:
        session, n = self.session, self._narrator()
        steps = session.plan()
        end = steps[-1].matrix if steps else session.matrix
        show_trace(n, Trace(session.matrix, steps, end))
        gain = session.gain()
        for step in steps if gain is not None else ():
            gain = gain * step.operation.determinant(n.field)
        self._read_off(end, [step.operation for step in steps], gain, n)
        return n.blocks

    def finished(self) -> Sequence[Block]:
        session, n = self.session, self._narrator()
        n.say(_("You are there: the answer can be read off this matrix."), "good")
        self._read_off(session.matrix, [], session.gain(), n)
        own, friendly = session.tallies()
        if session.steps:
            n.say(_("Your route: operations {operations}, digits to write {effort}."), **own._asdict())
            n.say(_("The friendly route: operations {operations}, digits to write {effort}."), **friendly._asdict())
        return n.blocks

    def _read_off(self, end: Matrix, further: Sequence[Operation], gain: Number | None, n: Narrator) -> None:
        """Give the answer. Where it depends on the route, it is read off the student's own last matrix."""
        session, task = self.session, self.session.task
        if task.bases:
            bases = task.bases(session.start, end, n.field)
            asked = (session.question or session).task.answers
            say_bases({name: bases[kind] for name, kind in zip(asked, task.answers)}, n)
        elif task.ends_in_matrix and self.command.depends_on_route:
            n.show(n.grid(end), tone="answer")
        elif task.factorises and (factors := factors_of([*session.operations, *further], end.height, n.field)):
            n.show_all((f.equation(f.name(x), n.grid(m)) for x, m in zip("PLU", (*factors, end))), tone="answer")
        else:
            if task.tracks_determinant and gain is not None and all(map(any, (*end.rows, *end.columns))):
                diagonal = times(*map(n.operand, end.diagonal))
                n.show(DET_A, f.EQUALS, f.multiple(n.number(n.field.one / gain), diagonal, f.DOT))
            n.blocks += compose(self._report(), self.style._replace(detail="answer")).blocks


def _aim(step: Step) -> str:
    purpose, pivot = step.reason
    if purpose in AIMS:
        return _(AIMS[purpose])
    if purpose is not Purpose.CLEAR or pivot is None:
        return _("Aim: get a convenient pivot in column {column}, before you clear that column.")
    if step.operation.target > pivot[0]:
        return _("Aim: make zeros under the pivot in column {column}.")
    return _("Aim: make zeros above the pivot in column {column}.")


def _point_at_pivot(step: Step, n: Narrator) -> None:
    purpose, pivot = step.reason
    row = n.line(step.operation.target)
    if pivot is None:
        n.say(_("Look at row {row}."), row=row)
        return
    place = (step.operation.target, pivot[1])
    if purpose is Purpose.CLEAR:
        n.say(
            _("The boxed entry is the pivot. Clear the {entry} in row {row}."),
            entry=n.number(step.before[place]),
            row=row,
        )
    elif purpose in (Purpose.MAKE_ONE, Purpose.SHRINK):
        pivot = place
        n.say(_("With another row, the boxed entry can become {result}."), result=n.number(step.matrix[place]))
    elif purpose is Purpose.NORMALISE:
        n.say(_("The boxed entry is the pivot. What turns it into 1?"))
    else:
        n.say(_("The boxed entry would make a good pivot, if it stood higher."))
    n.show(n.grid(step.before, {pivot: "pivot"}, labelled=True))
