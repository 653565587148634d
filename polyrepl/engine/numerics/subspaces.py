"""Singular value factors, numerical rank and the row echelon form."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON


def singular_factors(a: Array, is_full: bool = True) -> tuple[Array, Array, Array]:
    """(U, singular values, V), from the LAPACK routine whose signs Scilab shows."""
    from scipy import linalg

    if is_full:
        limits.require("elements", max(a.shape) ** 2)
    if a.size == 0:
        return a, np.empty(0), a
    u, values, vh = linalg.svd(a, is_full, lapack_driver="gesvd")
    return u, values, vh.conj().T


def count_above(values: Array, a: Array, tolerance: float | None) -> int:
    """How many of a's singular values stand out from rounding errors, or from the tolerance."""
    if tolerance is None:
        tolerance = max(a.shape) * EPSILON * values.max(initial=0)
    return int((values > tolerance).sum())


def row_echelon_form(a: Array, tolerance: float | None = None) -> tuple[Array, list[int]]:
    """The reduced form and its pivots' columns, by Gauss and Jordan's elimination."""
    a, pivots = a.copy(), list[int]()
    if tolerance is None:
        tolerance = max(a.shape) * EPSILON * abs(a).sum(1).max(initial=0)
    for column in range(a.shape[1]):
        row = len(pivots)
        if row == len(a):
            break
        best = row + int(abs(a[row:, column]).argmax())
        if abs(a[best, column]) <= tolerance:
            a[row:, column] = 0
            continue
        a[[row, best]] = a[[best, row]]
        leading = a[row] / a[row, column]
        a -= np.outer(a[:, column], leading)
        a[row] = leading
        pivots.append(column)
    return a + 0.0, pivots
