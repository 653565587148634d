"""A fit is the exact least squares solution, rounded, or it comes with a warning."""

import numpy as np
import pytest
from flint import fmpq, fmpq_mat

from polyrepl.engine.algebra import fitting


@pytest.fixture(autouse=True)
def warnings(monkeypatch):
    given = []
    monkeypatch.setattr(fitting, "warn", given.append)
    return given


def exact_fit(x, y, degree):
    powers = fmpq_mat([[fmpq(*t.as_integer_ratio()) ** k for k in range(degree + 1)] for t in x])
    values = fmpq_mat([[fmpq(*t.as_integer_ratio())] for t in y])
    c = (powers.transpose() * powers).solve(powers.transpose() * values)
    return [int(t.p) / int(t.q) for t in c.entries()]


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("origin", "width"), [(0, 1), (2005, 15), (1.7e9, 3600), (0, 1e-12)])
def test_each_coefficient_is_the_exact_one_rounded(seed, origin, width):
    random = np.random.default_rng(seed)
    x = origin + width * np.r_[0, random.uniform(-1, 1, 30) ** (1 + 2 * seed)]
    y, degree = random.normal(size=31), int(random.integers(0, 13))
    assert fitting.fit(x, y, degree).tolist() == exact_fit(x.tolist(), y.tolist(), degree)


def test_many_points_are_summed_across_blocks():
    x, y = np.random.default_rng(0).normal(size=(2, 9000))
    assert fitting.fit(x, y, 2).tolist() == exact_fit(x.tolist(), y.tolist(), 2)


@pytest.mark.parametrize("x", [np.arange(-3.0, 9), np.arange(12) * (1 + 1j) - 2])
@pytest.mark.parametrize("c", [[3, 0, -2, 1, 0, 0], [1j, 0, 2 - 1j, 0], [0, 0]])
def test_exact_data_give_back_their_polynomial_with_its_zeros(x, c, warnings):
    assert fitting.fit(x, np.polyval(c[::-1], x), len(c) - 1).tolist() == c
    assert not warnings


def test_sound_fits_give_no_warning(warnings):
    years, noise = np.arange(1990.0, 2021), np.random.default_rng(0).normal(size=31)
    fitting.fit(years, noise, 3)
    fitting.fit(1.7e9 + years, 1e12 + noise, 1)
    x = np.linspace(-5, 5, 21)
    fitting.fit(x, 1 / (1 + x * x), 20)
    assert not warnings


@pytest.mark.parametrize(
    ("x", "degree", "cause"),
    [
        (np.arange(1990.0, 2021), 12, "spoils"),
        (1e-200 * np.arange(9), 3, "spoils"),
        (1e200 * np.arange(9), 3, "spoils"),
        (np.linspace(-1, 1, 150), 101, "floating point"),
    ],
)
def test_a_doubtful_fit_names_the_remedies(x, degree, cause, warnings):
    fitting.fit(x, np.cos(np.arange(len(x))), degree)
    (warning,) = warnings
    assert all(word in warning for word in (cause, "mu", "seriesfit"))


def test_too_few_distinct_points_are_reported(warnings):
    c = fitting.fit(np.array([1.0, 1, 2, 2]), np.array([0.0, 2, 3, 5]), 2)
    assert np.polyval(c[::-1], [1, 2]) == pytest.approx([1, 4])
    assert "only 2 of the 3" in warnings[0]
