"""`start:step:stop`."""

import math
from collections.abc import Iterable
from itertools import chain
from math import floor
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Value, in_doubles
from polyrepl.values.characters import to_codes
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import (
    as_numbers,
    elements,
    from_codes,
    is_characters,
    is_matrix,
    read_matrix,
)
from polyrepl.values.indices import COLON, Deferred
from polyrepl.values.lists import List
from polyrepl.values.overloading import overload, result_of, tag_of
from polyrepl.values.plain import (
    EMPTY,
    EMPTY_ROW,
    as_array,
    describe,
    extent_of,
    from_array,
    is_empty,
    is_numeric,
    narrowed,
    shape_of,
)
from polyrepl.values.singles import Single, in_double, in_single

_LARGEST = 2.0**50  # below this, whole bounds leave no rounding to allow for
# `RANGE(start, step, stop)`, for the kinds that have ranges of their own; else None.
RANGE = Operation(lambda *bounds: None)


class DeferredRange(Deferred):
    """A range with `$` in it."""

    __slots__ = ("bounds",)

    type_code = 129

    def __init__(self, *bounds: Value) -> None:
        self.bounds = bounds

    @property
    def type_name(self) -> str:
        return "implicitlist"

    def describe(self) -> str:
        return "a range with $"

    def with_last(self, last: int) -> Value:
        return make_range(
            *(b.with_last(last) if isinstance(b, Deferred) else b for b in self.bounds)
        )


def _real(bound: Value) -> float:
    bound = in_doubles(bound)
    takes_first = active_settings().dialect.first_of_bounds
    if is_numeric(bound) and (takes_first or shape_of(bound) == (1, 1)):
        number = complex(as_array(bound).item(0))
        if number.imag == 0 or takes_first:
            return number.real
    raise PolyreplError(f"a range wants real scalars, not {describe(bound)}")


def _no_range() -> Value:
    return EMPTY_ROW if active_settings().dialect.shaped_empties else EMPTY


def _count(start: float, step: float, stop: float) -> float:
    """How many elements there are. The last may pass `stop` by a rounding error."""
    if step == 0 or (stop - start) * math.copysign(1, step) < 0:
        return 0
    steps = (stop - start) / step
    if not math.isfinite(steps):
        return math.inf
    whole = math.floor(steps)
    miss, slack = abs(start + (whole + 1) * step - stop), EPSILON * max(abs(start), abs(stop))
    reaches = miss <= 2 * slack and (miss <= slack or active_settings().dialect.clamps_ranges)
    return whole + 1 + (reaches and start + whole * step != stop)


def make_range(start: Value, step: Value, stop: Value) -> Value:
    if type(start) is float and type(step) is float and type(stop) is float:
        return _real_range(start, step, stop)
    bounds = (start, step, stop)
    if any(isinstance(bound, Deferred) for bound in bounds):
        return DeferredRange(*bounds)
    if any(map(is_characters, bounds)):
        codes = make_range(*map(as_numbers, bounds))
        is_text = is_characters(start) and is_characters(stop)
        return from_codes(to_codes(as_array(codes))) if is_text else codes
    if Single in map(type, bounds):
        return _single_range(*map(in_double, bounds))
    if not all(map(is_numeric, bounds)):
        if (row := RANGE(*bounds)) is not None:
            return row  # type: ignore[no-any-return]
        given = (start, stop) if type(step) is float and step == 1 else bounds
        if function := overload(tag_of(given[0]), "b", tag_of(given[1])):
            return result_of(function, *given)
    if any(map(is_empty, bounds)):
        return _no_range()
    row = _real_range(*map(_real, bounds))
    integers = [x.dtype for x in bounds if isinstance(x, np.ndarray) and x.dtype.kind in "iu"]
    return from_array(as_array(row).astype(integers[0])) if integers else row


def _single_range(start: Value, step: Value, stop: Value) -> Value:
    """The last may pass `stop` by a rounding error of single precision."""
    if all(type(bound) is float for bound in (start, step, stop)):
        first, by, last = map(_real, (start, step, stop))
        stop = last + math.copysign(min(2.0**-23 * max(abs(first), abs(last)), abs(by) / 4), by)
    return in_single(make_range(start, step, stop))


def index_span(start: Any, stop: Any) -> Any:
    """`index_range` for `start:stop`."""
    if type(start) is type(stop) is float and 1.0 <= start < stop < _LARGEST:
        first, last = floor(start), floor(stop)
        if first == start and last == stop:
            return slice(first - 1, last, 1)
    return index_range(start, 1.0, stop)


def index_range(start: Any, step: Any, stop: Any) -> Any:
    """A range in a subscript: a slice where it can be one (see `blocks`)."""
    if type(start) is type(stop) is type(step) is float and start >= 1.0 <= step < _LARGEST > stop:
        if stop < start - 0.5:
            return _no_range()
        first, by, last = floor(start), floor(step), floor(stop)
        if first == start and last == stop and by == step:
            return slice(first - 1, last, by) if first + by <= last else start
    return make_range(start, step, stop)


def _real_range(start: float, step: float, stop: float) -> Value:
    is_whole = start % 1 == stop % 1 == step % 1 == 0 and abs(start) < _LARGEST > abs(stop)
    if is_whole and step and (steps := (stop - start) // step) >= 1:
        limits.require("elements", steps + 1)
        return np.arange(start + 0.0, stop + math.copysign(0.5, step), step)[None]
    if math.isnan(start) or math.isnan(step) or math.isnan(stop):
        return math.nan
    count = _count(start, step, stop)
    if count < 2:
        return start if count else _no_range()
    limits.require("elements", count)
    row = np.arange(count, dtype=float)
    if step != 1:
        row *= step
    row = row[np.newaxis] + start
    if (row.item(-1) - stop) * step > 0:
        row[0, -1] = _last(start, step, stop, count)
    return row


def _last(start: float, step: float, stop: float, count: float) -> float:
    last = (count - 1) * step + start
    is_beyond = last > stop if step > 0 else last < stop
    return stop if is_beyond and active_settings().dialect.clamps_ranges else last


def range_rounds(start: Value, step: Value, stop: Value) -> Iterable[Value]:
    """What `for k = start:step:stop` runs through, without building the row."""
    if not (type(start) is float and type(step) is float and type(stop) is float):
        return rounds(make_range(start, step, stop))
    if -_LARGEST < start < _LARGEST > stop > -_LARGEST and start % 1 == 0 == stop % 1:
        if step == 1.0:
            return map(float, range(floor(start), floor(stop) + 1))
        if step == -1.0:
            return map(float, range(floor(start), floor(stop) - 1, -1))
    if not (math.isfinite(start) and math.isfinite(step)) or math.isnan(stop):
        return rounds(make_range(start, step, stop))
    count = int(min(_count(start, step, stop), 2**62))
    if count and start.is_integer() and step.is_integer():
        return map(float, range(int(start), int(start) + count * int(step), int(step)))
    last = [_last(start, step, stop, count)] if count else []
    return chain((start + k * step for k in range(count - 1)), last)


def rounds(value: Value) -> Iterable[Value]:
    """What `for k = value` runs through: a list's items, or a matrix's columns."""
    if isinstance(value, List):
        return list(value.items)
    if not is_matrix(value):
        raise PolyreplError(f"for wants a matrix or a list, not {describe(value)}")
    shape = shape_of(value)
    if 0 in shape and not active_settings().dialect.shaped_empties:
        return ()
    if shape[0] != 1:
        columns = range(1, extent_of(shape, 1, 2) + 1)
        return (read_matrix(value, (COLON, float(k))) for k in columns)
    if isinstance(value, Compound | str) or as_array(value).dtype.kind in "iu":
        return elements(value)
    items = as_array(value).ravel(order="F").tolist()
    return list(map(narrowed, items) if as_array(value).dtype.kind == "c" else items)
