"""Matrices of any kind as parallel arrays, so that each structural operation is written once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Results, Shape, Value, size_text, with_article
from polyrepl.values.dispatch import most_general
from polyrepl.values.layout import (
    Placement,
    Selection,
    filled,
    require_dimensions,
    require_size,
    without,
)
from polyrepl.values.numeric import to_integers
from polyrepl.values.ownership import is_unshared
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    describe,
    extent_of,
    from_array,
    is_empty,
    is_text,
    proper_shape,
    shape_of,
)


class Grid(Compound):
    """A matrix whose elements are spread over `planes`, arrays of one shape.

    A polynomial matrix has one plane of coefficient arrays, and a real interval matrix two of
    bounds. A subclass keeps its arrays in `planes` alone, a list of its own.
    """

    __slots__ = ("planes",)

    planes: list[Array]

    def fillers(self) -> Sequence[Any]:
        """For each plane, what a new element holds."""
        raise NotImplementedError

    def with_planes(self, planes: list[Array]) -> Value:
        """A value like this one that holds these planes, which may be empty."""
        raise NotImplementedError

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        """`values`, of which this is the most general, all as one kind; None if they cannot be."""
        raise NotImplementedError

    @property
    def shape(self) -> Shape:
        shape: Shape = self.planes[0].shape
        return shape

    def describe(self) -> str:
        if self.shape == (1, 1):
            return with_article(self.type_name)
        return with_article(f"{size_text(self.shape)} {self.type_name} matrix")

    def transposed(self, conjugate: bool) -> Value:
        return mapped(self, transposed_array)

    def extent(self, position: int, count: int) -> int:
        return extent_of(self.shape, position, count)

    def read(self, subscripts: Sequence[Value]) -> Results:
        if len(subscripts) == 1 and isinstance(subscripts[0], str):
            return self.field(subscripts[0])
        return read_matrix(self, subscripts)

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        if len(subscripts) == 1 and isinstance(subscripts[0], str):
            return self.with_field(subscripts[0], value)
        return written_matrix(self, subscripts, value, owned)


def is_matrix(value: Value) -> bool:
    """Whether it is plain or a grid, and so can be indexed, joined and reshaped."""
    return isinstance(value, Grid) or not isinstance(value, Compound)


def planes_of(value: Value) -> list[Array]:
    return value.planes if isinstance(value, Grid) else [as_array(value)]


def _fillers_of(value: Value) -> Sequence[Any]:
    return value.fillers() if isinstance(value, Grid) else ["" if is_text(value) else 0]


def _like(model: Value, planes: list[Array]) -> Value:
    if isinstance(model, Grid):
        return model.with_planes([p if p.ndim == 2 else _reshaped(p) for p in planes])
    return from_array(planes[0])


def _reshaped(plane: Array) -> Array:
    return plane.reshape(proper_shape(plane.shape))


def mapped(value: Value, move: Callable[[Array], Array]) -> Value:
    """Apply a numpy function that only moves elements, such as a reshape or a flip."""
    return _like(value, [move(plane) for plane in planes_of(value)])


def rearranged(value: Value, move: Callable[[Array], Array]) -> Value:
    """Apply a numpy function that moves elements and adds zeros, such as diag or triu."""
    planes = planes_of(value)
    numbers = np.arange(1, planes[0].size + 1).reshape(planes[0].shape)
    origin = move(numbers)
    pools = (
        np.concatenate([filled((1,), filler, plane.dtype), plane.ravel()])
        for plane, filler in zip(planes, _fillers_of(value), strict=True)
    )
    return _like(value, [pool[origin] for pool in pools])


def transposed_array(array: Array) -> Array:
    if array.ndim > 2:
        raise PolyreplError(f"cannot transpose a {size_text(array.shape)} array: use permute")
    return array.T


def unified(values: Sequence[Value]) -> Sequence[Value]:
    """The values promoted to one kind. Plain ones come back as arrays of one dtype."""
    compounds = [value for value in values if isinstance(value, Compound)]
    if compounds:
        kind = most_general(map(type, compounds))[0]
        leader = next(value for value in compounds if type(value) is kind)
        result = leader.unify(values) if isinstance(leader, Grid) else None
    else:
        result = _unified_arrays([as_array(value) for value in values])
    if result is None:
        kinds = {
            (type(value) if isinstance(value, Compound) else is_text(value)): value
            for value in values
        }
        names = " and ".join(describe(value) for value in list(kinds.values())[:3])
        raise PolyreplError(f"one matrix cannot hold {names}")
    return result


def _unified_arrays(arrays: list[Array]) -> list[Array] | None:
    dtypes = {array.dtype for array in arrays}
    if len(dtypes) == 1:
        return arrays
    if np.dtype(object) in dtypes:
        return None
    dtype = np.result_type(*dtypes)
    return [array.astype(dtype, copy=False) for array in arrays]


def joined(values: Sequence[Value], axis: int) -> Value:
    """Concatenation along an axis, counted from 0. Empty operands drop out."""
    present = [value for value in values if 0 not in shape_of(value) or not is_matrix(value)]
    if len(present) < 2:
        return present[0] if present else next((v for v in values if not is_empty(v)), EMPTY)
    parts = unified(present)
    shapes = [shape_of(part) for part in parts]
    dimensions = max(axis + 1, *map(len, shapes))
    require_dimensions(dimensions)
    shapes = [shape + (1,) * (dimensions - len(shape)) for shape in shapes]
    across = shapes[0][:axis] + shapes[0][axis + 1 :]
    for shape in shapes:
        if shape[:axis] + shape[axis + 1 :] != across:
            way = {0: "one above the other", 1: "side by side"}.get(axis, "together")
            sizes = " and ".join(size_text(proper_shape(s)) for s in (shapes[0], shape))
            raise PolyreplError(f"cannot put {sizes} {way}: the sizes do not fit")
    require_size((*across, sum(shape[axis] for shape in shapes)), planes_of(parts[0])[0].dtype)
    planes = [
        np.concatenate([p.reshape(shape) for p, shape in zip(layer, shapes, strict=True)], axis)
        for layer in zip(*map(planes_of, parts), strict=True)
    ]
    return _like(parts[0], planes)


def elements(value: Value) -> list[Value]:
    """Each element as a 1x1 value, column by column."""
    flat = [plane.ravel(order="F") for plane in planes_of(value)]
    return [_like(value, [p[k : k + 1].reshape(1, 1) for p in flat]) for k in range(len(flat[0]))]


def from_elements(items: Sequence[Value], shape: Shape) -> Value:
    """The matrix of 1x1 values that are given column by column."""
    return mapped(joined(items, 0), lambda plane: plane.reshape(shape, order="F"))


def read_matrix(value: Value, subscripts: Sequence[Value]) -> Value:
    """`value(subscripts)`. As in Scilab, it is real if no element read has an imaginary part."""
    part = _read(value, subscripts)
    if type(part) is complex:
        return part if part.imag else part.real
    if type(part) is np.ndarray and part.dtype.kind == "c" and not part.imag.any():
        return part.real.copy()
    return part


def _read(value: Value, subscripts: Sequence[Value]) -> Value:
    if not subscripts or is_empty(value):
        return value
    return mapped(value, Selection(shape_of(value), subscripts).of)


def written_matrix(
    target: Value, subscripts: Sequence[Value], value: Value, owned: bool = False
) -> Value:
    """`target` after `target(subscripts) = value`; `[]` deletes."""
    if not subscripts:
        raise PolyreplError("an assignment to a part needs at least one subscript")
    if is_empty(value):
        return mapped(target, lambda plane: without(plane, subscripts))
    if not is_matrix(value):
        raise PolyreplError(f"a matrix cannot hold {describe(value)}: use a list or a cell")
    placement = Placement(shape_of(target), subscripts, shape_of(value))
    if placement.is_void:
        return target
    if is_empty(target):
        host, planes = value, [np.empty((0, 0), plane.dtype) for plane in planes_of(value)]
    else:
        host, value = unified([target, _for_integers(target, value)])
        planes = planes_of(host)
    reusable = [
        owned and host is target and (not isinstance(host, Grid) or is_unshared(planes, k))
        for k in range(len(planes))
    ]
    layers = zip(planes, planes_of(value), _fillers_of(host), reusable, strict=True)
    result = [placement.put(*layer) for layer in layers]
    return _like(host, result)


def _for_integers(target: Value, value: Value) -> Value:
    """An integer matrix keeps its type when a real number is put in it."""
    if (
        isinstance(target, np.ndarray)
        and target.dtype.kind in "iu"
        and not isinstance(value, Compound)
    ):
        array = as_array(value)
        if array.dtype.kind in "fiub":
            return to_integers(array, target.dtype)
    return value
