"""From a command and its inputs to a report: read, choose the method, and run it in every case."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.command import Command, Outcome
from gauss_tutor.fields import RATIONALS, Field
from gauss_tutor.fields.rationals import whole_multiple
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem
from gauss_tutor.reading.problem import read_problems
from gauss_tutor.reading.source import Source

WITHOUT_OPERATIONS = ("adjugate", "cofactor", "cramer")


class Case(NamedTuple):
    """With parameters, `field` knows the conditions under which `outcome` holds."""

    field: Field
    problems: tuple[Problem, ...]
    outcome: Outcome


class Report(NamedTuple):
    command: Command
    problems: tuple[Problem, ...]  # as they were read
    cases: tuple[Case, ...]  # one, unless there are parameters
    options: Options
    notes: tuple[Note, ...] = ()
    exact: Case | None = None  # the same problem without rounding

    @property
    def field(self) -> Field:
        return self.problems[0].field if self.problems else RATIONALS


def read(command: Command, sources: Sequence[Source], options: Options) -> tuple[Sequence[Problem], list[Note]]:
    check_numbers(options, command.takes_any_modulus)
    need = command.need if options.fit is None else "factor"
    return read_problems(sources, need, options._replace(command=command.name))


def ask(command: Command, sources: Sequence[Source], options: Options) -> Report:
    problems, notes = read(command, sources, options)
    report = answer(command, problems, options)
    return report._replace(notes=(*notes, *report.notes))


def ask_sizes(command: Command, sizes: Sequence[int], options: Options) -> Report:
    check_numbers(options)
    return Report(command, (), (Case(RATIONALS, (), command.method(*sizes, options.modulus)),), options)


def check_numbers(options: Options, takes_any_modulus: bool = False) -> None:
    if options.rounds and (options.modulus or (options.double and options.digits)):
        raise Refusal("number-systems-clash")
    if options.modulus:
        from gauss_tutor.fields.residues import is_prime

        if not takes_any_modulus and not is_prime(options.modulus):
            raise Refusal("composite-modulus", modulus=options.modulus)


def answer(command: Command, problems: Sequence[Problem], options: Options) -> Report:
    options, notes = _within_limits(problems, options)
    for problem in problems:
        _refuse_if_too_heavy(problem)
    method = command.other_methods.get(options.method or "", command.method)
    if options.rounds:
        rounded, exact = _rounded_and_exact(command, method, problems, options)
        return Report(command, tuple(problems), (rounded,), options, tuple(notes), exact)
    methods = [method]
    if command.by_determinant and _may_take_determinant(problems[0], options):
        methods.append(command.by_determinant)
    return Report(command, tuple(problems), _fewest_cases(methods, problems, options), options, tuple(notes))


def _within_limits(problems: Sequence[Problem], options: Options) -> tuple[Options, list[Note]]:
    """The options, without the working if that would be too large, and a note on each wish that is not met."""
    notes: list[Note] = []
    if not all(limits.is_shown(problem.matrix.height, problem.matrix.width) for problem in problems):
        options = options._replace(record=False)
        notes.append(note("too-large-to-show", rows=limits.SHOWN_ROWS, columns=limits.SHOWN_COLUMNS))
    elif options.record and any(_working_digits(problem) > limits.RECORDED_DIGITS for problem in problems):
        options = options._replace(record=False)
        notes.append(note("too-long-to-show"))
    if options.method in WITHOUT_OPERATIONS and (
        options.pivots or options.axis != "row" or options.strategy != "friendly"
    ):
        notes.append(note("route-ignored", method=options.method))
    return options, notes


def _rounded_and_exact(
    command: Command, method: Callable[..., Outcome], problems: Sequence[Problem], options: Options
) -> tuple[Case, Case]:
    from gauss_tutor.fields.rounded import Rounded

    field = problems[0].field
    # An echelon form, and L and U, depend on the route, so the exact ones follow the rounded route.
    route = "partial-pivot" if options.strategy == "friendly" else options.strategy
    shown = options.record and command.depends_on_route
    exact = _run(method, problems, options._replace(record=shown, pivots=(), strategy=route), field)
    return _run(method, problems, options, Rounded(field, options.digits)), exact


def _run(method: Callable[..., Outcome], problems: Sequence[Problem], options: Options, field: Field) -> Case:
    """Run a method on the problems, carried into `field`."""
    carried = tuple(problem if field is problem.field else problem.over(field) for problem in problems)
    outcome = method(*carried, options)
    # Eigenvalues and lengths may bring in roots that the problem has not.
    wider = getattr(outcome, "field", field)
    return Case(wider, carried if wider is field else tuple(problem.over(wider) for problem in carried), outcome)


def _may_take_determinant(problem: Problem, options: Options) -> bool:
    """Whether the problem is square and has parameters, and the user has left the route to us."""
    if not problem.field.parameters or problem.sides or options.method or options.pivots or not options.record:
        return False
    width = len(problem.unknowns) if problem.matrix.bar and problem.unknowns else problem.matrix.width
    is_square = problem.matrix.height == width <= limits.DETERMINANT_FIRST
    return is_square and options.strategy == "friendly" and options.axis == "row"


def _fewest_cases(
    methods: Sequence[Callable[..., Outcome]], problems: Sequence[Problem], options: Options
) -> tuple[Case, ...]:
    """Run the methods in every case, and keep the outcome with the fewest cases. The first method wins a tie.

    A later method is tried only if the first is refused or splits much. If all are refused, the first refusal stands.
    """
    found: list[list[Case]] = []
    refusals = []
    for method in methods:
        if not found or len(found[0]) > (1 if problems[0].field.has_relations else 2):
            try:
                found.append(problems[0].field.in_each_case(partial(_run, method, problems, options)))
            except Refusal as refusal:
                refusals.append(refusal)
    if not found:
        raise refusals[0]
    fewest = min(found, key=len)
    return tuple(fewest)


def _digits_of_minor(matrix: Matrix) -> int:
    """The digits of a largest minor, by Hadamard's bound. The entries get about that long on the way."""
    bits = sorted(max(map(abs, whole_multiple(row)[0])).bit_length() + 2 for row in matrix.rows)
    return sum(bits[-min(matrix.height, matrix.width) :]) * 3 // 10


def _working_digits(problem: Problem) -> int:
    """An estimate of the digits in all the working: a matrix with E beside it, for each pivot and each row."""
    matrix = problem.matrix
    steps, entries = min(matrix.height, matrix.width) * matrix.height, matrix.height * (matrix.height + matrix.width)
    return steps * entries * _digits_of_minor(matrix) if problem.field.is_rational else 0


def _refuse_if_too_heavy(problem: Problem) -> None:
    """Refuse a problem whose size and digits are each within their limit, but together could take days."""
    matrix, field = problem.matrix, problem.field
    rank = min(matrix.height, matrix.width)
    if field.degree > 1 and matrix.height * matrix.width * rank * field.degree**2 > limits.HEAVIEST_WITH_ROOTS:
        raise Refusal("too-large-with-roots", most=int((limits.HEAVIEST_WITH_ROOTS / field.degree**2) ** (1 / 3)))
    if not field.is_rational:
        return
    digits = _digits_of_minor(matrix)
    if matrix.height * matrix.width * rank * digits**2 > limits.HEAVIEST:
        raise Refusal("too-heavy", digits=digits)
