"""A part of a figure as a script sees it: its type, its parent and its children."""

from collections.abc import Iterator
from typing import Any

from polyrepl.library.graphics.target import Target
from polyrepl.plotting import FigureManager
from polyrepl.plotting.figure import (
    Axes,
    Curve,
    Element,
    Figure,
    Group,
    Label,
    Legend,
    Segments,
    Surface,
    Text,
)

_TYPES = {
    Figure: "Figure",
    Axes: "Axes",
    Group: "Compound",
    Curve: "Polyline",
    Segments: "Segs",
    Surface: "Plot3d",
    Text: "Text",
    Label: "Label",
    Legend: "Legend",
}


class Node:
    """`part` is one of the keys of `_TYPES`."""

    __slots__ = ("figure", "manager", "part")

    def __init__(self, manager: FigureManager, figure: Figure, part: Any) -> None:
        self.manager = manager
        self.figure = figure
        self.part = part

    @property
    def type(self) -> str:
        return _TYPES[type(self.part)]

    def beside(self, part: Any) -> "Node":
        """Another part of the same figure."""
        return Node(self.manager, self.figure, part)

    def target(self) -> Target:
        """For drawing into the part, which is axes."""
        return Target(self.manager, self.figure, self.part)

    def children(self) -> list["Node"]:
        """The newest comes first, as in Scilab."""
        if isinstance(self.part, Figure):
            self.part.current_axes()
        parts = list(_held(self.part))
        if isinstance(self.part, Axes) and any(c.label for c in self.target().curves()):
            parts.append(self.part.legend)
        return [self.beside(part) for part in reversed(parts)]

    def parent(self) -> "Node | None":
        """None for a figure, and for a part that has been deleted."""
        for holder in _holders(self.figure):
            if self.part in _held(holder) or self.part in _labels(holder):
                return self.beside(holder)
        return None

    @property
    def exists(self) -> bool:
        is_open = self.manager.figures.get(self.figure.number) is self.figure
        return is_open and (self.part is self.figure or self.parent() is not None)

    def delete(self) -> None:
        parent = self.parent()
        if self.part is self.figure and self.exists:
            self.manager.close(self.figure)
        elif parent is not None and self.part in _labels(parent.part):
            self.part.visible = False
        elif parent is not None:
            _held(parent.part).remove(self.part)
            if self.figure.current is self.part:
                self.figure.current = next(reversed(self.figure.axes), None)
        if self.manager.newest is self.part:
            self.manager.newest = None
        self.figure.changed = True


def _held(part: Any) -> list[Any]:
    if isinstance(part, Figure):
        return part.axes
    if isinstance(part, Axes):
        return part.elements
    return part.members if isinstance(part, Group) else []


def _labels(part: Any) -> list[Element]:
    if not isinstance(part, Axes):
        return []
    return [part.title, part.legend, part.x.label, part.y.label, part.z.label]


def _holders(part: Any) -> Iterator[Any]:
    yield part
    for inner in reversed(_held(part)):
        if isinstance(inner, Axes | Group):
            yield from _holders(inner)
