"""A command and its task, as values. Each file of `commands/` makes one, and the layers below are handed it."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from gauss_tutor.engine.elimination import Goal
from gauss_tutor.engine.operations import Operation
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import Field
from gauss_tutor.matrix import Matrix, Vector
from gauss_tutor.options import Axis, Options
from gauss_tutor.problem import Need, Problem

if TYPE_CHECKING:
    from random import Random

# The options that commands share, by the names that the command line gives them.
ROUTE = "strategy pivots elementary"
EXACT = "mod params unknowns set"
NUMBERS = f"{EXACT} digits float"

Bases = Mapping[str, Sequence[Vector]]  # by the kind of answer, such as "kernel"


class Outcome(Protocol):
    """What a method returns."""

    @property
    def traces(self) -> tuple[Trace, ...]: ...

    def summary(self) -> Mapping[str, object]:
        """The `result` of the JSON document, with numbers, vectors and matrices left as they are."""


def as_given(problems: Sequence[Problem]) -> Matrix:
    """Work starts at the matrix of the first problem."""
    return problems[0].matrix


def to_echelon(matrix: Matrix) -> Goal:
    return Goal(tuple(range(matrix.width)), reduced=False)


def to_reduced(matrix: Matrix) -> Goal:
    return Goal(tuple(range(matrix.width)))


def not_early(matrix: Matrix, field: Field) -> bool:
    """The default of `Task.shows_answer`: the answer shows only at the goal."""
    return False


class Wish(NamedTuple):
    """What is asked of a made-up exercise, and the source of its random choices."""

    height: int
    width: int
    largest: int  # the bound on the entries
    chance: "Random"


Maker = Callable[[Wish], Sequence[str]]


class Restriction(NamedTuple):
    """The only operations from which the answer can be read off, and the sentence that says so."""

    allows: Callable[[Sequence[Operation], int, Field], object]  # given all operations so far, and the height
    reason: str


class Task(NamedTuple):
    """What `check`, `practice` and `generate` know of a command. Its sentences are translated where they are shown."""

    name: str
    title: str
    request: str
    answers: tuple[str, ...]  # the kinds of answer that it asks for; they tell which task written work is
    word: str | None = None  # the meaning, in `reading/words/`, that asks for it
    need: Need = "matrix"
    inputs: int = 1
    takes_any_modulus: bool = False  # whether a composite modulus is allowed too

    # Where work starts
    start: Callable[[Sequence[Problem]], Matrix] = as_given
    start_told: str = ""  # a sentence on how that matrix is put together
    beside: Literal["right side", "identity"] | None = None  # what stands after the bar, if it is drawn or not
    # Returns the matrix with its bar if it is this task's own kind of start. Its arguments are the matrix, the field,
    # the matrices that were given before it, and whether this task was asked for.
    recognise: Callable[[Matrix, Field, Sequence[Matrix], bool], Matrix | None] | None = None

    # Which operations are legal
    axes: tuple[Axis, ...] = ("row",)
    column_fault: str = ""  # the sentence that says why a column operation is not legal
    restriction: Restriction | None = None
    keeps_rows: bool = False  # whether every row has to stay, even a row of zeros
    tracks_determinant: bool = False

    # When it is finished, and the way there
    goal: Callable[[Matrix], Goal] = to_echelon
    shows_answer: Callable[[Matrix, Field], bool] = not_early  # whether the work may stop before the goal
    ends_in_matrix: bool = False  # the last matrix is itself the answer
    plan: Callable[[Problem, Options], Sequence[Trace]] | None = None  # if it is not plain elimination to the goal
    bases: Callable[[Matrix, Matrix, Field], Bases] | None = None  # read off the first matrix and the last

    # How an exercise is made
    becomes: str = ""  # for a question that is no plain elimination: the task that `start` turns it into, if any
    adapted: "Callable[[Sequence[Problem]], Task] | None" = None  # if the task depends on the form of the problem
    make: "Maker | None" = None  # makes up the inputs of such a question
    usual_size: tuple[int, int] = (3, 3)
    usual_rank: Literal["full", "free column", "short", "either"] = "full"

    @property
    def is_system(self) -> bool:
        return self.beside == "right side"

    @property
    def inverts(self) -> bool:
        return self.beside == "identity"

    @property
    def factorises(self) -> bool:
        return "factors" in self.answers


class Command(NamedTuple):
    """What the command line and the API know of a command: its help, its inputs and its method."""

    name: str
    place: tuple[str, int]  # its heading in the help, and its order under it
    help: str
    example: str
    title: str  # of its lesson
    method: Callable[..., Outcome]  # called with its problems, and last the options
    options: str
    need: Need = "matrix"
    inputs: tuple[str, ...] = ("input",)
    sizes: tuple[str, ...] = ()  # whole numbers that it takes, where it has no inputs
    takes_more: bool = False  # whether any number of further inputs may follow
    extras: tuple[str, ...] = ()  # options that each give a further input
    other_methods: Mapping[str, Callable[..., Outcome]] = {}  # what --method offers besides elimination
    by_determinant: Callable[..., Outcome] | None = None  # for a square problem with parameters, where that splits less
    depends_on_route: bool = False  # whether another route gives another answer, as for an echelon form
    task: Task | None = None

    @property
    def takes_any_modulus(self) -> bool:
        return bool(self.task and self.task.takes_any_modulus)
