"""Interpolation over a grid, and polygons and hulls of points."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Reals, RealVector
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import require_finite
from polyrepl.library.general.matrices.expansion import expanded
from polyrepl.library.general.numerics.arguments import FiniteReals, require_same_length
from polyrepl.values.base import Value

_Method = Literal["linear", "nearest", "cubic", "spline"]


@builtin("interp2(x, y, z, xq, yq, method, outside)", "interp2(z, xq, yq)", see=["interp1"])
def interp2(*arguments: _Method | Reals) -> Array:
    """Values between those of a grid, which has a row for each y. They are NaN outside it.

    The method is "linear", "nearest" or "spline"; "cubic" is the spline too. "spline" extrapolates.

    --> interp2([0 1], [0 1], [1 2; 3 5], 0.5, 0.5)
    """
    from scipy.interpolate import NdBSpline, make_interp_spline

    count = next((k for k, x in enumerate(arguments) if isinstance(x, str)), len(arguments))
    given: list[Any] = list(arguments)
    data, (method, *outside) = given[:count], given[count:] or ["linear"]
    if count not in (3, 5) or data[-3].ndim > 2 or [np.size(x) for x in outside] not in ([], [1]):
        raise PolyreplError("wants x, y, z, xq and yq, and then a method and one value")
    z, across, up = data[-3], *expanded(*data[-2:])
    x, y = data[:-3] or (np.arange(1.0, n + 1)[None] for n in z.shape[::-1])
    x, y = (
        (x[0] if x.shape == z.shape else x.ravel()),
        (y[:, 0] if y.shape == z.shape else y.ravel()),
    )
    steps = np.r_[np.diff(np.sort(x, None)), np.diff(np.sort(y, None))]
    if (
        (len(y), len(x)) != z.shape
        or min(z.shape) < 2
        or not (np.isfinite(steps) & (steps > 0)).all()
    ):
        raise PolyreplError("wants a grid of at least 2x2, with a distinct x and y for each line")
    x, y, z = np.sort(x), np.sort(y), z[np.ix_(y.argsort(), x.argsort())]
    is_inside = (x[0] <= across) & (across <= x[-1]) & (y[0] <= up) & (up <= y[-1])
    if method in ("cubic", "spline"):
        down = make_interp_spline(y, z, min(3, len(y) - 1), check_finite=False)
        both = make_interp_spline(x, down.c.T, min(3, len(x) - 1), check_finite=False)
        values = NdBSpline((both.t, down.t), both.c, (both.k, down.k))(np.stack([across, up], -1))
        is_inside |= method == "spline" and not outside
    else:
        (i, s), (j, t) = _located(y, up, method), _located(x, across, method)
        corners = [
            (0, 0, (1 - s) * (1 - t)),
            (0, 1, (1 - s) * t),
            (1, 0, s * (1 - t)),
            (1, 1, s * t),
        ]
        values = sum(np.where(w == 0, 0, w * z[i + a, j + b]) for a, b, w in corners)
    if outside and isinstance(outside[0], str):
        raise PolyreplError("the value outside must be a number")
    return np.where(is_inside, values, np.ravel(outside)[0] if outside else np.nan)


def _located(lines: Array, points: Array, method: Any) -> tuple[Array, Array]:
    """The cell of each point, and how far through it the point lies."""
    cells = np.searchsorted(lines, points).clip(1, len(lines) - 1) - 1
    shares = (points - lines[cells]) / np.diff(lines)[cells]
    return cells, np.floor(shares + 0.5) if method == "nearest" else shares


@builtin("polyarea(x, y)", see=["convhull", "trapz"])
def polyarea(x: RealVector, y: RealVector) -> float:
    """The area of the polygon with these corners.

    --> polyarea([0 2 0], [0 0 1])
    """
    require_same_length(x, y)
    return float(abs((x - x[:1]) @ (np.roll(y, -1) - np.roll(y, 1))) / 2)


def _hull(points: Array) -> Any:
    from scipy.spatial import ConvexHull, QhullError

    if points.ndim > 2 or not 2 <= points.shape[1] <= 6 or len(points) <= points.shape[1]:
        raise PolyreplError("wants more points than dimensions, one a row, in 2 to 6 dimensions")
    try:
        return ConvexHull(points)
    except QhullError:
        raise PolyreplError("the points lie in a line or a plane, and span no hull") from None


@builtin("[k, area] = convhull(x, y)", "convhull(points)", see=["convhulln", "polyarea"])
def convhull(x: FiniteReals, y: FiniteReals | None = None) -> tuple[Array, float]:
    """Which points are the corners of the convex hull: anticlockwise, and the first again at last.

    --> convhull([0 2 1 1], [0 0 2 1])
    """
    require_same_length(x, x if y is None else y)
    points = x if y is None else np.column_stack([x.ravel("F"), y.ravel("F")])
    if points.shape[1] != 2:
        return convhulln(points)
    hull = _hull(points)
    corners = np.roll(hull.vertices, -hull.vertices.argmin()) + 1.0
    return np.append(corners, corners[0])[:, None], hull.volume


@builtin("[facets, volume] = convhulln(points)", see=["convhull"])
def convhulln(points: FiniteReals, qhull_options: Value | None = None) -> tuple[Array, float]:
    """A row of the points' numbers for each facet of their convex hull, which is triangulated.

    --> convhulln([0 0; 2 0; 1 2; 1 1])
    """
    hull = _hull(points)
    return hull.simplices + 1.0, hull.volume


@builtin("griddata(x, y, z, xq, yq, method)", see=["interp2"])
def griddata(
    x: FiniteReals,
    y: FiniteReals,
    z: Reals,
    across: Reals,
    up: Reals,
    method: Literal["linear", "nearest", "cubic"] = "linear",
) -> Array:
    """Values between those at scattered points, on Delaunay's triangles. They are NaN outside them.

    --> griddata([0 1 0], [0 0 1], [1 2 3], 0.25, 0.25)
    """
    from scipy import interpolate

    require_same_length(x, y, z)
    points, wanted = np.column_stack([x.ravel("F"), y.ravel("F")]), expanded(across, up)
    _hull(points)  # for its checks
    require_finite(*wanted)
    return np.asarray(interpolate.griddata(points, z.ravel("F"), wanted, method))
