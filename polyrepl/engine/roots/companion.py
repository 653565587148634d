"""The plain eigenvalues of the companion matrix, which also fix Scilab's order of the roots."""

import numpy as np

from polyrepl.engine.arrays import Array


def companion_roots(c: Array) -> Array:
    """Eigenvalues of the companion matrix of `c` (constant term first), in Scilab's order."""
    c = np.trim_zeros(c, "b")
    degree = len(c) - 1
    if degree < 1:
        return np.empty(0)
    matrix = np.eye(degree, k=1, dtype=np.result_type(c, float))
    matrix[:, 0] = -c[-2::-1] / c[-1]
    if degree <= 2 and np.array_equal(matrix, matrix.conj().T):
        return np.linalg.eigvalsh(matrix)
    return np.linalg.eigvals(matrix)
