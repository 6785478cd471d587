"""From expression trees to numbers: which field they need, and what they are worth in it."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction

from gauss_tutor import limits
from gauss_tutor.fields import RATIONALS, Field
from gauss_tutor.matrix import Matrix, Number
from gauss_tutor.messages import Note, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.names import natural_order
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import Entry, Name, Power, Product, SquareRoot, Sum, Table, Tree, names_in, walk

# A coefficient for each unknown, and the constant term under None.
Linear = dict[str | None, Number]


class Evaluator:
    """Chooses the smallest field that holds some entries, and evaluates in it."""

    def __init__(self, entries: Iterable[Entry], options: Options, unknowns: Collection[str] = ()) -> None:
        self.notes: list[Note] = []
        trees = [entry.tree for entry in entries if not isinstance(entry.tree, Fraction)]
        self.values = _values(options, trees)
        nodes = [node for tree in (*trees, *(entry.tree for entry in self.values.values())) for node in walk(tree)]
        letters = [node for node in nodes if isinstance(node, Name) and node.name not in unknowns]
        self.imaginary = self._imaginary_names(letters, options)
        self.letters = {node.name: node.span for node in reversed(letters) if node.name not in self.imaginary}
        parameters = sorted(self.letters.keys() - self.values.keys(), key=natural_order)
        radicands = {node.radicand for node in nodes if isinstance(node, SquareRoot)}
        radicands |= {Fraction(-1)} if self.imaginary else set()
        plain_names = dict.fromkeys(name.partition("(")[2][:-1] or name for name in parameters)  # t for cos(t)
        if guessed := [name for name in plain_names if name not in options.parameters]:
            self.notes.append(note("parameters", names=", ".join(guessed), count=len(guessed)))
        try:
            self.field = _field(tuple(parameters), radicands, options)
        except Refusal as refusal:
            spans = [node.span for node in nodes if isinstance(node, SquareRoot)] + [node.span for node in letters]
            raise refusal.at(spans[0].place()) if spans else refusal from None

    def _imaginary_names(self, letters: list[Name], options: Options) -> set[str]:
        """i, and the I of SymPy and the 2j of NumPy, unless the user has said that they are something else."""
        found = {node.name for node in letters} - {*options.parameters, *self.values}
        before_j = {node.span.page.shown[node.span.start - 1 : node.span.start] for node in letters if node.name == "j"}
        imaginary = found & ({"i", "I", "j"} if before_j <= set("0123456789.") and "i" not in found else {"i", "I"})
        doubtful = imaginary if found - imaginary else imaginary - {"i"}
        self.notes += [note("imaginary", name=name) for name in sorted(doubtful)]
        return imaginary

    def number(self, entry: Entry) -> Number:
        if isinstance(entry.tree, Fraction) and self.field is RATIONALS:
            return entry.tree
        return self.linear(entry, ()).get(None, self.field.zero)

    def matrix(self, table: Table) -> Matrix:
        return Matrix.of((map(self.number, row) for row in table.rows), table.bar)

    def augmented(self, equations: Sequence[Entry], unknowns: Sequence[str]) -> Matrix:
        zero, known = self.field.zero, set(unknowns)
        forms = [self.linear(equation, known) for equation in equations]
        rows = ([*(form.get(name, zero) for name in unknowns), zero - form.get(None, zero)] for form in forms)
        return Matrix.of(rows, len(unknowns))

    def linear(self, entry: Entry, unknowns: Collection[str]) -> Linear:
        try:
            return self._linear(entry.tree, unknowns)
        except Refusal as refusal:
            raise refusal.at(entry.span.place()) from None

    def _linear(self, tree: Tree, unknowns: Collection[str]) -> Linear:
        match tree:
            case Fraction():
                return {None: self.field.rational(tree)}
            case SquareRoot(radicand):
                return {None: self.field.root(radicand)}
            case Name(name):
                return {name: self.field.one} if name in unknowns else {None: self.letter(name)}
            case Sum(terms):
                total: Linear = {}
                for term in terms:
                    for key, x in self._linear(term, unknowns).items():
                        total[key] = total[key] + x if key in total else x
                return total
            case Product(factors, span):
                forms = sorted((self._linear(factor, unknowns) for factor in factors), key=_is_constant)
                product = forms[0]
                for form in forms[1:]:
                    product = {key: x * _constant_of(form, span) for key, x in product.items()}
                return product
            case Power():
                return self._power(tree, unknowns)
        raise Refusal("not-a-number")

    def letter(self, name: str) -> Number:
        if name in self.imaginary:
            return self.field.root(Fraction(-1))
        return self.number(self.values[name]) if name in self.values else self.field.letter(name)

    def _power(self, power: Power, unknowns: Collection[str]) -> Linear:
        form = self._linear(power.base, unknowns)
        if power.exponent == 1:
            return form
        base, value = _constant_of(form, power.span), self.field.one
        if power.exponent < 0:
            if not base:
                raise power.span.refusal("zero-denominator")
            base = self.field.divisor(base)
        for bit in f"{abs(power.exponent):b}":
            value = value * value * base if bit == "1" else value * value
            self.field.limit(value)
        return {None: value}


def _values(options: Options, trees: Sequence[Tree]) -> dict[str, Entry]:
    """A value for an angle sets its sine and cosine. It need be a number only if the letter also stands by itself."""
    names = {node.name for tree in trees for node in names_in(tree)} if options.values else set()
    values: dict[str, Entry] = {}
    for name, text in options.values:
        if is_angle := f"cos({name})" in names:
            values |= {f"{function}({name})": constant(f"{function}({text})") for function in ("cos", "sin")}
        if name in names or not is_angle:
            values[name] = constant(text)
    return values


def constant(text: str) -> Entry:
    """A number given in an option."""
    from gauss_tutor.reading.formats import plain
    from gauss_tutor.reading.syntax.brackets import pair_brackets
    from gauss_tutor.reading.syntax.parser import parse

    tokens = pair_brackets(plain.read(Source(text, "--set")))
    if not tokens:
        raise Refusal("bad-value", text=text[:40])
    entry = parse(tokens)
    for node in walk(entry.tree):
        if isinstance(node, Name) and node.name != "i":
            raise node.span.refusal("letter-not-here", name=node.name)
    return entry


def _is_constant(form: Linear) -> bool:
    return form.keys() == {None}


def _constant_of(form: Linear, term: Span) -> Number:
    if not _is_constant(form):
        unsigned = term._replace(start=term.end - len(term.page.text[term.start : term.end].lstrip("+- ")))
        raise unsigned.refusal("not-linear", term=unsigned.quoted)
    return form[None]


def _field(parameters: tuple[str, ...], radicands: set[Fraction], options: Options) -> Field:
    if options.modulus and radicands:
        raise Refusal("root-modulo")
    if options.rounds and (parameters or any(radicand < 0 for radicand in radicands)):
        raise Refusal("rounding-needs-reals")
    if len(parameters) > limits.PARAMETERS:
        raise Refusal("too-many-parameters", most=limits.PARAMETERS)
    base: Field = RATIONALS
    if options.modulus:
        from gauss_tutor.fields.residues import Residues

        base = Residues(options.modulus)
    elif radicands:
        from gauss_tutor.fields.surds import Surds

        base = Surds(radicands)
    if not parameters:
        return base
    from gauss_tutor.fields.parametric import Parametric

    return Parametric.over(base, parameters)
