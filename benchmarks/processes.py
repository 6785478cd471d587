"""The time and memory of whole processes."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
Command = Sequence[str]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Failure(Exception):
    """A command did not do what it is timed for."""


def program(name: str, *arguments: str) -> Command:
    return [str(Path(sys.executable).with_name(name)), *arguments]


def tutor(*arguments: str) -> Command:
    return program("gauss-tutor", *arguments)


def in_colour(command: Command) -> Command:
    return ["/usr/bin/env", "FORCE_COLOR=1", *command]


def python(code: str, *arguments: str) -> Command:
    return [sys.executable, "-c", code, *arguments]


def printed(command: Command) -> str:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True).stdout


def cost(command: Command, statuses: Sequence[int] = (0,)) -> Cost:
    output = Path("output.txt")
    status, seconds, peak = printed([sys.executable, "-IS", str(HERE / "stopwatch.py"), str(output), *command]).split()
    if int(status) not in statuses:
        raise Failure(f"{command[:4]} ended with status {status}:\n{output.read_text(encoding='utf-8')[-1000:]}")
    return Cost(float(seconds), int(peak) / 1e6)


def in_turns(commands: Sequence[Command], rounds: int, statuses: Sequence[int] = (0,)) -> list[Sequence[Cost]]:
    """The costs of each command. They take turns, so that a busy spell slows all alike."""
    return list(zip(*([cost(command, statuses) for command in commands] for _ in range(rounds))))


def typical(costs: Sequence[Cost]) -> Cost:
    return Cost(median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def time_ratio(ours: Sequence[Cost], theirs: Sequence[Cost]) -> float:
    return median(a.seconds / b.seconds for a, b in zip(ours, theirs))
