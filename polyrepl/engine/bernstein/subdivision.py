"""A proved lower bound on a polynomial over a box, by subdividing its Bernstein coefficients.

A polynomial is nowhere below its least Bernstein coefficient, and at a corner of the box it equals
the coefficient in that corner (Garloff's method). So the least coefficient over all patches bounds
the minimum from below, the least corner bounds it from above, and a patch needs no more halving
once it cannot undercut that corner by more than the tolerance. The gap shrinks with the square of
a patch's width.

Coefficients are integer multiples of one small unit, always rounded down. De Casteljau's halving
only takes means, so they stay lower bounds, and each level of means loses at most half a unit. The
unit is chosen far below the tolerance: cancellation costs longer integers, never accuracy. They
are int64 where they fit, and Python's integers otherwise.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.bernstein.conversion import ExactGrid, integer_cost

_MACHINE_BITS = 60  # leaves room for second differences in an int64
_GUARD_BITS = 8  # the units in one tolerance, beyond those that rounding can lose
_DOUBLE_BITS = 54  # a gap this far below the bound is lost in rounding it to a double
_COST_OF_A_STEP = 20_000  # numpy's overhead for one level of means
_PASSES_PER_ROUND = 8  # over each axis, to choose where to halve
_MOST_COEFFICIENTS = 1 << 23


class Minimum(NamedTuple):
    """`bound` is at most the minimum, and if `is_sharp`, within the tolerance of it."""

    bound: Fraction
    is_sharp: bool
    work: int


def minimum(grid: ExactGrid, tolerance: Fraction, work_limit: float) -> Minimum:
    """The tolerance is absolute, and shrinks with the coefficients if they are all below 1."""
    patches, unit, slack = _fixed_point(grid, tolerance)
    shape = patches.shape[1:]
    corners = (slice(None), *(slice(None, None, max(1, length - 1)) for length in shape))
    attained = bound = int(patches[corners].min())
    lost, work = 1, 0
    while True:
        attained = min(attained, int(patches[corners].min()))
        lowest = patches.reshape(len(patches), -1).min(axis=1)
        pending = lowest < attained + lost - max(slack, abs(attained) >> _DOUBLE_BITS)
        bound = int(lowest[~pending].min(initial=bound))
        if not pending.any():
            return Minimum(bound * unit, True, work)
        patches, cost = _narrowed(patches[pending])
        step = (patches.size * cost + _COST_OF_A_STEP) * (
            max(shape) + _PASSES_PER_ROUND * len(shape)
        )
        if work + step > work_limit or patches.size * cost > _MOST_COEFFICIENTS:
            return Minimum(min(bound, int(lowest.min())) * unit, False, work)
        patches = _halved(patches)
        lost += max(shape) // 2
        work += step


def _fixed_point(grid: ExactGrid, tolerance: Fraction) -> tuple[Array, Fraction, int]:
    """The first patch, its unit, and the tolerance in that unit."""
    numerators, denominators = np.broadcast_arrays(*grid)
    top = max(
        (n.bit_length() - d.bit_length() for n, d in np.broadcast(numerators, denominators) if n),
        default=0,
    )
    tolerance *= Fraction(2) ** min(0, top)
    wanted = top + tolerance.denominator.bit_length() - tolerance.numerator.bit_length()
    most_lost = max(wanted, 1) * sum(numerators.shape)
    bits = max(_MACHINE_BITS - 1, wanted + most_lost.bit_length() + _GUARD_BITS)
    unit = Fraction(2) ** (top - bits)
    patch = numerators * unit.denominator // (denominators * unit.numerator)
    return patch[None], unit, int(tolerance / unit)


def _narrowed(patches: Array) -> tuple[Array, int]:
    """The patches as machine integers if they fit, and the cost of an operation on one entry."""
    if patches.dtype != object:
        return patches, 1
    bits = max(patches.max(), -patches.min()).bit_length()
    return (patches.astype(np.int64), 1) if bits <= _MACHINE_BITS else (patches, integer_cost(bits))


def _halved(patches: Array) -> Array:
    """Each patch is cut across the axis along which it bends most."""
    axes = range(1, patches.ndim)
    chosen = 1 + np.argmax([_bend(patches, axis) for axis in axes], axis=0)
    return np.concatenate(
        [half for axis in axes for half in _de_casteljau(patches[chosen == axis], axis)]
    )


def _bend(patches: Array, axis: int) -> Array:
    """The largest second difference of each patch, or 0 if the least entries lie on a face."""
    steps = np.diff(patches, axis=axis)
    rest = tuple(range(1, patches.ndim))
    monotone = (steps >= 0).all(axis=rest) | (steps <= 0).all(axis=rest)
    return np.where(monotone, 0, np.abs(np.diff(steps, axis=axis)).max(axis=rest, initial=0))


def _de_casteljau(patches: Array, axis: int) -> tuple[Array, Array]:
    means = np.ascontiguousarray(np.moveaxis(patches, axis, 0))
    left, right = np.empty_like(means), np.empty_like(means)
    for level in range(len(left)):
        left[level], right[-1 - level] = means[0], means[-1]
        means = (means[:-1] + means[1:]) >> 1
    return np.moveaxis(left, 0, axis), np.moveaxis(right, 0, axis)
