import random
from fractions import Fraction

import numpy as np
import pytest

from polyrepl.engine import families
from polyrepl.engine.bernstein.ranges import polynomial_range
from polyrepl.engine.intervals import Interval
from polyrepl.engine.sparse.terms import from_grid
from tests import rational_polynomials as exact

TOLERANCE = 1e-10


def range_of(terms, *sides, tolerance=TOLERANCE, work=1e9):
    found = polynomial_range(terms, Interval(*np.transpose(sides)), tolerance, work)
    return found.enclosure.lo.item(), found.enclosure.hi.item(), found.is_sharp


def assert_sharp(found, least, most, tolerance=TOLERANCE):
    lo, hi, is_sharp = found
    assert is_sharp
    assert least - Fraction(tolerance) <= lo <= least
    assert most <= hi <= most + Fraction(tolerance)


def test_extremes_at_the_ends_are_exact():
    assert range_of(from_grid(np.array([-2.0, 1, 3, 0, -3, 2])), (-1, 1)) == (-5, 1, True)


def test_an_inner_extreme_is_found_to_the_tolerance():
    p = from_grid(np.array([0.0, -2, 3]))
    assert_sharp(range_of(p, (0, 1)), Fraction(-1, 3), 1)
    assert_sharp(range_of(p, (0, 1), tolerance=1e-15), Fraction(-1, 3), 1, 1.1e-15)


def test_cancellation_costs_no_accuracy():
    assert_sharp(range_of(from_grid(families.chebyshev(40)), (-1, 1)), -1, 1)


def test_the_tolerance_shrinks_with_a_tiny_polynomial():
    scale = Fraction(2) ** -300
    found = range_of(from_grid(np.array([0.0, -2, 3]) * float(scale)), (0, 1))
    assert_sharp(found, -scale / 3, scale, scale * 1e-9)


def test_a_minimum_along_a_curve():
    circle = {(2, 0): 1, (0, 2): 1, (0, 0): -1}
    p = exact.as_terms(exact.product(circle, circle))
    assert_sharp(range_of(p, (-1, 1), (-1, 1), tolerance=1e-6), 0, 1, 1e-6)


def test_the_work_limit_leaves_a_wider_enclosure_and_says_so():
    lo, hi, is_sharp = range_of(from_grid(families.chebyshev(20)), (-1, 1), work=3e6)
    assert not is_sharp
    assert lo < -1
    assert hi > 1


def test_variables_that_share_no_term_are_bounded_apart():
    rows = np.eye(30, dtype=int)
    p = exact.total([(4 * row, 1) for row in rows] + [(2 * row, -2) for row in rows])
    assert_sharp(range_of(exact.as_terms(p), *[(-2, 1.5)] * 30), -30, 240)


def test_a_grid_too_large_falls_back_to_interval_arithmetic():
    assert range_of(exact.as_terms({(9,) * 12: 1}), *[(0, 1)] * 12) == (0, 1, False)


def test_interval_coefficients_give_the_sharp_range_of_the_family():
    # The least is x^2 - 4x - 3 at 1, and the most 2x^2 - 4x + 1 at -1.5.
    p = from_grid(Interval([-3, -4, 1], [1, 2, 2]))
    assert_sharp(range_of(p, (-1.5, 1)), -6, Fraction(23, 2))


def test_a_constant_and_a_box_of_one_point():
    assert range_of(exact.as_terms({(0,): 3}), (0, 1)) == (3, 3, True)
    assert range_of(exact.as_terms({(2, 1): 3}), (2, 2), (-1, -1)) == (-12, -12, True)


@pytest.mark.parametrize("decades", [1, 30, 308])
def test_values_from_inside_lie_in_the_range(decades):
    rng = random.Random(decades)
    for _ in range(25):
        width = rng.randint(1, 2)
        p, inside = exact.random_interval_polynomial(rng, width, decades)
        sides = [exact.random_bounds(rng, decades) for _ in range(width)]
        lo, hi, _ = range_of(p, *sides, work=3e7)
        for _ in range(10):
            assert lo <= exact.value(inside, [exact.rational_inside(rng, *s) for s in sides]) <= hi
