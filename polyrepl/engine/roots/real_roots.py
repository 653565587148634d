"""Enclosures of all the real roots, for point and for interval coefficients.

With interval coefficients and x >= 0, the values that the polynomials take at x fill the interval
from L(x) to U(x), where L has all the lower bounds and U all the upper ones. So x is a possible
root exactly when L(x) <= 0 <= U(x). The signs of L and U change only at their own roots, which are
proved with their multiplicities, so no evaluation is needed. Negative x follow by reflection.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Interval
from polyrepl.engine.roots.coefficients import IntegerPolynomial, checked, zero_root_count
from polyrepl.engine.roots.isolation import locate, locate_exact
from polyrepl.engine.roots.located import Located
from polyrepl.engine.roots.regions import disjoint_union, real_bounds


def counted_real_roots(c: Array) -> tuple[Interval, Array]:
    """Ascending disjoint intervals that hold every real root of `c`, and how many each holds."""
    return counted_intervals(_of_real_factor(c) if c.dtype.kind == "c" else locate(c))


def counted_intervals(found: Located) -> tuple[Interval, Array]:
    real = found.take(found.real)
    union, places = disjoint_union(real_bounds(real))
    return union, np.bincount(places, real.multiplicity).astype(int)


def _of_real_factor(c: Array) -> Located:
    from polyrepl.engine.roots.squarefree import real_factor

    zeros = zero_root_count(c)
    others = locate_exact(real_factor(IntegerPolynomial.from_doubles(c[zeros:])))
    return Located.joined([others, Located.at_zero(min(zeros, 1)).repeated(zeros)])


def possible_real_roots(c: Interval) -> Interval:
    """The set of real roots of all the polynomials in `c`, rounded outward to the next doubles."""
    odd = np.arange(len(c)) % 2 == 1
    right = _nonnegative_roots(c.lo, c.hi)
    left = _nonnegative_roots(np.where(odd, -c.hi, c.lo), np.where(odd, -c.lo, c.hi))
    return disjoint_union(Interval(np.r_[0 - left.hi, right.lo], np.r_[0 - left.lo, right.hi]))[0]


def _nonnegative_roots(lower: Array, upper: Array) -> Interval:
    edges = [_Edge(lower), _Edge(upper)]
    lo = np.concatenate([edge.roots.lo for edge in edges])
    hi = np.concatenate([edge.roots.hi for edge in edges])
    marks, _ = disjoint_union(Interval(lo, hi))
    # The gap before each mark. Beyond the last, L and U have the leading coefficient's sign.
    starts, ends = np.r_[0.0, marks.hi][:-1], marks.lo
    filled = (edges[0].sign_before(ends) < 0) & (edges[1].sign_before(ends) > 0)
    return Interval(np.where(filled, starts, ends), marks.hi)


class _Edge:
    """L or U: its roots from 0 up, and its sign between them."""

    def __init__(self, c: Array) -> None:
        found = locate(checked(c))
        value = found.value.real
        found = found.take(found.real & ((value > 0) | ((value == 0) & (found.side >= 0))))
        self.roots, counts = counted_intervals(found)
        self._counts_onward = np.r_[np.cumsum(counts[::-1])[::-1], 0]
        self._final_sign = np.sign(c[-1])

    def sign_before(self, x: Array) -> Array:
        """The sign just left of points that no root's interval reaches from the left."""
        onward = self._counts_onward[np.searchsorted(self.roots.lo, x)]
        signs: Array = np.where(onward % 2, -self._final_sign, self._final_sign)
        return signs
