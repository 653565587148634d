"""`start:step:stop`."""

import math
from collections.abc import Iterable

import numpy as np

from polyrepl import limits
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Value
from polyrepl.values.grid import elements, is_matrix, read_matrix
from polyrepl.values.indices import COLON, Deferred
from polyrepl.values.lists import List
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
    if any(map(is_empty, bounds)):
        return EMPTY
    row = _real_range(*map(_real, bounds))
    integers = [bound.dtype for bound in bounds if isinstance(bound, np.ndarray)]
    return from_array(as_array(row).astype(integers[0])) if integers else row


def _real_range(start: float, step: float, stop: float) -> Value:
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
