"""MATLAB's order of the roots: that of its own companion matrix, with the roots at 0 last."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.linear import lapack
from polyrepl.engine.roots import ordering
from polyrepl.engine.roots.coefficients import checked, zero_root_count

MATLAB_ORDER_DEGREE = 100
_QR_OPERATIONS = 10  # times the cube of the degree


def matlab_eigenvalues(c: Array) -> Array:
    """For coefficients, constant term first, whose ratios to the leading one are finite."""
    c = checked(c)
    zeros = zero_root_count(c)
    degree = len(c) - 1 - zeros
    if degree == 0:
        return np.zeros(zeros)
    limits.require("work", _QR_OPERATIONS * float(degree) ** 3)
    matrix = np.eye(degree, k=-1, dtype=c.dtype)
    matrix[0] = -c[zeros:-1][::-1] / c[-1]
    # A Hermitian matrix goes to another LAPACK routine, which sorts its results.
    is_hermitian = degree == 2 and matrix[0, 1] == 1 and matrix[0, 0].imag == 0
    values: Array = lapack.eigvalsh_lo(matrix) if is_hermitian else lapack.eigvals(matrix)
    if c.dtype.kind == "f" and not np.count_nonzero(values.imag):
        values = values.real
    return np.append(values, np.zeros(zeros)) if zeros else values


def in_matlab_order(values: Array, c: Array) -> Array:
    """The accurate roots of `c`, each in the place of the eigenvalue that stands for it."""
    if not 1 < len(values) <= MATLAB_ORDER_DEGREE:
        return values
    model = matlab_eigenvalues(c)
    nearest = abs(model[:, None] - values).argmin(axis=1)
    if len(set(nearest.tolist())) == len(values):
        return np.asarray(values[nearest])
    with np.errstate(all="ignore"):
        values = ordering.like(values, model)
    return (
        values if c.imag.any() or values.dtype.kind != "c" else ordering.conjugates_together(values)
    )
