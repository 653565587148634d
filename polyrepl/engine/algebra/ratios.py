"""Arithmetic on one ratio of polynomials, with Scilab's choice of scale.

A ratio keeps the coefficients that plain arithmetic gives it, and loses common powers of the
variable without any other change. Once another factor cancels, its denominator is made monic.
Under `simp_mode(%f)` nothing cancels.
"""

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.common_factor import monic, order_at_zero, split_away_from_zero
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings

Ratio = tuple[Array, Array]

# The least that one operation costs, in units of `limits.work`.
POLYNOMIAL_OPERATION = 5_000
RATIO_OPERATION = 50_000


def is_zero(c: Array) -> bool:
    return len(c) == 1 and not c[0]


def is_one(c: Array) -> bool:
    return len(c) == 1 and bool(c[0] == 1)


def cancel(numerator: Array, denominator: Array, *, normalise: bool = False) -> Ratio:
    """Lowest terms. `normalise` asks for a monic denominator even if nothing cancels."""
    if is_zero(denominator):
        raise PolyreplError("division by the zero polynomial")
    if is_zero(numerator):
        return numerator, np.ones(1)
    if not (numerator[0] or denominator[0]):
        power = min(order_at_zero(numerator.tolist()), order_at_zero(denominator.tolist()))
        numerator, denominator = numerator[power:], denominator[power:]
    found = split_away_from_zero(numerator, denominator)
    if found is not None:
        _, numerator, denominator = found
    elif not normalise:
        return numerator, denominator
    return normalised(numerator, denominator)


def normalised(numerator: Array, denominator: Array) -> Ratio:
    """The same ratio with a monic denominator."""
    return dense.trim(numerator / denominator[-1]), monic(denominator)


def simplified(numerator: Array, denominator: Array) -> Ratio:
    """Lowest terms, if the session asks for them."""
    if active_settings().simplify:
        return cancel(numerator, denominator)
    return numerator, denominator


def add(a: Ratio, b: Ratio) -> Ratio:
    """The sum, over the least common denominator."""
    (n1, d1), (n2, d2) = (b, a) if is_one(a[1]) else (a, b)
    if is_one(d2):
        return simplified(dense.add(n1, dense.multiply(n2, d1)), d1)
    only1, only2 = simplified(d1, d2)
    numerator = dense.add(dense.multiply(n1, only2), dense.multiply(n2, only1))
    return simplified(numerator, dense.multiply(d1, only2))


def subtract(a: Ratio, b: Ratio) -> Ratio:
    return add(a, (0 - b[0], b[1]))


def multiply(a: Ratio, b: Ratio) -> Ratio:
    (n1, d1), (n2, d2) = a, b
    if not active_settings().simplify:
        return dense.multiply(n1, n2), dense.multiply(d1, d2)
    # Factors are easier to recognise before the product rounds them again.
    first, second = split_away_from_zero(n1, d2), split_away_from_zero(n2, d1)
    if first is not None:
        _, n1, d2 = first
    if second is not None:
        _, n2, d1 = second
    cancelled = first is not None or second is not None
    return cancel(dense.multiply(n1, n2), dense.multiply(d1, d2), normalise=cancelled)


def divide(a: Ratio, b: Ratio) -> Ratio:
    if is_one(a[1]) and is_one(b[1]):
        return simplified(a[0], b[0])
    return multiply(a, (b[1], b[0]))


def power(a: Ratio, exponent: int) -> Ratio:
    numerator, denominator = a if exponent >= 0 else a[::-1]
    if exponent < 0 and is_zero(denominator):
        raise PolyreplError("division by the zero polynomial")
    return dense.power(numerator, abs(exponent)), dense.power(denominator, abs(exponent))


def feedback(a: Ratio, b: Ratio) -> Ratio:
    """a / (1 + a*b), without the factor that forming it that way would bring in.

    Nothing cancels, as in Scilab, so the denominator has every pole of the closed loop.
    """
    (n1, d1), (n2, d2) = a, b
    loop = dense.add(dense.multiply(d1, d2), dense.multiply(n1, n2))
    if is_zero(loop):
        raise PolyreplError("division by the zero polynomial")
    return dense.multiply(n1, d2), loop


def feedback_with_polynomial(a: Ratio, b: Ratio) -> Ratio:
    """Where a or b is a polynomial Scilab does cancel, and a's denominator counts as a factor."""
    closed = simplified(*feedback(a, b))
    return normalised(*closed) if active_settings().simplify and a[1][:-1].any() else closed


def derivative(a: Ratio) -> Ratio:
    """By the quotient rule, uncancelled, as Scilab leaves it."""
    n, d = a
    rises, falls = dense.multiply(dense.derivative(n), d), dense.multiply(n, dense.derivative(d))
    numerator = dense.subtract(rises, falls)
    if len(n) == len(d) > 1:
        # The two leading terms are equal, and rounding must not leave their difference behind.
        numerator = dense.trim(numerator[: 2 * len(d) - 3])
    return numerator, dense.multiply(d, d)


def compose(c: Array, inner: Array) -> Array:
    """The polynomial c of the polynomial `inner`."""
    return compose_with_ratio(c, (inner, np.ones(1)))[0]


def compose_with_ratio(c: Array, inner: Ratio) -> Ratio:
    """The polynomial c of a ratio n/d, over the least power of d."""
    n, d = inner
    limits.require("degree", (len(c) - 1) * (max(len(n), len(d)) - 1))
    limits.require("work", (len(c) * max(len(n), len(d))) ** 2)
    numerator, denominator = c[-1:], np.ones(1)
    for k in range(len(c) - 2, -1, -1):
        denominator = dense.multiply(denominator, d)
        numerator = dense.add(dense.multiply(numerator, n), dense.trim(c[k] * denominator))
    return numerator, denominator
