"""Numbers, booleans and strings: Python scalars when 1x1, and bare numpy arrays otherwise.

An array has two or more dimensions, and is float64, complex128, bool, an integer type (which
stays an array when 1x1) or object (strings). Scilab's dialect makes one empty array, the 0x0
float64 `[]`, and takes any other for it. MATLAB's keeps an empty array's shape and type.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Shape, Value, size_text, with_article

Plain = float | complex | bool | str | np.ndarray
REAL, COMPLEX = np.dtype(float), np.dtype(complex)

EMPTY: Array = np.zeros((0, 0))
EMPTY_ROW: Array = np.zeros((1, 0))
UNSET: Array = np.zeros((0, 0))  # the [] that an assignment to a new variable's part starts from
EMPTY.flags.writeable = EMPTY_ROW.flags.writeable = UNSET.flags.writeable = False

_Result = TypeVar("_Result")
_SCALAR_TYPES = frozenset((float, complex, bool, str))
_TYPE_NAMES = {"f": "constant", "c": "constant", "b": "boolean", "O": "string"}
_TYPE_CODES = {"f": 1, "c": 1, "b": 4, "O": 10, "i": 8, "u": 8}
_ADJECTIVES = {"f": "real", "c": "complex", "b": "boolean", "O": "string"}


def from_array(array: Array) -> Value:
    """The value that an array stands for. A 1-D array becomes a row."""
    if array.dtype is REAL and array.size > 1 and array.ndim == 2:
        return array
    if array.size == 0:
        return _empty_like(array) if active_settings().dialect.shaped_empties else EMPTY
    if array.dtype.kind == "U":
        array = array.astype(object)
    if array.size == 1 and array.dtype.kind not in "iu":
        return array.item()  # type: ignore[no-any-return]
    return array if array.ndim == 2 else array.reshape(proper_shape(array.shape))


def _empty_like(array: Array) -> Array:
    dtype = array.dtype if array.dtype.kind in "biu" else REAL
    if array.ndim < 2 or array.dtype.kind in "OU" or (array.shape == (0, 0) and dtype is REAL):
        return EMPTY
    return np.zeros(proper_shape(array.shape), dtype)


def narrowed(result: _Result) -> _Result:
    """Real if it has no imaginary part, in a dialect that wants so."""
    z: Any = result
    if type(z) is complex:
        return z.real if not z.imag and active_settings().dialect.narrows_complex else z  # type: ignore[return-value]
    is_complex = type(z) is np.ndarray and z.dtype.kind == "c"
    if is_complex and active_settings().dialect.narrows_complex and not z.imag.any():
        return z.real.copy()  # type: ignore[no-any-return]
    return result


@dataclass(frozen=True)
class Verbatim:
    """A built-in's result that stays complex though it has no imaginary part."""

    value: Value


def to_value(result: Any) -> Value:
    """The value for whatever numpy or Python gave. A lone int is a real number."""
    if type(result) is np.ndarray:
        return from_array(narrowed(result) if result.dtype is COMPLEX else result)
    if type(result) is complex:
        return narrowed(result)
    if type(result) in _SCALAR_TYPES or isinstance(result, Compound):
        return result  # type: ignore[no-any-return]
    if isinstance(result, int):
        return float(result)
    if type(result) is Verbatim:
        return result.value
    return from_array(narrowed(np.asarray(result)))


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
        return value.plain_array()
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
    if isinstance(value, (np.ndarray, Compound)):
        return value.shape
    if type(value) is str and active_settings().dialect.character_strings:
        return (1, len(value)) if value else (0, 0)
    return (1, 1)


def size_of(value: Value) -> int:
    return math.prod(shape_of(value))


def extent_of(shape: Shape, position: int, count: int) -> int:
    """The length along subscript `position` of `count`; the last one spans all that is left."""
    if position == count - 1:
        return math.prod(shape[position:])
    return shape[position] if position < len(shape) else 1


def is_empty(value: Value) -> bool:
    """Whether it is `[]`, or a plain empty array of another shape."""
    return isinstance(value, np.ndarray) and value.size == 0


def holds_strings(array: Array) -> bool:
    """Whether a plain array is one of strings. Nothing else may ask its dtype that."""
    return array.dtype.kind == "O"


def is_text(value: Value) -> bool:
    if isinstance(value, np.ndarray):
        return holds_strings(value)
    return type(value) is str or (isinstance(value, Compound) and value.stands_for == "text")


def is_numeric(value: Value) -> bool:
    """Whether `as_array` gives numbers or booleans for it."""
    if isinstance(value, np.ndarray):
        return not holds_strings(value)
    return value.stands_for == "numbers" if isinstance(value, Compound) else type(value) is not str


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
    if value.shape == (0, 0):
        return "[]"
    adjective = _ADJECTIVES.get(value.dtype.kind, value.dtype.name)
    noun = "matrix" if value.ndim == 2 else "array"
    return with_article(f"{size_text(value.shape)} {adjective} {noun}")


def is_true(value: Value) -> bool:
    """The truth of a condition: not empty, and nowhere zero."""
    if isinstance(value, (bool, float, complex)):
        return bool(value)
    if type(value) is str and active_settings().dialect.character_strings:
        return bool(value) and "\0" not in value
    if isinstance(value, Compound):
        if not isinstance(number := value.in_doubles(), Compound):
            return is_true(number)
        raise PolyreplError(f"a condition must be boolean or a number, not {value.describe()}")
    is_numbers = isinstance(value, np.ndarray) and is_numeric(value)
    return is_numbers and 0 < np.size(value) == int(np.count_nonzero(value))


def is_equal(left: Value, right: Value) -> bool:
    """The same kind, size and content."""
    if isinstance(left, Compound):
        return left.equals(right)
    if isinstance(right, Compound):
        return right.equals(left)
    dialect = active_settings().dialect
    if is_empty(left) and is_empty(right) and not dialect.shaped_empties:
        return True
    is_alike = type_code(left) == type_code(right) or dialect.booleans_equal_numbers
    return is_alike and np.array_equal(as_array(left), as_array(right))
