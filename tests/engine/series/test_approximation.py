"""Adaptive series, fits and best approximations, against Arb at high precision."""

import numpy as np
import pytest
from flint import arb, ctx

from polyrepl.engine.series import adaptive, exchange, fitting, roots
from polyrepl.engine.series.bases import CHEBYSHEV
from polyrepl.engine.series.expansion import Domain
from polyrepl.errors import PolyreplError

UNIT = Domain(CHEBYSHEV, (-1.0, 1.0))


def on(a, b):
    return Domain(CHEBYSHEV, (float(a), float(b)))


def by_arb(f, x):
    with ctx.workprec(200):
        return np.array([float(f(arb(point))) for point in x.tolist()])


# In numpy, in Arb, the interval, the degrees between which it must resolve, and the error allowed.
FUNCTIONS = {
    "entire": (np.exp, arb.exp, (-1, 1), (12, 16), 1e-15),
    "Runge": (lambda x: 1 / (1 + 25 * x * x),) * 2 + ((-1, 1), (160, 200), 1e-15),
    "far from 0": (np.sin, arb.sin, (1000, 1010), (20, 30), 3e-13),
    "oscillating": (
        lambda x: np.sin(900 * x),
        lambda x: (900 * x).sin(),
        (-1, 1),
        (950, 1030),
        5e-13,
    ),
    "chirp": (lambda x: np.cos(x * x), lambda x: (x * x).cos(), (0, 30), (550, 750), 5e-13),
    "near a branch point": (np.log, arb.log, (0.001, 1), (400, 700), 2e-14),
    "near two poles": (
        lambda x: np.tanh(40 * x),
        lambda x: (40 * x).tanh(),
        (-1, 1),
        (750, 1000),
        5e-15,
    ),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_is_resolved_to_its_noise(name):
    f, exact, interval, (least, most), allowed = FUNCTIONS[name]
    series, shortfall = adaptive.resolving(f, on(*interval))
    x = np.append(np.random.default_rng(1).uniform(*interval, 400), interval)
    expected = by_arb(exact, x)
    assert shortfall is None
    assert least <= series.degree <= most
    assert abs(series.at(x) - expected).max() <= allowed * abs(expected).max()
    assert abs(series.at(x[:9]) - expected[:9]).max() <= allowed * abs(expected).max()


def test_a_fast_oscillation_is_not_taken_for_its_alias():
    series, _ = adaptive.resolving(lambda x: np.cos(64 * np.arccos(x)), UNIT)
    assert series.degree == 64


def test_a_weak_singularity_is_not_taken_for_noise():
    series, shortfall = adaptive.resolving(lambda x: abs(x) ** 5, UNIT)
    assert shortfall is None
    assert abs(series.at(0.0)) < 5e-14


@pytest.mark.parametrize(
    ("f", "least", "most"), [(abs, 1e-6, 1e-4), (lambda x: np.exp(x) + 1e6 - 1e6, 1e-11, 1e-9)]
)
def test_a_kink_or_a_noisy_function_reports_its_shortfall(f, least, most):
    assert least < adaptive.resolving(f, UNIT)[1] < most


@np.errstate(all="ignore")
def test_a_lone_nan_is_bridged_and_more_are_refused():
    series, _ = adaptive.resolving(lambda x: np.sin(x) / x, on(-10, 10))
    assert series.at(0.0) == pytest.approx(1, abs=1e-15)
    with pytest.raises(PolyreplError, match="Nan at"):
        adaptive.resolving(np.sqrt, UNIT)
    with pytest.raises(PolyreplError, match="infinite at 0"):
        adaptive.resolving(np.log, on(0, 1))


def test_roots_and_calculus_at_degree_1000():
    series, _ = adaptive.resolving(lambda x: np.exp(x) * np.sin(290 * np.pi * x), UNIT)
    assert abs(roots.real_roots(series)[0] - np.arange(-290, 291) / 290).max() < 1e-15
    x = np.linspace(-0.99, 0.99, 50)
    w = 290 * np.pi
    slope = by_arb(lambda t: t.exp() * ((w * t).sin() + w * (w * t).cos()), x)
    area = by_arb(lambda t: t.exp() * ((w * t).sin() - w * (w * t).cos()) / (1 + arb(w) ** 2), x)
    assert abs(series.derivative().at(x) - slope).max() < 1e-11 * w
    assert abs(series.antiderivative(x[0], area[0]).at(x) - area).max() < 1e-14


@pytest.mark.parametrize(("count", "degree"), [(4000, 200), (300, 90), (30, 29)])
def test_a_fit_is_the_least_squares_solution(count, degree):
    rng = np.random.default_rng(degree)
    x, weights = np.linspace(1990, 2020, count), rng.uniform(0.5, 2, count)
    y = np.cos(x) + rng.normal(0, 0.1, count)
    series, rank = fitting.fit(x, y, weights, degree, on(1990, 2020))
    members = np.polynomial.chebyshev.chebvander((x - 2005) / 15, degree)
    gradient = members.T @ (weights**2 * (series.at(x) - y))
    assert rank == degree + 1
    assert abs(gradient).max() < 1e-13 * count * abs(series.c).sum()


@pytest.mark.parametrize(
    ("f", "degree", "error"),
    [
        (lambda x: x**6, 5, 1 / 32),
        (lambda x: x**6, 4, 1 / 32),
        (abs, 0, 1 / 2),
        (abs, 2, 1 / 8),
        (lambda x: np.sin(50 * x), 10, 1),
        # Chebyshev's closed form for 1/(x - a): (a - sqrt(a^2 - 1))^n / (a^2 - 1).
        (lambda x: 1 / (x - 1.25), 12, 0.5**12 / 0.5625),
        (lambda x: 1 / (x - 1.001), 150, (1.001 - 0.002001**0.5) ** 150 / 0.002001),
    ],
)
def test_the_best_error_is_the_known_one(f, degree, error):
    best = exchange.minimax(f, UNIT, degree)
    assert best.has_converged
    assert best.error == pytest.approx(error, rel=1e-9)


@pytest.mark.parametrize(
    ("f", "degree"),
    [(np.exp, 8), (lambda x: np.sqrt(abs(x - 0.1)), 20), (lambda x: np.sqrt(1 + x), 30), (abs, 61)],
)
def test_the_best_error_equioscillates(f, degree):
    best = exchange.minimax(f, UNIT, degree)
    x = np.sort(np.append(np.cos(np.linspace(0, np.pi, 100_001)), [0, 0.1]))
    errors = f(x) - best.series.at(x)
    signs = np.sign(errors[abs(errors) > 0.999 * best.error])
    assert abs(errors).max() <= best.error * (1 + 1e-6)
    assert np.count_nonzero(np.diff(signs)) >= degree + 1


def test_a_degree_beyond_full_precision_gives_rounding_errors():
    best = exchange.minimax(np.exp, UNIT, 40)
    assert best.has_converged
    assert best.error < 3e-15
