"""Lists, cells and structs."""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import NOTHING, Compound, Results, Shape, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.layout import filled, require_size
from polyrepl.values.lists import List
from polyrepl.values.plain import (
    EMPTY,
    boxed,
    describe,
    from_array,
    object_array,
    proper_shape,
)


@builtin("list(items...)", see=["tlist", "null", "lstcat"])
def make_list(*items: Value) -> List:
    """A list of values of any kind.

    --> l = list(1, "two"); l($+1) = %s; l(3)
    """
    return List(items)


@builtin("tlist([type fields...], values...)", see=["mlist", "struct"])
def tlist(names: Strings, *items: Value) -> List:
    """A list with a type and named fields.

    --> point = tlist(["point" "x" "y"], 3, 4); point.y
    """
    return List([from_array(names), *items], "tlist")


@builtin("mlist([type fields...], values...)", see=["tlist"])
def mlist(names: Strings, *items: Value) -> List:
    """A typed list that is meant to be read by field names.

    --> m = mlist(["pair" "a" "b"], 1, 2); m.a
    """
    return List([from_array(names), *items], "mlist")


@builtin("lstcat(lists...)", see=["list"])
def lstcat(*parts: Value) -> List:
    """One list of the items of several lists, and of other values.

    --> lstcat(list(1, 2), 3)
    """
    return List(
        item for part in parts for item in (part.items if isinstance(part, List) else [part])
    )


@builtin("null()", see=["list"])
def null() -> Value:
    """What deletes a list's item or a struct's field when it is assigned.

    --> l = list(1, 2, 3); l(2) = null()
    """
    return NOTHING


def _shape(sizes: tuple[RealVector, ...]) -> Shape:
    lengths = [n for size in sizes for n in size.tolist()] or [0.0]
    if not all(n >= 0 and n.is_integer() for n in lengths):
        raise PolyreplError("sizes must be whole numbers from 0")
    return proper_shape(tuple(map(int, lengths * 2 if len(lengths) == 1 else lengths)))


@builtin("cell()", "cell(rows, columns)", "cell(sizes)", see=["makecell"])
def cell(*sizes: RealVector) -> Cell:
    """A cell whose items are all [].

    --> c = cell(1, 2); c{2} = "a"
    """
    return Cell(filled(_shape(sizes), EMPTY, object))


@builtin("makecell(sizes, items...)", see=["cell"])
def makecell(sizes: RealVector, *items: Value) -> Cell:
    """A cell of the given size, filled row by row.

    --> makecell([2 2], 1, "a", %t, %s)
    """
    shape = _shape((sizes,))
    require_size(shape, object)
    if math.prod(shape) != len(items) or not items:
        raise PolyreplError(f"that size wants {math.prod(shape):.6g} items, not {len(items)}")
    return Cell(object_array(items, (shape[1], shape[0], *shape[2:])).swapaxes(0, 1))


@builtin("struct(name, value, ...)", see=["fieldnames", "isfield"])
def struct(*pairs: Value) -> Struct:
    """A record of named fields. Cells among the values make an array of records.

    --> s = struct("gain", 2, "plant", 1 + %s); s.plant
    """
    if len(pairs) % 2:
        raise PolyreplError(f"wants a value for each name, not {len(pairs)} arguments")
    fields: dict[str, Array] = {}
    for k in range(0, len(pairs), 2):
        name, value = pairs[k : k + 2]
        if not isinstance(name, str):
            message = f"argument {k + 1} must be a field's name, not {describe(name)}"
            raise PolyreplError(message, argument=k + 1)
        fields[name] = value.items.copy() if isinstance(value, Cell) else boxed(value)
    shapes = {plane.shape for plane in fields.values()} - {(1, 1)}
    if len(shapes) > 1:
        raise PolyreplError("the cells among the values must have one size")
    shape = shapes.pop() if shapes else (1, 1) if fields else (0, 0)
    if shape != (1, 1):
        fields = {name: np.broadcast_to(plane, shape).copy() for name, plane in fields.items()}
    return Struct(fields, shape)


@builtin("fieldnames(x)", see=["isfield", "struct"])
def fieldnames(x: Value) -> Array:
    """The names of a value's fields, as a column.

    --> fieldnames(struct("a", 1, "b", 2))
    """
    return np.array(x.field_names() if isinstance(x, Compound) else (), object).reshape(-1, 1)


@builtin("isfield(x, names)", see=["fieldnames"])
def isfield(x: Value, names: Strings) -> Array:
    """Whether a value has each of these fields.

    --> isfield(struct("a", 1), ["a" "b"])
    """
    known = set(fieldnames(x).flat)
    return np.reshape([name in known for name in names.flat], names.shape)


@builtin("getfield(which, x)", "getfield(x, name)", see=["setfield"])
def getfield(first: Value, second: Value) -> Results:
    """A list's item or a field, by number or by name.

    --> getfield(1, tlist(["point" "x"], 3))
    """
    container, which = (first, second) if isinstance(first, Compound) else (second, first)
    if not isinstance(container, Compound):
        raise PolyreplError(f"wants a list or a struct, not {describe(container)}")
    return container.field(which) if isinstance(which, str) else container.read([which])


@builtin("setfield(which, value, x)", see=["getfield"])
def setfield(which: str | Count, value: Value, x: List | Struct) -> Value:
    """A copy of a list or struct with one item or field set.

    --> setfield("a", 5, struct("a", 1))
    """
    return x.written([which if isinstance(which, str) else float(which)], value)


@builtin("[a, b] = deal(x, y)")
def deal(call: Call, first: Value, *rest: Value) -> tuple[Value, ...]:
    """Its arguments as its results; a single one as all of them.

    --> [a, b] = deal(1, 2)
    """
    return (first, *rest) if rest else (first,) * max(call.nargout, 1)


@builtin("rmfield(s, names)", see=["isfield", "struct"])
def rmfield(s: Struct, names: Strings | Cell) -> Value:
    """A struct without some of its fields.

    --> rmfield(struct("a", 1, "b", 2), "a")
    """
    names = names.items if isinstance(names, Cell) else names
    for name in names.flat:
        if not isinstance(name, str) or name not in s.names:
            raise PolyreplError(f"the struct has no field {describe(name)}", argument=2)
    return Struct({name: x for name, x in s.fields.items() if name not in names}, s.shape)
