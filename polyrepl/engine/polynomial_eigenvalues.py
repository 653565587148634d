"""The eigenvalues of a matrix polynomial, from its companion pencil.

The variable is scaled first so that the outer coefficients have like norms: H.-Y. Fan, W.-W. Lin
and P. Van Dooren, "Normwise scaling of second order polynomial matrices", SIAM J. Matrix Anal.
Appl. 26 (2004). The condition numbers are those of F. Tisseur, "Backward error and condition of
polynomial eigenvalue problems", Linear Algebra Appl. 309 (2000), in homogeneous form.
"""

from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array


class Eigensystem(NamedTuple):
    values: Array
    vectors: Array  # columns of length 1
    conditions: Array


def polynomial_eigensystem(pages: Array) -> Eigensystem:
    """Of pages[0] + x pages[1] + ..., with at least two pages."""
    from scipy.linalg import eig

    degree, n = len(pages) - 1, pages.shape[1]
    limits.require("work", 100 * (degree * n) ** 3)
    norms = np.linalg.norm(pages, axis=(1, 2))
    exponents = np.frexp(norms)[1]
    # Powers of two round nothing, and a mild imbalance is left alone, as MATLAB leaves it.
    shift = round((exponents[0] - exponents[-1]) / degree) if norms[0] and norms[-1] else 0
    shift = shift if abs(shift) > 3 else 0
    stretch = shift * np.arange(degree + 1)
    size = (exponents + stretch)[norms > 0].max(initial=-2000)
    scaled = (
        pages * np.exp2(stretch - (size if abs(size) > 8 and norms.any() else 0))[:, None, None]
    )

    a, b = np.eye(degree * n, dtype=pages.dtype), np.eye(degree * n, k=-n, dtype=pages.dtype)
    a[:n, :n], b[:n] = scaled[0], -np.hstack(list(scaled[1:]))
    (alpha, beta), left, right = eig(a, b, left=True, homogeneous_eigvals=True)
    values = np.where(beta == 0, np.where(alpha == 0, np.nan, np.inf), alpha / beta * 2.0**shift)
    # Each block of a right vector is a multiple of the one wanted. The largest has most digits.
    blocks = right.reshape(degree, n, -1)
    best = np.linalg.norm(blocks, axis=1).argmax(axis=0)
    vectors = _unit(blocks[best, :, np.arange(degree * n)].T)
    conditions = _conditions(pages, alpha * 2.0**shift, beta, vectors, _unit(left[:n]))
    return Eigensystem(values, vectors, conditions)


def _unit(columns: Array) -> Array:
    return np.asarray(columns / np.linalg.norm(columns, axis=0))


def _conditions(pages: Array, alpha: Array, beta: Array, right: Array, left: Array) -> Array:
    length = np.hypot(abs(alpha), abs(beta))
    a, b = alpha / length, beta / length
    k = np.arange(len(pages))[:, None]
    j = k[::-1]
    by_a, by_b = k * a ** np.maximum(k - 1, 0) * b**j, j * a**k * b ** np.maximum(j - 1, 0)
    forms = (left.conj() * (pages @ right)).sum(axis=1)
    sizes = abs(a**k * b**j) * np.linalg.norm(pages, axis=(1, 2))[:, None]
    slopes = ((b.conj() * by_a - a.conj() * by_b) * forms).sum(axis=0)
    return np.asarray(np.linalg.norm(sizes, axis=0) / abs(slopes))
