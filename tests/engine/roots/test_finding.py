"""`roots` against FLINT's certified roots, exact arithmetic and real Scilab's order."""

import math
from fractions import Fraction

import numpy as np
import pytest
from flint import fmpz_poly

from benchmarks.hard_polynomials import (
    FAMILIES,
    certified_roots,
    from_integers,
    from_roots,
    mignotte,
    widely_scaled,
    worst_relative_error,
)
from polyrepl.engine.roots import companion_roots, roots
from polyrepl.errors import PolyreplError

ONE_ROUNDING = 1.2e-16

HARD = FAMILIES | {
    "Mignotte with a cluster of five": mignotte(40, 1024, 5),
    "Mignotte with a conjugate pair": -mignotte(21, -100),
    "rounded (x-1)^70": from_integers(fmpz_poly([-1, 1]) ** 70),
    "coefficients 1e-300 to 1e300": widely_scaled(12, 300, seed=3),
    "a tiny root beside a huge one": np.array([4, 0, -1e18, 1]),
    "a multiple root split by 1e-40": np.r_[from_roots([1] * 5), 1e-200],
    "guesses on the axis for a pair off it": np.array(
        [
            *(23124.245425270023, 4633423.397206147, 232958449.51803252, 85969757.56452602),
            *(11342163.517880129, 691025.6088779998, 20108.638199999998, 253.10999999999999, 1),
        ]
    ),
}


def assert_right(c):
    found, certified = roots(c), certified_roots(c)
    assert worst_relative_error(found, certified) < ONE_ROUNDING
    assert (found.imag == 0).sum() == sum(root.imag.is_zero() for root in certified)
    pairs = found[found.imag != 0]
    assert (pairs[::2].imag > 0).all()
    assert np.array_equal(pairs[::2], pairs[1::2].conj())


def in_order(values):
    return np.sort_complex(values).tolist()


@pytest.mark.parametrize("name", HARD)
def test_hard_polynomials_are_solved_to_the_last_digit(name):
    assert_right(HARD[name])


@pytest.mark.parametrize("seed", range(12))
def test_random_clusters_are_solved_to_the_last_digit(seed):
    random = np.random.default_rng(seed)
    assert_right(from_roots(np.repeat(random.normal(size=3), random.integers(1, 6, 3)).tolist()))


@pytest.mark.parametrize(
    "expected",
    [
        [2.0] * 5,
        [1, 1.75, 1.75],
        list(range(1, 18)),
        [0, 0, 1j, -1j, 1j, -1j, 3],
        [1, 1 + 2.0**-51],
        [1j, 1j, -1j, 2, 0.5 + 0.25j, 0.5 + 0.25j, 0.5 + 0.25j],
        [1 + 2.0**-300 * 1j, 0],
        [2.0**-500, 2.0**-470 * 1j],
    ],
)
def test_roots_whose_parts_are_doubles_are_exact(expected):
    assert in_order(roots(np.poly(expected)[::-1])) == in_order(expected)


def test_a_complex_square_with_long_coefficients_gives_repeated_roots():
    factor = np.array([12345678 + 7654321j, -23456789j, 3456789 + 5j, 9876543 - 1234567j])
    assert in_order(roots(np.convolve(factor, factor))) == in_order(np.repeat(roots(factor), 2))


def test_complex_coefficients_agree_with_the_real_polynomial_they_rotate():
    c = FAMILIES["Wilkinson, degree 40"]
    rotated = c * np.resize([1, 1j, -1, -1j], len(c))
    assert worst_relative_error(roots(rotated) * 1j, certified_roots(c)) < ONE_ROUNDING


def test_imaginary_roots_have_no_real_part():
    found = roots(np.convolve([2.0, 0, 1], [-3, 1]))
    assert in_order(found) == [-math.sqrt(2) * 1j, math.sqrt(2) * 1j, 3]


def test_a_tiny_real_part_keeps_its_digits():
    assert roots(np.array([1, 2e-20, 1])).real.tolist() == [-1e-20, -1e-20]


def test_real_roots_come_as_a_real_array():
    assert roots(FAMILIES["Chebyshev, degree 50"]).dtype == float


def test_roots_beyond_the_doubles_round_to_infinity_and_zero():
    assert sorted(roots(np.array([1e-320, 1e10, 1e-320]))) == [-math.inf, 0]


def test_a_subnormal_root_is_rounded_correctly():
    assert roots(np.array([-1e-300, 3e15]))[0] == float(Fraction(1e-300) / Fraction(3e15))


def test_high_degree_roots_of_unity():
    found = roots(np.r_[-1.0, np.zeros(599), 1])
    turns = np.sort(np.round(np.angle(found) / (2 * np.pi) * 600, 9) % 600)
    assert turns.tolist() == list(range(600))
    assert {1, -1, 1j, -1j} <= set(found.tolist())


# Highest power first, and what Scilab 6.1.1 prints.
@pytest.mark.parametrize(
    ("c", "scilab"),
    [
        ([1, -3, 2], [2, 1]),
        ([1, 0, -4], [-2, 2]),
        ([1, -2, -1], [-0.4142136, 2.4142136]),
        ([1, 0, 1, 0], [1j, -1j, 0]),
        ([1, 0, -1, 0, 0], [-1, 1, 0, 0]),
        ([1, -3, 2, 5], [1.9520804 + 1.311248j, 1.9520804 - 1.311248j, -0.9041609]),
        ([1, 1j, -1], [0.8660254 - 0.5j, -0.8660254 - 0.5j]),
        ([1, 0, 2, 0, 1], [1j, -1j, 1j, -1j]),
    ],
)
@pytest.mark.parametrize("solve", [roots, companion_roots])
def test_the_order_is_scilabs(solve, c, scilab):
    assert solve(np.array(c[::-1]) * 1.0) == pytest.approx(scilab, abs=1e-7)


def test_constants_have_no_roots_and_leading_zeros_do_not_count():
    assert roots(np.array([3.0])).size == roots(np.zeros(2)).size == 0
    assert roots(np.array([2.0, 1, 0, 0])).tolist() == [-2]


@pytest.mark.parametrize("solve", [roots, companion_roots])
@pytest.mark.parametrize("bad", [math.nan, math.inf])
def test_coefficients_must_be_finite(solve, bad):
    with pytest.raises(PolyreplError, match="finite"):
        solve(np.array([1, bad, 1]))


def test_a_companion_matrix_that_overflows_is_refused():
    with pytest.raises(PolyreplError, match="range of doubles"):
        companion_roots(np.array([-1e200, 0, 1e-200]))


@pytest.mark.parametrize("solve", [roots, companion_roots])
def test_an_excessive_degree_is_refused(solve):
    with pytest.raises(PolyreplError, match="over the limit"):
        solve(np.ones(500_000))


@pytest.mark.parametrize("seed", range(4))
def test_low_degrees_are_right_at_any_scale(seed):
    random = np.random.default_rng(seed)
    for _ in range(60):
        size, spread = random.integers(2, 10), random.choice([0, 3, 40])
        c = random.normal(size=size) * 10.0 ** random.integers(-spread, spread + 1, size)
        assert_right(c * 10.0 ** random.choice([0, 0, -25, -45, 200]))
        assert roots(c.tolist()).tolist() == roots(c).tolist()


def test_a_gain_sweep_is_right_through_its_double_root_and_its_crossing():
    for gain in np.arange(0, 60, 0.25):
        assert_right(np.array([gain, 9, 6, 1]))
