"""A square matrix to a power that is not whole, where one exists.

Only the eigenvalue 0 can stand in the way. If its largest Jordan block has k rows, x^p needs k - 1
derivatives at 0, so the real part of p must exceed k - 1, and the power is 0 on that part (Higham,
Functions of Matrices, chapter 1). Rounding would move the eigenvalue and hide all this, so k comes
from exact ranks, and the power is taken on the range of A^k alone.
"""

import warnings

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn

_SURELY_REGULAR = 1e12  # a condition number
_EXACT_ROWS = 200
_WORST_RESIDUAL = 1e-8  # of a square root, relative to the matrix


def fractional_power(a: Array, exponent: complex) -> Array:
    """The principal value, for a finite matrix."""
    index, rank = zero_eigenvalue(a)
    if not index:
        return _regular_power(a, exponent)
    if exponent.real <= index - 1:
        cause = "singular" if exponent.real <= 0 else "defective at its eigenvalue 0"
        name = "square root" if exponent == 0.5 else "power of this exponent"
        raise PolyreplError(f"the matrix is {cause}, and has no principal {name}")
    if not rank:
        return np.zeros_like(a)
    left, _, right = np.linalg.svd(np.linalg.matrix_power(a / abs(a).max(), index))
    basis, rows = left[:, :rank], right[:rank]
    core = _regular_power(basis.conj().T @ a @ basis, exponent)
    return np.asarray(basis @ core @ np.linalg.solve(rows @ basis, rows))


def zero_eigenvalue(a: Array) -> tuple[int, int]:
    """The size k of its largest Jordan block, 0 for a regular matrix, and the rank of A^k."""
    if len(a) > _EXACT_ROWS or np.linalg.cond(a) < _SURELY_REGULAR:
        return 0, len(a)
    from flint import fmpq, fmpq_mat

    real = np.block([[a.real, -a.imag], [a.imag, a.real]]) if a.dtype.kind == "c" else a
    exact = fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in real.tolist()])
    power = whole = exact.numer_denom()[0]
    bits = max(entry.bit_length() for entry in whole.entries())
    index, rank = 0, len(real)
    while (lower := power.rank()) < rank:
        index, rank = index + 1, lower
        limits.require("work", len(real) ** 3 * bits * index**2)
        power *= whole
    return index, rank * len(a) // len(real)


def _regular_power(a: Array, exponent: complex) -> Array:
    from scipy.linalg import expm, fractional_matrix_power, logm, sqrtm

    with warnings.catch_warnings(action="ignore"):
        if exponent == 0.5:
            power = sqrtm(a)
        elif exponent.imag:
            power = expm(exponent * logm(a))
        else:
            power = fractional_matrix_power(a, exponent.real)
    if exponent == 0.5 and not abs(power @ power - a).max() <= _WORST_RESIDUAL * abs(a).max():
        if not np.isfinite(power).all():
            raise PolyreplError("the matrix is too near one that has no square root")
        warn(
            "Warning: the matrix is near one that has no square root, so the result is inaccurate."
        )
    return np.asarray(power)
