"""The mathematics of a problem that has several parts, such as definitions and a question.

The reader of written work finds them. It passes over what it does not know, which a problem must not.
"""

import re

from gauss_tutor.messages import Place, Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.formats import plain
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.work.document import read_document
from gauss_tutor.reading.work.exercises import listed, pick
from gauss_tutor.reading.work.statements import Chain, Said, System, chains_in


def statements_of(source: Source, options: Options) -> list[Chain]:
    exercises = read_document(source, options)
    if options.exercise:
        exercises = pick(listed(exercises) or exercises, options.exercise, source.name)[0].lineage[::-1]
    statements = [found for exercise in exercises for found in exercise.statements]
    for found in statements:
        if not isinstance(found, Chain | System | Said):
            raise _stray(found.span)
    chains = list(chains_in(statements))
    if not chains:
        raise Refusal("empty", Place(source.name))
    for refusal in (term.refusal for chain in chains for term in chain.terms if term.refusal):
        raise refusal
    return chains


def refuse_cut_short(chains: list[Chain]) -> None:
    """A sign next to a chain shows that a word was taken out of it."""
    for chain in chains:
        page, start, end = chain.span
        before = page.text[page.line_start(chain.span.line) : start]
        after = plain.without_comments(page.text[end : page.line_start(chain.span.last_line + 1)])
        is_tall = chain.span.line < chain.span.last_line
        if chain.arrow or (
            not is_tall and (re.search(r"[A-Z] *[-+*=] *$", before) or re.match(r" *(?:[-+*^=(]|[A-Z]{4})", after))
        ):
            raise _stray(Span(page, start - len(before), end + len(after.rstrip())))


def _stray(span: Span) -> Refusal:
    return span.refusal("not-understood", text=span.quoted)
