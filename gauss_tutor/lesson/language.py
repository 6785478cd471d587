"""The language in use, and sentences with mathematics in them."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from gettext import NullTranslations, translation

from gauss_tutor.formula import Math
from gauss_tutor.lesson.blocks import Text

LANGUAGES = ("en", "ru", "pl")
_current = ContextVar("language", default="en")


def current() -> str:
    return _current.get()


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def from_locale() -> str:
    setting = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), None)
    if setting is None and os.name == "nt":
        import locale

        with suppress(ValueError):  # a regional setting that Python does not know
            setting = (locale.getlocale()[0] or "").lower().replace("polish", "pl")
    return next((code for code in re.findall(r"(?:^|:)([a-z]{2})", setting or "") if code in LANGUAGES), "en")


@cache
def _catalogue(language: str) -> NullTranslations:
    if language == "en":
        return NullTranslations()
    return translation("gauss_tutor", os.path.join(os.path.dirname(__file__), "locale"), [language])


def _(message: str) -> str:
    return _catalogue(current()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(current()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a sentence in a table for translation. It is translated when it is used."""
    return message


def Nn_(singular: str, plural: str) -> tuple[str, str]:
    """Mark a sentence with a singular and a plural for translation."""
    return singular, plural


def text(template: str, **parts: Math | str | int) -> Text:
    """Fill the {names} of a sentence. What is filled in is never searched for more of them."""
    pieces = (parts[piece] if k % 2 else piece for k, piece in enumerate(re.split(r"\{(\w+)\}", template)))
    return tuple(str(piece) if isinstance(piece, int) else piece for piece in pieces if piece != "")
