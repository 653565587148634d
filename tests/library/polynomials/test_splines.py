"""Piecewise polynomials. Values are Octave's, or those of a polynomial to reproduce."""

import numpy as np
import pytest
from scipy.interpolate import Akima1DInterpolator, CubicSpline

from polyrepl import Session


@pytest.fixture(params=["scilab", "intlab"])
def session(request):
    return Session(request.param)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("spline(0:3, [0 1 8 27], [1.5 4])", [[3.375, 64]]),
        ("spline(0:2, [0 0 1 8 12], 1.5)", 3.375),
        ("spline([2 0 1], [2 1 3], 0.5)", 2.375),
        ("spline(0:3, [1 3 2 5; 1 2 3 4], [0.5; 1; 2])", [[2.8125, 3, 2], [1.5, 2, 3]]),
        ("spline(0:3, (0:3).^2*(1+2i), 0.5)", 0.25 + 0.5j),
        ("pchip(0:3, [0 1 4 9], 1.5)", 2.21875),
        ("pchip(0:3, [1 3 2 7]*(1+1i), 0.5)", 2.4375 + 2.4375j),
        ("pchip([0 1], [1 3], 2)", 5),
        ("makima(0:5, [0 0 0 1 1 1], [1.5 2.5 3.5])", [[0, 0.5, 1]]),
        ("makima([0 1], [1 3], 2)", 5),
        ("ppval(mkpp([0 1 2], [1 2; 3 4]), [-1 1; 2 0.5])", [[1, 4], [7, 2.5]]),
        ("ppval(1.5, mkpp([0 1 2], [1 2 3 4]))", 5),
        ("ppval(ppder(spline(0:4, (0:4).^3), 2), 2.5)", 15),
        ("ppval(ppder(spline(0:4, (0:4).^3), 4), 2.5)", 0),
        ("ppval(ppint(mkpp([0 1 2], [1 2; 3 4]), 5), [0 1 2])", [[5, 7.5, 13]]),
        ("size(ppval(mkpp(1:3, 1:24, [2 3]), ones(5, 4)))", [[2, 3, 5, 4]]),
        ("interp1(0:3, [1 3 2 7], [0.5 1.5], 'nearest')", [[3, 2]]),
        ("interp1(0:3, [1 3 2 7], [0.5 1 3], 'previous')", [[1, 3, 7]]),
        ("interp1(0:3, [1 3 2 7], [0 0.5 1], 'next')", [[1, 3, 3]]),
        ("interp1(0:3, [1 3 2 7], [0.5 1.5], 'pchip')", [[2.4375, 2.5]]),
        ("interp1(0:3, [1 3 2 7], [0.5 1.5], '*spline')", [[2.9375, 2.3125]]),
        ("interp1(0:3, (0:3).^2, [0.5 2.5 4], 'cubic')", [[0.25, 6.25, np.nan]]),
        ("interp1(0:3, (0:3).^3, 4, 'spline')", 64),
        ("interp1(0:3, (0:3).^3, 4, 'spline', -1)", -1),
        ("interp1([3 2 1], [9 4 1], [0 2.5 4])", [[np.nan, 6.5, np.nan]]),
        ("interp1([1 4 9], [0 4], 'linear', 'extrap')", [[-2, 14]]),
        ("interp1(1:3, [1 4 9], [0 4], 'linear', 'edgevalue')", [[1, 9]]),
        ("interp1(0:2, [1 4 1], 2.5, 'linear', 'periodic')", 2.5),
        ("interp1(0:2, [1 nan 2], [0 0.5 2])", [[1, np.nan, 2]]),
        ("interp1(0:2, [1 1; 3 1; 2 2], [0.5 1.5])", [[2, 1], [2.5, 1.5]]),
        ("ppval(interp1(0:2, [1 1; 3 1; 2 2], 'linear', 'pp'), [0.5 3])", [[2, 1], [1, 3]]),
    ],
)
def test_values(value, expression, expected):
    np.testing.assert_allclose(value(expression), expected, rtol=0, atol=1e-13)


def test_the_form_has_matlabs_layout(run, value):
    run("[breaks, c, pieces, order, dim] = unmkpp(spline(0:3, [1 3 2 5; 1 2 3 4]));")
    assert value("[breaks pieces order dim]") == [[0, 1, 2, 3, 3, 4, 2]]
    assert np.ravel(value("c(2:3, :)")) == pytest.approx([0, 0, 1, 1, 7 / 6, -1.5, -2 / 3, 3])
    run("pp = spline(0:2, [1 3 2]);")
    assert value("[pp.breaks pp.coefs]") == [[0, 2, -1.5, 3.5, 1]]


@pytest.mark.parametrize("count", [4, 5, 40])
def test_uneven_nodes_agree_with_scipy(session, value, count):
    rng = np.random.default_rng(count)
    x, y = rng.uniform(0.1, 3, count).cumsum(), rng.normal(size=count)
    t = np.linspace(x[0], x[-1], 57)
    session["x"], session["y"], session["t"] = x, y, t
    for expression, curve in {
        "spline(x, y, t)": CubicSpline(x, y),
        "spline(x, [2 y -1], t)": CubicSpline(x, y, bc_type=((1, 2), (1, -1))),
        "makima(x, y, t)": Akima1DInterpolator(x, y, method="makima"),
    }.items():
        assert value(expression)[0] == pytest.approx(curve(t), abs=1e-11)


def test_a_spline_leaves_out_nan_with_a_warning(run, value):
    assert "left out" in run("y = spline(0:4, [0 1 nan 27 64], 2);")
    assert value("y") == pytest.approx(8)


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("spline([0 1 1 2], 1:4)", "distinct, and 1 repeats"),
        ("pchip(1:3, 1:4)", "a value for each node, not 4 for 3"),
        ("makima(1, 1)", "at least two nodes"),
        ("spline(1:4, [1 inf 2 3])", "finite values"),
        ("mkpp(1:3, 1:5)", "5 coefficients do not make 2 polynomials"),
        ("mkpp([1 3 2], [1; 2])", "in order"),
        ("ppval(1, 2)", "piecewise polynomial"),
        ("interp1(1:2, 1:2, 1, 'quintic')", "must be one of"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)
