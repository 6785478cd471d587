"""Which system an equation speaks of, and which letter goes with which column."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import product, takewhile

from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Refusal, note
from gauss_tutor.problem import default_unknowns
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.work.statements import Chain, chains_in
from gauss_tutor.tutor.desk import RECENT, Desk
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.solving import Solving
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Form, lies_in, minus

_ALPHABETS = ("xyzwuv", "xyztuv", "xyzuvw", "xyzvw", "xyzst", "wxyz", "abcdefgh", "uvw", "pqrs", "rstu", "αβγδ")


def _systems(desk: Desk) -> list[Route]:
    """An eigenvector does not solve A·x = 0, nor does least squares solve the system that it starts from."""
    routes = [route for route in desk.recent if route.may_be_system and route.last.width == route.start.width]
    if desk.question and desk.question.name == "eigen":
        routes = [route for route in routes if route.has_steps or route.start.bar or route.names != {"A"}]
    if desk.question and desk.question.name == "least-squares":
        posed = [route for route in routes if route.problem.height > route.problem.left.width]
        routes = [route for route in routes if route not in posed]
        for route, other in product(routes, posed):
            route.unknowns = route.unknowns or _normal_unknowns(route, other)
    return routes[:3]


def _normal_unknowns(route: Route, posed: Route) -> tuple[str, ...]:
    """If it starts at the normal equations. The coefficients of a polynomial may come in either order."""
    for step in (1, -1):
        system = Matrix.of(((*row[:-1][::step], row[-1]) for row in posed.problem.rows), posed.problem.width - 1)
        if system.width > 1 and (system.left.transposed() @ system).rows == route.start.rows:
            return posed.unknowns[::step]
    return ()


def solving_for(desk: Desk, letters: Collection[str], chains: Sequence[Chain] = ()) -> Solving | None:
    """The system that equations in these letters speak of. Of several readings it is the one in which most hold."""
    routes = sorted(_systems(desk), key=lambda route: not route.has_steps and not route.start.bar)
    if not routes:
        return None
    known = desk.solvings[: -RECENT - 1 : -1]
    for found in known:
        if found.route is routes[0] and not set(letters).isdisjoint((*found.unknowns, *found.letters)):
            return found
    forms = list(_equations_ahead(desk, chains))
    used = list(dict.fromkeys([*letters, *(letter for form in forms for letter in form if letter)]))
    readings = (
        found for route in routes for found in _readings(desk, route, used) if set(letters) & set(found.unknowns)
    )
    scored = [(sum(_bears_out(form, found) for form in forms), found) for found in readings]
    if not scored:
        return None
    score, best = max(scored, key=lambda pair: (pair[0], _count_with_unknowns(forms, pair[1])))
    is_worked = best.route.has_steps or not desk.exercise.meanings.isdisjoint(("SOLVE", "HOMOGENEOUS", "KERNEL"))
    best.is_firm |= is_worked and 2 * score >= len(forms) > 1  # zeros fit almost any matrix that is only written down
    earlier = (found for found in known if (found.route, found.unknowns) == (best.route, best.unknowns))
    return next(earlier, None) or _adopted(desk, best)


def _count_with_unknowns(forms: Sequence[Form], solving: Solving) -> int:
    """The `w = s` after x, y and z shows that there are four unknowns."""
    return sum(not form.keys().isdisjoint(solving.unknowns) for form in forms)


def _bears_out(form: Form, solving: Solving) -> bool:
    row, route = solving.row(form), solving.route
    if not row or not any(row):
        return False
    return solving.holds(row) or (route.has_steps and lies_in(row, solving.as_system(route.last).rows, route.field))


def _adopted(desk: Desk, solving: Solving) -> Solving:
    is_usual = (
        solving.route.unknowns or desk.options.unknowns or solving.unknowns == default_unknowns(len(solving.unknowns))
    )
    if solving.is_firm and not is_usual:
        desk.notes.append(note("unknowns-named", names=", ".join(solving.unknowns)))
    desk.solvings.append(solving)
    return solving


def readings_by_size(desk: Desk, size: int) -> list[Solving]:
    """The likeliest first."""
    routes = _systems(desk)
    known = (found for found in desk.solvings[: -RECENT - 1 : -1] if found.route in routes)
    fresh = (found for route in routes for found in _readings(desk, route, default_unknowns(size)))
    fitting = (found for found in (*known, *fresh) if len(found.unknowns) == size)
    return sorted(fitting, key=lambda found: (not found.is_firm, routes.index(found.route)))


def _equations_ahead(desk: Desk, chains: Sequence[Chain]) -> Iterator[Form]:
    """The equations from these chains up to the next matrix."""
    for found in takewhile(lambda later: not later.matrices, [*chains, *chains_in(desk.upcoming)]):
        with suppress(Refusal, ZeroDivisionError):
            values = [Reading(desk.scope, is_system=True).value(entry.tree) for entry in found.entries]
            if len(values) > 1 and isinstance(values[0], dict) and isinstance(values[-1], dict):
                yield minus(values[0], values[-1])


def _readings(desk: Desk, route: Route, used: Sequence[str]) -> Iterator[Solving]:
    """Without a bar, the last column may be the right side or belong to one more unknown."""
    start, root, meanings = route.problem, route.root, route.meanings | route.exercise.meanings
    if root.unknowns:
        yield Solving(route, root.unknowns, not root.is_loose or start.height > 1)
        return
    if start.bar and start.bar != start.width - 1:
        return
    counts = [start.bar] if start.bar else [start.width - 1, start.width]
    if meanings & {"HOMOGENEOUS", "KERNEL"} and any(start.columns[-1]):
        counts.reverse()
    is_posed = route.has_steps or not route.names or not meanings.isdisjoint(("SOLVE", "HOMOGENEOUS"))
    is_system = is_posed and not route.is_derived and "OTHER-VECTORS" not in meanings
    for count in filter(None, counts):
        is_likely = count > 1 and (count == counts[0] or (route.has_steps and start.height == start.width))
        for unknowns in [desk.options.unknowns] if len(desk.options.unknowns) == count else _namings(used, count):
            is_usual = is_system and is_likely and unknowns[0] in ("x", "x1")
            yield Solving(route, unknowns, bool(start.bar) or desk.asks_for("solution") or is_usual)


def _namings(used: Sequence[str], count: int) -> Iterator[tuple[str, ...]]:
    """The names that the columns may have, given the letters that the student uses."""
    indexed = [(stem, index) for stem, index in map(natural_order, used) if index >= 0]
    for stem in dict(indexed):
        indices = [index for other, index in indexed if other == stem]
        if max(indices) < count + (first := min(1, *indices)):
            yield tuple(f"{stem}{k + first}" for k in range(count))
    shared = {
        tuple(letters[:count]): len(set(letters[:count]) & set(used)) for letters in _ALPHABETS if letters[count - 1 :]
    }
    most = max(shared.values(), default=0)
    for letters, common in shared.items():
        if common == most > 0 and (most > 1 or letters[0] == "x") and set("xyz") & set(used) <= set(letters):
            yield letters
    if most < count == len(used) > 1 and not indexed:
        yield tuple(sorted(used))
