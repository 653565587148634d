"""Colour numbers, colour maps, and old Scilab's `xset`."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Real, to_count
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.conversions import refusal
from polyrepl.library.graphics.handles import Handle, set_property
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.target import Target, current_figure
from polyrepl.values.base import Value
from polyrepl.values.joining import joined
from polyrepl.values.plain import boxed

# For each of xset's settings, the properties that its values go to.
_OF_AXES = {
    "auto clear": ["auto_clear"],
    "color": ["foreground"],
    "foreground": ["foreground"],
    "pattern": ["foreground"],
    "line style": ["line_style"],
    "dashes": ["line_style"],
    "line mode": ["line_mode"],
    "thickness": ["thickness"],
    "mark": ["mark_style", "mark_size"],
    "mark size": ["mark_size"],
    "font": ["font_style", "font_size"],
    "font size": ["font_size"],
    "hidden3d": ["hiddencolor"],
    "fpf": ["ticks_format"],
}
_OF_FIGURE = {
    "background": "background",
    "colormap": "color_map",
    "wdim": "figure_size",
    "wpdim": "figure_size",
    "wpos": "figure_position",
    "pixmap": "pixmap",
}
_WINDOW = ("window", "figure")
_COLOUR_MAPS = ("jet", "hot", "gray", "bone", "cool", "copper", "hsv", "autumn", "winter")


@builtin("color(name)", "color(red, green, blue)", see=["plot2d", "xset"])
def color(call: Call, first: str | Real, *others: Real) -> float:
    """The number of a colour in the current figure's colour map, to which it is added if need be.

    A name is one of CSS, "grey0" to "grey100", or "#RRGGBB". The three parts run from 0 to 255.

    --> plot2d(1:3, [1 3 2], style=color("orange"))
    """
    figure = current_figure(call)
    if isinstance(first, str):
        return styles.number_of(figure, styles.colour_of(figure, first))
    if len(others) != 2 or not all(0 <= part <= 255 for part in (first, *others)):
        raise PolyreplError("wanted a name, or red, green and blue from 0 to 255")
    return styles.number_of(figure, styles.colour_from(part / 255 for part in (first, *others)))


def _colour_map(name: str) -> Declaration:
    def rows(count: Count) -> Array:
        from matplotlib import colormaps

        limits.require("items", count)
        return np.asarray(colormaps[name](np.linspace(0, 1, count))[:, :3])

    doc = (
        f'The colour map "{name}" as matplotlib has it, with a row for each of n colours.\n\n'
        f"    --> surf([1 2; 3 1]); f = gcf(); f.color_map = {name}colormap(32);"
    )
    return declare(rows, f"{name}colormap(n)", doc=doc, see=["surf"])


DECLARED = tuple(map(_colour_map, _COLOUR_MAPS))


def _unknown(setting: str) -> PolyreplError:
    return refusal(f"one of {', '.join([*_WINDOW, *_OF_AXES, *_OF_FIGURE])}", setting)


@builtin("xset(setting, value, ...)", see=["xget", "set", "scf"])
def xset(call: Call, setting: str, first: Value, *others: Value) -> None:
    """Choose a figure, or how later lines and texts look, as old scripts do.

    The common settings are "window", "color", "thickness", "line style", "mark" and "font size".

    --> xset("window", 1); xset("line style", 2); xpoly([0 1 2], [0 1 0])
    """
    if setting in _WINDOW:
        if (number := to_count(first)) is None:
            raise refusal("the number of a figure", first)
        call.runtime.figure_manager.select(number)
        return
    manager, figure, axes = Target.current(call)
    if setting in _OF_FIGURE:
        set_property(
            Node(manager, figure, figure), _OF_FIGURE[setting], joined([first, *others], 1)
        )
    elif setting in _OF_AXES:
        for name, value in zip(_OF_AXES[setting], (first, *others), strict=False):
            set_property(Node(manager, figure, axes), name, value)
    else:
        raise _unknown(setting)


@builtin("xget(setting)", see=["xset"])
def xget(call: Call, setting: str) -> Value:
    """What `xset` has set.

    --> xset("thickness", 3); xget("thickness")
    """
    manager, figure, axes = Target.current(call)
    if setting in _WINDOW:
        return float(figure.number)
    if setting in _OF_FIGURE:
        return Handle(boxed(Node(manager, figure, figure))).field(_OF_FIGURE[setting])
    if setting not in _OF_AXES:
        raise _unknown(setting)
    return joined(
        [Handle(boxed(Node(manager, figure, axes))).field(n) for n in _OF_AXES[setting]], 1
    )
