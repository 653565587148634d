"""Operators on plain values. Expected values are Scilab 6.1's, or exact."""

import math

import pytest


@pytest.mark.parametrize("wrapping", ["r = {};", "for k = 1:1, r = {}; end"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("one/zero", math.inf),
        ("-one/zero", -math.inf),
        ("1/0", math.inf),
        ("zero^-1", math.inf),
        ("zero^0", 1),
        ("big*big", math.inf),
        ("big^2", math.inf),
        ("big^3", math.inf),
        ("yes + yes", 2.0),
        ("-yes", -1.0),
        ("yes*yes", 1.0),
        ("yes == one", False),
        ("(-8*one)^(1/3)", pytest.approx(1 + 3**0.5 * 1j)),
        ("(-2*one)^3", -8.0),
        ("(1 + %i)/zero", complex(math.inf, math.inf)),
    ],
)
def test_where_python_differs_in_and_out_of_loops(run, value, wrapping, text, expected):
    run("one = 1; zero = 0; big = 1e200; yes = %t;" + wrapping.format(text))
    assert value("r") == expected
    assert value("typeof(r)") == ("boolean" if expected is False else "constant")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[1 2; 3 4]^2", [[7, 10], [15, 22]]),
        ("[1 2]^2", [[1, 4]]),
        ("2^[1 2]", [[2, 4]]),
        ("[2 0; 0 4]^-1", [[0.5, 0], [0, 0.25]]),
        ("[2 0; 0 4] \\ [2; 2]", [[1], [0.5]]),
        ("[2 2] / [2 0; 0 4]", [[1, 0.5]]),
        ("1/[1; 2]", [[0, 0.5]]),
        ("[1 2; 3 4] + 2*eye()", [[3, 2], [3, 6]]),
        ("[1 2] == [1 2 3]", False),
        ("[] == []", True),
        ("[]*2", []),
        ('"a" + ["b" "c"]', [["ab", "ac"]]),
        ('"a" == 1', False),
        ("[1 1] && [1 0]", False),
        ("0 | [1 0]", [[True, False]]),
        ("int8(100) + int8(100)", -56),
        ("uint8(3) - 5", 254),
        ("int8(-7)/2", -3),
        ("int8(7)*0.5", 0),
        ("int8(1)/0", 127),
        ("int8(5) & int8(3)", 1),
        ("~int8(5)", -6),
        ("[%i 2]'", [[-1j], [2]]),
        ("[%i 2].'", [[1j], [2]]),
    ],
)
def test_matrices_strings_and_integers(value, text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("0:0.1:0.3", 4),
        ("0:0.1:0.7", 8),
        ("0:1:3-4*%eps", 3),
        ("1:0", 0),
        ("0:0:1", 0),
        ("1:-0.1:0", 11),
    ],
)
def test_a_range_and_a_loop_have_scilabs_count(run, value, text, count):
    run(f"n = 0; for x = {text}, n = n + 1; end")
    assert value(f"[n, size({text}, 2)]") == [[count, count]]


def test_adding_to_the_empty_matrix_warns(run, value):
    assert "Warning adding a matrix with the empty matrix" in run("r = [] + 1;")
    assert value("r") == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1 2] + [1; 2]", "the sizes do not fit: 1x2 + 2x1"),
        ("[1 2]*[3 4]", "the sizes do not fit: 1x2 * 1x2"),
        ("[1 2 3] /. [1; 2]", "the sizes do not fit: 1x3 /. 2x1"),
        ('"a" + 1', 'the operator + is not defined for "a" and 1'),
        ("1 < %i", "complex numbers have no order"),
        ("[1 2; 2 4]^-1", "the matrix is singular"),
        ("1:[2 3]", "a range wants real scalars, not a 1x2 real matrix"),
    ],
)
def test_errors_name_the_operands(error, text, cause):
    assert error(text) == cause


def test_kronecker_division_undoes_the_product(run, value):
    run("a = [1 2 3; 4 5 6]; b = [1 -1; 2 %i; 0 1];")
    assert value("[norm((a.*.b) ./. b - a), norm(a .\\. (a.*.b) - b)] < 1e-14") == [[True, True]]
    assert value("[2 5 6 12] ./. [1 2]") == [[2.4, 6]]  # by least squares, as in Scilab
