"""MATLAB's functions that need only arithmetic, for intervals."""

from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval, from_intervals
from polyrepl.library.declare import Call, Extension, extends
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.matrices.dimensions import dimension_of
from polyrepl.library.intervals.arguments import Enclosed, fitted
from polyrepl.library.intervals.linear import verifylss
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array


def _truth(name: str) -> Extension:
    def truth(call: Call, x: Enclosed, *options: Value) -> Any:
        return scilab(call, name).call([from_array(x.mag), *options])

    return Extension(name, (Intval,), truth)


DECLARED = (_truth("any"), _truth("all"), Extension("linsolve", (Intval,), verifylss))


@extends("hypot", Intval)
def hypot(call: Call, x: Enclosed, y: Enclosed) -> Any:
    x, y = fitted(x, y)
    return scilab(call, "sqrt").call([from_intervals(abs(x) ** 2 + abs(y) ** 2)])


@extends("sumsq", Intval)
def sumsq(x: Enclosed, *options: Value) -> Value:
    dimension = dimension_of(x.shape, options)
    terms, axis = x.rearranged(lambda plane: dimension.of(plane)[0]), dimension.axis or 0
    return Intval((abs(terms) ** 2).sum(axis).rearranged(lambda plane: np.expand_dims(plane, axis)))


@extends("trapz", Intval)
def trapz(first: Enclosed, y: Enclosed | None = None) -> Value:
    heights = first if y is None else y
    if heights.size not in heights.shape or first.size not in (1, heights.size):
        raise PolyreplError("for intervals it wants a vector y, and the step or a vector x")
    x, heights = first.ravel(), heights.ravel()
    steps: Any = 1.0 if y is None else x if x.size == 1 else x[1:] - x[:-1]
    return from_intervals((steps * (heights[1:] + heights[:-1])).sum() / 2)
