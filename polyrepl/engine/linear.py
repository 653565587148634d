"""The linear algebra behind the operators `\\`, `/` and `^`."""

import importlib

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError, warn

# What numpy.linalg calls after checks that take longer than a small matrix does. Failure gives NaN.
lapack = importlib.import_module("numpy.linalg._umath_linalg")

_SINGULAR_BELOW = 5 * EPSILON  # a reciprocal condition number
_NEARLY_SINGULAR = "Warning :\nmatrix is close to singular or badly scaled. rcond = "
_PLAIN_ELIMINATION_ROWS = 40  # up to here a loop in Python is quick enough
_SMALL_ROWS = 16
_LAPACK_BLOCK = 64


def solve(a: Array, b: Array) -> Array:
    """x with a x = b. Without a unique solution, the least squares one with most zeros.

    That comes with a warning if `a` is square.
    """
    if len(a) == a.shape[1] and b.shape[1] <= _SMALL_ROWS and _safe_inverse(a) is not None:
        return np.asarray(lapack.solve(a, b))
    limits.require("work", a.size * (min(a.shape) + b.shape[1]))
    limits.require("elements", a.shape[1] * b.shape[1])
    if not np.isfinite(a).all():
        return np.full((a.shape[1], b.shape[1]), np.nan)
    if a.shape[0] == a.shape[1]:
        if (rcond := 1 / abs(np.linalg.cond(a, 1))) > _SINGULAR_BELOW:
            return np.linalg.solve(a, b)
        # Rows and columns of very different sizes only look singular.
        rows = _scales(a, axis=1)
        columns = _scales(a * rows, axis=0)
        if abs(np.linalg.cond(a * rows * columns, 1)) * _SINGULAR_BELOW < 1:
            return np.asarray(np.linalg.solve(a * rows * columns, b * rows) * columns.T)
        warn(f"{_NEARLY_SINGULAR}{rcond:.4E}\ncomputing least squares solution. (see lsq).")
    return _basic_solution(a, b)


@np.errstate(all="ignore")
def _safe_inverse(a: Array) -> Array | None:
    """The inverse of a small matrix, if Frobenius norms show it to be far from singular."""
    if len(a) > _SMALL_ROWS:
        return None
    inverted: Array = lapack.inv(a)
    squared_condition = abs(np.vdot(a, a) * np.vdot(inverted, inverted))
    return inverted if squared_condition < (2 * _SMALL_ROWS * _SINGULAR_BELOW) ** -2 else None


def _scales(a: Array, axis: int) -> Array:
    """Powers of two that bring the largest entry of each row or column near 1."""
    return np.asarray(np.exp2(-np.frexp(abs(a).max(axis, keepdims=True))[1].clip(-1000, 1000)))


def _basic_solution(a: Array, b: Array) -> Array:
    """By QR with pivoting. scipy's own `qr` spends most of a small problem's time on checks."""
    from scipy.linalg import get_lapack_funcs

    factorise, expand, substitute = get_lapack_funcs(("geqp3", "orgqr", "trtrs"), (a, b))
    room = _LAPACK_BLOCK * (a.shape[1] + 1)
    r, columns, reflectors, *_ = factorise(a, lwork=room)
    pivots = abs(r.diagonal())
    rank = np.count_nonzero(pivots > _SINGULAR_BELOW * pivots[0])
    x = np.zeros((a.shape[1], b.shape[1]), r.dtype)
    if rank:
        q = expand(r[:, : len(pivots)], reflectors, lwork=room)[0]
        x[columns[:rank] - 1] = substitute(r[:rank, :rank], q[:, :rank].conj().T @ b)[0]
    return x


def inverse(a: Array) -> Array:
    """The inverse of a square matrix, with a warning if it is nearly singular."""
    if (inverted := _safe_inverse(a)) is not None:
        return inverted
    limits.require("work", len(a) ** 3)
    try:
        inverted = np.linalg.inv(a)
        if not _reciprocal_condition(a, inverted) <= _SINGULAR_BELOW:
            return inverted
    except np.linalg.LinAlgError:
        inverted = None
    if len(a) <= _PLAIN_ELIMINATION_ROWS:
        inverted = _plain_inverse(a)
    if inverted is None:
        raise PolyreplError("the matrix is singular")
    rcond = _reciprocal_condition(a, inverted)
    warn(f"{_NEARLY_SINGULAR}{rcond:.4E}")
    return inverted


def _reciprocal_condition(a: Array, inverted: Array) -> float:
    return float(1 / (abs(a).sum(axis=0).max() * abs(inverted).sum(axis=0).max()))


def _plain_inverse(a: Array) -> Array | None:
    """None if a pivot is 0. That is down to rounding, which here is Scilab's on any processor."""
    triangle, inverted = np.hsplit(np.array(_eliminated(np.hstack([a, np.eye(len(a))]))[0]), 2)
    if not np.diag(triangle).all():
        return None
    for k in reversed(range(len(a))):
        inverted[k] = (inverted[k] - triangle[k, k + 1 :] @ inverted[k + 1 :]) / triangle[k, k]
    return inverted.copy()


def signed_pivots(a: Array) -> list[complex]:
    """Numbers whose product is the determinant.

    numpy's det goes through logarithms and so spoils whole results; small matrices are
    eliminated here, which spares loading scipy.
    """
    if len(a) <= _PLAIN_ELIMINATION_ROWS:
        return _eliminated(a)[1]
    limits.require("work", len(a) ** 3)
    from scipy.linalg import get_lapack_funcs

    factors, swaps, _ = get_lapack_funcs("getrf", (a,))(a)
    return list((np.diag(factors) * np.where(swaps == np.arange(len(a)), 1, -1)).tolist())


def _eliminated(a: Array) -> tuple[list[list[complex]], list[complex]]:
    """The rows after Gaussian elimination, and the pivots, negated where rows were exchanged.

    What is left below the diagonal means nothing.
    """
    rows, pivots = a.tolist(), []
    size = (lambda z: abs(z.real) + abs(z.imag)) if a.dtype.kind == "c" else abs
    for k, top in enumerate(rows):
        best, largest = k, size(top[k])
        for i in range(k + 1, len(rows)):
            if not size(rows[i][k]) <= largest and largest == largest:  # a NaN wins, and spreads
                best, largest = i, size(rows[i][k])
        rows[k], rows[best] = rows[best], top
        top = rows[k]
        pivots.append(top[k] if best == k else -top[k])
        if top[k]:
            reciprocal, columns = 1 / top[k], range(k + 1, len(top))
            for row in rows[k + 1 :]:
                factor = row[k] * reciprocal
                for j in columns:
                    row[j] -= factor * top[j]
    return rows, pivots


def matrix_power(a: Array, exponent: complex) -> Array:
    """A square matrix to any power."""
    if exponent.imag == 0 and float(exponent.real).is_integer():
        whole = int(exponent.real)
        limits.require("work", len(a) ** 3 * whole.bit_length())
        return np.linalg.matrix_power(a if whole >= 0 else inverse(a), abs(whole))
    limits.require("work", 25 * len(a) ** 3)
    if not (np.isfinite(a).all() and np.isfinite(exponent)):
        return np.full(a.shape, np.nan)
    from polyrepl.engine.fractional_powers import fractional_power

    return fractional_power(a, exponent)


def scalar_to_matrix_power(base: complex, a: Array) -> Array:
    """exp(log(base) a) for a square matrix."""
    limits.require("work", 25 * len(a) ** 3)
    if base == 0 and np.isfinite(a).all():
        if (np.linalg.eigvals(a).real <= 0).any():
            raise PolyreplError("0 has a matrix power only if all eigenvalues are positive")
        return np.zeros(a.shape)
    from scipy.linalg import expm

    return np.asarray(expm(np.emath.log(base) * a))
