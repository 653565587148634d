"""Greatest common divisors, least common multiples and Bezout's identity, for polynomials."""

from functools import reduce

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.common_factor import split
from polyrepl.engine.algebra.ratios import POLYNOMIAL_OPERATION, cancel, is_one, is_zero
from polyrepl.engine.arrays import Array

Column = tuple[Array, Array]


def gcd(polynomials: list[Array]) -> Array:
    """Monic, unless only one polynomial is not zero: then it is that one."""
    nonzero = [c for c in polynomials if not is_zero(c)]
    return reduce(lambda a, b: split(a, b).factor, nonzero) if nonzero else np.zeros(1)


def bezout(a: Array, b: Array) -> tuple[Array, Column, Column]:
    """The gcd g, then (x, y) with a*x + b*y = g, then (v, w) with a*v + b*w = 0.

    x and y have the least degrees, and the two pairs make a matrix of determinant 1 or -1.
    """
    from polyrepl.engine.algebra.exact import bezout_pair

    zero, one = np.zeros(1), np.ones(1)
    if is_zero(a):
        return b, (zero, one), (one, zero)
    if is_zero(b):
        return a, (one, zero), (zero, one)
    factor, first, second = split(a, b)
    return factor, bezout_pair(first, second), (second, 0 - first)


def lcm(polynomials: list[Array]) -> tuple[Array, list[Array]]:
    """The least common multiple, scaled as Scilab scales it, and its quotient by each."""
    multiple, quotients = polynomials[0], [np.ones(1)]
    for c in polynomials[1:]:
        quotient, missing = cancel(multiple, c)
        if not is_one(missing):
            limits.require("work", len(polynomials) ** 2 * POLYNOMIAL_OPERATION)
            multiple = dense.multiply(multiple, missing)
            quotients = [dense.multiply(q, missing) for q in quotients]
        quotients.append(quotient)
    return multiple, quotients


def exact_quotient(c: Array, divisor: Array) -> Array | None:
    """c / divisor if that is a polynomial up to rounding."""
    quotient, rest = cancel(c, divisor, normalise=True)
    return quotient if len(rest) == 1 else None
