"""The program beside its peers, and beside itself on more work."""

import sys
from fractions import Fraction
from functools import cache

from inputs import as_text, dense, homework, saved
from peers import OURS, PEERS, PIPED, shortcoming
from processes import Cost, Failure, in_colour, in_turns, python, time_ratio, tutor, typical
from tables import duration, memory, table, verdict

MOST_OF_FLOOR = {OURS.name: 1.35, PIPED.name: 1.1}
TIMES_FASTER = 3
MOST_OF_SYMPY = {150: 0.5}
QUESTIONS = {
    "`eigen`, 3×3 with whole eigenvalues": (
        ("eigen", "4 -1 6; 2 1 6; 2 -1 8"),
        "Matrix([[4, -1, 6], [2, 1, 6], [2, -1, 8]]).eigenvects()",
    ),
    "A 3×3 system with a parameter": (
        ("solve", "a 1 1 | 1; 1 a 1 | a; 1 1 a | a^2"),
        "linsolve(Matrix([[a := Symbol('a'), 1, 1, 1], [1, a, 1, a], [1, 1, a, a**2]]))",
    ),
}
SYMPY_RREF = (
    "import sys, sympy; print(sympy.Matrix([list(map(int, r.split())) for r in open(sys.argv[1])]).rref()[0][:, -1])"
)


def _cells(cost: Cost) -> list[str]:
    return [duration(cost.seconds), memory(cost.megabytes)]


def inverse() -> str:
    if reason := shortcoming(OURS):
        raise Failure(f"{OURS.name}: {reason}")
    reasons = {peer.name: shortcoming(peer) for peer in PEERS}
    able = [peer for peer in PEERS if not reasons[peer.name]]
    # The short commands differ by milliseconds, so they get rounds of their own, and more of them.
    *both, floor = in_turns([OURS.command, PIPED.command, python("import click, rich.console")], 61)
    rows = [["`import click, rich.console`", "Nothing", *_cells(typical(floor)), "", ""]]
    for own, costs in zip((OURS, PIPED), both):
        ratio, most = time_ratio(costs, floor), MOST_OF_FLOOR[own.name]
        aim = f"at most {most}: {verdict(ratio <= most)}"
        rows.append([own.name, own.shows, *_cells(typical(costs)), f"{ratio:.2f} of the import", aim])
    ours, *others = in_turns([contender.command for contender in (OURS, *able)], 11)
    for peer, theirs in zip(able, others):
        ratio = time_ratio(ours, theirs)
        times = TIMES_FASTER if peer.command[0].startswith(sys.prefix) else 1  # Node starts sooner than Python
        aim = f"at most {Fraction(1, times)}: {verdict(ratio * times <= 1)}"
        rows.append([peer.name, peer.shows, *_cells(typical(theirs)), f"{ratio:.2f}", aim])
    rows += [[name, f"Not measured: {reason}", "", "", "", ""] for name, reason in reasons.items() if reason]
    return table(["Program", "Prints", "Time", "Memory", "Our time ÷ its time", "Aim"], rows)


def questions() -> str:
    """Beside SymPy's bare answer."""
    rows = []
    for name, (arguments, code) in QUESTIONS.items():
        ours, theirs = in_turns([in_colour(tutor(*arguments)), python(f"from sympy import *; print({code})")], 11)
        rows.append([name, *_cells(typical(ours)), *_cells(typical(theirs)), f"{time_ratio(ours, theirs):.2f}"])
    return table(["Question", "Time", "Memory", "SymPy's time", "SymPy's memory", "Time ÷ SymPy's"], rows)


def _system(unknowns: int) -> list[str]:
    path = saved("system.txt", as_text(dense(unknowns, unknowns + 1)))
    ours, theirs = in_turns([tutor("solve", "--answer", path), python(SYMPY_RREF, path)], 5)
    ratio, most = time_ratio(ours, theirs), MOST_OF_SYMPY.get(unknowns)
    a, b = typical(ours), typical(theirs)
    aim = f"time at most {most}: {verdict(ratio <= most)}" if most else ""
    return [str(unknowns), *_cells(a), *_cells(b), f"{ratio:.2f}", f"{a.megabytes / b.megabytes:.2f}", aim]


@cache
def checking() -> dict[int, Cost]:
    """The cost of `check` by the number of files."""
    paths, counts = [saved(f"work-{seed}.txt", homework(seed)) for seed in range(300)], (30, 300)
    costs = in_turns([tutor("check", *paths[:count]) for count in counts], 3, statuses=[1])
    return dict(zip(counts, map(typical, costs)))


def growth() -> str:
    header = [
        "Unknowns",
        "Time",
        "Memory",
        "SymPy's time",
        "SymPy's memory",
        "Time ÷ SymPy's",
        "Memory ÷ SymPy's",
        "Aim",
    ]
    systems = table(header, map(_system, (4, 15, 40, 150)))
    fewest, first = min(checking().items())
    rows = [
        [str(count), *_cells(cost), *(f"{ours / least:.2f}" for ours, least in zip(cost, first))]
        for count, cost in checking().items()
    ]
    header = ["Files checked", "Time", "Memory", f"Time ÷ that of {fewest}", f"Memory ÷ that of {fewest}"]
    return f"{systems}\n\n{table(header, rows)}"
