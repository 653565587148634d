"""Python's objects as values."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from polyrepl import kinds, limits
from polyrepl.api.held import Held, released
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.runtime import Runtime
from polyrepl.values.base import Shape, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.exchange import adopted, is_adoptable
from polyrepl.values.grid import is_matrix
from polyrepl.values.joining import from_elements
from polyrepl.values.lists import List
from polyrepl.values.plain import from_array, is_text, proper_shape, shape_of

_NUMBERS = (int, float, complex, np.number, np.bool_)
_MOST_DIMENSIONS = 64


def from_python(data: Any, runtime: Runtime) -> Value:
    """A copy. What has no value raises TypeError."""
    if isinstance(data, Held):
        return released(data, runtime)
    if isinstance(data, (*_NUMBERS, str)):
        return _plain(np.array(_real(data)))
    if isinstance(data, np.ndarray) and data.dtype.kind != "O":
        return _plain(np.array(data))
    if isinstance(data, Mapping):
        if not all(isinstance(key, str) for key in data):
            raise TypeError("the keys of a dict must be strings, since they name a struct's fields")
        return Struct.record({key: from_python(item, runtime) for key, item in data.items()})
    if _is_sequence(data):
        return _from_sequence(data, runtime)
    kinds.load_all()
    if (value := adopted(data)) is not None:
        return value
    if any(base.__module__.startswith("sympy.") for base in type(data).__mro__):
        from polyrepl.api.symbolic import from_sympy

        return from_sympy(data, runtime)
    array = np.array(data)
    if array.dtype.kind == "O" and not array.ndim:
        if array.item() is data:
            raise TypeError(f"polyrepl has no value for a {type(data).__name__}")
        return from_python(array.item(), runtime)
    return from_python(array, runtime)


def _real(number: Any) -> Any:
    """Python's whole numbers are real ones, and beyond the largest double infinite, as 1e400 is."""
    if not isinstance(number, int) or isinstance(number, bool):
        return number
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _plain(array: Array) -> Value:
    """Whole numbers become real ones, unless they come in a numpy type other than int64."""
    kind = array.dtype.kind
    if kind in "fc" or array.dtype == np.int64:
        array = array.astype(complex if kind == "c" else float, copy=False)
    elif kind not in "biuU":
        raise TypeError(f"polyrepl has no value for numpy's {array.dtype.name}")
    return from_array(array)


def _is_sequence(data: object) -> bool:
    if isinstance(data, np.ndarray):
        return data.ndim > 0
    return isinstance(data, list | tuple | range) and not is_adoptable(data)


def _rectangular(data: Any) -> tuple[Shape, list[Any]] | None:
    """The shape of nested sequences and their leaves, row by row. None if they are ragged."""
    shape: Shape = ()
    level = [data]
    while level and _is_sequence(level[0]):
        if not all(map(_is_sequence, level)) or len(set(map(len, level))) > 1:
            return None
        if len(shape) == _MOST_DIMENSIONS:
            raise ValueError("the sequences are nested too deeply")
        limits.require("elements", len(level) * len(level[0]))
        shape, level = (*shape, len(level[0])), list(chain.from_iterable(level))
    return shape, level


def _from_sequence(data: Sequence[Any], runtime: Runtime) -> Value:
    """A matrix if one can hold the items, and otherwise a list."""
    if found := _rectangular(data):
        shape, leaves = found
        types = set(map(type, leaves))
        if all(issubclass(t, _NUMBERS) for t in types) or all(issubclass(t, str) for t in types):
            return _plain(np.array([_real(leaf) for leaf in leaves]).reshape(shape))
        if not any(issubclass(t, str | Mapping) for t in types):
            shape = proper_shape(shape)
            order = np.arange(len(leaves)).reshape(shape).ravel(order="F")
            items = [from_python(leaves[k], runtime) for k in order]
            if all(map(_is_element, items)):
                with suppress(PolyreplError):  # such as polynomials in two variables
                    return from_elements(items, shape)
    return List([from_python(item, runtime) for item in data])


def _is_element(value: Value) -> bool:
    is_other = isinstance(value, Cell | Struct) or is_text(value)
    return is_matrix(value) and shape_of(value) == (1, 1) and not is_other
