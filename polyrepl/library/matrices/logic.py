"""Booleans: all, any, where, and how many."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Numeric
from polyrepl.library.declare import Call, builtin
from polyrepl.library.matrices.arguments import (
    Direction,
    axis_of,
    oriented_like,
    require_alike,
    with_axis,
)
from polyrepl.values.plain import extent_of


def _reduced(call: Call, reduce: Any, x: Array, direction: int | str | None) -> Any:
    axis = axis_of(call, x.shape, direction)
    return reduce(x) if axis is None else reduce(with_axis(x, axis), axis, keepdims=True)


@builtin("and(x)", "and(x, direction)", see=["or", "find"])
def all_true(call: Call, x: Numeric, direction: Direction = "*") -> Any:
    """Whether all elements are true, or not zero.

    --> and([1 2; 0 4] > 0, "r")
    """
    return _reduced(call, np.all, x, direction)


@builtin("or(x)", "or(x, direction)", see=["and", "find"])
def any_true(call: Call, x: Numeric, direction: Direction = "*") -> Any:
    """Whether any element is true, or not zero.

    --> or([1 2 3] == 2)
    """
    return _reduced(call, np.any, x, direction)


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


@builtin("find(x)", "find(x, most)", "[rows, columns] = find(x)", see=["and", "vectorfind"])
def find(call: Call, x: Numeric, most: Integer = -1) -> tuple[Array, ...]:
    """The positions of the elements that are true or not zero, as a row.

    In the intlab dialect it is a column, unless x is a row.

    --> find([3 8 1 9] > 5)
    """
    if most < 1 and most != -1:
        raise PolyreplError(f"argument 2 must be at least 1, or -1, not {most}", argument=2)
    places = np.flatnonzero(x.ravel(order="F"))[: most if most > 0 else None]
    count = max(call.nargout, 1)
    view = tuple(max(extent_of(x.shape, k, count), 1) for k in range(count))
    model = x.shape if call.dialect.reduces_by_column else (1, 1)
    return tuple(oriented_like(i + 1.0, model) for i in np.unravel_index(places, view, order="F"))
