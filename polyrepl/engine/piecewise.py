"""Piecewise polynomials, and the interpolants that MATLAB gives in that form.

An interpolant takes increasing nodes x, and a row of y for each: a column is one curve.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.errors import PolyreplError


class Piecewise(NamedTuple):
    """c[piece, curve] holds powers of x - breaks[piece], highest first. The end pieces go on."""

    breaks: Array
    c: Array

    def at(self, x: Array) -> Array:
        """A row for each of the points, which are 1-D."""
        limits.require("elements", len(x) * self.c.shape[1])
        limits.require("work", 10 * len(x) * self.c[0].size)
        sign = 1 if self.breaks[0] <= self.breaks[-1] else -1
        piece = np.searchsorted(sign * self.breaks[1:-1], sign * x.real, "right")
        t = (x - self.breaks[piece])[:, None]
        values = self.c[piece, :, 0]
        for power in range(1, self.c.shape[2]):
            values = values * t + self.c[piece, :, power]
        return np.where(np.isnan(t), np.nan, values)

    def derivative(self, order: int) -> "Piecewise":
        c = self.c
        if order >= c.shape[2]:
            return Piecewise(self.breaks[[0, -1]], np.zeros((1, c.shape[1], 1)))
        for _ in range(order):
            c = c[:, :, :-1] * np.arange(c.shape[2] - 1, 0, -1)
        return Piecewise(self.breaks, c)

    def antiderivative(self, start: Array) -> "Piecewise":
        """The continuous one that has the values `start` at the first break."""
        c = self.c / np.arange(self.c.shape[2], 0, -1)
        areas, widths = np.zeros(c.shape[:2]), np.diff(self.breaks)[:, None]
        for power in range(c.shape[2]):
            areas = (areas + c[:, :, power]) * widths
        starts = np.vstack([np.zeros_like(areas[:1]), areas[:-1]]).cumsum(axis=0) + start
        return Piecewise(self.breaks, np.dstack([c, starts]))


def linear(x: Array, y: Array) -> Piecewise:
    return Piecewise(x, np.dstack([_chords(x, y), y[:-1]]))


def nearest(x: Array, y: Array) -> Piecewise:
    return Piecewise(np.r_[x[0], x[:-1] + np.diff(x) / 2, x[-1]], y[:, :, None])


def previous(x: Array, y: Array) -> Piecewise:
    return Piecewise(np.append(x, 2 * x[-1] - x[-2]), y[:, :, None])


def following(x: Array, y: Array) -> Piecewise:
    """Its breaks fall, so that each piece holds its right end."""
    return previous(x[::-1], y[::-1])


def spline(x: Array, y: Array, end_slopes: Array | None = None) -> Piecewise:
    """Clamped if it has end slopes, else not-a-knot: through two or three points, one piece."""
    from scipy.linalg import solve_banded

    if y.dtype.kind == "c" or (end_slopes is not None and end_slopes.dtype.kind == "c"):
        real, imag = (
            spline(x, part(y), None if end_slopes is None else part(end_slopes))
            for part in (np.real, np.imag)
        )
        return Piecewise(real.breaks, complex_from(real.c, imag.c))
    require_moderate(x, y)
    if end_slopes is None and len(x) == 2:
        return linear(x, y)
    if end_slopes is None and len(x) == 3:
        first, second = _chords(x, y)
        top = (second - first) / (x[2] - x[0])
        return Piecewise(x[[0, 2]], np.dstack([top, first - top * (x[1] - x[0]), y[0]]))
    h, chords = np.diff(x), _chords(x, y)
    # The unknowns are half the second derivatives. Solving for the slopes, as scipy does, would
    # leave the higher coefficients to cancellation.
    bands = np.zeros((5, len(x)))
    bands[1, 2:], bands[2, 1:-1], bands[3, :-2] = h[1:], 2 * (h[:-1] + h[1:]), h[:-1]
    if end_slopes is None:
        bands[[2, 1, 0], [0, 1, 2]] = h[1], -h[0] - h[1], h[0]
        bands[[2, 3, 4], [-1, -2, -3]] = h[-2], -h[-1] - h[-2], h[-1]
        bends = np.pad(3 * np.diff(chords, axis=0), ((1, 1), (0, 0)))
    else:
        require_moderate(np.arange(2.0), end_slopes)
        bands[[2, 1, 2, 3], [0, 1, -1, -2]] = 2 * h[0], h[0], 2 * h[-1], h[-1]
        bends = 3 * np.diff(np.vstack([end_slopes[0], chords, end_slopes[1]]), axis=0)
    c, widths = solve_banded((2, 2), bands, bends), h[:, None]
    slopes = chords - widths * (2 * c[:-1] + c[1:]) / 3
    return Piecewise(x, np.dstack([np.diff(c, axis=0) / (3 * widths), c[:-1], slopes, y[:-1]]))


def pchip(x: Array, y: Array) -> Piecewise:
    """Monotone wherever the data are."""
    from scipy.interpolate import PchipInterpolator

    return _hermite(x, y, lambda part: PchipInterpolator(x, part)(x, 1))


def makima(x: Array, y: Array) -> Piecewise:
    """Akima's slopes, with weights modified so that a flat stretch stays flat.

    scipy takes any weight under 1e-9 of the largest for 0, which bends data of wide range.
    """

    def slopes(part: Array) -> Array:
        m = np.pad(_chords(x, part), ((1, 1), (0, 0)), "reflect", reflect_type="odd")
        m = np.pad(m, ((1, 1), (0, 0)), "reflect", reflect_type="odd")
        weights = abs(m[1:] - m[:-1]) + abs(m[1:] + m[:-1]) / 2
        total = weights[2:] + weights[:-2]
        total[total == 0] = 1
        return np.asarray(weights[2:] / total * m[1:-2] + weights[:-2] / total * m[2:-1])

    return _hermite(x, y, slopes)


def cubic_convolution(x: Array, y: Array) -> Piecewise:
    """Keys's interpolant, for evenly spaced nodes."""
    order: Any = min(2, len(x) - 1)
    return _hermite(x, y, lambda part: np.gradient(part, x, axis=0, edge_order=order))


def _hermite(x: Array, y: Array, slopes_of: Callable[[Array], Array]) -> Piecewise:
    if y.dtype.kind == "c":
        return Piecewise(x, complex_from(*(_hermite(x, v, slopes_of).c for v in (y.real, y.imag))))
    require_moderate(x, y)
    d = slopes_of(y)
    widths, chords = np.diff(x)[:, None], _chords(x, y)
    before, after = (chords - d[:-1]) / widths, (d[1:] - chords) / widths
    return Piecewise(x, np.dstack([(after - before) / widths, 2 * before - after, d[:-1], y[:-1]]))


def _chords(x: Array, y: Array) -> Array:
    return np.asarray(np.diff(y, axis=0) / np.diff(x)[:, None])


def require_moderate(x: Array, y: Array) -> None:
    """With room for the sums of products that a spline forms."""
    if not np.append(abs(_chords(x, y)), np.ptp(x)).max() < 1e100:
        raise PolyreplError("a spline wants finite values, and widths and slopes below 1e100")
