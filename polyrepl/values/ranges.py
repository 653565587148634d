"""`start:step:stop`."""

import math
from collections.abc import Iterable
from math import floor
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Value, in_doubles
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import elements, is_matrix, read_matrix
from polyrepl.values.indices import COLON, Deferred
from polyrepl.values.lists import List
from polyrepl.values.overloading import overload, result_of, tag_of
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    extent_of,
    from_array,
    is_empty,
    is_numeric,
    shape_of,
)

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
    if is_numeric(bound) and shape_of(bound) == (1, 1):
        number = complex(as_array(bound).item())
        if number.imag == 0:
            return number.real
    raise PolyreplError(f"a range wants real scalars, not {describe(bound)}")


def _count(start: float, step: float, stop: float) -> float:
    """How many elements there are. The last may pass `stop` by a rounding error."""
    if step == 0 or (stop - start) * math.copysign(1, step) < 0:
        return 0
    steps = (stop - start) / step
    if not math.isfinite(steps):
        return math.inf
    whole = math.floor(steps)
    reaches = abs(start + (whole + 1) * step - stop) <= EPSILON * max(abs(start), abs(stop))
    return whole + 1 + (reaches and start + whole * step != stop)


def make_range(start: Value, step: Value, stop: Value) -> Value:
    if type(start) is float and type(step) is float and type(stop) is float:
        return _real_range(start, step, stop)
    bounds = (start, step, stop)
    if any(isinstance(bound, Deferred) for bound in bounds):
        return DeferredRange(*bounds)
    if not all(map(is_numeric, bounds)):
        if (row := RANGE(*bounds)) is not None:
            return row  # type: ignore[no-any-return]
        given = (start, stop) if type(step) is float and step == 1 else bounds
        if function := overload(tag_of(given[0]), "b", tag_of(given[1])):
            return result_of(function, *given)
    if any(map(is_empty, bounds)):
        return EMPTY
    row = _real_range(*map(_real, bounds))
    integers = [bound.dtype for bound in bounds if isinstance(bound, np.ndarray)]
    return from_array(as_array(row).astype(integers[0])) if integers else row


def index_range(start: Any, step: Any, stop: Any) -> Any:
    """A range in a subscript: a slice where it can be one (see `blocks`)."""
    if type(start) is type(stop) is type(step) is float and start >= 1.0 <= step < _LARGEST > stop:
        if stop < start - 0.5:
            return EMPTY
        if start.is_integer() and stop.is_integer() and step.is_integer():
            if stop < start + step:
                return start
            return slice(floor(start) - 1, floor(stop), floor(step))
    return make_range(start, step, stop)


def _real_range(start: float, step: float, stop: float) -> Value:
    if step == 1.0 and -_LARGEST < start < stop < _LARGEST and start % 1 == 0 == stop % 1:
        limits.require("elements", stop - start + 1)
        return np.arange(start + 0.0, stop + 1)[None]
    if math.isnan(start) or math.isnan(step) or math.isnan(stop):
        return math.nan
    count = _count(start, step, stop)
    if count < 2:
        return start if count else EMPTY
    limits.require("elements", count)
    row = np.arange(count, dtype=float)
    if step != 1:
        row *= step
    return row[np.newaxis] + start


def range_rounds(start: Value, step: Value, stop: Value) -> Iterable[Value]:
    """What `for k = start:step:stop` runs through, without building the row."""
    if not (type(start) is float and type(step) is float and type(stop) is float):
        return rounds(make_range(start, step, stop))
    if step == 1.0 and -_LARGEST < start < _LARGEST > stop and start % 1 == 0 == stop % 1:
        return map(float, range(floor(start), floor(stop) + 1))
    if not (math.isfinite(start) and math.isfinite(step)) or math.isnan(stop):
        return rounds(make_range(start, step, stop))
    count = int(min(_count(start, step, stop), 2**62))
    if count and start.is_integer() and step.is_integer():
        return map(float, range(int(start), int(start) + count * int(step), int(step)))
    return (start + k * step for k in range(count))


def rounds(value: Value) -> Iterable[Value]:
    """What `for k = value` runs through: a list's items, or a matrix's columns."""
    if isinstance(value, List):
        return list(value.items)
    if not is_matrix(value):
        raise PolyreplError(f"for wants a matrix or a list, not {describe(value)}")
    shape = shape_of(value)
    if shape[0] != 1:
        columns = range(1, extent_of(shape, 1, 2) + 1)
        return (read_matrix(value, (COLON, float(k))) for k in columns)
    if isinstance(value, Compound) or as_array(value).dtype.kind in "iu":
        return elements(value)
    return list(as_array(value).ravel(order="F").tolist())
