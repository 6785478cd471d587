"""How each program is asked for an inverse, and the proof that it gave one."""

import re
import shutil
from subprocess import CalledProcessError
from typing import NamedTuple

from inputs import FOUR_BY_FOUR, as_text, route
from processes import HERE, Command, in_colour, printed, program, python, tutor


class Contender(NamedTuple):
    name: str
    shows: str
    command: Command
    operation: str | None = None  # a pattern for a row operation in its output


_TYPED = as_text(FOUR_BY_FOUR, "; ")
# Its `inverse` and `rref` name no operation. `ref` does, and is all the working that the package offers.
_MA1522 = f"""
import sympy
from ma1522 import Matrix
echelon = Matrix({FOUR_BY_FOUR}).row_join(Matrix.eye(4)).ref(verbosity=2).U
sympy.pprint(echelon.rref(pivots=False))
"""

_BRACED = str(FOUR_BY_FOUR).translate(str.maketrans("[]()", "{}{}"))
_YAFFLE = [shutil.which("node") or "node", str(HERE / "yaffle.js"), _BRACED]

PIPED = Contender("gauss-tutor, piped", "The same without colour", tutor("inverse", _TYPED), r"~")
OURS = Contender("gauss-tutor, in colour", "Operations, matrices and a check", in_colour(PIPED.command), r"~")
PEERS = [
    Contender("SymPy", "The answer alone", python(f"import sympy; print(sympy.Matrix({FOUR_BY_FOUR}).inv())")),
    Contender("ma1522-linear-algebra", "Working down to an echelon form, then the answer", python(_MA1522), r"R_\d"),
    Contender("mathsteps", "Operations and a check", program("mathsteps", "inverse", "--A", _TYPED), r"R\d = R\d"),
    Contender("@yaffle/expression", "The kind of each operation, and matrices", _YAFFLE, r"by R\d"),
]


def shortcoming(contender: Contender) -> str | None:
    """Why the program cannot be timed, if it cannot."""
    try:
        output = re.sub(r"\x1b\[[\d;]*m", "", printed(contender.command)).replace("−", "-")
    except (OSError, CalledProcessError):
        return "it is not installed, or does not run"
    numbers = f" {' '.join(re.findall(r'-?[0-9]+', output))} "
    if not all(f" {as_text([row])} " in numbers for row in route("inverse", FOUR_BY_FOUR).end.right.rows):
        return "it does not print the inverse"
    if contender.operation and not re.search(contender.operation, output):
        return "it prints no working"
    return None
