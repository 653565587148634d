"""Limits, grids, subplots, and whether a new plot replaces the old."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Real, RealVector
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.axes_properties import (
    place_of,
    set_limits,
    set_logarithmic,
    set_rectangle,
)
from polyrepl.library.graphics.conversions import reals, refusal
from polyrepl.library.graphics.handles import Handle, aimed, answer
from polyrepl.library.graphics.series import Data
from polyrepl.library.graphics.target import Target, current_figure
from polyrepl.plotting.colours import GREY
from polyrepl.plotting.figure import Axes
from polyrepl.plotting.scales import limits_of
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY

_Hold = Literal["on", "off", "all"]
_Grid = Literal["on", "off", "minor"]
_MOST_SUBPLOTS_ALONG = 100
_VIEWS: dict[Any, Any] = {(2,): (0.0, 90.0), (3,): (-37.5, 30.0)}
_AXIS_WORDS = (
    "auto",
    "equal",
    "square",
    "image",
    "normal",
    "tight",
    "manual",
    "on",
    "off",
    "ij",
    "xy",
    "padded",
    "fill",
    "vis3d",
)


@builtin("subplot(rows, columns, position)", "subplot(rcp)", see=["xsetech", "clf"])
def subplot(
    call: Call, rows: Count, columns: Count | None = None, position: RealVector | None = None
) -> Value | None:
    """Draw next in one cell of a grid, counted along the rows. Several positions span cells.

    --> subplot(1, 2, 1); plot(1:3); subplot(122); plot([3 1 2])
    """
    if columns is None:
        rows, columns, position = rows // 100, rows // 10 % 10, np.array([rows % 10])
    if not (1 <= min(rows, columns) <= max(rows, columns) <= _MOST_SUBPLOTS_ALONG):
        raise PolyreplError(f"the rows and columns must number from 1 to {_MOST_SUBPLOTS_ALONG}")
    if position is None or not (
        position.size and np.isin(position, np.arange(rows * columns) + 1).all()
    ):
        raise PolyreplError(f"the position must be a whole number from 1 to {rows * columns}")
    down, across = np.divmod(position - 1, columns)
    corner = across.min() / columns, down.min() / rows
    size = (np.ptp(across) + 1) / columns, (np.ptp(down) + 1) / rows
    axes = current_figure(call).axes_at(place_of(np.array([[*corner, *size]])))
    return answer(call, Target.current(call), axes)


@builtin("xsetech(wrect, frect, logflag)", see=["subplot"])
def xsetech(call: Call, wrect: Data = EMPTY, frect: Data = EMPTY, logflag: str = "") -> None:
    """Draw next in the part [left top width height] of the figure, with the limits frect.

    --> xsetech([0 0 1 0.4], [0 0 4 4]); plot(1:3); xsetech([0 0.4 1 0.6]); plot([3 1 2])
    """
    figure = current_figure(call)
    axes = figure.axes_at(place_of(wrect)) if wrect.size else figure.current_axes()
    if frect.size:
        set_rectangle(axes, frect)
    if logflag:
        set_logarithmic(axes, logflag)


def _axes_and_word(call: Call, first: Any, second: Any) -> tuple[Axes, Any]:
    target, rest = aimed(call, [x for x in (first, second) if x is not None])
    if len(rest) > 1 or not all(isinstance(word, str) for word in rest):
        raise PolyreplError("wanted one word, with or without axes before it")
    return target.axes, next(iter(rest), None)


@builtin("hold on", "hold off", "hold", see=["plot", "plotpoly", "clf"], aliases=["mtlb_hold"])
def hold(call: Call, first: Handle | _Hold | None = None, state: _Hold | None = None) -> None:
    """Make new plots add to the current one (on), or replace it (off).

    Until it is used, `plotpoly` and `plotbernstein` replace, and so does `plot` in the intlab
    dialect; everything else adds.

    --> plotpoly(%s^2, -1, 1); hold on; plotpoly(%s^3, -1, 1); hold off
    """
    axes, state = _axes_and_word(call, first, state)
    axes.hold = not axes.hold if state is None else state != "off"


@builtin("xgrid()", "xgrid(colour)", see=["grid"])
def xgrid(call: Call, colour: Value = EMPTY, thickness: Data = EMPTY, style: Data = EMPTY) -> None:
    """Add a grid, in the colour of that number. Its lines are always thin.

    --> plot(1:3); xgrid()
    """
    target = Target.current(call)
    numbers = [colour] if isinstance(colour, str) else reals(colour).tolist()
    colours = [styles.colour_of(target.figure, number) for number in numbers] or [GREY]
    axes = target.changing()
    axes.x.grid, axes.y.grid, axes.z.grid = (colours * 3)[:3]


@builtin("grid on", "grid off", "grid", see=["xgrid"], aliases=["mtlb_grid"])
def grid(call: Call, first: Handle | _Grid | None = None, state: _Grid | None = None) -> None:
    """Add the grid, take it away, or change from the one to the other.

    --> plot(1:3); grid on
    """
    axes, state = _axes_and_word(call, first, state)
    current_figure(call).changed = True
    wanted = not axes.x.grid if state is None else state != "off"
    axes.x.grid = axes.y.grid = axes.z.grid = GREY if wanted else None


@builtin(
    "axis([xmin xmax ymin ymax])", "axis word", "v = axis()", see=["xlim"], aliases=["mtlb_axis"]
)
def axis(call: Call, *arguments: Value) -> Array | None:
    """Set or get the limits of the plot, or its shape.

    The words are auto, manual, tight, equal (or square or image), normal, on, off, ij and xy.

    --> plot(1:10); axis([0 5 0 5])
    --> axis equal
    """
    target, rest = aimed(call, arguments)
    if not rest:
        return np.ravel([limits_of(target.axes, name) for name in "xy"])
    for value in rest:
        if isinstance(value, str):
            _shape(target.changing(), value)
        else:
            set_limits(target.changing(), reals(value, 4, 6).tolist())
            target.axes.growing = False
    return None


def _shape(axes: Axes, word: str) -> None:
    if word not in _AXIS_WORDS:
        raise refusal(f"limits or one of the words {', '.join(_AXIS_WORDS)}", word)
    if word in ("auto", "tight", "padded"):
        axes.x.limits = axes.y.limits = axes.z.limits = None
        axes.tight, axes.growing = word == "tight", True
    elif word == "manual":
        axes.x.limits, axes.y.limits = limits_of(axes, "x"), limits_of(axes, "y")
        axes.growing = False
    elif word in ("on", "off"):
        axes.boxed = axes.x.visible = axes.y.visible = axes.z.visible = word == "on"
    elif word in ("ij", "xy"):
        axes.y.reversed = word == "ij"
    else:
        axes.isometric = word in ("equal", "square", "image")


def _limiter(name: str) -> Declaration:
    def limit(call: Call, first: Value | None = None, second: Value | None = None) -> Array | None:
        target, rest = aimed(call, [x for x in (first, second) if x is not None])
        if not rest:
            return np.array(limits_of(target.axes, name))
        if isinstance(rest[-1], str) and rest[-1] in ("auto", "tight", "padded"):
            getattr(target.changing(), name).limits = None
        else:
            set_limits(target.changing(), reals(rest[0], 2).tolist(), name)
            target.axes.growing = False
        return None

    doc = f"Set or get the limits of the {name} axis.\n\n    --> plot(1:10); {name}lim([2 5])"
    return declare(limit, f"{name}lim([low high])", f"v = {name}lim()", doc=doc, see=["axis"])


DECLARED = tuple(map(_limiter, "xyz"))


@builtin("replot()", "replot([xmin ymin xmax ymax])", see=["axis"], aliases=["zoom_rect"])
def replot(call: Call, area: Data = EMPTY) -> None:
    """Show an area, or all the data. A Nan keeps a limit as it is, and Inf follows the data.

    --> plot(1:10); replot([2 2 5 %nan])
    """
    axes = Target.current(call).changing()
    if not area.size:
        axes.x.limits = axes.y.limits = axes.z.limits = None
        return
    # A matrix has a row for each axis, and a row has all the lower ends first.
    ends = reals(area, 4, 6).reshape(2, -1).T
    old = [limits_of(axes, name) for name in "xyz"[: len(ends)]]
    ends = np.where(np.isinf(ends), np.nan, np.where(np.isnan(ends), old, ends))
    set_limits(axes, ends.ravel().tolist())


@builtin("isoview on", "isoview off", "isoview(xmin, xmax, ymin, ymax)", see=["axis"])
def isoview(call: Call, first: Literal["on", "off"] | Real = "on", *others: Real) -> None:
    """Give both axes the same scale, so that a circle is round.

    --> t = 0:0.1:6.3; plot(cos(t), sin(t)); isoview on
    """
    axes = Target.current(call).changing()
    if not isinstance(first, str):
        set_limits(axes, reals(np.array([[first, *others]]), 4).tolist())
    axes.isometric = first != "off"


@builtin("view(azimuth, elevation)", "view([azimuth elevation])", "view(2 or 3)", see=["surf"])
def view(call: Call, first: RealVector, *second: Real) -> None:
    """Set where a surface is seen from, in degrees as MATLAB counts them.

    --> surf([1 2; 3 1]); view(30, 45)
    """
    angles: Any = (*first.tolist(), *second)
    if len(angles) == 3:  # a point to look from
        x, y, z = angles
        angles = np.degrees([np.arctan2(x, -y), np.arctan2(z, np.hypot(x, y))]).tolist()
    else:
        angles = _VIEWS.get(angles, angles)
    if len(angles) != 2 or not np.isfinite(angles).all():
        raise PolyreplError("wanted two finite angles")
    azimuth, elevation = angles
    Target.current(call).changing().view = (elevation, azimuth - 90)
