"""A task in words, and what is left to do in it."""

from gauss_tutor import formula as f
from gauss_tutor.command import Bases
from gauss_tutor.lesson.language import N_, _, text
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import A, barred, identity
from gauss_tutor.matrix import Matrix
from gauss_tutor.problem import Problem
from gauss_tutor.tutor.rules import Lack, Rules

LACKS = {
    "order": N_("Row {row} starts further to the left than a row above it, so it has to move up."),
    "below": N_("The {entry} in row {row}, column {column} stands under a pivot, and has to become 0."),
    "one": N_("The pivot {entry} in row {row}, column {column} has to become 1."),
    "above": N_("The {entry} in row {row}, column {column} stands above a pivot, and has to become 0."),
}

BASES = {
    "kernel": N_("A basis of the kernel:"),
    "image": N_("A basis of the image:"),
    "rows": N_("A basis of the span:"),
    "intersection": N_("A basis of the intersection:"),
    "sum": N_("A basis of the sum:"),
    "complement": N_("A basis of the orthogonal complement:"),
}


def say_bases(bases: Bases, n: Narrator) -> None:
    for kind, vectors in bases.items():
        if vectors:
            n.show_all(map(n.vector, vectors), text(_(BASES[kind])), "answer")
        else:
            n.say(_("{basis} none, since it holds only the zero vector."), "answer", basis=_(BASES[kind]))


def state_problem(problem: Problem, start: Matrix, n: Narrator, labelled: bool = False) -> None:
    if n.field.modulus:
        n.say(_("All arithmetic is modulo {modulus}."), modulus=n.field.modulus)
    grid = n.grid(start, labelled=True)
    if problem.unknowns and start.width == len(problem.unknowns) + 1:
        n.show_all([n.system(start.rows, [f.name(name) for name in problem.unknowns]), grid])
    elif labelled or start.rule:
        n.show(grid)
    elif start.width == problem.matrix.width:
        n.show(A, f.EQUALS, n.grid(start))
    else:
        n.show(barred(A, identity()), f.EQUALS, n.grid(start))


def say_lack(lack: Lack, matrix: Matrix, rules: Rules, n: Narrator) -> None:
    if rules.is_vertical:
        n.say(_("The upper half is not yet {e}."), e=identity())
    else:
        n.say(
            _(LACKS[lack.kind]), row=n.line(lack.place[0]), column=lack.place[1] + 1, entry=n.number(matrix[lack.place])
        )
