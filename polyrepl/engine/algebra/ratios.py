"""Arithmetic on one ratio of polynomials, with Scilab's choice of scale.

A ratio keeps the coefficients that plain arithmetic gives it, and loses common powers of the
variable without any other change. Once another factor cancels, its denominator is made monic.
Under `simp_mode(%f)` nothing cancels.
"""

from functools import reduce

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import terms
from polyrepl.engine.algebra.common_factor import are_coprime, split_away_from_zero
from polyrepl.engine.algebra.ratio_sums import reduced_sum
from polyrepl.engine.algebra.rounded import without_false_top
from polyrepl.engine.algebra.scaling import monic, order_at_zero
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
    found = split_away_from_zero(numerator, denominator)
    if found is not None:
        _, numerator, denominator = found
    return without_common_power(numerator, denominator, normalise=normalise or found is not None)


def without_common_power(numerator: Array, denominator: Array, *, normalise: bool = False) -> Ratio:
    """Lowest terms, of two polynomials that share no root but perhaps 0."""
    if is_zero(denominator):
        raise PolyreplError("division by the zero polynomial")
    if not numerator[0]:
        if len(numerator) == 1:
            return numerator, np.ones(1)
        if not denominator[0]:
            power = min(order_at_zero(numerator.tolist()), order_at_zero(denominator.tolist()))
            numerator, denominator = numerator[power:], denominator[power:]
    return normalised(numerator, denominator) if normalise else (numerator, denominator)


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
    (n1, d1), (n2, d2) = a, b = (b, a) if is_one(a[1]) else (a, b)
    if not active_settings().simplify:
        return _sum_of_products(n1, d2, n2, d1), dense.multiply(d1, d2)
    # Most sums are seen at once to lose nothing. The others go to `total`, which looks closely.
    if is_one(d2):
        first, second, denominator = n1, dense.multiply(n2, d1), d1
    else:
        only1, only2 = cancel(d1, d2)
        first, second = dense.multiply(n1, only2), dense.multiply(n2, only1)
        denominator = dense.multiply(d1, only2)
    numerator = dense.add(first, second)
    if terms.cancels_at_top(first, second, numerator):
        is_plain = False
    elif len(denominator) == len(d1) + len(d2) - 1:
        is_plain = are_coprime(n1, d1) and are_coprime(n2, d2)
    else:
        is_plain = are_coprime(numerator, denominator, terms.generous_sizes(first, second))
    return without_common_power(numerator, denominator) if is_plain else total([a, b])


def total(ratios: list[Ratio]) -> Ratio:
    """The sum of one or more. It knows the rounding of them all, which adding in turn forgets."""
    if not active_settings().simplify:
        return reduce(add, ratios)
    if not all(d[-1] for _, d in ratios):
        raise PolyreplError("division by the zero polynomial")
    result = reduced_sum(ratios)
    if any(is_zero(n) or split_away_from_zero(n, d) for n, d in ratios if len(d) > 1):
        return cancel(*result)
    return without_common_power(*result)


def _sum_of_products(a: Array, b: Array, c: Array, d: Array) -> Array:
    """a*b + c*d, without the top coefficients that are only rounding."""
    first, second = dense.multiply(a, b), dense.multiply(c, d)
    result = dense.add(first, second)
    if terms.cancels_at_top(first, second, result):
        return without_false_top(terms.plus(terms.product(a, b), terms.product(c, d))).c
    return result


def subtract(a: Ratio, b: Ratio) -> Ratio:
    return add(a, (0 - b[0], b[1]))


def multiply(a: Ratio, b: Ratio) -> Ratio:
    (n1, d1), (n2, d2) = a, b
    if not active_settings().simplify:
        return dense.multiply(n1, n2), dense.multiply(d1, d2)
    # Factors are easier to recognise, and to tell apart, before the product rounds them again.
    cancelled = False
    if found := split_away_from_zero(n1, d2):
        (_, n1, d2), cancelled = found, True
    if found := split_away_from_zero(n2, d1):
        (_, n2, d1), cancelled = found, True
    if found := split_away_from_zero(n1, d1):
        (_, n1, d1), cancelled = found, True
    if found := split_away_from_zero(n2, d2):
        (_, n2, d2), cancelled = found, True
    return without_common_power(dense.multiply(n1, n2), dense.multiply(d1, d2), normalise=cancelled)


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
    loop = _sum_of_products(d1, d2, n1, n2)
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
    numerator = _sum_of_products(dense.derivative(n), d, 0 - n, dense.derivative(d))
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
    if len(n) == len(d) > 1:
        numerator = _without_false_top_of_composition(numerator, c, inner)
    return numerator, denominator


def _without_false_top_of_composition(numerator: Array, c: Array, inner: Ratio) -> Array:
    """The top coefficient is c at the ratio's value at infinity, which may be a root of c."""
    n, d = inner
    point = n[-1] / d[-1]
    if not abs(dense.horner(c, point)) < terms.DEEP * dense.horner(abs(c), abs(point)):
        return numerator
    tracked, power = terms.product(c[-1:], np.ones(1)), np.ones(1)
    for k in range(len(c) - 2, -1, -1):
        power = dense.multiply(power, d)
        tracked = terms.plus(terms.times(tracked, n), terms.product(c[k : k + 1], power))
    return without_false_top(tracked).c
