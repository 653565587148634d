"""The linear algebra behind the operators `\\`, `/` and `^`."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError, warn

_SINGULAR_BELOW = 5 * EPSILON  # a reciprocal condition number
PLAIN_ELIMINATION_ROWS = 40  # up to here a loop in Python is quick enough


def solve(a: Array, b: Array) -> Array:
    """x with a x = b. Without a unique solution, the least squares one with most zeros."""
    limits.require("work", a.size * (min(a.shape) + b.shape[1]))
    limits.require("elements", a.shape[1] * b.shape[1])
    if not np.isfinite(a).all():
        return np.full((a.shape[1], b.shape[1]), np.nan)
    if a.shape[0] == a.shape[1] and abs(np.linalg.cond(a, 1)) * _SINGULAR_BELOW < 1:
        return np.linalg.solve(a, b)
    return _basic_solution(a, b)


def _basic_solution(a: Array, b: Array) -> Array:
    from scipy.linalg import qr, solve_triangular

    q, r, columns = qr(a, mode="economic", pivoting=True)
    pivots = abs(np.diag(r))
    rank = int((pivots > _SINGULAR_BELOW * pivots[0]).sum())
    x = np.zeros((a.shape[1], b.shape[1]), np.result_type(a, b))
    if rank:
        projected = q[:, :rank].conj().T @ b
        x[columns[:rank]] = solve_triangular(r[:rank, :rank], projected, check_finite=False)
    return x


def inverse(a: Array) -> Array:
    """The inverse of a square matrix, with a warning if it is nearly singular."""
    limits.require("work", len(a) ** 3)
    inverted: Array | None
    try:
        inverted = np.linalg.inv(a)
        if not _reciprocal_condition(a, inverted) <= _SINGULAR_BELOW:
            return inverted
    except np.linalg.LinAlgError:
        inverted = None
    if len(a) <= PLAIN_ELIMINATION_ROWS:
        inverted = _plain_inverse(a)
    if inverted is None:
        raise PolyreplError("the matrix is singular")
    rcond = _reciprocal_condition(a, inverted)
    warn(f"Warning :\nmatrix is close to singular or badly scaled. rcond = {rcond:.4E}")
    return inverted


def _reciprocal_condition(a: Array, inverted: Array) -> float:
    return float(1 / (abs(a).sum(axis=0).max() * abs(inverted).sum(axis=0).max()))


def _plain_inverse(a: Array) -> Array | None:
    """None if a pivot is 0. That is down to rounding, which here is Scilab's on any processor."""
    triangle, inverted = np.hsplit(eliminated(np.hstack([a, np.eye(len(a))]))[0], 2)
    if not np.diag(triangle).all():
        return None
    for k in reversed(range(len(a))):
        inverted[k] = (inverted[k] - triangle[k, k + 1 :] @ inverted[k + 1 :]) / triangle[k, k]
    return inverted.copy()


def eliminated(a: Array) -> tuple[Array, Array]:
    """Gaussian elimination with row exchanges, and -1 or 1 for each step as it made one or not.

    What is left below the diagonal means nothing.
    """
    a, signs = a.copy(), np.ones(len(a))
    for k in range(len(a) - 1):
        best = k + int((abs(a[k:, k].real) + abs(a[k:, k].imag)).argmax())
        if best != k:
            a[[k, best]], signs[k] = a[[best, k]], -1
        if a[k, k]:
            a[k + 1 :, k + 1 :] -= np.outer(a[k + 1 :, k] * (1 / a[k, k]), a[k, k + 1 :])
    return a, signs


def matrix_power(a: Array, exponent: complex) -> Array:
    """A square matrix to any power."""
    if exponent.imag == 0 and float(exponent.real).is_integer():
        whole = int(exponent.real)
        limits.require("work", len(a) ** 3 * whole.bit_length())
        return np.linalg.matrix_power(a if whole >= 0 else inverse(a), abs(whole))
    limits.require("work", 25 * len(a) ** 3)
    if not (np.isfinite(a).all() and np.isfinite(exponent)):
        return np.full(a.shape, np.nan)
    from scipy.linalg import expm, fractional_matrix_power, logm

    if exponent.imag == 0:
        return np.asarray(fractional_matrix_power(a, exponent.real))
    return np.asarray(expm(exponent * logm(a)))


def scalar_to_matrix_power(base: complex, a: Array) -> Array:
    """exp(log(base) a) for a square matrix."""
    limits.require("work", 25 * len(a) ** 3)
    from scipy.linalg import expm

    return np.asarray(expm(np.emath.log(base) * a))
