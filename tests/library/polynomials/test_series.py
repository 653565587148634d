"""Series as scripts use them. Expected values come from identities of the bases."""

import math

import numpy as np
import pytest

from polyrepl import Session


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("horner(series([zeros(1, 60) 1], 'chebyshev'), 0.95)", math.cos(60 * math.acos(0.95))),
        ("polyval(series([zeros(1, 50) 1], 'legendre'), [-1; 1])", [1, 1]),
        ("horner(series([0 0 1], 'hermite'), 3)", 34),
        ("horner(series([0 0 1], 'hermite', [0 2]), 3)", 14),
        ("horner(series([0 1], 'laguerre', [2 %inf]), 5)", -2),
        ("coeff(series(%s^3, 'chebyshev'))", [0, 0.75, 0, 0.25]),
        ("coeff(series(polynom([1 2 3]), 'bernstein', [0 2]))", [3, 5, 11]),
        ("coeff(series(series([0 0 1], 'legendre'), 'chebyshev'), [0 2 9])", [0.25, 0.75, 0]),
        ("coeff(poly(series([0 0 0 1])))", [0, -3, 0, 4]),
        ("polyval(polynom(series([0 0 1], 'legendre')), 2)", 5.5),
        ("horner(series(%s^2, [0 2])*series(%s^2, 'legendre', [0 4]) - 2*%s + 1, 1.5)", 3.0625),
        ("horner(-(1 - series(%s, 'bernstein'))^3/2, 3)", 4),
        ("horner(horner(%s^2 + 1, series(%s)), 0.5)", 1.25),
        ("horner(derivat(series(sin, [1 5])), 2)", math.cos(2)),
        ("horner(polyint(series(sin, [1 5]), 7), [1 4])", [7, 7 + math.cos(1) - math.cos(4)]),
        ("[min(series(sin, [0 4])), max(series(sin, [0 4]))]", [math.sin(4), 1]),
        ("roots(series(sin, [1 10]))", [math.pi, 2 * math.pi, 3 * math.pi]),
        ("roots(series(%s^3 + %s), 'all')", [-1j, 0, 1j]),
        ("roots(series(%s^2 - 4, 'laguerre'))", [2]),
        ("[degree(series(cos, [-1 1], 7)), degree(series([1 2 0]))]", [7, 1]),
        ("coeff(seriesfit(1:3, [1 2 10], 1, [1 1 0]))", [2, 1]),
        ("coeff(seriesfit([0 0 1], [0 5 1], 1, [1 2 1]))", [2.5, -1.5]),
        ("coeff(minimax(%s^3, [-1 1], 2))", [0, 0.75, 0]),
        ("coeff(interpolant([0 1], [0 1], [0 0]))", [0, 0, 3, -2]),
        ("horner(pade(poly([1 1 1/2 1/6 1/24], 'x', 'c'), 2, 2), 1)", 19 / 7),
        ("gaussrule(2, 'legendre', [0 2])", [1 - 3**-0.5, 1 + 3**-0.5]),
        ("rootcond(poly([1 2], 'x'))", [6, 6]),
    ],
)
def test_values(value, expression, expected):
    assert np.ravel(value(expression)) == pytest.approx(np.ravel(expected), abs=2e-13)


def test_exact_data_give_exact_results(run, value):
    run("[p, table] = interpolant(exact([0 1 3]), [0 1 0]);")
    run("q = interpolant([0 0.1], exact([0 1]), [0 0]);")
    assert value("string([coeff(p), table(1, :)])") == [["0", "3/2", "-1/2", "0", "1", "-1/2"]]
    assert value("string(coeff(q))") == [["0", "0", "300", "-2000"]]
    run("r = pade(poly(1 ./ factorial(exact(0:4)), 'x', 'c'), 2, 2);")
    assert value("string(horner(r, 1))") == "19/7"
    expected = max(math.comb(r + 20, r) * math.comb(20, r) for r in range(1, 21))
    assert value("max(rootcond(poly(exact(1:20), 'x')))") == pytest.approx(expected, rel=1e-13)


def test_an_exact_polynomial_is_not_rounded_on_its_way_into_a_series(run, value):
    run("P = legendre(exact(60)); S = series(P, 'legendre');")
    assert value("coeff(S)") == [[0] * 60 + [1]]
    assert value("[coeff(S - P), S{exact(1)}, degree(S^exact(2)/exact(3))]") == [[0, 1, 120]]


def test_braces_angles_and_equality(run, value):
    run("S = series([1 2], 'legendre');")
    assert value("[S{2}, S<3>]") == [[5, 7]]
    assert value("[S == 1 + 2*%s, S == series([1 2], [0 1]), isequal(S, S + 0)]") == [[1, 0, 1]]
    assert value("roots(series(%s*(%s - 0.5)^2))(1)") == 0


@pytest.mark.parametrize(
    ("body", "at_half"),
    [
        ("y = 1/(1 + 400*x^2)", 1 / 101),
        ("y = cos(300*x)*sin(x)", math.cos(150) * math.sin(0.5)),
        ("if x > 0 then y = cos(300*x); else y = cos(300*abs(x)); end", math.cos(150)),
        ("y = cos(300*x) + max(x, -2)/size(x, 1)", math.cos(150) + 0.5),
        ("y = 3", 3),
    ],
)
def test_a_function_need_not_be_vectorised(run, value, body, at_half):
    assert run(f"function y = f(x), {body}; endfunction; S = series(f, [-1 1]);") == ""
    assert value("S{0.5}") == pytest.approx(at_half, abs=1e-13)


def test_chebfuns_published_example(run, value):
    run("deff('y = f(x)', 'y = exp(x).*sin(1000*%pi*x)'); S = series(f, [-1 1]);")
    assert value("degree(S)") < 3500
    assert value("max(abs(roots(S) - (-1000:1000)'/1000))") < 1e-15


def test_the_matlab_dialect_has_series_and_its_own_order_of_roots():
    session = Session("intlab")
    session.run("S = series(@(x) x^2 - 2, [0 3]); r = roots(S); [~, at] = min(S);")
    session.run("p = [1 0 -7 6]; k = rootcond(p); z = roots(p);")
    assert (session["r"].item(), session["at"].item()) == pytest.approx((2**0.5, 0), abs=1e-14)
    z = session["z"]
    assert session["k"] == pytest.approx((abs(z**3) + abs(7 * z) + 6) / abs(3 * z**3 - 7 * z))


@pytest.mark.parametrize(
    ("statement", "warning"),
    [
        ("series(abs, [-1 1]);", "not resolved"),
        ("roots(series(exp, [0 60]));", "rounding errors"),
        ("poly(series([zeros(1, 60) 1]));", "three digits"),
        ("interpolant(1990:2005, sin(1:16));", "three digits"),
        ("seriesfit([1 1 2], 1:3, 2);", "only 2 of the 3"),
        ("pade(1 - %s^2/2, 1, 1);", "no rational"),
    ],
)
def test_lost_digits_are_announced(run, statement, warning):
    assert warning in " ".join(run(statement).split())


@pytest.mark.parametrize(
    ("call", "safe", "unsafe"),
    [
        ("legendre(n)", 30, 45),
        ("chebyshev(n)", 30, 45),
        ("chebyshev2(n)", 30, 45),
        ("chepol(n, 'x')", 30, 45),
        ("jacobi(n, 1, 2)", 30, 55),
        ("gegenbauer(n, 2)", 30, 55),
        ("hermite(n)", 40, 70),
        ("laguerre(n)", 20, 40),
    ],
)
def test_a_family_warns_once_where_powers_fail(run, call, safe, unsafe):
    assert run(f"for n = 0:{safe}, {call}; end") == ""
    printed = run(f"for n = [{unsafe} 400], {call}; end")
    assert printed.count("Warning") == 1
    assert "series" in printed and "exact" in printed


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        ("series(sin, [1 1])", "is empty"),
        ("series(sin, [0 %inf])", "finite interval"),
        ("series(log, [0 1])", "infinite at 0"),
        ("series([1 %nan])", "Inf or Nan"),
        ("series(1:2, [0 1]) + series(1:2, [2 3])", "neither interval holds the other"),
        ("1/series(1:2)", "no series"),
        ("series(1:2)^0.5", "whole exponent"),
        ("roots(series(0))", "every point is a root"),
        ("seriesfit(1:3, [1 %nan 3], 1)", "entry 2 of y"),
        ("seriesfit([1 1], 1:2, 0)", "two different entries"),
        ("minimax(sqrt, [-1 1], 2)", "complex at -1"),
        ("interpolant([1 2 1], 1:3)", "node 3 repeats node 1"),
        ("interpolant(1:2, 1:2, 1)", "a slope for each node"),
        ("gaussrule(0)", "at least one node"),
    ],
)
def test_mistakes_are_named(error, statement, cause):
    assert cause in error(statement)


def test_plots_show_the_interval_and_the_nonzero_coefficients(run, value):
    run("S = series([4 0 -2 1], [1 3]); [x, y] = plotpoly(S);")
    assert value("[x([1 $]), y([1 $])]") == [[1, 3, 1, 3]]
    run("plotcoeffs(S); a = gca();")
    assert value("a.children(1).children(1).data") == [[0, 4], [2, 2], [3, 1]]
    assert value("a.log_flags") == "nln"
