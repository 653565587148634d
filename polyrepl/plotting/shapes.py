"""The outlines of stems, steps, bars, bands, arcs and hulls, as points with NaN between pieces."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.plotting.figure import Curve

Points = tuple[Array, Array]

_ARC_POINTS = 73


def pieces(*corners: Array | float) -> Array:
    """One coordinate of many pieces. Each argument holds one corner of them all."""
    return np.column_stack(np.broadcast_arrays(*corners, np.nan)).ravel()


def runs(usable: Array) -> list[slice]:
    """The stretches over which a mask holds."""
    edges = np.flatnonzero(np.diff(usable, prepend=False, append=False))
    return [slice(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def path(curve: Curve) -> Points:
    """The line that joins a curve's points."""
    x, y = curve.x, curve.y
    if curve.joining == "stems":
        return pieces(x, x), pieces(0.0, y)
    if curve.joining == "steps":
        return np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]
    if curve.closed:
        return np.append(x, x[:1]), np.append(y, y[:1])
    return x, y


def boxes(left: Array, right: Array, bottom: Array, top: Array) -> Points:
    return pieces(left, right, right, left, left), pieces(bottom, bottom, top, top, bottom)


def band(x: Array, lower: Array, upper: Array) -> Points:
    """The polygons between two curves, wherever both are known."""
    known = runs(~(np.isnan(lower) | np.isnan(upper)))
    xs = [np.r_[x[run], x[run][::-1], np.nan] for run in known]
    ys = [np.r_[lower[run], upper[run][::-1], np.nan] for run in known]
    return np.concatenate([[], *xs]), np.concatenate([[], *ys])


def arc(centre: complex, radii: tuple[float, float], start: float, sweep: float) -> Points:
    """Part of an ellipse. The angles are in degrees."""
    angles = np.radians(start + sweep * np.linspace(0, 1, _ARC_POINTS))
    return centre.real + radii[0] * np.cos(angles), centre.imag + radii[1] * np.sin(angles)


def convex_hull(x: Array, y: Array) -> Points:
    """The corners of the hull of the finite points, anticlockwise (Andrew's monotone chain).

    Qhull would refuse points on one line, which the Bernstein points of a line are.
    """
    finite = np.isfinite(x) & np.isfinite(y)
    points = sorted(zip(x[finite].tolist(), y[finite].tolist(), strict=True))
    corners = _turning_left(points)[:-1] + _turning_left(points[::-1])[:-1]
    table = np.array(corners or points).reshape(-1, 2)
    return table[:, 0], table[:, 1]


def _turning_left(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    chain: list[tuple[float, float]] = []
    for x, y in points:
        while len(chain) > 1:
            (x0, y0), (x1, y1) = chain[-2:]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            chain.pop()
        chain.append((x, y))
    return chain
