"""What a run of letters is: a name, a product of letters, a function, or a word of prose."""

import re
from collections.abc import Collection

LETTER = r"[^\W\d_⁰¹²³⁴-⁹₀-₉¼-¾⅐-⅟ⁿᵀ]"
GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda lamda mu nu xi rho sigma tau "  # noqa: SIM905
        "phi varphi chi psi omega".split(),
        "αβγδεεζηθικλλμνξρστφφχψω",
    )
)
CYRILLIC = str.maketrans("аеорсухкАВЕКМНОРСТХУі", "aeopcyxkABEKMHOPCTXYi")
FRACTION_WORDS = ("Rational", "Fraction")
TRIGONOMETRIC = r"(?i:sin|cos|tan|cot|ctg|tg)"
FUNCTIONS = r"(?i)pi|π|(?:arc|a)?(?:sin|cos|tan|cot|tg|ctg)h?|sec|csc|exp|log|ln|lg|abs|cbrt|max|min|nan|inf|infty|oo"
# Short words that must not pass for products. The months are what a spreadsheet makes of 1/2 or 1-2.
SHORT_WORDS = frozenset(
    "the and for let row one two six ten set get now ans mod det of is to or no nr hw ex zad odp "  # noqa: SIM905
    "jan feb mar apr may jun jul aug sep oct nov dec sty lut kwi maj cze lip sie wrz lis gru".split()
)
LONGEST_PRODUCT = 3
_ROMAN = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))
# Letters, and an index as in x1, x_1, x_{1} or x[1].
INDEXED = rf"({LETTER}+)(?:([0-9]+)|_([0-9]+|{LETTER})|_\{{[ ]?([^\W_]+)[ ]?\}}|\[([0-9]+)\])?"


def is_function(letters: str) -> bool:
    return bool(re.fullmatch(FUNCTIONS, letters))


def canonical(letters: str, index: str | None = None) -> str:
    """One spelling for x1, x_1 and х₁, and for lambda and λ."""
    latin = letters.translate(CYRILLIC)
    letters = GREEK.get(letters) or (latin if latin.isascii() else letters)
    return letters + ("" if not index else index if index.isdigit() else f"_{index}")


def as_name(text: str) -> str | None:
    """The name that the whole text is, if it is one."""
    found = re.fullmatch(rf"\\?{INDEXED}", text)
    return found and canonical(found[1], index_of(found))


def index_of(indexed: re.Match[str]) -> str | None:
    return next(filter(None, indexed.groups()[1:]), None)


def is_root(letters: str) -> bool:
    """Whether the letters are sqrt, perhaps after a factor as in isqrt(2)."""
    return letters.endswith(("sqrt", "Sqrt")) and len(letters) <= len("sqrt") + LONGEST_PRODUCT


def with_angle(letters: str) -> re.Match[str] | None:
    """Of cos, xcos or cosφ: the factor, the function and the angle. A Latin angle would make words such as "cost"."""
    found = re.fullmatch(rf"([a-z]??)({TRIGONOMETRIC})([α-ωxy]?)", letters)
    # The name of a function is never cut in two: ctg is not c·tg, and acos is not a·cos.
    return None if found and found[1] and is_function(letters) else found


def is_word(letters: str, declared: Collection[str] = ()) -> bool:
    if letters in GREEK or with_angle(letters) or is_root(letters) or letters in FRACTION_WORDS or len(letters) == 1:
        return False
    if any(re.match(rf"{canonical(letters)}(?!{LETTER})", name) for name in declared):
        return False
    is_alphabetic = re.fullmatch("[A-Za-zΑ-ω]+", letters.translate(CYRILLIC))
    is_long = len(letters) > LONGEST_PRODUCT or (len(letters) == LONGEST_PRODUCT and letters.istitle())
    return is_long or not is_alphabetic or letters.lower() in SHORT_WORDS


def has_word(text: str, declared: Collection[str] = ()) -> bool:
    runs = set(re.findall(rf"(?<![\\%])(?<!{LETTER}){LETTER}{{2,}}", text))
    return "№" in text or any(is_word(run, declared) and not is_function(run) for run in runs)


def roman(n: int) -> str:
    letters = ""
    for value, numeral in _ROMAN:
        count, n = divmod(n, value)
        letters += numeral * count
    return letters


def natural_order(name: str) -> tuple[str, int]:
    """x2 before x10."""
    stem = name.rstrip("0123456789")
    return stem, int(name[len(stem) :][:100] or -1)
