"""The roots that doubles cannot settle: Aberth's iteration in Arb, at ever higher precision.

The disc of radius n |p(z) / p'(z)| around any z holds a root, since p'/p is the sum of 1/(z - r)
over the n roots. So n such discs that are disjoint hold one root each. Every round takes these
discs at the guesses that are still open, closes those that are small and apart, improves the
rest, and doubles the precision. The polynomial must have no multiple root.

Guesses close in on a tight cluster only linearly, as on a multiple root. So a cluster of k is
started afresh: its centre is the simple root of the (k-1)-th derivative there, and the Newton
polygon of the Taylor coefficients at that centre tells how far out its members lie.
"""

import math
from functools import cache

import numpy as np
from flint import acb, arb, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals.arb_bridge import outward
from polyrepl.engine.roots.aberth import EXPONENT_RANGE, starting_circles
from polyrepl.engine.roots.balls import (
    BallPolynomial,
    is_noise,
    log2_modulus,
    nearest_complex,
    nearest_double,
    power_of_two,
)
from polyrepl.engine.roots.coefficients import IntegerPolynomial
from polyrepl.engine.roots.located import Located, components, touching_pairs
from polyrepl.engine.roots.newton import TOLERANCE, Step

_FIRST_PRECISION = 192
_BITS_A_SWEEP = 8  # a round has at most precision / this many sweeps
# Relative distance under which doubles no longer give the gap between two guesses.
_NEAR = 2.0**-30
# A cluster is started afresh if it is this many times smaller than the gap to all other guesses,
# and if its size is off by this many bits.
_CLUSTER_ISOLATION = 8
_CLUSTER_MISFIT_BITS = 2
_CENTRE_STEPS = 40
_OPERATIONS_A_TERM = 20
# Turns the repulsion a little, or guesses on an axis of symmetry could never leave it.
_TWIST = complex(1, 2.0**-10)


def settle(p: IntegerPolynomial, steps: Step, exponents: Array, done: Array) -> Located:
    """All the roots, given guesses `steps.value * 2**exponents` and the proved discs at `done`."""
    with ctx.workprec(_FIRST_PRECISION):
        guesses = _Guesses(p, steps, exponents, done)
    open_ones = np.flatnonzero(~done).tolist()
    precision = _FIRST_PRECISION
    while True:
        limits.require("bits", precision * len(p.real))
        with ctx.workprec(precision):
            if precision > _FIRST_PRECISION:
                guesses.restart_clusters(open_ones)
            guesses.improve(open_ones, precision // _BITS_A_SWEEP)
            open_ones = guesses.unsettled()
            if not open_ones:
                return guesses.located()
        precision *= 2


class _Guesses:
    """A disc for each root, with a shadow in doubles for all that does not need precision."""

    def __init__(self, p: IntegerPolynomial, steps: Step, exponents: Array, done: Array) -> None:
        self._p = p
        self._degree = len(p.real) - 1
        self._work = 0.0
        self._real = not any(p.imag)
        self._taylor = cache(lambda order: BallPolynomial.derivative_of(p, order))
        self._shadows = steps.value.copy()
        self._centres = [acb(z) for z in steps.value.tolist()]
        self._radii = [arb.pos_inf()] * self._degree
        self._rounded: list[complex | None] = [None] * self._degree
        for i in np.flatnonzero(exponents).tolist():
            self._move(i, self._centres[i] * power_of_two(exponents[i]))
        for i in np.flatnonzero(done).tolist():
            centre = self._centres[i] + complex(steps.offset[i])
            self._enclose(i, centre, arb(float(steps.error[i])))

    def _move(self, i: int, centre: acb) -> None:
        self._centres[i] = centre = centre.mid()
        self._radii[i], self._rounded[i] = arb.pos_inf(), None
        size = log2_modulus(centre)
        # Pulling far points in along their rays keeps close ones close.
        if EXPONENT_RANGE < abs(size) < math.inf:
            centre *= power_of_two(math.copysign(EXPONENT_RANGE, size) - size)
        self._shadows[i] = complex(centre)

    def _enclose(self, i: int, centre: acb, radius: arb) -> None:
        """Record a disc that holds a root, and its rounding if the disc is small enough."""
        radius = (radius + centre.rad()).upper()
        self._centres[i] = centre = centre.mid()
        parts = [arb(0) if abs(part) <= radius else part for part in (centre.real, centre.imag)]
        self._radii[i] = radius
        self._rounded[i] = None
        sizes = [abs(part) for part in parts if not part.is_zero()]
        if not (sizes and all(radius <= size * TOLERANCE for size in sizes)):
            return
        value = nearest_complex(acb(*parts))
        if any(abs(part - nearest_double(part)) > radius for part in parts) or _overflows(value):
            self._rounded[i] = value
            if self._real and parts[1].is_zero():
                # A disc on the axis holds the conjugate of its one root too, so that root is real.
                self._centres[i], self._radii[i] = acb(centre.real), (2 * radius).upper()
        elif self._p.vanishes_at(value):
            self._centres[i], self._radii[i], self._rounded[i] = acb(value), arb(0), value

    def improve(self, chosen: list[int], sweeps: int) -> None:
        """Aberth's sweeps over the chosen guesses, each until it is settled or lost in noise."""
        for _ in range(sweeps):
            self._work += len(chosen) * self._degree * _OPERATIONS_A_TERM * (ctx.prec / 64) ** 1.5
            limits.require("work", self._work)
            chosen = [i for i in chosen if self._step(i)]

    def _step(self, i: int) -> bool:
        z = self._centres[i]
        value, slope = self._taylor(0)(z), self._taylor(1)(z)
        ratio = value / slope
        if ratio.is_finite():
            self._enclose(i, z, self._degree * ratio.abs_upper())
        if is_noise(value) or (self._rounded[i] is not None and self._stands_apart(i)):
            return False
        step = value.mid() / (slope.mid() - value.mid() * self._repulsion(i, z))
        if not step.is_finite():
            return False
        self._move(i, z - step)
        return bool(log2_modulus(step) > log2_modulus(z) - ctx.prec + 8)

    def _neighbours(self, i: int) -> Array:
        """Marks the guesses whose gap to guess i the shadows do not show."""
        own = self._shadows[i]
        at_the_edge = not own or abs(math.log2(abs(own))) > EXPONENT_RANGE - 60
        near: Array = (np.abs(self._shadows - own) <= _NEAR * abs(own)) | at_the_edge
        return near

    def _repulsion(self, i: int, z: acb) -> acb:
        near = self._neighbours(i)
        total = acb(complex((1 / (self._shadows[i] - self._shadows[~near])).sum()))
        for j in np.flatnonzero(near).tolist():
            if j != i and not (gap := (z - self._centres[j]).mid()).is_zero():
                total += 1 / gap
        return (total * _TWIST).mid()

    def _stands_apart(self, i: int) -> bool:
        others = (j for j in np.flatnonzero(self._neighbours(i)).tolist() if j != i)
        return all(abs(self._centres[i] - self._centres[j]) > 4 * self._radii[i] for j in others)

    def _disjoint(self, i: int, j: int) -> bool:
        return bool(abs(self._centres[i] - self._centres[j]) > self._radii[i] + self._radii[j])

    def unsettled(self) -> list[int]:
        """The guesses whose discs are too large, or are small but meet another small one."""
        found = {i for i, value in enumerate(self._rounded) if value is None}
        pairs = touching_pairs(self._shadows, _NEAR * np.abs(self._shadows))
        meeting = [pair for pair in pairs if found.isdisjoint(pair) and not self._disjoint(*pair)]
        return sorted(found.union(*meeting))

    def restart_clusters(self, chosen: list[int]) -> None:
        """Find the clusters among the chosen guesses, and start the misplaced ones afresh."""
        reach = [self._reach(self._centres[i]) for i in chosen]
        shadows = self._shadows[chosen]
        sizes = [log2_modulus(self._centres[i]) for i in chosen]
        relative = np.clip(np.exp2(np.subtract(reach, sizes)), _NEAR, 1)
        links = [
            (a, b)
            for a, b in touching_pairs(shadows, np.nan_to_num(relative) * np.abs(shadows))
            if log2_modulus(self._centres[chosen[a]] - self._centres[chosen[b]])
            <= max(reach[a], reach[b])
        ]
        for group in components(len(chosen), links):
            if len(group) > 1:
                self._restart([chosen[member] for member in group])

    def _reach(self, z: acb) -> float:
        """log2 of a distance within which a guess finds the next member of its cluster."""
        ratio = self._taylor(0)(z).abs_upper() / self._taylor(1)(z).mid()
        return max(log2_modulus(acb(ratio)) + 5, log2_modulus(z) - ctx.prec / 2 + 8)

    def _restart(self, members: list[int]) -> None:
        count = len(members)
        mean = (sum((self._centres[i] for i in members), acb(0)) / count).mid()
        inside = set(members)
        gaps = [log2_modulus(z - mean) for z in self._centres]
        spread = max(gaps[i] for i in members)
        room = min([log2_modulus(mean), *(gap for i, gap in enumerate(gaps) if i not in inside)])
        if spread + math.log2(_CLUSTER_ISOLATION) > room:
            return
        centre = self._cluster_centre(mean, count)
        heights = [log2_modulus(self._taylor(order)(centre)) for order in range(count + 1)]
        if not math.isfinite(heights[-1]):
            return
        # A centre that is itself a root gets its guess at the edge of the precision.
        on_centre = heights[1] + log2_modulus(centre) - ctx.prec + 8
        heights[0] = max(heights[0], on_centre)
        if not math.isfinite(heights[0]):
            return
        logs, directions = starting_circles(heights)
        if abs(logs.max() - spread) > _CLUSTER_MISFIT_BITS:
            for i, log, direction in zip(members, logs.tolist(), directions.tolist(), strict=True):
                self._move(i, centre + acb(direction) * power_of_two(log))

    def _cluster_centre(self, z: acb, count: int) -> acb:
        for _ in range(_CENTRE_STEPS):
            value = self._taylor(count - 1)(z)
            step = value / (count * self._taylor(count)(z))
            if is_noise(value) or not step.is_finite():
                break
            z = (z - step).mid()
        return z

    def located(self) -> Located:
        found = Located.at_zero(self._degree)
        found.value[:] = self._rounded
        for i, (centre, radius) in enumerate(zip(self._centres, self._radii, strict=True)):
            value = complex(found.value[i])
            found.real[i] = centre.imag.is_zero()
            if _overflows(value):
                found.radius[i], found.side[i] = math.inf, -math.copysign(1, value.real)
            elif not (radius.is_zero() and centre == value):
                found.radius[i] = outward(abs(centre - value) + radius)[1]
                found.side[i] = 1 if centre.real > value.real else -1
        return found


def _overflows(z: complex) -> bool:
    return math.isinf(z.real) or math.isinf(z.imag)
