"""What names stand for at one place of the work."""

import dataclasses
import re
from dataclasses import dataclass
from typing import NamedTuple

from gauss_tutor.fields.base import Field
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.syntax.trees import Call, Name, Power, Product, Table, Tree
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.tutor.customs import DETERMINANTS, IDENTITY, Custom, by_custom
from gauss_tutor.tutor.routes import Route
from gauss_tutor.tutor.values import Value


class Binding(NamedTuple):
    value: Value
    believed: Value  # what the student last found for it, rightly or not
    exercise: Exercise
    tree: Tree | None = None  # that it was given as
    table: Table | None = None  # if it is a matrix that was written out


@dataclass
class Scope:
    evaluator: Evaluator
    field: Field  # the evaluator's own, or a case of it
    names: dict[str, Binding] = dataclasses.field(default_factory=dict)
    beliefs: dict[str, Value] = dataclasses.field(default_factory=dict)  # the student's det A and such, by `key_of`
    given: set[str] = dataclasses.field(default_factory=set)  # the beliefs that nothing else can tell
    subject: Route | None = None  # what `det` or `A` means where nothing has been named
    subject_name: str = "A"
    is_subject_alone: bool = True  # no other matrix of the exercise has been worked on
    unknowns: tuple[str, ...] = ()
    seeks_roots: bool = False  # of a polynomial, so that D and Δ are its discriminant

    def is_parameter(self, name: str) -> bool:
        return name in self.evaluator.letters or name in self.evaluator.imaginary or name in self.evaluator.values

    def is_unnamed(self, name: str) -> bool:
        return name not in self.names and not self.is_parameter(name) and not re.fullmatch(IDENTITY, name)

    def custom(self, name: str) -> Custom:
        if not self.subject or (self.seeks_roots and name in DETERMINANTS):
            return Custom([])
        return by_custom(name, self.subject, self.subject_name, self.field)

    def define(self, name: str, binding: Binding) -> None:
        self.names[name] = binding
        self.beliefs = {key: value for key, value in self.beliefs.items() if name not in re.split(r"[ ^]", key)}
        self.given &= self.beliefs.keys()


def key_of(tree: Tree | None) -> str | None:
    """The same for each mention of det A, of A⁻¹, or of AB."""
    if isinstance(tree, Product):
        names = [factor.name for factor in tree.factors if isinstance(factor, Name) and factor.name.isupper()]
        return " ".join(["product", *names]) if len(names) == len(tree.factors) else None
    if isinstance(tree, Call):
        names = [argument.name for argument in tree.arguments if isinstance(argument, Name)]
        return " ".join([tree.function.replace("bars", "det"), *names]) if len(names) == len(tree.arguments) else None
    return f"{tree.base.name}^{tree.exponent}" if isinstance(tree, Power) and isinstance(tree.base, Name) else None
