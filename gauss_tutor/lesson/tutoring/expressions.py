"""An expression of the student's, set as it was read."""

from fractions import Fraction

from gauss_tutor import formula as f
from gauss_tutor.formula import Math
from gauss_tutor.reading.syntax.trees import Call, Name, Power, Product, SquareRoot, Sum, Table, Tree

_FUNCTIONS = {"kernel": "ker", "image": "im", "dimension": "dim", "trace": "tr", "adjugate": "adj", "inverse": "inv"}
_BETWEEN = {"beside": f.BAR, "intersect": f.Atom("operator", "∩"), "sum": f.PLUS}
_SCRIPTS = {"transpose": f.name("T"), "star": f.Atom("symbol", "*"), "complement": f.Atom("symbol", "⊥")}


def as_read(tree: Tree) -> Math:
    match tree:
        case Fraction():
            return f.rational(tree)
        case Name(name):
            return f.name(name)
        case SquareRoot(radicand):
            return f.Root(f.rational(radicand))
        case Sum(terms):
            return f.sum_of(map(as_read, terms))
        case Product(factors):
            return _product(factors)
        case Power(base, exponent):
            return f.power(as_read(base), exponent)
        case Table():
            return f.tuple_of(as_read(entry.tree) for entry in tree.entries) if tree.is_tuple else _grid(tree)
    return _call(tree)


def _grid(table: Table) -> f.Grid:
    return f.Grid(tuple(tuple(as_read(entry.tree) for entry in row) for row in table.rows), bar=table.bar)


def _product(factors: tuple[Tree, ...]) -> Math:
    first, *rest = factors
    product = f.joined(f.DOT, (f.operand(as_read(factor)) for factor in rest))
    return f.multiple(as_read(first), product, f.DOT)


def _call(call: Call) -> Math:
    function, parts = call.function, [as_read(argument) for argument in call.arguments]
    if function in ("det", "bars") and call.arguments and isinstance(call.arguments[0], Table):
        return _grid(call.arguments[0])._replace(fence="|")
    if function in _BETWEEN:
        return f.brackets(f.joined(_BETWEEN[function], parts))
    if function in _SCRIPTS:
        return f.Script(
            parts[0] if isinstance(parts[0], f.Atom | f.Grid) else f.brackets(parts[0]), sup=_SCRIPTS[function]
        )
    if function == "span" and len(parts) == 2 and not call.span.shown[:1].isalpha():
        return f.Fenced("⟨", f.joined(f.COMMA, parts), "⟩")  # as it was written, since it may be an inner product
    if function == "set":
        return f.tuple_of(parts)
    word = f.word(_FUNCTIONS.get(function, function.replace("bars", "det")))
    if len(parts) == 1 and isinstance(parts[0], f.Atom | f.Grid | f.Fenced):
        return f.seq(word, f.SPACE, parts[0])
    return f.seq(word, f.tuple_of(parts)) if parts else word
