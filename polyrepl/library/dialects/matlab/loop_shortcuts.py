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
from polyrepl.values.plain import from_array

_SMALL = 64  # elements, up to which the general sum also runs from first to last


def _of_vector(name: str, on_list: Callable[[list[float]], Any], kinds: str = "f") -> Shortcut:
    def reduced(general: Function, x: Array) -> Any:
        if x.dtype.kind in kinds and 0 < x.size <= _SMALL and x.size in x.shape:
            numbers = x.ravel().tolist()
            if not math.isnan(sum(numbers)):
                return on_list(numbers)
        return general.call((x,))

    return Shortcut(name, (ndarray,), reduced)


DECLARED = (
    _of_vector("sum", lambda numbers: float(reduce(operator.add, numbers)), "fb"),
    _of_vector("prod", math.prod),
    _of_vector("max", max),
    _of_vector("min", min),
    _of_vector("any", any, "fb"),
    _of_vector("all", all, "fb"),
    Shortcut("max", (float, float), lambda _, a, b: max(a, b) if a == a else b),
    Shortcut("min", (float, float), lambda _, a, b: min(a, b) if a == a else b),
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


@shortcut("find", ndarray)
def _find(general: Function, x: Array) -> Any:
    if x.dtype.kind != "b" or x.ndim > 2 or x.size < 2:
        return general.call((x,))
    places = x.ravel("F").nonzero()[0] + 1.0
    return from_array(places[None] if len(x) == 1 else places[:, None])
