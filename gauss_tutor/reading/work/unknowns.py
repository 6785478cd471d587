"""Which unknown each column of a piece of work belongs to."""

from collections.abc import Collection, Sequence

from gauss_tutor.messages import Refusal, note
from gauss_tutor.options import Options
from gauss_tutor.problem import default_unknowns
from gauss_tutor.reading.expression import letters_in
from gauss_tutor.reading.names import natural_order
from gauss_tutor.reading.problems import find_unknowns
from gauss_tutor.reading.work.sheets import Sheet

_ALPHABETS = ("xyzwuv", "xyztuv", "xyzuvw", "xyzvw", "xyzst", "abcdefgh", "uvw", "pqrs", "rstu", "αβγδ")


def unknowns_of(sheet: Sheet, options: Options) -> tuple[str, ...]:
    first = sheet.stages[0]
    if not first.table:
        found = find_unknowns(first.equations, options, sheet.notes)
        # The answer (1, 3) to y = 2x + 1 has x first.
        has_own_order = set(found) <= set("xyz") or len({natural_order(name)[0] for name in found}) == 1
        return tuple(sorted(found, key=natural_order)) if has_own_order and not options.unknowns else found
    count = first.table.bar or first.table.size[1] - 1
    if options.unknowns and len(options.unknowns) != count:
        raise Refusal("unknowns-count", given=len(options.unknowns), count=count)
    listed = [form.names for form in sheet.conclusion.vectors if len(set(form.names)) == count]
    return options.unknowns or sheet.header[:count] or next(iter(listed), ()) or _as_used(sheet, count)


def _as_used(sheet: Sheet, count: int) -> tuple[str, ...]:
    """The names that the student gave to the columns of a matrix, in the answer or in later equations."""
    values, parameters = sheet.conclusion.values, {*letters_in(sheet.stages[0].entries), "i"}
    systems = [entry for stage in sheet.stages for entry in stage.equations]
    bound = [name for name in (*values, *letters_in(systems)) if name not in parameters]
    if not bound:
        return default_unknowns(count, "x" if parameters.isdisjoint(default_unknowns(count)) else "y")
    others = {*sheet.conclusion.free, *letters_in(values.values())} - parameters
    # In "let t = z" the t is solved for, and is no unknown.
    names = _fitting(bound, others, count) or _fitting([name for name in bound if name[0] in "xyz"], others, count)
    if not names:
        raise next(iter([*values.values(), *systems])).span.refusal("which-unknowns", count=count)
    sheet.notes.append(note("unknowns-named", names=", ".join(names)))
    return names


def _fitting(bound: Sequence[str], others: Collection[str], count: int) -> tuple[str, ...] | None:
    if not bound:
        return None
    stems, indices = zip(*map(natural_order, bound))
    if len(set(stems)) == 1 and min(indices) >= 0:
        first = int(f"{stems[0]}0" not in {*bound, *others})
        return tuple(f"{stems[0]}{k + first}" for k in range(count)) if max(indices) < count + first else None
    alphabets = ("wxyz",) * (list(bound[:2]) == ["w", "x"]) + _ALPHABETS
    fitting = [tuple(letters[:count]) for letters in alphabets if len(letters) >= count]
    fitting = [letters for letters in fitting if set(letters) >= set(bound)]
    if fitting:
        return max(fitting, key=lambda letters: len(set(letters) & set(others)))
    return tuple(sorted(set(bound), key=natural_order)) if len(set(bound)) == count else None
