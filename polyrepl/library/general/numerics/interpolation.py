"""Interpolation by lines and by cubic splines."""

from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine import piecewise
from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.interpolation import hermite_spline
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real, Reals
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import require_alike, require_finite
from polyrepl.library.general.numerics.arguments import FiniteReals, Samples, require_same_length
from polyrepl.values.plain import describe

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


def _two_rows(xy: Array) -> tuple[Array, Array]:
    if xy.ndim > 2 or len(xy) != 2:
        raise PolyreplError(f"wants the two rows [x; y], not {describe(xy)}", argument=1)
    return _sorted(xy[0], xy[1][:, None])


@builtin("interpln([x; y], points)", see=["interp1", "smooth"])
def interpln(xy: Reals, points: Reals) -> Array:
    """Linear interpolation, which goes on beyond the ends.

    --> interpln([1 2 4; 1 4 9], [3 5])
    """
    return piecewise.linear(*_two_rows(xy)).at(points.ravel(order="F")).T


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
    return np.vstack([points, piecewise.spline(x, y).at(points).T])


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
    piecewise.require_moderate(nodes, values[:, None])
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
