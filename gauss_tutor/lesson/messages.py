"""Refusals and notes in words."""

from collections.abc import Mapping

from gauss_tutor.lesson.language import _, ngettext
from gauss_tutor.messages import Note, Place, Refusal

EXCERPT = 72


def _sentence(wording: str | tuple[str, str], details: Mapping[str, object]) -> str:
    template = _(wording) if isinstance(wording, str) else ngettext(*wording, int(str(details["count"])))
    return template.format_map(details)


def note_text(note: Note) -> str:
    from gauss_tutor.lesson.wording import notes, tutor

    return _sentence((notes.NOTES | tutor.NOTES)[note.code], note.details)


def cause(refusal: Refusal) -> str:
    from gauss_tutor.lesson.wording import methods, reading, tutor

    details = refusal.details
    if (reason := str(details.get("reason"))) in reading.SYSTEM_REASONS:
        details = {**details, "reason": _(reason)}
    return _sentence((reading.REFUSALS | methods.REFUSALS | tutor.REFUSALS)[refusal.code], details)


def where(place: Place) -> str:
    source = place.source if len(place.source) <= 200 else place.source[:200] + "..."
    if not place.line:
        return source
    spot = _("line {line}, column {column}").format(line=place.line, column=place.column)
    return f"{source}, {spot}" if source else spot


def pointer(place: Place) -> list[str]:
    """The line of the input, cut to what is near the place, and a mark under it."""
    if not place.text.strip():
        return []
    first = max(0, min(place.column - EXCERPT // 2, len(place.text) - EXCERPT))
    prefix, suffix = "..." * bool(first), "..." * (len(place.text) > first + EXCERPT)
    excerpt, offset = place.text[first : first + EXCERPT].replace("\t", " "), place.column - 1 - first
    marks = "^" * max(1, min(place.length, len(excerpt.rstrip()) - offset))
    return [f"  {prefix}{excerpt}{suffix}", " " * (2 + len(prefix) + offset) + marks]


def refusal_lines(refusal: Refusal) -> list[str]:
    """The place and the cause on one line, and under it the line that is meant."""
    place = refusal.place or Place("")
    return [": ".join(filter(None, [where(place), cause(refusal)])), *pointer(place)]
