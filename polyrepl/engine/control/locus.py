"""The root locus: the roots of D + kN as the gain k rises from 0.

The roots for many gains are the eigenvalues of a stack of companion matrices, which is as accurate
as a picture needs. Each set is matched to the one before by least total distance, and a gain is
added wherever a root in view moved further than `_LONGEST_STEP`.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.crossings import double_poles, imaginary_poles
from polyrepl.engine.control.transfer import Transfer

_LONGEST_STEP = 0.02  # in radii of the view
_ROUNDS = 12
_MOST_GAINS = 3000
_FIRST_GAINS = np.geomspace(1e-12, 1, 73)
_ROOM = 1.8  # the view's radius over that of the landmarks
_NEARLY_INFINITE = 1e4  # times the gain that takes a root to the edge of the view


class Locus(NamedTuple):
    """`branches` has a row for each gain. The view is a square that holds what is of interest."""

    gains: Array
    branches: Array
    centre: float
    radius: float


def root_locus(system: Transfer, largest_gain: float | None = None) -> Locus:
    limits.require("work", 30 * _MOST_GAINS * float(system.order) ** 3)
    meeting_gains, meetings = double_poles(system)
    crossing_gains, crossings = imaginary_poles(system)
    landmarks = np.r_[0, system.poles(), system.zeros(), meetings, crossings[crossing_gains > 0]]
    centre = float(landmarks.real.min() + landmarks.real.max()) / 2
    radius = _ROOM * float(abs(landmarks - centre).max()) or 1.0
    if largest_gain is None:
        edge = centre + radius * np.exp(1j * np.arange(1, 4))
        largest_gain = _NEARLY_INFINITE / float(abs(system.at(edge)).min())
    elif system.excess > 0:
        farthest = abs(_roots_for(system, np.array([largest_gain])) - centre).max()
        radius = float(np.fmax(radius, farthest))
    gains = np.r_[0, largest_gain * _FIRST_GAINS, meeting_gains[meeting_gains < largest_gain]]
    return Locus(*_traced(system, np.unique(gains), centre, radius), centre, radius)


def locus_at(system: Transfer, gains: Array) -> Array:
    """A row of roots for each gain, each root under the nearest of the row before."""
    branches = _roots_for(system, gains)
    known = np.isfinite(branches).all(axis=1)
    branches[known] = _matched(branches[known])
    return branches


def asymptotes(system: Transfer) -> tuple[float, Array]:
    """Where the asymptotes meet, and the direction of each as a complex number of modulus 1."""
    if system.excess <= 0:
        return 0.0, np.zeros(0, complex)
    centroid = (system.poles().sum() - system.zeros().sum()).real / system.excess
    odd = system.numerator[-1] * system.denominator[-1] > 0
    return float(centroid), np.exp(
        1j * np.pi * (2 * np.arange(system.excess) + odd) / system.excess
    )


def _traced(system: Transfer, gains: Array, centre: float, radius: float) -> tuple[Array, Array]:
    branches = _roots_for(system, gains)
    for remaining in range(_ROUNDS, -1, -1):
        known = np.isfinite(branches).all(axis=1)
        gains, branches = gains[known], _matched(branches[known])
        near = abs(branches - centre) < 2 * radius
        steps = np.where(near[:-1] | near[1:], abs(np.diff(branches, axis=0)), 0)
        coarse = np.flatnonzero(steps.max(axis=1, initial=0) > _LONGEST_STEP * radius)
        if not (remaining and coarse.size) or gains.size > _MOST_GAINS:
            break
        middles = (gains[coarse] + gains[coarse + 1]) / 2
        gains = np.insert(gains, coarse + 1, middles)
        branches = np.insert(branches, coarse + 1, _roots_for(system, middles), axis=0)
    # A root that leaves through infinity and returns from the other side must not be joined up.
    branches[1:][abs(np.diff(branches, axis=0)) > 4 * radius] = complex(np.nan, np.nan)
    return gains, branches


def _roots_for(system: Transfer, gains: Array) -> Array:
    """A row of roots for each gain, or of NaN where the degree drops."""
    numerator, denominator = system.padded()
    with np.errstate(all="ignore"):
        closed = denominator + np.outer(gains, numerator)
        monic = closed[:, -2::-1] / closed[:, -1:]
    known = np.isfinite(monic).all(axis=1)
    found = np.full(monic.shape, np.nan, complex)
    companion = np.eye(system.order, k=-1)
    for row in np.flatnonzero(known):
        companion[0] = -monic[row]
        found[row] = np.linalg.eigvals(companion)
    return found


def _matched(branches: Array) -> Array:
    for row in range(1, len(branches)):
        distances = abs(np.subtract.outer(branches[row - 1], branches[row]))
        branches[row] = branches[row, linear_sum_assignment(distances)[1]]
    return branches
