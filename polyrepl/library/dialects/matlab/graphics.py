"""Drawing calls whose arguments MATLAB reads otherwise."""

from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.declare import Call, Constant, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.graphics import arranging, export, figures
from polyrepl.library.graphics.handles import Handle
from polyrepl.library.graphics.levels import level_lines
from polyrepl.library.graphics.plot import plot
from polyrepl.library.graphics.properties import PROPERTIES
from polyrepl.library.graphics.series import Data
from polyrepl.library.graphics.target import Target, current_figure
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import from_array, is_empty

_SCREEN = (1.0, 1.0, 1920.0, 1080.0)
_LINE_DEFAULTS = {"linelinewidth": "linewidth", "linemarkersize": "mark_size"}


@builtin(
    "contour(z, levels)",
    "[C, h] = contour(x, y, z, levels, linespec, property, value, ...)",
    see=["contourf", "clabel", "colorbar"],
    aliases=["contour2d", "fcontour2d"],
)
def contour(call: Call, *arguments: Value, **named: Value) -> Any:
    """Draw level curves. z has a row for each y, and levels is a count or the heights.

    C holds, for each line, a column of its level and its count of points, and then those points.

    --> t = -2:0.1:2; contour(t, t, cos(t)' * sin(t), 4, 'k')
    """
    if named or any(isinstance(value, Function) for value in arguments):
        return scilab(call, "contour").call(arguments, call.nargout, named)
    results = level_lines(call, arguments)
    return results if call.nargout else None


@builtin("subplot(rows, columns, position)", 'subplot("Position", place)', see=["tiledlayout"])
def subplot(call: Call, first: Value, *rest: Value) -> Any:
    """Draw next in cells of a grid, or at [left bottom width height] of the figure.

    --> subplot(1, 2, 1); plot(1:3); subplot('Position', [0.5 0 0.5 1]); plot([3 1 2])
    """
    if isinstance(first, Handle) or (isinstance(first, str) and not first.isdecimal()):
        return arranging.axes(call, first, *rest)
    grid = [float(first) if isinstance(first, str) else first, *rest[:2]]
    return scilab(call, "subplot").call(grid, call.nargout)


@builtin("polar(theta, r, linespec)", see=["plot"], aliases=["polarplot"])
def polar(call: Call, theta: Data, r: Data, *style: Value) -> Value | None:
    """Draw a curve from its polar coordinates, on x and y axes of one scale.

    --> t = 0:0.05:2*pi; polar(t, 1 + cos(t))
    """
    if theta.size != r.size:
        raise PolyreplError("wanted equally many angles and radii")
    z = r * np.exp(1j * theta.reshape(r.shape))
    handle = plot(call, from_array(z.real), from_array(z.imag), *style)
    Target.current(call).axes.isometric = True
    return handle


@builtin("print(file, '-dpng')", "print(figure, '-dpdf', file)", see=["saveas", "exportgraphics"])
def print_(call: Call, *arguments: Value) -> Any:
    """Save a figure in a file, in the format that a word such as -dpng names.

    --> plot(1:3); print('line', '-dsvg')
    """
    words = [value for value in arguments if isinstance(value, str)]
    files = [word for word in words if not word.startswith("-")]
    if arguments and type(arguments[0]) is float and len(words) < len(arguments) - 1:
        return scilab(call, "print").call(arguments, call.nargout)
    if len(files) != 1:
        raise PolyreplError("wanted the name of one file: there is no printer")
    forms = [word[2:].rstrip("2") for word in words if word.startswith("-d")]
    chosen = next((x for x in arguments if isinstance(x, Handle)), current_figure(call).number)
    return export.saveas(call, chosen, files[0], next(iter(forms), ""))


@builtin("set(handles, property, value, ...)", "set(0, 'DefaultAxesFontSize', 14)", see=["get"])
def set_(call: Call, target: Value, *pairs: Value) -> None:
    """Set properties of handles or of a figure by its number; or with 0, the defaults.

    --> h = plot(1:3); set(h, 'LineWidth', 2)
    """
    if type(target) is float and target == 0:
        for name, value in zip(pairs[::2], pairs[1::2], strict=False):
            _set_default(call, str(name), value)
    elif not is_empty(target):
        handle = scilab(call, "figure").call([target]) if type(target) is float else target
        scilab(call, "set").call([handle, *pairs], 0)  # type: ignore[list-item]


def _set_default(call: Call, name: str, value: Value) -> None:
    key = name.lower().removeprefix("default")
    field = key[4:] if key.startswith("axes") else _LINE_DEFAULTS.get(key, "")
    if field in PROPERTIES["Axes"]:
        scilab(call, "set").call([figures.gda(call), field, value], 0)
    else:
        warn(f"Warning: set: {name} has no effect here")


@builtin("get(handle, property)", "get(0, 'ScreenSize')", see=["set", "gca"])
def get(call: Call, source: Value, *name: str) -> Any:
    """A property of a handle. The screen is taken to be 1920 by 1080.

    --> h = plot(1:3); get(h, 'LineWidth')
    """
    if type(source) is float and source == 0 and [word.lower() for word in name] == ["screensize"]:
        return np.array(_SCREEN)
    return scilab(call, "get").call([source, *name])


DECLARED = (Constant("groot", 0.0, "The root of all figures, for set(groot, ...)."),)
