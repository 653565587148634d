"""Reshaping, flipping, sorting and searching, the MATLAB way."""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    AnyMatrix,
    Axis,
    Integer,
    Matrix,
    Numeric,
    RealVector,
    Strings,
)
from polyrepl.library.declare import builtin
from polyrepl.library.general.matlab_names.constants import square_unless_given
from polyrepl.library.general.matrices.arguments import first_long_axis, with_axis
from polyrepl.values.base import Value, size_text
from polyrepl.values.cells import Cell
from polyrepl.values.grid import mapped
from polyrepl.values.layout import require_size
from polyrepl.values.plain import as_array, describe, from_array, is_text, size_of
from polyrepl.values.subscripts import characters, from_characters, is_character_string


def along(array: Array, axis: int | None) -> tuple[Array, int]:
    """The array with that dimension present, and the dimension: by default the first above 1."""
    if axis is None:
        axis = first_long_axis(array.shape)
    return with_axis(array, axis), axis


def _moved(x: Value, move: Callable[[Array], Array]) -> Value:
    if is_character_string(x):
        return from_characters(mapped(characters(str(x)), move))
    return mapped(x, move)


@builtin("reshape(A, rows, columns, ...)", "reshape(A, sizes)", see=["matrix"])
def reshape(x: AnyMatrix, first: RealVector, *others: RealVector) -> Value:
    """The same elements, column by column, in another shape. One size may be [].

    --> reshape(1:6, 2, [])
    """
    sizes = [first, *others]
    known = square_unless_given([size if len(size) else np.ones(1) for size in sizes])
    free = [k for k, size in enumerate(sizes) if not len(size)]
    if len(free) > 1 or (len(first) < 2 if not others else len(known) > len(sizes)):
        raise PolyreplError("wanted two or more sizes, of which one at most is []")
    rest = size_of(x) // max(1, math.prod(known))
    shape = tuple(rest if k in free else length for k, length in enumerate(known))
    require_size(shape)
    if math.prod(shape) != size_of(x):
        raise PolyreplError(f"{describe(x)} does not have the elements of a {size_text(shape)}")
    return mapped(x, lambda plane: plane.reshape(shape, order="F"))


@builtin("flip(A)", "flip(A, dimension)", see=["fliplr", "flipud", "flipdim"])
def flip(x: AnyMatrix, axis: Axis | None = None) -> Value:
    """The elements in reverse order along a dimension, by default the first longer than 1.

    --> flip([1 2 3])
    """
    return _moved(x, lambda plane: np.flip(*along(plane, axis)))


@builtin("fliplr(A)", see=["flipud", "flip"])
def fliplr(x: AnyMatrix) -> Value:
    """The columns in reverse order.

    --> fliplr([1 2; 3 4])
    """
    return flip(x, 1)


@builtin("flipud(A)", see=["fliplr", "flip"])
def flipud(x: AnyMatrix) -> Value:
    """The rows in reverse order.

    --> flipud([1 2; 3 4])
    """
    return flip(x, 0)


@builtin("rot90(A)", "rot90(A, turns)", see=["flip"])
def rot90(x: AnyMatrix, turns: Integer = 1) -> Value:
    """A matrix turned counterclockwise by quarter turns.

    --> rot90([1 2; 3 4])
    """
    return mapped(x, lambda plane: np.rot90(plane, turns % 4))


def _texts(value: Value) -> Array | None:
    """Strings, or a cell of nothing else, as an array."""
    if isinstance(value, Cell):
        return value.items if all(isinstance(item, str) for item in value.items.flat) else None
    return as_array(value) if is_text(value) else None


@builtin(
    "[sorted, places] = sort(A)", "sort(A, dimension)", 'sort(A, ..., "descend")', see=["gsort"]
)
def sort(
    x: Numeric | Strings | Cell,
    axis: Axis | Literal["ascend", "descend"] | None = None,
    direction: Literal["ascend", "descend"] = "ascend",
) -> tuple[Value, Array]:
    """Sort upward: a vector, or each column. Equal elements keep their order.

    Complex numbers go by modulus and then by angle, and NaN counts as the largest.

    --> sort([3 1 2], "descend")
    """
    if isinstance(axis, str):
        return sort(x, None, axis)
    items = _texts(x) if isinstance(x, Cell) else x
    if items is None:
        raise PolyreplError("a cell to sort must hold only strings", argument=1)
    items, axis = along(items, axis)
    order = _order(items, axis, is_downward=direction == "descend")
    result = np.take_along_axis(items, order, axis)
    return Cell(result.reshape(x.shape)) if isinstance(x, Cell) else result, order + 1.0


@builtin("[sorted, places] = sortrows(A)", "sortrows(A, columns)", see=["sort", "gsort"])
def sortrows(x: Matrix, columns: RealVector | None = None) -> tuple[Array, Array]:
    """The rows in ascending order, by the given columns in turn. A negative one sorts downward.

    --> sortrows([2 1; 1 2; 1 3], [1 -2])
    """
    width = x.shape[1]
    keys = range(1, width + 1) if columns is None else columns.tolist()
    order = np.arange(len(x))
    for key in reversed(keys):
        if abs(key) not in range(1, width + 1):
            raise PolyreplError(f"the columns are 1 to {width}, not {key:g}", argument=2)
        order = order[_order(x[order, int(abs(key)) - 1], 0, is_downward=key < 0)]
    return x[order], order[:, None] + 1.0


def _order(items: Array, axis: int, is_downward: bool) -> Array:
    if not is_downward:
        return _ascending(items, axis)
    return np.asarray(items.shape[axis] - 1 - np.flip(_ascending(np.flip(items, axis), axis), axis))


def _ascending(items: Array, axis: int) -> Array:
    if items.dtype.kind == "c":
        return np.lexsort([np.angle(items), np.abs(items)], axis)
    return np.argsort(items, axis, kind="stable")


@builtin("[found, places] = ismember(A, S)", see=["members", "in"])
def ismember(x: Numeric | Strings | Cell, pool: Numeric | Strings | Cell) -> tuple[Value, Array]:
    """Where an element is one of S, and its first place there or 0.

    --> ismember([1 5], [3 2 1])
    """
    items, members = (_texts(a) if isinstance(a, Cell) else a for a in (x, pool))
    if items is None or members is None:
        raise PolyreplError("a cell to search must hold only strings")
    first = dict(reversed([(m, k) for k, m in enumerate(members.ravel(order="F").tolist(), 1)]))
    places = np.reshape([first.get(item, 0.0) for item in items.ravel().tolist()], items.shape)
    return from_array(places > 0), places.astype(float)
