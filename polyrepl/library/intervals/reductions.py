"""Sums, products and extremes of interval arrays."""

from collections.abc import Callable
from functools import reduce
from typing import Any, Literal

import numpy as np

from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis, to_axis
from polyrepl.library.declare import Call, Extension
from polyrepl.library.intervals.arguments import Enclosed, RealEnclosed, fitted
from polyrepl.values.base import Value
from polyrepl.values.intval import Intervals, Intval, from_intervals

Direction = Axis | Literal["*", "m"] | None
_Reducer = Callable[[Any, int], Any]


def _along(call: Call, x: Intervals, direction: Direction, reducer: _Reducer) -> Value:
    """Apply `reducer`, which keeps the axis, along a direction or through all entries."""
    if direction == "m" or (direction is None and call.dialect.reduces_by_column):
        direction = next((axis for axis, length in enumerate(x.shape) if length > 1), 0)
    if isinstance(direction, int):
        return Intval(reducer(x, direction) if direction < x.ndim else x)
    result = reducer(x.ravel("F"), 0)
    return Intval(result.reshape(x.shape, order="F") if result.size > 1 else result)


def _reduction(name: str, reducer: _Reducer) -> Extension:
    def reduced(call: Call, x: Enclosed, direction: Direction = None) -> Value:
        return _along(call, x, direction, reducer)

    return Extension(name, (Intval,), reduced)


def _extreme(name: str, pick: np.ufunc) -> Extension:
    """The interval of the extremes of all choices of points, which goes bound by bound."""

    def of_two(a: Any, b: Any) -> Interval:
        return Interval(pick(a.lo, b.lo), pick(a.hi, b.hi))

    def of_axis(x: Interval, axis: int) -> Interval:
        return x.rearranged(lambda plane: pick.reduce(plane, axis, keepdims=True))

    def extreme(call: Call, x: RealEnclosed, *rest: RealEnclosed | Literal["r", "c", "m"]) -> Value:
        others = [other for other in rest if isinstance(other, Interval)]
        if len(others) == 2 and others[0].size == 0:  # max(X, [], 2)
            return _along(call, x, _dimension(others[1]), of_axis)
        if others and len(others) == len(rest):
            return from_intervals(reduce(of_two, fitted(x, *others)))
        if len(rest) > 1:
            raise PolyreplError("wants one direction, or else only numbers and intervals")
        word = str(rest[0]) if rest else None
        return _along(call, x, "m" if word == "m" else to_axis(word) if word else None, of_axis)

    return Extension(name, (Intval,), extreme)


def _dimension(x: Interval) -> int:
    axis = to_axis(x.lo)
    if axis is None:
        raise PolyreplError("argument 3 must be a dimension", argument=3)
    return axis


DECLARED = (
    _reduction("sum", lambda x, axis: np.expand_dims(x.sum(axis), axis)),
    _reduction("prod", lambda x, axis: np.expand_dims(x.prod(axis), axis)),
    _reduction("mean", lambda x, axis: np.expand_dims(x.sum(axis) / x.shape[axis], axis)),
    _reduction("cumsum", np.cumsum),
    _reduction("cumprod", np.cumprod),
    _extreme("min", np.minimum),
    _extreme("max", np.maximum),
)
