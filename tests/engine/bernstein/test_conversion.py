import math
import random

import numpy as np
import pytest

from polyrepl.engine.bernstein.conversion import basis, bernstein_coefficients
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse.terms import Terms, from_grid
from tests import rational_polynomials as exact


def test_the_basis_adds_up_to_one():
    assert basis(3, 1).tolist() == [0, 3, -6, 3]
    assert sum(basis(12, i) for i in range(13)).tolist() == [1] + [0] * 12


@pytest.mark.parametrize("width", [1, 2, 3])
def test_point_coefficients_are_correctly_rounded_and_zeros_are_kept(width):
    rng = random.Random(width)
    for _ in range(10):
        p = exact.random_integer_polynomial(rng, width, 6, 4)
        result = bernstein_coefficients(exact.as_terms(p))
        expected = sorted(exact.bernstein(p, result.degrees).items(), reverse=True)
        assert list(map(tuple, result.exponents)) == [index for index, _ in expected]
        assert result.coefficients.tolist() == [float(c) for _, c in expected]


@pytest.mark.parametrize("decades", [2, 308])
def test_interval_coefficients_hold_the_exact_ones(decades):
    rng = random.Random(decades)
    for _ in range(40):
        p, inside = exact.random_interval_polynomial(rng, rng.randint(1, 2), decades)
        assert exact.holds(bernstein_coefficients(p), exact.bernstein(inside, p.degrees))


def test_an_infinite_bound_spoils_only_the_coefficients_it_weighs_on():
    p = from_grid(Interval([1, 0, 1], [1, math.inf, 1]))
    result = bernstein_coefficients(p).coefficients[::-1]
    assert (result == Interval([1, 1, 2], [1, math.inf, math.inf])).all()


def test_complex_coefficients_convert_by_parts():
    exponents = np.array([[2], [1]])
    points = bernstein_coefficients(Terms(exponents, np.array([1j, 2])))
    assert points.coefficients.tolist() == [2 + 1j, 1, 0]
    discs = bernstein_coefficients(Terms(exponents, Disc([1j, 2], [0.5, 1])))
    assert (discs.coefficients == Disc([2 + 1j, 1, 0], [1.5, 0.5, 0])).all()
