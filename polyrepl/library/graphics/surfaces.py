"""Surfaces, their level curves, and curves in space."""

from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.axes_properties import set_limits, set_rotation
from polyrepl.library.graphics.handles import aimed, answer, set_properties
from polyrepl.library.graphics.nodes import Node
from polyrepl.library.graphics.plot2d import Options
from polyrepl.library.graphics.series import Data, data_of, flat, number_from
from polyrepl.library.graphics.target import Target, plot_policy, require_drawable
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import cycled
from polyrepl.plotting.figure import Element, Surface
from polyrepl.values.base import Function, Value, size_text
from polyrepl.values.plain import EMPTY

_LEVELS = 8


def _mesh(x: Array, y: Array, z: Array) -> Surface:
    """z has a row for each y and a column for each x. x and y are vectors, or as large as z."""
    if min(z.shape) < 2:
        raise PolyreplError(f"the heights must be at least 2x2, not {size_text(z.shape)}")
    if x.shape == y.shape == z.shape:
        return Surface(x, y, z)
    if (y.size, x.size) != z.shape:
        counts = f"{x.size} values of x and {y.size} of y"
        raise PolyreplError(f"{counts} do not fit {z.size} heights in that shape")
    across, along = np.meshgrid(x, y)
    return Surface(across, along, z)


def _scilab_mesh(x: Array, y: Array, z: Array | Function) -> Surface:
    """Scilab's heights have a row for each x."""
    if isinstance(z, Function):
        limits.require("items", x.size * y.size)
        heights = [number_from(z, a, b) for a in x.ravel().tolist() for b in y.ravel().tolist()]
        z = np.reshape(heights, (x.size, y.size))
    return _mesh(x, y, z if x.shape == y.shape == z.shape else z.T)


def _in_space(
    call: Call, element: Element, theta: float | None, alpha: float | None, leg: str, ebox: Array
) -> None:
    target = Target.current(call)
    axes = target.begin(replaces=False)
    target.add(element)
    if theta is not None or alpha is not None:
        set_rotation(
            axes, np.array([[35.0 if alpha is None else alpha, 45.0 if theta is None else theta]])
        )
    for axis, name in zip((axes.x, axes.y, axes.z), leg.split("@"), strict=False):
        axis.label.text = name
    set_limits(axes, ebox.ravel().tolist())


@builtin(
    "plot3d(z)",
    "plot3d(x, y, z, theta, alpha, leg, flag, ebox)",
    see=["surf", "contour", "param3d", "plotpoly"],
    aliases=["plot3d1", "plot3d2", "fplot3d", "fplot3d1"],
)
def plot3d(
    call: Call,
    x: Data,
    y: Data | None = None,
    z: Data | Function | None = None,
    theta: Real | None = None,
    alpha: Real | None = None,
    leg: str = "X@Y@Z",
    flag: Data = EMPTY,
    ebox: Data = EMPTY,
) -> None:
    """Draw a surface, coloured by height. z has a row for each x, or is a function of x and y.

    The eye is alpha degrees from the vertical and theta around it. leg names the axes, and ebox
    is [xmin xmax ymin ymax zmin zmax]. The box is always drawn, whatever flag says.

    --> t = -2:0.2:2; plot3d(t, t, sin(t)' * cos(t))
    """
    if y is None or z is None:
        x, y, z = np.arange(1.0, len(x) + 1), np.arange(1.0, len(x.T) + 1), x
    _in_space(call, _scilab_mesh(x, y, z), theta, alpha, leg, ebox)


@builtin("param3d(x, y, z, theta, alpha, leg, flag, ebox)", see=["plot3d", "plot3"])
def param3d(
    call: Call,
    x: Data,
    y: Data,
    z: Data,
    theta: Real | None = None,
    alpha: Real | None = None,
    leg: str = "X@Y@Z",
    flag: Data = EMPTY,
    ebox: Data = EMPTY,
) -> None:
    """Draw a curve in space, with the options of `plot3d`.

    --> t = 0:0.1:19; param3d(cos(t), sin(t), t)
    """
    across, along, up = flat(x, y, z)
    curve = Target.current(call).curve(across, along, {"z": up})
    _in_space(call, curve, theta, alpha, leg, ebox)


@builtin(
    "surf(z)",
    "surf(x, y, z, property, value, ...)",
    see=["mesh", "plot3d", "view"],
    aliases=["surfl"],
)
def surf(call: Call, first: Value, *rest: Value) -> Value | None:
    """Draw a surface, coloured by height. z has a row for each y.

    --> t = -2:0.2:2; surf(t, t, cos(t)' * sin(t))
    """
    return _surface(call, [first, *rest], wireframe=False)


@builtin("mesh(z)", "mesh(x, y, z, property, value, ...)", see=["surf"])
def mesh(call: Call, first: Value, *rest: Value) -> Value | None:
    """As `surf`, as a mesh of wires.

    --> t = -2:0.2:2; mesh(t, t, cos(t)' * sin(t))
    """
    return _surface(call, [first, *rest], wireframe=True)


def _surface(call: Call, arguments: Sequence[Value], wireframe: bool) -> Value | None:
    target, rest = aimed(call, arguments)
    count = next((k for k, value in enumerate(rest) if isinstance(value, str)), len(rest))
    data = [data_of(value) for value in rest[:count]]
    surface = matlab_mesh(data[:-1] if count in (2, 4) else data)  # its colours follow the height
    surface.wireframe = wireframe
    target.begin(plot_policy(call).replaces)
    set_properties([Node(target.manager, target.figure, surface)], rest[count:])
    target.add(surface)
    return answer(call, target, surface)


def matlab_mesh(data: list[Array]) -> Surface:
    if len(data) == 1:
        rows, columns = data[0].shape
        return _mesh(np.arange(1.0, columns + 1), np.arange(1.0, rows + 1), data[0])
    if len(data) != 3:
        raise PolyreplError(f"wanted z, or x, y and z, not {len(data)} matrices")
    return _mesh(*data)


@builtin("contour(x, y, z, levels, ...)", see=["plot3d"], aliases=["contour2d", "fcontour2d"])
def contour(
    call: Call,
    x: Data,
    y: Data,
    z: Data | Function,
    levels: RealVector | None = None,
    *rest: Value,
    **named: Value,
) -> None:
    """Draw level curves, with their levels in the legend, and the options of `plot2d`.

    levels is a count or the heights themselves. z is as for `plot3d`.

    --> t = -2:0.1:2; contour(t, t, sin(t)' * cos(t), 4)
    """
    from contourpy import contour_generator

    surface = _scilab_mesh(x, y, z)
    unknown = ~np.isfinite(surface.x + surface.y + surface.z)
    heights = _heights(surface.z[~unknown], np.array([_LEVELS]) if levels is None else levels)
    tracer = contour_generator(surface.x, surface.y, np.ma.array(surface.z, mask=unknown))
    series: list[shapes.Points] = []
    for height in heights:
        pieces = [np.r_[piece, [[np.nan] * 2]] for piece in tracer.lines(height)]
        across, up = np.concatenate([np.zeros((0, 2)), *pieces]).T
        series.append((across, up))
    options, target = Options(rest, named), Target.current(call)
    curves = options.curves(target, series)
    for k, (curve, height) in enumerate(zip(curves, heights, strict=True)):
        curve.label = curve.label or f"{height:.3g}"
        if "style" not in options.given:
            curve.colour = cycled(k)
    options.draw(target, curves)


def _heights(known: Array, levels: Array) -> list[float]:
    if levels.size != 1 or not (levels[0] >= 1 and float(levels[0]).is_integer()):
        require_drawable(levels.size)
        return list(np.unique(levels[np.isfinite(levels)]).tolist())
    require_drawable(levels[0])
    low, high = (known.min(), known.max()) if known.size else (0.0, 0.0)
    return list(np.linspace(low, high, int(levels[0]) + 2)[1:-1].tolist())
