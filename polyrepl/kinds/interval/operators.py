"""The operators on intervals and numbers."""

import operator as python
from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Interval
from polyrepl.engine.squaring import by_squaring_downward
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intervals, Intval, as_intervals, holds_numbers, same_sets
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.dispatch import promotes
from polyrepl.values.layout import require_size
from polyrepl.values.operators import defines
from polyrepl.values.plain import Plain, from_array, is_empty

promotes(Plain, Intval)


@defines(Intval, Intval)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    if not (holds_numbers(left) and holds_numbers(right)):
        return None
    if is_empty(left) or is_empty(right):
        return None if operator in ("==", "<>") else numeric.empty_result(operator)
    a, b = as_intervals(left), as_intervals(right)
    if operator in ("==", "<>"):
        if a.shape != b.shape and (1, 1) not in (a.shape, b.shape):
            return None
        return from_array(same_sets(a, b) == (operator == "=="))
    if operator in numeric.ORDERINGS:
        return from_array(_certainly(operator, a, b))
    result = _arithmetic(operator, a, b)
    return None if result is None else Intval(result)


def _certainly(operator: str, a: Intervals, b: Intervals) -> Array:
    """Where an order holds between every point of one and every point of the other."""
    if a.is_complex or b.is_complex:
        raise PolyreplError("complex intervals have no order", hint="compare abs(Z) or real(Z)")
    numeric.common_shape(operator, a.shape, b.shape)
    ends = (a.sup, b.inf) if operator.startswith("<") else (a.inf, b.sup)
    return np.asarray(numeric.ORDERINGS[operator](*ends))


def _power(base: Intervals, exponent: Intervals) -> Any:
    if isinstance(exponent, Interval) and _is_whole(exponent):
        return base ** (exponent.lo.item() if exponent.size == 1 else exponent.lo)
    from polyrepl.engine.intervals import elementary

    return elementary.power(base, exponent)


def _is_whole(x: Interval) -> bool:
    return bool((x.isfinite() & (x == np.floor(x.lo))).all())


_ELEMENTWISE: dict[str, Callable[[Any, Any], Any]] = {
    "+": python.add,
    "-": python.sub,
    ".*": python.mul,
    "./": python.truediv,
    ".\\": lambda a, b: b / a,
    ".^": _power,
}


def _arithmetic(operator: str, a: Intervals, b: Intervals) -> Any:
    form = numeric.elementwise_form(operator, a.shape, b.shape)
    if form in _ELEMENTWISE:
        shape = numeric.common_shape(operator, a.shape, b.shape)
        return _ELEMENTWISE[form](a, b).reshape(shape)
    if form == "*":
        numeric.product_shape(a.shape, b.shape)
        return a @ b
    if form not in ("\\", "/", "^", ".*."):
        return None
    axis = int(form == "/")
    if a.ndim > 2 or b.ndim > 2 or (form in "\\/" and a.shape[axis] != b.shape[axis]):
        raise numeric.misfit(form, a.shape, b.shape)
    if form == ".*.":
        require_size((a.size, b.size))
        return (a[:, None, :, None] * b[None, :, None, :]).reshape(len(a) * len(b), -1)
    if form == "^":
        return _matrix_power(a, b)
    return solved(a, b) if form == "\\" else solved(b.T, a.T).T


def solved(matrix: Intervals, right: Intervals | Array) -> Any:
    """A proved enclosure of `matrix \\ right`."""
    from polyrepl.engine.intervals import linear

    return linear.solve(matrix, right)


def _matrix_power(a: Intervals, exponent: Intervals) -> Any:
    if exponent.size > 1 or not (isinstance(exponent, Interval) and _is_whole(exponent)):
        raise PolyreplError(
            "the power of an interval matrix wants one whole exponent",
            hint=".^ works element by element",
        )
    n, identity = int(exponent.lo.item()), np.eye(len(a))
    if n == 0:
        return a.of(identity)
    return by_squaring_downward(a if n > 0 else solved(a, identity), abs(n), python.matmul)
