"""MATLAB's commands for ticks, frames and layouts, and for finding the parts of a figure."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics.axes_properties import place_of
from polyrepl.library.graphics.conversions import caption_of, reals
from polyrepl.library.graphics.figures import sca
from polyrepl.library.graphics.framing import subplot
from polyrepl.library.graphics.handles import Handle, aimed, answer, handle_of, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.primitives import taken
from polyrepl.library.graphics.target import Target, current_figure
from polyrepl.plotting.figure import Surface
from polyrepl.values.base import Value
from polyrepl.values.operators import transpose
from polyrepl.values.plain import is_equal

_MATLAB_TYPES = {"polyline": "line", "plot3d": "surface"}


def _accessor(name: str, field: str, what: str, example: str) -> Declaration:
    def access(call: Call, *arguments: Value) -> Value | None:
        target, rest = aimed(call, arguments)
        node = Node(target.manager, target.figure, target.axes)
        if not rest:
            handle = handle_of([node])
            assert isinstance(handle, Handle)
            return transpose(handle.field(field), conjugate=False)
        if field.endswith(("tick", "ticklabel")) and isinstance(rest[0], str) and rest[0] == "auto":
            getattr(target.changing(), field[0]).ticks = None
        else:
            set_properties([node], [field, *rest])
        return None

    doc = f"Set or get {what}.\n\n--> plot(1:3); {name}({example})"
    return declare(access, f"{name}(value)", f"value = {name}()", doc=doc, see=["set", "axis"])


DECLARED = (
    *(_accessor(f"{c}ticks", f"{c}tick", f"the ticks of the {c} axis", "1:3") for c in "xyz"),
    *(
        _accessor(f"{c}ticklabels", f"{c}ticklabel", f"the texts at the {c} ticks", '{"a", "b"}')
        for c in "xyz"
    ),
    *(
        _accessor(f"{c}tickangle", f"{c}ticklabelrotation", "an angle that is only kept", "45")
        for c in "xy"
    ),
    _accessor("pbaspect", "plotboxaspectratio", "proportions that are only kept", "[1 1 1]"),
)


@builtin("box on", "box off", see=["axis", "grid"])
def box(call: Call, *arguments: Value) -> None:
    """Draw the frame around the plot, or leave it out.

    --> plot(1:3); box off
    """
    target, rest = aimed(call, arguments)
    state = rest[0] if rest else "off" if target.axes.boxed else "on"
    set_properties([Node(target.manager, target.figure, target.axes)], ["box", state])


@builtin("daspect([1 1 1])", see=["axis"])
def daspect(call: Call, ratios: Value) -> None:
    """Give x and y one scale, if their ratios are equal. Otherwise the scales follow the data.

    --> plot(1:3); daspect([1 1 1])
    """
    is_even = not isinstance(ratios, str) and np.ptp(reals(ratios, 3)[:2]) == 0
    Target.current(call).changing().isometric = bool(is_even)


@builtin("shading flat", "shading interp", "shading faceted", see=["surf"])
def shading(call: Call, kind: Literal["flat", "interp", "faceted"]) -> None:
    """Leave out the lines between a surface's facets, or with "faceted" draw them.

    --> surf([1 2; 3 1]); shading interp
    """
    for element in Target.current(call).changing().drawn():
        if isinstance(element, Surface):
            element.edged = kind == "faceted"


@builtin("ishold()", see=["hold"])
def ishold(call: Call) -> bool:
    """Whether `hold on` is in force.

    --> hold on; ishold()
    """
    return bool(Target.current(call).axes.hold)


@builtin("sgtitle(text)", see=["title", "subplot"], aliases=["suptitle"])
def sgtitle(call: Call, text: Value, *style: Value) -> None:
    """Set the title over all the subplots, which is the figure's name. Its lettering is fixed.

    --> subplot(121); plot(1:3); sgtitle("Trials")
    """
    figure = current_figure(call)
    figure.name, figure.changed = caption_of(text), True


@builtin("axes(property, value, ...)", "axes(handle)", see=["subplot", "gca"])
def axes(call: Call, *arguments: Value) -> Value | None:
    """Make new axes, at a "Position" [left bottom width height]; or make axes current.

    --> axes("Position", [0 0 1 0.5]); plot(1:3)
    """
    if len(arguments) == 1 and isinstance(arguments[0], Handle):
        return sca(call, arguments[0])
    figure, properties = current_figure(call), list(arguments)
    taken(properties, "parent")
    place = taken(properties, "position")
    left, bottom, width, height = (0, 0, 1, 1) if place is None else place_of(place)
    made = figure.add_axes((left, 1 - bottom - height, width, height))
    set_properties([Node(call.runtime.figure_manager, figure, made)], properties)
    return answer(call, Target.current(call), made)


class _Tiles:
    grid = (1, 1)
    last = 0


@builtin("tiledlayout(rows, columns)", see=["nexttile", "subplot"])
def tiledlayout(call: Call, rows: Count, columns: Count, *spacing: Value) -> Value | None:
    """Clear the figure, and divide it for `nexttile`. The spacing is fixed.

    --> tiledlayout(1, 2); nexttile; plot(1:3); nexttile; plot([3 1 2])
    """
    tiles, manager = call.runtime.state(_Tiles), call.runtime.figure_manager
    tiles.grid, tiles.last = (rows, columns), 0
    manager.clear(figure := current_figure(call))
    return handle_of([Node(manager, figure, figure)]) if call.nargout else None


@builtin("nexttile", "nexttile(position)", see=["tiledlayout"])
def nexttile(call: Call, position: Count | None = None) -> Value | None:
    """Draw next in the next cell of the `tiledlayout`, or in that one.

    --> tiledlayout(1, 2); nexttile(2); plot(1:3)
    """
    tiles = call.runtime.state(_Tiles)
    tiles.last = tiles.last + 1 if position is None else position
    return subplot(call, *tiles.grid, np.array([tiles.last]))


@builtin("yyaxis left", "yyaxis right", see=["subplot"])
def yyaxis(call: Call, side: Literal["left", "right"]) -> None:
    """Draw next against the left or the right scale. The right one gets a plot under the left.

    --> yyaxis left; plot(1:3); yyaxis right; plot([30 10 20])
    """
    figure = current_figure(call)
    current = figure.current_axes()
    left = next((axes for axes in figure.axes if axes.lower_half is current), current)
    figure.current = figure.split(left) if side == "right" else left


@builtin("movegui(place)", see=["figure"])
def movegui(call: Call, first: Value = "onscreen", place: Value | None = None) -> None:
    """Keep MATLAB's place for a window as the figure's "figure_position". No window is moved.

    --> plot(1:3); movegui("north")
    """
    figure = current_figure(call)
    node = Node(call.runtime.figure_manager, figure, figure)
    set_properties([node], ["figure_position", first if place is None else place])


def _descendants(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children():
        yield from _descendants(child)


def _has(node: Node, name: Value, wanted: Value) -> bool:
    handle = handle_of([node])
    if not (isinstance(handle, Handle) and isinstance(name, str)):
        raise PolyreplError("wanted names of properties, each before its value")
    if name.lower() == "type":
        kind = node.type.lower()
        return str(wanted).lower() in (kind, _MATLAB_TYPES.get(kind))
    if name.lower() == "-property":
        return str(wanted).lower() in handle.field_names()
    return name.lower() in handle.field_names() and is_equal(handle.field(name), wanted)


@builtin("findobj(handle, property, value, ...)", see=["get", "set"], aliases=["findall"])
def findobj(call: Call, *arguments: Value) -> Value:
    """The parts under a handle, or of all figures, that have these properties. The newest is first.

    --> plot(1:3); set(findobj(gcf(), "Type", "line"), "LineWidth", 2)
    """
    manager, rest = call.runtime.figure_manager, list(arguments)
    roots = [Node(manager, figure, figure) for figure in manager.figures.values()]
    if len(rest) % 2 and isinstance(start := rest.pop(0), Handle):
        roots = start.nodes
    pairs = list(zip(rest[::2], rest[1::2], strict=True))
    nodes = (node for root in roots for node in _descendants(root))
    return handle_of([node for node in nodes if all(_has(node, *pair) for pair in pairs)])
