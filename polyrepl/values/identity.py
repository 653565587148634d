"""`eye()`: a multiple of the identity that takes its size from the other operand."""

import math

import numpy as np

from polyrepl.values.base import Compound, Shape, Value
from polyrepl.values.grid import is_matrix, rearranged
from polyrepl.values.operators import defines, negate, operate, transpose
from polyrepl.values.plain import as_array, is_equal, shape_of, type_code, type_name


class Eye(Compound):
    """`factor` is a 1x1 number or polynomial."""

    __slots__ = ("factor",)

    def __init__(self, factor: Value = 1.0) -> None:
        self.factor = factor

    @property
    def type_code(self) -> int:  # type: ignore[override]
        return type_code(self.factor)

    @property
    def type_name(self) -> str:
        return type_name(self.factor)

    @property
    def shape(self) -> Shape:
        return (-1, -1)

    def describe(self) -> str:
        return "eye()"

    def equals(self, other: Value) -> bool:
        return isinstance(other, Eye) and is_equal(self.factor, other.factor)

    def negated(self) -> Value:
        return Eye(negate(self.factor))

    def transposed(self, conjugate: bool) -> Value:
        return Eye(transpose(self.factor, conjugate))


@defines(Eye, object)
@defines(object, Eye)
def _with_identity(operator: str, left: Value, right: Value) -> Value | None:
    eye, other = (left, right) if isinstance(left, Eye) else (right, left)
    assert isinstance(eye, Eye)
    factors = [side.factor if isinstance(side, Eye) else side for side in (left, right)]
    if operator in ("*", "/", "\\", "^") or isinstance(other, Eye):
        result = operate(operator, *factors)
        is_scaled = shape_of(result) == (1, 1) and not isinstance(result, bool)
        return Eye(result) if is_scaled else result
    shape = shape_of(other)
    if len(shape) > 2 or not is_matrix(other):
        return operate(operator, *factors) if shape == (1, 1) else None
    if type(eye.factor) is float and math.prod(shape) > 1:
        sized: Value = np.zeros(shape)
        np.fill_diagonal(as_array(sized), eye.factor)
    else:
        sized = rearranged(eye.factor, lambda _: np.eye(shape[0], shape[1], dtype=int))
    return operate(operator, *((sized, right) if eye is left else (left, sized)))
