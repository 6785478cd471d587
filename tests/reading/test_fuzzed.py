"""What fuzzing found. Each input ends in a result or a refusal."""

import pytest
from support import run


@pytest.mark.parametrize("command", ["check", "rank", "map"])
@pytest.mark.parametrize("text", [r"\end{", r"\end{}", r"\end{*}"])
def test_an_end_without_a_name_closes_nothing(command, text):
    assert run(command, "-", stdin=text).status == 2
