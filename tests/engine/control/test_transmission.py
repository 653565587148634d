"""Constant mixing of the inputs and of the outputs moves no zero of a diagonal matrix."""

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyfromroots

from polyrepl.engine.algebra.ratio_matrices import collect
from polyrepl.engine.control.realisation import realised
from polyrepl.engine.control.transmission import invariant_zeros, zeros_and_poles


def mixed(generator, shape, rank, unit, improper=False):
    """A matrix whose zeros and poles are known. Some zero of one channel is a pole of another."""
    points = generator.permutation(np.arange(-6, 7)) * unit
    zeros, poles = points[:rank], np.roll(points[: rank + 1], -1)[:rank]
    while True:
        left, right = (generator.integers(-3, 4, (side, rank)) for side in shape)
        if min(map(np.linalg.matrix_rank, (left, right))) == rank:
            break
    more = points[-1:] if improper else []
    tops = np.array([polyfromroots([z, *np.delete(poles, k), *more]) for k, z in enumerate(zeros)])
    entries = ((row * column @ tops, polyfromroots(poles)) for row in left for column in right)
    trimmed = ((np.trim_zeros(n, "b") if n.any() else np.zeros(1), d) for n, d in entries)
    return collect(trimmed, shape), np.r_[zeros, np.tile(more, rank)], poles


def same(found, expected):
    return np.sort(found) == pytest.approx(np.sort(expected), abs=1e-7)


@pytest.mark.parametrize("unit", [1.0, 0.1, np.pi / 3])
@pytest.mark.parametrize(
    ("shape", "rank"),
    [((2, 2), 2), ((3, 2), 2), ((2, 3), 2), ((3, 3), 2), ((3, 1), 1), ((3, 3), 3)],
)
def test_any_shape_and_rank_has_the_zeros_of_its_smith_mcmillan_form(shape, rank, unit):
    generator = np.random.default_rng(8)
    for _ in range(4):
        matrix, zeros, poles = mixed(generator, shape, rank, unit)
        found = zeros_and_poles(matrix)
        assert same(found[0], zeros) and same(found[1], poles)
        assert same(invariant_zeros(realised(matrix)[0]), zeros)


@pytest.mark.parametrize("unit", [1.0, np.pi / 3])
def test_an_improper_matrix_has_its_finite_zeros(unit):
    generator = np.random.default_rng(9)
    for _ in range(4):
        matrix, zeros, _ = mixed(generator, (3, 2), 2, unit, improper=True)
        assert same(zeros_and_poles(matrix)[0], zeros)
