"""One Newton step in doubles that also proves a disc to hold a root.

With the value v, slope s and weight W = (n+1)^2 M of `compensated_horner` at z, and |t| small,

    |p(z + t z) - (v + t s)| <= u |v| + W (12 u^2 + 4 u |t| + |t|^2):

the error of v, the error of s, and the rest of Taylor's series. The linear part vanishes at
t = -v/s, and has modulus |s| r on the circle of radius r around that point. Where that beats the
bound, Rouché's theorem puts exactly one root inside. The radius below does so, with room for its
own rounding, whenever it comes out under `TOLERANCE`; larger radii are only estimates.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF
from polyrepl.engine.roots.compensated import Numbers, compensated_horner, two_sum

# Each part of a root is known to this relative error, 1/32 of a rounding, before it is rounded.
TOLERANCE = 2.0**-58
# Roots further apart than this, relatively, have disjoint discs.
APART = 2.0**-44
# Outside this range of moduli the radii could underflow.
_LEAST_MODULUS, _GREATEST_MODULUS = 2.0**-800, 2.0**800


class Step(NamedTuple):
    """The outcome of a step. Where `tight`, a root lies within `error` of `value + offset`.

    `value` is the root with each part rounded, and 0 for a part too small to tell from 0. Where
    `inexact`, some part is proved not to be a double. Elsewhere the root may equal `value`.
    """

    value: Numbers
    offset: Numbers
    error: Numbers
    tight: Numbers
    inexact: Numbers


def newton_step(descending: list[Numbers], z: Numbers) -> Step:
    """The step from `z`, for moduli whose n-th power does not overflow."""
    return _rounded(z, *_relative_step(descending, z))


def newton_steps(c: Array, z: Array) -> Step:
    """Steps from points of any modulus: outside the unit circle, by the reversed polynomial."""
    shift, radius = np.empty_like(z), np.empty(len(z))
    inside = np.abs(z) <= 1
    if inside.any():
        shift[inside], radius[inside] = _relative_step(c[::-1].tolist(), z[inside])
    if not inside.all():
        shift[~inside], radius[~inside] = _relative_step_by_inverse(c, z[~inside])
    return _rounded(z, shift, radius)


def _relative_step(descending: list[Numbers], z: Numbers) -> tuple[Numbers, Numbers]:
    """Shift t and radius r such that a root lies within r |z| of z (1 + t)."""
    value, correction, slope, weight = compensated_horner(descending, z)
    return shift_and_radius(value + correction, slope, weight)


def shift_and_radius(value: Numbers, slope: Numbers, weight: Numbers) -> tuple[Numbers, Numbers]:
    """The same from v, s and W."""
    shift = -value / slope
    reach = abs(shift) + 3 * UNIT_ROUNDOFF
    return shift, 2 * (weight / abs(slope)) * reach * reach + 16 * UNIT_ROUNDOFF * reach


def _relative_step_by_inverse(c: Array, z: Array) -> tuple[Array, Array]:
    # With z w = 1 + e, the root 1 / (w (1 + t)) is z (1 - e - t) up to second order.
    inverse = 1 / z
    shift, radius = _relative_step(c.tolist(), inverse)
    value, correction, _, _ = compensated_horner([z, -1.0], inverse)
    excess = value + correction
    second_order = 4 * (np.abs(excess) + np.abs(shift) + 8 * UNIT_ROUNDOFF) ** 2
    return -(excess + shift), 2 * radius + second_order


def _rounded(z: Numbers, shift: Numbers, radius: Numbers) -> Step:
    high, low = two_sum(z, z * shift)
    modulus = abs(z)
    error = radius * modulus
    x, y = abs(high.real), abs(high.imag)
    noise, needed = 2 * error, error / TOLERANCE
    keep_x, keep_y = x > noise, y > noise
    value = high.real * keep_x + 1j * (high.imag * keep_y) + 0j  # adding 0 clears a negative zero
    in_range = (modulus > _LEAST_MODULUS) & (modulus < _GREATEST_MODULUS)
    resolved = ((x <= noise) | (x >= needed)) & ((y <= noise) | (y >= needed))
    tight = (radius <= TOLERANCE) & in_range & resolved
    inexact = (keep_x & (abs(low.real) > error)) | (keep_y & (abs(low.imag) > error))
    return Step(value, high - value + low, error, tight, inexact)
