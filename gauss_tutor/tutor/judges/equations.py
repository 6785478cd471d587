"""An equation in the unknowns must hold on the solutions of the system, or follow from the student's own lines."""

from fractions import Fraction

from gauss_tutor.matrix import Vector, dot
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.statements import Chain
from gauss_tutor.tutor.desk import Desk
from gauss_tutor.tutor.findings import FalseEquation, Finding, Status
from gauss_tutor.tutor.solving import Solving
from gauss_tutor.tutor.values import ROUGH, Form, size_of, times


def judge_equation(
    desk: Desk, solving: Solving, form: Form, chain: Chain, span: Span, places: int | None
) -> Finding | None:
    """`form` is said to be 0, to so many decimal `places` if it has any."""
    row = solving.row(form)
    if row is None:
        _define_letter(solving, form, chain)
        return None
    status: Status = "right" if solving.holds(row) or solving.follows(row) else _nearness(row, solving, places)
    if status == "wrong" and solving.is_choice(row):
        solving.said.append(row)
        return None
    evidence = None if status == "right" else FalseEquation(row, solving.unknowns, solving.counterexample(row))
    found = desk.find(status, "equation", span, evidence)
    # Words may have put in values for the free unknowns, or 0 for the right side.
    may_be_special = chain.follows_words and not chain.terms[0].name and solving.allows(row)
    is_asserted = desk.is_asserted(chain.wording, [solving.route.exercise]) and not chain.wording.says("NOT", "ASKING")
    if may_be_special or not (solving.is_firm and is_asserted):
        found.set_aside()
    if found.status != "unchecked":
        solving.said.append(row)
    return found


def _define_letter(solving: Solving, form: Form, chain: Chain) -> None:
    """Give a new letter its meaning, as `z = t` does for t."""
    new = [letter for letter in form if letter and letter not in (*solving.unknowns, *solving.letters)]
    if len(new) == 1 and chain.terms[0].name:
        rest = {letter: x for letter, x in form.items() if letter != new[0]}
        solving.letters[new[0]] = times({None: -solving.route.field.one / form[new[0]]}, rest)


def _nearness(row: Vector, solving: Solving, places: int | None) -> Status:
    field, point = solving.route.field, solving.truth.particular
    is_rounded = solving.route.has_decimals or any(given.is_rounded for given in solving.values.values())
    if not point or solving.truth.directions or (places is None and not is_rounded):
        return "wrong"
    error = field.real(dot(row[:-1], point) - row[-1])
    if error is None:
        return "wrong"
    if places is not None and abs(error) < sum(size_of([x], field) for x in row[:-1]) * Fraction(1, 10**places):
        return "right"
    scale = size_of((x * y for x, y in zip(row, (*point, field.one))), field)
    return "doubtful" if abs(error) <= ROUGH * scale else "wrong"
