"""Values must equal the rounding of exact rational arithmetic."""

import math
from fractions import Fraction

import numpy as np
import pytest

from benchmarks.hard_polynomials import from_roots, widely_scaled
from polyrepl.engine.roots.exact_value import exact_values


def by_fractions(c, z):
    x, y = Fraction(z.real), Fraction(z.imag)
    u = v = Fraction(0)
    for a in c[::-1].tolist():
        u, v = u * x - v * y + Fraction(a.real), u * y + v * x + Fraction(a.imag)
    return complex(float(u), float(v))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("direction", [1, 1j, 0.6 + 0.8j])
def test_values_near_a_multiple_root_are_correctly_rounded(seed, direction):
    random = np.random.default_rng(seed)
    c = from_roots([3 if seed % 2 else 3.1] * (seed + 2))
    x = 3 + direction * random.normal(size=30) * 10 ** random.uniform(-16, 1, 30)
    assert exact_values(c, x).tolist() == [by_fractions(c, z) for z in x.tolist()]


@pytest.mark.parametrize("seed", range(4))
def test_values_at_any_scale_are_correctly_rounded(seed):
    c = widely_scaled(4, 100, seed) * 1e-210 + 1j * widely_scaled(4, 10, seed + 9) * 1e-300
    x = widely_scaled(40, 30, seed)
    assert exact_values(c, x).tolist() == [by_fractions(c, z) for z in x.tolist()]


def test_a_tie_goes_to_even_unless_a_tiny_term_breaks_it():
    one = np.ones(1)
    assert exact_values(np.array([1, 2.0**-53]), one)[0] == 1
    assert exact_values(np.array([1, 2.0**-53, 1e-300]), one)[0] == 1 + 2.0**-52


def test_only_the_result_can_overflow():
    x = np.array([[1.0, 2.0], [math.inf, math.nan]])
    values = exact_values(np.array([-1.5e308, 1e308, 1e308]), x)
    expected = [[by_fractions(np.array([-1.5e308, 1e308, 1e308]), 1.0).real, math.inf], x[1]]
    np.testing.assert_array_equal(values, expected)
