"""Proved enclosures of roots, for point and interval coefficients (constant term first).

A count is exact and includes multiplicity. With interval coefficients it holds for every
polynomial within them. An enclosure is a real interval only if its roots are proved real.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.roots import regions
from polyrepl.engine.roots.clusters import cluster_of
from polyrepl.engine.roots.coefficients import checked
from polyrepl.engine.roots.isolation import locate, locate_near
from polyrepl.engine.roots.located import Located
from polyrepl.engine.roots.measures import trimmed_intervals
from polyrepl.engine.roots.real_roots import (
    counted_intervals,
    counted_real_roots,
    possible_real_roots,
)
from polyrepl.engine.roots.regions import Circle
from polyrepl.engine.roots.tolerances import Family
from polyrepl.errors import PolyreplError

Coefficients = Array | Interval | Disc
# Or the roots themselves, of a real polynomial whose coefficients are no doubles.
Subject = Coefficients | Located
Region = Interval | Disc

# Above this degree one simple root is proved with a few neighbours, and not with all the rest.
_ALL_ROOTS_DEGREE = 1000
_NEIGHBOURS = 16


def verify_roots(c: Subject) -> tuple[Region, Array]:
    """Disjoint enclosures of all roots, by real and then imaginary part, and their counts."""
    c = _prepared(c)
    if isinstance(c, np.ndarray | Located):
        found = c if isinstance(c, Located) else locate(c)
        if found.real.all():
            return counted_intervals(found)
        circles = _disjoint_circles(found)
    else:
        family = Family(c)
        found, circles = family.found, family.disjoint_circles()
    circles.sort(key=lambda circle: (circle.centre.real, circle.centre.imag))
    counts = np.array([found.multiplicity[circle.members].sum() for circle in circles], int)
    return _region(c, circles, counts), counts


def verify_near(c: Subject, guess: complex, wanted: int | None = None) -> tuple[Region, int]:
    """One enclosure and its count: of the cluster nearest `guess`, or of `wanted` roots or more."""
    c = _prepared(c)
    degree = c.multiplicity.sum() if isinstance(c, Located) else len(c) - 1
    if not degree:
        raise PolyreplError("a constant polynomial has no root to enclose")
    if wanted is not None and not 1 <= wanted <= degree:
        raise PolyreplError(f"the count must be from 1 to the degree, {degree}, not {wanted}")
    if isinstance(c, Located):
        return _around(c, _nearest(c, guess, wanted or 1), is_real=True)
    if isinstance(c, np.ndarray):
        return _near_for_points(c, guess, wanted)
    family = Family(c)
    members = _nearest(family.found, guess, wanted or 1)
    known = family.found.multiplicity.sum()
    if known < (wanted or 1) or (known < degree and abs(guess / 2) > regions.GREATEST_MODULUS / 4):
        raise regions.too_large()
    while (circle := family.circle_for(members)) is None:
        # Large groups grow by a share of their size, to keep the number of attempts small.
        members += family.nearest_others(members)[: 1 + len(members) // 16]
    count = family.found.multiplicity[members].sum(keepdims=True)
    return _region(c, [circle], count), int(count[0])


def real_roots(c: Subject) -> tuple[Interval, Array | None]:
    """Ascending disjoint intervals outside which there is no real root, and their counts.

    With interval coefficients they are the set of all possible real roots, and have no counts.
    """
    c = _prepared(c)
    if isinstance(c, Located):
        return counted_intervals(c)
    if isinstance(c, Disc):
        raise PolyreplError(
            "interval coefficients must be real, and these are complex discs",
            hint="verifyroots(p) encloses all the roots",
        )
    return (possible_real_roots(c), None) if isinstance(c, Interval) else counted_real_roots(c)


def _prepared(c: Subject) -> Subject:
    """Checked coefficients, as a plain array if all of them are points."""
    if isinstance(c, Located):
        return c
    intervals = trimmed_intervals(c)
    if not intervals.mig[-1] > 0 and intervals.rad[-1]:
        raise PolyreplError("the leading coefficient contains 0, so the degree is not known")
    return intervals if intervals.rad.any() else checked(intervals.mid)


def _nearest(found: Located, guess: complex, count: int) -> list[int]:
    """The fewest roots nearest the guess that make up the count."""
    # Distances from a far guess round to the same number, so they are taken from a nearer point.
    reach = 2.0**20 * float(np.abs(found.value).max())
    if (size := max(abs(guess.real), abs(guess.imag))) > reach:
        guess = guess / size * reach
    order = np.lexsort((-found.value.imag, np.abs(found.value - guess)))
    members: list[int] = order[
        : np.searchsorted(found.multiplicity[order].cumsum(), count) + 1
    ].tolist()
    return members


@np.errstate(over="ignore", invalid="ignore")  # of the distances to roots beyond the doubles
def _near_for_points(c: Array, guess: complex, wanted: int | None) -> tuple[Region, int]:
    def chosen(found: Located) -> list[int]:
        members = _nearest(found, guess, wanted or 1)
        return members if wanted else cluster_of(c, found, members[0])

    is_long = len(c) > _ALL_ROOTS_DEGREE and (wanted or 1) == 1 and abs(guess / 2) < 2.0**20
    found = locate_near(c, guess, _NEIGHBOURS) if is_long else None
    if found is None or len(members := chosen(found)) > 1:
        found = locate(c)
        members = chosen(found)
    return _around(found, members, c.dtype.kind != "c")


@np.errstate(over="ignore", invalid="ignore")
def _around(found: Located, members: list[int], is_real: bool) -> tuple[Region, int]:
    if is_real and found.real[members].all():
        return _real_hull(found, members)
    while True:
        regions.require_in_range(found.value[members])
        circle = regions.circle_around(found, members)
        reached = np.flatnonzero(regions.closest(found, circle.centre) <= circle.radius)
        if len(reached := np.union1d(reached, members)) == len(members):
            break
        members = reached.tolist()
    count = int(found.multiplicity[members].sum())
    if not circle.radius and not circle.centre.imag:
        return Interval.of(np.array([circle.centre.real])), count
    return regions.as_discs([circle]), count


def _real_hull(found: Located, members: list[int]) -> tuple[Interval, int]:
    own = regions.real_bounds(found.take(np.array(members)))
    pieces, counts = counted_intervals(found)
    met = (pieces.hi >= own.lo.min()) & (pieces.lo <= own.hi.max())
    return Interval(pieces.lo[met][:1], pieces.hi[met][-1:]), int(counts[met].sum())


def _disjoint_circles(found: Located) -> list[Circle]:
    regions.require_in_range(found.value)
    groups = [[i] for i in range(len(found.value))]
    while True:
        circles = [regions.circle_around(found, group) for group in groups]
        if not (links := regions.meeting_circles(circles)):
            return circles
        groups = regions.merged_members(circles, links)


def _region(c: Subject, circles: list[Circle], counts: Array) -> Region:
    """The discs, or sharp real intervals if a real family's roots are all real in them."""
    discs = regions.as_discs(circles)
    # One root alone in a disc on the axis is its own conjugate.
    alone = (counts == 1) | (discs.rad == 0)
    if not isinstance(c, Interval) or discs.mid.imag.any() or not alone.all():
        return discs
    possible, chords = possible_real_roots(c), discs.real
    first = np.searchsorted(possible.hi, chords.lo)
    last = np.searchsorted(possible.lo, chords.hi, side="right") - 1
    sharp = Interval(
        np.maximum(possible.lo[first], chords.lo), np.minimum(possible.hi[last], chords.hi)
    )
    # Rounding the ends outward can reach a neighbour, and then only the discs keep their counts.
    inside = (sharp.lo > chords.lo) & (sharp.hi < chords.hi)
    return sharp if (inside | (discs.rad == 0)).all() else discs
