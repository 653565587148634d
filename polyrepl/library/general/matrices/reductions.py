"""Sums, products and differences along a direction, for every kind that has + and *."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.summation import total
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Axis, Count, Omitted
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import Direction, axis_of, with_axis
from polyrepl.values.base import Compound, Value
from polyrepl.values.grid import is_matrix, mapped
from polyrepl.values.joining import joined
from polyrepl.values.operators import operate, transpose
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    from_array,
    is_text,
    shape_of,
    size_of,
)

_Arithmetic = Literal["native", "double"]
_UFUNCS: dict[str, Any] = {"+": np.add, ".*": np.multiply}
_REDUCTIONS: dict[str, Callable[[Array, int], Any]] = {
    "+": total,
    ".*": lambda x, axis: np.multiply.reduce(x, axis, x.dtype),
}


def as_column(x: Value) -> Value:
    return mapped(x, lambda plane: plane.reshape((-1, 1), order="F"))


def _length(x: Value, axis: int) -> int:
    return (shape_of(x)[axis:] or (1,))[0]


def _sliced(x: Value, axis: int, start: int, stop: int | None) -> Value:
    index = (slice(None),) * axis + (slice(start, stop),)
    return mapped(x, lambda plane: with_axis(plane, axis)[index])


def _folded_plain(operator: str, x: Array, axis: int, running: bool) -> Value:
    x = with_axis(x, axis)
    if running:
        return from_array(_UFUNCS[operator].accumulate(x, axis, x.dtype))
    shape = (*x.shape[:axis], 1, *x.shape[axis + 1 :])
    return from_array(_REDUCTIONS[operator](x, axis).reshape(shape))


def _folded_grid(operator: str, x: Value, axis: int, running: bool) -> Value:
    layers = (_sliced(x, axis, k, k + 1) for k in range(_length(x, axis)))
    step: Callable[[Value, Value], Value] = partial(operate, operator)
    partial_results = list(accumulate(layers, step))
    return joined(partial_results, axis) if running else partial_results[-1]


def folded(operator: str, x: Value, axis: int | None, running: bool = False) -> Value:
    """`+` or `.*` along an axis, or through all elements; if `running`, each partial result."""
    shape = shape_of(x)
    if 0 in shape:
        return EMPTY if running or axis is not None else float(operator == ".*")
    if axis is None and running and type(x) is np.ndarray:
        flat = _UFUNCS[operator].accumulate(x.ravel("F"), 0, x.dtype)
        return from_array(flat.reshape(shape, order="F"))
    if axis is None:
        result = folded(operator, as_column(x), 0, running)
        return mapped(result, lambda plane: plane.reshape(shape, order="F")) if running else result
    if isinstance(x, Compound):
        return _folded_grid(operator, x, axis, running)
    return _folded_plain(operator, as_array(x), axis, running)


def _in_arithmetic(x: Value, arithmetic: str | None) -> Value:
    if type(x) is np.ndarray and x.dtype.kind in "fc":
        return x
    if is_text(x):
        raise PolyreplError(f"wants numbers or polynomials, not {describe(x)}", argument=1)
    if isinstance(x, Compound):
        return x
    array = as_array(x)
    kinds = {"double": "biu", "native": "", None: "b"}[arithmetic]
    return array.astype(float) if array.dtype.kind in kinds else array


def _fold(name: str, operator: str, running: bool, summary: str, see: str) -> Declaration:
    def fold(
        x: AnyMatrix,
        direction: Direction | _Arithmetic | None = None,
        arithmetic: _Arithmetic | None = None,
    ) -> Value:
        is_usual = direction is None and not running
        if is_usual and isinstance(x, np.ndarray) and x.dtype.kind == "f":
            return float(_REDUCTIONS[operator](x.ravel(order="F"), 0))
        if direction == "native" or direction == "double":
            direction, arithmetic = None, direction
        axis = axis_of(shape_of(x), direction)
        return folded(operator, _in_arithmetic(x, arithmetic), axis, running)

    doc = f"""{summary}

    "r" or 1 works down the columns, "c" or 2 along the rows, and "m" along the first dimension
    longer than 1. Integer types wrap around, unless the last argument is "double".

    --> {name}([1 2; 3 4])
    --> {name}([1 2; 3 4], "r")
    """
    forms = (f"{name}(x)", f"{name}(x, direction)", f'{name}(x, direction, "double")')
    return declare(fold, *forms, doc=doc, see=see.split())


DECLARED = (
    _fold("sum", "+", False, "The sum of all elements, or along a direction.", "cumsum prod"),
    _fold("prod", ".*", False, "The product of all elements, or along a direction.", "cumprod sum"),
    _fold("cumsum", "+", True, "Running sums, column by column or along a direction.", "sum diff"),
    _fold("cumprod", ".*", True, "Running products.", "prod cumsum"),
)


@builtin("diff(x)", "diff(x, order)", "diff(x, order, direction)", see=["cumsum", "derivat"])
def diff(x: AnyMatrix, order: Count | Omitted = 1, direction: Direction | None = None) -> Value:
    """The differences of neighbouring elements, taken `order` times.

    Without a direction a matrix counts as one row of its elements.

    --> diff([1 4 9 16])
    --> diff([1 4 9 16], 2)
    """
    x, shape = _in_arithmetic(x, None), shape_of(x)
    axis = axis_of(shape, direction)
    if axis is None:
        axis = int(shape[1:] != (1,))
        x = mapped(x, lambda plane: plane.reshape((1, -1) if axis else (-1, 1), order="F"))
    times = order if isinstance(order, int) else 1
    if times >= _length(x, axis):
        return EMPTY
    limits.require("work", 20 * times * size_of(x))
    for _ in range(times):
        x = operate("-", _sliced(x, axis, 1, None), _sliced(x, axis, 0, -1))
    return x


@builtin("dot(a, b)", "dot(A, B, dimension)", see=["sum"])
def dot(a: Value, b: Value, axis: Axis | None = None) -> Value:
    """The inner product of two vectors, or of the matching columns of two matrices.

    --> dot([1 2 3], [4; 5; 6])
    """
    shapes = shape_of(a), shape_of(b)
    are_vectors = all(size_of(a) == max(shape) == np.prod(shape) for shape in shapes)
    if not (is_matrix(a) and is_matrix(b) and (are_vectors or shapes[0] == shapes[1])):
        raise PolyreplError(f"wanted two of one size, not {describe(a)} and {describe(b)}")
    if not size_of(a):
        return 0.0
    if are_vectors and axis is None:
        a, b = (mapped(x, lambda plane: plane.reshape(-1, 1)) for x in (a, b))
    conjugates = transpose(transpose(a, conjugate=True), conjugate=False)
    if axis is None:
        return operate("*", np.ones((1, shape_of(a)[0])), operate(".*", conjugates, b))
    return folded("+", operate(".*", conjugates, b), axis)
