"""The factor that two polynomials have in common, exactly or up to rounding, and no other.

From cheap to dear: equal coefficients, a proof that there is none, proportional coefficients, the
exact gcd, the approximate. Two polynomials of whole numbers get the exact gcd and nothing more.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.coprimality import proves_coprime
from polyrepl.engine.algebra.rounded import Rounded, is_exact, stored
from polyrepl.engine.algebra.scaling import monic, order_at_zero, raised
from polyrepl.engine.arrays import Array

# FLINT has no gcd over the Gaussian rationals, and Euclid's algorithm is slow above this degree.
_EXACT_COMPLEX_DEGREE = 12


class Split(NamedTuple):
    """p = factor * first and q = factor * second. The factor is monic."""

    factor: Array
    first: Array
    second: Array


def split(p: Array, q: Array) -> Split:
    """The whole common factor of two nonzero polynomials; 1 if there is none."""
    power = min(order_at_zero(p.tolist()), order_at_zero(q.tolist()))
    p, q = p[power:], q[power:]
    factor, first, second = split_away_from_zero(p, q) or (np.ones(1), p, q)
    return Split(raised(factor, power), first, second)


def are_coprime(p: Array, q: Array, p_sizes: list[float] | None = None) -> bool:
    """True only if the quick proof shows that they share no root, 0 included."""
    if len(p) == 1 or len(q) == 1:
        return bool(p[-1] and q[-1])
    p_terms, q_terms = p.tolist(), q.tolist()
    if not (p_terms[0] or q_terms[0]):
        return False
    return proves_coprime(p_terms, q_terms, p_sizes)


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


def split_computed(p: Rounded, q: Rounded) -> Split | None:
    """The factor of q that a polynomial just computed has, within the rounding of its terms."""
    if not all(np.isfinite(part).all() for part in (*p, *q)):
        return None
    if p.is_exact:
        return split_away_from_zero(p.c, q.c)
    # A zero that cancellation has left is no more exact than any other coefficient.
    p_order = order_at_zero(np.maximum(abs(p.c), p.size).tolist())
    q_order = order_at_zero(q.c.tolist())
    p, q = p.lowered(p_order), q.lowered(q_order)
    if proves_coprime(p.c.tolist(), q.c.tolist(), p.size.tolist(), q.size.tolist()):
        return None
    from polyrepl.engine.algebra.approximate_gcd import known_factor

    if (found := known_factor(p, q)) is None:
        return None
    return Split(found[0], raised(found[1], p_order), raised(found[2], q_order))


def _search(p: Array, q: Array) -> Split | None:
    if not (np.isfinite(p).all() and np.isfinite(q).all()):
        return None
    if is_exact(p) and is_exact(q):
        return _exact_split(p, q)
    a, b = stored(p), stored(q)
    if _are_proportional(a, b):
        return Split(monic(q if b.is_exact else p), p[-1:], q[-1:])
    exact = _exact_split(p, q)
    if exact is None:
        from polyrepl.engine.algebra.approximate_gcd import approximate_gcd

        approximate = approximate_gcd(a, b)
        return None if approximate is None else Split(*approximate)
    further = split_away_from_zero(exact.first, exact.second)
    if further is None:
        return exact
    return further._replace(factor=np.convolve(exact.factor, further.factor))


def _are_proportional(p: Rounded, q: Rounded) -> bool:
    """Not for whole numbers, which dividing by the leading coefficient would itself round."""
    if len(p.c) != len(q.c) or not (p.size.all() or q.size.all()):
        return False
    with np.errstate(all="ignore"):
        allowed = np.maximum(p.noise / abs(p.c[-1]), q.noise / abs(q.c[-1]))
        return bool((abs(monic(p.c) - monic(q.c)) < allowed).all() and allowed.max() < np.inf)


def _exact_split(p: Array, q: Array) -> Split | None:
    from polyrepl.engine.algebra.exact import ExactPoly, exact_gcd

    if (p.imag.any() or q.imag.any()) and max(len(p), len(q)) > _EXACT_COMPLEX_DEGREE + 1:
        return None
    a, b = ExactPoly.of(p), ExactPoly.of(q)
    factor = exact_gcd(a, b)
    if factor.degree == 0:
        return None
    return Split(factor.rounded(), (a // factor).rounded(), (b // factor).rounded())
