"""The tightest integer powers of real intervals.

Multiplying intervals again and again would lose a unit in the last place at each step. So the power
of each bound is taken in double-double arithmetic, on significands, with the exponent kept apart.
One product errs by less than 2^-102 of its value and a squaring doubles the error so far, so the
n-th power errs by less than n * 2^-100. The low word gives the direction of rounding wherever it
is larger than that, or no step has rounded at all. The rare remaining cases go to Arb.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import bounds, rounding
from polyrepl.engine.intervals.bounds import Bounds

_ERROR_PER_FACTOR = 2.0**-100
_LARGEST_DOUBLE_DOUBLE_POWER = 2**40
_BEYOND_DOUBLES = 2200  # as an exponent of two, in either direction

# (high + low) * 2**exponent
_Wide = tuple[Array, Array, Array]


def _times(a: _Wide, b: _Wide) -> _Wide:
    product, error = rounding.two_product(a[0], b[0])
    error = error + (a[0] * b[1] + a[1] * b[0])
    high = product + error
    significand, shift = np.frexp(high)
    return significand, np.ldexp(error - (high - product), -shift), a[2] + b[2] + shift


def _base(x: Array, inverted: bool) -> _Wide:
    significand, exponent = np.frexp(x)
    if not inverted:
        return significand, np.zeros_like(x), exponent.astype(np.int64)
    inverse = 1 / significand
    product, error = rounding.two_product(inverse, significand)
    return inverse, ((1 - product) - error) / significand, -exponent.astype(np.int64)


def _double_double_power(x: Array, n: int) -> tuple[Bounds, Array]:
    """Bounds on x**n for positive finite x, and where they are not to be trusted."""
    power = base = _base(x, n < 0)
    inexact = base[1] != 0
    for bit in bin(abs(n))[3:]:
        for factor in (power, base)[: 1 + int(bit)]:
            power = _times(power, factor)
            inexact |= power[1] != 0
    high, low, exponent = power
    doubtful = inexact & (np.abs(low) <= abs(n) * _ERROR_PER_FACTOR * high)
    exponent = np.clip(exponent, -_BEYOND_DOUBLES, _BEYOND_DOUBLES)
    return bounds.scale(bounds.around(rounding.Rounded(high, low)), exponent), doubtful


def _point_power(x: Array, n: int) -> Bounds:
    """Bounds on x**n for x >= 0, with the limits at 0 and infinity."""
    lo = np.array(x if n > 0 else 1 / x)
    hi = lo.copy()
    pending = np.array((x > 0) & (x < np.inf))
    if abs(n) <= _LARGEST_DOUBLE_DOUBLE_POWER:
        at = pending.copy()
        (lo[at], hi[at]), pending[at] = _double_double_power(x[at], n)
    if pending.any():
        from polyrepl.engine.intervals.arb_bridge import at_points

        lo[pending], hi[pending] = at_points(lambda ball: ball**n, x[pending])
    return Bounds(lo, hi)


def integer_power(x: Bounds, n: int) -> Bounds:
    if n == 0:
        return bounds.unknown_where(bounds.is_unknown(x), Bounds(*np.ones((2, *x.lo.shape))))
    if n == 2:
        return bounds.square(x)
    if n % 2 == 0:
        x = Bounds(bounds.mignitude(x), bounds.magnitude(x))
    ends = np.stack(x if n > 0 else x[::-1])
    size = _point_power(np.abs(ends), n)
    negative = (ends < 0) | ((ends == 0) & (x.lo < 0) & (n < 0))
    lo = np.where(negative[0], -size.hi[0], size.lo[0])
    hi = np.where(negative[1], -size.lo[1], size.hi[1])
    if n > 0:
        return Bounds(lo, hi)
    pole = (x.lo < 0) & (x.hi > 0)
    power = Bounds(np.where(pole, -np.inf, lo), np.where(pole, np.inf, hi))
    return bounds.unknown_where((x.lo == 0) & (x.hi == 0), power)
