"""Scilab's `plot2d` and the calls that take its options."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import Call, Declaration, Implementation, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.axes_properties import set_logarithmic, set_rectangle
from polyrepl.library.graphics.conversions import real, reals, refusal
from polyrepl.library.graphics.series import Data, data_of, flat, number_from, paired, to_texts
from polyrepl.library.graphics.target import Target
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import GREY
from polyrepl.plotting.figure import Axes, Curve, Element, Group, Joining, Text
from polyrepl.plotting.shapes import Points
from polyrepl.values.base import NOTHING, Function, Value
from polyrepl.values.plain import is_empty

_POSITIONAL = ("style", "strf", "leg", "rect", "nax")
_NAMED = (*_POSITIONAL, "logflag", "frameflag", "axesflag")
_FROM_RECTANGLE = (1, 3, 5, 7)  # frameflags
_ISOMETRIC = (3, 4)
_POLAR_RINGS = 4


class Options:
    """style, strf, leg, rect and nax, in that order or by name, and the flags by name."""

    def __init__(self, positional: Sequence[Value], named: dict[str, Value]) -> None:
        if len(positional) > len(_POSITIONAL):
            raise PolyreplError(f"takes {', '.join(_POSITIONAL)} after the data, and no more")
        for name in named.keys() - _NAMED:
            raise PolyreplError(f"has no option {name}; it has {', '.join(_NAMED)}")
        given = dict(zip(_POSITIONAL, positional, strict=False)) | named
        self.given = {k: v for k, v in given.items() if v is not NOTHING and not is_empty(v)}
        flags = self.given.get("strf", "1" + ("7" if "rect" in self.given else "8") + "1")
        if not isinstance(flags, str) or not re.fullmatch("[0-9]{3}", flags):
            raise refusal('three digits such as "081" for strf', flags)
        self.has_legend = flags[0] == "1"
        self.frame = real(self.given.get("frameflag", float(flags[1])))
        self.axes_flag = real(self.given.get("axesflag", float(flags[2])))

    def curves(self, target: Target, series: list[Points], **look: Any) -> list[Curve]:
        numbers = reals(self.given["style"]).tolist() if "style" in self.given else []
        legend = self.given.get("leg", "") if self.has_legend else ""
        texts = to_texts(legend)
        if texts is None:
            raise refusal('captions such as "first@second" for leg', legend)
        labels = "@".join(texts).split("@")
        curves = []
        for k, (x, y) in enumerate(series):
            style = styles.numbered_style(target.figure, numbers[k] if k < len(numbers) else k + 1)
            curve = target.curve(x, y, style | look)
            curve.joined |= curve.joining == "stems"
            curve.label = labels[k].strip() if k < len(labels) else ""
            curves.append(curve)
        return curves

    def draw(self, target: Target, elements: Sequence[Element]) -> None:
        """Add the plot, and frame it as the options say."""
        axes = target.begin(replaces=False)
        if "logflag" in self.given:
            set_logarithmic(axes, self.given["logflag"])
        if self.frame != 0 or axes.blank:
            self._dress(axes)
            target.add_plot(elements)
        else:
            target.add(Group(list(elements)))
        if "rect" in self.given and self.frame in _FROM_RECTANGLE:
            set_rectangle(axes, self.given["rect"])

    def _dress(self, axes: Axes) -> None:
        axes.isometric |= self.frame in _ISOMETRIC
        if self.axes_flag in (0, 2):
            axes.x.visible = axes.y.visible = False
            axes.boxed = self.axes_flag == 2
        elif self.axes_flag == 3:
            axes.y.location = "far"
        elif self.axes_flag in (4, 5):
            axes.x.location = axes.y.location = "middle"


def _plotter(joining: Joining) -> Implementation:
    def draw(call: Call, first: Value, *rest: Value, **named: Value) -> None:
        arguments = [first, *rest]
        if isinstance(first, str):
            # Old scripts put a letter before the two flags, for a layout of x that is now inferred.
            named = {"logflag": first[-2:]} | named
            arguments.pop(0)
        arguments += [named.pop(name) for name in "xy" if name in named]
        data = [data_of(value) for value in arguments[:2]]
        if not data:
            raise PolyreplError("wanted data to draw after the logflag")
        options, target = Options(arguments[2:], named), Target.current(call)
        series = paired(data[0] if len(data) == 2 else None, data[-1])
        options.draw(target, options.curves(target, series, joining=joining))

    return draw


_HELP = """Draw curves, one for each column of y.

    A style from 1 is the number of a colour, and from 0 down that of a marker. rect is [xmin ymin
    xmax ymax], leg is "first@second", and logflag is "ln", "nl" or "ll". frameflag 3 and 4 make
    the axes isometric, and axesflag 0 hides them. Ticks are chosen to fit, whatever nax says.

    --> x = (0:0.1:6)'; plot2d(x, [sin(x) cos(x)], style=[2 5], leg="sin@cos")
"""


def _variant(name: str, joining: Joining, how: str) -> Declaration:
    doc = f"As `plot2d`, with {how}.\n\n    --> {name}(0:5, [1 3 2 5 4 4])"
    return declare(_plotter(joining), f"{name}(x, y, ...)", doc=doc, see=["plot2d"])


DECLARED = (
    declare(
        _plotter("line"),
        "plot2d(y)",
        "plot2d(x, y, style, strf, leg, rect, nax)",
        "plot2d(logflag, x, y, ...)",
        "plot2d(x, y, option=value, ...)",
        doc=_HELP,
        see=["plot", "plot2d2", "plot2d3", "plot2d4", "xtitle"],
        aliases=["plot2d1"],
    ),
    _variant("plot2d2", "steps", "each value held until the next"),
    _variant("plot2d3", "stems", "an upright line for each point"),
    _variant("plot2d4", "arrows", "an arrow from each point to the next"),
)


@builtin("fplot2d(x, f, ...)", see=["plot2d", "plot"])
def fplot2d(call: Call, x: RealVector, f: Function, *rest: Value, **named: Value) -> None:
    """As `plot2d`, for a function that takes one number at a time.

    --> fplot2d(0:0.1:6, sin, style=5)
    """
    options, target = Options(rest, named), Target.current(call)
    y = np.array([number_from(f, point) for point in x.tolist()])
    options.draw(target, options.curves(target, [(x.copy(), y)]))


@builtin("polarplot(theta, rho, ...)", see=["plot2d"])
def polarplot(call: Call, theta: Data, rho: Data, *rest: Value, **named: Value) -> None:
    """Draw curves in polar coordinates, with the options of `plot2d`.

    --> t = 0:0.02:2*%pi; polarplot(t, cos(2*t))
    """
    options, target = Options(rest, {"frameflag": 4.0} | named), Target.current(call)
    polar = paired(theta, rho)
    curves = options.curves(target, [(r * np.cos(t), r * np.sin(t)) for t, r in polar])
    reach = float(abs(rho[np.isfinite(rho)]).max(initial=0))
    radii = np.linspace(0, reach, _POLAR_RINGS + 1)[1:]
    rings: list[Element] = [
        Curve(*shapes.arc(0j, (r, r), 0, 360), colour=GREY, dash=":", guide=True) for r in radii
    ]
    rings += [Text(r / 2**0.5, r / 2**0.5, text=f"{r:.3g}", colour=GREY, guide=True) for r in radii]
    corners = Curve(np.array([-reach, reach]), np.array([-reach, reach]), joined=False)
    options.draw(target, [*rings, *curves, corners])


@builtin("errbar(x, y, below, above)", see=["plot2d"])
def errbar(call: Call, x: Data, y: Data, below: Data, above: Data) -> None:
    """Add an upright bar from y - below to y + above at each point.

    --> plot2d(1:3, [2 4 3]); errbar(1:3, [2 4 3], [1 1 1], [0.5 1 0.5])
    """
    target = Target.current(call)
    at, middle, down, up = flat(x, y, below, above)
    bars = target.curve(shapes.pieces(at, at), shapes.pieces(middle - down, middle + up), {})
    target.add_plot([bars])
