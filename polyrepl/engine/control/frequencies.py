"""Frequencies at which a response looks smooth.

A logarithmic grid would step over a sharp resonance, so each pole and zero adds frequencies at
which its own phase moves in even steps. A pole on the axis leaves a gap in the grid.
"""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer, continuous_equivalents

LOWEST = 1e-3  # hertz, where a plot starts by default
_HIGHEST = 1e3
_STAND_IN_FOR_ZERO = 1e-14
_PER_DECADE = 40
_PHASE_STEPS = np.tan(np.radians(np.arange(-87.5, 90, 5)))
_LIGHT_DAMPING = 0.3
_NO_DAMPING = 1e-9
_GAP = 2e-3  # relative to the frequency of a pole on the axis


def default_range(system: Transfer) -> tuple[float, float]:
    highest = _HIGHEST if system.period is None else 0.5 / system.period
    return min(LOWEST, highest * LOWEST * 2), highest


def telling_range(systems: list[Transfer]) -> tuple[float, float]:
    """Whole decades of rad/s around the poles and zeros, in hertz."""
    corners = np.concatenate([abs(_in_hertz(np.r_[h.zeros(), h.poles()], h)) for h in systems])
    corners = corners[corners > _NO_DAMPING * corners.max(initial=0)]
    decades = np.log10(2 * np.pi * corners) if corners.size else np.zeros(1)
    low, high = 10.0 ** np.array([np.floor(decades.min()) - 1, np.ceil(decades.max()) + 1]) / (
        2 * np.pi
    )
    if periods := [h.period for h in systems if h.period]:
        high = 0.5 / max(periods)
    return float(min(low, high / 100)), float(high)


def stepped(low: float, high: float, step: float) -> Array:
    """From `low` in steps of the logarithm, and then `high`, even if the steps reached it.

    Whether a last step lands on `high` or just beyond is down to rounding. With the logarithms
    as quotients and half a unit of slack, the count is the one that Scilab gives.
    """
    first, last = (math.log(end) / math.log(10) for end in (low or _STAND_IN_FOR_ZERO, high))
    last += 2.0**-53 * max(abs(first), abs(last))
    limits.require("elements", (last - first) / step)
    exponents = first + step * np.arange((last - first) / step + 1)
    return np.append(10 ** exponents[exponents <= last], high)


def fitted(systems: list[Transfer], low: float, high: float) -> tuple[Array, Array]:
    """Rising frequencies from `low` to `high`, and the index at which each unbroken part starts."""
    if low < 0:
        side = fitted(systems, 0.0, max(-low, high))[0]
        hertz = np.r_[-side[::-1], side]
        hertz = np.r_[low, hertz[(hertz > low) & (hertz < high)], high]
    else:
        low = low or min(_STAND_IN_FOR_ZERO, high / 10)
        count = math.ceil((math.log10(high) - math.log10(low)) * _PER_DECADE)
        hertz = np.geomspace(low, high, max(count, _PER_DECADE) + 1)
    poles = np.concatenate([_in_hertz(system.poles(), system) for system in systems])
    zeros = np.concatenate([_in_hertz(system.zeros(), system) for system in systems])
    hertz = np.concatenate([hertz, *map(_around, np.r_[poles, zeros])])
    hertz = np.unique(hertz[(hertz >= low) & (hertz <= high)])
    singular = poles.imag[abs(poles.real) <= _NO_DAMPING * abs(poles)]
    for frequency in singular:
        hertz = hertz[abs(hertz - frequency) >= 0.999 * _GAP * abs(frequency)]
    starts = np.searchsorted(hertz, singular)
    return hertz, np.unique(np.r_[0, starts[starts < hertz.size]])


def _in_hertz(points: Array, system: Transfer) -> Array:
    points = continuous_equivalents(points, system.period)
    return np.asarray(points[np.isfinite(points)] / (2 * np.pi))


def _around(point: complex) -> Array:
    if abs(point.real) <= _NO_DAMPING * abs(point):
        offsets = np.geomspace(_GAP, 0.1, 20)
        return np.asarray(point.imag * (1 + np.r_[-offsets, offsets]))
    if abs(point.real) < _LIGHT_DAMPING * abs(point):
        return np.asarray(point.imag + point.real * _PHASE_STEPS)
    return np.zeros(0)
