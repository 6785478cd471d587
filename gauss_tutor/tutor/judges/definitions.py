"""Whether a name in a chain is given a meaning there, or is used with the one that it has."""

import re

from gauss_tutor.reading.syntax.trees import Call, Sum, letters_in
from gauss_tutor.reading.work.statements import Term
from gauss_tutor.tutor.customs import IDENTITY
from gauss_tutor.tutor.judges.line import Line
from gauss_tutor.tutor.scope import Binding, key_of
from gauss_tutor.tutor.solving import Solving
from gauss_tutor.tutor.values import Array, Family


def is_defined_here(line: Line, k: int) -> bool:
    scope, term, solving = line.scope, line.terms[k], line.solving
    signs = [link.sign for link in line.chain.links[max(0, k - 1) : k + 1]]
    if "=" not in signs and "∈" not in signs[:1]:
        return False
    if not term.name:
        return k == 0 and _is_given_value(line, term)
    name, last = term.name, line.terms[-1]
    is_vector = last is not term and isinstance(line.value(last), Array | Family)
    if (name in scope.unknowns and not is_vector) or scope.is_parameter(name) or (solving and name in solving.letters):
        return False
    if k and re.fullmatch(IDENTITY, name):
        return False
    if name in scope.names:
        names_result = bool(line.chain.arrow and line.terms[0].grids) and len(line.terms) == 2  # … ~ M = U
        return names_result or (k == 0 and _is_redefined(line, scope.names[name]))
    if solving and _stands_for_unknown(line, solving, k):
        return False
    custom = scope.custom(name)
    if k or not custom.values:
        return True
    if is_vector and isinstance(custom.values[0], dict):
        return True  # this D is no determinant
    is_literal = not letters_in(line.chain.entries[1:2])
    return is_literal and (is_vector or _is_written_out(line) or (custom.is_guess and not line.holds(0, 1)))


def _is_written_out(line: Line) -> bool:
    """Whether the second term is a determinant of its own, and no minor of another."""
    return 1 in line.stages and not (line.route and line.route.is_derived)


def _is_given_value(line: Line, term: Term) -> bool:
    """Whether the term is given its value here, as in `det B = −6` where nothing is known of B."""
    scope, key = line.scope, key_of(term.tree)
    if not key or (key in scope.given and not _is_written_out(line)) or not term.entry:
        return False
    names = (name for name in letters_in([term.entry]) if name[0].isupper())
    is_foreign = any(name not in scope.names and name != scope.subject_name for name in names)
    is_determinant = isinstance(term.tree, Call) and term.tree.function in ("det", "bars")
    return is_foreign and (is_determinant or line.value(term) is None)


def _is_redefined(line: Line, binding: Binding) -> bool:
    """A second `B = …` with numbers gives a new B, but a second `Δ = …` goes on with the same determinant."""
    route, last = line.route, line.value(line.terms[-1])
    starts_route = route and route.stages[0] is line.stages.get(1) and not route.is_derived
    if starts_route or not line.desk.is_own(binding.exercise):
        return True
    if isinstance(binding.value, dict) and line.quantity(binding.tree):
        return False
    if isinstance(line.terms[1].tree, Sum) and len(line.terms[1].tables) > 1 and isinstance(binding.value, Array):
        return False  # it is said to be this combination
    changes_kind = isinstance(binding.value, Array) and last is not None and not isinstance(last, Array)
    return changes_kind or all(map(line.scope.is_parameter, letters_in(line.chain.entries[1:2])))


def _stands_for_unknown(line: Line, solving: Solving, k: int) -> bool:
    """The t of `z = t` is defined by an equation, which is the business of the system."""
    if len(line.terms) == 2:
        return not set(line.chain.letters).isdisjoint(solving.unknowns)
    return k > 0 and line.terms[0].name in line.scope.unknowns
