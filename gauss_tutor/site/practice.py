"""A practice session. The page keeps the lines that were typed, and they are gone through again after a reload."""

from typing import NamedTuple

from gauss_tutor.cli.practice import coach_of, open_session
from gauss_tutor.lesson.blocks import Formula, Lesson
from gauss_tutor.lesson.language import current
from gauss_tutor.lesson.messages import note_text
from gauss_tutor.lesson.notation import Notation, usual_notation
from gauss_tutor.lesson.tutoring.dialogue import Dialogue
from gauss_tutor.lesson.tutoring.dialogue import Reply as Said
from gauss_tutor.messages import Note
from gauss_tutor.reading.syntax.names import roman
from gauss_tutor.render.html import article
from gauss_tutor.site.replies import Asked, Reply


class Sitting(NamedTuple):
    dialogue: Dialogue
    notes: list[Note]
    lines: list[str]
    turns: list[str]  # what was said at the start, and to each line


_latest: dict[object, Sitting] = {}  # one at most


def reply(asked: Asked) -> Reply:
    """The sitting is taken out while it changes, so that none is kept that broke off in the middle of a line."""
    key = (current(), *sorted(asked.values.items()))
    sitting = _latest.pop(key, None)
    _latest.clear()
    if not sitting or list(asked.lines[: len(sitting.lines)]) != sitting.lines:
        sitting = _opened(asked)
    dialogue = sitting.dialogue
    for line in asked.lines[len(sitting.lines) :]:
        sitting.turns.append("" if dialogue.is_over else "".join(map(_html, dialogue.replies(line))))
        sitting.lines.append(line)
    _latest[key] = sitting
    seed = next((str(note.details["seed"]) for note in sitting.notes if note.code == "seed"), None)
    notes = [note_text(note) for note in sitting.notes if note.code != "seed"]
    return {"turns": sitting.turns, "rows": _rows(dialogue, asked), "notes": notes, "seed": seed}


def _opened(asked: Asked) -> Sitting:
    session, notes = open_session(asked.sources, asked.given)
    dialogue = Dialogue(coach_of(session, asked.given))
    return Sitting(dialogue, notes, [], ["".join(map(_html, dialogue.opening()))])


def _html(blocks: Said) -> str:
    return article(Lesson("", blocks, False, current()))


def _rows(dialogue: Dialogue, asked: Asked) -> list[dict[str, object]]:
    """To tap on. There are none once it is over."""
    session, notation = dialogue.session, asked.given["notation"] or usual_notation()
    numbers = Notation(session.rules.field)
    return [
        {
            "name": roman(i) if notation == "roman" else f"{'w' if notation == 'w' else 'R'}{i}",
            "cells": [_html([Formula(numbers.number(x))]) for x in row],
            "bar": session.matrix.bar,
        }
        for i, row in enumerate(() if dialogue.is_over else session.matrix.rows, 1)
    ]
