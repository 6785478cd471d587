"""The program beside its peers, and beside itself on more work."""

from functools import cache

from inputs import as_text, dense, homework, saved
from peers import OURS, PEERS, shortcoming
from processes import Cost, Failure, in_turns, python, time_ratio, tutor, typical
from tables import duration, memory, table, verdict

MOST_OF_FLOOR = 1.4
TIMES_FASTER = 3
MOST_OF_SYMPY = {150: 0.5}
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
    # The two short commands differ by milliseconds, so they get rounds of their own, and more of them.
    ours, floor = in_turns([OURS.command, python("import click, rich.console")], 61)
    ratio = time_ratio(ours, floor)
    aim = f"at most {MOST_OF_FLOOR}: {verdict(ratio <= MOST_OF_FLOOR)}"
    rows = [
        [OURS.name, OURS.shows, *_cells(typical(ours)), "", ""],
        ["`import click, rich.console`", "Nothing", *_cells(typical(floor)), f"{ratio:.2f}", aim],
    ]
    ours, *others = in_turns([contender.command for contender in (OURS, *able)], 11)
    for peer, theirs in zip(able, others):
        ratio = time_ratio(ours, theirs)
        aim = f"at most 1/{TIMES_FASTER}: {verdict(ratio * TIMES_FASTER <= 1)}"
        rows.append([peer.name, peer.shows, *_cells(typical(theirs)), f"{ratio:.2f}", aim])
    rows += [[name, f"Not measured: {reason}", "", "", "", ""] for name, reason in reasons.items() if reason]
    return table(["Program", "Prints", "Time", "Memory", "Our time ÷ its time", "Aim"], rows)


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
