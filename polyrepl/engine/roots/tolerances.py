"""Discs that hold the same number of roots for every polynomial with given interval coefficients.

Let m have the midpoints as coefficients and R the radii. Any polynomial of the family differs from
m by at most R(|x|). By Rouché's theorem, it has as many roots as m inside any circle on which
|m(x)| > R(|x|). The roots of m are known to the last digit, so |m(x)| is bounded from below without
cancellation, as the product of the distances to them: first for the whole circle at once, and if
that is too coarse, arc by arc. The radius is the least for which this succeeds, to about 0.1%.
"""

import math

import numpy as np
from flint import acb, arb, arb_poly, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.roots.balls import log2_modulus
from polyrepl.engine.roots.coefficients import SMALLEST, checked, larger_part, zero_root_count
from polyrepl.engine.roots.isolation import locate
from polyrepl.engine.roots.measures import root_bound
from polyrepl.engine.roots.regions import (
    GREATEST_MODULUS,
    SLACK,
    Circle,
    circle_around,
    closest,
    farthest,
    meeting_circles,
    merged_members,
    require_in_range,
    too_large,
)

_PRECISION = 64
_ARCS = 256
_ARC_MIDDLES = np.exp(2j * np.pi * np.arange(_ARCS) / _ARCS)[:, None]
_SHARPNESS = 2.0**-10
_GROWTH = 2.0**-3  # radii grow by this share of themselves, or of the binary orders still to go
_FACTORS_AT_ONCE = 512  # a product of this many significands does not underflow


class Family:
    """All the polynomials within interval coefficients, whose leading one does not hold 0.

    If some roots are too large for discs, as many leading terms count as part of R and not of m.
    The other roots can then be enclosed.
    """

    def __init__(self, c: Interval | Disc) -> None:
        middle, radii = checked(c.mid), c.rad.copy()
        self.found = locate(middle)
        while (huge := ~(larger_part(self.found.value) < GREATEST_MODULUS)).any():
            middle = checked(middle[: -self.found.multiplicity[huge].sum()])
            if len(middle) < 2:
                raise too_large()
            radii[len(middle) :] = c.mag[len(middle) :]
            self.found = locate(middle)
        self._bound = root_bound(c) if len(middle) == len(c) else math.inf
        self._leading = acb(complex(middle[-1]))
        self._radii = arb_poly(radii.tolist())
        self._sure_zeros = zero_root_count(c.mag)

    def disjoint_circles(self) -> list[Circle]:
        """Proved discs for all the roots. Those that cannot be told apart share one."""
        require_in_range(np.array(self._bound))
        groups = [[i] for i in range(len(self.found.value))]
        proved: dict[tuple[int, ...], Circle | None] = {}
        while True:
            circles, links = [], []
            owners = {member: i for i, group in enumerate(groups) for member in group}
            for i, group in enumerate(groups):
                if (key := tuple(group)) not in proved:
                    proved[key] = self.circle_for(group)
                circles.append(proved[key] or circle_around(self.found, group))
                if proved[key] is None:
                    links.append((i, owners[self.nearest_others(group)[0]]))
            links = links or meeting_circles(circles)
            if not links:
                return circles
            groups = merged_members(circles, links)

    def nearest_others(self, members: list[int]) -> list[int]:
        """The other roots of the middle polynomial, by distance from these."""
        centre = circle_around(self.found, members).centre
        order = np.argsort(np.abs(self.found.value - centre), kind="stable")
        others: list[int] = order[~np.isin(order, members)].tolist()
        return others

    def circle_for(self, members: list[int]) -> Circle | None:
        """A proved disc for just these roots of the middle polynomial. All of them have one."""
        tight = circle_around(self.found, members)
        count = int(self.found.multiplicity[members].sum())
        if tight.centre == tight.radius == 0 and count == self._sure_zeros:
            return tight
        with ctx.workprec(_PRECISION):
            radius = self._least_radius(tight, count)
        everything = len(members) == len(self.found.value)
        if everything and (radius is None or radius > self._bound):
            require_in_range(np.array(self._bound))
            return Circle(0j, self._bound, members)
        return None if radius is None else tight._replace(radius=radius)

    def _least_radius(self, tight: Circle, count: int) -> float | None:
        outside = np.ones(len(self.found.value), bool)
        outside[tight.members] = False
        gaps = closest(self.found, tight.centre)[outside]
        limit = float(gaps.min(initial=min(2 * self._bound, GREATEST_MODULUS)))
        if limit <= tight.radius:
            return None
        # On no smaller circle can the mean of log |m| reach log R.
        others = float(np.log2(gaps) @ self.found.multiplicity[outside])
        needed = log2_modulus(self._radii(abs(tight.centre)) / self._leading) - others
        failed = max(tight.radius, float(np.exp2(needed / count)), SMALLEST)
        step = _SHARPNESS
        while (radius := failed * (1 + step) + SMALLEST) < limit:
            if self._holds(tight.centre, radius, outside):
                return self._narrowed(tight.centre, failed, radius, outside)
            stride = max(_GROWTH, limit**_GROWTH / radius**_GROWTH - 1)
            failed, step = radius, min(4 * step, stride)
        return None

    def _narrowed(self, centre: complex, failed: float, radius: float, outside: Array) -> float:
        while radius > failed * (1 + 2 * _SHARPNESS) + 4 * SMALLEST:
            between = math.sqrt(failed) * math.sqrt(radius)
            if self._holds(centre, between, outside):
                radius = between
            else:
                failed = between
        # Leaves room inside the disc for a real interval whose ends are rounded outward.
        padded = radius + 2 * math.ulp(abs(centre) + radius)
        return padded if self._holds(centre, padded, outside) else radius

    def _holds(self, centre: complex, radius: float, outside: Array) -> bool:
        """Whether |m| > R is proved on this circle, with exactly the marked roots outside."""
        found = self.found
        gaps = np.where(outside, closest(found, centre) - radius, radius - farthest(found, centre))
        if gaps.min() <= 0:
            return False
        deviation = self._radii(abs(acb(centre)) + radius)
        if self._least_modulus(gaps[None, :]) > deviation:
            return True
        arc = radius * (math.pi / _ARCS + 4 * SLACK) + abs(centre) * SLACK + 4 * SMALLEST
        # Most circles that fail do so already on a few of the arcs.
        for middles in (_ARC_MIDDLES[:: _ARCS // 8], _ARC_MIDDLES):
            by_arc = closest(found, centre + radius * middles) - arc
            if not self._least_modulus(np.maximum(gaps, by_arc)) > deviation:
                return False
        return True

    def _least_modulus(self, distances: Array) -> arb:
        """A lower bound on |m|, from rows of lower bounds on the distances to its roots."""
        significands, exponents = np.frexp(np.repeat(distances, self.found.multiplicity, axis=1))
        product, exponent = np.ones(len(distances)), exponents.sum(axis=1)
        degree = significands.shape[1]
        for first in range(0, degree, _FACTORS_AT_ONCE):
            factor = significands[:, first : first + _FACTORS_AT_ONCE].prod(axis=1)
            product, carried = np.frexp(product * factor)
            exponent += carried
        row = np.lexsort((product, exponent))[0]
        least = arb(product[row] * (1 - degree * SLACK)) * arb((1, int(exponent[row])))
        return least * abs(self._leading)
