"""The problem of one exercise in a document: its first matrix, system or list of vectors."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from gauss_tutor.messages import Place, Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import Need
from gauss_tutor.reading.posed import Posed
from gauss_tutor.reading.source import Source
from gauss_tutor.reading.syntax.trees import Call, Entry, Product, Table, Tree, letters_in, tables_in
from gauss_tutor.reading.work.document import read_document
from gauss_tutor.reading.work.exercises import Exercise, listed, pick
from gauss_tutor.reading.work.statements import Chain, Statement, System, chains_in


def _exercises(source: Source, options: Options) -> list[Exercise]:
    every = read_document(source, options)
    exercises = listed(every) or every
    if not options.exercise and sum(bool(exercise.statements) for exercise in exercises) > 1:
        raise Refusal("several-exercises", Place(source.name))
    return exercises


def refuse_several(source: Source, options: Options) -> None:
    _exercises(source, options)


def picked(source: Source, need: Need, options: Options) -> Posed:
    """A part that has no problem of its own takes that of its exercise."""
    chosen = pick(_exercises(source, options), options.exercise or "1", source.name)[0]
    is_whole = chosen.parent and options.exercise == chosen.parent.label
    for exercise in [*chosen.lineage[1:2], *chosen.lineage] if is_whole else chosen.lineage:
        if found := next(_problems(exercise.statements, need), None):
            notes = [*source.notes, note("exercise", line=found.entries[0].span.line)]
            notes += found.table.notes if found.table else ()
            if exercise.modulus and exercise.modulus != options.modulus:
                notes.append(note("modulus-in-text", modulus=exercise.modulus))
            return found._replace(name=source.name, notes=notes)
    raise Refusal("no-problem", chosen.span.place() if chosen.span else Place(source.name))


def _problems(statements: Sequence[Statement], need: Need) -> Iterator[Posed]:
    """What cannot be read is refused, since the next matrix would be another problem."""
    for k, statement in enumerate(statements):
        chains = list(chains_in([statement]))
        for term in (term for chain in chains for term in chain.terms):
            if term.refusal and (term.grids or (isinstance(statement, System) and statement.is_braced)):
                raise term.refusal
        if isinstance(statement, System) and len(letters_in(equations := statement.differences)) > 1:
            yield Posed("", "equations", None, equations, (), "", [])
        elif isinstance(statement, Chain) and (
            found := _from_chain(statement, list(chains_in(statements[k + 1 : k + 50])), need)
        ):
            yield found


def _from_chain(chain: Chain, later: Sequence[Chain], need: Need) -> Posed | None:
    written = [entry for entry in chain.entries if tables_in(entry.tree)]
    if not written:
        return None
    first, *others = written
    tables = tables_in(first.tree)
    if isinstance(first.tree, Product) and len(tables) == 2 and tables[1].size[1] == 1 and others:
        table = tables[0].beside(_literal(others[0].tree, others[0]), barred=True)  # A·x = b
        return Posed("", "matrix", table, [], tuple(letters_in(tables[1].entries)), "", [])
    if all(table.size[1] == 1 for table in tables):
        return _from_vectors(tables, later, need)
    table = _literal(first.tree, first)
    sides = [side for other in later[:3] if other.terms[0].name == "b" for side in other.terms[-1].tables]
    if need == "system" and not table.bar and sides:
        table = table.beside(sides[0].noted(note("right-side")), barred=True)
    return Posed("", "matrix", table, [], (), "", [])


def _from_vectors(vectors: list[Table], later: Sequence[Chain], need: Need) -> Posed | None:
    """The problem made of the vectors of one set, or of vectors that are given one after another."""
    size = vectors[0].size
    if len(vectors) == 1:
        following = takewhile(lambda chain: [table.size for table in chain.terms[-1].tables] == [size], later)
        vectors = [*vectors, *(_literal(chain.entries[-1].tree, chain.entries[-1]) for chain in following)]
    if len(vectors) == 1 or any(vector.size != size for vector in vectors):
        return None
    joined = Table([[vector.rows[i][0] for vector in vectors] for i in range(size[0])])
    return Posed("", "im" if need == "space" else "matrix", joined.noted(note("columns-joined")), [], (), "", [])


def _literal(tree: Tree, entry: Entry) -> Table:
    """The matrix itself, or with a factor, a transposition or the bars of a determinant."""
    if isinstance(tree, Table):
        return tree
    if isinstance(tree, Call) and len(tree.arguments) == 1 and tree.function in ("det", "rank", "transpose"):
        inner = _literal(tree.arguments[0], entry)
        return inner.transposed() if tree.function == "transpose" and not inner.is_tuple else inner
    if isinstance(tree, Product) and isinstance(table := tree.factors[-1], Table) and len(tables_in(tree)) == 1:
        return table._replace(
            rows=[
                [Entry(tree._replace(factors=(*tree.factors[:-1], cell.tree)), cell.span) for cell in row]
                for row in table.rows
            ]
        )
    raise entry.span.refusal("stray-text", text=entry.span.quoted)
