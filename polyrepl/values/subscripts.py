"""Reading `x(i)`, `x{i}` and `x.name` from a value of any kind."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Function, Results, Value
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import read_matrix
from polyrepl.values.indices import COLON
from polyrepl.values.overloading import overload, result_of, tag_of
from polyrepl.values.plain import (
    Plain,
    describe,
    extent_of,
    shape_of,
    type_code,
)


def is_character_string(value: Value) -> bool:
    """Whether it is a string that the dialect takes as a row of characters."""
    return type(value) is str and active_settings().dialect.character_strings


def with_colons(subscripts: Sequence[Value]) -> Sequence[Value]:
    """MATLAB takes the character ':' for a lone colon."""
    if str not in map(type, subscripts):
        return subscripts
    return [COLON if is_character_string(x) and x == ":" else x for x in subscripts]


def as_tuple(results: Results) -> tuple[Value, ...]:
    return results if isinstance(results, tuple) else (results,)


def first(results: Results) -> Value:
    """The value that stands for several where only one is wanted."""
    if not isinstance(results, tuple):
        return results
    if not results:
        raise PolyreplError("this gives no value")
    return results[0]


def _extraction(value: Value, codes: str = "e") -> Function | None:
    """`%A_e`, or for a typed list `%l_e`."""
    tags = (tag_of(value), "l") if type_code(value) in (16, 17) else (tag_of(value),)
    return next((f for tag in tags for code in codes if (f := overload(tag, code))), None)


def preferred_extraction(
    value: Value, subscripts: Sequence[Value], codes: str = "e"
) -> Function | None:
    """The script's overload that has the first say on these subscripts, if there is one."""
    is_deferred = isinstance(value, Compound) and subscripts and value.prefers_overloads(subscripts)
    return _extraction(value, codes) if is_deferred else None


def read(value: Value, subscripts: Sequence[Value], nargout: int = 1, codes: str = "e") -> Results:
    """`value(subscripts)`. `codes` are the letters of the overloads that may serve."""
    if not (function := preferred_extraction(value, subscripts, codes)):
        try:
            return _read(value, subscripts)
        except PolyreplError:
            if not (function := _extraction(value, codes)):
                raise
    return function.call((*subscripts, value), nargout)


def _read(value: Value, subscripts: Sequence[Value]) -> Results:
    subscripts = with_colons(subscripts)
    if isinstance(value, Compound):
        return value.read(subscripts)
    return read_matrix(value, subscripts)


def as_values(subscripts: Sequence[Any]) -> Sequence[Value]:
    """With each slice as the row that it stands for (see `blocks`)."""
    if slice not in map(type, subscripts):
        return subscripts
    return [_row_of(x) if type(x) is slice else x for x in subscripts]


def _row_of(span: slice) -> Value:
    limits.require("elements", (span.stop - span.start) / span.step)
    return np.arange(span.start + 1.0, span.stop + 1.0, span.step)[None]


def _applied(target: Value, *arguments: Any) -> Value:
    values = as_values(arguments)
    if not isinstance(target, Function):
        return first(read(target, values))
    return first(target.call(values) if values is arguments else APPLY(target, *values))


# `target(arguments)` as one value: only the target's type tells a call from a subscript.
APPLY = Operation(_applied)
APPLY.shortcut(Function, Plain | Compound, ...)(lambda function, *values: function.call(values))


def promoted_by(value: Compound, others: Iterable[Value]) -> Compound:
    """A polynomial of doubles becomes exact to meet an exact point or coefficient."""
    for other in others:
        if isinstance(other, Compound) and isinstance(finer := other.promote(value), Compound):
            value = finer
    return value


def read_braces(value: Value, subscripts: Sequence[Value]) -> Results:
    if isinstance(value, Compound):
        return promoted_by(value, subscripts).braces(subscripts)
    raise PolyreplError(f"{{...}} and <...> want a cell or a polynomial, not {describe(value)}")


def read_field(value: Value, name: str, codes: str = "e") -> Value:
    try:
        return value.field(name) if isinstance(value, Compound) else _plain_field(value, name)
    except PolyreplError:
        if not (function := _extraction(value, codes)):
            raise
    return result_of(function, name, value)


def _plain_field(value: Value, name: str) -> Value:
    if name in ("inf", "sup", "mid", "rad") and isinstance(value, (float, complex, np.ndarray)):
        raise PolyreplError(f'{describe(value)} has no field "{name}": it is not an interval')
    raise PolyreplError(f'{describe(value)} has no field "{name}"')


def extent(value: Value, position: int, count: int) -> int:
    """What `$` stands for in subscript `position` (from 0) of `count`."""
    if isinstance(value, Compound):
        return value.extent(position, count)
    return extent_of(shape_of(value), position, count)
