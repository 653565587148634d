"""The plain eigenvalues of the companion matrix, which also fix Scilab's order of the roots."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.linear import lapack
from polyrepl.engine.roots.coefficients import checked
from polyrepl.errors import PolyreplError

_QR_OPERATIONS = 10  # times the cube of the degree


def companion_roots(c: Array) -> Array:
    """Eigenvalues of the companion matrix of `c`, as LAPACK gives them, in Scilab's order."""
    c = checked(c)
    if len(c) < 2:
        return np.empty(0)
    limits.require("work", _QR_OPERATIONS * float(len(c) - 1) ** 3)
    values = eigenvalues(c)
    if values is None:
        raise PolyreplError(
            "the companion matrix of this polynomial is beyond the range of doubles",
            hint='roots(p), without "e", works at any scale',
        )
    return values if values.imag.any() else values.real


def eigenvalues(c: Array) -> Array | None:
    """The same for checked coefficients of degree 1 or more; None if the matrix overflows."""
    with np.errstate(all="ignore"):
        column = c[-2::-1] / -c[-1]
    if not np.isfinite(column).all():
        return None
    values = eigenvalues_of_column(column.tolist())
    return None if np.isnan(values).any() else values


def eigenvalues_of_column(column: list[complex]) -> Array:
    """The same from the matrix's first column, which is finite. NaN if LAPACK fails."""
    degree = len(column)
    matrix = np.zeros((degree, degree), type(column[0]))
    matrix.ravel()[1 :: degree + 1] = 1.0
    matrix[:, 0] = column
    # Scilab hands a Hermitian matrix to another LAPACK routine, which sorts its results.
    hermitian = degree == 2 and column[1] == 1 and column[0].imag == 0
    values: Array = lapack.eigvalsh_lo(matrix) if hermitian else lapack.eigvals(matrix)
    return values
