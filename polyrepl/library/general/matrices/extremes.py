"""min and max."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, Declaration, declare
from polyrepl.library.general.matrices.arguments import (
    axis_of,
    require_alike,
    to_direction,
    to_real_operand,
    with_axis,
)
from polyrepl.values.base import Value
from polyrepl.values.grid import unified
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, REAL, as_array, describe, is_empty


def _reals(value: Value, position: int) -> Array:
    operand = to_real_operand(value)
    if operand is None:
        message = f"argument {position} must be real numbers, not {describe(value)}"
        raise PolyreplError(message, argument=position)
    return as_array(operand)


def _along(pick: np.ufunc, x: Array, axis: int, with_places: bool) -> tuple[Array, ...]:
    x = with_axis(x, axis)
    best = pick.reduce(x, axis, keepdims=True)
    return (best, (x == best).argmax(axis, keepdims=True) + 1.0) if with_places else (best,)


def _of_all(pick: np.ufunc, x: Array, with_places: bool) -> tuple[Any, ...]:
    flat = x.ravel("F")
    place = int(flat.argmax() if pick is np.fmax else flat.argmin())
    best = flat.item(place) if x.dtype.kind == "f" else flat[place]
    if best != best:  # numpy's choice is the first NaN
        best = pick.reduce(flat)
        place = int((flat == best).argmax())
    if not with_places or (x.ndim == 2 and 1 in x.shape):
        return best, place + 1.0
    return best, np.array(np.unravel_index(place, x.shape, order="F")) + 1.0


def _among(pick: np.ufunc, values: Sequence[Value], with_places: bool) -> tuple[Array, ...]:
    arrays = [_reals(value, position) for position, value in enumerate(values, 1)]
    if 0 in require_alike(*arrays):
        return EMPTY, EMPTY
    if not with_places and all(array.dtype is REAL for array in arrays):
        return (reduce(pick, arrays),)
    stack = np.stack(np.broadcast_arrays(*map(as_array, unified(arrays))))
    return tuple(result[0] for result in _along(pick, stack, 0, with_places))


def _extreme(call: Call, pick: np.ufunc, x: Value, rest: Sequence[Value]) -> tuple[Any, ...]:
    with_places = call.nargout > 1
    if isinstance(x, List) and x.items and not rest:
        return _among(pick, x.items, with_places)
    has_dimension = len(rest) == 2 and is_empty(rest[0])  # MATLAB's max(A, [], 2)
    if rest and not has_dimension and not (len(rest) == 1 and isinstance(rest[0], str)):
        return _among(pick, [x, *rest], with_places)
    direction = to_direction(rest[-1]) if rest else None
    if rest and direction is None:
        message = f'the direction must be "r", "c" or "m", not {describe(rest[-1])}'
        raise PolyreplError(message, argument=len(rest) + 1)
    array = _reals(x, 1)
    if array.size == 0:
        return EMPTY, EMPTY
    axis = axis_of(array.shape, direction)
    if axis is None:
        return _of_all(pick, array, with_places)
    return _along(pick, array, axis, with_places)


def _declared(name: str, adjective: str, pick: np.ufunc, other: str) -> Declaration:
    def extreme(call: Call, x: Value, *rest: Value) -> Any:
        if not rest and type(x) is np.ndarray and x.dtype is REAL and x.size:
            return _of_all(pick, x, call.nargout > 1)
        return _extreme(call, pick, x, rest)

    doc = f"""The {adjective} element: of all, along a direction, or among several matrices.

    NaN is passed over. The second result says where it is: [row column] in a matrix, or which
    argument it came from.

    --> [m, k] = {name}([3 9 1 4])
    --> {name}([1 5; 7 2], "r")
    --> {name}([1 5 3], 2)
    """
    forms = (f"[m, k] = {name}(A)", f"{name}(A, direction)", f"{name}(A, B, ...)")
    return declare(extreme, *forms, doc=doc, see=[other, "gsort"], aliases=[name + "i"])


DECLARED = (_declared("max", "largest", np.fmax, "min"), _declared("min", "least", np.fmin, "max"))
