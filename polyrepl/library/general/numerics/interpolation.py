"""Interpolation by lines and by cubic splines."""

from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.interpolation import (
    hermite_spline,
    moved_inside,
    piecewise,
    require_finite_chords,
)
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Number, Numbers, Real, Reals
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import require_alike, require_finite
from polyrepl.library.general.numerics.arguments import FiniteReals, Samples, require_same_length
from polyrepl.values.layout import require_size
from polyrepl.values.plain import describe

_Method = Literal["linear", "spline", "nearest"]
_Outside = Literal["by_zero", "by_nan", "C0", "natural", "linear", "periodic"]


def _nodes(x: Array) -> Array:
    nodes = x.ravel()
    if len(nodes) < 2 or not (np.diff(nodes) > 0).all():
        raise PolyreplError("wants at least two nodes, all distinct and in increasing order")
    return nodes


def _sorted(x: Array, y: Array) -> tuple[Array, Array]:
    require_finite(x)
    order = x.argsort()
    return _nodes(x[order]), y[order]


@builtin(
    "interp1(x, y, points)",
    "interp1(x, y, points, method, outside)",
    "interp1(y, points)",
    see=["interpln", "splin", "polyfit"],
)
def interp1(
    x: Numbers,
    y: Numbers,
    points: Reals | None = None,
    method: _Method = "linear",
    outside: Number | Literal["extrap", "edgevalue", "linear", "periodic"] | None = None,
) -> Array:
    """Interpolate y, or each of its columns: "linear", "spline" or "nearest".

    Outside the nodes it gives NaN, or the number `outside`, or goes on as "extrap", "linear",
    "edgevalue" or "periodic" says. A spline goes on by default.

    --> interp1([1 2 4], [1 4 9], [1.5 3])
    """
    if points is None:
        x, y, points = np.arange(1.0, (x.size if len(x) == 1 else len(x)) + 1), x, y.real
    is_vector = y.size in y.shape
    table = y.reshape(-1, 1) if is_vector else y.reshape(len(y), -1)
    require_same_length(x, table[:, 0])
    require_size((points.size, table.shape[1]))
    (x, table), flat = _sorted(x.real.ravel(), table), points.ravel()
    values = piecewise(method, x, table, flat)
    outside = outside if outside is not None else "extrap" if method == "spline" else np.nan
    if outside in ("edgevalue", "periodic"):
        beyond: Any = piecewise(method, x, table, moved_inside(outside, x, flat))
    elif isinstance(outside, str):
        beyond = values if outside == "extrap" else piecewise("linear", x, table, flat)
    else:
        beyond = outside
    values = np.where(((flat >= x[0]) & (flat <= x[-1]))[:, None], values, beyond)
    leading = points.shape if is_vector or points.size not in points.shape else (points.size,)
    return values.reshape(leading + (() if is_vector else y.shape[1:]))


def _two_rows(xy: Array) -> tuple[Array, Array]:
    if xy.ndim > 2 or len(xy) != 2:
        raise PolyreplError(f"wants the two rows [x; y], not {describe(xy)}", argument=1)
    return _sorted(xy[0], xy[1][:, None])


@builtin("interpln([x; y], points)", see=["interp1", "smooth"])
def interpln(xy: Reals, points: Reals) -> Array:
    """Linear interpolation, which goes on beyond the ends.

    --> interpln([1 2 4; 1 4 9], [3 5])
    """
    return piecewise("linear", *_two_rows(xy), points.ravel(order="F")).T


@builtin("smooth([x; y])", "smooth([x; y], step)", see=["splin", "interp1"])
def smooth(xy: FiniteReals, step: Real | None = None) -> Array:
    """Points [x; y] a step apart on the spline through the given ones, and then the last of those.

    --> smooth([0 1 2; 0 1 4], 0.5)
    """
    x, y = _two_rows(xy)
    step = (x[-1] - x[0]) / 100 if step is None else step
    if not 0 < step < np.inf:
        raise PolyreplError(f"the step must be positive, not {describe(step)}", argument=2)
    steps = (x[-1] - x[0]) / step * (1 + 1e-15)
    limits.require("elements", 2 * steps)
    points = np.append(x[0] + step * np.arange(int(steps) + 1), x[-1])
    return np.vstack([points, piecewise("spline", x, y, points).T])


@builtin("d = splin(x, y)", "splin(x, y, kind)", 'splin(x, y, "clamped", slopes)', see=["interp"])
def splin(
    x: Samples,
    y: Samples,
    kind: Literal[
        "not_a_knot", "natural", "clamped", "periodic", "monotone", "fast"
    ] = "not_a_knot",
    slopes: Samples | None = None,
) -> Array:
    """The slopes at the nodes of a cubic spline, for interp.

    The kind is "not_a_knot", "natural", "clamped" with the two end slopes, "periodic", or the
    less smooth "monotone" or "fast".

    --> splin(0:3, (0:3).^2)
    """
    from scipy.interpolate import CubicSpline, PchipInterpolator

    require_same_length(x, y)
    nodes, values = _nodes(x), y.ravel()
    require_finite_chords(nodes, values)
    if kind == "periodic" and values[0] != values[-1]:
        raise PolyreplError("a periodic spline must end with the y that it starts with", argument=2)
    if kind == "fast":
        return np.asarray(
            np.gradient(values, nodes, edge_order=2 if len(nodes) > 2 else 1)
        ).reshape(x.shape)
    ends: Any = kind.replace("_", "-")
    if kind == "clamped":
        if slopes is None or slopes.size != 2:
            raise PolyreplError("a clamped spline wants the two slopes at its ends")
        ends = [(1, slope) for slope in slopes.flat]
    is_monotone = kind == "monotone"
    curve = PchipInterpolator(nodes, values) if is_monotone else CubicSpline(nodes, values, 0, ends)
    return np.asarray(curve(nodes, 1)).reshape(x.shape)


@builtin(
    "[s, s1, s2, s3] = interp(points, x, y, d)", "interp(points, x, y, d, outside)", see=["splin"]
)
def interp(
    points: Reals, x: Samples, y: Samples, d: Samples, outside: _Outside = "C0"
) -> tuple[Array, ...]:
    """The spline with values y and slopes d at the nodes x, and its derivatives.

    Outside the nodes it is constant ("C0"), "natural", "linear", "periodic", "by_zero" or "by_nan".

    --> x = 0:3; y = x.^2; interp(1.5, x, y, splin(x, y))
    """
    require_same_length(x, y, d)
    return hermite_spline(_nodes(x), y.ravel(), d.ravel(), points, outside)


@builtin("linear_interpn(p1, ..., pn, x1, ..., xn, values)", see=["interp1", "ndgrid"])
def linear_interpn(*arguments: Reals | Literal["C0", "natural", "by_zero", "by_nan"]) -> Array:
    """Linear interpolation on a grid of n dimensions.

    A last argument says what holds outside it: "C0", "natural", "by_zero" or "by_nan".

    --> linear_interpn(1.5, 1.2, [1 2], [1 2], [1 2; 3 4])
    """
    from scipy.interpolate import interpn

    outside = arguments[-1] if arguments and isinstance(arguments[-1], str) else "C0"
    arrays = [argument for argument in arguments if not isinstance(argument, str)]
    n = len(arrays) // 2
    if n == 0 or len(arrays) % 2 == 0:
        raise PolyreplError("wants n matrices of points, n vectors of nodes, and the values")
    require_alike(*arrays[:n])
    points, grid = list(np.broadcast_arrays(*arrays[:n])), list(map(_nodes, arrays[n:-1]))
    values = arrays[-1].ravel() if n == 1 else arrays[-1]
    if values.shape != tuple(map(len, grid)):
        raise PolyreplError("wants a value for each point of the grid")
    if outside == "C0":
        points = [p.clip(nodes[0], nodes[-1]) for p, nodes in zip(points, grid, strict=True)]
    filler = {"by_zero": 0, "by_nan": np.nan}.get(outside)
    found = interpn(grid, values, np.stack(points, -1), bounds_error=False, fill_value=filler)
    return np.asarray(found)
