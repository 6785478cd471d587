"""What a route costs someone who follows it by hand, in digits written."""

from collections.abc import Iterable

from gauss_tutor.engine.operations import Add, Combine, Scale
from gauss_tutor.engine.trace import Step
from gauss_tutor.fields import Field

SWAP_EFFORT = 2


def step_effort(step: Step, field: Field) -> int:
    """Each factor, each product other than by ±1, and each new entry is written once."""
    operation, size = step.operation, field.size
    if operation.axis == "column":
        return step_effort(step.transposed(), field)
    if not isinstance(operation, Scale | Add | Combine):
        return SWAP_EFFORT
    total = 0
    if not isinstance(operation, Add):
        scale = operation.factor if isinstance(operation, Scale) else operation.scale
        total += min(size(scale), size(field.reciprocal(scale)))
        total += sum(size(scale * x) for x in step.before.rows[operation.target] if x)
    if not isinstance(operation, Scale):
        source, new = step.before.rows[operation.source], step.matrix.rows[operation.target]
        total += size(operation.factor) + sum(size(x) for x, y in zip(new, source) if y)
        if not field.is_sign(operation.factor):
            total += sum(size(operation.factor * y) for y in source if y)
    return total


def effort(steps: Iterable[Step], field: Field) -> int:
    return sum(step_effort(step, field) for step in steps)
