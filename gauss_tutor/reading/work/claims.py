"""What a conclusion claims, with numbers of the field."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from gauss_tutor.matrix import Matrix, Number, Vector
from gauss_tutor.reading.evaluation import Evaluator, Linear
from gauss_tutor.reading.expression import Entry, letters_in
from gauss_tutor.reading.names import natural_order
from gauss_tutor.reading.problems import matrix_of
from gauss_tutor.reading.text import Span
from gauss_tutor.reading.work.sheets import Sheet
from gauss_tutor.reading.work.vocabulary import Verdict


class ClaimedDeterminant(NamedTuple):
    value: Number


class ClaimedRank(NamedTuple):
    value: int


class ClaimedInverse(NamedTuple):
    matrix: Matrix


class ClaimedKind(NamedTuple):
    kind: Verdict


class ClaimedSolution(NamedTuple):
    """`point` plus any combination of `directions`. Of the unknowns in `missing` nothing is said."""

    point: Vector
    directions: tuple[Vector, ...]
    weights: tuple[str, ...]  # the student's letter for each direction
    missing: tuple[int, ...] = ()


Claim: TypeAlias = ClaimedDeterminant | ClaimedRank | ClaimedInverse | ClaimedKind | ClaimedSolution


class Claims:
    """Takes those claims of a sheet that can be asked of its problem, and lists the others as unjudged."""

    def __init__(self, sheet: Sheet, matrix: Matrix, task: str, evaluator: Evaluator) -> None:
        self.sheet, self.found = sheet, sheet.conclusion
        self.matrix, self.task, self.evaluator = matrix, task, evaluator
        self.is_square = task != "solve" and matrix.height == matrix.width
        self.is_system = task != "inverse" and matrix.bar in (None, matrix.width - 1) and matrix.width > 1
        self.unjudged: list[Span] = list(self.found.unread)

    def read(self, unknowns: Sequence[str], vectors: Sequence[dict[str, Entry]]) -> list[Claim]:
        return [
            *self._kinds(),
            *self._ranks(),
            *self._determinants(),
            *self._inverses(),
            *self._solutions(unknowns, vectors),
        ]

    def _kinds(self) -> Iterator[Claim]:
        for verdict, span in self.found.verdicts:
            if self.is_square if verdict == "singular" else self.is_system:
                yield ClaimedKind(verdict)
            else:
                self.unjudged.append(span)

    def _ranks(self) -> Iterator[Claim]:
        """Beside a system, a rank may be that of either matrix, and is only a step to the answer."""
        if self.task == "solve":
            self.unjudged += [span for _, span in self.found.ranks]
        elif not self.found.numbers:
            yield from (ClaimedRank(rank) for rank, _ in self.found.ranks[-1:])
        for entry in self.found.numbers if self.task != "det" else ():
            if self.task == "rank" and isinstance(entry.tree, Fraction) and entry.tree.denominator == 1:
                yield ClaimedRank(int(entry.tree))
            else:
                self.unjudged.append(entry.span)

    def _determinants(self) -> Iterator[Claim]:
        """A det B beside det A is that of some later matrix."""
        named = self.found.determinants
        own = [entry for name, entry in named.items() if self.is_square and (name == "A" or len(named) == 1)]
        own = self.found.numbers if self.task == "det" and self.found.numbers else own  # "Answer:" is the last word
        self.unjudged += [entry.span for entry in named.values() if entry not in own]
        for entry in own:
            if set(letters_in([entry])) <= {*self.evaluator.letters, *self.evaluator.imaginary}:
                yield ClaimedDeterminant(self.evaluator.number(entry))
            else:
                self.unjudged.append(entry.span)

    def _inverses(self) -> Iterator[Claim]:
        height, width = self.matrix.height, self.matrix.width
        for table in self.sheet.inverses:
            if not self.is_square:
                self.unjudged.append(table.rows[0][0].span)
            elif table.size != (height, width):
                size = "x".join(map(str, table.size))
                raise table.rows[0][0].span.refusal("size-changed", size=size, expected=f"{height}x{width}")
            else:
                yield ClaimedInverse(Matrix(matrix_of(table, self.evaluator).rows))

    def _solutions(self, unknowns: Sequence[str], vectors: Sequence[dict[str, Entry]]) -> Iterator[Claim]:
        for values in filter(None, [self.found.values, *vectors]):
            if self.is_system and len(unknowns) == self.matrix.width - 1 and values.keys() & set(unknowns):
                yield _solution(values, self.found.free, unknowns, self.evaluator)
            else:
                self.unjudged.append(next(iter(values.values())).span)


def _solution(values: dict[str, Entry], free: Collection[str], unknowns: Sequence[str], evaluator: Evaluator) -> Claim:
    """A letter that is neither a parameter nor an unknown with a value stands for any number."""
    field = evaluator.field
    letters = set(letters_in(values.values()))
    letters = (letters - {*evaluator.letters, *evaluator.imaginary, *evaluator.values}) | set(unknowns)
    forms = {name: evaluator.linear(entry, letters) for name, entry in values.items()}
    forms = {name: form for name, form in forms.items() if form != {name: field.one}}  # z = z says that z is free
    for name, form in forms.items():
        if form.get(name):
            raise values[name].span.refusal("unreadable-answer")
        for other in forms:
            forms[other] = _substituted(forms[other], name, forms[name])
    used = {letter for form in forms.values() for letter in form}
    rows = [forms.get(name, {name: field.one}) for name in unknowns]
    missing = tuple(j for j, name in enumerate(unknowns) if name not in {*values, *used, *free})
    weights = sorted({letter for row in rows for letter in row if letter}, key=natural_order)
    directions = {weight: tuple(row.get(weight, field.zero) for row in rows) for weight in weights}
    point = tuple(row.get(None, field.zero) for row in rows)
    return ClaimedSolution(point, tuple(directions.values()), tuple(directions), missing)


def _substituted(form: Linear, name: str, value: Linear) -> Linear:
    if name not in form:
        return form
    result = {key: x for key, x in form.items() if key != name}
    for key, x in value.items():
        result[key] = result[key] + form[name] * x if key in result else form[name] * x
    return result
