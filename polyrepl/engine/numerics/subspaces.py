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
