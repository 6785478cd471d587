"""Go through the exercises in order, and hand each statement to its judge."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from itertools import groupby

from gauss_tutor.fields.base import Field
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.syntax.trees import Call, Name, Power, Tree, walk
from gauss_tutor.reading.work.arithmetic import evaluator_for, is_general
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.reading.work.statements import Chain, Said, Statement, System, Unread, Wording, chains_in
from gauss_tutor.tutor.customs import DETERMINANTS
from gauss_tutor.tutor.desk import Brief, Desk
from gauss_tutor.tutor.findings import Finding
from gauss_tutor.tutor.judges.cases import in_each_case, is_condition, leave_case, with_conditions_apart
from gauss_tutor.tutor.judges.chains import judge_chain
from gauss_tutor.tutor.judges.coverage import judge_coverage
from gauss_tutor.tutor.judges.factors import excuse_factors, judge_factors
from gauss_tutor.tutor.judges.solutions import conclude_solving
from gauss_tutor.tutor.judges.span_equations import judge_sufficiency
from gauss_tutor.tutor.judges.subspaces import judge_list
from gauss_tutor.tutor.judges.systems import take_system
from gauss_tutor.tutor.judges.words import judge_said
from gauss_tutor.tutor.questions.eigen import excuse_cases
from gauss_tutor.tutor.questions.judge import answers_question
from gauss_tutor.tutor.questions.posed import questions_in
from gauss_tutor.tutor.reviews import Review, review
from gauss_tutor.tutor.scope import Scope
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import letters_of

LOOK_AHEAD = 30  # statements


def judge_exercises(
    exercises: Sequence[Exercise], name: str, brief: Brief, options: Options, notes: list[Note]
) -> tuple[list[Finding], list[Review]]:
    findings: list[Finding] = []
    reviews: list[Review] = []
    for desk in _desks(exercises, brief, options, notes):
        reviews += _close(desk, name)
        findings += desk.findings
    return findings, reviews


def _desks(exercises: Sequence[Exercise], brief: Brief, options: Options, notes: list[Note]) -> Iterator[Desk]:
    desk, questions = None, questions_in(exercises, brief.asked.name if brief.asked else None)
    for exercise in (exercise for exercise in exercises if exercise.statements):
        evaluator, chains = evaluator_for(exercise, options), list(chains_in(exercise.statements))
        if desk and _goes_on(desk, exercise, evaluator.field):
            leave_case(desk)
        else:
            yield from [desk] if desk else []
            earlier, desk = desk, Desk(_scope(evaluator), options, brief, exercise, notes)
            if earlier and (exercise.is_section or questions.get(exercise) is earlier.question is not None):
                _carry_names(earlier, desk)
            notes += evaluator.notes if any(chain.has_grids or chain.links for chain in chains) else []
            if exercise.modulus and not options.modulus:
                notes.append(note("modulus-from-heading", modulus=exercise.modulus))
        desk.mention = desk.general = desk.announced = desk.demand = None
        desk.exercise, desk.scope.subject_name = exercise, _subject_name(chains)
        desk.question = questions.get(exercise)
        desk.scope.seeks_roots = bool(desk.question and desk.question.name == "eigen")
        desk.has_conditions = any(is_condition(desk, chain) for chain in chains)
        _judge_statements(desk, [part for found in exercise.statements for part in with_conditions_apart(desk, found)])
    yield from [desk] if desk else []


def _scope(evaluator: Evaluator) -> Scope:
    """A student divides by t + 1 before asking whether it is zero, and is judged so, with a warning."""
    if evaluator.field.parameters:
        from gauss_tutor.fields.generic import Generic
        from gauss_tutor.fields.parametric import Parametric

        assert isinstance(evaluator.field, Parametric)
        generic, evaluator = Generic(evaluator.field.region), copy(evaluator)
        evaluator.field = generic
    return Scope(evaluator, evaluator.field)


def _carry_names(earlier: Desk, desk: Desk) -> None:
    """A is still A under a heading that brings in a root or a parameter, as its characteristic polynomial does."""
    for name, binding in earlier.scope.names.items():
        if binding.table and earlier.field.modulus == desk.field.modulus:
            with suppress(Refusal, ZeroDivisionError):
                value = Reading(desk.scope).value(binding.table)
                desk.scope.names |= {} if letters_of(value) else {name: binding._replace(value=value, believed=value)}


def _goes_on(desk: Desk, exercise: Exercise, new: Field) -> bool:
    """Whether the names and the matrices so far still hold, as they do in a further part or under a further heading."""
    old = desk.scope.evaluator.field
    is_plain = not new.parameters and new.degree == 1 and new.modulus in (None, old.modulus)
    has_matrix = any(chain.has_grids for chain in chains_in(exercise.statements))
    is_part = any(exercise.lies_in(route.exercise) and route.exercise.span for route in desk.recent)
    return not exercise.is_named and (old.name == new.name or (is_plain and (is_part or not has_matrix)))


def _subject_name(chains: Sequence[Chain]) -> str:
    """The matrix in hand is A, unless the work speaks of the determinant or the inverse of one other letter only."""
    arguments: list[Tree] = []
    for node in (node for chain in chains for entry in chain.entries for node in walk(entry.tree)):
        if isinstance(node, Power) and node.exponent == -1:
            arguments.append(node.base)
        elif isinstance(node, Call) and node.function in ("det", "bars", "rank", "inverse"):
            arguments += node.arguments
    names = {tree.name for tree in arguments if isinstance(tree, Name) and tree.name[0].isupper()}
    names -= set(DETERMINANTS)
    return names.pop() if len(names) == 1 else "A"


def _wording(statement: Statement) -> Wording:
    first = statement.equations[0] if isinstance(statement, System) else statement
    return first.wording if isinstance(first, Chain | Said) else Wording()


def _judge_statements(desk: Desk, statements: Sequence[Statement]) -> None:
    done = 0
    for number, group in groupby(statements, lambda statement: _wording(statement).sentence):
        sentence = list(group)
        cases = in_each_case(desk, sentence, _wording(sentence[0])) if desk.field.parameters and number else [None]
        first = len(desk.findings)
        for k, _ in enumerate(cases):
            if k and any(found.is_wrong for found in desk.findings[first:]):
                continue  # one slip is reported once
            for end, statement in enumerate(sentence, done + 1):
                desk.upcoming = statements[end : end + LOOK_AHEAD]
                _judge_and_advance(desk, statement)
        done += len(sentence)
    judge_list(desk)
    judge_sufficiency(desk)
    if {"L", "U"} <= desk.factors.keys():
        judge_factors(desk)


def _judge_and_advance(desk: Desk, statement: Statement) -> None:
    before, wording = len(desk.findings), _wording(statement)
    _judge_or_leave(desk, statement)
    if _is_work(statement, desk.findings[before:]):
        desk.position = wording.position + wording.words


def _is_work(statement: Statement, findings: Sequence[Finding]) -> bool:
    if isinstance(statement, Chain) and any(not is_general(table) for table in statement.matrices):
        return True
    is_right = any(found.status == "right" for found in findings) and not isinstance(statement, Said)
    return is_right or (isinstance(statement, System) and bool(statement.differences))


def _judge_or_leave(desk: Desk, statement: Statement) -> None:
    """Trouble with one statement costs no other."""
    try:
        _judge(desk, statement)
    except Refusal as refusal:
        if refusal.code == "too-many-steps":
            raise
        desk.leave("equality", statement.span, refusal)
    except ZeroDivisionError:
        desk.leave("equality", statement.span, "zero-denominator")


def _judge(desk: Desk, statement: Statement) -> None:
    if isinstance(statement, Label):
        _take_label(desk, statement)
    elif isinstance(statement, Unread):
        kind = "input" if statement.refusal.code == "unfollowed-input" else "step"
        desk.leave(kind, statement.span, statement.refusal)
    elif isinstance(statement, Said):
        judge_said(desk, statement)
    else:
        _judge_chains(desk, statement)


def _take_label(desk: Desk, label: Label) -> None:
    last = desk.route.stages[-1] if desk.route else None
    if label.is_beside and last and not desk.labels and last.span.last_line >= label.span.line - 2:
        last.margins = [*last.margins, label]
    else:
        desk.labels.append(label)


def _judge_chains(desk: Desk, statement: Chain | System) -> None:
    chains = [chain for chain in chains_in([statement]) if not answers_question(desk, chain)]
    chains = [chain for chain in chains if not is_condition(desk, chain)]
    if chains and all(chain.is_equation for chain in chains):
        chains = list(take_system(desk, System(chains, isinstance(statement, System) and statement.is_braced)))
        is_used = chains and desk.solvings  # by an equation, which is judged without it
        desk.labels = [] if is_used else [label._replace(is_certain=False) for label in desk.labels]
    ahead = desk.upcoming
    for k, chain in enumerate(chains):
        desk.upcoming = [*chains[k + 1 : k + LOOK_AHEAD], *ahead]
        judge_chain(desk, chain)
    if any(chain.links or chain.has_grids for chain in chains_in([statement])):
        desk.verdicts = []


def _close(desk: Desk, name: str) -> list[Review]:
    leave_case(desk)
    _report_last_labels(desk)
    for solving in desk.solvings:
        conclude_solving(desk, solving)
    reviews: list[Review] = []
    for route in desk.routes:
        try:
            reviews.append(review(desk, route, name))
        except Refusal as refusal:
            desk.exercise = route.exercise
            desk.leave("step", route.stages[0].span.with_(route.stages[-1].span), refusal)
    excuse_factors(desk)
    if desk.question and desk.question.name == "eigen":
        excuse_cases(desk, desk.question)
        return reviews  # λ is no parameter with cases to cover
    judge_coverage(desk)
    has_answer = any(found.answer and found.kind != "determinant" for found in desk.findings)
    if desk.field.parameters and has_answer and not any(route.is_case for route in desk.routes):
        desk.notes.append(note("general-case"))
    return reviews


def _report_last_labels(desk: Desk) -> None:
    """After steps that have none, they tell what was done."""
    stages = desk.route.stages if desk.route else []
    is_legend = any(not (stage.labels or stage.margins) for stage in stages[1:])
    if (
        desk.labels
        and stages
        and not is_legend
        and all(label.is_certain and label.instructions for label in desk.labels)
    ):
        desk.leave("step", desk.labels[0].span, "label-without-matrix")
