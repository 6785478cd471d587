from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from problems import literal, matrices
from support import ask

from gauss_tutor.options import STRATEGIES


def applied(operation, matrix):
    """An operation done as the format describes it, without the engine."""
    by_rows = operation["axis"] == "row"
    lines = [list(map(Fraction, line)) for line in (matrix if by_rows else zip(*matrix))]
    target, source = operation["target"] - 1, operation.get("source", 1) - 1
    factor, scale = (Fraction(operation.get(key, 1)) for key in ("factor", "scale"))
    if operation["kind"] == "swap":
        assert target < source
        lines[target], lines[source] = lines[source], lines[target]
    elif operation["kind"] == "scale":
        lines[target] = [factor * x for x in lines[target]]
    else:
        lines[target] = [scale * x + factor * y for x, y in zip(lines[target], lines[source])]
    return [list(map(str, row)) for row in (lines if by_rows else zip(*lines))]


def test_the_document_of_a_system():
    document = ask("solve", "x+2y=5, 3x-y=1")
    matrix = [["1", "2", "5"], ["3", "-1", "1"]]
    assert (document["schema"], document["command"], document["field"]) == (1, "solve", "Q")
    assert document["input"] == {"matrix": matrix, "bar": 2, "unknowns": ["x", "y"], "form": "equations"}
    (trace,) = document["traces"]
    assert (trace["start"], trace["bar"]) == (matrix, 2)
    assert trace["steps"][0] == {
        "operation": {"kind": "add", "axis": "row", "target": 2, "source": 1, "factor": "-3"},
        "matrix": [["1", "2", "5"], ["0", "-7", "-14"]],
    }
    solution = {"kind": "unique", "particular": ["1", "2"], "directions": [], "free": []}
    assert document["result"] == {"solutions": [solution]}


@given(
    matrices(square=True),
    st.sampled_from(["inverse", "rref", "det"]),
    st.sampled_from(STRATEGIES),
    st.sampled_from(["rows", "columns"]),
)
def test_a_trace_replays_from_the_document_alone(rows, command, strategy, axis):
    (trace,) = ask(command, literal(rows), "--strategy", strategy, "--by", axis)["traces"]
    matrix = trace["start"]
    assert [row[: len(rows)] for row in matrix[: len(rows)]] == [list(map(str, row)) for row in rows]
    for step in trace["steps"]:
        matrix = applied(step["operation"], matrix)
        assert matrix == step["matrix"]


def test_numbers_are_written_as_programs_write_them():
    assert ask("inverse", "1+i 0; 0 sqrt(2)")["result"]["inverse"] == [["1/2-i/2", "0"], ["0", "sqrt(2)/2"]]


def test_a_method_without_operations_has_no_traces():
    assert ask("det", "1 2; 3 4", "--method", "cofactor")["traces"] == []


def test_cases_take_the_place_of_the_result():
    document = ask("rank", "t 0; 0 1")
    assert "result" not in document
    cases = [(case["zero"], case["nonzero"], case["result"]) for case in document["cases"]]
    assert cases == [
        ([], ["t"], {"rank": 2, "minor": {"rows": [1, 2], "columns": [1, 2]}}),
        (["t"], [], {"rank": 1, "minor": {"rows": [2], "columns": [2]}}),
    ]
