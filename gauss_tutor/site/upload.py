"""The text of a file that was dropped on the page, in whatever encoding it came."""

from base64 import b64decode
from io import BytesIO

from gauss_tutor.lesson.messages import note_text
from gauss_tutor.reading.source import from_stream
from gauss_tutor.site.replies import Asked, Reply


def reply(asked: Asked) -> Reply:
    source = from_stream(BytesIO(b64decode(asked.values["data"])), asked.values["file"])
    return {"text": source.text, "notes": list(map(note_text, source.notes))}
