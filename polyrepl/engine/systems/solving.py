"""`solve`: track in doubles, prove, count, and raise the precision for what is still missing.

If as many solutions are proved as there are paths, Bézout's theorem says that there are no more.
Otherwise `counting` says how many there are, so no threshold decides between a large solution and
a path to infinity. Paths that are still open go on in Arb, ever nearer their ends, until they part
into simple solutions, or gather in clusters of the multiplicities that were counted. The mean of
such a cluster is analytic at the end, so it is far nearer the solution than any of its paths.
"""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from flint import acb, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots.balls import log2_modulus, power_of_two
from polyrepl.engine.roots.located import components
from polyrepl.engine.systems import krawczyk
from polyrepl.engine.systems.counting import multiplicities
from polyrepl.engine.systems.equations import (
    Equation,
    System,
    balanced,
    balls,
    degree,
    exactly,
    sizes,
    solve_each,
)
from polyrepl.engine.systems.krawczyk import Solution
from polyrepl.engine.systems.tracking import Homotopy, Paths
from polyrepl.errors import PolyreplError

_END_IN_DOUBLES = 24.0  # of s
_TOLERANCE_IN_DOUBLES = 1e-11
_PROOF_PRECISION = 192
_PRECISIONS = (192, 384, 768, 1536)
# At p bits, paths are followed to exp(-s) = 2^(-0.4 p), and corrected to 2^(-0.5 p).
_DEPTH, _ACCURACY = 0.4, 0.5
# A path that moves less than this for each unit of s, next to its size, seems to have a finite end.
_SLOW = 0.02
_BITS_OF_A_MEAN = 60
_HOMOTOPIES = 3  # each with other random numbers, in case a path jumped to its neighbour
_OPERATIONS_A_PATH = 2000  # for each entry of the tables that one evaluation fills
_BUDGET_IN_ARB = 2e7  # such entries: about half a minute


class Found(NamedTuple):
    """`complete` is None if the solutions could not be counted."""

    system: System
    simple: list[Solution]
    multiple: list[list[acb]]
    complete: bool | None
    is_all: bool  # proved: there is no solution but the simple ones


def solve(equations: Sequence[Equation]) -> Found:
    """The isolated solutions of as many equations as unknowns."""
    paths = math.prod(map(degree, equations))
    _require_few_paths(paths, equations)
    search = _Search(equations)
    if not paths:  # an equation is a constant, so there is no solution or a curve of them
        return Found(search.system, [], [], multiplicities(equations, 0) is not None or None, False)
    with np.errstate(all="ignore"):
        complete = search.run(paths)
    simple = [
        krawczyk.sharpened(search.system, solution, search.is_real, _PROOF_PRECISION)
        for solution in search.simple
    ]
    return Found(search.system, simple, search.multiple, complete, len(simple) == paths)


def _require_few_paths(paths: int, equations: Sequence[Equation]) -> None:
    entries = sum(map(len, equations)) * len(equations) + len(equations) ** 3 + 500
    try:
        limits.require("work", min(paths, 10**300) * entries * _OPERATIONS_A_PATH)
    except PolyreplError as error:
        error.message = f"{min(paths, 10**300):.6g} paths to follow are {error.message}"
        raise


class _Search:
    def __init__(self, equations: Sequence[Equation]) -> None:
        self._equations = equations
        self.system = System(list(map(exactly, equations)), len(equations))
        self.is_real = not any(b for equation in equations for _, b in equation.values())
        self.simple: list[Solution] = []
        self.multiple: list[list[acb]] = []
        self._shadows: list[Array] = []  # of the simple ones: doubles, in the balanced unknowns
        self._wanted: Counter[int] | None = None
        self._budget = _BUDGET_IN_ARB

    def run(self, count: int) -> bool | None:
        polynomials, shifts = balanced(self._equations)
        self._scales = np.array([power_of_two(shift) for shift in shifts], object)
        self._balanced = System(polynomials, len(shifts))
        for seed in range(_HOMOTOPIES):
            homotopy = Homotopy(polynomials, seed)
            paths = homotopy.track(homotopy.beginnings(), _END_IN_DOUBLES, _TOLERANCE_IN_DOUBLES)
            paths = self._open_after_doubles(paths)
            if len(self.simple) == count:
                return True
            if not seed:
                self._wanted = multiplicities(self._equations, len(self.simple))
            if self._wanted is None:
                self._deepen(homotopy, paths.take(_speeds(paths) < _SLOW), _PRECISIONS[:2])
                return None
            if self._is_complete([]) or self._deepen_in_turn(homotopy, paths):
                return True
        return False

    def _is_complete(self, cluster_sizes: list[int]) -> bool:
        return +Counter([1] * len(self.simple) + cluster_sizes) == self._wanted

    def _open_after_doubles(self, paths: Paths) -> Paths:
        """Prove the ends at which Newton's method converges, and return the other paths."""
        x = ends = paths.affine()[0]
        for _ in range(5):
            values, jacobians = self._balanced(x)
            x = x - (step := solve_each(jacobians, values[..., None])[..., 0])
        scale = np.maximum(sizes(x), 1)
        converged = np.flatnonzero((sizes(step) < 1e-8 * scale) & (sizes(x - ends) < 1e-3 * scale))
        with ctx.workprec(_PROOF_PRECISION):
            return self._without_proved(paths, converged, balls(x[converged]))

    def _without_proved(self, paths: Paths, chosen: Array, guesses: Array) -> Paths:
        """Paths that share a simple solution stay open, since only one of them belongs to it."""
        owners: dict[int | None, list[int]] = {}
        for path, guess in zip(chosen.tolist(), guesses, strict=True):
            solution = krawczyk.proved(self.system, list(guess * self._scales), self.is_real)
            owners.setdefault(solution and self._place_of(solution), []).append(path)
        closed = [own[0] for place, own in owners.items() if place is not None and len(own) == 1]
        return paths.take(np.setdiff1d(np.arange(len(paths.s)), closed))

    def _place_of(self, solution: Solution) -> int:
        shadow = (np.array(solution.enclosure, object) / self._scales).astype(complex)
        gaps = sizes(np.reshape(self._shadows, (-1, len(shadow))) - shadow)
        for place in np.flatnonzero(~(gaps > 1e-9 * np.maximum(1, sizes(shadow)))).tolist():
            if solution.is_same(self.simple[place]):
                return int(place)
        self.simple.append(solution)
        self._shadows.append(shadow)
        return len(self.simple) - 1

    def _deepen_in_turn(self, homotopy: Homotopy, paths: Paths) -> bool:
        """Most fast paths go to infinity, so the slow ones get their chance first."""
        assert self._wanted is not None
        missing = sum(m * k for m, k in self._wanted.items()) - len(self.simple)
        speeds = _speeds(paths)
        likely = speeds < _SLOW
        likely[np.argsort(-np.abs(paths.points[:, -1]))[:missing]] = True
        if not likely.all() and self._deepen(homotopy, paths.take(likely), _PRECISIONS[:2]):
            return True
        return self._deepen(homotopy, paths, _PRECISIONS)

    def _deepen(self, homotopy: Homotopy, paths: Paths, precisions: Sequence[int]) -> bool:
        paths = paths.in_balls()
        cost = homotopy.target.monomials + homotopy.target.width**3
        for precision in precisions:
            if not len(paths.s) or self._budget < 300 * cost * len(paths.s):
                break
            before, end = homotopy.evaluations, _DEPTH * precision * math.log(2)
            with ctx.workprec(precision):
                paths = homotopy.track(paths, end, 2.0 ** (-_ACCURACY * precision))
                paths = homotopy.corrected(paths, 4)
                slow = np.flatnonzero(_speeds(paths) < _SLOW)
                paths = self._without_proved(paths, slow, paths.affine()[0][slow])
                cluster_sizes = self._gather(paths.take(paths.s == end), precision)
            self._budget -= (homotopy.evaluations - before) * cost
            if self._is_complete(cluster_sizes):
                return True
        return False

    def _gather(self, paths: Paths, precision: int) -> list[int]:
        """Take the means of the clusters for the multiple solutions, and return their sizes."""
        x, velocities = paths.take(_speeds(paths) < _SLOW).affine()
        # A path that winds m times about its end is m times its speed away from it.
        most = max(self._wanted, default=1) if self._wanted else len(x)
        reach = 2 * most * sizes(velocities) + 2.0 ** (-_DEPTH * precision) * sizes(x)
        shadows = x.astype(complex)
        links = [
            (i, int(j))
            for i in range(len(x))
            for j in np.flatnonzero(sizes(shadows[:i] - shadows[i]) <= reach[:i] + reach[i] + 1e-9)
            if sizes(x[i] - x[j]) <= reach[i] + reach[j]
        ]
        clusters = components(len(x), links) if most > 1 else []
        ends = [_mean(x[members], velocities[members], precision) for members in clusters]
        self.multiple = [list(end * self._scales) for end, _ in ends]
        return [
            len(members) if is_accurate and len(members) > 1 else 0
            for members, (_, is_accurate) in zip(clusters, ends, strict=True)
        ]


def _mean(cluster: Array, velocities: Array, precision: int) -> tuple[Array, bool]:
    """The mean, with 0 for parts that are lost in its error; and whether that error is small.

    The error falls like exp(-s), so it is about the mean's own speed.
    """
    mean, speed = cluster.sum(axis=0) / len(cluster), max(map(log2_modulus, velocities.sum(axis=0)))
    size = max(0, *map(log2_modulus, mean))
    noise = max(speed + 4, size - _ACCURACY * precision)
    parts = [[p * int(log2_modulus(acb(p)) > noise) for p in (z.real, z.imag)] for z in mean]
    return np.array([acb(*z) for z in parts], object), noise < size - _BITS_OF_A_MEAN


def _speeds(paths: Paths) -> Array:
    x, velocities = paths.affine()
    speeds: Array = sizes(velocities) / np.maximum(sizes(x), 1)
    return speeds
