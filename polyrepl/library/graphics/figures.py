"""Choosing, clearing and closing figures, and reaching their parts through handles."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.conversions import refusal
from polyrepl.library.graphics.handles import Handle, handle_of, set_properties, set_property
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.target import Target, current_figure, plot_policy
from polyrepl.plotting.figure import Axes, Figure
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY


def _handle(call: Call, figure: Figure, part: object) -> Value:
    return handle_of([Node(call.runtime.figure_manager, figure, part)])


def _selected(call: Call, which: Handle | int | None) -> Figure:
    manager = call.runtime.figure_manager
    if which is None:
        return manager.select(max(manager.figures, default=plot_policy(call).first_figure - 1) + 1)
    return manager.select(
        which.only("Figure").figure.number if isinstance(which, Handle) else which
    )


def figures_named(call: Call, which: Handle | Array | None) -> list[Figure]:
    """The open figures with those handles or numbers, or the current one."""
    figures = call.runtime.figure_manager.figures
    if which is None:
        return list(figures.values())[-1:]
    if isinstance(which, Handle):
        return [f for f in figures.values() if any(node.figure is f for node in which.nodes)]
    return [figure for number, figure in figures.items() if number in which]


@builtin("scf()", "scf(number)", "f = scf(...)", see=["figure", "clf", "gcf", "close"])
def scf(call: Call, which: Handle | Count | None = None) -> Value | None:
    """Make a figure current, creating it if need be. Without a number it makes a new one.

    --> scf(1); plot(1:3); scf(2); plot([3 1 2])
    """
    chosen = _selected(call, which)
    return _handle(call, chosen, chosen) if call.nargout else None


@builtin("figure()", "figure(number)", "f = figure(property, value, ...)", see=["scf"])
def figure(call: Call, which: Handle | Count | str | None = None, *rest: Value) -> Value | None:
    """As `scf`, and it sets properties of the figure.

    --> figure("figure_name", "Trial"); plot(1:3)
    """
    chosen = _selected(call, None if isinstance(which, str) else which)
    properties = [which, *rest] if isinstance(which, str) else list(rest)
    set_properties([Node(call.runtime.figure_manager, chosen, chosen)], properties)
    return _handle(call, chosen, chosen) if call.nargout else None


@builtin("clf()", "clf(figures)", 'clf(figures, "reset")', see=["cla", "close"], aliases=["xbasc"])
def clf(
    call: Call,
    which: Literal["clear", "reset"] | Handle | RealVector | None = None,
    how: Literal["clear", "reset"] = "clear",
) -> None:
    """Clear the current figure, or others. What has not been shown yet is shown first.

    "reset" also takes away the figure's name, size and colours.

    --> plot(1:3); clf; plot([3 1 2])
    """
    manager = call.runtime.figure_manager
    if which is None or isinstance(which, str):
        figures, how = [current_figure(call)], which or how
    else:
        figures = figures_named(call, which)
    for chosen in figures:
        manager.clear(chosen)
        if how == "reset":
            vars(chosen).update(vars(Figure(chosen.number, model=manager.model)))


@builtin("cla()", see=["clf"])
def cla(call: Call) -> None:
    """Clear the current axes, and leave the other subplots.

    --> plot(1:3); cla; plot([3 1 2])
    """
    target = Target.current(call)
    target.manager.clear_axes(target.figure, target.axes)


@builtin("close()", "close(figures)", "close all", see=["clf", "winsid"], aliases=["xdel"])
def close(
    call: Call,
    which: Literal["all"] | Handle | RealVector | None = None,
    *_: Literal["force", "hidden"],
) -> None:
    """Close the current figure, or others. What has not been shown yet is shown first.

    --> scf(1); scf(2); close(winsid())
    """
    manager = call.runtime.figure_manager
    for chosen in figures_named(
        call, np.array([*manager.figures]) if isinstance(which, str) else which
    ):
        manager.close(chosen)


@builtin("winsid()", see=["scf", "close"])
def winsid(call: Call) -> Array:
    """The numbers of the open figures.

    --> scf(2); scf(5); winsid()
    """
    return np.array(sorted(call.runtime.figure_manager.figures), float)


@builtin("drawlater()", see=["drawnow"])
def drawlater(call: Call) -> None:
    """Keep the current figure from being shown until `drawnow`.

    --> drawlater; plot(1:3); title("complete"); drawnow
    """
    current_figure(call).deferred = True


@builtin("drawnow()", see=["drawlater"])
def drawnow(call: Call, *_: Literal["limitrate", "nocallbacks", "expose", "update"]) -> None:
    """Show the figures that have changed, without waiting for the script to end.

    --> plot(1:3); drawnow; disp("after the plot")
    """
    current_figure(call).deferred = False
    call.runtime.draw_figures()


@builtin("f = gcf()", see=["gca", "gce", "scf"])
def gcf(call: Call) -> Value:
    """The handle of the current figure.

    --> f = gcf(); f.figure_id
    """
    current = current_figure(call)
    return _handle(call, current, current)


@builtin("a = gca()", see=["gcf", "gce", "sca", "set"])
def gca(call: Call) -> Value:
    """The handle of the current axes. Displaying it lists its properties.

    --> plot(-2:2); a = gca(); a.x_location = "origin"; a.data_bounds = [0 -3; 6 3];
    """
    target = Target.current(call)
    return _handle(call, target.figure, target.axes)


@builtin("e = gce()", see=["gca", "set"])
def gce(call: Call) -> Value:
    """The handle of what was drawn last. After `plot`, its children are the curves.

    --> plot(1:3); e = gce(); e.children(1).line_style = 2;
    """
    target = Target.current(call)
    newest = target.manager.newest
    return _handle(call, target.figure, newest if newest in target.axes.elements else target.axes)


@builtin("a = gda()", see=["sda", "gca"])
def gda(call: Call) -> Value:
    """The handle of the default axes, whose properties all new axes start with.

    --> a = gda(); a.grid = [1 1]; plot(1:3)
    """
    return _handle(call, Figure(-1), call.runtime.figure_manager.model)


@builtin("sda()", see=["gda"])
def sda(call: Call) -> None:
    """Give the default axes their first properties again.

    --> a = gda(); a.grid = [1 1]; sda()
    """
    vars(call.runtime.figure_manager.model).update(vars(Axes()))


@builtin("sca(axes)", see=["gca", "subplot"])
def sca(call: Call, axes: Handle) -> Value | None:
    """Make axes current, and their figure too.

    --> subplot(121); a = gca(); subplot(122); sca(a); plot(1:3)
    """
    node = axes.only("Axes")
    call.runtime.figure_manager.select(node.figure.number).current = node.part
    return axes if call.nargout else None


@builtin("a = newaxes()", see=["subplot", "sca"])
def newaxes(call: Call) -> Value:
    """New axes over the whole figure. The terminal draws axes that overlap one under another.

    --> plot(1:3); a = newaxes(); a.filled = "off"; a.y_location = "right"; plot([30 10 20])
    """
    current = current_figure(call)
    axes = current.add_axes()
    axes.background = None
    return _handle(call, current, axes)


_CURRENT = {
    "current_figure": gcf,
    "current_axes": gca,
    "current_entity": gce,
    "hdl": gce,
    "default_axes": gda,
}


@builtin("get(handle, property)", 'get("current_axes")', see=["set", "gca"])
def get(call: Call, source: Handle | str, name: str | None = None) -> Value:
    """A property of a handle: the same as `handle.property`.

    Alone, "current_figure", "current_axes", "current_entity" or "default_axes" gives that handle.

    --> plot(1:3); get(gca(), "data_bounds")
    """
    if isinstance(source, Handle):
        return source.field(name) if name else source
    if source == "figures_id":
        return winsid(call)[None] if call.runtime.figure_manager.figures else EMPTY
    if source not in _CURRENT:
        raise refusal(f"a handle, or one of {', '.join(_CURRENT)}", source)
    return _CURRENT[source](call)


@builtin("set(handle, property, value, ...)", "set(property, value)", see=["get", "gca"])
def set_(call: Call, target: Handle | str, first: Value, *rest: Value) -> None:
    """Set properties of a handle: the same as `handle.property = value`.

    Without a handle it sets "current_figure", "current_axes", or a property of `gce()`.

    --> plot(1:3); set(gca(), "grid", [1 1], "x_location", "top")
    """
    if isinstance(target, Handle):
        set_properties(target.nodes, [first, *rest])
    elif target == "current_axes" and isinstance(first, Handle):
        sca(call, first)
    elif target == "current_figure" and isinstance(first, Handle):
        _selected(call, first)
    elif target == "current_figure" and isinstance(first, float) and first.is_integer():
        _selected(call, int(first))
    elif rest:
        raise PolyreplError("several properties need a handle before them")
    else:
        newest = gce(call)
        assert isinstance(newest, Handle)
        set_property(newest.nodes[0], target, first)


@builtin("delete(handles)", see=["clf", "gce"])
def delete(handles: Handle) -> None:
    """Take parts out of their figures.

    --> plot(1:3); plot([3 1 2]); delete(gce())
    """
    for node in handles.nodes:
        node.delete()


@builtin("is_handle_valid(handles)", see=["delete"], aliases=["ishandle"])
def is_handle_valid(handles: Handle) -> Array:
    """Whether each handle still refers to a part of an open figure.

    --> f = scf(); close(f); is_handle_valid(f)
    """
    return np.reshape([node.exists for node in handles.nodes], handles.shape, order="F")
