"""Linear algebra on object arrays of fractions, polynomials or ratios.

FLINT does it for fractions. For the others it is Gauss-Jordan elimination on ratios.
"""

from functools import partial
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import sizes
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError

_TRIAL_SQUARINGS = 6
_ratios = partial(each, Ratio.of)


def _holds_fractions(a: Array) -> bool:
    return isinstance(a.flat[0], fmpq)


def alike(*arrays: Array) -> list[Array]:
    """All as fractions, as polynomials or as ratios: the first of these that holds them."""
    kinds = [type(a.flat[0]) for a in arrays]
    widest = next(kind for kind in (Ratio, fmpq_poly, fmpq) if kind in kinds)
    return [a if kind is widest else each(widest, a) for a, kind in zip(arrays, kinds, strict=True)]


def _to_flint(a: Array) -> fmpq_mat:
    return fmpq_mat(a.tolist())


def _from_flint(a: fmpq_mat) -> Array:
    return np.fromiter(a.entries(), object).reshape(a.nrows(), a.ncols())


def product(a: Array, b: Array) -> Array:
    a, b = alike(a, b)
    sizes.require_matrix_product(a, b)
    return _from_flint(_to_flint(a) * _to_flint(b)) if _holds_fractions(a) else a @ b


def determinant(a: Array) -> Any:
    """Of the same type as the entries."""
    sizes.require_elimination(a, 1)
    if _holds_fractions(a):
        return _to_flint(a).det()
    _, pivots, scale = _eliminated(a)
    det = scale if len(pivots) == len(a) else Ratio(0)
    return det if isinstance(a.flat[0], Ratio) else det.num


def echelon(a: Array) -> tuple[Array, list[int]]:
    """The reduced row echelon form, of fractions or else of ratios, and its pivots' columns."""
    sizes.require_elimination(a, max(a.size - min(a.shape) ** 2, 1))
    if not _holds_fractions(a):
        return _eliminated(a)[:2]
    flint_form, rank = _to_flint(a).rref()
    form = _from_flint(flint_form)
    return form, [next(k for k, x in enumerate(row) if x) for row in form[:rank]]


def _eliminated(a: Array) -> tuple[Array, list[int], Ratio]:
    """Also the product of the pivots, with the sign of the swaps."""
    form, pivots, scale = _ratios(a), list[int](), Ratio(1)
    for column in range(a.shape[1]):
        top = len(pivots)
        if not (candidates := [k for k in range(top, len(a)) if form[k, column]]):
            continue
        row = min(candidates, key=lambda k: sizes.measures(form[k, column]))
        form[[top, row]] = form[[row, top]]
        scale *= form[top, column] if row == top else -form[top, column]
        form[top, column:] /= form[top, column : column + 1].copy()
        for k in range(len(a)):
            if k != top and form[k, column]:
                form[k, column:] -= form[top, column:] * form[k, column : column + 1]
        pivots.append(column)
    return form, pivots, scale


def solve(a: Array, b: Array) -> Array:
    """x with a x = b. With more rows than columns it is that of least squares, and with fewer
    the one of least norm. `a` must have full rank."""
    rows, columns = a.shape
    if rows > columns:
        return solve(product(a.T, a), product(a.T, b))
    if rows < columns:
        return product(a.T, solve(product(a, a.T), b))
    if _holds_fractions(a) and not _holds_fractions(b):
        return product(solve(a, identity(a)), b)
    both = np.hstack(alike(a, b))
    if _holds_fractions(a):
        sizes.require_elimination(both, b.size)
        try:
            return _from_flint(_to_flint(a).solve(_to_flint(b)))
        except ZeroDivisionError:
            raise _singular() from None
    form, pivots = echelon(both)
    if pivots != list(range(rows)):
        raise _singular()
    return form[:, rows:]


def _singular() -> PolyreplError:
    return PolyreplError("the matrix is singular", hint="rref([A b]) shows any solutions")


def identity(a: Array) -> Array:
    """Of the size and type of a square matrix."""
    zero = a.flat[0] * 0
    unit = np.empty(a.shape, object)
    unit.fill(zero)
    unit[np.diag_indices(len(a))] = np.fromiter([zero + 1], object)
    return unit


def require_power(a: Array, n: int) -> None:
    """Refuse at once a power that would fail only after many squarings.

    A trace is a sum of powers of the eigenvalues, so its growth shows theirs.
    """
    if n > 2**_TRIAL_SQUARINGS:
        for _ in range(_TRIAL_SQUARINGS):
            a = product(a, a)
        length, height = sizes.measures(sum(a.diagonal()[1:], a[0, 0]))
        times = min(n >> _TRIAL_SQUARINGS, 10**300)
        limits.require("degree", (length - 1) * times)
        limits.require("bits", a.size * max(height - 2 - len(a).bit_length(), 0) * times)


def characteristic_polynomial(a: Array) -> fmpq_poly:
    sizes.require_elimination(a, len(a))
    sizes.require_work(a.size, len(a) * sizes.measured(a)[1].max(), len(a))
    return _to_flint(a).charpoly()
