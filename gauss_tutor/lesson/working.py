"""Recorded working as a chain of matrices, or one step at a time."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Add, Combine, Scale, Swap
from gauss_tutor.engine.reduction import Reduction
from gauss_tutor.engine.trace import Purpose, Step, Trace
from gauss_tutor.formula import Arrow, Grid, Mark, Math
from gauss_tutor.lesson.blocks import Block, Paragraph
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import Notation, listed
from gauss_tutor.lesson.reasons import arithmetic, lines_of, reason
from gauss_tutor.matrix import Matrix, Number, Position


class Look(NamedTuple):
    """What stands round a chain. Determinants are joined by = and carry their factor."""

    start: Math | None = None
    end: Math | None = None
    is_determinant: bool = False
    picture: Callable[[Matrix], Block] | None = None


def _changes(step: Step) -> dict[Position, Mark]:
    """A mark for each entry of the changed lines: "zero" for a new 0, and else "changed"."""
    operation = step.operation
    targets = (operation.target, operation.source) if isinstance(operation, Swap) else (operation.target,)
    old, new = lines_of(step.before, operation), lines_of(step.matrix, operation)
    marks: dict[Position, Mark] = {}
    for i in targets:
        for k, (x, y) in enumerate(zip(old[i], new[i])):
            is_new_zero = x and not y and not isinstance(operation, Swap)
            marks[(i, k) if operation.axis == "row" else (k, i)] = "zero" if is_new_zero else "changed"
    return marks


def changes_of(steps: Sequence[Step]) -> dict[Position, Mark]:
    return {place: mark for step in steps for place, mark in _changes(step).items()}


def _pivots(steps: Sequence[Step]) -> dict[Position, Mark]:
    """A mark for the pivot of each step. A step that only makes entries smaller has none."""
    return {
        place: "pivot" for purpose, place in (step.reason for step in steps) if place and purpose is not Purpose.SHRINK
    }


def _links(steps: Sequence[Step]) -> list[list[Step]]:
    """Group steps under one sign: those that clear one column, or scalings of different rows."""
    links: list[list[Step]] = []
    for step in steps:
        if links and _belongs(step, links[-1]):
            links[-1].append(step)
        else:
            links.append([step])
    return links


def _belongs(step: Step, link: list[Step]) -> bool:
    """Whether a step may join a link. Done in order or all at once, its operations must give the same matrix."""
    first, operation = link[0], step.operation
    touched = {other.operation.target for other in link}
    if step.before is not link[-1].matrix and step.before != link[-1].matrix:
        return False
    if operation.target in touched or len(link) + 1 >= len(lines_of(step.before, operation)):
        return False
    if isinstance(operation, Add | Combine):
        clears = step.reason.purpose is Purpose.CLEAR
        return clears and step.reason == first.reason and operation.source not in touched
    return isinstance(operation, Scale) and isinstance(first.operation, Scale)


def show_reduction(n: Narrator, reduction: Reduction, look: Look = Look()) -> None:  # noqa: B008
    """All the working of a reduction, with a halt at the matrix that the student's own pivots lead to."""
    trace = reduction.trace
    if trace is None:
        return
    teller = _Teller(n, look)
    is_resumed = any(n.grid(told.start).cells == n.grid(trace.start).cells for told in n.told)
    done, matrix = _already_told(n, trace)
    if done:
        look = look._replace(start=None)
    if is_resumed:
        matrix = _with_values(matrix, trace.steps[done].before if trace.steps[done:] else _end(reduction), n)
    halts = bool(reduction.chosen) and (not done or done < reduction.chosen_steps)
    if halts:
        own = trace.steps[done : reduction.chosen_steps]
        reached = own[-1].matrix if own else matrix
        teller.tell(matrix, own, look._replace(end=None))
        _show_chosen(n, reduction, reached)
        done, matrix = reduction.chosen_steps, reached
        look = look if look.is_determinant else look._replace(start=None)
        if done < len(trace.steps):
            n.say(_("From here we finish the task."))
    if not halts or done < len(trace.steps) or n.grid(matrix).cells != n.grid(_end(reduction)).cells:
        teller.tell(matrix, trace.steps[done:], look, _end(reduction))
    if n.options.elementary and trace.steps:
        from gauss_tutor.lesson.elementary import show_elementary

        show_elementary(n, trace)


def show_trace(n: Narrator, trace: Trace, look: Look = Look()) -> None:  # noqa: B008
    """Show steps that are only a part of a reduction."""
    show_reduction(n, Reduction(trace.end, (), n.field.one, trace), look)


def _end(reduction: Reduction) -> Matrix:
    return reduction.matrix if reduction.axis == "row" else reduction.matrix.transposed()


def _with_values(told: Matrix, restated: Matrix, n: Narrator) -> Matrix:
    """Return the matrix with the values of the case put in, and announce that if it looks different."""
    if n.grid(told).cells != n.grid(restated).cells:
        n.say(_("Put this into the matrix that we have reached:"))
    return restated


def steps_told(n: Narrator, trace: Trace) -> int:
    return max((shared_steps(trace.steps, told.steps, n) for told in n.told), default=0)


def _already_told(n: Narrator, trace: Trace) -> tuple[int, Matrix]:
    """How many of the steps the lesson has shown for an earlier case, and the matrix after them."""
    if not n.field.parameters:
        return 0, trace.start
    done = steps_told(n, trace)
    n.told.append(trace)
    return done, trace.steps[done - 1].matrix if done else trace.start


def shared_steps(first: Sequence[Step], second: Sequence[Step], n: Notation) -> int:
    """The length of the beginning that looks the same in both."""

    def look(step: Step) -> object:
        return n.operation(step.operation), n.grid(step.before).cells

    return next((k for k, (a, b) in enumerate(zip(first, second)) if look(a) != look(b)), min(len(first), len(second)))


def _show_chosen(n: Narrator, reduction: Reduction, matrix: Matrix) -> None:
    by_rows = reduction.axis == "row"
    marks: dict[Position, Mark] = {(p if by_rows else (p[1], p[0])): "pivot" for p in reduction.chosen}
    if by_rows:
        n.say(_("Each of your pivots is now alone in its column:"))
    else:
        n.say(_("Each of your pivots is now alone in its row:"))
    n.show(n.grid(matrix, marks))


class _Teller:
    def __init__(self, n: Narrator, look: Look) -> None:
        self.n = n
        self.look = look
        self.fence: Literal["(", "|"] = "|" if look.is_determinant else "("
        self.factor: Number = n.field.one  # the first determinant is this times the current one

    def count(self, step: Step) -> None:
        if self.look.is_determinant:
            self.factor = self.factor / step.operation.determinant(self.n.field)

    def term(self, grid: Grid) -> Math:
        return f.multiple(self.n.factor(self.factor), grid, f.DOT) if self.look.is_determinant else grid

    def arrow(self, steps: Sequence[Step]) -> Arrow:
        sign = "~" if not self.look.is_determinant else "=" if self.n.field.exact else "≈"
        return Arrow(tuple(self.n.operation(step.operation) for step in steps), sign)

    def tell(self, start: Matrix, steps: Sequence[Step], look: Look, end: Matrix | None = None) -> None:
        n = self.n
        if not (n.is_detailed or look.picture) or not steps:
            n.show(*self.chain(start, steps, look, end))
            self.draw(end or start)
            self.remark(steps)
            return
        if look.start:
            n.show(look.start, f.EQUALS, self.term(n.grid(start, fence=self.fence)))
        self.draw(start)
        for link in [[step] for step in steps] if n.is_detailed else _links(steps):
            self.put_in(start, link[0].before)
            self.step(link)
            start = link[-1].matrix
        self.put_in(start, end or start)
        if look.end and not isinstance(look.end, Grid):
            n.say(_("The last matrix is {name}."), name=look.end)

    def put_in(self, old: Matrix, new: Matrix) -> None:
        if (sides := list(self.restated(old, new, {}, {})))[1:]:
            self.n.say(_("Put in what is known about the parameters:"))
            self.n.show(*sides)

    def draw(self, matrix: Matrix) -> None:
        if self.look.picture:
            self.n.blocks.append(self.look.picture(matrix))

    def chain(self, start: Matrix, steps: Sequence[Step], look: Look, end: Matrix | None) -> Iterator[Math]:
        marks: dict[Position, Mark] = {}
        yield from (look.start, f.EQUALS) if look.start else ()
        for link in _links(steps):
            yield from self.restated(start, link[0].before, marks, _pivots(link))
            yield self.arrow(link)
            start, marks = link[-1].matrix, changes_of(link)
            for step in link:
                self.count(step)
        yield from self.restated(start, end or start, marks, {})
        yield from (f.EQUALS, look.end) if look.end else ()

    def restated(
        self, old: Matrix, new: Matrix, marks: dict[Position, Mark], pivots: dict[Position, Mark]
    ) -> Iterator[Math]:
        """A matrix, and then the same one with a value put in for a parameter, if that shows."""
        n = self.n
        if n.field.parameters and n.grid(old).cells != n.grid(new).cells:
            yield from (self.term(n.grid(old, marks, self.fence)), f.EQUALS)
        yield self.term(n.grid(new, marks | pivots, self.fence))

    def step(self, link: list[Step]) -> None:
        n, first, last = self.n, link[0], link[-1]
        heading = n.next_step()
        with n.section((*heading, "  ", listed(n.operation(step.operation) for step in link)), is_step=True):
            if n.is_detailed and (why := reason(first, n)):
                n.blocks.append(Paragraph(why))
            labelled = first.operation.axis == "row" and self.factor == n.field.one
            before = self.term(n.grid(first.before, _pivots(link), self.fence, labelled))
            for step in link:
                self.count(step)
            marks = changes_of(link)
            n.show(before, self.arrow(link), self.term(n.grid(last.matrix, marks, self.fence)))
            n.show_all(arithmetic(first, n) if n.is_detailed else ())
            self.remark(link)
            self.draw(last.matrix)

    def remark(self, steps: Sequence[Step]) -> None:
        n = self.n
        if n.field.modulus and not n.field.parameters:
            from gauss_tutor.lesson.modular import explain_inverses

            explain_inverses(n, steps)
        for step in steps if self.look.is_determinant else ():
            operation, gain = step.operation, step.operation.determinant(n.field)
            if isinstance(operation, Swap):
                n.say(
                    _(
                        "Swapping {first} and {second} changes the sign of the determinant, so the sign in front "
                        "changes too."
                    ),
                    first=n.line(operation.target, operation.axis),
                    second=n.line(operation.source, operation.axis),
                )
            elif gain != n.field.one:
                n.say(
                    _("{operation} multiplies the determinant by {gain}, so the factor {factor} goes in front."),
                    operation=n.operation(operation),
                    gain=n.number(gain),
                    factor=n.field.signed(n.field.one / gain),
                )
            elif n.is_detailed:
                n.say(_("This leaves the determinant as it is."))
