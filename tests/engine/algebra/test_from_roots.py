"""The polynomial with given roots is the exact product, rounded once."""

from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine.algebra.from_roots import from_roots


def exact_product(roots):
    real, imag = np.array([Fraction(1)]), np.array([Fraction(0)])
    for root in roots:
        x, y = Fraction(root.real), Fraction(root.imag)
        real, imag = (
            np.r_[0, real] - np.r_[x * real - y * imag, 0],
            np.r_[0, imag] - np.r_[x * imag + y * real, 0],
        )
    return [complex(a, b) for a, b in zip(real, imag, strict=True)]


@pytest.mark.parametrize("count", [0, 1, 2, 3, 11, 20, 41])
def test_each_coefficient_is_correctly_rounded(count):
    random = np.random.default_rng(count)
    x, y = random.normal(size=(2, count)) * 10.0 ** random.integers(-6, 6, (2, count))
    paired = np.r_[x + 1j * y, x - 1j * y][:: 1 if count < 30 else count]
    for roots in (x, x + 1j * y, paired):
        assert from_roots(roots).tolist() == exact_product(roots)
    assert from_roots(paired).dtype == float


def test_coefficients_beyond_the_doubles_round_to_infinity_and_zero():
    assert from_roots(np.array([1e200, -1e200])).tolist() == [-np.inf, 0, 1]
    assert from_roots(np.array([1e-200, -1e-200])).tolist() == [0, 0, 1]
    assert np.isnan(from_roots(np.array([np.nan, 1, 2]))[:-1]).all()
