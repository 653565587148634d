"""Matrices of any kind as parallel arrays, so that each structural operation is written once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Results, Shape, Value, size_text, with_article
from polyrepl.values.characters import codes_of, rows_of, text_of, to_codes
from polyrepl.values.dispatch import most_general
from polyrepl.values.dtypes import as_stored, in_one_dtype
from polyrepl.values.layout import (
    Placement,
    Selection,
    filled,
    without,
)
from polyrepl.values.ownership import is_unshared
from polyrepl.values.plain import (
    EMPTY,
    REAL,
    UNSET,
    as_array,
    describe,
    extent_of,
    from_array,
    holds_strings,
    is_empty,
    is_equal,
    is_numeric,
    is_text,
    narrowed,
    object_array,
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


class Characters(Grid):
    """MATLAB's array of characters, as one plane of codes. To Scilab it is a column of strings.

    A single row is a `str` instead, and takes this form only within the functions here.
    """

    __slots__ = ()

    type_code = 10
    stands_for = "text"

    def __init__(self, codes: Array) -> None:
        self.planes = [codes]

    @property
    def type_name(self) -> str:
        return "string"

    @property
    def tag(self) -> str:
        return "c"

    @property
    def shape(self) -> Shape:
        is_own = active_settings().dialect.character_strings
        shape: Shape = (self.planes[0] if is_own else self.plain_array()).shape
        return shape

    def describe(self) -> str:
        return with_article(f"{size_text(self.planes[0].shape)} character array")

    def plain_array(self) -> Array:
        rows = rows_of(self.planes[0])
        return object_array(rows, (len(rows), 1)) if rows else EMPTY

    def in_doubles(self, beside: Sequence[Value] = ()) -> Value:
        is_own = active_settings().dialect.character_strings
        return from_array(self.planes[0].astype(float) if is_own else self.plain_array())

    def fillers(self) -> Sequence[Any]:
        return [0]

    def with_planes(self, planes: list[Array]) -> Value:
        return from_codes(planes[0])

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        parts = [Characters(to_codes(as_array(x))) if is_numeric(x) else _seen(x) for x in values]
        return parts if all(type(part) is Characters for part in parts) else None

    def equals(self, other: Value) -> bool:
        if isinstance(other, Characters):
            return np.array_equal(self.planes[0], other.planes[0])
        return is_equal(self.plain_array(), other)


def from_codes(codes: Array) -> Value:
    """The text with these codes. It is a `str` if that has their shape, or is 1x0."""
    shape = proper_shape(codes.shape)
    is_row = shape in ((1, codes.size), (0, 0))
    return text_of(codes) if is_row else Characters(codes.reshape(shape))


def _seen(value: Value) -> Value:
    """Text as the dialect sees it: characters, or else strings."""
    if type(value) is str and active_settings().dialect.character_strings:
        return Characters(codes_of(value))
    if type(value) is Characters and not active_settings().dialect.character_strings:
        return value.plain_array()
    return value


def is_characters(value: Value) -> bool:
    """Whether it is text that the dialect takes as an array of characters."""
    return type(value) in (str, Characters) and active_settings().dialect.character_strings


def as_numbers(value: Value) -> Value:
    """Characters as their codes, and any other value as it is."""
    return from_array(planes_of(value)[0].astype(float)) if is_characters(value) else value


def is_matrix(value: Value) -> bool:
    """Whether it is plain or a grid, and so can be indexed, joined and reshaped."""
    return isinstance(value, Grid) or not isinstance(value, Compound)


def planes_of(value: Value) -> list[Array]:
    if type(value) is np.ndarray:
        return [value]
    value = _seen(value)
    return value.planes if isinstance(value, Grid) else [as_array(value)]


def _fillers_of(value: Value) -> Sequence[Any]:
    value = _seen(value)
    return value.fillers() if isinstance(value, Grid) else ["" if is_text(value) else 0]


def of_planes(model: Value, planes: list[Array]) -> Value:
    if type(model) is np.ndarray or not isinstance(model := _seen(model), Grid):
        return from_array(planes[0])
    result = model.with_planes([p if p.ndim == 2 else _reshaped(p) for p in planes])
    return from_array(np.zeros(planes[0].shape)) if result is EMPTY else result


def _reshaped(plane: Array) -> Array:
    return plane.reshape(proper_shape(plane.shape))


def mapped(value: Value, move: Callable[[Array], Array]) -> Value:
    """Apply a numpy function that only moves elements, such as a reshape or a flip."""
    return of_planes(value, [move(plane) for plane in planes_of(value)])


def rearranged(value: Value, move: Callable[[Array], Array]) -> Value:
    """Apply a numpy function that moves elements and adds zeros, such as diag or triu."""
    planes = planes_of(value)
    numbers = np.arange(1, planes[0].size + 1).reshape(planes[0].shape)
    origin = move(numbers)
    pools = (
        np.concatenate([filled((1,), filler, plane.dtype), plane.ravel()])
        for plane, filler in zip(planes, _fillers_of(value), strict=True)
    )
    return of_planes(value, [pool[origin] for pool in pools])


def transposed_array(array: Array) -> Array:
    if array.ndim > 2:
        raise PolyreplError(f"cannot transpose a {size_text(array.shape)} array: use permute")
    return array.T


def unified(values: Sequence[Value]) -> Sequence[Value]:
    """The values promoted to one kind. Plain ones come back as arrays of one dtype."""
    compounds = [value for value in values if isinstance(value, Compound)]
    if others := [value for value in compounds if not value.stands_for]:
        kind = most_general(map(type, others))[0]
        leader = next(value for value in others if type(value) is kind)
        result = leader.unify(values) if isinstance(leader, Grid) else None
    elif any(map(is_characters, values)) and not any(map(is_string_matrix, values)):
        result = Characters(EMPTY).unify(values)
    elif singles := [x for x in compounds if isinstance(x, Grid) and is_numeric(x)]:
        result = singles[0].unify(values)
    else:
        result = in_one_dtype([as_array(value) for value in values])
    if result is None:
        kinds = {
            (type(value) if isinstance(value, Compound) else is_text(value)): value
            for value in values
        }
        names = " and ".join(describe(value) for value in list(kinds.values())[:3])
        raise PolyreplError(f"one matrix cannot hold {names}")
    return result


def is_string_matrix(value: Value) -> bool:
    return isinstance(value, np.ndarray) and holds_strings(value)


def elements(value: Value) -> list[Value]:
    """Each element as a 1x1 value, column by column."""
    flat = [plane.ravel(order="F") for plane in planes_of(value)]
    items = [
        of_planes(value, [p[k : k + 1].reshape(1, 1) for p in flat]) for k in range(len(flat[0]))
    ]
    return list(map(narrowed, items)) if flat[0].dtype.kind == "c" else items


def read_matrix(value: Value, subscripts: Sequence[Value]) -> Value:
    """`value(subscripts)`. As in Scilab, it is real if no element read has an imaginary part."""
    part = _read(value, subscripts)
    if type(part) is complex:
        return part if part.imag else part.real
    if type(part) is np.ndarray and part.dtype.kind == "c" and not part.imag.any():
        return part.real.copy()
    return part


def _read(value: Value, subscripts: Sequence[Value]) -> Value:
    if not subscripts:
        return value
    is_blank_text = type(value) is str and shape_of(value) == (0, 0)
    if not (is_empty(value) or is_blank_text):
        return mapped(value, Selection(shape_of(value), subscripts).of)
    if active_settings().dialect.shaped_empties:
        with suppress(PolyreplError):  # beyond its end, an empty matrix gives [] as in Scilab
            return mapped(value, Selection(shape_of(value), subscripts).of)
    return "" if is_blank_text else EMPTY


def written_matrix(
    target: Value, subscripts: Sequence[Value], value: Value, owned: bool = False
) -> Value:
    """`target` after `target(subscripts) = value`; `[]` deletes."""
    if not subscripts:
        raise PolyreplError("an assignment to a part needs at least one subscript")
    if not is_matrix(value):
        raise PolyreplError(f"a matrix cannot hold {describe(value)}: use a list or a cell")
    if active_settings().dialect.shaped_empties:
        if is_empty(value) or (
            is_characters(value) and not is_string_matrix(target) and value == ""
        ):
            if shape_of(value) != (0, 0):
                with suppress(PolyreplError):  # where it does not fit, it deletes as [] does
                    return narrowed(_placed(target, subscripts, value, owned))
            value = EMPTY
        elif is_empty(target):
            with suppress(PolyreplError):  # what does not fit it may still fit [], or be a string
                return narrowed(_placed(target, subscripts, value, owned))
            target, value = UNSET, as_array(value) if type(value) is str else value
    elif is_empty(target):
        target = EMPTY
    if is_empty(value):
        return narrowed(mapped(target, lambda plane: without(plane, subscripts)))
    return narrowed(_placed(target, subscripts, value, owned))


def _placed(target: Value, subscripts: Sequence[Value], value: Value, owned: bool) -> Value:
    if type(value) is float and type(target) is np.ndarray and target.dtype is REAL and target.size:
        placement = Placement(target.shape, subscripts, (1, 1))
        return from_array(placement.put(target, as_array(value), 0, owned))
    if is_text(value) and is_string_matrix(target):
        value = as_array(value)
    placement = Placement(shape := shape_of(target), subscripts, shape_of(value))
    is_alike = type(target) is type(value) or (is_numeric(target) and is_numeric(value))
    if placement.is_void and (placement.shape == shape or not (is_alike or is_empty(target))):
        return EMPTY if target is UNSET else target
    keeps_class = target is not UNSET and active_settings().dialect.assignment_keeps_class
    if is_empty(target) and not (keeps_class and is_numeric(as_numbers(value))):
        host, planes = value, [np.empty(shape, plane.dtype) for plane in planes_of(value)]
    else:
        host, value = unified([target, _in_class_of(target, value)])
        planes = planes_of(host)
    reusable = [
        owned and host is target and (not isinstance(host, Grid) or is_unshared(planes, k))
        for k in range(len(planes))
    ]
    layers = zip(planes, planes_of(value), _fillers_of(host), reusable, strict=True)
    result = [placement.put(*layer) for layer in layers]
    return of_planes(host, result)


def _in_class_of(target: Value, value: Value) -> Value:
    """A number or a character as it goes into numbers."""
    if not (is_numeric(target) and is_numeric(value := as_numbers(value))):
        return value
    return as_stored(as_array(value), planes_of(target)[0].dtype)
