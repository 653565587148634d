"""INTLAB's `intval`: a matrix of real intervals or of discs."""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Value, size_text, with_article
from polyrepl.values.grid import Grid, mapped, transposed_array
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    from_array,
    is_numeric,
    proper_shape,
)

Intervals = Interval | Disc


class Intval(Grid):
    """`enclosure` holds the intervals. It is never empty, since `[]` is the only empty matrix."""

    __slots__ = ()

    def __init__(self, enclosure: Intervals) -> None:
        shape = proper_shape(enclosure.shape)
        self.planes = [p if p.shape == shape else p.reshape(shape) for p in enclosure.planes]

    @property
    def enclosure(self) -> Intervals:
        return _from_planes(self.planes)

    @property
    def type_name(self) -> str:
        return "intval"

    def describe(self) -> str:
        noun = "complex interval" if self.enclosure.is_complex else "interval"
        is_scalar = self.shape == (1, 1)
        return with_article(noun if is_scalar else f"{size_text(self.shape)} {noun} matrix")

    def fillers(self) -> Sequence[Any]:
        return [0.0, 0.0]

    def with_planes(self, planes: list[Array]) -> Value:
        return from_intervals(_from_planes(planes))

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if not all(map(holds_numbers, values)):
            return None
        parts = Interval.alike([as_intervals(value) for value in values])
        # A value that needs no promotion stays itself, so that it can be updated in place.
        return [
            value if isinstance(value, Intval) and value.planes[0] is x.planes[0] else Intval(x)
            for value, x in zip(values, parts, strict=True)
        ]

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Intval)
            and self.shape == other.shape
            and bool(same_sets(self.enclosure, other.enclosure).all())
        )

    def negated(self) -> Value:
        return Intval(-self.enclosure)

    def transposed(self, conjugate: bool) -> Value:
        return mapped(Intval(self.enclosure.conj()) if conjugate else self, transposed_array)

    def field_names(self) -> Sequence[str]:
        return ("inf", "sup", "mid", "rad")

    def field(self, name: str) -> Value:
        if name not in self.field_names():
            return super().field(name)
        return from_array(getattr(self.enclosure, name) + 0.0)  # adding 0 turns -0 into 0


def _from_planes(planes: Sequence[Array]) -> Intervals:
    return Disc(*planes) if planes[0].dtype.kind == "c" else Interval(*planes)


@singledispatch
def enclosing(value: Value) -> Value:
    """For a kind finer than doubles, the intervals or the interval polynom that hold it."""
    return value


def holds_numbers(value: Value) -> bool:
    """Whether it is an interval or a plain number, or a matrix of them."""
    return isinstance(value, Intval) or is_numeric(value)


def as_intervals(value: Value) -> Intervals:
    """The intervals of an `intval`, or plain numbers as points."""
    if isinstance(value, Intval):
        return value.enclosure
    if not is_numeric(value):
        raise PolyreplError(f"wanted numbers or intervals, not {describe(value)}")
    return enclose(as_array(value))


def from_intervals(x: Intervals) -> Value:
    """The value that an interval array stands for. A 1-D array becomes a row."""
    return Intval(x) if x.size else EMPTY


def same_sets(a: Intervals, b: Intervals) -> Array:
    # A real interval and a disc are the same set only if both are points.
    return np.asarray((a == b) & ((a.is_complex == b.is_complex) | (a.rad == 0)))
