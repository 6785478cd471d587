"""The time and memory that each kind of work is allowed."""

import re
import shlex
import sys
import timeit
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from comparisons import checking
from inputs import FOUR_BY_FOUR, as_equations, as_text, dense, route, saved, unlabelled_chain
from processes import HERE, Command, Cost, in_colour, in_turns, printed, tutor, typical
from tables import duration, memory, table, verdict

from gauss_tutor import limits

SAMPLES = HERE.parent / "sample_problems"
TWO_PARAMETERS = "a 1 1 1 | 1; 1 a 1 1 | b; 1 1 b 1 | 1; 1 1 1 b | a"
DIALOGUE = ["hint", "hint", "hint", "swap I,II", "II - 6*I", "hint", "0*I", "undo", "III - I", "hint", "hint"]


class Budget(NamedTuple):
    work: str
    cost: Cost
    seconds: float | None = None
    megabytes: float | None = None

    def cells(self) -> list[str]:
        limited = zip(self.cost, (self.seconds, self.megabytes))
        return [
            self.work,
            duration(self.cost.seconds),
            duration(self.seconds) if self.seconds else "",
            memory(self.cost.megabytes) if self.cost.megabytes else "",
            memory(self.megabytes) if self.megabytes else "",
            verdict(all(used <= most for used, most in limited if most)),
        ]


def _worst(commands: Iterable[Command], rounds: int = 5, statuses: Sequence[int] = (0,)) -> Cost:
    """The time of the slowest command, and the memory of the largest."""
    return Cost(*map(max, zip(*map(typical, in_turns(list(commands), rounds, statuses)))))


def _cost(*arguments: str, rounds: int = 5, statuses: Sequence[int] = (0,)) -> Cost:
    return _worst([tutor(*arguments)], rounds, statuses)


def _sheet(copies: int) -> str:
    """The sample sheet, whose four worked exercises stand so many times."""
    preamble, body = (SAMPLES / "work" / "sheet.tex").read_text(encoding="utf-8").split(r"\maketitle")
    return preamble + body.replace(r"\end{document}", "") * copies


def _planning() -> Cost:
    """The slowest of many problems, each at the best of three tries, without start-up and drawing."""
    problems = [("rref", dense(6, 12, seed)) for seed in range(25)] + [
        ("inverse", dense(6, 6, seed)) for seed in range(25)
    ]
    return Cost(max(min(timeit.repeat(partial(route, *problem), number=1, repeat=3)) for problem in problems), 0)


def _sample_commands() -> Iterator[list[str]]:
    for path in sorted(SAMPLES.rglob("*.txt")):
        for line in re.findall(r"(?m)^# gauss-tutor (.*)$", path.read_text(encoding="utf-8")):
            yield shlex.split(line)


def _has_parameters(words: list[str]) -> bool:
    """Only these load SymPy."""
    return any("parameter" in word for word in words)


def _samples(with_parameters: bool) -> Cost:
    with suppress(FileExistsError):
        Path(SAMPLES.name).symlink_to(SAMPLES)
    chosen = (tutor(*words) for words in _sample_commands() if _has_parameters(words) == with_parameters)
    return _worst(chosen, 3, statuses=(0, 1))


def _practice(path: str) -> Cost:
    """The slowest reply of a dialogue, each at its median over fresh processes."""
    command = [sys.executable, str(HERE / "replies.py"), path, *DIALOGUE]
    return Cost(max(map(median, zip(*(map(float, printed(command).split()) for _ in range(5))))), 0)


def _refusals() -> Cost:
    texts = [
        "1 " * (5 * limits.INPUT_BYTES),
        as_text(dense(limits.ROWS + 1, limits.COLUMNS)),
        as_text(dense(limits.ROWS, limits.COLUMNS + 1)),
        as_equations(dense(limits.ROWS + 1, limits.COLUMNS)),
        as_equations(dense(limits.ROWS, limits.COLUMNS + 1)),
        "1" * (limits.ENTRY_CHARACTERS + 1),
        "9^9^9^9",
        "1e999999999",
        "(" * 200_000,
        " ".join(f"a{k}" for k in range(limits.PARAMETERS + 1)),
        f"t^{limits.DEGREE + 1} 1",
    ]
    commands = [tutor("rref", saved(f"refused-{k}.txt", text)) for k, text in enumerate(texts)]
    square = as_text(dense(limits.COFACTOR_SIZE + 1, limits.COFACTOR_SIZE + 1), "; ")
    return _worst([*commands, tutor("det", square, "--method", "cofactor")], 3, statuses=[2])


def _problems(small: str) -> Iterator[Budget]:
    large = saved("20x20.txt", as_text(dense(20, 20)))
    largest = dense(limits.ROWS, limits.COLUMNS)
    size = f"{limits.ROWS}×{limits.COLUMNS}"
    yield Budget("4×4 inverse", _cost("inverse", small), megabytes=40)
    exports = [tutor("inverse", small, "--steps", "-o", f"lesson.{suffix}") for suffix in ("tex", "md", "html", "json")]
    yield Budget("4×4 inverse, `--steps`, slowest export", _worst(exports), 0.3)
    yield Budget("4×4 inverse, `--steps`, as PDF", _cost("inverse", small, "--steps", "-o", "lesson.pdf"), 1)
    yield Budget("Planning a 6×12 route, slowest", _planning(), 0.02)
    yield Budget("Dense 20×20 inverse", _cost("inverse", large, rounds=3), 3)
    yield Budget("Dense 20×20 inverse, `--steps`", _cost("inverse", large, "--steps", rounds=3), 3)
    coloured = in_colour(tutor("inverse", large, "--steps"))
    yield Budget("Dense 20×20 inverse, `--steps`, in colour", _worst([coloured], 3), 3)
    yield Budget(f"{size} `rref`", _cost("rref", saved("largest.txt", as_text(largest)), rounds=1), megabytes=300)
    yield Budget("Slowest sample without parameters", _samples(with_parameters=False), 0.3)
    yield Budget("Slowest sample with parameters", _samples(with_parameters=True), 0.3)
    yield Budget("4×4 system with two parameters", _cost("solve", TWO_PARAMETERS, rounds=3), 2, 150)
    yield Budget("Refusal past a limit, worst", _refusals(), 1, 200)


def _tutoring(small: str) -> Iterator[Budget]:
    chain = saved("chain.txt", unlabelled_chain(20))
    yield Budget("`check`, 20 unlabelled steps on 4×8", _cost("check", chain), 0.5)
    sheet = _cost("check", saved("20.tex", _sheet(5)), statuses=[1])
    yield Budget("`check`, a LaTeX file with 20 exercises", sheet, 0.5, 60)
    longer = _cost("check", saved("200.tex", _sheet(50)), statuses=[1])
    yield Budget("`check`, the same with 200", longer, 10 * sheet.seconds)
    macros = saved("macros.tex", r"\def\a{1\a\a} $\a$")
    yield Budget("`check`, refusal of a macro without an end", _cost("check", macros, statuses=[2]), 1)
    yield Budget("`check`, 300 files", checking()[300], 10, 100)
    yield Budget("`practice` on 4×8, slowest reply", _practice(small), 0.05)
    batch = ("--size", "4", "--count", "100", "--seed", "1", "--key")
    batches = [tutor("generate", task, *batch) for task in ("solve", "inverse", "rref", "det")]
    yield Budget("`generate`, 100 of size 4, slowest task", _worst(batches, 3), 5)


def all_budgets() -> str:
    small = saved("4x4.txt", as_text(FOUR_BY_FOUR))
    rows = (budget.cells() for budget in (*_problems(small), *_tutoring(small)))
    return table(["Work", "Time", "Allowed", "Memory", "Allowed", "Verdict"], rows)
