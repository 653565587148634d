"""The arguments that the interval functions take, and the check that several of them fit."""

from contextlib import suppress
from functools import partial, reduce
from typing import Annotated

import numpy as np

from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intervals, as_intervals, enclosing, holds_numbers
from polyrepl.library.arguments import Converter
from polyrepl.library.general.matrices.arguments import require_alike
from polyrepl.values.base import Value
from polyrepl.values.numeric import common_shape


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
    shapes = {x.shape for x in operands if x.size != 1}
    if len(shapes) > 1:
        with suppress(PolyreplError):  # where the dialect lets a row and a column expand, they do
            shape = reduce(partial(common_shape, "and"), shapes)
            return [x.rearranged(lambda plane: np.broadcast_to(plane, shape)) for x in operands]
        require_alike(*(x.planes[0] for x in operands))
    return [x.reshape(()) if x.size == 1 else x for x in operands]
