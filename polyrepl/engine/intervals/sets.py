"""Intervals as sets: hull, intersection, containment and distance."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import bounds
from polyrepl.engine.intervals.enclosures import Disc, Enclosure, Interval, enclose, quietly


def _distance(a: Array, b: Array) -> Interval:
    return abs(Disc.around_rectangle(Interval.of(a.real) - b.real, Interval.of(a.imag) - b.imag))


def _reach(centre: Array, z: Disc) -> Array:
    """An upper bound on the distance from `centre` to any point of z."""
    return np.asarray((_distance(centre, z.mid) + z.rad).hi)


def _choose(first: Array, z: Disc, w: Disc) -> Disc:
    return Disc(np.where(first, z.mid, w.mid), np.where(first, z.rad, w.rad))


@quietly
def hull(first: Any, second: Any) -> Interval | Disc:
    """The smallest interval, or nearly the smallest disc, around both."""
    x, y = Enclosure.alike((first, second))
    if isinstance(x, Interval):
        return Interval(np.minimum(x.lo, y.lo), np.maximum(x.hi, y.hi))
    share = np.clip(np.nan_to_num(0.5 + (y.rad - x.rad) / (2 * np.abs(y.mid - x.mid))), 0, 1)
    centre = (1 - share) * x.mid + share * y.mid
    return Disc(centre, np.maximum(_reach(centre, x), _reach(centre, y)))


@quietly
def intersection(first: Any, second: Any) -> Interval | Disc:
    """An enclosure of the common part; NaN where there is proved to be none."""
    x, y = Enclosure.alike((first, second))
    if isinstance(x, Interval):
        common = bounds.Bounds(np.maximum(x.lo, y.lo), np.minimum(x.hi, y.hi))
        return Interval(*bounds.unknown_where(bounds.is_unknown(common), common))
    distance = _distance(x.mid, y.mid)
    smaller, lens = _choose(x.rad <= y.rad, x, y), _around_lens(x, y, distance)
    meet = distance.lo <= (Interval.of(x.rad) + y.rad).hi
    return _choose(meet, _choose(lens.rad < smaller.rad, lens, smaller), Disc(np.nan, np.nan))


def _around_lens(z: Disc, w: Disc, distance: Interval) -> Disc:
    """A disc around the common part of two, the smallest if their circles cross.

    For any t in [0, 1], a point of both is within sqrt((1-t) r^2 + t s^2 - t (1-t) d^2) of
    (1-t) z + t w. The best t need only be guessed.
    """
    best = 0.5 + (z.rad - w.rad) / distance.mid * (z.rad + w.rad) / (2 * distance.mid)
    t = Interval.of(np.clip(np.nan_to_num(best), 0, 1))
    squared = (1 - t) * Interval.of(z.rad) ** 2 + t * Interval.of(w.rad) ** 2
    radius = (squared - t * (1 - t) * distance**2).sqrt().hi
    lens: Disc = (1 - t) * Disc.of(z.mid) + t * Disc.of(w.mid) + Disc(0, radius)
    return lens


def is_inside(inner: Any, outer: Any, *, interior: bool = False) -> Array:
    """Where `inner` is proved to lie in `outer`, or in its interior. NaN lies in nothing."""
    x, y = enclose(inner), enclose(outer)
    below = np.less if interior else np.less_equal
    if isinstance(y, Disc):
        # A disc is convex, so it holds a real interval if it holds both ends.
        parts = [x] if isinstance(x, Disc) else map(Disc.of, x.planes)
        return np.asarray(np.all([below(_reach(y.mid, z), y.rad) for z in parts], axis=0))
    if isinstance(x, Disc):
        return np.asarray(is_inside(x.real, y, interior=interior) & (x.imag == 0))
    return np.asarray(below(y.lo, x.lo) & below(x.hi, y.hi))


@quietly
def hausdorff_distance(first: Any, second: Any) -> Array:
    """How far the bounds are apart; for discs, that of the real plus that of the imaginary part."""

    def apart(x: Interval, y: Interval) -> Array:
        lo, hi = (np.where(a == b, 0.0, np.abs(a - b)) for a, b in ((x.lo, y.lo), (x.hi, y.hi)))
        return np.asarray(np.maximum(lo, hi))

    x, y = enclose(first), enclose(second)
    return np.asarray(apart(x.real, y.real) + apart(x.imag, y.imag))


@quietly
def relative_error(value: Any) -> Array:
    """Radius over midpoint, or the radius alone where the interval holds 0."""
    x = enclose(value)
    return np.where(x.mig == 0, x.rad, x.rad / np.abs(x.mid))
