"""Intervals and discs around located roots, with every rounding error on the safe side."""

import math
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.roots.coefficients import SMALLEST, larger_part
from polyrepl.engine.roots.located import Located, components, touching_pairs
from polyrepl.errors import PolyreplError

# Covers the few roundings in a computed distance.
SLACK = 2.0**-50
GREATEST_MODULUS = 2.0**1020  # so that distances do not overflow


class Circle(NamedTuple):
    """A closed disc, and the indices of the located roots that it accounts for."""

    centre: complex
    radius: float
    members: list[int]


def require_in_range(sizes: Array) -> None:
    if not (larger_part(sizes) < GREATEST_MODULUS).all():
        raise too_large()


def too_large() -> PolyreplError:
    return PolyreplError("a root is too large to be enclosed by a disc of doubles")


def farthest(found: Located, point: complex) -> Array:
    """Upper bounds on the distance from a point to each root."""
    distance = np.abs(found.value - point)
    above = (distance + found.radius) * (1 + SLACK) + 2 * SMALLEST
    return np.where(distance == 0, found.radius, above)


def closest(found: Located, point: complex | Array) -> Array:
    """Lower bounds on the distance from a point, or from each of a column of them, to each root."""
    margin = found.radius * (1 + SLACK) + 2 * SMALLEST
    below: Array = np.abs(found.value - point) * (1 - SLACK) - margin
    return below


def circle_around(found: Located, members: list[int]) -> Circle:
    """A small disc that holds these roots: around their mean, or the middle of their box."""
    if len(members) == 1:
        return Circle(complex(found.value[members[0]]), float(found.radius[members[0]]), members)
    group = found.take(np.array(members))
    parts, weights = (group.value.real, group.value.imag), group.multiplicity
    mean = complex(*(math.fsum(part * (weights / weights.sum())) for part in parts))
    middle = complex(*(part.min() / 2 + part.max() / 2 for part in parts))
    circles = [Circle(z, float(farthest(group, z).max()), members) for z in (mean, middle)]
    return min(circles, key=lambda circle: circle.radius)


def as_discs(circles: list[Circle]) -> Disc:
    centres = np.array([circle.centre for circle in circles], complex)
    return Disc(centres, np.array([circle.radius for circle in circles], float))


def meeting_circles(circles: list[Circle]) -> list[tuple[int, int]]:
    discs = as_discs(circles)
    return list(touching_pairs(discs.mid, discs.rad))


def merged_members(circles: list[Circle], links: list[tuple[int, int]]) -> list[list[int]]:
    """The members of each set of circles that the links join."""
    groups = components(len(circles), links)
    return [sorted(member for i in group for member in circles[i].members) for group in groups]


def real_bounds(found: Located) -> Interval:
    """For real roots: the root itself if it is a double, otherwise the two doubles around it."""
    value = found.value.real + 0.0
    lo = np.where(found.side < 0, np.nextafter(value, -np.inf), value)
    return Interval(lo, np.where(found.side > 0, np.nextafter(value, np.inf), value))


def disjoint_union(pieces: Interval) -> tuple[Interval, Array]:
    """The union as ascending disjoint intervals, and the place in it of each piece."""
    order = np.argsort(pieces.lo)
    lo, hi = pieces.lo[order], np.maximum.accumulate(pieces.hi[order])
    starts = np.ones(len(lo), bool)
    starts[1:] = lo[1:] > hi[:-1]
    places = np.empty(len(lo), int)
    places[order] = np.cumsum(starts) - 1
    return Interval(lo[starts], hi[np.roll(starts, -1)]), places
