"""Lessons on echelon forms and the rank."""

from gauss_tutor import formula as f
from gauss_tutor.lesson.language import _, ngettext
from gauss_tutor.lesson.narrator import Narrator, conclude, explain
from gauss_tutor.lesson.notation import A, listed, rank_of
from gauss_tutor.lesson.working import Look, show_reduction
from gauss_tutor.methods.determinant import det
from gauss_tutor.methods.echelon import Echelon, Minor, Rank
from gauss_tutor.options import Options
from gauss_tutor.problem import Problem


@explain.register(Echelon)
def _explain(result: Echelon, n: Narrator) -> None:
    show_reduction(n, result.reduction, Look(A))
    if result.is_answer:
        return
    _explain_rank(result, n)
    if isinstance(result, Rank) and result.minor and result.rank:
        _show_minor(result.minor, n)


def _show_minor(minor: Minor, n: Narrator) -> None:
    rows, columns = minor
    is_entry = len(rows) == 1
    n.say(
        _("A basis minor of {a} lies in row {rows} and column {columns}.")
        if is_entry
        else _("A basis minor of {a} lies in rows {rows} and columns {columns}."),
        a=A,
        rows=listed(map(n.line, rows)),
        columns=listed(f.rational(j + 1) for j in columns),
    )
    if not n.is_detailed:
        return
    block = n.field.restated(minor.of(n.problem.matrix))
    value = n.number(det(Problem(block, n.field), Options(record=False)).determinant)
    if is_entry:
        n.say(_("It is the single entry {entry}, which is not 0."), entry=value)
    else:
        n.show(n.computed(n.grid(block, fence="|"), value), f.UNEQUAL, f.ZERO)


def _explain_rank(result: Echelon, n: Narrator) -> None:
    if result.reduction.axis == "row":
        n.say(_("Each non-zero row of the last matrix has its own pivot, and the rank is their number."))
    else:
        n.say(_("Each non-zero column of the last matrix has its own pivot, and the rank is their number."))


@conclude.register(Echelon)
def _conclude(result: Echelon, n: Narrator) -> None:
    if not result.is_answer:
        n.show(rank_of(A, result.rank), tone="answer")
        return
    if n.is_brief:
        n.show(n.grid(result.matrix), tone="answer")
        return
    by_rows = result.reduction.axis == "row"
    if result.is_reduced:
        n.say(_("The reduced row echelon form:") if by_rows else _("The reduced column echelon form:"))
    else:
        n.say(_("A row echelon form:") if by_rows else _("A column echelon form:"))
    n.show(n.grid(result.matrix, dict.fromkeys(result.pivots, "pivot")), tone="answer")
    _count_pivots(result, n)


def _count_pivots(result: Echelon, n: Narrator) -> None:
    by_rows = result.reduction.axis == "row"
    if not result.rank:
        n.say(_("There are no pivots, so {rank}."), rank=rank_of(A, 0))
        return
    if by_rows:
        sentence = ngettext(
            "There is {count} pivot, in column {places}, so {rank}.",
            "There are {count} pivots, in columns {places}, so {rank}.",
            result.rank,
        )
    else:
        sentence = ngettext(
            "There is {count} pivot, in row {places}, so {rank}.",
            "There are {count} pivots, in rows {places}, so {rank}.",
            result.rank,
        )
    n.say(
        sentence,
        count=result.rank,
        places=listed(f.rational(pivot[by_rows] + 1) for pivot in result.pivots),
        rank=rank_of(A, result.rank),
    )
