"""MATLAB's single precision.

An operation is done in doubles and rounded, which for + - * / and sqrt gives the correctly rounded
single, since a double has over twice its bits.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.values.base import Compound, Value, size_text, with_article
from polyrepl.values.dispatch import promotes
from polyrepl.values.grid import Grid, mapped, transposed_array, unified
from polyrepl.values.operators import UNARY, defines, operate
from polyrepl.values.plain import Plain, as_array, from_array, is_equal, is_numeric, narrowed


class Single(Grid):
    """Its one plane is float32 or complex64."""

    __slots__ = ()

    type_code = 1
    stands_for = "numbers"

    def __init__(self, numbers: Array) -> None:
        with np.errstate(over="ignore"):
            dtype = np.complex64 if numbers.dtype.kind == "c" else np.float32
            self.planes = [numbers.astype(dtype, copy=False)]

    @property
    def type_name(self) -> str:
        return "single"

    @property
    def tag(self) -> str:
        return "s"

    def describe(self) -> str:
        return with_article(f"{size_text(self.shape)} single matrix")

    def plain_array(self) -> Array:
        return self.planes[0].astype(np.result_type(self.planes[0], float))

    def in_doubles(self, beside: Sequence[Value] = ()) -> Value:
        return from_array(self.plain_array())

    def fillers(self) -> Sequence[Any]:
        return [0]

    def with_planes(self, planes: list[Array]) -> Value:
        return Single(narrowed(planes[0]))

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if not all(map(is_numeric, values)):
            return None
        arrays = [as_array(part) for part in unified(list(map(as_array, values)))]
        return arrays if arrays[0].dtype.kind in "iu" else list(map(Single, arrays))

    def negated(self) -> Value:
        return mapped(self, np.negative)

    def transposed(self, conjugate: bool) -> Value:
        return mapped(self, lambda plane: transposed_array(plane.conj() if conjugate else plane))

    def equals(self, other: Value) -> bool:
        return is_equal(self.in_doubles(), other)


def in_single(value: Value) -> Value:
    """Doubles rounded to singles. Any other value stays as it is."""
    is_double = is_numeric(value) and as_array(value).dtype.kind in "fc"
    return Single(narrowed(as_array(value))) if is_double else value


def in_double(value: Value) -> Value:
    return value.in_doubles() if isinstance(value, Single) else value


promotes(Plain, Single)


@defines(Single, object)
@defines(object, Single)
def _operate(operator: str, left: Value, right: Value) -> Value:
    if not any(isinstance(x, Compound) and not x.stands_for for x in (left, right)):
        left, right = in_single(left), in_single(right)
    return in_single(operate(operator, in_double(left), in_double(right)))


UNARY["~"].rule(Single)(lambda value: UNARY["~"].of_1(value.in_doubles()))
