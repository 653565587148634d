"""Triangular forms of a polynomial matrix, by unimodular operations on its columns.

From the last row up, Bezout's identity gathers the gcd of a row into its last free column and
leaves zeros before it. The rank depends on recognising what has cancelled, so a coefficient counts
as zero when it is below `_CANCELLED` times the terms that were added to make it.
"""

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.divisors import Column, bezout
from polyrepl.engine.algebra.ratios import is_zero
from polyrepl.engine.arrays import Array

_CANCELLED = 1e-12  # well above one rounding, since the errors of earlier rows add up


def triangularise(entries: Array) -> tuple[Array, Array, int]:
    """(T, U, rank) with T = A*U upper triangular, zero but for its last `rank` columns."""
    rows, width = entries.shape
    limits.require("items", (rows + width) * width)
    limits.require("work", 50_000 * min(rows, width) * (rows + width) * width)
    unit = (np.array([float(i == j)]) for i in range(width) for j in range(width))
    stacked = np.vstack([entries, np.fromiter(unit, object).reshape(width, width)])
    free = width
    for row in reversed(range(rows)):
        if all(is_zero(c) for c in stacked[row, :free]):
            continue
        for column in range(free - 1):
            _gather_right(stacked, row, column)
        free -= 1
    return stacked[:rows], stacked[rows:], width - free


def _gather_right(stacked: Array, row: int, column: int) -> None:
    """Leave a zero at (row, column), and the gcd of that entry and the next in the next."""
    divisor, keep, annul = bezout(stacked[row, column], stacked[row, column + 1])
    for pair in stacked[:, column : column + 2]:
        pair[0], pair[1] = _combine(pair, annul), _combine(pair, keep)
    stacked[row, column], stacked[row, column + 1] = np.zeros(1), divisor


def _combine(pair: Array, weights: Column) -> Array:
    (a, b), (x, y) = pair, weights
    result = dense.add(dense.multiply(a, x), dense.multiply(b, y))
    terms = np.zeros(max(len(a) + len(x), len(b) + len(y)))
    for product in (np.convolve(abs(a), abs(x)), np.convolve(abs(b), abs(y))):
        terms[: len(product)] += product
    return dense.trim(np.where(abs(result) < _CANCELLED * terms[: len(result)], 0, result))
