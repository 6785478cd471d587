"""Bytes to text."""

import codecs
import re

from gauss_tutor.messages import Note, Refusal, note

SIGNATURES = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "workbook",
    (b"%PDF",): "pdf",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"II*\x00", b"MM\x00*", b"\x00\x00\x00\x18ftyp"): "image",
    (b"{\\rtf",): "binary",
}
# UTF-32 goes first, since its mark begins with that of UTF-16.
MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
# What text in each code page tends to look like, where it leaves ASCII.
LIKELY = {
    "1252": r"(?<=[A-Za-z])[äöüßéèêàáíóúñçÄÖÜÉ]|[ÄÖÜÉàé](?=[a-z ])|(?<![^\W\d])[¼½¾]|(?<=[\w)])[²³](?![a-z])|[×÷]",
    "1250": r"(?<=[A-Za-z])[ąćęłńóśźżčěřšžőű]|[ćłśźżĆŁŚŹŻčřšž](?=[A-Za-z])|(?<=[A-Z])[ĄĆĘŁŃÓŚŹŻ]|[×÷]",
    "1251": r"(?<![A-Za-z])(?:[А-яЁё]{2,}|[хуас])(?![A-Za-z])|№(?= ?\d)",
}


def decode(data: bytes) -> tuple[str, tuple[Note, ...]]:
    for signatures, code in SIGNATURES.items():
        if data.startswith(signatures):
            raise Refusal(code)
    encoding = next((name for marks, name in MARKS.items() if data.startswith(marks)), None) or _unmarked_utf16(data)
    if encoding:
        return data.decode(encoding, errors="replace"), ()
    if b"\x00" in data:
        raise Refusal("binary")
    try:
        return data.decode("utf-8"), ()
    except UnicodeDecodeError:
        return _legacy(data)


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and spaces have a zero byte, always on the same side."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) * 8 < len(data) or min(even, odd) * 4 >= max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _legacy(data: bytes) -> tuple[str, tuple[Note, ...]]:
    texts = {page: data.decode(f"cp{page}", errors="replace") for page in LIKELY}
    best = max(LIKELY, key=lambda page: sum(map(len, re.findall(LIKELY[page], texts[page][:20_000]))))
    mattered = len(set(texts.values())) > 1
    return texts[best], (note("code-page", page=best),) if mattered else ()
