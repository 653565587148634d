"""INTLAB's `intval`: a matrix of real intervals or of discs."""

import operator as python
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.engine.squaring import by_squaring_downward
from polyrepl.errors import PolyreplError
from polyrepl.values import numeric
from polyrepl.values.base import Value, size_text, with_article
from polyrepl.values.grid import Grid, mapped, transposed_array
from polyrepl.values.layout import require_size
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    from_array,
    is_empty,
    is_numeric,
    proper_shape,
)

Intervals = Interval | Disc


class Intval(Grid):
    """`enclosure` holds the intervals. It is never empty, since `[]` is the only empty matrix."""

    __slots__ = ()

    rank = 30

    def __init__(self, enclosure: Intervals) -> None:
        shape = proper_shape(enclosure.shape)
        self.planes = [p if p.shape == shape else p.reshape(shape) for p in enclosure.planes]

    @property
    def enclosure(self) -> Intervals:
        return _from_planes(self.planes)

    @property
    def type_name(self) -> str:
        return "intval"

    def describe(self) -> str:
        noun = "complex interval" if self.enclosure.is_complex else "interval"
        is_scalar = self.shape == (1, 1)
        return with_article(noun if is_scalar else f"{size_text(self.shape)} {noun} matrix")

    def fillers(self) -> Sequence[Any]:
        return [0.0, 0.0]

    def with_planes(self, planes: list[Array]) -> Value:
        return from_intervals(_from_planes(planes))

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if not all(map(holds_numbers, values)):
            return None
        parts = Interval.alike([as_intervals(value) for value in values])
        # A value that needs no promotion stays itself, so that it can be updated in place.
        return [
            value if isinstance(value, Intval) and value.planes[0] is x.planes[0] else Intval(x)
            for value, x in zip(values, parts, strict=True)
        ]

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Intval)
            and self.shape == other.shape
            and bool(_same(self.enclosure, other.enclosure).all())
        )

    def negated(self) -> Value:
        return Intval(-self.enclosure)

    def transposed(self, conjugate: bool) -> Value:
        return mapped(Intval(self.enclosure.conj()) if conjugate else self, transposed_array)

    def field_names(self) -> Sequence[str]:
        return ("inf", "sup", "mid", "rad")

    def field(self, name: str) -> Value:
        if name not in self.field_names():
            return super().field(name)
        return from_array(getattr(self.enclosure, name) + 0.0)  # adding 0 turns -0 into 0

    def operate(self, operator: str, left: Value, right: Value) -> Value | None:
        if not (holds_numbers(left) and holds_numbers(right)):
            return None
        if is_empty(left) or is_empty(right):
            return None if operator in ("==", "<>") else numeric.empty_result(operator)
        a, b = as_intervals(left), as_intervals(right)
        if operator in ("==", "<>"):
            if a.shape != b.shape and (1, 1) not in (a.shape, b.shape):
                return None
            return from_array(_same(a, b) == (operator == "=="))
        if operator in numeric.ORDERINGS:
            return from_array(_certainly(operator, a, b))
        result = _arithmetic(operator, a, b)
        return None if result is None else Intval(result)


def _from_planes(planes: Sequence[Array]) -> Intervals:
    return Disc(*planes) if planes[0].dtype.kind == "c" else Interval(*planes)


def holds_numbers(value: Value) -> bool:
    """Whether it is an interval or a plain number, or a matrix of them."""
    return isinstance(value, Intval) or is_numeric(value)


def as_intervals(value: Value) -> Intervals:
    """The intervals of an `intval`, or plain numbers as points."""
    if isinstance(value, Intval):
        return value.enclosure
    if not is_numeric(value):
        raise PolyreplError(f"wanted numbers or intervals, not {describe(value)}")
    return enclose(as_array(value))


def from_intervals(x: Intervals) -> Value:
    """The value that an interval array stands for. A 1-D array becomes a row."""
    return Intval(x) if x.size else EMPTY


def _same(a: Intervals, b: Intervals) -> Array:
    # A real interval and a disc are the same set only if both are points.
    return np.asarray((a == b) & ((a.is_complex == b.is_complex) | (a.rad == 0)))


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
