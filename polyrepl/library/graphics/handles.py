"""Graphics handles: values that refer to parts of a figure, and read and set their properties."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call
from polyrepl.library.graphics.conversions import Property
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.properties import PROPERTIES
from polyrepl.library.graphics.styles import completed
from polyrepl.library.graphics.target import Target
from polyrepl.plotting.figure import Axes, Group
from polyrepl.values.base import Value
from polyrepl.values.grid import Grid
from polyrepl.values.joining import joined
from polyrepl.values.operators import EQUALITIES, defines
from polyrepl.values.plain import EMPTY, describe, from_array, object_array

_RELATIVES = ("parent", "children")


class Handle(Grid):
    """A matrix of references. Unlike any other value, a copy of it sees changes made through it."""

    __slots__ = ()

    type_code = 9

    def __init__(self, nodes: Array) -> None:
        self.planes = [nodes]

    @property
    def type_name(self) -> str:
        return "handle"

    @property
    def nodes(self) -> list[Node]:
        nodes: list[Node] = self.planes[0].ravel(order="F").tolist()
        if not all(nodes):
            raise PolyreplError("an element of the handle matrix refers to nothing")
        return nodes

    def only(self, kind: str) -> Node:
        """The one part that this refers to, which must be of that type."""
        first, *others = self.nodes
        if others or first.type != kind:
            raise PolyreplError(f"wanted the handle of one {kind}, not {self.describe()}")
        if not first.exists:
            raise PolyreplError(f"the {kind} of this handle has been deleted")
        return first

    def describe(self) -> str:
        if self.shape == (1, 1) and self.planes[0].item():
            return f"a handle of type {self.nodes[0].type}"
        return super().describe()

    def lines(self) -> list[str]:
        if self.shape != (1, 1):
            return [f"  {self.describe()}:", *(f"  {node.type}" for node in self.nodes)]
        import textwrap

        names = textwrap.wrap(", ".join(self.field_names()), 76)
        return [
            f'  Handle of type "{self.nodes[0].type}", with the properties',
            *(f"    {line}" for line in names),
        ]

    def fillers(self) -> Sequence[Any]:
        return [None]

    def with_planes(self, planes: list[Array]) -> Value:
        return Handle(planes[0]) if planes[0].size else EMPTY

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        return values if all(isinstance(value, Handle) for value in values) else None

    def equals(self, other: Value) -> bool:
        return isinstance(other, Handle) and _parts(self) == _parts(other)

    def field_names(self) -> Sequence[str]:
        return sorted([*_RELATIVES, *PROPERTIES[self.nodes[0].type]])

    def field(self, name: str) -> Value:
        return joined([_read(node, name.lower()) for node in self.nodes], 0)

    def with_field(self, name: str, value: Value) -> Value:
        # `a.title.text = "x"` ends by assigning the title's handle back to `a.title`.
        if isinstance(value, Handle) and name != "user_data" and value.equals(self.field(name)):
            return self
        for node in self.nodes:
            set_property(node, name, value)
        return self


def handle_of(nodes: Sequence[Node]) -> Value:
    return Handle(object_array(nodes, (len(nodes), 1))) if nodes else EMPTY


def answer(call: Call, target: Target, *parts: Any) -> Value | None:
    """The handles of what a call made, if it was asked for a result."""
    nodes = [Node(target.manager, target.figure, part) for part in parts]
    return handle_of(nodes) if call.nargout else None


def aimed(call: Call, arguments: Sequence[Value]) -> tuple[Target, list[Value]]:
    """The axes whose handle is the first argument, or else the current ones; and the rest."""
    first = arguments[0] if arguments else None
    if isinstance(first, Handle) and isinstance(first.nodes[0].part, Axes):
        return first.only("Axes").target(), list(arguments[1:])
    return Target.current(call), list(arguments)


def set_property(node: Node, name: str, value: Value) -> None:
    name = name.lower()
    if isinstance(node.part, Group) and name not in PROPERTIES[node.type]:
        for child in node.children():
            set_property(child, name, value)
        return
    setter = _property(node, name).set if name not in _RELATIVES else None
    if setter is None:
        raise PolyreplError(f'the property "{name}" can only be read')
    try:
        setter(node, value)
    except PolyreplError as error:
        raise PolyreplError(f'property "{name}": {error.message}') from None
    node.figure.changed = True


def set_properties(nodes: Sequence[Node], pairs: Sequence[Value]) -> None:
    """Names, each followed by its value. A name may be cut short."""
    for position in range(0, len(pairs), 2):
        name = pairs[position]
        if not isinstance(name, str):
            raise PolyreplError(f"wanted the name of a property, not {describe(name)}")
        if position + 1 == len(pairs):
            raise PolyreplError(f"the property {describe(name)} has no value after it")
        for node in nodes:
            full_name = completed(name.replace(" ", ""), PROPERTIES[node.type])
            set_property(node, full_name or name, pairs[position + 1])


@defines(Handle, Handle, EQUALITIES)
def _compare(operator: str, left: Handle, right: Handle) -> Value | None:
    if left.shape != right.shape and (1, 1) not in (left.shape, right.shape):
        return None
    a, b = (object_array(_parts(side), side.shape) for side in (left, right))
    return from_array(np.equal(a, b) == (operator == "=="))


def _parts(handle: Handle) -> list[Any]:
    return [node.part for node in handle.nodes]


def _property(node: Node, name: str) -> Property:
    known = PROPERTIES[node.type]
    if name not in known:
        from difflib import get_close_matches

        near = get_close_matches(name, known, 1)
        hint = f"did you mean {near[0]}?" if near else f"it has {', '.join(sorted(known))}"
        raise PolyreplError(f'a handle of type {node.type} has no property "{name}"', hint=hint)
    return known[name]


def _read(node: Node, name: str) -> Value:
    if name == "children":
        return handle_of(node.children())
    if name == "parent":
        return handle_of(list(filter(None, [node.parent()])))
    found = _property(node, name).get(node)
    return handle_of([found]) if isinstance(found, Node) else found
