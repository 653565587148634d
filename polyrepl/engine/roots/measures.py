"""How far out the roots can lie, and how close together they do."""

import math
import struct
from bisect import bisect_left

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval, enclose
from polyrepl.engine.roots.aberth import row_blocks
from polyrepl.engine.roots.coefficients import require_nonzero
from polyrepl.engine.rounding import require_finite

_PRECISION = 128
_BITS_OF_INFINITY = 0x7FF << 52


def trimmed_intervals(c: Array | Interval | Disc) -> Interval | Disc:
    """Finite interval coefficients, not all zero, without leading exact zeros."""
    intervals = enclose(c)
    require_finite(*intervals.planes)
    require_nonzero(intervals.mag)
    trimmed: Interval | Disc = intervals[: np.flatnonzero(intervals.mag)[-1] + 1]
    return trimmed


def root_bound(c: Array | Interval | Disc) -> float:
    """Cauchy's bound on the moduli of all roots, rounded up; NaN if the leading term may be 0.

    It is the positive r where |a_n| r^n equals the sum of the other |a_k| r^k. Beyond it the
    leading term outweighs the rest.
    """
    from flint import arb_poly, ctx

    c = trimmed_intervals(c)
    leading = float(c.mig[-1])
    if not leading > 0:
        return math.nan
    excess = arb_poly([*(-c.mag[:-1]).tolist(), leading])
    if not c.mag[:-1].any():
        return 0.0
    # Positive doubles are ordered like their bit patterns.
    patterns = range(1, _BITS_OF_INFINITY)
    with ctx.workprec(_PRECISION):
        place = bisect_left(patterns, True, key=lambda bits: bool(excess(_double(bits)) >= 0))
    return _double(patterns.start + place)


def _double(bits: int) -> float:
    return float(struct.unpack("d", struct.pack("q", bits))[0])


def least_separation(points: Array) -> float:
    """The least distance between two different points; Inf if there are no two."""
    points = np.unique(points[np.isfinite(points)])
    least = math.inf
    for rows in row_blocks(len(points), len(points)):
        with np.errstate(over="ignore"):
            gaps = np.abs(points[rows, None] - points[rows.start :])
        least = min(least, float(gaps.min(initial=math.inf, where=gaps > 0)))
    return least
