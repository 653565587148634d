"""The correctly rounded value of a polynomial.

The compensated Horner's rule gives a value with an error bound. Where everything within the bound
rounds to one double, that is the answer. The other points are evaluated in Arb at ever higher
precision, which ends because the arithmetic is at last exact.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF
from polyrepl.engine.roots.coefficients import checked
from polyrepl.engine.roots.compensated import compensated_horner, two_sum
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError

if TYPE_CHECKING:
    from flint import acb

_OPERATIONS_A_POWER = 5000
_OPERATIONS_A_TERM = 50
_POINTS_AT_ONCE = 4096
_FIRST_PRECISION = 192


def exact_values(c: Array, x: Array) -> Array:
    """p at each element of `x`, each part rounded to nearest. Inf and NaN just propagate."""
    c = checked(c) if c.any() else np.zeros(1)
    limits.require("work", _OPERATIONS_A_TERM * len(c) * x.size)
    points = x.ravel().astype(np.result_type(c, x, float))
    values = np.full_like(points, c[0])
    if len(c) > 1:
        with np.errstate(all="ignore"):
            for first in range(0, len(points), _POINTS_AT_ONCE):
                block = slice(first, first + _POINTS_AT_ONCE)
                values[block] = _block_values(c, points[block])
    return values.reshape(x.shape)


def _block_values(c: Array, points: Array) -> Array:
    value, correction, _, weight = compensated_horner(c[::-1].tolist(), points)
    high, low = two_sum(value, correction)
    error = 16 * UNIT_ROUNDOFF**2 * weight
    decided = _rounds_alike(high.real, low.real, error)
    if points.dtype.kind == "c":
        surely_real = (points.imag == 0) & (c.dtype.kind != "c")
        decided &= surely_real | _rounds_alike(high.imag, low.imag, error)
    values: Array = high
    finite = np.isfinite(points)
    if not finite.all():
        values[~finite] = _at_infinity(c, points[~finite])
    if (doubtful := finite & ~decided).any():
        found = np.array(_in_balls(c, points[doubtful].tolist()))
        values[doubtful] = found if values.dtype.kind == "c" else found.real
    return values


def _rounds_alike(high: Array, low: Array, error: Array) -> Array:
    reach = (np.abs(low) + error) * (1 + 8 * UNIT_ROUNDOFF)
    alike: Array = np.isfinite(high) & (high - reach == high) & (high + reach == high)
    return alike


def _at_infinity(c: Array, points: Array) -> Array:
    values = np.full_like(points, c[-1])
    for a in c[-2::-1].tolist():
        values = values * points + a
    return values


def _in_balls(c: Array, points: list[complex]) -> list[complex]:
    from flint import acb

    from polyrepl.engine.roots.balls import BallPolynomial

    p = BallPolynomial([acb(a) for a in c.tolist()])
    return [_correctly_rounded(p, [point], len(c)) for point in points]


def exact_sparse_values(exponents: Array, c: Array, points: Array) -> Array:
    """The same for terms in several variables, at each row of `points`. All must be finite."""
    require_finite(c)
    if not np.isfinite(points).all():
        raise PolyreplError("the points must be finite, not NaN or Inf")
    limits.require("work", _OPERATIONS_A_POWER * exponents.size * len(points))
    terms = list(zip(c.tolist(), exponents.tolist(), strict=True))

    def p(*point: "acb") -> Any:
        return sum(a * math.prod(map(pow, point, powers)) for a, powers in terms)

    values = np.array([_correctly_rounded(p, row, len(c)) for row in points.tolist()], complex)
    return values if np.result_type(c, points).kind == "c" else values.real


def _correctly_rounded(p: Callable[..., "acb"], point: list[complex], terms: int) -> complex:
    from flint import acb, ctx

    from polyrepl.engine.roots.balls import rounded_if_decided

    precision = _FIRST_PRECISION
    while True:
        limits.require("bits", precision * terms)
        with ctx.workprec(precision):
            if (value := rounded_if_decided(p(*map(acb, point)))) is not None:
                return value
        precision *= 2
