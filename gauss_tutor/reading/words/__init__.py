"""What words mean, for the few things that numbers cannot tell.

Each language has a table from a meaning to its phrases, parted by commas. A * at the end of a word
stands for any ending. A word may have several meanings, and its place in the sentence chooses.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from gauss_tutor.reading.words import en, others, pl, ru

Phrase = tuple[str, ...]


class Match(NamedTuple):
    meanings: frozenset[str]
    start: int
    end: int


@cache
def _phrases() -> dict[str, list[tuple[Phrase, str]]]:
    """The phrases of all languages with their meanings, by their first letter."""
    found: dict[str, list[tuple[Phrase, str]]] = defaultdict(list)
    for language in (en, ru, pl, others):
        for meaning, phrases in language.WORDS.items():
            for phrase in phrases.split(","):
                found[phrase.strip()[0]].append((tuple(phrase.split()), meaning))
    return dict(found)


def _fits(word: str, pattern: str) -> bool:
    return word == pattern or (pattern[-1] == "*" and word.startswith(pattern[:-1]))


def _plain(word: str) -> str:
    return word.lower().replace("ё", "е")


@lru_cache(maxsize=4096)
def _starting(word: str) -> list[tuple[Phrase, str]]:
    return [entry for entry in _phrases().get(word[:1], ()) if _fits(word, entry[0][0])]


@lru_cache(maxsize=4096)
def meanings_of(word: str) -> frozenset[str]:
    return frozenset(meaning for phrase, meaning in _starting(_plain(word)) if len(phrase) == 1)


def phrases_in(words: Sequence[str]) -> Iterator[Match]:
    """From left to right, the longest phrase at each place."""
    plain = [_plain(word) for word in words]
    k = 0
    while k < len(plain):
        if not plain[k] or not _starting(plain[k]):
            k += 1
            continue
        fitting = [
            (len(phrase), meaning)
            for phrase, meaning in _starting(plain[k])
            if k + len(phrase) <= len(plain) and all(map(_fits, plain[k + 1 : k + len(phrase)], phrase[1:]))
        ]
        length = max((length for length, _ in fitting), default=1)
        if fitting:
            yield Match(frozenset(meaning for size, meaning in fitting if size == length), k, k + length)
        k += length
