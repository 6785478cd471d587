"""Each operation as a matrix, and the product of them all."""

from functools import reduce

from gauss_tutor import formula as f
from gauss_tutor.engine.operations import Add, Combine, Operation, Scale
from gauss_tutor.engine.trace import Trace
from gauss_tutor.lesson.language import _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import COLON, times, verdict
from gauss_tutor.matrix import Matrix

S = f.name("S")
MOST_FACTORS_NAMED = 6


def show_elementary(n: Narrator, trace: Trace) -> None:
    by_rows = trace.steps[0].operation.axis == "row"
    unit = product = n.field.identity(trace.start.height if by_rows else trace.start.width)
    names = [f.name("S", k + 1) for k in range(len(trace.steps))]
    with n.section(text(_("Elementary matrices"))):
        if by_rows:
            n.say(_("Do an operation to the identity matrix. Multiplying by that on the left has the same effect."))
        else:
            n.say(_("Do an operation to the identity matrix. Multiplying by that on the right has the same effect."))
        if any(isinstance(step.operation, Combine) for step in trace.steps):
            n.say(_("An operation that both scales and adds has the product of two elementary matrices."))
        for name, step in zip(names, trace.steps):
            product = step.operation.apply(product)
            n.show(n.operation(step.operation), COLON, name, f.EQUALS, n.grid(step.operation.apply(unit)))
        factors = names if len(names) <= MOST_FACTORS_NAMED else [*names[:2], f.Atom("symbol", "…"), names[-1]]
        n.show(n.equal(f.equation(S, times(*(factors[::-1] if by_rows else factors))), n.grid(product)))
        _check_product(n, trace, product, by_rows)
        if by_rows and trace.end.left == unit and n.field.exact:
            _factorise(n, trace, unit)


def _factorise(n: Narrator, trace: Trace, unit: Matrix) -> None:
    n.say(_("The opposite operations, in the order of the steps, give the matrix as a product of elementary ones:"))
    operations = [part for step in trace.steps for part in _elementary(step.operation)]
    factors = [operation.inverse(n.field).apply(unit) for operation in operations]
    start = n.field.restated(trace.start.left)
    holds = n.agree(reduce(n.field.product, factors), start)
    n.show(verdict(n.computed(n.grid(start), times(*map(n.grid, factors))), holds), tone="good" if holds else "bad")


def _elementary(operation: Operation) -> list[Operation]:
    if isinstance(operation, Combine):
        return [Scale(operation.target, operation.scale), Add(operation.target, operation.source, operation.factor)]
    return [operation]


def _check_product(n: Narrator, trace: Trace, product: Matrix, by_rows: bool) -> None:
    order = 1 if by_rows else -1
    result = trace.start.with_rows(n.field.product(*[product, trace.start][::order]).rows)
    claim = n.equal(times(*[S, n.grid(n.field.restated(trace.start))][::order]), n.grid(result))
    if n.field.exact:
        n.check([(claim, n.agree(result, trace.end))])
    else:
        n.show(claim)
