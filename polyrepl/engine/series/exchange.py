"""The best approximation in the maximum norm, by Remez's exchange algorithm.

R. Pachón and L. N. Trefethen, "Barycentric-Remez algorithms for best polynomial approximation in
the chebfun system", BIT Numer. Math. 49 (2009). Each step makes the error alternate with one size,
the level, on n + 2 reference points, and then moves all of them to peaks of the error. By de la
Vallée Poussin's theorem the best error lies between the level and the highest peak.

Peaks are found by sampling and bisection, which asks no smoothness of the function.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.series import chebyshev
from polyrepl.engine.series.adaptive import Sampler, finite_samples, interpolating
from polyrepl.engine.series.expansion import Domain, Expansion

_TOLERANCE = 1e-13  # the gap between peak and level at which to stop, relative to the peak
_ACCEPTED = 1e-6  # the gap that counts as converged, when rounding stops all progress
_NOISE = 8 * EPSILON  # of an error, relative to the sum of the coefficients
_MAX_STEPS = 100
_IDLE_STEPS = 4
_SAMPLES_PER_GAP = 12
_GRID_DEGREE = 4096  # a fixed grid besides, for features much narrower than the gaps
_BISECTIONS = 48


class Best(NamedTuple):
    """`error` is that of `series`. No series of the degree has an error below `level`."""

    series: Expansion
    error: float
    level: float
    has_converged: bool


def minimax(f: Sampler, domain: Domain, degree: int) -> Best:
    limits.require("work", 20 * (degree + 2) ** 3)

    def target(t: Array) -> Array:
        return finite_samples(f, domain.from_window(t))

    def peaks_of(series: Expansion) -> tuple[Array, Array]:
        return _peaks(lambda t: target(t) - series.in_window(t), reference)

    # A symmetric start would give level 0 for an even or an odd function.
    reference = chebyshev.points(degree + 2)[:-1] if degree else np.array([-1.0, 0.9])
    reference = (reference + 1) * (2 / (reference[-1] + 1)) - 1
    # Where the error is all rounding, nothing beats interpolation and no exchange can work.
    best = interpolating(lambda x: finite_samples(f, x), domain, degree)
    error, level, idle = float(abs(peaks_of(best)[1]).max()), 0.0, 0
    noise = _NOISE * abs(best.c).sum()
    signs = (-1.0) ** np.arange(degree + 2)
    for _ in range(_MAX_STEPS):
        if error - level <= _TOLERANCE * error + noise / 8 or idle == _IDLE_STEPS:
            break
        system = np.column_stack([chebvander(reference, degree), signs])
        solution = np.linalg.solve(system, target(reference))
        series, height = Expansion(solution[:-1], domain), float(solution[-1])
        places, heights = peaks_of(series)
        highest = float(abs(heights).max())
        idle = 0 if highest < error or abs(height) > level else idle + 1
        level = max(level, abs(height))
        if highest < error:
            best, error = series, highest
        # The old points keep the alternation where the level is too small to show its sign.
        is_new = (abs(heights) > abs(height)) & ~np.isin(places, reference)
        reference = _exchanged(
            np.append(reference, places[is_new]),
            np.append(signs * (height or np.finfo(float).tiny), heights[is_new]),
            degree + 2,
        )
    # The best approximation has its function's symmetry, and imposing that raises no error.
    values = target(chebyshev.points(_GRID_DEGREE))
    for parity, sign in ((1, 1), (0, -1)):
        if np.array_equal(values, sign * values[::-1]):
            best.c[parity::2] = 0
    slack = _ACCEPTED * error + noise * max(4, degree / 4)
    return Best(best, error, level, bool(error - level <= slack))


def _peaks(error: Callable[[Array], Array], reference: Array) -> tuple[Array, Array]:
    """The local extremes of the error: their places in [-1, 1], and its values there."""
    knots = np.union1d(reference, [-1, 1])
    shares = np.arange(_SAMPLES_PER_GAP) / _SAMPLES_PER_GAP
    t = np.union1d(
        knots[:-1, None] + np.diff(knots)[:, None] * shares, chebyshev.points(_GRID_DEGREE)
    )
    t = t[np.append(np.diff(t) > 4 * EPSILON, True)]
    values = error(t)
    sign, padded = np.sign(values), np.pad(values, 1, "edge")
    is_peak = (abs(values) >= sign * padded[:-2]) & (abs(values) >= sign * padded[2:])
    # Rounding makes peaks without number on a flat stretch. Each run of one sign keeps its highest.
    k = np.flatnonzero(is_peak)
    runs = np.append(0, np.cumsum(np.diff(sign) != 0))[k]
    order = np.lexsort((-abs(values[k]), runs))
    k = k[order][np.arange(len(k)) - np.searchsorted(runs, runs) < 3]
    place, height, sign = t[k], abs(values[k]), sign[k]
    reach = np.maximum(t[np.minimum(k + 1, len(t) - 1)] - place, place - t[np.maximum(k - 1, 0)])
    for _ in range(_BISECTIONS):
        reach = reach / 2
        trials = np.stack([place - reach, place + reach]).clip(-1, 1)
        for trial, value in zip(trials, sign * error(trials.ravel()).reshape(2, -1), strict=True):
            place, height = np.where(value > height, trial, place), np.maximum(value, height)
    return place, sign * height


def _exchanged(places: Array, heights: Array, count: int) -> Array:
    """`count` of the places, with alternating signs, that keep the highest and drop the lowest."""
    kept: list[tuple[float, float]] = []
    for place, height in sorted(zip(places.tolist(), heights.tolist(), strict=True)):
        if not kept or (height > 0) != (kept[-1][1] > 0):
            kept.append((place, height))
        elif abs(height) > abs(kept[-1][1]):
            kept[-1] = (place, height)
    sizes = [abs(height) for _, height in kept]
    while len(kept) > count:
        k = sizes.index(min(sizes))
        if len(kept) == count + 1:
            k = 0 if sizes[0] < sizes[-1] else count
        if k in (0, len(kept) - 1):
            gone = slice(k, k + 1)
        else:  # its neighbours have one sign, so the lower goes with it
            gone = slice(k - 1, k + 1) if sizes[k - 1] < sizes[k + 1] else slice(k, k + 2)
        del kept[gone], sizes[gone]
    return np.array([place for place, _ in kept])
