"""Annotations for sizes, directions and the operands of element-wise functions."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    Converter,
    to_axis,
    to_numbers,
    to_numeric,
    to_real,
    to_reals,
)
from polyrepl.values.base import Shape, Value, size_text
from polyrepl.values.layout import require_size
from polyrepl.values.plain import (
    describe,
    proper_shape,
    shape_of,
)


def to_operand(value: Value) -> float | Array | None:
    return value if type(value) is float else to_numbers(value)


def to_typed_operand(value: Value) -> float | Array | None:
    if type(value) is float:
        return value
    array = to_numeric(value)
    return array + 0.0 if array is not None and array.dtype.kind == "b" else array


def to_real_operand(value: Value) -> float | Array | None:
    operand = to_typed_operand(value)
    is_complex = isinstance(operand, np.ndarray) and operand.dtype.kind == "c"
    return to_reals(value) if is_complex else operand


def to_wholes(value: Value) -> Array | None:
    if type(value) is float:
        return np.array(value, ndmin=2) if value.is_integer() else None
    array = to_reals(value)
    if array is None or not np.isfinite(array).all():
        return None
    return array if (np.trunc(array) == array).all() else None


def to_counts(value: Value) -> Array | None:
    array = to_wholes(value)
    return array if array is not None and (array >= 0).all() else None


def to_direction(value: Value) -> int | str | None:
    return value if isinstance(value, str) and value in ("*", "m") else to_axis(value)


# A lone real number stays a Python float, since loops pass these. A TypedOperand and a RealOperand
# keep their integer type.
Operand = Annotated[Any, Converter("numbers", to_operand)]
TypedOperand = Annotated[Any, Converter("numbers", to_typed_operand)]
RealOperand = Annotated[Any, Converter("real numbers", to_real_operand)]

# Arrays of floats.
Wholes = Annotated[Array, Converter("whole numbers", to_wholes)]
Counts = Annotated[Array, Converter("whole numbers from 0", to_counts)]

Direction = Annotated[
    int | Literal["*", "m"], Converter('"*", "r", "c", "m" or a dimension', to_direction)
]


def first_long_axis(shape: Shape) -> int:
    return next((axis for axis, length in enumerate(shape) if length > 1), 0)


def axis_of(shape: Shape, direction: int | str | None) -> int | None:
    """The axis that a reduction works along, or None for all elements."""
    if direction == "m":
        return None if 0 in shape else first_long_axis(shape)
    return direction if isinstance(direction, int) else None


def with_axis(array: Array, axis: int) -> Array:
    """The array with enough trailing dimensions of length 1 to have that axis."""
    missing = axis + 1 - array.ndim
    return array.reshape(array.shape + (1,) * missing) if missing > 0 else array


def oriented_like(flat: Array, shape: Shape) -> Array:
    """A 1-D array as a row if `shape` is a row's, and otherwise as a column."""
    return flat.reshape((1, -1) if shape[0] == 1 and len(shape) == 2 else (-1, 1))


def require_alike(*operands: Any) -> Shape:
    """The one size of the operands that are not scalars."""
    shapes = [*{s: 0 for x in operands if type(x) is not float and (s := shape_of(x)) != (1, 1)}]
    if len(shapes) > 1:
        sizes = " and ".join(map(size_text, shapes[:2]))
        raise PolyreplError(f"wants arguments of one size, or scalars, not {sizes}")
    return shapes[0] if shapes else (1, 1)


def require_finite(*operands: float | Array) -> None:
    for x in operands:
        if not (math.isfinite(x) if type(x) is float else np.isfinite(x).all()):
            raise PolyreplError("wants finite numbers, not NaN or Inf")


def lengths_of(sizes: Sequence[Value], dtype: Any = float) -> Shape:
    """The shape with these lengths, each cut to a whole number from 0, within the limits."""
    lengths = []
    for size in sizes:
        length = to_real(size)
        if length is None or math.isnan(length):
            raise PolyreplError(f"a size must be a real number, not {describe(size)}")
        lengths.append(length)
    if lengths and min(lengths) < 1:
        return (0, 0)
    require_size(lengths, dtype)
    return proper_shape(tuple(map(int, lengths)))


def requested_shape(sizes: Sequence[Value]) -> Shape:
    """The shape that `zeros(...)` and its like mean: lengths, or one model to take it from."""
    if len(sizes) != 1:
        return lengths_of(sizes)
    return lengths_of([float(length) for length in shape_of(sizes[0])])


def along(array: Array, axis: int | None) -> tuple[Array, int]:
    """The array with that dimension present, and the dimension: by default the first above 1."""
    if axis is None:
        axis = first_long_axis(array.shape)
    return with_axis(array, axis), axis


def square_unless_given(sizes: Sequence[Array]) -> Shape:
    """MATLAB's way of giving a size: none is 1x1, n is n x n, and a negative length is 0."""
    lengths = [n for size in sizes for n in size.tolist()] if sizes else [1.0]
    for n in lengths:
        if not n.is_integer():
            raise PolyreplError(f"a size must be a whole number, not {describe(n)}")
        limits.require("elements", n)
    shape = tuple(max(0, int(n)) for n in lengths or [0.0])
    return shape * 2 if len(shape) == 1 else shape
