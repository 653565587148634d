"""Where mathematics leaves a choice of order or scale, it is that of Scilab 6.1.1."""

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def variables(run):
    run("s = %s; z = %z;")


@pytest.mark.parametrize(
    ("arguments", "poles"),
    [
        ('2/poly([-1 -2 -20], "s")', [-1, -2, -20]),
        ('(5*s - 1)/poly([-1 -2 -4], "s")', [-2, -4, -1]),
        ('(2*s^2 + 5*s + 2)/poly([0 -4 -6], "s")', [-6, 0, -4]),
        ('10/poly([-5 -1 0 1], "s")', [0, -1, 1, -5]),
        ('(10*s + 3)/poly([-3 -5], "s")/(s^2 + 2*s + 5)', [-5, -3, -1]),
        ('(5*s - 1)/poly([-1 -2 -4], "s"), "c"', [-4, -2, -1]),
        ('(5*s - 1)/poly([-1 -2 -4], "s"), "d"', [-1, -2, -4]),
    ],
)
def test_order_of_partial_fractions(run, value, arguments, poles):
    run(f"found = []; for t = pfss({arguments}), found = [found real(roots(t.den)(1))]; end")
    assert value("found") == [poles]


@pytest.mark.parametrize(
    ("expression", "numerator", "denominator"),
    [
        ("[1/(2*s+1), 3/s] * [1/(s+1); 1/(2*s+1)]", [1.5, 2], [0, 0.5, 1.5, 1]),
        ("det([2/(s/2+1), 1/(s/2+1); 2, 2/(s+1)])", [4, -4], [2, 3, 1]),
        (
            "inv([s/((s/2+1)*(2*s+1)), s+1; 2/(s+2), 2/(2*s+1)])(1, 2)",
            [-1, -5.5, -10.5, -8, -2],
            [-1, -3, -8, -4],
        ),
        ("([2*s^2 + s + 4, s; s + 1, 3] \\ [2; 0])(1, 1)", [6], [12, 2, 5]),
        ("inv([s + 1, 2; 3, 2*s])(1, 1)", [0, 1], [-3, 1, 1]),
        ("(10/(2*s^2 + 3*s)) /. s", [5], [0, 6.5, 1]),
        ("(2*s) /. (1/(2*s))", [0, 4], [4]),
        ("rlist(2*s + 2, s^2 + s) /. (1)", [2, 2], [2, 3, 1]),
        ("horner(s/(s + 1), 1/z)", [1], [1, 1]),
        ("horner(s^2, 1/z)", [1], [0, 0, 1]),
    ],
)
def test_scale_of_a_rational(run, value, expression, numerator, denominator):
    run(f"r = {expression};")
    assert value("coeff(r.num)") == pytest.approx(np.array([numerator]))
    assert value("coeff(r.den)") == pytest.approx(np.array([denominator]))


def test_a_row_of_rationals_at_a_matrix_of_rationals(value):
    at_two = value("horner(horner([1/s, (s-1)/s], [1, 1/z; 2, (2+z)/z]), 2)")
    assert at_two == [[1, 2, 0, -1], [0.5, 0.5, 0.5, 0.5]]


def test_resolvent(run, value):
    run('[N, d] = coff([1 2; 0 3], "x");')
    assert value("coeff(N)") == [[-3, 2, 1, 0], [0, -1, 0, 1]]
    assert value("coeff(d)") == [[3, -4, 1]]


def test_a_constant_polynomial_in_a_list_shows_as_its_number(run):
    assert run("list(1 + 0*s)").split()[-1] == "1"


def test_a_singular_matrix_is_refused_only_if_a_pivot_is_exactly_zero(run, value, error):
    assert "rcond = 1.5420E-18" in run("x = inv([1 2 3; 4 5 6; 7 8 9]);")
    assert value("x(2, 2)") == pytest.approx(-1.801e16, rel=1e-3)
    assert "singular" in error("inv(matrix(1:16, 4, 4))")
