"""Directed rounding of arrays, with the processor left in round-to-nearest.

Each operation gives the nearest double and a number whose sign is that of (exact - nearest), found
by an error-free transformation. Rounding down or up is then at most one step to a neighbour.

Products, quotients and roots find that sign on the significands, in [0.5, 1), where nothing
underflows or overflows. The nearest double is scaled to match, which is exact even if it is
subnormal. An overflow leaves an error that points back at the largest double; an infinite operand
leaves one that moves nothing.

Callers silence numpy's warnings, once for a whole interval operation.
"""

import math
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF, halves

# Until it has once freed a large block, glibc hands memory back to the system after nearly every
# temporary array here, and the page faults that follow cost more than the arithmetic does.
np.empty(1 << 20)


class Rounded(NamedTuple):
    """A result's nearest double, and a number with the sign of what that lacks."""

    nearest: Array
    error: Array

    def down(self) -> Array:
        return self._stepped(self.error < 0, -1)

    def up(self) -> Array:
        return self._stepped(self.error > 0, 1)

    def _stepped(self, needed: Array, direction: int) -> Array:
        # Doubles of one sign are ordered like their bits, and this is far quicker than nextafter.
        # No step crosses zero, since a result that underflows to it keeps its sign.
        bits = self.nearest.view(np.int64)
        step = ((bits >> 63) | 1) * needed
        return np.asarray(bits + step if direction > 0 else bits - step).view(float)

    def error_bound(self) -> Array:
        """At least half a unit in the last place, or 0 where nothing was rounded."""
        bound = np.maximum(np.abs(self.nearest) * UNIT_ROUNDOFF, math.ulp(0.0))
        return np.where(self.error == 0, 0.0, bound)


def two_product(a: Array, b: Array) -> tuple[Array, Array]:
    """Dekker's product: the rounded product and its exact error, for moderate magnitudes."""
    product = a * b
    a_high, a_low = halves(a)
    b_high, b_low = halves(b)
    return product, (a_high * b_high - product) + a_high * b_low + a_low * b_high + a_low * b_low


def add(a: Array, b: Array) -> Rounded:
    # Taking the larger operand from the sum is exact. The other term may round, but rounding is
    # monotone, so it has the same sign or is zero.
    total = a + b
    return Rounded(total, (b - (total - a)) + (a - (total - b)))


def multiply(a: Array, b: Array) -> Rounded:
    nearest = a * b
    (a, a_exponent), (b, b_exponent) = np.frexp(a), np.frexp(b)
    product, error = two_product(a, b)
    return Rounded(nearest, (product - np.ldexp(nearest, -(a_exponent + b_exponent))) + error)


def divide(a: Array, b: Array) -> Rounded:
    nearest = a / b
    (a, a_exponent), (b, b_exponent) = np.frexp(a), np.frexp(b)
    # A quotient of significands is below 2, so 4 stands in for an overflow.
    quotient = np.minimum(np.maximum(np.ldexp(nearest, b_exponent - a_exponent), -4.0), 4.0)
    product, error = two_product(quotient, b)
    return Rounded(nearest, np.where(np.isinf(a), 0.0, ((a - product) - error) * b))


def sqrt(a: Array) -> Rounded:
    nearest = np.sqrt(a)
    root, exponent = np.frexp(nearest)
    square, error = two_product(root, root)
    return Rounded(nearest, (np.ldexp(a, -2 * exponent) - square) - error)


def scale(a: Array, exponent: Array | int) -> Rounded:
    """a * 2**exponent, which rounds only where it underflows or overflows."""
    nearest = np.ldexp(a, exponent)
    return Rounded(nearest, a - np.ldexp(nearest, -exponent))


def ratio(numerator: int, denominator: int) -> tuple[float, float]:
    """The doubles just below and above a ratio of integers, whose denominator is positive."""
    try:
        nearest = numerator / denominator
    except OverflowError:
        largest = float(np.finfo(float).max)
        return (largest, np.inf) if numerator > 0 else (-np.inf, -largest)
    top, bottom = nearest.as_integer_ratio()
    lack = numerator * bottom - top * denominator
    return (
        math.nextafter(nearest, -math.inf) if lack < 0 else nearest,
        math.nextafter(nearest, math.inf) if lack > 0 else nearest,
    )
