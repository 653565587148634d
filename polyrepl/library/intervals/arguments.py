"""The arguments that the interval functions take, and the check that several of them fit."""

from typing import Annotated

from polyrepl.engine.intervals import Interval
from polyrepl.kinds.interval.value import Intervals, as_intervals, enclosing, holds_numbers
from polyrepl.library.arguments import Converter
from polyrepl.library.general.matrices.arguments import require_alike
from polyrepl.values.base import Value


def to_intervals(value: Value) -> Intervals | None:
    value = enclosing(value)
    return as_intervals(value) if holds_numbers(value) else None


def _to_real_intervals(value: Value) -> Interval | None:
    x = to_intervals(value)
    return x if isinstance(x, Interval) else None


# An Interval or a Disc of two or more dimensions. Plain numbers come as points.
Enclosed = Annotated[Intervals, Converter("numbers or intervals", to_intervals)]
RealEnclosed = Annotated[Interval, Converter("real numbers or real intervals", _to_real_intervals)]


def fitted(*operands: Intervals) -> list[Intervals]:
    """Operands of one size, as they are, and scalars among them as 0-d arrays, which spread."""
    require_alike(*(x.planes[0] for x in operands))
    return [x.reshape(()) if x.size == 1 else x for x in operands]
