"""Reading `x(i)`, `x{i}` and `x.name` from a value of any kind."""

from collections.abc import Sequence

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Results, Value
from polyrepl.values.grid import read_matrix
from polyrepl.values.plain import as_array, describe, extent_of, from_array, shape_of


def is_character_string(value: Value) -> bool:
    """Whether it is a string that the dialect takes as a row of characters."""
    return type(value) is str and active_settings().dialect.character_strings


def characters(text: str) -> Value:
    return from_array(np.array(list(text), object))


def from_characters(value: Value) -> str:
    return "".join(as_array(value).ravel(order="F"))


def as_tuple(results: Results) -> tuple[Value, ...]:
    return results if isinstance(results, tuple) else (results,)


def first(results: Results) -> Value:
    """The value that stands for several where only one is wanted."""
    if not isinstance(results, tuple):
        return results
    if not results:
        raise PolyreplError("this gives no value")
    return results[0]


def read(value: Value, subscripts: Sequence[Value]) -> Results:
    if isinstance(value, Compound):
        return value.read(subscripts)
    if is_character_string(value):
        return from_characters(read_matrix(characters(str(value)), subscripts))
    return read_matrix(value, subscripts)


def read_braces(value: Value, subscripts: Sequence[Value]) -> Results:
    if isinstance(value, Compound):
        return value.braces(subscripts)
    raise PolyreplError(f"{{...}} and <...> want a cell or a polynomial, not {describe(value)}")


def read_field(value: Value, name: str) -> Value:
    if isinstance(value, Compound):
        return value.field(name)
    if name in ("inf", "sup", "mid", "rad") and isinstance(value, (float, complex, np.ndarray)):
        raise PolyreplError(f'{describe(value)} has no field "{name}": it is not an interval')
    raise PolyreplError(f'{describe(value)} has no field "{name}"')


def extent(value: Value, position: int, count: int) -> int:
    """What `$` stands for in subscript `position` (from 0) of `count`."""
    if isinstance(value, Compound):
        return value.extent(position, count)
    if is_character_string(value):
        return extent_of((1, len(str(value))), position, count)
    return extent_of(shape_of(value), position, count)
