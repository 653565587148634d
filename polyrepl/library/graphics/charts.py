"""Bar charts, histograms and pies."""

from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import real, reals
from polyrepl.library.graphics.handles import aimed, answer, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.plot2d import Options
from polyrepl.library.graphics.properties import PROPERTIES
from polyrepl.library.graphics.series import Data, data_of, paired, to_texts
from polyrepl.library.graphics.target import Target, plot_policy, require_drawable
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import cycled
from polyrepl.plotting.figure import Curve, Element, Text
from polyrepl.values.base import Value
from polyrepl.values.plain import is_text, size_of

_BAR_WIDTH = 0.8
_PULLED_OUT = 0.1  # of the radius


@builtin("bar(y)", "bar(x, y, width, colours, style)", see=["barh", "histplot"])
def bar(call: Call, first: Value, *rest: Value) -> Value | None:
    """Draw a bar for each value, or a group of bars for each row.

    The width is a share of the room, 0.8 by default. The style is "grouped" or "stacked".

    --> bar(1:3, [2 1; 4 3; 1 5], "stacked")
    """
    return _bars(call, [first, *rest], lying=False)


@builtin("barh(y)", "barh(x, y, width, colours, style)", see=["bar"])
def barh(call: Call, first: Value, *rest: Value) -> Value | None:
    """As `bar`, with the bars lying down.

    --> barh([2 4 3], "red")
    """
    return _bars(call, [first, *rest], lying=True)


def _bars(call: Call, arguments: Sequence[Value], lying: bool) -> Value | None:
    target, rest = aimed(call, arguments)
    names = (
        k for k, x in enumerate(rest) if type(x) is str and x.lower() in PROPERTIES["Polyline"]
    )
    count = next(names, len(rest))
    rest, properties = rest[:count], rest[count:]
    words = [word for value in rest if is_text(value) for word in to_texts(value) or []]
    colours = [styles.colour_of(target.figure, w) for w in words if w not in ("grouped", "stacked")]
    numbers = [value for value in rest if not is_text(value)]
    has_width = len(numbers) == 3 or (
        len(numbers) == 2 and size_of(numbers[1]) == 1 < size_of(numbers[0])
    )
    width = real(numbers.pop()) if has_width else _BAR_WIDTH
    if len(numbers) not in (1, 2):
        raise PolyreplError("wanted y, or x and y, and perhaps a width")
    series = paired(data_of(numbers[0]) if len(numbers) == 2 else None, data_of(numbers[-1]))
    curves = []
    for k, (x, y) in enumerate(_outlines(series, width, "stacked" in words)):
        fill = colours[k % len(colours)] if colours else cycled(k)
        curves.append(
            Curve(y if lying else x, x if lying else y, filled=True, fill=fill, thickness=0.5)
        )
    set_properties([Node(target.manager, target.figure, curve) for curve in curves], properties)
    target.begin(plot_policy(call).replaces)
    target.add_plot(curves)
    return answer(call, target, *curves)


def _outlines(series: list[shapes.Points], width: float, stacked: bool) -> list[shapes.Points]:
    outlines = []
    below: Array | float = 0.0
    for k, (x, y) in enumerate(series):
        gaps = np.diff(np.unique(x[np.isfinite(x)]))
        room = width * (gaps.min() if gaps.size else 1.0)
        share = room if stacked else room / len(series)
        left = x - room / 2 + (0 if stacked else k * share)
        outlines.append(shapes.boxes(left, left + share, below + np.zeros_like(y), below + y))
        below = below + y if stacked else 0.0
    return outlines


@builtin(
    "histplot(count, data)",
    "histplot(edges, data, normalization, polygon, ...)",
    "[heights, classes] = histplot(...)",
    see=["bar", "plot2d"],
)
def histplot(
    call: Call,
    classes: RealVector,
    data: Data,
    normalization: bool = True,
    polygon: bool = False,
    **named: Value,
) -> tuple[Array, Array] | None:
    """Draw a histogram, whose area is 1 unless normalization is %f.

    A class holds its upper edge, and the first its lower edge too. polygon joins the tops of the
    bars. The options of `plot2d` go by name.

    --> histplot(4, [1 2 2 3 3 3 4 5], normalization=%f, style=2)
    """
    edges = _edges(classes, data[np.isfinite(data)])
    chosen = np.where(data == edges[0], 1, np.searchsorted(edges, data)) % edges.size
    heights = np.bincount(chosen.ravel(), minlength=edges.size)[1:].astype(float)
    if normalization:
        heights /= max(data.size, 1) * np.diff(edges)
    series = [shapes.boxes(edges[:-1], edges[1:], 0 * heights, heights)]
    if polygon:
        series.append(((edges[:-1] + edges[1:]) / 2, heights.copy()))
    options, target = Options([], named), Target.current(call)
    options.draw(target, options.curves(target, series))
    return (heights, chosen.astype(float)) if call.nargout else None


def _edges(classes: Array, data: Array) -> Array:
    if classes.size == 1 and classes[0] >= 1:
        limits.require("items", classes[0])
        low, high = (data.min(), data.max()) if data.size else (0.0, 1.0)
        spread = 0.5 if low == high else 0.0
        return np.linspace(low - spread, high + spread, int(classes[0]) + 1)
    if classes.size < 2 or not (np.diff(classes) > 0).all():
        raise PolyreplError("argument 1 must be a count from 1, or rising edges", argument=1)
    return classes


@builtin("pie(x)", "pie(x, labels)", "pie(x, pulled, labels)", see=["bar"])
def pie(call: Call, x: RealVector, *rest: Value) -> None:
    """Draw a pie with a slice for each value, labelled with its percentage by default.

    A slice is drawn apart from the others where `pulled` is not zero.

    --> pie([3 2 1], ["gas" "oil" "coal"])
    """
    if not (x.size and (x >= 0).all() and 0 < x.sum() < np.inf):
        raise PolyreplError("the values must be finite, none negative and not all 0", argument=1)
    require_drawable(x.size)
    shares = x / x.sum()
    labels, pulled = [f"{share:.0%}" for share in shares], np.zeros(x.size)
    for value in rest:
        if (texts := to_texts(value)) is None:
            pulled = reals(value, x.size)
        elif len(labels := texts) != x.size:
            raise PolyreplError(f"wanted {x.size} labels, not {len(labels)}")
    slices: list[Element] = []
    for k, (share, end) in enumerate(zip(shares, np.cumsum(shares), strict=True)):
        outward = 1j * np.exp(2j * np.pi * (end - share / 2))
        centre, caption = outward * _PULLED_OUT * bool(pulled[k]), 1.3 * outward
        across, up = shapes.arc(centre, (1, 1), 90 + 360 * (end - share), 360 * share)
        corners = np.r_[centre.real, across], np.r_[centre.imag, up]
        slices.append(Curve(*corners, closed=True, filled=True, fill=cycled(k)))
        slices.append(Text(caption.real, caption.imag, text=labels[k], centred=True))
    Options([], {"frameflag": 4.0, "axesflag": 0.0}).draw(Target.current(call), slices)
