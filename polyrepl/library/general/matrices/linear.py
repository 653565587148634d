"""Determinants, inverses, norms and products of vectors."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine import linear
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Axis, Matrix, Real, Square
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.reductions import folded
from polyrepl.library.general.matrices.shaping import diag
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.operators import operate
from polyrepl.values.plain import describe, is_text, shape_of


@builtin("det(A)", "[exponent, mantissa] = det(A)", see=["inv", "rank"])
def det(call: Call, a: Square) -> Any:
    """The determinant. With two results it is mantissa * 10^exponent, which cannot overflow.

    --> det([1 2; 3 4])
    """
    pivots = linear.signed_pivots(a)
    if call.nargout < 2:
        return math.prod(pivots) + 0.0
    if not all(pivots):
        return 0.0, 0.0
    digits = np.log10(np.abs(pivots)).sum()
    return np.floor(digits), np.sign(pivots).prod() * 10 ** (digits % 1)


@builtin("inv(A)", see=["det", "pinv", "linsolve"])
def inv(a: Square) -> Array:
    """The inverse of a square matrix. A\\b solves a system faster and more accurately.

    --> inv([1 2; 3 4])
    """
    return linear.inverse(a) if a.size else a


@builtin("trace(A)", see=["diag", "det"])
def trace(a: AnyMatrix) -> Value:
    """The sum of the diagonal of a square matrix.

    --> trace([1 2; 3 4])
    """
    if shape_of(a) != shape_of(a)[:1] * 2 or is_text(a):
        raise PolyreplError(f"wants a square matrix of numbers, not {describe(a)}", argument=1)
    return folded("+", diag(a), None)


@builtin("norm(x)", "norm(x, p)", see=["abs", "cond"])
def norm(x: Matrix, p: Real | Literal["inf", "Inf", "i", "fro", "f"] = 2.0) -> Any:
    """The p-norm of a vector, or the 1, 2, "inf" or "fro" norm of a matrix. The default is 2.

    --> norm([3 4])
    --> norm([1 2; 3 4], "inf")
    """
    if x.size == 0:
        return 0.0
    if p in ("fro", "f"):
        return _vector_norm(abs(x), 2)
    order = math.inf if isinstance(p, str) else p
    if 1 in x.shape:
        return _vector_norm(abs(x), order)
    if order not in (1, 2, math.inf):
        raise PolyreplError(f'a matrix has the norms 1, 2, "inf" and "fro", not {describe(p)}')
    if not np.isfinite(x).all():
        return abs(x).max()
    limits.require("work", x.size * (4 * min(x.shape) if order == 2 else 1))
    if order == 2:
        return np.linalg.svd(x, compute_uv=False).item(0)
    return abs(x).sum(0 if order == 1 else 1).max()


def _vector_norm(sizes: Array, order: float) -> Any:
    largest = sizes.max()
    if math.isinf(order):
        return largest if order > 0 else sizes.min()
    scale = 2.0 ** (math.frexp(largest)[1] - 1)  # a power of two changes no digit
    return scale * ((sizes / scale) ** order).sum() ** np.divide(1, order)


@builtin("cross(a, b)", "cross(A, B, dimension)", see=["norm"])
def cross(a: AnyMatrix, b: AnyMatrix, axis: Axis | None = None) -> Value:
    """The cross product of vectors of three elements, or of the columns of 3-row matrices.

    --> cross([1 0 0], [0 1 0])
    """
    shape = shape_of(a)
    if shape != shape_of(b) or 3 not in (shape[:2] if axis is None else shape[axis : axis + 1]):
        raise PolyreplError(
            f"wants 3 rows or columns and one size, not {describe(a)} and {describe(b)}"
        )

    def turned(x: Value, steps: int) -> Value:
        return mapped(x, lambda plane: np.roll(plane, -steps, shape.index(3, axis or 0)))

    products = (operate(".*", turned(a, k), turned(b, 3 - k)) for k in (1, 2))
    return operate("-", *products)
