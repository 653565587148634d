"""Short ways for the commonest calls on small real operands, where numpy's overhead dominates."""

import math
import operator as python
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.library.declare import Shortcut, shortcut
from polyrepl.values.base import Function
from polyrepl.values.lists import List
from polyrepl.values.plain import COMPLEX, REAL, from_array, holds_strings

_SMALL = 100  # elements for which a Python list is the quicker form
_AXES = {1.0: 0, 2.0: 1, "r": 0, "c": 1}


@shortcut("length", ndarray)
def _length(general: Function, x: Array) -> Any:
    return float(x.size) if x.dtype is REAL or not holds_strings(x) else general.call((x,))


@shortcut("length", List)
@shortcut("size", List)
def _count_of_items(general: Function, x: List) -> Any:
    return float(len(x.items)) if x.kind == "list" else general.call((x,))


@shortcut("size", ndarray, float | str)
def _size_along(general: Function, x: Array, dimension: float | str) -> Any:
    if dimension in _AXES:
        return float(x.shape[_AXES[dimension]])
    return float(x.size) if dimension == "*" else general.call((x, dimension))


def of_size(make: Callable[[tuple[int, int]], Array]) -> Callable[..., Any]:
    def filled(general: Function, rows: float, columns: float) -> Any:
        if not (rows >= 1 <= columns and 2 < rows + columns < 2000):
            return general.call((rows, columns))
        limits.require("elements", rows * columns)
        return from_array(make((int(rows), int(columns))))

    return filled


def _reduced(on_list: Callable[[list[float]], float]) -> Callable[..., Any]:
    def of_all(general: Function, x: Array) -> Any:
        if x.dtype is REAL and 0 < x.size <= _SMALL:
            return on_list(x.ravel("F").tolist())
        return general.call((x,))

    return of_all


def _extreme(pick: Callable[..., float]) -> Callable[..., Any]:
    """Python's `max` does not pass over a NaN that comes first."""

    def of_all(general: Function, x: Array) -> Any:
        if x.dtype is REAL and 0 < x.size <= _SMALL and (best := pick(x.ravel().tolist())) == best:
            return best
        return general.call((x,))

    return of_all


@shortcut("prod", ndarray)
def _product(general: Function, x: Array) -> Any:
    if x.dtype is COMPLEX:
        return complex(np.multiply.reduce(x.ravel("F")))
    return (
        math.prod(x.ravel("F").tolist())
        if x.dtype is REAL and 0 < x.size <= _SMALL
        else general.call((x,))
    )


@shortcut("norm", ndarray)
def _norm(general: Function, x: Array) -> Any:
    """Well inside the range of doubles, the scaling by a power of two changes nothing."""
    if x.dtype is REAL and x.ndim == 2 and x.size in x.shape and x.size:
        squares = float(np.add.reduce(x * x, None))
        if 1e-200 < squares < 1e200:
            return squares**0.5
    return general.call((x,))


@shortcut("modulo", float, float)
def _modulo(general: Function, n: float, m: float) -> Any:
    return n - math.trunc(n / m) * m if m and math.isfinite(n / m) else general.call((n, m))


def _truth(test: Callable[[int, int], bool]) -> Callable[..., Any]:
    def of_all(general: Function, x: Array) -> Any:
        return test(int(np.count_nonzero(x)), x.size) if x.dtype.kind == "b" else general.call((x,))

    return of_all


@shortcut("find", ndarray)
def _find(general: Function, x: Array) -> Any:
    if x.dtype.kind != "b":
        return general.call((x,))
    return from_array(x.ravel("F").nonzero()[0][None] + 1.0)


DECLARED = (
    Shortcut("length", (float | complex,), lambda _, x: 1.0),
    Shortcut("length", (str,), lambda _, x: float(len(x))),
    Shortcut("size", (ndarray,), lambda _, x: np.array([x.shape], float)),
    Shortcut("zeros", (float, float), of_size(np.zeros)),
    Shortcut("ones", (float, float), of_size(np.ones)),
    Shortcut("eye", (float, float), of_size(lambda shape: np.eye(*shape))),
    Shortcut("sum", (ndarray,), _reduced(lambda terms: reduce(python.add, terms))),
    Shortcut("max", (ndarray,), _extreme(max)),
    Shortcut("min", (ndarray,), _extreme(min)),
    Shortcut("max", (float, float), lambda _, a, b: a if a >= b or b != b else b),
    Shortcut("min", (float, float), lambda _, a, b: a if a <= b or b != b else b),
    *(Shortcut(name, (float,), lambda _, x: x) for name in ("sum", "prod", "max", "min")),
    Shortcut("and", (ndarray,), _truth(python.eq)),
    Shortcut("or", (ndarray,), _truth(lambda count, _: count > 0)),
)
