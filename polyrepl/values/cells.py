"""Cells and structs: matrices whose elements hold any value."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.stack import frees_without_recursion
from polyrepl.values.base import NOTHING, Results, Shape, Slot, Step, Value, size_text, with_article
from polyrepl.values.grid import Grid, read_matrix, written_matrix
from polyrepl.values.indices import element_of
from polyrepl.values.layout import filled
from polyrepl.values.lists import List
from polyrepl.values.operators import EQUALITIES, defines
from polyrepl.values.ownership import is_unshared
from polyrepl.values.plain import EMPTY, boxed, from_array, is_empty, is_equal


def _same_items(left: Array, right: Array) -> bool:
    return left.shape == right.shape and all(map(is_equal, left.flat, right.flat))


def _element(shape: Shape, subscripts: Sequence[Value]) -> tuple[int, int] | None:
    return element_of(shape, *subscripts) if len(subscripts) in (1, 2) else None


def _zero_by_zero_if_empty(plane: Array) -> Array:
    is_kept = plane.size or (plane.ndim > 1 and active_settings().dialect.shaped_empties)
    return plane if is_kept else np.empty((0, 0), plane.dtype)


class Cell(Grid):
    """`{1, "a"}`. `items` is an object array of values."""

    __slots__ = ()

    def __init__(self, items: Array) -> None:
        self.planes = [_zero_by_zero_if_empty(items)]

    @property
    def items(self) -> Array:
        return self.planes[0]

    @property
    def type_name(self) -> str:
        return "ce"

    def describe(self) -> str:
        return with_article(f"{size_text(self.shape)} cell")

    def fillers(self) -> Sequence[Any]:
        return [EMPTY]

    def with_planes(self, planes: list[Array]) -> Value:
        return Cell(planes[0])

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if active_settings().dialect.cells_absorb:
            return [x if isinstance(x, Cell) else Cell(boxed(x)) for x in values]
        return values if all(isinstance(value, Cell) for value in values) else None

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        is_item = not (isinstance(value, Cell) or is_empty(value))
        if is_item and active_settings().dialect.cells_absorb:
            value = Cell(boxed(value))
        return super().written(subscripts, value, owned)

    def equals(self, other: Value) -> bool:
        return isinstance(other, Cell) and _same_items(self.items, other.items)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        if at := _element(self.shape, subscripts):
            return self.items[at]  # type: ignore[no-any-return]
        picked = read_matrix(self, subscripts)
        assert isinstance(picked, Cell)
        items = tuple(picked.items.ravel(order="F"))
        return items[0] if len(items) == 1 else items

    def with_braces(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        return written_matrix(self, subscripts, Cell(boxed(value)), owned)

    def slot(self, path: Sequence[Step]) -> Slot | None:
        at = _element(self.shape, path[0][1]) if path[0][0] == "{}" else None
        return (self.items, at, path[1:]) if at and is_unshared(self.planes, 0) else None


class Struct(Grid):
    """A matrix of records. The first plane only carries the shape; each field has one more."""

    __slots__ = ("names",)

    def __init__(self, fields: Mapping[str, Array], shape: tuple[int, ...] = (1, 1)) -> None:
        self.names = tuple(fields)
        self.planes = [np.zeros(shape, bool), *fields.values()]
        if 0 in shape:
            self.planes = [*map(_zero_by_zero_if_empty, self.planes)]

    @staticmethod
    def record(fields: Mapping[str, Value]) -> "Struct":
        """A 1x1 struct."""
        return Struct({name: boxed(value) for name, value in fields.items()})

    @property
    def fields(self) -> dict[str, Array]:
        """For each name, an object array of that field's values."""
        return dict(zip(self.names, self.planes[1:], strict=True))

    @property
    def type_name(self) -> str:
        return "st"

    def describe(self) -> str:
        return (
            "a struct" if self.shape == (1, 1) else with_article(f"{size_text(self.shape)} struct")
        )

    def fillers(self) -> Sequence[Any]:
        return [False, *[EMPTY] * len(self.names)]

    def with_planes(self, planes: list[Array]) -> Value:
        return Struct(dict(zip(self.names, planes[1:], strict=True)), planes[0].shape)

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        structs = [value for value in values if isinstance(value, Struct)]
        if len(structs) < len(values):
            return None
        names = tuple(dict.fromkeys(name for struct in structs for name in struct.names))
        return [struct._widened(names) for struct in structs]

    def _widened(self, names: tuple[str, ...]) -> "Struct":
        if names == self.names:
            return self
        blank = {name: filled(self.shape, EMPTY, object) for name in names}
        return Struct(blank | self.fields, self.shape)

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Struct)
            and (self.shape, set(self.names)) == (other.shape, set(other.names))
            and all(_same_items(plane, other.fields[name]) for name, plane in self.fields.items())
        )

    def field_names(self) -> Sequence[str]:
        return self.names

    def field(self, name: str) -> Value:
        if name not in self.names:
            return super().field(name)
        plane = self.planes[self.names.index(name) + 1]
        return plane.item() if plane.size == 1 else List(plane.ravel(order="F"))

    def with_field(self, name: str, value: Value) -> Value:
        fields = self.fields
        shape = (1, 1) if 0 in self.shape else self.shape
        if shape != self.shape:
            fields = {known: boxed(EMPTY) for known in fields}
        if value is NOTHING:
            fields.pop(name, None)
        else:
            fields[name] = boxed(value) if shape == (1, 1) else filled(shape, value, object)
        return Struct(fields, shape)

    def slot(self, path: Sequence[Step]) -> Slot | None:
        at = (0, 0) if self.planes[0].size == 1 else None
        if path[0][0] == "()" and len(path) > 1:
            at, path = _element(self.shape, path[0][1]), path[1:]
        kind, name = path[0]
        if at is None or kind != "." or name not in self.names:
            return None
        plane = self.names.index(name) + 1
        return (self.planes[plane], at, path[1:]) if is_unshared(self.planes, plane) else None


frees_without_recursion(Cell, "planes")
frees_without_recursion(Struct, "planes")


@defines(Cell, Cell, EQUALITIES)
def _compare_cells(operator: str, left: Cell, right: Cell) -> Value:
    if left.shape != right.shape or 0 in left.shape:
        return left.equals(right) == (operator == "==")
    same = np.reshape(list(map(is_equal, left.items.flat, right.items.flat)), left.shape)
    return from_array(same if operator == "==" else ~same)


@defines(Struct, Struct, EQUALITIES)
def _compare_structs(operator: str, left: Struct, right: Struct) -> Value:
    return left.equals(right) == (operator == "==")
