"""Sums, products and extremes of interval arrays."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intervals, Intval, from_intervals
from polyrepl.library.declare import Call, Extension
from polyrepl.library.general.language.handles import function_named
from polyrepl.library.general.matrices.arguments import Direction, axis_of, to_direction
from polyrepl.library.intervals.arguments import Enclosed, RealEnclosed, fitted
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array

_Reducer = Callable[[Any, int], Any]


def _along(x: Intervals, direction: int | str | None, reducer: _Reducer) -> Value:
    """Apply `reducer`, which keeps the axis, along a direction or through all entries."""
    axis = axis_of(x.shape, direction)
    if axis is not None:
        return Intval(reducer(x, axis) if axis < x.ndim else x)
    result = reducer(x.ravel("F"), 0)
    return Intval(result.reshape(x.shape, order="F") if result.size > 1 else result)


def _reduction(name: str, reducer: _Reducer) -> Extension:
    def reduced(x: Enclosed, direction: Direction | None = None) -> Value:
        return _along(x, direction, reducer)

    return Extension(name, (Intval,), reduced)


def _extreme(name: str, pick: np.ufunc, outer: str) -> Extension:
    """The interval of the extremes of all choices of points, which goes bound by bound.

    Its place is that of the entry whose `outer` bound reaches furthest.
    """

    def of_two(a: Any, b: Any) -> Interval:
        return Interval(pick(a.lo, b.lo), pick(a.hi, b.hi))

    def of_axis(x: Interval, axis: int) -> Interval:
        return x.rearranged(lambda plane: pick.reduce(plane, axis, keepdims=True))

    def enclosure(x: Interval, rest: Sequence[Interval | str]) -> Value:
        others = [other for other in rest if isinstance(other, Interval)]
        has_dimension = len(others) == 2 and others[0].size == 0  # MATLAB's max(X, [], 2)
        if others and len(others) == len(rest) and not has_dimension:
            return from_intervals(reduce(of_two, fitted(x, *others)))
        if not rest:
            return _along(x, None, of_axis)
        direction = to_direction(rest[-1] if isinstance(rest[-1], str) else rest[-1].lo)
        if direction is None or len(rest) > 1 + has_dimension:
            raise PolyreplError('wants further numbers, or one direction: "r", "c" or "m"')
        return _along(x, direction, of_axis)

    def extreme(call: Call, x: RealEnclosed, *rest: RealEnclosed | str) -> tuple[Value, ...]:
        best = enclosure(x, rest)
        if call.nargout < 2:
            return (best,)
        bounds = [y if isinstance(y, str) else from_array(getattr(y, outer)) for y in (x, *rest)]
        of_bounds = function_named(call, name).call(bounds, 2)
        assert isinstance(of_bounds, tuple)
        return best, of_bounds[1]

    return Extension(name, (Intval,), extreme)


DECLARED = (
    _reduction("sum", lambda x, axis: np.expand_dims(x.sum(axis), axis)),
    _reduction("prod", lambda x, axis: np.expand_dims(x.prod(axis), axis)),
    _reduction("mean", lambda x, axis: np.expand_dims(x.sum(axis) / x.shape[axis], axis)),
    _reduction("cumsum", np.cumsum),
    _reduction("cumprod", np.cumprod),
    _extreme("min", np.minimum, "lo"),
    _extreme("max", np.maximum, "hi"),
)
