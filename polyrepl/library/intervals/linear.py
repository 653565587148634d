"""Linear algebra with proved bounds."""

import math
from typing import Annotated, Literal

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.operators import solved
from polyrepl.kinds.interval.value import Intervals, Intval, from_intervals
from polyrepl.library.arguments import Converter, Real
from polyrepl.library.declare import builtin, extends
from polyrepl.library.intervals.arguments import Enclosed, to_intervals
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import describe


def _to_square(value: Value) -> Intervals | None:
    x = to_intervals(value)
    return x if x is not None and x.shape == (len(x), len(x)) else None


SquareEnclosed = Annotated[Intervals, Converter("a square matrix", _to_square)]


@builtin("verifylss(A, b)", see=["intval", "inv"])
def verifylss(a: Enclosed, b: Enclosed) -> Value:
    """Enclose the solution of A*x = b, and prove that there is just one.

    It is intval(A)\\b. If A is not square, the solution is that of least squares or least norm.

    --> verifylss([2 1; 1 3], [1; 0])
    """
    return operate("\\", from_intervals(a), from_intervals(b))


@extends("inv", Intval)
def inv(a: SquareEnclosed) -> Value:
    return Intval(1 / a if a.size == 1 else solved(a, np.eye(len(a))))


@extends("det", Intval)
def det(a: SquareEnclosed) -> Value:
    from polyrepl.engine.intervals.linear import determinant

    return Intval(determinant(a))


@extends("trace", Intval)
def trace(a: SquareEnclosed) -> Value:
    return Intval(a.rearranged(np.diagonal).sum())


@extends("norm", Intval)
def norm(x: Enclosed, kind: Real | Literal["inf", "Inf", "i", "fro", "f"] = 2.0) -> Value:
    from polyrepl.engine.intervals import linear

    if kind in ("fro", "f"):
        return Intval(linear.vector_norm(x, 2))
    order = math.inf if isinstance(kind, str) else kind
    if x.size in x.shape and order > 0:
        return Intval(linear.vector_norm(x, order))
    if x.ndim > 2 or order not in (1, 2, math.inf):
        raise PolyreplError(
            'wants a vector and a positive order, or a matrix and 1, 2, "inf" or "fro", '
            f"not {describe(from_intervals(x))} and {describe(kind)}"
        )
    if order == 2:
        return Intval(linear.spectral_norm(x))
    return Intval(linear.largest(abs(x).sum(0 if order == 1 else 1)))
