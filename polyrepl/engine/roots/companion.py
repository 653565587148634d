"""The plain eigenvalues of the companion matrix, which also fix Scilab's order of the roots."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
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
    degree = len(c) - 1
    matrix = np.zeros((degree, degree), c.dtype)
    matrix.flat[1 :: degree + 1] = 1
    with np.errstate(all="ignore"):
        matrix[:, 0] = c[-2::-1] / -c[-1]
    # Scilab hands a Hermitian matrix to another LAPACK routine, which sorts its results.
    hermitian = degree == 2 and matrix[1, 0] == 1 and matrix[0, 0].imag == 0
    try:
        if hermitian and np.isfinite(matrix[0, 0]):
            return np.linalg.eigvalsh(matrix)
        return np.linalg.eigvals(matrix)
    except np.linalg.LinAlgError:
        return None
