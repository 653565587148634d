"""The total-degree homotopy, with all its paths tracked at once.

F(x) + exp(-s) G(x) = 0 leads from the known solutions of G, x_i^(d_i) = c_i, to every isolated
solution of F as s grows, and as many paths reach a solution as its multiplicity (Morgan, Solving
Polynomial Systems Using Continuation, 1987). Points are projective, so paths to infinity stay
bounded. Near any end a path is a series in exp(-s/m), so steps in s need not shrink there.

A step is a Runge-Kutta prediction and two Newton corrections. The same code runs on doubles and
on Arb's numbers. Nothing here is proved.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from flint import acb

from polyrepl.engine.arrays import Array
from polyrepl.engine.systems.equations import (
    Polynomial,
    System,
    balls,
    degree,
    homogenised,
    midpoints,
    sizes,
    solve_each,
)

_START = -12.0  # of s
_SHORTEST_STEP, _LONGEST_STEP = 1e-5, 16.0
# A step stands if each correction is this much smaller than the move before it.
_CONTRACTION = 0.03
_MOST_STEPS = 2000
# A path is given up when rounding errors have spoilt this many of its steps.
_MOST_NOISY_STEPS = 4
_NOISE_REACH = 1e4  # times the tolerance
_ENTRIES_AT_ONCE = 1 << 19


class Paths(NamedTuple):
    """For each path: its projective point, s there, and the point's derivative by s."""

    points: Array
    s: Array
    tangents: Array

    def take(self, chosen: Array | slice) -> "Paths":
        return Paths(*(field[chosen] for field in self))

    def in_balls(self) -> "Paths":
        return Paths(balls(self.points), self.s, balls(self.tangents))

    def affine(self) -> tuple[Array, Array]:
        """The points in the system's own unknowns, and their derivatives."""
        x = self.points[:, :-1] / self.points[:, -1:]
        return x, (self.tangents[:, :-1] - x * self.tangents[:, -1:]) / self.points[:, -1:]


class Homotopy:
    def __init__(self, polynomials: Sequence[Polynomial], seed: int) -> None:
        n = len(polynomials)
        self.degrees = [degree(p) for p in polynomials]
        self._angles, turns = np.random.default_rng(seed).uniform(0, 2 * math.pi, (2, n))
        start = []
        for i, d in enumerate(self.degrees):
            # With random factors, no two paths meet before their end.
            gamma, c = np.exp(1j * turns[i]), np.exp(1j * self._angles[i])
            power = tuple(d * (j == i) for j in range(n))
            start.append({power: acb(complex(gamma)), (0,) * n: acb(complex(-gamma * c))})
        self.target = System(list(map(homogenised, polynomials)), n + 1)
        self._start = System(list(map(homogenised, start)), n + 1)
        self.evaluations = 0

    def beginnings(self) -> Paths:
        turns = np.indices(self.degrees).reshape(len(self.degrees), -1).T
        x = np.exp(1j * (self._angles + 2 * math.pi * turns) / self.degrees)
        points = np.column_stack([x, np.ones(len(x))])
        return Paths(points, np.full(len(x), _START), np.zeros_like(points))

    def _newton(self, x: Array, s: Array) -> tuple[Array, Array]:
        """Newton's correction and the tangent, both at right angles to the point."""
        self.evaluations += len(x)
        (f, df), (g, dg) = self.target(x), self._start(x)
        weight = np.exp(-s)[:, None]
        weight = balls(weight) if x.dtype == object else weight
        count, width = x.shape
        matrices = np.empty((count, width, width), x.dtype)
        matrices[:, :-1], matrices[:, -1] = df + weight[:, None] * dg, x.conj()
        sides = np.zeros((count, width, 2), x.dtype)
        sides[:, :-1, 1] = weight * g
        sides[:, :-1, 0] = f + sides[:, :-1, 1]
        solved = solve_each(matrices, sides)
        return solved[..., 0], solved[..., 1]

    def corrected(self, paths: Paths, times: int) -> Paths:
        x, tangents = paths.points, paths.tangents
        for _ in range(times):
            correction, tangents = self._newton(x, paths.s)
            x = _plain(x - correction)
        return Paths(x, paths.s, tangents)

    def track(self, paths: Paths, end: float, tolerance: float) -> Paths:
        """Each path at s = `end`, or as far as corrections could be brought under `tolerance`."""
        block = max(1, _ENTRIES_AT_ONCE // (self.target.monomials + self.target.width**2))
        parts = [
            self._track(paths.take(slice(first, first + block)), end, tolerance)
            for first in range(0, len(paths.s), block)
        ]
        return Paths(*map(np.concatenate, zip(*parts, strict=True)))

    def _track(self, paths: Paths, end: float, tolerance: float) -> Paths:
        x, s, tangents = self.corrected(paths, 2)
        s, lengths, noisy = s.copy(), np.ones(len(s)), np.zeros(len(s), int)
        for _ in range(_MOST_STEPS):
            going = (s < end) & (lengths > _SHORTEST_STEP) & (noisy < _MOST_NOISY_STEPS)
            if not len(active := np.flatnonzero(going)):
                break
            here = Paths(x, s, tangents).take(active)
            goal = np.minimum(here.s + lengths[active], end)
            there, (move, first, second) = self._step(here, goal)
            strain = np.maximum(
                first / (_CONTRACTION * move + tolerance),
                second / (_CONTRACTION * first + tolerance),
            )
            good = strain <= 1
            noisy[active] += ~good & (second > first / 4) & (second < _NOISE_REACH * tolerance)
            growth = np.clip(0.75 * np.nan_to_num(strain, nan=np.inf) ** -0.25, 0.3, 2)
            lengths[active] = np.minimum(lengths[active] * growth, _LONGEST_STEP)
            for field, new in zip((x, s, tangents), there, strict=True):
                field[active[good]] = new[good]
        return Paths(x, s, tangents)

    def _step(self, paths: Paths, goal: Array) -> tuple[Paths, list[Array]]:
        """The paths at the goal, and the sizes of the prediction and of the two corrections."""
        x, s, k1 = paths
        h, middle = (goal - s)[:, None], (s + goal) / 2
        k2 = self._newton(x + h / 2 * k1, middle)[1]
        k3 = self._newton(x + h / 2 * k2, middle)[1]
        k4 = self._newton(x + h * k3, goal)[1]
        move = h / 6 * (k1 + 2 * (k2 + k3) + k4)
        first, _ = self._newton(x := x + move, goal)
        second, tangents = self._newton(x := x - first, goal)
        scale = 1 / sizes(x)[:, None]
        there = Paths(_plain((x - second) * scale), goal, tangents * scale)
        return there, [sizes(move), sizes(first), sizes(second)]


def _plain(x: Array) -> Array:
    """Without the radii of balls, which would only grow from step to step."""
    return midpoints(x) if x.dtype == object else x
