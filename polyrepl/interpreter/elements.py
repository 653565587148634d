"""`v(i)` and `A(i,j)` on real arrays, where loops spend their time.

Each function does the one common case with as few steps as Python allows, and hands any other,
errors included, to the general path.
"""

from collections.abc import Callable, Sequence
from math import floor
from sys import getrefcount
from typing import Any

from numpy import dtype, ndarray

from polyrepl import limits
from polyrepl.interpreter.scopes import Scopes
from polyrepl.values.assignment import Step
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.ownership import SOLE_WITH_LOCAL
from polyrepl.values.subscripts import first, read

_REAL = dtype(float)


def apply(target: Value, *arguments: Value) -> Results:
    """`target(arguments)` as one value."""
    if isinstance(target, Function):
        return target.call(arguments)
    return first(read(target, arguments))


def apply_1(target: Any, k: Any) -> Any:
    if type(target) is ndarray:
        if type(k) is float and k >= 1.0 and target.dtype is _REAL and target.size in target.shape:
            try:
                return target.item(floor(k) - 1)
            except (IndexError, OverflowError):
                pass
    elif isinstance(target, Function):
        return target.call((k,))
    return first(read(target, (k,)))


def apply_2(target: Any, i: Any, j: Any) -> Any:
    if type(target) is ndarray:
        if type(i) is type(j) is float and i >= 1.0 and j >= 1.0 and target.dtype is _REAL:
            try:
                return target.item(floor(i) - 1, floor(j) - 1)
            except (IndexError, OverflowError, ValueError):
                pass
    elif isinstance(target, Function):
        return target.call((i, j))
    return first(read(target, (i, j)))


def element_stores(
    scopes: Scopes, general: Callable[[Value, str, Sequence[Step]], None]
) -> list[Callable[..., None]]:
    """`store_1` and `store_2` for one session. They write in place as `ownership` allows."""
    variables, frames = scopes.variables, scopes.frames
    top = frames[0]

    def store_1(value: Any, key: str, k: Any) -> None:
        target = variables.get(key)
        if (
            getrefcount(target) == SOLE_WITH_LOCAL
            and type(target) is ndarray
            and type(value) is type(k) is float
            and k >= 1.0
            and target.dtype is _REAL
            and target.base is None
            and (frames[-1] is top or key in frames[-1].own)
        ):
            try:
                rows, columns = target.shape
                if rows == 1 or columns == 1:
                    n = floor(k) - 1
                    if n == rows * columns:
                        _lengthen(target)
                    target[(0, n) if rows == 1 else (n, 0)] = value
                    return
            except (IndexError, OverflowError, ValueError):
                pass
        del target  # or the general path would count this reference
        general(value, key, (("()", (k,)),))

    def store_2(value: Any, key: str, i: Any, j: Any) -> None:
        target = variables.get(key)
        if (
            getrefcount(target) == SOLE_WITH_LOCAL
            and type(target) is ndarray
            and type(value) is type(i) is type(j) is float
            and i >= 1.0
            and j >= 1.0
            and target.dtype is _REAL
            and target.base is None
            and target.ndim == 2
            and (frames[-1] is top or key in frames[-1].own)
        ):
            try:
                target[floor(i) - 1, floor(j) - 1] = value
                return
            except (IndexError, OverflowError, ValueError):
                pass
        del target
        general(value, key, (("()", (i, j)),))

    return [store_1, store_2]


def _lengthen(vector: Any) -> None:
    """The allocator extends the block where it lies, so appending takes constant time."""
    length = vector.size + 1
    limits.require("elements", length)
    vector.resize((1, length) if len(vector) == 1 else (length, 1), refcheck=False)
