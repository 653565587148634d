"""A ratio keeps its value where its parts overflow or underflow."""

from fractions import Fraction
from math import inf

import numpy as np
import pytest

from polyrepl.engine.algebra.ratio_values import ratio_values


def exact(c, x):
    return sum(Fraction(a) * Fraction(x) ** k for k, a in enumerate(c.tolist()))


@pytest.mark.parametrize("seed", range(10))
def test_values_are_right_at_any_scale(seed):
    random = np.random.default_rng(seed)
    zeros, size = random.integers(0, 9), random.integers(2, 40)
    top, bottom = (
        np.r_[np.zeros(zeros), random.uniform(1, 2, size + extra)] for extra in (0, seed % 2)
    )
    x = 10.0 ** random.uniform(-300, 300, 20)
    expected = [float(exact(top, t) / exact(bottom, t)) for t in x.tolist()]
    assert ratio_values(top, bottom, x) == pytest.approx(expected, rel=1e-13, abs=0)
    turned = [c * np.resize([1, -1j, -1, 1j], len(c)) for c in (top, bottom)]
    assert ratio_values(*turned, 1j * x) == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize(
    ("top", "bottom", "limits"),
    [
        ([1, 2], [3, 1], [2, 2]),
        ([1, 2], [3, 1, 1], [0, 0]),
        ([0], [1], [0, 0]),
        ([1, 0, -2], [3, 1], [-inf, inf]),
        ([1, 0, 0, 1e-300], [3, 1e300], [inf, inf]),
        ([1, 2j], [3, 1], [2j, 2j]),
    ],
)
def test_the_value_at_infinity_is_the_limit(top, bottom, limits):
    values = ratio_values(np.array(top) * 1.0, np.array(bottom) * 1.0, np.array([inf, -inf]))
    assert values.tolist() == limits


def test_poles_and_nan_stay():
    values = ratio_values(np.array([1.0]), np.array([0, -1.0, 1]), np.array([1, np.nan]))
    assert values[0] == inf and np.isnan(values[1])
