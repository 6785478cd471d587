"""What each strategy costs someone who follows it by hand."""

from inputs import Rows, dense, route, with_whole_inverse, with_whole_solution
from tables import table

from gauss_tutor.engine.effort import effort
from gauss_tutor.engine.trace import Trace
from gauss_tutor.fields import RATIONALS
from gauss_tutor.matrix import Matrix
from gauss_tutor.options import STRATEGIES

SEEDS = range(50)


def _problems() -> list[tuple[str, Rows]]:
    """Half are made to come out whole, as exercises are. Systems go to `rref`, so that every route ends alike."""
    return [
        problem
        for size in (3, 4)
        for seed in SEEDS
        for problem in (
            ("inverse", with_whole_inverse(size, seed)),
            ("rref", with_whole_solution(size, seed)),
            ("inverse", dense(size, size, seed)),
            ("rref", dense(size, size + 1, seed)),
        )
    ]


def _is_whole(matrix: Matrix) -> bool:
    return all(x.denominator == 1 for row in matrix.rows for x in row)


def _effort(traces: list[Trace]) -> int:
    return sum(effort(trace.steps, RATIONALS) for trace in traces)


def _row(strategy: str, traces: list[Trace], textbook: int) -> list[str]:
    steps = [step for trace in traces for step in trace.steps]
    whole = [trace for trace in traces if _is_whole(trace.end)]
    needless = sum(not all(_is_whole(step.matrix) for step in trace.steps) for trace in whole)
    return [
        f"`{strategy}`",
        f"{len(steps) / len(traces):.1f}",
        f"{_effort(traces) / len(traces):.0f}",
        f"{_effort(traces) / textbook:.2f}",
        f"{sum(not _is_whole(step.matrix) for step in steps) / len(steps):.0%}",
        f"{needless} of {len(whole)}",
    ]


def hand_effort() -> str:
    problems = _problems()
    traces = {strategy: [route(task, rows, strategy) for task, rows in problems] for strategy in STRATEGIES}
    header = [
        "Strategy",
        f"Steps, mean of {len(problems)} problems",
        "Effort",
        "Effort ÷ textbook's",
        "Matrices with a fraction",
        "Whole answers reached through fractions",
    ]
    return table(header, (_row(name, found, _effort(traces["textbook"])) for name, found in traces.items()))
