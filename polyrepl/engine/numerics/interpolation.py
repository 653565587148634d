"""Scilab's cubic splines, which are values and slopes on nodes that increase."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array


def moved_inside(outside: object, x: Array, points: Array) -> Array:
    if outside == "periodic":
        return np.asarray(x[0] + (points - x[0]) % (x[-1] - x[0]))
    return points.clip(x[0], x[-1])


def hermite_spline(x: Array, y: Array, d: Array, points: Array, outside: str) -> tuple[Array, ...]:
    """The cubic pieces with values y and slopes d at the nodes x, and three derivatives."""
    is_outside = (points < x[0]) | (points > x[-1])
    at = np.where(is_outside & (outside != "natural"), moved_inside(outside, x, points), points)
    k = np.searchsorted(x, at).clip(1, len(x) - 1) - 1
    t, width = at - x[k], x[k + 1] - x[k]
    chord = (y[k + 1] - y[k]) / width
    a, b = (3 * chord - 2 * d[k] - d[k + 1]) / width, (d[k] + d[k + 1] - 2 * chord) / width**2
    value, slope = y[k] + t * (d[k] + t * (a + t * b)), d[k] + t * (2 * a + 3 * t * b)
    inner = (value, slope, 2 * a + 6 * t * b, 6 * b)
    continuations: dict[str, tuple[Any, ...]] = {
        "C0": (value, 0, 0, 0),
        "linear": (value + slope * (points - at), slope, 0, 0),
        "by_zero": (0,) * 4,
        "by_nan": (np.nan,) * 4,
    }
    pairs = zip(continuations.get(outside, inner), inner, strict=True)
    return tuple(np.where(is_outside, outer, within) for outer, within in pairs)
