"""The tightest arithmetic on real intervals, as IEEE 1788 defines it, on pairs of arrays.

An infinite bound means that side is unbounded, so 0 times it is 0. Points outside an operation's
domain are left out, and where none remains both bounds are NaN.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import rounding


class Bounds(NamedTuple):
    lo: Array
    hi: Array


def around(result: rounding.Rounded) -> Bounds:
    return Bounds(result.down(), result.up())


def unknown_where(mask: Array, x: Bounds) -> Bounds:
    if not mask.any():
        return x
    return Bounds(np.where(mask, np.nan, x.lo), np.where(mask, np.nan, x.hi))


def is_unknown(x: Bounds) -> Array:
    return np.asarray(~(x.lo <= x.hi))


def negate(x: Bounds) -> Bounds:
    return Bounds(-x.hi, -x.lo)


def add(x: Bounds, y: Bounds) -> Bounds:
    total = Bounds(rounding.add(x.lo, y.lo).down(), rounding.add(x.hi, y.hi).up())
    return unknown_where(is_unknown(total), total)


def subtract(x: Bounds, y: Bounds) -> Bounds:
    return add(x, negate(y))


def product_down(a: Array, b: Array) -> Array:
    return _zero_for_nan(rounding.multiply(a, b).down())


def product_up(a: Array, b: Array) -> Array:
    return _zero_for_nan(rounding.multiply(a, b).up())


def _zero_for_nan(product: Array) -> Array:
    product[np.isnan(product)] = 0.0
    return product


def _extremes(for_lo: Array, for_hi: Array, y: Bounds) -> Bounds:
    """The least of `for_lo * y` and the greatest of `for_hi * y`."""
    return Bounds(
        product_down(for_lo, np.where(for_lo < 0, y.hi, y.lo)),
        product_up(for_hi, np.where(for_hi < 0, y.lo, y.hi)),
    )


def multiply(x: Bounds, y: Bounds) -> Bounds:
    # Unless y has both signs, they tell which end of x gives which end of the product.
    flips = y.hi <= 0
    lo, hi = _extremes(np.where(flips, x.hi, x.lo), np.where(flips, x.lo, x.hi), y)
    both_signs = (y.lo < 0) & ~flips
    if both_signs.any():
        at, *planes = np.broadcast_arrays(both_signs, *x, *y)
        x_lo, x_hi, y_lo, y_hi = (plane[at] for plane in planes)
        other = _extremes(x_hi, x_lo, Bounds(y_lo, y_hi))
        lo[at], hi[at] = np.minimum(lo[at], other.lo), np.maximum(hi[at], other.hi)
    return unknown_where(is_unknown(x) | is_unknown(y), Bounds(lo, hi))


def divide(x: Bounds, y: Bounds) -> Bounds:
    flips = y.hi <= 0
    x_lo, x_hi = np.where(flips, -x.hi, x.lo), np.where(flips, -x.lo, x.hi)
    near, far = mignitude(y), magnitude(y)
    lo = rounding.divide(x_lo, np.where(x_lo < 0, near, far)).down()
    hi = rounding.divide(x_hi, np.where(x_hi > 0, near, far)).up()
    whole_line = (y.lo < 0) & ~flips & ((x_lo != 0) | (x_hi != 0))
    quotient = Bounds(np.where(whole_line, -np.inf, lo), np.where(whole_line, np.inf, hi))
    return unknown_where(is_unknown(x) | ~(far > 0) | is_unknown(quotient), quotient)


def sqrt(x: Bounds) -> Bounds:
    root = Bounds(rounding.sqrt(np.maximum(x.lo, 0.0)).down(), rounding.sqrt(x.hi).up())
    return unknown_where(is_unknown(root), root)


def square(x: Bounds) -> Bounds:
    near, far = mignitude(x), magnitude(x)
    return Bounds(rounding.multiply(near, near).down(), rounding.multiply(far, far).up())


def scale(x: Bounds, exponent: Array) -> Bounds:
    return Bounds(rounding.scale(x.lo, exponent).down(), rounding.scale(x.hi, exponent).up())


def magnitude(x: Bounds) -> Array:
    return np.asarray(np.maximum(np.abs(x.lo), np.abs(x.hi)))


def mignitude(x: Bounds) -> Array:
    return np.asarray(np.abs(np.maximum(np.maximum(x.lo, -x.hi), 0.0)))


def midpoint(x: Bounds) -> Array:
    """A double inside x, central if x is bounded; else its finite end, or 0 if it has none."""
    middle = (x.lo + x.hi) / 2
    if np.isfinite(middle).all():
        return np.asarray(middle)
    below, above = x.lo == -np.inf, x.hi == np.inf
    return np.select(
        [below & above, below, above, np.isinf(middle)],
        [0.0, x.hi, x.lo, x.lo / 2 + x.hi / 2],
        middle,
    )


def reach(x: Bounds, centre: Array) -> Array:
    """An upper bound on the distance from `centre` to any point of x."""
    farthest = np.maximum(rounding.add(centre, -x.lo).up(), rounding.add(x.hi, -centre).up())
    return np.where((x.lo == centre) & (x.hi == centre), 0.0, farthest)


def widened(centre: Array, radius: Array) -> Bounds:
    x = Bounds(rounding.add(centre, -radius).down(), rounding.add(centre, radius).up())
    return unknown_where(is_unknown(x), x)
