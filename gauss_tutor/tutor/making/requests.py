"""What exercises are wanted, and whether there can be such."""

import random
import re
from typing import NamedTuple

from gauss_tutor import limits
from gauss_tutor.command import Command, Task
from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.questions import check_numbers

SOLUTIONS = ("none", "one", "many", "mixed")


class Request(NamedTuple):
    command: Command
    size: tuple[int, int] = (3, 3)  # for a system, its equations and its unknowns. For two subspaces, that of each
    rank: int | None = None  # of both together
    solutions: str | None = None
    level: str = "medium"
    number: int = 1
    seed: int = 0
    modulus: int | None = None
    parameters: tuple[str, ...] = ()

    @property
    def task(self) -> Task:
        assert self.command.task
        return self.command.task


def new_seed() -> int:
    return random.randrange(100_000, 1_000_000)


def read_size(text: str | None, task: Task) -> tuple[int, int]:
    """For two subspaces, one number is that of the coordinates."""
    if text is None:
        return task.usual_size
    found = re.fullmatch(r"\s*([0-9]{1,3})(?:\s*[xXх×*]\s*([0-9]{1,3}))?\s*", text)
    if not found or max(int(found[1]), int(found[2] or 0)) > limits.EXERCISE_SIZE:
        raise Refusal("bad-size", most=limits.EXERCISE_SIZE)
    height, width = int(found[1]), int(found[2] or found[1])
    return (max(2, width // 2) if task.inputs > 1 and not task.make and not found[2] else height), width


def refuse_impossible(request: Request) -> None:
    task, (height, width), rank = request.task, request.size, request.rank
    check_numbers(Options(modulus=request.modulus), task.takes_any_modulus)
    if min(height, width) < 2:
        raise Refusal("size-too-small")
    if task.need == "square" and height != width:
        raise Refusal("exercise-not-square")
    if task.make:
        _refuse_options(request)
        return
    if task.inputs > 1 and height >= width:
        raise Refusal("subspaces-too-large")
    least, full = (height + 1 if task.inputs > 1 else 1), min(task.inputs * height, width)
    if rank is not None and not least <= rank <= full:
        raise Refusal("rank-impossible", size=f"{height}x{width}", least=least, most=full, rank=rank)
    if request.parameters:
        _refuse_parameters(request)
    if request.solutions:
        _refuse_solutions(request)


def _refuse_options(request: Request) -> None:
    given = {"rank": request.rank, "solutions": request.solutions, "params": request.parameters}
    given["mod"] = None if "mod" in request.command.options.split() else request.modulus
    if name := next((name for name, value in given.items() if value), None):
        raise Refusal("option-not-here", option=name, task=request.task.name)


def _refuse_parameters(request: Request) -> None:
    height, width = request.size
    is_plain = not (request.rank or request.solutions or request.modulus)
    if not (request.task.is_system and is_plain and height == width and len(request.parameters) == 1):
        raise Refusal("parameter-not-here")
    if not re.fullmatch("[a-df-hj-wα-ορ-ω]", request.parameters[0]):  # x, y, z, e, i and π mean something else
        raise Refusal("parameter-letter", name=request.parameters[0])


def _refuse_solutions(request: Request) -> None:
    (height, width), rank = request.size, request.rank
    if not request.task.is_system:
        raise Refusal("solutions-not-here")
    if request.solutions == "one" and (rank or min(height, width)) < width:
        raise Refusal("one-solution-impossible", count=width)
    if request.solutions == "many" and rank == width:
        raise Refusal("many-solutions-impossible", count=width)
    if request.solutions == "none" and rank == height:
        raise Refusal("no-solution-impossible", count=height)
    if request.solutions == "mixed" and len(possible_solutions(request)) < 2:
        raise Refusal("mixed-impossible")


def possible_solutions(request: Request) -> list[str]:
    (height, width), rank = request.size, request.rank
    can_be = {"one": (rank or min(height, width)) == width, "many": rank != width, "none": rank != height}
    return [kind for kind, is_possible in can_be.items() if is_possible]


def ranks_for(request: Request) -> list[int]:
    (height, width), usual = request.size, request.task.usual_rank
    full = min(height, width)
    if request.rank:
        return [request.rank]
    if request.task.inputs > 1:  # they meet, but neither lies in the other
        return [max(height + 1, min(2 * height, width) - 1)]
    if request.solutions == "none":
        return [min(height - 1, width)]
    if request.solutions == "many" or usual == "free column":
        return [min(height, width - 1)]
    return {"short": [full - 1], "either": [full - 1, full]}.get(usual, [full])
