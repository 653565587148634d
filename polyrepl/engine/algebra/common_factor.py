"""The factor that two polynomials have in common, exactly or up to rounding, and no other.

From cheap to dear: equal coefficients, a proof that there is none, the exact gcd, the approximate.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.coprimality import proves_coprime
from polyrepl.engine.arrays import Array

# FLINT has no gcd over the Gaussian rationals, and Euclid's algorithm is slow above this degree.
_EXACT_COMPLEX_DEGREE = 12


class Split(NamedTuple):
    """p = factor * first and q = factor * second. The factor is monic."""

    factor: Array
    first: Array
    second: Array


def order_at_zero(c: list[complex]) -> int:
    """The highest power of the variable that divides a nonzero polynomial."""
    order = 0
    while not c[order]:
        order += 1
    return order


def raised(c: Array, power: int) -> Array:
    """c times a power of the variable."""
    return np.concatenate([np.zeros(power), c]) if power else c


def split(p: Array, q: Array) -> Split:
    """The whole common factor of two nonzero polynomials; 1 if there is none."""
    power = min(order_at_zero(p.tolist()), order_at_zero(q.tolist()))
    p, q = p[power:], q[power:]
    factor, first, second = split_away_from_zero(p, q) or (np.ones(1), p, q)
    return Split(raised(factor, power), first, second)


def split_away_from_zero(p: Array, q: Array) -> Split | None:
    """The common factor but for powers of the variable, or None. A constant has none."""
    if len(p) == 1 or len(q) == 1:
        return None
    p_terms, q_terms = p.tolist(), q.tolist()
    p_order, q_order = order_at_zero(p_terms), order_at_zero(q_terms)
    p_terms, q_terms = p_terms[p_order:], q_terms[q_order:]
    if p_terms == q_terms and len(p_terms) > 1:
        found: Split | None = Split(monic(p[p_order:]), p[-1:], q[-1:])
    elif proves_coprime(p_terms, q_terms):
        return None
    else:
        found = _search(p[p_order:], q[q_order:])
    if found is None:
        return None
    return Split(found.factor, raised(found.first, p_order), raised(found.second, q_order))


def monic(c: Array) -> Array:
    result: Array = c / c[-1]
    result[-1] = 1  # a complex number over itself may not give it
    return result


def _search(p: Array, q: Array) -> Split | None:
    from polyrepl.engine.algebra.approximate_gcd import approximate_gcd

    if not (np.isfinite(p).all() and np.isfinite(q).all()):
        return None
    exact = _exact_split(p, q)
    if exact is None:
        approximate = approximate_gcd(p, q)
        return None if approximate is None else Split(*approximate)
    further = split_away_from_zero(exact.first, exact.second)
    if further is None:
        return exact
    return further._replace(factor=np.convolve(exact.factor, further.factor))


def _exact_split(p: Array, q: Array) -> Split | None:
    from polyrepl.engine.algebra.exact import ExactPoly, exact_gcd

    if (p.imag.any() or q.imag.any()) and max(len(p), len(q)) > _EXACT_COMPLEX_DEGREE + 1:
        return None
    a, b = ExactPoly.of(p), ExactPoly.of(q)
    factor = exact_gcd(a, b)
    if factor.degree == 0:
        return None
    return Split(factor.rounded(), (a // factor).rounded(), (b // factor).rounded())
