"""The number system of an exercise: its modulus, its roots, and which of its letters are parameters."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from gauss_tutor.messages import Refusal
from gauss_tutor.options import Options
from gauss_tutor.reading.evaluation import Evaluator
from gauss_tutor.reading.syntax.trees import (
    Call,
    Entry,
    Name,
    Product,
    Table,
    Tree,
    letters_in,
    names_in,
    tables_in,
    walk,
)
from gauss_tutor.reading.unknowns import coefficient_letters
from gauss_tutor.reading.work.exercises import Exercise
from gauss_tutor.reading.work.statements import Statement, System, chains_in


def is_general(table: Table) -> bool:
    """Whether it stands for any matrix, as (a b; c d) does, or is made of other matrices."""
    letters, entries = letters_in(table.entries), table.entries
    has_numbers = any(isinstance(entry.tree, Fraction) and entry.tree for entry in entries)
    if len(letters) >= (max(6, len(entries) // 2) if has_numbers else min(4, len(entries))):
        return True
    has_double_indices = sum(name[-2:].isdigit() or "_" in name for name in letters) > 2
    return has_double_indices or (not table.is_tuple and any(name.isupper() and name != "I" for name in letters))


def evaluator_for(exercise: Exercise, options: Options) -> Evaluator:
    """If its letters or its roots are too many for one field, only the pieces that have them are lost."""
    entries = [entry for chain in chains_in(exercise.statements) for entry in chain.entries]
    options = options._replace(modulus=options.modulus or exercise.modulus)
    kept = {*_parameters(exercise, entries, options), *(name for name, _ in options.values)}
    tables = (table for entry in entries for table in tables_in(entry.tree) if not is_general(table))
    posed = (found.differences for found in exercise.statements if isinstance(found, System) and _is_posing(found))
    if any("i" in letters_in(numbers) for numbers in (*(table.entries for table in tables), *posed)):
        kept.add("i")
    try:
        return Evaluator(entries, options, set(letters_in(entries)) - kept)
    except Refusal:
        return Evaluator([], options._replace(values=()))


def _is_posing(statement: Statement) -> bool:
    return isinstance(statement, System) and any(
        len(letters_in(chain.entries[:1])) > 1 for chain in statement.equations
    )


def _parameters(exercise: Exercise, entries: Sequence[Entry], options: Options) -> set[str]:
    found = {name for entry in entries for name in _letters_of_matrices(entry.tree)}
    for k, system in enumerate(exercise.statements):
        if not isinstance(system, System) or not (equations := system.differences):
            continue
        letters = [name for name in letters_in(equations) if name not in (*options.parameters, "i")]
        guessed = coefficient_letters(equations, letters)
        if options.unknowns and k == 0 and _is_posing(system):
            found.update(letters)
        is_numeric = any(term.has_numbers for term in system.equations[0].terms)
        if is_numeric and len(guessed) < 5 and not any(name.isupper() for name in guessed):
            found.update(guessed)
    return (found - {"i", *options.unknowns}) | set(options.parameters)


def _letters_of_matrices(tree: Tree) -> Iterator[str]:
    """The letters among the entries of a matrix, and the λ of A − λE."""
    for node in walk(tree):
        if isinstance(node, Table) and min(node.size) > 1 and not is_general(node):
            yield from letters_in(node.entries)
        elif isinstance(node, Call) and node.function in ("det", "bars"):
            products = (inner for argument in node.arguments for inner in walk(argument) if isinstance(inner, Product))
            for product in products:
                if any(isinstance(factor, Name) and factor.name[0] in "EI" for factor in product.factors):
                    yield from (found.name for found in names_in(product) if found.name.islower())
