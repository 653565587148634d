"""Sums and products that remember how large their terms were, and so how much rounding they carry.

The coefficients are those of plain arithmetic, bit for bit.
"""

from itertools import zip_longest

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra.rounded import WHOLE_LIMIT, Rounded, is_whole
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import envelope

# A sum this far below its terms is looked at closely. No rounding is taken to be larger.
DEEP = 1e-9
_GENEROUS = 1024.0


def product(a: Array, b: Array) -> Rounded:
    """Of two stored polynomials."""
    return times(Rounded(a, np.zeros(len(a))), b)


def times(p: Rounded, factor: Array) -> Rounded:
    c = dense.multiply(p.c, factor)
    with np.errstate(all="ignore"):
        size = np.convolve(np.maximum(p.size, envelope(p.c)), envelope(factor))[: len(c)]
    if p.is_exact and is_whole(p.c) and is_whole(factor):
        size[size < WHOLE_LIMIT / 2] = 0  # half, so that two of them add exactly
    return Rounded(c, size)


def plus(p: Rounded, q: Rounded) -> Rounded:
    """The sum keeps its length, even where its leading terms cancel."""
    if len(p.c) < len(q.c):
        p, q = q, p
    c, size = p.c.astype(np.result_type(p.c, q.c)), p.size.copy()
    c[: len(q.c)] += q.c
    size[: len(q.c)] += q.size
    if size.any():
        size = np.maximum(size, abs(c))
    return Rounded(c, size)


def generous_sizes(a: Array, b: Array) -> list[float]:
    """Quick sizes for the sum of two products, with room for what cancelled inside each."""
    pairs = zip_longest(a.tolist(), b.tolist(), fillvalue=0.0)
    return [_GENEROUS * (abs(x) + abs(y)) for x, y in pairs]


def cancels_at_top(a: Array, b: Array, c: Array) -> bool:
    """A quick test that the leading terms of c = a + b have cancelled far enough to look closer."""
    return len(a) == len(b) and (len(c) < len(a) or abs(c[-1]) < DEEP * abs(a[-1]))
