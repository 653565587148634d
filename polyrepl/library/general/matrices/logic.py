"""Booleans: all, any, where, and how many."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis, Integer, Numeric
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import (
    axis_of,
    require_alike,
    to_direction,
    with_axis,
)
from polyrepl.library.general.matrices.dimensions import dimension_of
from polyrepl.values.base import Value
from polyrepl.values.plain import describe, extent_of


def reduced(join: np.ufunc, x: Array, second: Value) -> Any:
    direction = to_direction(second)
    if direction is None:
        message = f'argument 2 must be "*", "r", "c" or a dimension, not {describe(second)}'
        raise PolyreplError(message, argument=2)
    axis = axis_of(x.shape, direction)
    return join.reduce(with_axis(x != 0, axis or 0), axis, keepdims=True)


@builtin("and(x)", "and(x, direction)", see=["or", "find"])
def all_true(x: Numeric, direction: Value = "*") -> Any:
    """Whether all elements are true, or not zero.

    --> and([1 2; 0 4] > 0, "r")
    """
    return reduced(np.logical_and, x, direction)


@builtin("or(x)", "or(x, direction)", see=["and", "find"])
def any_true(x: Numeric, direction: Value = "*") -> Any:
    """Whether any element is true, or not zero.

    --> or([1 2 3] == 2)
    """
    return reduced(np.logical_or, x, direction)


@builtin("xor(a, b)", see=["or", "bitxor"])
def xor(a: Numeric, b: Numeric) -> Array:
    """Where exactly one of a and b is true.

    --> xor([%t %t %f], [%t %f %f])
    """
    require_alike(a, b)
    return np.asarray(np.logical_xor(a, b))


@builtin("bool2s(x)", see=["find", "double"])
def bool2s(x: Numeric) -> Array:
    """1 where x is true or not zero, and 0 elsewhere.

    --> bool2s([1 2 3] > 1)
    """
    return np.asarray((x != 0) + 0.0)


@builtin("nnz(x)", see=["find"])
def nnz(x: Numeric) -> float:
    """The number of elements that are not zero.

    --> nnz([1 0 2])
    """
    return float(np.count_nonzero(x))


@builtin("find(x)", 'find(x, most, "last")', "[rows, columns] = find(x)", see=["and", "vectorfind"])
def find(
    call: Call, x: Numeric, most: Integer = -1, end: Literal["first", "last"] = "first"
) -> tuple[Array, ...]:
    """The positions of the elements that are true or not zero, as a row.

    --> find([3 8 1 9] > 5)
    """
    if most < 1 and most != -1:
        raise PolyreplError(f"argument 2 must be at least 1, or -1, not {most}", argument=2)
    places = x.ravel("F").nonzero()[0]
    if most > 0:
        places = places[:most] if end == "first" else places[-most:]
    if (count := call.nargout) < 2:
        return (places[None] + 1.0,)
    view = tuple(max(extent_of(x.shape, k, count), 1) for k in range(count))
    return tuple(i[None] + 1.0 for i in np.unravel_index(places, view, order="F"))


def _truth(reduce: Callable[..., Array], x: Array, axis: int | str | None) -> Array:
    given = [] if axis is None else [axis if isinstance(axis, str) else axis + 1.0]
    return reduce(*dimension_of(x.shape, given).of(x), keepdims=True)


@builtin("any(A)", "any(A, dimension)", 'any(A, "all")', see=["all", "or"])
def any_of(x: Numeric, axis: Axis | Literal["all"] | None = None) -> Array:
    """Whether some element of a vector, or of each column, is true. NaN is passed over.

    --> any([0 1; 0 0])
    """
    return _truth(np.any, (x != 0) & (x == x), axis)


@builtin("all(A)", "all(A, dimension)", 'all(A, "all")', see=["any", "and"])
def all_of(x: Numeric, axis: Axis | Literal["all"] | None = None) -> Array:
    """Whether every element of a vector, or of each column, is true.

    --> all([1 1; 0 1])
    """
    return _truth(np.all, x, axis)
