"""The lesson on a matrix equation."""

from operator import add

from gauss_tutor import formula as f
from gauss_tutor.expressions import Expression, Factors, Given, Unknown, givens
from gauss_tutor.formula import Math
from gauss_tutor.lesson.columns import show_columns
from gauss_tutor.lesson.language import _
from gauss_tutor.lesson.narrator import Narrator, conclude, explain, preface, verify
from gauss_tutor.lesson.notation import barred, listed, times, transposed
from gauss_tutor.lesson.topics.calculation import spell, tell_computations
from gauss_tutor.lesson.topics.systems import weights_for
from gauss_tutor.matrix import Matrix
from gauss_tutor.methods.calculation import Calculator, Unit, sized
from gauss_tutor.methods.matrix_equations import MatrixSolution
from gauss_tutor.methods.systems import Columns
from gauss_tutor.options import Options


@preface.register(MatrixSolution)
def _state(result: MatrixSolution, n: Narrator) -> bool:
    n.show_all(f.equation(f.name(given.name), n.grid(given.matrix)) for given in givens(*n.problem.sides))
    n.show(f.equation(*(spell(side, n) for side in n.problem.sides)))
    return True


def _name(expression: Expression, n: Narrator) -> Math:
    return spell(expression, n) if isinstance(expression, Given) else f.brackets(spell(expression, n))


@explain.register(MatrixSolution)
def _explain(result: MatrixSolution, n: Narrator) -> None:
    if not n.is_case:
        _state(result, n)
    if result.route == "entries":
        _by_entries(result, n)
        return
    x, side = f.name(result.name), spell(result.side, n)
    if result.route == "inverse":
        equation = f.equation(x, spell(result.steps[-1].expression, n))
        n.say(_("Multiplying by the inverse from the left gives {equation}."), equation=equation)
        tell_computations(result.steps, n)
        return
    product = Factors(tuple(filter(None, (result.left, Unknown(result.name), result.right))))
    if [spell(product, n), side] != [spell(given, n) for given in n.problem.sides]:
        n.say(_("Bring the terms with {x} to the left and the others to the right, and take {x} out:"), x=x)
        n.show(f.equation(spell(product, n), side))
    tell_computations(result.steps, n)
    if result.left and result.right:
        y = f.name("Z" if result.name == "Y" else "Y")
        n.say(_("Put {equation}, and find that first."), equation=f.equation(y, times(x, _name(result.right, n))))
        _from_left(result.stages[0], spell(result.left, n), y, side, n)
        if middle := result.stages[0].particular:
            n.show(f.equation(y, n.grid(middle)))
            _from_right(result.stages[1], _name(result.right, n), x, y, n)
    elif result.left:
        _from_left(result.stages[0], spell(result.left, n), x, side, n)
    elif result.right:
        _from_right(result.stages[0], _name(result.right, n), x, _name(result.side, n), n)


def _from_left(system: Columns, factor: Math, x: Math, side: Math, n: Narrator) -> None:
    sentence = _("Each column of {x} solves a system with the matrix {factor}, so all of them are solved at once.")
    n.say(sentence, x=x, factor=factor)
    show_columns(system, n, barred(factor, side))
    if system.particular and system.null:
        n.say(_("The unknowns without a pivot are free, in each column of {x} by themselves."), x=x)
    elif system.particular:
        n.say(_("The rows of {x} now stand after the bar."), x=x)


def _from_right(system: Columns, factor: Math, x: Math, side: Math, n: Narrator) -> None:
    factor, x, side = map(transposed, (factor, x, side))
    n.say(_("Transposing brings the unknown to the right: {equation}."), equation=f.equation(times(factor, x), side))
    _from_left(system, factor, x, side, n)


def _by_entries(result: MatrixSolution, n: Narrator) -> None:
    (height, width), (system,) = result.shape, result.stages
    letter = next(c for c in (result.name[0].lower(), "x", "u", "w") if not any(p[0] == c for p in n.field.parameters))
    unknowns = [f.name(letter, k + 1) for k in range(height * width)]
    n.say(
        _("Name the entries of {x}. Each entry of the equation is then a linear equation in them."),
        x=f.name(result.name),
    )
    n.show(f.name(result.name), f.EQUALS, f.Grid(Matrix.folded(unknowns, width).rows))
    for trace in system.reduction.traces:
        n.show(n.system(trace.start.rows, unknowns))
    show_columns(system, n)
    if system.particular and system.null:
        n.say(_("The unknowns without a pivot are free. Each gives one matrix of the family."))


@conclude.register(MatrixSolution)
def _conclude(result: MatrixSolution, n: Narrator) -> None:
    if result.particular is None:
        n.say(_("The equation has no solution."), "answer")
        return
    terms: list[Math] = [n.grid(result.particular)]
    if result.directions:
        weights = weights_for(len(result.directions), set(n.field.parameters))
        n.say(_("Each choice of {free} gives a solution:"), "answer", free=listed(weights))
        terms = terms if any(map(any, result.particular.rows)) else []
        terms += [times(t, n.grid(direction)) for t, direction in zip(weights, result.directions)]
    n.show(f.equation(f.name(result.name), f.sum_of(terms)), tone="answer")


@verify.register(MatrixSolution)
def _verify(result: MatrixSolution, n: Narrator) -> None:
    if (point := result.particular) is None:
        return
    others = (Matrix.of(map(add, *rows) for rows in zip(point.rows, direction.rows)) for direction in result.directions)
    claim = n.computed(*(spell(side, n) for side in n.problem.sides))
    n.check([(claim, all(_solves(x, n) for x in (point, *others)))])


def _solves(x: Matrix, n: Narrator) -> bool:
    left, right = map(Calculator(n.field, Options(record=False), x).value, n.problem.sides)
    left, right = (left, right) if isinstance(left, Matrix) else (right, left)
    assert isinstance(left, Matrix)
    if isinstance(right, Matrix | Unit):
        return n.agree(left, sized(right, left.height, n.field))
    return all(map(n.vanishes, left.rows))
