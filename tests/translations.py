"""Bring the catalogues in line with the source, compile them, and list what is still to be translated.

`pybabel update` would do the same, but it writes the time of each run into the files.
"""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from gauss_tutor.lesson.language import LANGUAGES

PACKAGE = Path(__file__).resolve().parent.parent / "gauss_tutor"
TRANSLATED = [language for language in LANGUAGES if language != "en"]
KEYWORDS = {**DEFAULT_KEYWORDS, "Nn_": (1, 2)}
HEADERS = ("Language", "Plural-Forms", "MIME-Version", "Content-Type", "Content-Transfer-Encoding")


class Undated(Catalog):
    """A catalogue whose files change only when a message does."""

    @property
    def mime_headers(self):
        return [(name, value) for name, value in super().mime_headers if name in HEADERS]

    @mime_headers.setter
    def mime_headers(self, headers):
        Catalog.mime_headers.fset(self, headers)


def path_of(language, suffix):
    return PACKAGE / "lesson" / "locale" / language / "LC_MESSAGES" / f"gauss_tutor{suffix}"


def in_source():
    template = Catalog()
    for _file, _line, message, _comments, _context in extract_from_dir(PACKAGE, keywords=KEYWORDS):
        template.add(message)
    return template


def stored(language):
    if not path_of(language, ".po").exists():
        return Catalog(language, header_comment="# Messages of gauss-tutor.", fuzzy=False)
    with path_of(language, ".po").open("rb") as file:
        return read_po(file)


def is_translated(message):
    return all(message.string if message.pluralizable else [message.string]) and not message.fuzzy


def update(language, template):
    catalogue = stored(language)
    catalogue.update(template)
    catalogue.__class__ = Undated  # read_po can only make a plain Catalog
    path_of(language, ".po").parent.mkdir(parents=True, exist_ok=True)
    with path_of(language, ".po").open("wb") as file:
        write_po(file, catalogue, width=120, no_location=True, sort_output=True, ignore_obsolete=True)
    with path_of(language, ".mo").open("wb") as file:
        write_mo(file, catalogue)
    return [message.id for message in catalogue if message.id and not is_translated(message)]


def main():
    template = in_source()
    missing = [f"{language}: {message}" for language in TRANSLATED for message in update(language, template)]
    print("\n".join(missing) or "Every message is translated.")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
