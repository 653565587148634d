"""Short ways for the calls that MATLAB's loops make on real numbers and small real vectors."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

from numpy import ndarray

from polyrepl.engine.arrays import Array
from polyrepl.library.declare import Shortcut, shortcut
from polyrepl.values.base import Function
from polyrepl.values.plain import REAL

_SMALL = 64  # elements, up to which the general sum also runs from first to last


def _of_vector(name: str, on_list: Callable[[list[float]], Any]) -> Shortcut:
    def reduced(general: Function, x: Array) -> Any:
        if x.dtype is REAL and 0 < x.size <= _SMALL and x.size in x.shape:
            numbers = x.ravel().tolist()
            if not math.isnan(sum(numbers)):
                return on_list(numbers)
        return general.call((x,))

    return Shortcut(name, (ndarray,), reduced)


def _remainder(name: str, function: Callable[[float, float], float]) -> Shortcut:
    def of_wholes(general: Function, x: float, y: float) -> Any:
        is_plain = y and y.is_integer() and math.isfinite(x)
        return function(x, y) + 0.0 if is_plain else general.call((x, y))

    return Shortcut(name, (float, float), of_wholes)


DECLARED = (
    _of_vector("sum", lambda numbers: reduce(operator.add, numbers)),
    _of_vector("prod", math.prod),
    _of_vector("max", max),
    _of_vector("min", min),
    _of_vector("any", any),
    _of_vector("all", all),
    _remainder("mod", operator.mod),
    _remainder("rem", math.fmod),
)


@shortcut("round", float)
def _round(general: Function, x: float) -> Any:
    if not math.isfinite(x):
        return x
    fraction, whole = math.modf(x)
    return whole + math.copysign(abs(fraction) >= 0.5, x)


@shortcut("factorial", float)
def _factorial(general: Function, n: float) -> Any:
    return float(math.factorial(int(n))) if 0 <= n <= 170 and n.is_integer() else general.call((n,))


@shortcut("atan2", float, float)
def _atan2(general: Function, y: float, x: float) -> Any:
    return math.atan2(y, x)
