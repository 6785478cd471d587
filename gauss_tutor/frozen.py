"""The base of the values that every run needs. As frozen dataclasses they took a twentieth of the start-up."""

from typing import Any, NoReturn, TypeVar

F = TypeVar("F", bound="Frozen")


class Frozen:
    """Immutable, and equal to another of its class with the same fields. `__init__` takes each field by its name."""

    def __init__(self, **fields: object) -> None:
        vars(self).update(fields)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot assign to field {name!r}")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"cannot delete field {name!r}")

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if type(self) is type(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in vars(self).items())})"

    def changed(self: F, **fields: Any) -> F:
        return type(self)(**vars(self) | fields)
