"""The mathematics of a problem that has several parts, such as definitions and a question.

The reader of written work finds them. It passes over what it does not know, which a problem must not.
"""

import re
from collections.abc import Iterator

from gauss_tutor.messages import Place, Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.formats import plain, tokens_of
from gauss_tutor.reading.layout.lists import with_lists
from gauss_tutor.reading.operations.labels import Label
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.brackets import pair_brackets
from gauss_tutor.reading.syntax.pages import Span
from gauss_tutor.reading.syntax.tokens import parts, span_of, trimmed, without
from gauss_tutor.reading.work.document import read_document
from gauss_tutor.reading.work.exercises import listed, pick
from gauss_tutor.reading.work.functions import with_functions
from gauss_tutor.reading.work.statements import Chain, Link, Said, System, Term, Wording, chains_in
from gauss_tutor.reading.work.terms import parse_term


def statements_of(source: Source, options: Options) -> list[Chain]:
    exercises = read_document(source, options)
    if options.exercise:
        exercises = pick(listed(exercises) or exercises, options.exercise, source.name)[0].lineage[::-1]
    statements = [found for exercise in exercises for found in exercise.statements]
    chains: list[Chain] = []
    for found in statements:
        if not isinstance(found, Chain | System | Said | Label):
            raise _stray(found.span)
        # A problem has no row operations: the 2I in A − 2I is the identity.
        if isinstance(found, Label):
            span = chains.pop().span.with_(found.span) if chains and _goes_on(chains[-1], found.span) else found.span
            chains += _reread(source, span, options)
        else:
            chains += chains_in([found])
    chains = list(_with_tuples(chains, source, options))
    if not chains:
        raise Refusal("empty", Place(source.name))
    for refusal in (term.refusal for chain in chains for term in chain.terms if term.refusal):
        raise refusal
    return chains


def _goes_on(chain: Chain, span: Span) -> bool:
    page, _, end = chain.span
    return page is span.page and end <= span.start and bool(re.match(r" *[-+*]", page.text[end : span.end]))


def _with_tuples(chains: list[Chain], source: Source, options: Options) -> Iterator[Chain]:
    """In T(x, y) = (xy, y) the xy has passed for a word, and the tuple has fallen apart."""
    whole = None
    for chain in chains:
        page, start, end = chain.span
        if whole and whole.page is page and whole.start <= start < whole.end:
            continue
        if rest := re.match(r" *= *\((?:[^()\n]|\([^()\n]*\))*\)", page.text[end : end + 1000]):
            whole = Span(page, start, end + rest.end())
            yield from _reread(source, whole, options)
        else:
            yield chain


def _reread(source: Source, span: Span, options: Options) -> list[Chain]:
    """The chains in a stretch that holds nothing but mathematics."""
    own = [t for t in tokens_of(source) if t.page.text == span.page.text and span.start <= t.start < span.end]
    tokens = with_functions(with_lists(pair_brackets(without(own, ("edge",))), is_work=True))
    chains = []
    try:
        for part in parts(trimmed(tokens, ".:"), (",", ";", "newline")):
            sides = parts(trimmed(part, "?"), "=")
            terms = [Term(span_of(side), parse_term(side, options.declared)) for side in sides]
            chains += [Chain(terms, [Link("=")] * (len(terms) - 1), Wording())] if terms else []
    except Refusal:
        raise _stray(span) from None
    if not chains:
        raise _stray(span)
    return chains


def refuse_cut_short(chains: list[Chain]) -> None:
    """A sign next to a chain shows that a word was taken out of it."""
    for chain in chains:
        page, start, end = chain.span
        before = page.text[page.line_start(chain.span.line) : start]
        after = plain.without_comments(page.text[end : page.line_start(chain.span.last_line + 1)])
        after = re.sub(r"^ *= *\?", "", after)  # A² = ? asks for A²
        is_tall = chain.span.line < chain.span.last_line
        if chain.arrow or (
            not is_tall and (re.search(r"[A-Z] *[-+*=] *$", before) or re.match(r" *(?:[-+*^=(]|[A-Z]{4})", after))
        ):
            raise _stray(Span(page, start - len(before), end + len(after.rstrip())))


def _stray(span: Span) -> Refusal:
    return span.refusal("not-understood", text=span.quoted)
