"""Annotations that unpack and check a built-in's arguments.

A parameter may be annotated with `Value` (anything), with a Compound class, `str` or `bool`, with
a `Literal` of words, with one of the aliases here, or with a union of these, which tries each in
turn. Define more as `Annotated[type, Converter("a noun phrase", unpack)]`.
"""

from collections.abc import Callable, Iterable
from typing import Annotated, Any, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.values.base import Value
from polyrepl.values.grid import is_matrix
from polyrepl.values.plain import REAL, as_array, holds_strings, is_empty, is_numeric, is_text


class Converter(NamedTuple):
    """`unpack` gives the Python form of an argument, or None if it is not what is wanted."""

    phrase: str
    unpack: Callable[[Value], Any]


def to_numeric(value: Value) -> Array | None:
    if type(value) is np.ndarray:
        return None if holds_strings(value) else value
    return as_array(value) if is_numeric(value) else None


def to_numbers(value: Value) -> Array | None:
    if type(value) is np.ndarray and value.dtype is REAL:
        return value
    array = to_numeric(value)
    return array if array is None or array.dtype.kind in "fc" else array.astype(float)


def to_reals(value: Value) -> Array | None:
    array = to_numbers(value)
    if array is None or array.dtype.kind == "f":
        return array
    return None if array.imag.any() else array.real


def to_number(value: Value) -> complex | None:
    if type(value) is float:
        return value
    array = to_numbers(value)
    return array.item() if array is not None and array.size == 1 else None


def to_real(value: Value) -> float | None:
    if type(value) is float:
        return value
    number = to_number(value)
    return None if number is None or number.imag else number.real


def to_integer(value: Value) -> int | None:
    number = value if type(value) is float else to_real(value)
    return int(number) if number is not None and number.is_integer() else None


def to_count(value: Value) -> int | None:
    number = to_integer(value)
    return number if number is not None and number >= 0 else None


def to_boolean(value: Value) -> bool | None:
    number = to_real(value)
    return None if number is None else bool(number)


def to_strings(value: Value) -> Array | None:
    if is_empty(value):
        return np.empty((0, 0), object)
    return as_array(value) if is_text(value) else None


def to_axis(value: Value) -> int | None:
    if isinstance(value, str):
        return {"r": 0, "c": 1}.get(value)
    number = to_count(value)
    return number - 1 if number and number <= 32 else None


def _flattened(unpack: Callable[[Value], Array | None]) -> Callable[[Value], Array | None]:
    def to_vector(value: Value) -> Array | None:
        array = unpack(value)
        return array.ravel() if array is not None and array.size in array.shape else None

    return to_vector


def _to_matrix(value: Value) -> Array | None:
    array = to_numbers(value)
    return array if array is not None and array.ndim == 2 else None


def _to_square(value: Value) -> Array | None:
    array = _to_matrix(value)
    return array if array is not None and array.shape[0] == array.shape[1] else None


# Scalars, as Python numbers. A Number is a float unless it is complex.
Number = Annotated[complex, Converter("a number", to_number)]
Real = Annotated[float, Converter("a real number", to_real)]
Integer = Annotated[int, Converter("a whole number", to_integer)]
Count = Annotated[int, Converter("a whole number from 0", to_count)]
Axis = Annotated[int, Converter('"r", "c" or a dimension', to_axis)]  # counted from 0

# Arrays of two or more dimensions, which the built-in must not change. All but Numeric turn
# booleans and integers into floats.
Numeric = Annotated[Array, Converter("numbers or booleans", to_numeric)]
Numbers = Annotated[Array, Converter("numbers", to_numbers)]
Reals = Annotated[Array, Converter("real numbers", to_reals)]
Matrix = Annotated[Array, Converter("a matrix of numbers", _to_matrix)]
Square = Annotated[Array, Converter("a square matrix of numbers", _to_square)]
Strings = Annotated[Array, Converter("strings", to_strings)]

# Rows, columns, scalars and [], as 1-D arrays.
Vector = Annotated[Array, Converter("a vector of numbers", _flattened(to_numbers))]
RealVector = Annotated[Array, Converter("a vector of real numbers", _flattened(to_reals))]

# A plain value or a Grid, as it came: for the functions of values/grid.py.
AnyMatrix = Annotated[
    Value, Converter("a matrix", lambda value: value if is_matrix(value) else None)
]

# The [] that Scilab's functions take for "the default", as in `Real | Omitted`.
Omitted = Annotated[Array, Converter("[]", lambda value: value if is_empty(value) else None)]


def words_of(arguments: Iterable[Array]) -> list[str]:
    """The strings of several `Strings` arguments, in order."""
    return [word for strings in arguments for word in strings.ravel(order="F")]
