"""Polynomials are built from factors whose roots are known, so that the count is known too."""

from functools import reduce

import numpy as np
import pytest

from polyrepl.engine.control.routh import closed_loop, right_half_plane_count

# Coefficients, constant first, and the roots in the open right half-plane.
FACTORS = [
    ([0, 1], 0), ([1, 1], 0), ([-1, 1], 1), ([2, 1], 0), ([-2, 1], 1), ([1, 0, 1], 0),
    ([4, 0, 1], 0), ([1, 1, 1], 0), ([1, -1, 1], 2), ([1, 2, 0, 1], 2), ([1, 0, 0, 0, 1], 2),
    ([1, 0, 0, 1], 2), ([1, 1, 1, 1, 1], 2), ([-1, 0, 0, 0, 0, 1], 3),
]  # fmt: skip


def count(c):
    return right_half_plane_count(closed_loop(np.zeros(1), np.array(c, float), np.zeros(1)))


@pytest.mark.parametrize(("unit", "most"), [(1, 6), (2.0**-7, 5), (0.1, 3), (1e3, 3)])
def test_the_count_is_true_with_roots_on_the_axis_and_zero_pivots(unit, most):
    generator = np.random.default_rng(1)
    for _ in range(120):
        chosen = [FACTORS[k] for k in generator.integers(0, len(FACTORS), most)]
        whole = reduce(np.convolve, (c for c, _ in chosen)) * generator.choice([-3, 1])
        assert count(whole * float(unit) ** np.arange(len(whole))) == sum(n for _, n in chosen)


@pytest.mark.parametrize(("change", "expected"), [(-1, 0), (0, 0), (1, 2)])
def test_large_whole_numbers_are_decided_exactly(change, expected):
    a, b = 90_000_001, 80_000_003
    assert count([a * b + change, b, a, 1]) == expected


def test_a_product_of_decimal_factors_keeps_its_roots_on_the_axis():
    generator = np.random.default_rng(2)
    for _ in range(200):
        w, *poles = generator.integers(1, 100, 5) / 10
        assert count(reduce(np.convolve, [[w, 0, 1], *([p, 1] for p in poles)])) == 0
