"""Numbers, booleans and strings: Python scalars when 1x1, and bare numpy arrays otherwise.

An array has two or more dimensions, and is float64, complex128, bool, an integer type (which
stays an array when 1x1) or object (strings). The only empty one is the 0x0 float64 `[]`.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Shape, Value, size_text, with_article

Plain = float | complex | bool | str | np.ndarray
REAL, COMPLEX = np.dtype(float), np.dtype(complex)

EMPTY: Array = np.zeros((0, 0))
EMPTY.flags.writeable = False

_SCALAR_TYPES = frozenset((float, complex, bool, str))
_TYPE_NAMES = {"f": "constant", "c": "constant", "b": "boolean", "O": "string"}
_TYPE_CODES = {"f": 1, "c": 1, "b": 4, "O": 10, "i": 8, "u": 8}
_ADJECTIVES = {"f": "real", "c": "complex", "b": "boolean", "O": "string"}


def from_array(array: Array) -> Value:
    """The value that an array stands for. A 1-D array becomes a row."""
    if array.dtype is REAL and array.size > 1 and array.ndim == 2:
        return array
    if array.size == 0:
        return EMPTY
    if array.dtype.kind == "U":
        array = array.astype(object)
    if array.size == 1 and array.dtype.kind not in "iu":
        return array.item()  # type: ignore[no-any-return]
    return array if array.ndim == 2 else array.reshape(proper_shape(array.shape))


def to_value(result: Any) -> Value:
    """The value for whatever numpy or Python gave. A lone int is a real number."""
    if type(result) is np.ndarray:
        return from_array(result)
    if type(result) in _SCALAR_TYPES or isinstance(result, Compound):
        return result  # type: ignore[no-any-return]
    if isinstance(result, int):
        return float(result)
    return from_array(np.asarray(result))


def proper_shape(shape: Shape) -> Shape:
    """At least two dimensions, and no trailing 1 beyond them."""
    while len(shape) > 2 and shape[-1] == 1:
        shape = shape[:-1]
    return (1,) * (2 - len(shape)) + shape


def as_array(value: Value) -> Array:
    """A plain value as an array of two or more dimensions."""
    if isinstance(value, np.ndarray):
        return value
    if isinstance(value, Compound):
        raise PolyreplError(f"wanted numbers, booleans or strings, not {value.describe()}")
    return np.array(value, object if type(value) is str else None, ndmin=2)


def object_array(items: Iterable[Any], shape: Shape) -> Array:
    """An object array of `items`, column by column, without numpy looking inside them."""
    return np.fromiter(items, object, math.prod(shape)).reshape(shape, order="F")


def boxed(item: Any) -> Array:
    """A 1x1 object array."""
    box = np.empty((1, 1), object)
    box[0, 0] = item
    return box


def shape_of(value: Value) -> Shape:
    return value.shape if isinstance(value, (np.ndarray, Compound)) else (1, 1)


def size_of(value: Value) -> int:
    return math.prod(shape_of(value))


def extent_of(shape: Shape, position: int, count: int) -> int:
    """The length along subscript `position` of `count`; the last one spans all that is left."""
    if position == count - 1:
        return math.prod(shape[position:])
    return shape[position] if position < len(shape) else 1


def is_empty(value: Value) -> bool:
    """Whether it is `[]`."""
    return isinstance(value, np.ndarray) and value.size == 0


def is_text(value: Value) -> bool:
    return type(value) is str or (isinstance(value, np.ndarray) and value.dtype.kind == "O")


def is_numeric(value: Value) -> bool:
    """Whether it holds plain numbers or booleans."""
    return not isinstance(value, Compound) and not is_text(value)


def type_name(value: Value) -> str:
    """What typeof() gives."""
    if isinstance(value, Compound):
        return value.type_name
    dtype = as_array(value).dtype
    return _TYPE_NAMES.get(dtype.kind, dtype.name)


def type_code(value: Value) -> int:
    """What type() gives."""
    if isinstance(value, Compound):
        return value.type_code
    return _TYPE_CODES[as_array(value).dtype.kind]


def describe(value: Value) -> str:
    """The value in a message: itself if it is short, and otherwise its kind and size."""
    if isinstance(value, Compound):
        return value.describe()
    if isinstance(value, str):
        return f'"{value}"' if len(value) <= 40 and value.isprintable() else "a string"
    if isinstance(value, bool):
        return "%t" if value else "%f"
    if isinstance(value, float):
        return f"{value:.15g}".replace("inf", "Inf").replace("nan", "NaN")
    if not isinstance(value, np.ndarray):
        return "a complex number"
    if value.size == 0:
        return "[]"
    adjective = _ADJECTIVES.get(value.dtype.kind, value.dtype.name)
    noun = "matrix" if value.ndim == 2 else "array"
    return with_article(f"{size_text(value.shape)} {adjective} {noun}")


def is_true(value: Value) -> bool:
    """The truth of a condition: not empty, and nowhere zero."""
    if isinstance(value, (bool, float, complex)):
        return bool(value)
    if isinstance(value, Compound):
        if not isinstance(number := value.in_doubles(), Compound):
            return is_true(number)
        raise PolyreplError(f"a condition must be boolean or a number, not {value.describe()}")
    return (
        isinstance(value, np.ndarray) and is_numeric(value) and value.size > 0 and bool(value.all())
    )


def is_equal(left: Value, right: Value) -> bool:
    """The same kind, size and content."""
    if isinstance(left, Compound):
        return left.equals(right)
    if isinstance(right, Compound):
        return right.equals(left)
    return type_code(left) == type_code(right) and np.array_equal(as_array(left), as_array(right))
