"""Where one formula of a sentence ends and the next begins."""

import re

from gauss_tutor.reading.syntax.tokens import (
    ARROWS,
    LETTERS,
    RELATIONS,
    Token,
    Tokens,
    has,
    is_decimal_comma,
    kind_at,
    spelt,
    split,
    trimmed,
)

_BREAKS = frozenset(("word", "edge", "newline", "command", "scratch", "unfollowed", *',;:.!?()[]{}"✓✔∀#。，：、•$&'))
_OPERANDS = (*LETTERS, "number", "group", "grid")
_PREFIXES = ("function", "-", "√")


def as_meant(tokens: Tokens) -> Tokens:
    """The tokens, with each sign that stands for another put right."""
    return _with_drawn_arrows([_as_meant(tokens, k) for k in range(len(tokens))])


def is_break(tokens: Tokens, start: int, k: int) -> bool:
    """Whether the token ends the formula that began at `start`, and belongs to none."""
    kind = tokens[k].kind
    is_mark = (kind in _BREAKS and not _is_in_number(tokens, k)) or kind in (*ARROWS, "stack")
    return is_mark and not _opens_factor(tokens, start, k)


def _opens_factor(tokens: Tokens, start: int, k: int) -> bool:
    """A bracket before a matrix that is never closed still belongs to the formula, which is then not judged."""
    return tokens[k].kind in "([" and k > start and tokens[k - 1].kind == "number" and kind_at(tokens, k + 1) == "grid"


def _with_drawn_arrows(tokens: Tokens) -> Tokens:
    """After a matrix, `-rref->` is one arrow."""
    shape = "".join(
        {"grid": "M", "-": "-", "→": ">", "name": "a", "letters": "a", "word": "a"}.get(t.kind, ".") for t in tokens
    )
    drawn = {k for found in re.finditer("(?<=M)-+a-*(?=>)", shape) for k in range(*found.span())}
    return [token for k, token in enumerate(tokens) if k not in drawn] if drawn else tokens


def _as_meant(tokens: Tokens, k: int) -> Token:
    """An unknown command only parts two matrices, the point of 2.x multiplies, and ~ before a decimal is ≈."""
    token = tokens[k]
    if token.text in ("⊃", "⊥") and kind_at(tokens, k - 1) == "^":
        return token.made("name", "⊥")
    if token.kind == "unknown" and kind_at(tokens, k - 1) == "grid" and kind_at(tokens, k + 1) in ("grid", "edge"):
        return token.made(",")
    is_tight = kind_at(tokens, k - 1) == "number" and kind_at(tokens, k + 1) == "name" and not tokens[k + 1].gap
    if token.kind == "." and is_tight and not token.gap:
        return token.made("*")
    if token.kind == "~" and has(tokens[max(0, k - 60) : k], "="):
        following = spelt(trimmed(tokens[k + 1 : k + 6], ("edge", "newline")))
        return token.made("≈") if re.fullmatch(r"-?\d+[.,]\d+\.?", following) else token
    return token


def _next_sign(tokens: Tokens, k: int) -> str:
    return next((token.kind for token in tokens[k + 1 : k + 60] if token.kind in RELATIONS | _BREAKS), "")


def _is_in_number(tokens: Tokens, k: int) -> bool:
    """The comma of 0,5 and the point of 0.(3). The commas of `x = 1,2y = 3` and of 1,2,3 are not."""
    if tokens[k].kind == ".":
        is_tight = kind_at(tokens, k - 1) == "number" and not tokens[k].gap
        return is_tight and kind_at(tokens, k + 1) == "group" and not tokens[k + 1].gap
    if not is_decimal_comma(tokens, k):
        return False
    starts_equation = _next_sign(tokens, k) == "=" and has(tokens[k + 2 : k + 4], LETTERS)
    is_listed = kind_at(tokens, k + 2) == "," and not any(token.gap for token in tokens[k + 3 : k + 4])
    return not is_listed and not (starts_equation and has(tokens[max(0, k - 3) : k], "="))


def _ends_combination(run: Tokens, token: Token) -> bool:
    """The u1 of `u2 = v2 − 1/2 u1 = …` has a factor before it, in a sum of such vectors."""
    side = split(run, RELATIONS)[-1]
    are_vectors = [t.kind in LETTERS and bool(t.sub) and t.text not in "xycrst" for t in (*side[:1], token)]
    return all(are_vectors) and has(side, "+-") and has(side[-1:], ("number", "group"))


def starts_anew(tokens: Tokens, start: int, k: int) -> bool:
    """Only a gap parts `x = 1 y = 2`, or two matrices that a wide one keeps from being a product."""
    token, before = tokens[k], kind_at(tokens, k - 1)
    if k == start or not token.gap or before not in _OPERANDS or token.kind not in (*_OPERANDS, *_PREFIXES):
        return False
    is_wide, after = len(token.gap) > 2, kind_at(tokens, k + 1)
    if (
        kind_at(tokens, k - 2) == "^"
        and k > 2
        and spelt(tokens[k - 3 : k - 2]).replace("−", "-") == "(-1)"
        and not is_wide
    ):
        return False  # the sign of a cofactor waits for its minor
    if (
        token.text.isupper()
        and not is_wide
        and re.search(r"[A-Z](?:\^(?:-1|T|\(-1\)))?$", spelt(tokens[max(start, k - 4) : k]))
    ):
        return False  # as in X = A^-1 B = …
    is_condition = (
        tokens[start].kind in LETTERS and tokens[start].text.islower() and kind_at(tokens, start + 1) in ("=", "≠")
    )
    if token.kind == "function" and is_condition and _next_sign(tokens, k) == "=":
        return True  # "at t = 4 rank A = 1"
    if token.kind == "-" and (not after or tokens[k + 1].gap or not has(tokens[start:k], RELATIONS)):
        return False
    if is_wide and token.kind in ("group", "grid") and has(tokens[k - 1].inner, ",;"):
        return True  # the next one of a row of tuples
    if not is_wide and _ends_combination(tokens[start:k], token):
        return False
    if is_wide and k == start + 1 and kind_at(tokens, start - 1) == "," and before == "number" and after == "=":
        return True  # "λ = 2, 3   μ = 0"
    if token.kind == "grid" and before == "number" and "quad" in token.page.text[tokens[k - 1].end : token.start]:
        return has(tokens[start:k], RELATIONS) and _next_sign(tokens, k) == "="
    if token.kind == "grid":
        return is_wide and before == "grid" and _next_sign(tokens, k) != "="
    if is_wide and before == "grid" and token.kind in LETTERS and after == ",":  # k1, k2 ∈ ℝ
        return True
    is_named = (
        token.kind in LETTERS
        and after in ("=", "∈")
        and (token.kind == "letters" or (before == "grid" and token.text not in "xX"))
    )
    if not (is_named or (is_wide and _next_sign(tokens, k) in ("=", "≡", "∈", "≠"))):
        return False
    return has(tokens[start:k], RELATIONS) or (before in ("grid", "group") and (is_wide or after == "∈"))
