"""`v(i)` and `A(i,j)` on real arrays, where loops spend their time.

Each function does the one commonest case with as few steps as Python allows, and hands any other,
errors included, to the dispatch table.
"""

from collections.abc import Callable, Sequence
from math import floor
from sys import getrefcount
from typing import Any

from numpy import ndarray

from polyrepl.values import insertions  # noqa: F401  (it fills the dispatch table)
from polyrepl.values.assignment import INSERT
from polyrepl.values.base import Step, Value
from polyrepl.values.ownership import SOLE
from polyrepl.values.plain import REAL
from polyrepl.values.subscripts import APPLY

_apply_1, _apply_2 = APPLY.of_2, APPLY.of_3
_insert_1, _insert_2 = INSERT.of_3, INSERT.of_4


def read_1(target: Any, k: Any) -> Any:
    if type(target) is ndarray and type(k) is float and k >= 1.0 and target.dtype is REAL:
        try:
            if target.size in target.shape:
                return target.item(floor(k) - 1)
        except (IndexError, OverflowError):
            pass
    return _apply_1(target, k)


def read_2(target: Any, i: Any, j: Any) -> Any:
    if type(target) is ndarray and type(i) is type(j) is float and i >= 1.0 and j >= 1.0:
        try:
            if target.dtype is REAL:
                return target.item(floor(i) - 1, floor(j) - 1)
        except (IndexError, OverflowError, ValueError):
            pass
    return _apply_2(target, i, j)


def element_stores(
    variables: dict[str, Any], general: Callable[[Value, str, Sequence[Step]], None]
) -> list[Callable[..., None]]:
    """`store_1` and `store_2` for one session. They write in place as `ownership` allows.

    A variable that only a caller has is never unshared, since this call has put it aside.
    """

    def store_1(value: Any, key: str, k: Any) -> None:
        if key in variables and getrefcount(variables[key]) == SOLE:
            a = variables[key]
            if type(a) is not ndarray or a.base is None:
                if type(value) is type(k) is float and k >= 1.0 and type(a) is ndarray:
                    try:
                        if a.dtype is REAL:
                            (rows, columns), n = a.shape, floor(k) - 1
                            if n < (columns if rows == 1 else rows):
                                a[(0, n) if rows == 1 else (n, 0)] = value
                                return
                    except (IndexError, OverflowError, ValueError):
                        pass
                if (changed := _insert_1(a, value, k)) is not None:
                    variables[key] = changed
                    return
            del a  # or the general routine would count this reference
        general(value, key, (("()", (k,)),))

    def store_2(value: Any, key: str, i: Any, j: Any) -> None:
        if key in variables and getrefcount(variables[key]) == SOLE:
            a = variables[key]
            is_own_array = type(a) is ndarray and a.base is None
            if is_own_array and type(value) is type(i) is type(j) is float and a.ndim == 2:
                rows, columns = a.shape
                if a.dtype is REAL and 1.0 <= i <= rows and 1.0 <= j <= columns:
                    a[floor(i) - 1, floor(j) - 1] = value
                    return
            is_ours = is_own_array or type(a) is not ndarray
            if is_ours and (changed := _insert_2(a, value, i, j)) is not None:
                variables[key] = changed
                return
            del a
        general(value, key, (("()", (i, j)),))

    return [store_1, store_2]
