"""Linear algebra on object arrays of balls, by Arb. Real matrices give real results."""

from typing import Any

import numpy as np
from flint import acb, acb_mat, acb_poly, arb_mat, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.digits.balls import is_real
from polyrepl.errors import PolyreplError


def _to_arb(*arrays: Array) -> list[Any]:
    rows, columns = arrays[0].shape
    limits.require("work", 10 * rows * columns * arrays[-1].shape[1] * (ctx.prec / 64) ** 1.3)
    if all(is_real(z) for a in arrays for z in a.flat):
        return [arb_mat([[z.real for z in row] for row in a]) for a in arrays]
    return [acb_mat(a.tolist()) for a in arrays]


def _from_arb(a: Any) -> Array:
    return np.fromiter(map(acb, a.entries()), object).reshape(a.nrows(), a.ncols())


def product(a: Array, b: Array) -> Array:
    limits.require("bits", len(a) * b.shape[1] * ctx.prec)
    left, right = _to_arb(a, b)
    return _from_arb(left * right)


def determinant(a: Array) -> acb:
    return acb(_to_arb(a)[0].det())


def solve(a: Array, b: Array) -> Array:
    """As for fractions: by least squares, or of least norm, if `a` is not square."""
    adjoint = a.conj().T
    if len(a) > len(adjoint):
        return solve(product(adjoint, a), product(adjoint, b))
    if len(a) < len(adjoint):
        return product(adjoint, solve(product(a, adjoint), b))
    _to_arb(a)  # for its bound on the work
    matrix, sides = _to_arb(a, b)
    try:
        return _from_arb(matrix.solve(sides))
    except ZeroDivisionError:
        raise PolyreplError("the matrix is singular, or too near it for these digits") from None


def characteristic_polynomial(a: Array) -> acb_poly:
    limits.require("work", len(a) ** 4 * (ctx.prec / 64) ** 1.3)
    return acb_poly(_to_arb(a)[0].charpoly())
