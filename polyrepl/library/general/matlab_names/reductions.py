"""MATLAB's reductions, which work along a vector or down each column."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis, Count, Numbers, Numeric, Vector
from polyrepl.library.declare import builtin
from polyrepl.library.general.matlab_names.arranging import along
from polyrepl.values.base import Value
from polyrepl.values.grid import is_matrix, mapped
from polyrepl.values.operators import operate, transpose
from polyrepl.values.plain import describe, shape_of, size_of


def _truth(reduce: Callable[..., Array], x: Array, axis: int | str | None) -> Array:
    if isinstance(axis, str) or not x.size:
        return np.asarray(reduce(x))
    return reduce(*along(x, axis), keepdims=True)


@builtin("any(A)", "any(A, dimension)", 'any(A, "all")', see=["all", "or"])
def any_of(x: Numeric, axis: Axis | Literal["all"] | None = None) -> Array:
    """Whether some element of a vector, or of each column, is true.

    --> any([0 1; 0 0])
    """
    return _truth(np.any, x, axis)


@builtin("all(A)", "all(A, dimension)", 'all(A, "all")', see=["any", "and"])
def all_of(x: Numeric, axis: Axis | Literal["all"] | None = None) -> Array:
    """Whether every element of a vector, or of each column, is true.

    --> all([1 1; 0 1])
    """
    return _truth(np.all, x, axis)


@builtin("dot(a, b)", see=["sum"])
def dot(a: Value, b: Value) -> Value:
    """The inner product of two vectors, or of the matching columns of two matrices.

    --> dot([1 2 3], [4; 5; 6])
    """
    shapes = shape_of(a), shape_of(b)
    are_vectors = all(size_of(a) == max(shape) == np.prod(shape) for shape in shapes)
    if not (is_matrix(a) and is_matrix(b) and (are_vectors or shapes[0] == shapes[1])):
        raise PolyreplError(f"wanted two of one size, not {describe(a)} and {describe(b)}")
    if not size_of(a):
        return 0.0
    if are_vectors:
        a, b = (mapped(x, lambda plane: plane.reshape(-1, 1)) for x in (a, b))
    conjugates = transpose(transpose(a, conjugate=True), conjugate=False)
    return operate("*", np.ones((1, shape_of(a)[0])), operate(".*", conjugates, b))


@builtin("var(A)", "var(A, weight)", "var(A, weight, dimension)", see=["std", "variance"])
def var(x: Numbers, weight: Count | Vector = 0, axis: Axis | None = None) -> Array | float:
    """The variance of a vector, or of each column: over n - 1, or over n if the weight is 1.

    --> var([1 2 3 4])
    """
    if not isinstance(weight, int):
        weight = 2 if len(weight) else 0
    if weight > 1:
        raise PolyreplError("the weight must be 0, 1 or []", argument=2)
    if not x.size:
        return np.nan
    x, axis = along(x, axis)
    return np.asarray(np.var(x, axis, ddof=int(not weight and x.shape[axis] > 1), keepdims=True))


@builtin("std(A)", "std(A, weight)", "std(A, weight, dimension)", see=["var", "stdev"])
def std(x: Numbers, weight: Count | Vector = 0, axis: Axis | None = None) -> Array:
    """The standard deviation: the square root of `var`.

    --> std([1 2 3 4])
    """
    return np.asarray(np.sqrt(var(x, weight, axis)))


@builtin("trapz(y)", "trapz(x, y)", see=["inttrap"])
def trapz(first: Numbers, y: Numbers | None = None) -> Array | float:
    """The integral of a vector, or of each column, by the trapezoidal rule.

    --> trapz([0 1 3], [0 2 2])
    """
    values, axis = along(first if y is None else y, None)
    x = np.arange(values.shape[axis]) if y is None else first.ravel()
    if len(x) != values.shape[axis]:
        raise PolyreplError(f"wanted {values.shape[axis]} points x, not {len(x)}", argument=1)
    return np.expand_dims(np.trapezoid(values, x, axis=axis), axis) if len(x) else 0.0
