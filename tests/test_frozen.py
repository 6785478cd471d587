"""Matrices and operations are values."""

import pickle
from fractions import Fraction

import pytest

from gauss_tutor.engine.operations import Add, Scale, Swap
from gauss_tutor.matrix import Matrix


@pytest.mark.parametrize("value", [Matrix(((1, 2),), 1), Add(1, 0, Fraction(1, 2), axis="column")])
def test_a_value_is_equal_to_its_copy_and_cannot_be_changed(value):
    assert {value, pickle.loads(pickle.dumps(value))} == {value}
    with pytest.raises(AttributeError):
        value.axis = "row"


def test_each_field_and_the_class_count():
    assert len({Swap(0, 1), Scale(0, 1), Swap(0, 1, axis="column"), Swap(0, 2), Swap(0, 1).along("row")}) == 4
    assert Matrix(((1, 2),), 1) != Matrix(((1, 2),))
