"""Values, conversions, products, roots and quadrature in each basis, against Arb and fractions."""

import math

import numpy as np
import pytest
from flint import arb, ctx

from polyrepl.engine.series import arithmetic, conversion, gauss, roots
from polyrepl.engine.series.bases import BASES, BERNSTEIN, CHEBYSHEV, HERMITE, LAGUERRE, LEGENDRE
from polyrepl.engine.series.expansion import Expansion, checked_domain
from polyrepl.errors import PolyreplError

MEMBERS = {
    "chebyshev": lambda t, k, n: t.chebyshev_t(k),
    "legendre": lambda t, k, n: t.legendre_p(k),
    "hermite": lambda t, k, n: t.hermite_h(k),
    "laguerre": lambda t, k, n: t.laguerre_l(k),
    "bernstein": lambda t, k, n: math.comb(n, k) * t**k * (1 - t) ** (n - k),
}


def series_of(c, basis=CHEBYSHEV, interval=None):
    return Expansion(np.array(c) + 0.0, checked_domain(basis, interval))


def random_series(basis, degree, interval=None, seed=0):
    return series_of(np.random.default_rng([degree, seed]).normal(size=degree + 1), basis, interval)


def from_roots(zeros, basis=CHEBYSHEV, interval=None):
    parts = conversion.parts_of(np.poly(zeros)[::-1])
    return conversion.from_powers(parts, checked_domain(basis, interval))


@pytest.mark.parametrize(
    ("name", "degree"),
    [(name, n) for name in BASES for n in (0, 1, 2, 40)]
    + [(name, 1000) for name in ("chebyshev", "legendre", "laguerre", "bernstein")],
)
def test_values_agree_with_arb(name, degree):
    series = random_series(BASES[name], degree)
    for x in (0.03125, 0.7, 0.99):
        with ctx.workprec(200 + 4 * degree):
            terms = [c * MEMBERS[name](arb(x), k, degree) for k, c in enumerate(series.c.tolist())]
            exact, size = float(sum(terms)), float(sum(map(abs, terms)))
        assert abs(series.at(x) - exact) <= 1e-13 * size
        assert abs(series.at(np.array([x, x])) - exact).max() <= 1e-13 * size


def test_transforms_give_the_values_of_the_recurrence():
    series = random_series(CHEBYSHEV, 700)
    series = series._replace(c=series.c * (1 + 2j))
    x = np.append(np.linspace(-1, 1, 401), [1e-300, -0.0, 0.7, -0.7])
    assert abs(series.at(x) - [series.at(point) for point in x.tolist()]).max() < 5e-11


@pytest.mark.parametrize("name", BASES)
def test_a_conversion_is_exact_and_rounded_once(name):
    series = random_series(BASES[name], 25, (0.5, 2.5))
    (powers,) = conversion.exact_powers(series)
    with ctx.workprec(400):
        x = conversion.fraction(1.1)
        t = arb(x - conversion.fraction(1.5)) if BASES[name].window[0] else (arb(x) - 0.5) / 2
        total = sum(c * MEMBERS[name](t, k, 25) for k, c in enumerate(series.c.tolist()))
        assert abs(total - powers(x)) < 1e-60
    assert conversion.from_powers([powers], series.domain).c.tolist() == series.c.tolist()


@pytest.mark.parametrize("name", BASES)
def test_arithmetic_and_calculus_agree_with_fractions(name):
    p, q = (random_series(BASES[name], n, (-3.0, 1.0)) for n in (7, 12))
    (u,), (v,) = conversion.exact_powers(p), conversion.exact_powers(q)
    integral = v.integral()
    for found, exact in [
        (arithmetic.add(p, q), u + v),
        (arithmetic.multiply(p, q), u * v),
        (arithmetic.power(p, 3), u**3),
        (q.derivative(2), v.derivative().derivative()),
        (q.antiderivative(0.0, 2.0), integral + 2),
    ]:
        expected = conversion.from_powers([exact], p.domain).c
        assert abs(found.c - expected).max() <= 1e-13 * abs(expected).max()


@pytest.mark.parametrize("degree", [10, 300])
def test_operands_meet_on_the_shorter_interval(degree):
    p, q = random_series(LEGENDRE, degree, (0.0, 4.0)), random_series(BERNSTEIN, 5, (1.0, 2.0))
    x = np.linspace(1, 2, 7)
    product = arithmetic.multiply(p, q)
    assert product.domain.interval == (1, 2)
    assert product.at(x) == pytest.approx(p.at(x) * q.at(x), abs=1e-12)


def test_operands_that_cannot_meet_safely_are_refused():
    with pytest.raises(PolyreplError, match="neither interval holds the other"):
        arithmetic.add(series_of([1, 2]), series_of([1, 2], interval=(0.0, 2.0)))
    with pytest.raises(PolyreplError, match="no basis in common"):
        arithmetic.add(series_of([1, 2], HERMITE), series_of([1, 2], LAGUERRE))


@pytest.mark.parametrize("degree", [1, 2, 36, 37, 200, 1000])
def test_legendre_roots_agree_with_arb(degree):
    found, lost = roots.real_roots(series_of(np.eye(degree + 1)[degree], LEGENDRE))
    exact = [float(arb.legendre_p_root(degree, k)) for k in reversed(range(degree))]
    assert lost is None
    assert found == pytest.approx(exact, abs=3e-16)


@pytest.mark.parametrize("name", BASES)
@pytest.mark.parametrize("degree", [5, 30, 90])
def test_the_real_roots_are_those_among_all_roots(name, degree):
    series = random_series(BASES[name], degree)
    every, (a, b) = roots.all_roots(series), series.domain.interval
    inside = every[(every.imag == 0) & (a <= every.real) & (every.real <= b)].real
    assert len(every) == degree
    assert roots.real_roots(series)[0] == pytest.approx(inside, abs=1e-14)


def test_all_roots_of_a_long_series():
    found = roots.all_roots(series_of([2, *[0] * 149, 1]))
    angles = (np.pi * (2 * np.arange(150) + 1) + 1j * np.arccosh(2)) / 150
    assert abs(found[:, None] - np.cos(angles)).min(axis=0).max() < 1e-14


@pytest.mark.parametrize(
    ("zeros", "expected"),
    [
        ([0.3, 0.3, -0.6], [-0.6, 0.3, 0.3]),
        ([0.1, 0.1, 0.1, 5], [0.1, 0.1, 0.1]),
        ([-1, 1, 1], [-1, 1, 1]),
        ([0, 0.01j, -0.01j], [0]),
        ([0.5 + 1e-6j, 0.5 - 1e-6j, 1 + 1e-9], []),
        ([0.5, 0.50001], [0.5, 0.50001]),
    ],
)
def test_multiple_roots_and_ends_are_kept_and_near_misses_are_not(zeros, expected):
    found, lost = roots.real_roots(from_roots(zeros))
    assert lost is None
    assert found == pytest.approx(expected, abs=1e-10)


def test_a_stretch_under_the_noise_is_reported_and_gives_no_roots():
    from polyrepl.engine.series.adaptive import resolving

    found, lost = roots.real_roots(resolving(np.exp, checked_domain(CHEBYSHEV, (0.0, 60.0)))[0])
    assert len(found) == 0
    assert lost[0] == 0 and 15 < lost[1] < 30


def test_extremes_on_finite_and_infinite_intervals():
    cubic = from_roots([-1, 0, 1], interval=(-1.0, 2.0))
    assert roots.extreme(cubic, 1) == pytest.approx((6, 2))
    assert roots.extreme(cubic, -1) == pytest.approx((-2 / 27**0.5, 3**-0.5))
    assert roots.extreme(from_roots([1, 3], HERMITE), -1) == (-1, 2)
    assert roots.extreme(from_roots([1, 2, 3], HERMITE), -1) == (-math.inf, -math.inf)
    assert roots.extreme(from_roots([1, 2, 3], LAGUERRE), -1) == (-6, 0)
    assert roots.extreme(from_roots([1, 2, 3], LAGUERRE), 1) == (math.inf, math.inf)


MOMENTS = {
    "chebyshev": lambda k: math.pi * math.comb(k, k // 2) / 2**k,
    "legendre": lambda k: 2 / (k + 1),
    "hermite": lambda k: math.gamma((k + 1) / 2),
    "laguerre": math.factorial,
    "bernstein": lambda k: 1 / (k + 1),
}


@pytest.mark.parametrize("name", BASES)
@pytest.mark.parametrize("n", [1, 2, 7, 151, 1000])
def test_a_gauss_rule_integrates_powers(name, n):
    x, w = gauss.rule(BASES[name], n)
    assert len(x) == n and (np.diff(x) > 0).all()
    for k in range(0, min(2 * n, 21), 2):
        assert w @ x**k == pytest.approx(MOMENTS[name](k), rel=2e-13)
