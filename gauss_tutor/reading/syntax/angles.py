"""Sines and cosines: exact at multiples of 30° and 45°, and letters of their own for an angle that is a letter."""

from fractions import Fraction

from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.trees import Name, Power, Product, SquareRoot, Sum, Tree, negated

PI, DEGREE = "π", "°"  # the names that they have in the tree of an angle
MOST_TURNS = 4  # as in cos(2a + 2b); each doubles the size of the expansion
_SQUARED_SINES = {0: Fraction(0), 30: Fraction(1, 4), 45: Fraction(1, 2), 60: Fraction(3, 4), 90: Fraction(1)}


def trigonometric(function: str, angle: Tree, span: Span) -> Tree:
    cosine, sine = _on_circle(angle, span)
    if function in ("cos", "sin"):
        return cosine if function == "cos" else sine
    top, bottom = (sine, cosine) if function in ("tan", "tg") else (cosine, sine)
    if bottom == 0:
        raise span.refusal("zero-denominator")
    return Product((top, Power(bottom, -1, span)), span)


def _on_circle(angle: Tree, span: Span) -> tuple[Tree, Tree]:
    """The point (cos, sin), by the addition formulas."""
    parts = _linear(angle, span)
    degrees, radians = 180 * parts.pop(PI, 0) + parts.pop(DEGREE, 0), parts.pop("", 0)
    is_whole = all(count.denominator == 1 for count in parts.values())
    if radians or (degrees % 30 and degrees % 45) or not is_whole or sum(map(abs, parts.values())) > MOST_TURNS:
        raise span.refusal("angle", entry=span.quoted)
    cosine, sine = _sine(int(degrees) + 90, span), _sine(int(degrees), span)
    for letter, count in parts.items():
        c, s = (Name(f"{function}({letter})", span) for function in ("cos", "sin"))
        turn = s if count > 0 else negated(s, span)
        for _ in range(abs(int(count))):
            cosine, sine = (
                Sum((Product((cosine, c), span), Product((Fraction(-1), sine, turn), span))),
                Sum((Product((sine, c), span), Product((cosine, turn), span))),
            )
    return cosine, sine


def _sine(degrees: int, span: Span) -> Tree:
    square = _SQUARED_SINES[min(degrees % 180, -degrees % 180)]
    size: Tree = {0: square, 1: square, Fraction(1, 4): Fraction(1, 2)}.get(square, SquareRoot(square, span))
    return negated(size, span) if degrees % 360 > 180 else size


def _linear(tree: Tree, span: Span) -> dict[str, Fraction]:
    """The coefficient of each letter, and the constant under ""."""
    if isinstance(tree, Fraction | Name):
        return {"": tree} if isinstance(tree, Fraction) else {tree.name: Fraction(1)}
    if isinstance(tree, Sum):
        total: dict[str, Fraction] = {}
        for letter, x in (item for term in tree.terms for item in _linear(term, span).items()):
            total[letter] = total.get(letter, Fraction(0)) + x
        return total
    if isinstance(tree, Product) and len(tree.factors) == 2 and isinstance(factor := tree.factors[0], Fraction):
        return {letter: factor * x for letter, x in _linear(tree.factors[1], span).items()}
    raise span.refusal("angle", entry=span.quoted)
