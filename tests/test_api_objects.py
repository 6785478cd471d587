"""Objects keep their meaning, since they do not pass through text."""

import numpy as np
import pytest
import sympy
from sympy import Eq, Matrix, Symbol, sqrt, symbols

import gauss_tutor


def determinant(rows, **settings):
    result = gauss_tutor.det(rows, **settings)
    return result.render(answer=True).strip().removeprefix("det A = ")


@pytest.mark.parametrize(
    ("rows", "value"),
    [
        (Matrix([[Symbol("ab"), 0], [0, Symbol("ab")]]), "ab²"),
        (Matrix([[Symbol("i"), 0], [0, Symbol("i")]]), "i²"),
        (Matrix([[sympy.I, 0], [0, sympy.I]]), "−1"),
        (Matrix([[1 / sqrt(2), 0], [0, sqrt(8)]]), "2"),
        (Matrix([[sympy.Float(0.1)]]), "1/10"),
        (np.array([[0.1, 0], [0, 3]], dtype=np.float32), "3/10"),
        ([np.array([0.1, 0], dtype=np.float32), [0, "3/7"]], "3/70"),
        (np.array([[0.1j, 0], [0, 1j]], dtype=np.complex64), "−1/10"),
    ],
)
def test_an_entry_means_what_the_object_means(rows, value):
    assert determinant(rows) == value


def test_a_long_name_is_one_parameter():
    assert [case.zero for case in gauss_tutor.rank(Matrix([[Symbol("ab")]])).cases] == [(), ("ab",)]


def test_a_list_of_equations_is_a_system():
    x, y, i, j, k = symbols("x y i j k")
    assert repr(gauss_tutor.solve([Eq(2 * y + x, 5), Eq(3 * x, y + 1)])) == "x = 1, y = 2"
    assert repr(gauss_tutor.solve([Eq(i + j, 3), Eq(i - j, 1)])) == "i = 2, j = 1"
    assert len(gauss_tutor.solve([Eq(x + k * y, 1), Eq(k * x + y, 1)], params=[k]).cases) == 3


def test_a_numpy_integer_is_a_modulus():
    assert determinant([[1, 2], [3, 4]], mod=np.int64(7)) == "5"


@pytest.mark.parametrize("entry", [sympy.pi, sympy.sin(Symbol("x")), sqrt(Symbol("x")), float("nan"), sympy.oo])
def test_what_is_no_entry_is_refused(entry):
    with pytest.raises(gauss_tutor.InputError, match="is no entry"):
        gauss_tutor.rank([[1, entry]])
