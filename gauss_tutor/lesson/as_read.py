"""Problems as they were read, before any work on them."""

from collections.abc import Sequence

from gauss_tutor import formula as f
from gauss_tutor.lesson.blocks import Block, Style
from gauss_tutor.lesson.descriptions import spanned, state_images, state_map
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator
from gauss_tutor.lesson.notation import function
from gauss_tutor.problem import Problem


def as_read(problems: Sequence[Problem], style: Style) -> list[Block]:
    n = Narrator(problems[0].field, style, tuple(problems))
    for problem in problems:
        with n.about(problem):
            _state(problem, n)
    return n.blocks


def _state(problem: Problem, n: Narrator) -> None:
    matrix = problem.matrix
    if problem.sides:
        from gauss_tutor.lesson.topics.calculation import spell, state_givens

        state_givens(problem.sides, n)
        n.show(f.equation(*(spell(side, n) for side in problem.sides)))
    elif problem.form == "formula":
        state_map(problem, n)
    elif problem.form == "images":
        state_images(problem, n)
    elif problem.elements:
        n.show_all(map(n.element, matrix.rows))
    elif problem.unknowns and matrix.width == len(problem.unknowns) + 1:
        n.show(n.system(matrix.rows, list(map(f.name, problem.unknowns))))
    elif problem.form == "span":
        n.show(spanned(list(map(n.vector, matrix.rows))))
    elif problem.form in ("ker", "im"):
        n.show(function(_("ker") if problem.form == "ker" else _("im"), n.grid(matrix)))
    else:
        n.show(n.grid(matrix))
