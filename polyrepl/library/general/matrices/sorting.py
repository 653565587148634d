"""gsort, and the ranks that order elements of any plain type."""

from typing import Annotated, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    Axis,
    Converter,
    Matrix,
    Numeric,
    RealVector,
    Strings,
)
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import along, with_axis
from polyrepl.values.base import Compound, Function, Results, Value
from polyrepl.values.cells import Cell
from polyrepl.values.lists import List
from polyrepl.values.plain import REAL, as_array, from_array, is_text


def to_plain(value: Results) -> Array | None:
    return None if isinstance(value, Compound | tuple) else as_array(value)


Plain = Annotated[Array, Converter("numbers, booleans or strings", to_plain)]


def ranks(x: Array) -> Array:
    """Whole numbers in the order of the elements: complex ones by modulus, NaN above all."""
    keys = abs(x) if x.dtype.kind == "c" else x
    return np.reshape(np.unique(keys.ravel(), return_inverse=True)[1], x.shape)


def _criterion(x: Array, function: Value) -> Array:
    if not isinstance(function, Function):
        raise PolyreplError("argument 4 must be a list of functions", argument=4)
    is_phase = function.name == "atan" and x.dtype.kind == "c"
    keys = np.angle(x) if is_phase else to_plain(function.call([from_array(x)]))
    if keys is None or keys.shape != x.shape:
        raise PolyreplError(f"{function.name} must give a key for each element", argument=4)
    return keys


def _keys(x: Array, orders: list[str], criteria: List | None) -> Array:
    """Real numbers that increase in the order wanted."""
    levels = [x] if criteria is None else [_criterion(x, f) for f in criteria.items]
    if len(orders) != len(levels) or not set(orders) <= {"d", "i", ""}:
        raise PolyreplError('argument 3 must be "d" or "i", one for each criterion', argument=3)
    if criteria is None and x.dtype is REAL and not np.count_nonzero(np.isnan(x)):
        return x if orders[0] == "i" else -x
    keys = np.zeros(x.shape, int)
    for level, order in zip(levels, orders, strict=True):
        keys = ranks(keys) * x.size + ranks(level) * (1 if order == "i" else -1)
    return keys


@builtin(
    "[sorted, k] = gsort(A)",
    "gsort(A, method, order)",
    "gsort(A, method, orders, list(f, g, ...))",
    see=["unique", "max"],
)
def gsort(
    x: Plain,
    method: Literal["g", "lr", "lc", ""] | Axis = "g",
    order: Strings | None = None,
    criteria: List | None = None,
) -> tuple[Array, Array]:
    """Sort, in decreasing order ("d") unless the order is "i". k tells where each came from.

    The method "g" sorts all elements, "r" each column, "c" each row, "lr" whole rows and "lc"
    whole columns. Equal elements keep their order. Complex numbers go by modulus. With a list of
    functions, f(A) is the key, g(A) breaks its ties, and so on.

    --> [s, k] = gsort([3 9 1])
    --> gsort([1+%i, 1-%i, 0], "g", ["i" "d"], list(real, imag))
    """
    if x.size == 0:
        return x, x
    if x.ndim > 2 and method in ("lr", "lc"):
        pages = np.moveaxis(x.reshape((*x.shape[:2], -1), order="F"), 2, 0)
        results = zip(*(gsort(page, method, order, criteria) for page in pages), strict=True)
        values, places = (
            np.dstack(parts).reshape(parts[0].shape + x.shape[2:], order="F") for parts in results
        )
        return values, places
    keys = _keys(x, ["d"] if order is None or not order.size else list(order.flat), criteria)
    if method in ("g", ""):
        places = keys.ravel(order="F").argsort(kind="stable").reshape(x.shape, order="F")
        return x.ravel(order="F")[places], places + 1.0
    if isinstance(method, int):
        axis, x = method, with_axis(x, method)
        places = with_axis(keys, axis).argsort(axis, kind="stable")
    else:
        axis = int(method == "lc")
        lines = np.moveaxis(keys, axis, -1).reshape(-1, x.shape[axis], order="F")
        places = np.lexsort(lines[::-1]).reshape([-1 if k == axis else 1 for k in range(x.ndim)])
    return np.take_along_axis(x, places, axis), places + 1.0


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
