"""Short ways for the commonest calls on small real operands, where numpy's overhead dominates."""

import math
import operator as python
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.linear import lapack
from polyrepl.engine.summation import total
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.declare import Shortcut, shortcut
from polyrepl.values.base import Function
from polyrepl.values.lists import List
from polyrepl.values.plain import COMPLEX, REAL, from_array, holds_strings

SMALL = 100  # elements for which a Python list is the quicker form
_AXES = {1.0: 0, 2.0: 1, "r": 0, "c": 1}


@shortcut("length", ndarray)
def _length(general: Function, x: Array) -> Any:
    return float(x.size) if x.dtype is REAL or not holds_strings(x) else general.call((x,))


@shortcut("length", List)
@shortcut("size", List)
def _count_of_items(general: Function, x: List) -> Any:
    return float(len(x.items)) if x.kind == "list" else general.call((x,))


@shortcut("size", ndarray | Poly, float | str)
def _size_along(general: Function, x: Array | Poly, dimension: float | str) -> Any:
    if dimension in _AXES:
        return float(x.shape[_AXES[dimension]])
    return float(math.prod(x.shape)) if dimension == "*" else general.call((x, dimension))


def of_size(make: Callable[[tuple[int, int]], Array]) -> Callable[..., Any]:
    def filled(general: Function, rows: float, columns: float) -> Any:
        if not (rows >= 1 <= columns and rows + columns < 2000):
            return general.call((rows, columns))
        limits.require("elements", rows * columns)
        return from_array(make((int(rows), int(columns))))

    return filled


def is_small(x: Array) -> bool:
    return x.dtype is REAL and 1 < x.size <= SMALL and x.ndim == 2


def _of_small(name: str, function: Callable[[Array], Any]) -> Shortcut:
    """For a real matrix of a few elements."""

    def applied(general: Function, x: Array) -> Any:
        return function(x) if is_small(x) else general.call((x,))

    return Shortcut(name, (ndarray,), applied)


def _diagonal(x: Array) -> Array:
    return np.diag(x.ravel()) if 1 in x.shape else x.diagonal()[:, None].copy()


_lower = lru_cache(64)(lambda shape, k: np.tri(shape[0], shape[1], k, bool))


@shortcut("sum", ndarray)
def _sum(general: Function, x: Array) -> Any:
    if (x.dtype is REAL or x.dtype is COMPLEX) and 0 < x.size <= SMALL:
        return reduce(python.add, x.ravel("F").tolist())
    return float(np.count_nonzero(x)) if x.dtype.kind == "b" else general.call((x,))


@shortcut("sum", ndarray, float | str)
def _sum_along(general: Function, x: Array, direction: float | str) -> Any:
    if x.dtype is REAL and x.size and x.ndim == 2 and direction in _AXES:
        return from_array(total(x, 1)[:, None] if _AXES[direction] else total(x, 0)[None])
    return general.call((x, direction))


def _extreme(pick: Callable[..., float]) -> Callable[..., Any]:
    """Python's `max` does not pass over a NaN that comes first."""

    def of_all(general: Function, x: Array) -> Any:
        if x.dtype is REAL and 0 < x.size <= SMALL and (best := pick(x.ravel().tolist())) == best:
            return best
        return general.call((x,))

    return of_all


@shortcut("prod", ndarray)
def _product(general: Function, x: Array) -> Any:
    if x.dtype is COMPLEX:
        return complex(np.multiply.reduce(x.ravel("F")))
    return math.prod(x.ravel("F").tolist()) if is_small(x) else general.call((x,))


@shortcut("norm", ndarray)
def _norm(general: Function, x: Array) -> Any:
    """Well inside the range of doubles, the scaling by a power of two changes nothing."""
    if (x.dtype is REAL or x.dtype is COMPLEX) and x.ndim == 2 and x.size in x.shape and x.size:
        sizes = x if x.dtype is REAL else abs(x)
        squares = float(np.add.reduce(sizes * sizes, None))
        if 1e-200 < squares < 1e200:
            return squares**0.5
    return general.call((x,))


@shortcut("norm", ndarray, float | str)
def _norm_of_order(general: Function, x: Array, p: float | str) -> Any:
    if p in ("inf", math.inf) and x.dtype is REAL and x.ndim == 2 and 1 in x.shape and x.size:
        return float(np.maximum.reduce(abs(x), None))
    if p in (1, "inf", math.inf) and is_small(x):
        sums = np.add.reduce(abs(x), None if 1 in x.shape else int(p != 1)).ravel().tolist()
        if math.isfinite(sum(sums)):
            return max(sums)
    return _norm(general, x) if p == 2 else general.call((x, p))


@shortcut("trace", ndarray)
def _trace(general: Function, a: Array) -> Any:
    is_square = is_small(a) and len(a) == a.shape[1]
    return reduce(python.add, a.diagonal().tolist()) if is_square else general.call((a,))


@shortcut("spec", ndarray)
def _eigenvalues(general: Function, a: Array) -> Any:
    if is_small(a) and len(a) == a.shape[1] and math.isfinite(np.vdot(a, a)):
        is_symmetric = a.tolist() == a.T.tolist()
        values = lapack.eigvalsh_up(a) if is_symmetric else lapack.eigvals(a)
        if math.isfinite(abs(sum(values.tolist()))):
            return (values if np.count_nonzero(values.imag) else values.real)[:, None]
    return general.call((a,))


def _bounded(pick: np.ufunc) -> Callable[..., Any]:
    def each(general: Function, a: Any, b: Any) -> Any:
        are_small = all(type(x) is float or is_small(x) for x in (a, b))
        is_alike = type(a) is not type(b) or a.shape == b.shape
        return pick(a, b) if are_small and is_alike else general.call((a, b))

    return each


@shortcut("part", str, float)
def _character(general: Function, text: str, k: float) -> Any:
    return text[int(k) - 1] if 1 <= k <= len(text) else general.call((text, k))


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
    Shortcut("length", (Poly,), lambda _, x: float(math.prod(x.shape))),
    Shortcut("size", (ndarray | Poly,), lambda _, x: np.array([x.shape], float)),
    Shortcut("size", (float | complex,), lambda _, x: np.array([[1.0, 1.0]])),
    Shortcut(
        "size",
        (float | complex, float | str),
        lambda general, x, k: 1.0 if k in _AXES or k == "*" else general.call((x, k)),
    ),
    Shortcut("isreal", (float | complex,), lambda _, x: type(x) is float),
    _of_small("isreal", lambda x: True),
    _of_small("isempty", lambda x: False),
    _of_small("zeros", lambda x: np.zeros(x.shape)),
    _of_small("ones", lambda x: np.ones(x.shape)),
    _of_small("eye", lambda x: np.eye(*x.shape)),
    _of_small("cumsum", lambda x: x.ravel("F").cumsum().reshape(x.shape, order="F")),
    _of_small("cumprod", lambda x: x.ravel("F").cumprod().reshape(x.shape, order="F")),
    _of_small("diag", _diagonal),
    _of_small("tril", lambda x: np.where(_lower(x.shape, 0), x, 0.0)),
    _of_small("triu", lambda x: np.where(_lower(x.shape, -1), 0.0, x)),
    Shortcut("norm", (float,), lambda _, x: abs(x)),
    Shortcut("atan", (float,), lambda _, x: math.atan(x)),
    Shortcut("atan", (float, float), lambda _, y, x: float(np.arctan2(y, x))),
    Shortcut("zeros", (float, float), of_size(np.zeros)),
    Shortcut("ones", (float, float), of_size(np.ones)),
    Shortcut("eye", (float, float), of_size(lambda shape: np.eye(*shape))),
    Shortcut("max", (ndarray,), _extreme(max)),
    Shortcut("min", (ndarray,), _extreme(min)),
    Shortcut("max", (float, float), lambda _, a, b: a if a >= b or b != b else b),
    Shortcut("min", (float, float), lambda _, a, b: a if a <= b or b != b else b),
    *(
        Shortcut(name, types, _bounded(pick))
        for name, pick in (("max", np.fmax), ("min", np.fmin))
        for types in ((ndarray, ndarray | float), (float, ndarray))
    ),
    *(Shortcut(name, (float,), lambda _, x: x) for name in ("sum", "prod", "max", "min")),
    *(Shortcut(name, (bool,), lambda _, x: x) for name in ("and", "or")),
    Shortcut("bool2s", (bool,), lambda _, x: float(x)),
    Shortcut("and", (ndarray,), _truth(python.eq)),
    Shortcut("or", (ndarray,), _truth(lambda count, _: count > 0)),
)
