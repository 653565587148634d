"""A factor cancels if it is common exactly or up to rounding, and in no other case."""

from functools import reduce

import numpy as np
import pytest
from flint import fmpz_poly

from polyrepl.engine.algebra.common_factor import split
from polyrepl.engine.algebra.coprimality import proves_coprime
from polyrepl.engine.algebra.multiple_roots import multiple_roots


def typed(roots, lead=1.0):
    """The product as a script would form it, rounded at each step. A complex root is a pair."""
    factors = ([abs(r) ** 2, -2 * r.real, 1] if r.imag else [-r, 1] for r in roots)
    return reduce(np.convolve, factors, np.array([lead]))


@pytest.mark.parametrize(
    ("common", "first", "second"),
    [
        ([0.1, 0.7], [3], [5]),
        ([7], [7, *range(8, 16)], [1]),
        ([0.1] * 7, [0.1] * 5, [3]),
        ([0.3 + 0.7j] * 3, [-1.1], [0.2j]),
        ([0.3], [1e-200, 1e100], [7]),
        ([1.1e-9, 3.3e9], [1.7], [-2.9]),
        ([0.1], [0.1, 0.1, 0.1001], [2]),
        ([0.1], [0.10001], [3]),
        ([0, 0, 0.1], [0], [0.3]),
        ([k / 10 for k in range(1, 21)], [-1], [-3.3]),
    ],
)
def test_a_common_factor_is_found_whole(common, first, second):
    found = split(typed(first + common, 0.3), typed(common[::-1] + second, 1.7))
    assert len(found.factor) == len(typed(common))
    np.testing.assert_allclose(found.first, typed(first, 0.3), rtol=1e-9)
    np.testing.assert_allclose(found.second, typed(second, 1.7), rtol=1e-9)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ([63 / 64] * 4, [511 / 512] * 5),
        ([0.99] * 8, [0.999] * 9),
        ([1.00000001], [1, -2]),
        ([1 + 1e-13], [1, -2]),
        ([1] * 5, [1.001]),
        ([0.1] * 2, [0.1000001] * 2),
        ([0.1] * 2, [0.100000001]),
        ([10011], [10007, 10009, 10010, 10015]),
        ([10**15 + 1], [10**15, 2]),
        ([1e-30], [0, 1]),
        ([1e-30, 1], [2e-30, 2]),
        ([10.5], list(range(1, 21))),
        ([14.5], list(range(1, 21))),
        (list(range(1, 21)), [k + 0.01 for k in range(1, 21)]),
    ],
)
def test_roots_that_are_only_close_stay(first, second):
    assert split(typed(first), typed(second)).factor.tolist() == [1]


def test_common_roots_that_rounding_has_scattered_are_found():
    first, second = ([k / 10 for k in range(start, start + 20)] for start in (1, 11))
    assert len(split(typed(first), typed(second)).factor) - 1 == 10


def test_an_exact_factor_leaves_exact_cofactors():
    found = split(typed([2, 2, 3j], 3.0), typed([2, 3j, 5]))
    assert [c.tolist() for c in found] == [[-18, 9, -2, 1], [-6, 3], [-5, 1]]


def test_complex_polynomials_cancel_too():
    assert split(np.array([1.0, 0, 1]), np.array([-1j, 1])).first.tolist() == [1j, 1]
    common = np.array([0.1 + 0.3j, 1])
    found = split(np.convolve(common, [0.7j, 1]), np.convolve(common, [0.9, 1]))
    np.testing.assert_allclose(found.first, [0.7j, 1], rtol=1e-15)


def test_a_zero_coefficient_of_a_cofactor_stays_zero():
    assert split(typed([0.1, 1.3j]), typed([0.1, 0.7])).first[1] == 0


def test_random_common_factors_survive_any_scale():
    random = np.random.default_rng(5)
    for _ in range(40):
        roots = list(
            random.choice(np.arange(1, 60), 7, replace=False)
            / 10
            * 10.0 ** random.integers(-9, 9, 7)
        )
        common = roots[: random.integers(0, 4)] * random.integers(1, 3)
        found = split(typed(common + roots[3:5], 1e-40), typed(roots[5:] + common, 3e25))
        assert len(found.factor) - 1 == len(common)


def test_the_proof_of_coprimality_is_never_wrong_and_seldom_silent():
    random = np.random.default_rng(7)
    proved = coprime = 0
    for _ in range(2000):
        p, q = ([*random.integers(-2, 3, random.integers(1, 6)).tolist(), 1] for _ in range(2))
        is_coprime = fmpz_poly(p).gcd(fmpz_poly(q)).degree() == 0
        is_proved = proves_coprime([float(c) for c in p], [float(c) for c in q])
        assert is_coprime or not is_proved
        proved, coprime = proved + is_proved, coprime + is_coprime
    assert proved > 0.98 * coprime


@pytest.mark.parametrize(
    "expected",
    [
        {0.7: 20},
        {-0.1: 6, -0.11: 6},
        {-1: 4, -1.001: 1},
        {-4.1: 2, -4.2: 2, -4.3: 2, -5.1: 2},
        {0: 2, 1e-7: 3, 3.3e8: 2},
        {1: 1, 1.000001: 1},
        dict.fromkeys(range(1, 13), 1),
    ],
)
def test_roots_scattered_by_rounding_are_gathered(expected):
    found = multiple_roots(typed([root for root, m in expected.items() for _ in range(m)]))
    found.sort(key=lambda root: root.value.real)
    assert [root.multiplicity for root in found] == [expected[x] for x in sorted(expected)]
    np.testing.assert_allclose([root.value for root in found], sorted(expected), rtol=1e-9)


def test_wilkinsons_roots_are_not_gathered():
    assert len(multiple_roots(typed(range(1, 21)))) == 20


def test_three_close_double_roots_are_not_left_as_a_failed_pair_of_triple_ones():
    c = typed([-4.1, -4.2, -4.3, -5.1, 3.4j] * 2 + [-2.4 + 1.44j], 0.3)
    assert sorted(root.multiplicity for root in multiple_roots(c)) == [1, 1, *[2] * 6]
