"""The phase that a Bode plot draws: followed up from the frequency 0, wherever the plot starts.

It starts at -90 degrees for each integrator, and each other pole and zero adds its own smooth
share. Their sum only picks the number of whole turns. The value is the response's argument.
"""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import uncertain
from polyrepl.engine.control.transfer import Transfer, phase, roots_of

_UNDAMPED = 1e-7  # rounding splits a double root by about this much; such roots count as stable


def bode_phase(system: Transfer, hertz: Array, response: Array) -> Array:
    """In degrees, and NaN where the response is not finite."""
    known = np.isfinite(response)
    degrees = phase(np.where(known, response, 1))
    if system.is_real and system.numerator.any():
        expected = np.degrees(_summed_shares(system, 2 * np.pi * hertz))
        degrees += 360 * np.round((expected - degrees) / 360)
    return np.where(known, degrees, np.nan)


def _summed_shares(system: Transfer, pulsations: Array) -> Array:
    parts = system.parts_about_rest()
    orders = [uncertain.order_at_zero(p) for p in parts]
    zeros, poles = (roots_of(uncertain.rounded(p)[k:]) for p, k in zip(parts, orders, strict=True))
    integrators = orders[1] - orders[0]
    angles = pulsations * (system.period or 1.0)
    total = -integrators * np.pi / 2 * np.where(pulsations < 0, -1, 1)
    slope = (1 / poles).sum().real - (1 / zeros).sum().real
    if system.period is None:
        total += _shares(zeros, angles) - _shares(poles, angles)
    else:
        total += _sampled_shares(1 + zeros, angles) - _sampled_shares(1 + poles, angles)
        total -= integrators * angles / 2
    if parts[0][orders[0]].mid() * parts[1][orders[1]].mid() < 0:
        # A negative gain is half a turn, to the side from which the phase then moves towards 0.
        total += -np.pi if slope > 0 else np.pi
    return np.asarray(total)


def _shares(roots: Array, pulsations: Array) -> Array:
    total = np.zeros(pulsations.shape)
    for root in roots.tolist():
        if abs(root.real) <= _UNDAMPED * abs(root):
            root = complex(-1e-16 * abs(root), root.imag)
        total += np.angle(1 - 1j * pulsations / root)
    return total


def _sampled_shares(roots: Array, angles: Array) -> Array:
    total, z = np.zeros(angles.shape), np.exp(1j * angles)
    for root in roots.tolist():
        if abs(root) <= 1 + _UNDAMPED * abs(root - 1):
            total += angles + np.angle(1 - root / z) - np.angle(1 - root)
        else:
            total += np.angle(1 - z / root) - np.angle(1 - 1 / root)
    return total


def asymptotes(system: Transfer, low: float, high: float) -> tuple[Array, Array, Array]:
    """The straight-line sketch of a continuous system: pulsations, decibels and degrees.

    Each corner comes twice, since the phase jumps there.
    """
    (numerator, denominator), signs = map(uncertain.rounded, system.parts_about_rest()), (1, -1)
    orders = [int(np.flatnonzero(c)[0]) for c in (numerator, denominator)]
    roots = [roots_of(c[k:]) for c, k in zip((numerator, denominator), orders, strict=True)]
    slopes = np.repeat(signs, [r.size for r in roots])
    points = np.concatenate(roots)
    corners = np.unique(np.r_[low, abs(points).clip(low, high), high])
    pulsations = np.repeat(corners, 2)[1:-1]
    gain = abs(numerator[orders[0]] / denominator[orders[1]])
    beyond = np.log10(pulsations[:, None] / abs(points)).clip(0)
    db = 20 * (np.log10(gain) + (orders[0] - orders[1]) * np.log10(pulsations) + beyond @ slopes)
    turns = np.where(points.real > _UNDAMPED * abs(points), -90, 90) * slopes
    is_past = np.repeat(corners[:-1], 2)[:, None] >= abs(points)
    return pulsations, db, np.degrees(_summed_shares(system, np.zeros(1))) + is_past @ turns
