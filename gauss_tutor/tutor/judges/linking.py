"""Where a matrix belongs: it is a step of a route, starts a new one, or is side work."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.matrix import Matrix, is_echelon
from gauss_tutor.messages import Refusal
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.operations.moves import meanings
from gauss_tutor.reading.work.statements import Chain, Link
from gauss_tutor.tutor.algebra import differ_on_diagonal
from gauss_tutor.tutor.desk import RECENT, Desk
from gauss_tutor.tutor.findings import Mismatch
from gauss_tutor.tutor.judges.copies import take_announced, take_copy
from gauss_tutor.tutor.judges.side_work import take_side_work
from gauss_tutor.tutor.judges.subspaces import WORD_FOR
from gauss_tutor.tutor.routes import Route, Stage, kinship
from gauss_tutor.tutor.rules import Rules
from gauss_tutor.tutor.steps.judge import judge
from gauss_tutor.tutor.steps.stated import differences
from gauss_tutor.tutor.steps.written import Written
from gauss_tutor.tutor.values import array_of


class Arrival(NamedTuple):
    """A matrix, with what stands before it."""

    stage: Stage
    chain: Chain
    joint: Link | None = None  # the arrow or the =
    name: str | None = None  # empty for a title such as 2A
    is_bare: bool = False  # with no markup round it

    def is_new_to(self, route: Route | None) -> bool:
        return self.name is not None and not (route and self.name in route.names)


def link(desk: Desk, new: Arrival) -> Route | None:
    _return_to_route(desk, new)
    stage, route, matrix = new.stage, desk.route, new.stage.matrix
    if not limits.is_shown(matrix.height, matrix.width):
        refusal = stage.span.refusal("too-large-to-check", rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS)
        desk.leave("step", stage.span, refusal)
        desk.route = None
        return None
    stage.sentence = new.chain.wording.sentence
    stage.labels, desk.labels = [*desk.labels, *(new.joint.labels if new.joint else ())], []
    if not new.joint and _are_repeated_after(desk, stage.labels):
        stage.labels = ()
    if not new.joint and _is_elementary(desk, stage, bool(new.name)):
        desk.find("right", "equality", stage.span)
        return None
    if _is_for_next_eigenvalue(desk, matrix) or (not new.joint and take_announced(desk, stage)):
        desk.route = None
        return _start(desk, new, False)
    fitted = route.fitted(matrix) if route and route.field is desk.field else None
    is_joined, restated = _is_joined(new, route), _restated(desk, matrix)
    if route and fitted and fitted.rows == route.last.rows:
        return _repeated(desk, route, new, is_joined and not new.is_new_to(route))
    if route and fitted and is_joined and not (restated and not new.joint and desk.is_continued):
        return _step(desk, route, stage, fitted)
    if restated:
        desk.labels = list(stage.labels)
        return _branch(desk, restated, stage, restated.start.with_rows(matrix.rows))
    if desk.lost and (fitted := desk.lost.fitted(matrix)) and (is_joined or not new.chain.follows_words):
        return _branch(desk, desk.lost, stage, fitted)
    if not stage.is_equations and take_side_work(desk, stage, new.chain, new.name):
        return None
    if route and fitted and _is_last_miscopied(desk, route, new, fitted):
        return desk.route
    for earlier in filter(None, [route, *desk.recent[:3]]):
        fitted = earlier.fitted(matrix) if earlier.field is desk.field else None
        if fitted and _follows(desk, earlier, fitted, new) and _is_borne_out(desk, earlier, fitted, new):
            return _step(desk, earlier, stage, fitted)
    return _start(desk, new, is_joined and not (new.joint and new.joint.sign == "⇒"))


def _is_elementary(desk: Desk, stage: Stage, is_named: bool) -> bool:
    """It is what its operation makes of the identity, and so no step of the route."""
    matrix, route = stage.matrix, desk.route
    instructions = [found for label in stage.labels for found in label.instructions or ()]
    if len(instructions) != 1 or matrix.height != matrix.width or not route:
        return False
    unit = desk.field.identity(matrix.height)
    if not is_named and (route.has_steps or route.last == unit):
        return False
    try:
        written = Written(matrix, meanings(instructions, unit, desk.scope.evaluator, 1))
    except (Refusal, ZeroDivisionError):
        return False
    return judge(unit, written, Rules(desk.task_for("rank"), desk.field)).verdict == "right"


def _is_for_next_eigenvalue(desk: Desk, matrix: Matrix) -> bool:
    """Whether it is the start of the route with one number added all along the diagonal."""
    if not (desk.route and desk.question and desk.question.name == "eigen" and desk.route.field is desk.field):
        return False
    old, new = desk.route.start.left, matrix.left
    if not (1 < old.height == old.width and differ_on_diagonal(old, new)):
        return False
    shifts = [x - y for x, y in zip(new.diagonal, old.diagonal)]
    return all(x == shifts[0] for x in shifts)


def _are_repeated_after(desk: Desk, labels: Sequence[Label]) -> bool:
    """A heading or a sentence may announce the operation that stands on the next arrow."""

    def lines(label: Label) -> list[set[str]]:
        return [set(instruction.lines) for instruction in label.instructions or ()]

    arrow = desk.following.arrow if desk.following else None
    ahead = [lines(label) for label in arrow.labels if label.instructions] if arrow else []
    return bool(ahead) and any(lines(label) in ahead or label.instructions is None for label in labels[-2:])


def _return_to_route(desk: Desk, new: Arrival) -> None:
    """Work may go to and fro between U and L, or between two cases."""
    if new.joint:
        return
    if new.name and new.is_new_to(desk.route):
        desk.route = next(
            (route for route in desk.own_routes if new.name in route.names and route.has_steps), desk.route
        )
    if desk.case is not None and not _restated(desk, new.stage.matrix):
        for route in desk.routes[-RECENT:]:
            if route.is_case and route.last.rows == new.stage.matrix.rows:
                desk.scope.field, desk.scope.subject, desk.route = route.field, route, route
                new.stage.matrix, desk.is_case_certain = route.last, False


def _is_joined(new: Arrival, route: Route | None) -> bool:
    """Whether a sign or a label joins the matrix to the route. In `… ⇒ B = M` the arrow only says "therefore"."""
    is_named = new.is_new_to(route)
    is_close = not (is_named and new.chain.follows_words) or bool(new.joint)
    # "It needs a row swap" is talk, and names no operation.
    labels = [x for x in new.stage.labels if x.instructions or x.is_certain or not new.chain.follows_words]
    if any((label.is_certain and is_close) or not is_named for label in labels):
        return True
    is_announced = route and route.stages[-1].margins and len(route.stages) == 1
    return bool(is_announced or (new.joint and (new.joint.sign != "⇒" or not is_named)))


def _restated(desk: Desk, matrix: Matrix) -> Route | None:
    routes = (route for route in desk.recent if desk.is_own(route.exercise))
    return next((route for route in routes if any(stage.matrix.rows == matrix.rows for stage in route.stages)), None)


def _is_last_miscopied(desk: Desk, route: Route, new: Arrival, fitted: Matrix) -> bool:
    """Work is taken up again from its last matrix, or that is given as the result, with one entry changed."""
    last, stage = route.last, new.stage
    is_result = route.has_steps and is_echelon(last.rows)
    is_again = new.chain.follows_words and (is_result or (desk.is_continued and (route.has_steps or not route.claims)))
    if not is_again or new.name or stage.is_equations or route.stages[-1].is_equations or stage.decimals:
        return False
    is_own = desk.is_own(route.stages[-1].exercise) and desk.is_asserted(new.chain.wording, [route.stages[-1].exercise])
    cells = differences(last, fitted) if (last.height, last.width) == (fitted.height, fitted.width) else []
    if len(cells) != 1 or not is_own or desk.field.parameters or last.height * last.width < 6:
        return False
    if not desk.is_continued and kinship(last, fitted, desk.field).is_equivalent:
        return False  # it may be one more step
    desk.find(
        "wrong",
        "copy",
        stage.span,
        Mismatch(array_of(last), array_of(fitted), cells, "recopy" if route.has_steps else "copy"),
    )
    stage.labels = ()
    desk.start(replace(route, stages=[replace(stage, matrix=fitted)], origin=route, claims=set()))
    return True


def _repeated(desk: Desk, route: Route, new: Arrival, is_joined: bool) -> Route:
    """A matrix that is only copied to the next line is no step, and its labels wait for the one after it."""
    stage, last = new.stage, route.stages[-1]
    is_bare = new.is_bare and not new.name
    is_carried_over = desk.is_continued and not new.chain.arrow and not is_bare
    is_step = (
        (is_joined or is_bare)
        and not is_carried_over
        and (route.has_steps or not (route.is_case or new.chain.follows_words))
    )
    if is_step or stage.is_equations != last.is_equations:
        return _step(desk, route, stage, route.last)
    desk.labels, last.margins = list(stage.labels), last.margins or stage.margins
    return route


def _step(desk: Desk, route: Route, stage: Stage, matrix: Matrix) -> Route:
    if len(route.stages) > limits.STEPS:
        raise stage.span.refusal("too-many-steps", most=limits.STEPS)
    stage.matrix, desk.route, desk.lost = matrix, route, None
    route.stages.append(stage)
    if route.is_derived and not route.is_determinant:
        desk.scope.subject = route
    return route


def _branch(desk: Desk, origin: Route, stage: Stage, matrix: Matrix) -> Route:
    stage.matrix, stage.labels = matrix, ()
    return desk.start(replace(origin, stages=[stage], origin=origin, claims=set(), is_loose=False))


def _follows(desk: Desk, route: Route, fitted: Matrix, new: Arrival) -> bool:
    """Whether the numbers show that a matrix is a step, although nothing joins it."""
    matrix, last, has_words = new.stage.matrix, route.last, new.chain.follows_words
    if _is_asked_anew(desk, route):
        return False
    are_barred = bool(matrix.bar and route.start.bar)
    if are_barred and fitted.width == matrix.width and matrix.bar != route.start.bar:
        return False
    found, is_bare = kinship(last, fitted, desk.field), new.is_bare and route is desk.route
    if route.is_determinant and not is_bare and new.name not in route.names and not found.is_strong:
        return False
    if has_words and not found.has_more_zeros and _is_variant(route, fitted):
        return False
    if route is not desk.route or not desk.is_own(route.stages[-1].exercise):
        return found.is_strong
    is_copy = new.stage.is_equations != route.stages[-1].is_equations and fitted.height == last.height
    is_alike = 2 * len(differences(last, fitted)) <= fitted.height * fitted.width
    if is_copy and (is_alike or found.is_equivalent or not has_words):
        return True
    if new.is_new_to(route):
        return found.is_strong or (are_barred and found.is_enough)
    is_second_chain = is_echelon(last.rows) and route.has_steps and not is_echelon(fitted.rows) and not found.kept
    return found.is_enough or (is_bare and not has_words and not is_second_chain)


def _is_asked_anew(desk: Desk, route: Route) -> bool:
    """Whether a numbered exercise has put a question of its own since the last matrix of the route."""
    last = route.stages[-1].exercise
    since = (exercise for exercise in desk.exercise.lineage if not last.lies_in(exercise))
    return any("ASKING" in exercise.meanings and exercise.number[:1].isdigit() for exercise in since)


def _is_borne_out(desk: Desk, route: Route, fitted: Matrix, new: Arrival) -> bool:
    """After words or a name it may be another matrix, so a step that is not legal counts only with a plain slip."""
    last, wording = route.stages[-1], new.chain.wording
    is_listed = last.sentence == wording.sentence and wording.words > 0 and not route.has_steps
    if not (new.chain.follows_words or new.is_new_to(route) or is_listed or last.exercise is not desk.exercise):
        return True
    found = kinship(route.last, fitted, desk.field)
    if found.is_equivalent or fitted.width < route.last.width:
        return True
    if new.is_new_to(route) and fitted == desk.field.identity(fitted.height):
        return False  # as the P of a factorisation without swaps
    is_copy = new.stage.is_equations != last.is_equations
    is_other = new.is_new_to(route) and not (route.has_steps or fitted.bar)
    starts_own = desk.is_continued and new.chain.follows_words and not found.has_more_zeros
    is_listed &= not (found.has_more_zeros and new.chain.follows_words)
    if not is_copy and (is_listed or is_other or starts_own or not desk.is_fresh(wording)):
        return False
    step = judge(route.last, Written(fitted, is_copy=is_copy), Rules(desk.task_for("echelon form"), desk.field))
    most = max(int(new.is_bare or found.has_more_zeros), min(3, fitted.height * fitted.width // 5))
    return 0 < len(step.cells) <= most and (is_copy or step.is_jump or bool(step.operations))


def _is_variant(route: Route, matrix: Matrix) -> bool:
    """The problem again, with a few other numbers."""
    changes = len(differences(route.start, matrix))
    is_near = matrix.height == route.start.height and changes <= matrix.height
    return route.has_steps and is_near and changes < len(differences(route.last, matrix))


def _start(desk: Desk, new: Arrival, is_joined: bool) -> Route:
    before, stage = desk.route, new.stage
    route = Route(
        desk.field,
        [stage],
        meanings=new.chain.wording.meanings,
        starts_midway=bool(stage.labels) and not desk.is_continued,
    )
    if not before and desk.is_continued:
        desk.labels = list(stage.labels)
    elif before and desk.is_own(before.exercise) and not take_copy(desk, route):
        _report_break(desk, before, new, is_joined)
    stage.labels = ()
    _recognise(desk, route)
    return desk.start(route)


def _recognise(desk: Desk, route: Route) -> None:
    given = [other.problem for other in desk.own_routes]
    meanings = route.meanings | desk.exercise.meanings
    for task in desk.brief.tasks.values():
        is_asked = task in desk.brief.given_in(desk.exercise) or all(WORD_FOR.get(x) in meanings for x in task.answers)
        if task.recognise and (start := task.recognise(route.start, desk.field, given, is_asked)):
            route.tableau, route.stages[0].matrix = task, start
            return


def _report_break(desk: Desk, before: Route, new: Arrival, is_joined: bool) -> None:
    """A new matrix in the middle of a route may have been meant as its next step."""
    stage, matrix, last = new.stage, new.stage.matrix, before.last
    is_midway = not new.name and not is_echelon(last.rows)
    grids = new.chain.terms[0].grids
    is_loose = bool(grids) and not any(grid.is_enclosed for grid in grids) and not new.chain.follows_words
    if is_joined or (is_midway and is_loose and not before.fitted(matrix)):
        desk.leave(
            "step", stage.span, stage.span.refusal("size-changed", size=matrix.dimensions, expected=last.dimensions)
        )
    elif is_midway and matrix.width == last.width and not (before.is_derived or before.is_determinant):
        is_listed = bool(before.names) or (
            before.stages[-1].sentence == new.chain.wording.sentence and new.chain.wording.words
        )
        if not desk.is_continued and (before.has_steps or not is_listed) and desk.is_fresh(new.chain.wording):
            desk.leave("step", stage.span, "not-linked")
