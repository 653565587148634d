"""MATLAB's lines, polygons, marks and arrows, and INTLAB's boxes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import caption_of, reals
from polyrepl.library.graphics.handles import aimed, answer, set_properties
from polyrepl.library.graphics.levels import split_data
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.series import data_of, flat, paired
from polyrepl.library.graphics.target import Target, plot_policy, require_drawable
from polyrepl.library.intervals.arguments import Enclosed
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import Colour, cycled, shade
from polyrepl.plotting.figure import Curve
from polyrepl.values.base import Value


def shown(
    call: Call, target: Target, curves: Sequence[Curve], properties: Sequence[Value], adds: bool
) -> Value | None:
    """Draw curves with these properties. Unless the call `adds`, they are a new plot."""
    set_properties([Node(target.manager, target.figure, curve) for curve in curves], properties)
    if not adds:
        target.begin(plot_policy(call).replaces)
    target.add_plot(curves)
    return answer(call, target, *curves)


def next_colour(target: Target) -> Colour:
    return cycled(len(target.curves()) if target.axes.hold else 0)


def taken(properties: list[Value], name: str) -> Value | None:
    """The value of a property, which leaves the list."""
    for k in range(0, len(properties) - 1, 2):
        if isinstance(word := properties[k], str) and word.lower() == name:
            return [properties.pop(k), properties.pop(k)][1]
    return None


def _coordinates(data: list[Array], properties: list[Value]) -> list[Array]:
    named = (taken(properties, f"{name}data") for name in "xyz")
    data = data or [data_of(value) for value in named if value is not None]
    if len(data) not in (2, 3):
        raise PolyreplError("wanted x and y, and perhaps z")
    return data


def _curves(data: list[Array], **look: Any) -> list[Curve]:
    if len(data) > 2 and len({x.size for x in data}) > 1:
        raise PolyreplError("x, y and z must be equally many")
    heights = [z for _, z in paired(data[0], data[2].reshape(data[1].shape))] if data[2:] else None
    points = enumerate(paired(*data[:2]))
    return [Curve(x, y, heights and heights[k % len(heights)], **look) for k, (x, y) in points]  # type: ignore[arg-type]


@builtin("line(x, y)", "line(x, y, z, property, value, ...)", see=["plot", "xline"])
def line(call: Call, *arguments: Value) -> Value | None:
    """Add a line to the plot, or one for each column.

    --> plot(1:3); line([1 3], [3 1], "Color", "red")
    """
    target, rest = aimed(call, arguments)
    data, look, properties = split_data(rest)
    curves = _curves(_coordinates(data, properties), **{"colour": cycled(0)} | look)
    return shown(call, target, curves, properties, adds=True)


def _rule(name: str, direction: str) -> Declaration:
    def rule(call: Call, first: Value, *others: Value) -> Value | None:
        target, (places, *rest) = (
            aimed(call, [first, *others]) if others else (Target.current(call), [first])
        )
        look = styles.line_specification(rest[0]) if rest and isinstance(rest[0], str) else None
        del rest[: look is not None]
        label = caption_of(rest.pop(0)) if len(rest) % 2 else ""
        require_drawable(reals(places).size)
        ends = np.array([-np.inf, np.inf])
        pairs = ((np.full(2, at), ends)[:: 1 if name == "xline" else -1] for at in reals(places))
        curves = [replace(Curve(x, y, label=label), **look or {}) for x, y in pairs]
        return shown(call, target, curves, rest, adds=True)

    doc = f"""Add {direction} line across the whole plot. Its label goes in the legend.

    --> plot(1:3); {name}(2, "r--", "limit")
    """
    return declare(rule, f"{name}({name[0]}, linespec, label, property, value, ...)", doc=doc)


DECLARED = (_rule("xline", "an upright"), _rule("yline", "a level"))


def _polygons(call: Call, arguments: Sequence[Value], adds: bool) -> Value | None:
    target, rest = aimed(call, arguments)
    count = next((k for k, x in enumerate(rest) if isinstance(x, str)), len(rest))
    count -= count > 2 and (len(rest) - count) % 2 == 0  # the last numbers are the colour
    data, properties = list(map(data_of, rest[:count])), rest[count:]
    given = properties.pop(0) if len(properties) % 2 else "black"
    is_one = isinstance(given, str) or data_of(given).shape == (1, 3)
    fill = styles.colour_of(target.figure, given) if is_one else shade(target.figure.heights, 0.5)
    curves = _curves(_coordinates(data, properties), closed=True, filled=True, fill=fill)
    return shown(call, target, curves, properties, adds)


@builtin("fill(x, y, colour, property, value, ...)", see=["patch", "area"], aliases=["fill3"])
def fill(call: Call, *arguments: Value) -> Value | None:
    """Draw a filled polygon, or one for each column. Each has one colour throughout.

    --> fill([0 2 1], [0 0 1], "r")
    """
    return _polygons(call, arguments, adds=False)


@builtin("patch(x, y, colour, property, value, ...)", see=["fill", "rectangle"])
def patch(call: Call, *arguments: Value) -> Value | None:
    """As `fill`, but it always adds to the plot.

    --> plot(1:3); patch([1 3 3], [1 1 3], [0.8 0.8 1])
    """
    return _polygons(call, arguments, adds=True)


@builtin('rectangle("Position", [x y width height], property, value, ...)', see=["patch"])
def rectangle(call: Call, *arguments: Value) -> Value | None:
    """Add a rectangle to the plot, or with "Curvature" [1 1] an ellipse.

    --> rectangle("Position", [0 0 2 1], "EdgeColor", "r")
    """
    target, rest = aimed(call, arguments)
    place, curvature = taken(rest, "position"), taken(rest, "curvature")
    x, y, width, height = [0, 0, 1, 1] if place is None else reals(place, 4).tolist()
    bend = np.zeros(2) if curvature is None else np.resize(reals(curvature, 1, 2).clip(0, 1), 2)
    a, b = bend * (width / 2, height / 2)
    corners = [(x + width - a, y + height - b), (x + a, y + height - b), (x + a, y + b)]
    arcs = [
        shapes.arc(complex(*corner), (a, b), 90 * k, 90)
        for k, corner in enumerate([*corners, (x + width - a, y + b)])
    ]
    across, up = np.hstack(arcs) if bend.any() else np.array(arcs)[:, :, 0].T
    return shown(call, target, [Curve(across, up, closed=True)], rest, adds=True)


@builtin("area(y)", "area(x, y, property, value, ...)", see=["fill", "bar"])
def area(call: Call, first: Value, *others: Value) -> Value | None:
    """Fill the area under a curve. Those of several columns are stacked.

    --> area(0:3, [1 3 2 4])
    """
    target, rest = aimed(call, [first, *others])
    data, _, properties = split_data(rest)
    base: Any = data.pop().item() if len(data) == 3 and data[2].size == 1 else 0.0
    if len(data) not in (1, 2):
        raise PolyreplError("wanted y, or x and y, and perhaps a base")
    curves, top = [], np.zeros(1)
    for k, (x, y) in enumerate(paired(data[0] if len(data) > 1 else None, data[-1])):
        outline = shapes.band(x, base + 0 * y, top := top + y)
        curves.append(Curve(*outline, filled=True, fill=cycled(k), thickness=0.5))
        base = top
    return shown(call, target, curves, properties, adds=False)


def _marks(call: Call, arguments: Sequence[Value], dimensions: int) -> Value | None:
    target, rest = aimed(call, arguments)
    options = [x for x in rest[dimensions:] if not (isinstance(x, str) and x in ("filled", "fill"))]
    if len(rest) < dimensions:
        raise PolyreplError(f"wanted {dimensions} coordinates")
    points = flat(*map(data_of, rest[:dimensions]))
    look: dict[str, Any] = {"marker": "o", "colour": next_colour(target)}
    if options and not isinstance(options[0], str) and (areas := data_of(options.pop(0))).size:
        look["marker_size"] = float(np.nan_to_num(np.sqrt(abs(areas).mean())).clip(1, 200))
    colours = [look["colour"]] * len(points[0])
    if options and not isinstance(options[0], str):
        colours = _colours_of(target, data_of(options.pop(0)), len(colours))
    while (
        options
        and isinstance(word := options[0], str)
        and (more := styles.line_specification(word))
    ):
        look |= more
        colours = [more["colour"]] * len(colours) if "colour" in more else colours
        options.pop(0)
    curves = []
    for colour in dict.fromkeys(colours):
        own = {"colour": colour, "marked": True, "joined": False}
        own["marker_fill"] = (
            colour if any(x in ("filled", "fill") for x in rest if type(x) is str) else None
        )
        chosen: Any = [x[[c == colour for c in colours]] for x in points]
        curves.append(Curve(*chosen, **look | own))
    return shown(call, target, curves, options, adds=False)


def _colours_of(target: Target, given: Array, count: int) -> list[Colour]:
    if given.shape in ((1, 3), (count, 3)) and (abs(given - 0.5) <= 0.5).all():
        require_drawable(len(given) / 100)
        return list(map(styles.colour_from, np.broadcast_to(given, (count, 3))))
    if given.size != count or not count:
        raise PolyreplError("wanted one colour, or a colour or a number for each point")
    shares = np.round((given.ravel() - given.min()) / (np.ptp(given) or 1) * 16) / 16
    return [shade(target.figure.heights, share) for share in shares]


@builtin('scatter(x, y, area, colour, "filled", marker)', see=["plot", "scatter3"])
def scatter(call: Call, *arguments: Value) -> Value | None:
    """Mark points, each with its own colour if that is a vector. All have the mean of the areas.

    --> scatter(1:3, [2 1 3], 50, "r", "filled")
    """
    return _marks(call, arguments, 2)


@builtin('scatter3(x, y, z, area, colour, "filled")', see=["scatter", "plot3"])
def scatter3(call: Call, *arguments: Value) -> Value | None:
    """As `scatter`, in space.

    --> scatter3(1:3, [2 1 3], [1 1 2])
    """
    return _marks(call, arguments, 3)


@builtin("errorbar(x, y, error, linespec)", "errorbar(x, y, below, above, ...)", see=["errbar"])
def errorbar(call: Call, first: Value, *others: Value) -> Value | None:
    """Draw a curve, with an upright bar at each point.

    --> errorbar(1:3, [2 1 3], [0.2 0.5 0.1], "o-")
    """
    target, rest = aimed(call, [first, *others])
    data, look, properties = split_data(rest)
    if len(data) not in (2, 3, 4):
        raise PolyreplError("wanted y and its errors, or x, y and one or two errors")
    x, y, *errors = flat(*[np.arange(1.0, data[0].size + 1)][: len(data) == 2], *data)
    curve = replace(Curve(x, y, colour=next_colour(target)), **look)
    handle = shown(call, target, [curve], properties, adds=False)
    bars = shapes.pieces(x, x), shapes.pieces(y - errors[0], y + errors[-1])
    target.add(Curve(*bars, colour=curve.colour, guide=True))
    target.add(Curve(*bars, joined=False, guide=False))  # so that the limits take the bars in
    return handle


@builtin("quiver(x, y, u, v, scale, linespec)", "quiver(u, v)", see=["gradient", "xarrows"])
def quiver(call: Call, first: Value, *others: Value) -> Value | None:
    """Draw an arrow (u, v) at each point, scaled to fit between them unless the scale is 0.

    --> [x, y] = meshgrid(-2:2); quiver(x, y, -y, x)
    """
    target, rest = aimed(call, [first, *others])
    data, look, properties = split_data(rest)
    scale = reals(data.pop(), 1).item() if len(data) in (3, 5) else 1.0
    if len(data) not in (2, 4) or not data[-1].size:
        raise PolyreplError("wanted u and v, with or without x and y before them")
    places = data[:-2] or [np.arange(1.0, n + 1) for n in data[0].shape[::-1]]
    if places[0].size * places[1].size == data[-1].size:
        places = list(np.meshgrid(*places))
    x, y, u, v = flat(*places, *data[-2:])
    room = np.hypot(np.ptp(x), np.ptp(y)) / np.sqrt(2 * x.size)
    longest = np.fmax.reduce(np.hypot(u, v))
    stretch = 0.9 * scale * room / longest if scale and room and longest else 1
    ends = shapes.pieces(x, x + stretch * u), shapes.pieces(y, y + stretch * v)
    arrows = replace(Curve(*ends, joining="arrows", colour=next_colour(target)), **look)
    return shown(call, target, [arrows], properties, adds=False)


@builtin("plotintval(X)", "plotintval(X, colour)", see=["plotpoly", "rectangle"])
def plotintval(call: Call, x: Enclosed, style: Value = "", *rest: Value) -> Value | None:
    """Draw complex intervals, or the box that each column of two real intervals makes.

    A colour fills them, and "n" or none leaves outlines.

    --> plotintval([infsup(0, 2); infsup(1, 2)], "y")
    """
    require_drawable(x.size / 100)
    if not isinstance(x, Interval):
        discs = zip(x.mid.flat, x.rad.flat, strict=True)
        circles = [np.c_[shapes.arc(c, (r, r), 0, 360), [np.nan] * 2] for c, r in discs]
        outline: Any = np.hstack([np.zeros((2, 0)), *circles])
    elif x.ndim == 2 and 2 in x.shape:
        low, high = (x.lo, x.hi) if len(x.lo) == 2 else (x.lo.T, x.hi.T)
        outline = shapes.boxes(low[0], high[0], low[1], high[1])
    else:
        raise PolyreplError("wanted complex intervals, or real ones in two rows", argument=1)
    target, curve = Target.current(call), Curve(*outline)
    if not (isinstance(style, str) and style in ("", "n")):
        curve.filled, curve.fill = True, styles.colour_of(target.figure, style)
    return shown(call, target, [curve], rest, adds=False)
