"""Whole values as Python's objects. A kind converts one element, and these put them together."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from polyrepl.values import exchange
from polyrepl.values.base import NOTHING, Compound, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import elements, is_matrix
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, object_array, shape_of


def _each(convert: Callable[[Value], Any], value: Value) -> Any:
    """One object, or for a matrix an array of them."""
    if not is_matrix(value) or shape_of(value) == (1, 1) or isinstance(value, Cell | Struct):
        return convert(value)
    return object_array(map(convert, elements(value)), shape_of(value))


def to_numpy(value: Value) -> Any:
    result = _each(exchange.to_numpy, value)
    is_array = isinstance(result, np.ndarray) and result.dtype.kind == "O"
    if is_array and all(isinstance(item, float | complex) for item in result.flat):
        return np.array(result.tolist())
    return result


def to_sympy(value: Value) -> Any:
    try:
        import sympy
    except ImportError:
        raise ImportError("to_sympy needs SymPy: pip install sympy") from None
    result = _each(exchange.to_sympy, value)
    if not isinstance(result, np.ndarray):
        return result
    return (sympy.Matrix if result.ndim == 2 else sympy.Array)(result.tolist())


def to_python(value: Value, hold: Callable[[Value], Any]) -> Any:
    """`hold` wraps an item of a container that could not come back from its plain form."""

    def item(value: Value) -> Any:
        if not isinstance(value, Compound) or value.stands_for:
            array = as_array(value)
            return array.item() if array.size == 1 else array.tolist()
        if isinstance(value, List | Cell | Struct):
            return to_python(value, hold)
        with suppress(TypeError):
            result = _each(exchange.to_python, value)
            first = result.flat[0] if isinstance(result, np.ndarray) else result
            if exchange.is_adoptable(first):
                return _listed(result)
        return None if value is NOTHING else hold(value)

    if isinstance(value, List):
        names = value.field_names() if value.kind != "list" else ()
        items = [item(x) for x in value.items]
        return dict(zip(names, items[1:], strict=False)) if names else items
    if isinstance(value, Cell):
        return _rows(object_array(map(item, value.items.ravel(order="F")), value.shape))
    if isinstance(value, Struct):
        columns = {name: plane.ravel(order="F") for name, plane in value.fields.items()}
        count = int(np.prod(value.shape))
        records = [{name: item(c[k]) for name, c in columns.items()} for k in range(count)]
        if count < 2:
            return records[0] if records else {}
        return _rows(object_array(records, value.shape))
    return _listed(_each(exchange.to_python, value))


def _listed(result: Any) -> Any:
    return result.tolist() if isinstance(result, np.ndarray) else result


def _rows(items: Any) -> Any:
    """A row of items is one list."""
    return (items[0] if items.shape[:-1] == (1,) else items).tolist()
