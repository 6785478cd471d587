"""Equations that stand together pose a problem, are a step, or are single claims."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

from gauss_tutor.fields.base import Field
from gauss_tutor.matrix import Matrix
from gauss_tutor.messages import Refusal, note
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.trees import Name, letters_in
from gauss_tutor.reading.unknowns import unknowns_in
from gauss_tutor.reading.work.statements import Chain, System, chains_in
from gauss_tutor.tutor.desk import RECENT, Desk
from gauss_tutor.tutor.judges.in_hand import named_sets
from gauss_tutor.tutor.judges.linking import Arrival, link
from gauss_tutor.tutor.judges.span_equations import take_span_equations
from gauss_tutor.tutor.judges.subspaces import judge_list
from gauss_tutor.tutor.judges.unknowns import solving_for
from gauss_tutor.tutor.routes import Route, Stage, kinship
from gauss_tutor.tutor.solving import Solving
from gauss_tutor.tutor.valuation import Reading
from gauss_tutor.tutor.values import Form, rank


def take_system(desk: Desk, system: System) -> Sequence[Chain]:
    """Gives the equations that are left to be judged one by one."""
    chains = system.equations
    head = system._replace(equations=chains[: _answer_start(desk, chains)])
    forms = _forms(desk, head)
    letters = list(dict.fromkeys(letter for form in forms for letter in form if letter))
    if not letters or (chains[0].wording.says("ELSEWHERE", "WOULD") and desk.route):
        return chains
    if desk.exercise.meanings & {"SPAN", "IMAGE", "ROW-SPACE"} or named_sets(desk):
        judge_list(desk)
        if take_span_equations(desk, system, _forms(desk, system)):
            return ()
    if _is_new_problem(desk, system, forms, letters):
        _pose(desk, system, forms, _unknowns(desk, system, letters))
        return ()
    solving = solving_for(desk, letters, chains)
    is_own = solving and desk.is_own(solving.route.stages[-1].exercise)
    if solving and is_own and (_are_values(head) or set(letters) <= {*solving.unknowns, *solving.letters}):
        if not (_is_unrelated(head, forms, solving) or _is_homogeneous_part(head, forms, solving)):
            return _with_known_unknowns(desk, system, forms, solving, _are_values(head))
    elif not _may_pose(desk, head, forms, solving):
        if not solving and _is_answer(desk, system):
            desk.leave("solution", system.span, "unknowns-unclear")
        return chains
    _pose(desk, head, forms, _unknowns(desk, head, letters))
    return chains[len(head.equations) :]


def _is_new_problem(desk: Desk, system: System, forms: Sequence[Form], letters: Sequence[str]) -> bool:
    """It has unknowns of its own, such as the coefficients of a combination, and its matrix comes next."""
    used = {name for route in desk.recent for name in route.unknowns}
    used.update(name for solving in desk.solvings[-RECENT:] if solving.said for name in solving.unknowns)
    drawn = (chain for chain in chains_in(desk.upcoming[:12]) if chain.has_grids)
    ahead = (table for chain in islice(drawn, 1) for term in chain.terms for table in term.tables)
    is_copied = any(table.size[0] == len(forms) and not table.is_tuple for table in ahead)
    is_named = used.isdisjoint(letters) and not any(letter[0] in "xyz" for letter in letters)
    return is_named and is_copied and len(forms) == len(system.equations) and bool(named_sets(desk))


def _are_values(system: System) -> bool:
    return all(chain.terms[0].name for chain in system.equations)


def _is_answer(desk: Desk, system: System) -> bool:
    """Numbers for several small letters, after an augmented matrix."""
    chains, route = system.equations, desk.route
    are_numbers = all((c.terms[0].name or "").islower() and isinstance(c.terms[1].tree, Fraction) for c in chains)
    return are_numbers and len(chains) > 1 and bool(route and route.start.bar and route in desk.own_routes)


def _may_pose(desk: Desk, system: System, forms: Sequence[Form], solving: Solving | None) -> bool:
    has_numbers = any(term.has_numbers for chain in system.equations for term in chain.terms)
    if not has_numbers or all(sum(map(bool, form)) < 2 for form in forms):
        return False
    if len(forms) > 1:
        return not (_are_values(system) and desk.routes)
    has_matrices = any(letter and letter.isupper() and not letter[-1].isdigit() for letter in forms[0])
    return not (solving or _are_values(system) or has_matrices)


def _is_unrelated(system: System, forms: Sequence[Form], solving: Solving) -> bool:
    """A whole system of which nothing holds is the next problem, and no line full of slips."""
    rows = [row for form in forms if (row := solving.row(form))]
    is_labelled = any(chain.arrow or chain.margins for chain in system.equations)
    if len(rows) < max(2, len(forms)) or is_labelled or any(sum(map(bool, row[:-1])) < 2 for row in rows):
        return False
    last = solving.as_system(solving.route.last).rows
    is_near = any(sum(x != y for x, y in zip(row, old)) <= 1 for row in rows for old in last) and len(last[0]) > 3
    return not (_are_values(system) or is_near or any(solving.holds(row) or solving.follows(row) for row in rows))


def _is_homogeneous_part(system: System, forms: Sequence[Form], solving: Solving) -> bool:
    """Whether it is the problem again with zeros on the right. One such zero may be a slip, unless it is announced."""
    rows, posed = [solving.row(form) for form in forms], solving.problem.rows
    is_announced = system.equations[0].wording.says("HOMOGENEOUS")
    return rows == [(*row[:-1], solving.route.field.zero) for row in posed] and (
        sum(bool(row[-1]) for row in posed) > (0 if is_announced else 1)
    )


def _forms(desk: Desk, system: System) -> list[Form]:
    """Each equation as the form that it says is 0. There are none unless all are linear."""
    try:
        values = [Reading(desk.scope, is_system=True).value(equation.tree) for equation in system.differences]
    except (Refusal, ZeroDivisionError):
        return []
    forms = [value for value in values if isinstance(value, dict)]
    return forms if len(forms) == len(values) else []


def _answer_start(desk: Desk, chains: Sequence[Chain]) -> int:
    """The last lines are an answer if they speak of every unknown, and the system is long enough without them."""
    given: set[str] = set()
    for cut in range(len(chains) - 1, 0, -1):
        if not isinstance(name := chains[cut].terms[0].tree, Name):
            break
        given.add(name.name)
        unknowns = {
            name
            for name in letters_in(entry for chain in chains[:cut] for entry in chain.entries)
            if not desk.scope.is_parameter(name)
        }
        mentioned = set(letters_in(entry for chain in chains[cut:] for entry in chain.entries))
        is_general = mentioned >= unknowns and not isinstance(chains[cut - 1].terms[0].tree, Name)
        if len(given) > 1 and (given >= unknowns or (is_general and cut + len(given) > len(unknowns))):
            return cut
    return len(chains)


def _unknowns(desk: Desk, system: System, letters: Sequence[str]) -> tuple[str, ...]:
    """The answer (1, 3) to y = 2x + 1 has x first."""
    equations = system.differences
    found = unknowns_in(
        equations, {name for name in letters_in(equations) if desk.scope.is_parameter(name) or name in desk.scope.names}
    )
    if set(letters) <= set(desk.options.unknowns):
        return desk.options.unknowns
    stems, indices = zip(*map(natural_order, found))
    if len(set(stems)) == 1 and 0 < min(indices) <= max(indices) <= len(found) + 2:
        return tuple(f"{stems[0]}{k + 1}" for k in range(max(indices)))
    return tuple(sorted(found, key=natural_order)) if set(found) <= set("xyz") or len(set(stems)) == 1 else found


def augmented(forms: Sequence[Form], unknowns: Sequence[str], desk: Desk) -> Matrix:
    zero = desk.field.zero
    return Matrix.of(
        ((*(form.get(name, zero) for name in unknowns), zero - form.get(None, zero)) for form in forms), len(unknowns)
    )


def _stage(desk: Desk, system: System, matrix: Matrix) -> Stage:
    margins = [label for chain in system.equations for label in chain.margins]
    return Stage(
        matrix,
        system.span,
        desk.exercise,
        margins=margins,
        is_equations=True,
        sentence=system.equations[0].wording.sentence,
        rows=[chain.span for chain in system.equations],
    )


def _pose(desk: Desk, system: System, forms: Sequence[Form], unknowns: tuple[str, ...]) -> None:
    stage = _stage(desk, system, augmented(forms, unknowns, desk))
    desk.labels = []
    desk.start(
        Route(
            desk.field,
            [stage],
            unknowns=unknowns,
            meanings=system.equations[0].wording.meanings,
            is_loose=not system.is_braced,
        )
    )


def _with_known_unknowns(
    desk: Desk, system: System, forms: Sequence[Form], solving: Solving, are_values: bool
) -> Sequence[Chain]:
    """Back substitution looks at one equation at a time, and must not pass for a step that lost the others."""
    route, chains = solving.route, system.equations
    last = solving.as_system(route.last)
    if len(forms) > last.height > 1 and route.stages[-1].is_equations and not are_values and not system.is_braced:
        forms = forms[: last.height]
    rows = [solving.row(form) for form in forms]
    if not all(rows) or any(letter in solving.letters for form in forms for letter in form):
        return chains
    matrix, is_labelled = Matrix.of(filter(None, rows), len(solving.unknowns)), _is_labelled(desk, system, route)
    if not (are_values or is_labelled) and _completes(solving, matrix):
        route.stages[0].matrix = last.with_rows(last.rows + matrix.rows)
        desk.solvings.remove(solving)
        return ()
    is_full = not are_values and _is_full(
        matrix, last, system.is_braced and not all(map(solving.holds, matrix.rows)), desk.field
    )
    is_true_aside = route is not desk.route and not is_labelled and all(map(solving.holds, matrix.rows))
    if (
        is_true_aside
        or not _has_all_unknowns(matrix, last)
        or not (is_labelled or (is_full and not _is_rewritten(route, matrix, last, chains[0])))
    ):
        return chains
    desk.route, stage = route, _stage(desk, system._replace(equations=chains[: len(forms)]), matrix)
    linked = link(desk, Arrival(stage, chains[0], chains[0].arrow, is_bare=not system.is_braced))
    if linked and linked is not route:
        linked.unknowns, linked.is_loose = solving.unknowns, False
    return chains if are_values else chains[len(forms) :]


def _is_labelled(desk: Desk, system: System, route: Route) -> bool:
    arrow = system.equations[0].arrow
    is_announced = any(label.instructions and label.is_certain for label in (*desk.labels, *route.stages[-1].margins))
    return is_announced or any(chain.margins for chain in system.equations) or bool(arrow and arrow.labels)


def _completes(solving: Solving, matrix: Matrix) -> bool:
    """Whether these are further equations of a problem that is posed in pieces."""
    route = solving.route
    rows = solving.as_system(route.last).left.rows + matrix.left.rows
    is_open = route.is_loose and not route.has_steps and not solving.said
    return is_open and len(rows) <= len(solving.unknowns) and rank(rows, route.field) == len(rows)


def _has_all_unknowns(matrix: Matrix, last: Matrix) -> bool:
    return matrix.height > 1 and all(any(new) or not any(old) for new, old in zip(matrix.left.columns, last.columns))


def _is_full(matrix: Matrix, last: Matrix, has_slip: bool, field: Field) -> bool:
    """Right equations that say less than the system did are side work."""
    has_all_rows = matrix.height in (last.height, sum(map(any, last.rows)))
    return has_all_rows and (has_slip or rank(matrix.rows, field) >= rank(last.rows, field))


def _is_rewritten(route: Route, matrix: Matrix, last: Matrix, first: Chain) -> bool:
    """Whether equations that are read off the last matrix are more than a copy, so that each speaks for itself."""
    found = kinship(last, matrix, route.field)
    if route.stages[-1].is_equations or not route.has_steps or found.kept >= found.height:
        return False
    is_miscopied = found.kept == found.height - 1 and not found.is_equivalent
    return not is_miscopied and bool(found.kept or found.is_equivalent or not first.follows_words)


def follow_column_order(desk: Desk, matrix: Matrix) -> None:
    """The student's matrix may list the unknowns in another order than the equations do."""
    route = desk.route
    if not route or route.has_steps or not route.stages[0].is_equations or route.start.width != matrix.width:
        return
    columns = route.start.left.columns
    written = matrix.columns[: len(columns)]
    if written != columns and all(columns.count(line) == 1 == written.count(line) for line in columns):
        order = [columns.index(line) for line in written]
        route.unknowns = tuple(route.unknowns[j] for j in order)
        route.stages[0].matrix = route.start.with_rows((*(row[j] for j in order), row[-1]) for row in route.start.rows)
        desk.solvings = [found for found in desk.solvings if found.route is not route]
        desk.notes.append(note("unknowns-named", names=", ".join(route.unknowns)))
