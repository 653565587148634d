"""Guesses for all the roots at once, in doubles: the Ehrlich-Aberth iteration.

Each guess takes a Newton step on p divided by the linear factors of all the other guesses, which
keeps two guesses from going to one root. They start on the circles that the Newton polygon of the
coefficients gives (Bini, 1996), so every scale of roots has its share from the first sweep. A
sweep takes quadratic time and linear memory. Nothing here is proved.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF
from polyrepl.engine.newton_polygon import upper_hull
from polyrepl.engine.roots.coefficients import larger_part, scaled_high

# A guess beyond 2 to this power, or its inverse, stays where it starts.
EXPONENT_RANGE = 960
_SWEEPS = 200
# Convergence is cubic, so after a relative step this small there is nothing left to gain.
_LAST_STEP = 2.0**-32
_POWERS_AT_ONCE = 64
_PAIRS_AT_ONCE = 1 << 15  # fits the processor's cache
# Off every axis of symmetry that a polynomial is likely to have.
_FIRST_ANGLE = 0.7


def guess_roots(c: Array) -> tuple[Array, Array]:
    """Guesses `z * 2**e` as (z, e); e is 0 but for the few roots at the ends of the range."""
    stride = int(np.gcd.reduce(np.flatnonzero(c)))
    if stride > 1 and len(c) > _POWERS_AT_ONCE:  # a polynomial in x^stride
        powers, beyond = guess_roots(c[::stride])
        if not beyond.any():
            turns = 2j * np.pi * np.arange(stride)[:, None]
            return np.exp((np.log(powers) + turns) / stride).ravel(), np.zeros(len(c) - 1, int)
    logs, directions = starting_circles(np.log2(larger_part(c)).tolist())
    beyond = np.trunc(logs - np.clip(logs, -EXPONENT_RANGE, EXPONENT_RANGE)).astype(int)
    z = np.exp2(logs - beyond) * directions
    _iterate(z, np.flatnonzero(beyond == 0), _Evaluator(c))
    return z, beyond


def starting_circles(heights: list[float]) -> tuple[Array, Array]:
    """Binary logarithms of moduli, and directions, from those of the coefficients' moduli."""
    degree = len(heights) - 1
    logs, turns = np.empty(degree), np.empty(degree)
    for circle, (left, right) in enumerate(pairwise(upper_hull(heights))):
        count = right - left
        logs[left:right] = (heights[left] - heights[right]) / count
        # Turning each circle by the golden ratio spreads the guesses of near circles evenly.
        turns[left:right] = np.arange(count) / count + circle * (math.sqrt(5) - 1) / 2
    return logs, np.exp(1j * (2 * np.pi * turns + _FIRST_ANGLE))


def _iterate(z: Array, moving: Array, evaluator: "_Evaluator") -> None:
    """Improve the guesses `z[moving]` in place, until each has converged or is lost in noise."""
    for _ in range(_SWEEPS):
        if not len(moving):
            return
        slopes, lost = evaluator.log_derivative(z[moving])
        moving, slopes = moving[~lost], slopes[~lost]
        steps = np.empty_like(slopes)
        for rows in row_blocks(len(moving), len(z)):
            own = moving[rows]
            steps[rows] = 1 / (slopes[rows] - z[own] * _repulsion(z, own))
            moved = z[own] - z[own] * steps[rows]
            usable = np.abs(np.log2(np.abs(moved))) < EXPONENT_RANGE + 8
            z[own[usable]] = moved[usable]
        moving = moving[np.abs(steps) > _LAST_STEP]


def row_blocks(rows: int, columns: int) -> Iterator[slice]:
    """Cuts a table of all pairs into blocks, so that memory stays linear."""
    height = max(1, _PAIRS_AT_ONCE // max(1, columns))
    return (slice(first, first + height) for first in range(0, rows, height))


def _repulsion(z: Array, own: Array) -> Array:
    gaps = z[own, None] - z
    gaps[np.arange(len(own)), own] = np.inf
    total: Array = np.reciprocal(gaps, out=gaps).sum(axis=1)
    return total


class _Evaluator:
    """Evaluates p by blocks of powers: at z inside the unit circle, reversed at 1/z outside."""

    def __init__(self, c: Array) -> None:
        sizes = larger_part(c)
        # A power that underflows is harmless only if its coefficient cannot make up for it.
        steep = np.log2(sizes.max()) - np.log2(min(sizes[0], sizes[-1])) > EXPONENT_RANGE
        self._width = 1 if steep else min(len(c), _POWERS_AT_ONCE)
        self._noise = (2 + math.sqrt(len(c))) * UNIT_ROUNDOFF
        c = scaled_high(c)
        table = np.array([c, c * np.arange(len(c))], complex)
        self._forward, self._reversed = self._blocks(table), self._blocks(table[:, ::-1])

    def _blocks(self, table: Array) -> list[tuple[Array, Array]]:
        starts = reversed(range(0, table.shape[1], self._width))
        # vecdot conjugates its first operand.
        blocks = [table[:, None, start : start + self._width].conj() for start in starts]
        return [(block, np.abs(block[0, 0])) for block in blocks]

    def log_derivative(self, z: Array) -> tuple[Array, Array]:
        """z p'(z) / p(z) at each point, and whether p(z) is lost in its rounding error."""
        slopes, lost = np.empty_like(z), np.empty(len(z), bool)
        inside = np.abs(z) <= 1
        if inside.any():
            slopes[inside], lost[inside] = self._evaluate(self._forward, z[inside])
        if not inside.all():
            slopes[~inside], lost[~inside] = self._evaluate(self._reversed, 1 / z[~inside])
        return slopes, lost

    def _evaluate(self, blocks: list[tuple[Array, Array]], z: Array) -> tuple[Array, Array]:
        powers = np.vander(z, self._width + 1, increasing=True)
        moduli = np.abs(powers)
        sums, mass = np.zeros((2, len(z)), complex), np.zeros(len(z))
        stride, stride_modulus = powers[:, -1].copy(), moduli[:, -1].copy()
        # A matrix product would start threads, which crawl when the machine is busy.
        for block, sizes in blocks:
            sums *= stride
            mass *= stride_modulus
            if sizes.any():
                sums += np.vecdot(block, powers[:, : len(sizes)])
                mass += np.vecdot(sizes, moduli[:, : len(sizes)])
        return sums[1] / sums[0], np.abs(sums[0]) <= self._noise * mass
