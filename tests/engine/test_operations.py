from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from problems import RATIONAL, exact, matrices, problem

from gauss_tutor.engine.operations import Add, Combine, Scale, swap
from gauss_tutor.engine.recorder import Recorder
from gauss_tutor.fields import RATIONALS

SQUARE = matrices(heights=st.just(3), square=True)
NONZERO = RATIONAL.filter(bool).map(Fraction)


@st.composite
def operations(draw):
    target, source, _other = draw(st.permutations(range(3)))
    a, b = draw(NONZERO), draw(NONZERO)
    kinds = [swap(target, source), Scale(target, a), Add(target, source, a), Combine(target, source, a, b)]
    return draw(st.sampled_from(kinds)).along(draw(st.sampled_from(["row", "column"])))


@given(SQUARE, operations())
def test_every_operation_can_be_undone(rows, operation):
    matrix = problem(rows).matrix
    assert operation.inverse(RATIONALS).apply(operation.apply(matrix)) == matrix


@given(SQUARE, operations())
def test_an_operation_is_a_product_with_its_elementary_matrix(rows, operation):
    matrix, elementary = problem(rows).matrix, operation.apply(RATIONALS.identity(3))
    assert operation.apply(matrix) == (elementary @ matrix if operation.axis == "row" else matrix @ elementary)


@given(SQUARE, st.lists(operations(), min_size=1, max_size=4))
def test_the_recorder_counts_the_determinant_and_can_go_back(rows, route):
    recorder = Recorder(problem(rows).matrix, RATIONALS)
    for operation in route:
        recorder.apply(operation)
    assert exact(recorder.matrix).det() == recorder.gain * exact(rows).det()
    assert recorder.trace().replay() == recorder.matrix
    for _operation in route:
        recorder.undo()
    assert (recorder.matrix, recorder.gain) == (recorder.start, 1)
