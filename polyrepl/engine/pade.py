"""Padé's approximants, exactly.

Euclid's algorithm on x^(m+n+1) and the Taylor polynomial p gives remainders r = t p modulo that
power, and the first of degree m or less has a t of degree n or less: R. P. Brent, F. G. Gustavson
and D. Y. Y. Yun, "Fast solution of Toeplitz systems of equations and computation of Padé
approximants", J. Algorithms 1 (1980). A singular Toeplitz matrix needs no special case this way.
"""

import math
from typing import NamedTuple

import numpy as np
from flint import fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.algebra.exact import ONE, ZERO, ExactPoly
from polyrepl.engine.arrays import Array


class Approximant(NamedTuple):
    """In lowest terms, with 1 as the denominator's constant term.

    It agrees with p through the power `order`. That is m + n, unless no rational does so.
    """

    numerator: ExactPoly
    denominator: ExactPoly
    order: int


def approximant(p: ExactPoly, m: int, n: int) -> Approximant:
    limits.require("degree", m + n)
    p = ExactPoly(p.real.truncate(m + n + 1), p.imag.truncate(m + n + 1))
    bits = max(part.numer().height_bits() + part.denom().bit_length() for part in (p.real, p.imag))
    if p.degree > m:
        limits.require("work", 10 * n * n * (m + n) * bits)
    above, r, before, t = ExactPoly(fmpq_poly([1]).left_shift(m + n + 1)), p, ZERO, ONE
    while r.degree > m:
        r, t = r // r.leading(), t // r.leading()
        quotient = above // r
        above, r, before, t = r, above - quotient * r, t, before - quotient * t
    # Only a power of x can divide both.
    shared = next(k for k in range(n + 1) if t.coefficient(k).degree == 0)
    lowest = t.coefficient(shared) * ExactPoly(fmpq_poly([1]).left_shift(shared))
    return Approximant(r // lowest, t // lowest, m + n - shared)


def delay_denominator(delay: float, n: int) -> Array:
    """Of the approximant of exp(-delay s) with degrees n and n: monic in delay s, highest first."""
    limits.require("bits", n * n * n.bit_length())
    weights = [nearest_double(math.perm(n + k, k) * math.comb(n, k), 1) for k in range(n + 1)]
    return np.asarray(np.array(weights) * delay ** np.arange(n, -1.0, -1))
