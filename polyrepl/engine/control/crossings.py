"""Where a response is real, has modulus 1, or peaks: margins and limit gains.

For real coefficients, H(-s) is the conjugate of H(s) on the imaginary axis. So the response is
real where the odd part of N(s)D(-s) vanishes, and has modulus 1 where N(s)N(-s) - D(s)D(-s) does.
Both are polynomials in s^2, whose negative roots are the frequencies sought. A discrete system is
first taken to the imaginary axis by z = (1+s)/(1-s).
"""

from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer, decibels, roots_of
from polyrepl.engine.rounding import tolerance

_NEARLY_REAL = 1e-7  # rounding splits a double root by about this much
_NEARLY_ZERO = 1e-9  # of a polynomial's value, against the sum of its terms' sizes


class Margin(NamedTuple):
    size: float  # decibels or degrees
    hertz: float


def gain_margin(system: Transfer) -> Margin | None:
    """The least margin among the crossings of the negative real axis."""
    image = _on_imaginary_axis(system)
    crossings = _real_response(image)
    if crossings is None:
        return None
    hertz = _to_hertz(np.r_[0.0, crossings], system)
    if system.period is not None:
        hertz = np.append(hertz, 0.5 / system.period)
    points = 2j * np.pi * hertz
    points = points if system.period is None else np.exp(points * system.period)
    values = system.at(points)
    usable = ~vanishes(system.numerator, points) & ~vanishes(system.denominator, points)
    usable &= values.real < 0
    sizes = 0.0 - decibels(values[usable])
    return min(map(Margin, sizes.tolist(), hertz[usable].tolist()), default=None)


def phase_margin(system: Transfer) -> Margin | None:
    """The margin nearest to zero, or the positive one of two, among the crossings of modulus 1."""
    numerator, denominator, _ = image = _on_imaginary_axis(system)
    balance = cross_difference(numerator, _mirrored(numerator), denominator, _mirrored(denominator))
    pulsations = _pulsations(balance[::2])
    pulsations = pulsations[~vanishes(denominator, 1j * pulsations)]
    sizes = np.angle(image.at(1j * pulsations), deg=True) % 360 - 180
    margins = map(Margin, sizes.tolist(), _to_hertz(pulsations, system).tolist())
    return min(margins, key=lambda margin: (round(abs(margin.size), 9), -margin.size), default=None)


def imaginary_poles(system: Transfer) -> tuple[Array, Array]:
    """The gains at which the closed loop has a pair of imaginary poles, and the upper poles."""
    crossings = _real_response(system)
    poles = 1j * (np.zeros(0) if crossings is None else crossings)
    return _gains_at(system, poles)


def double_poles(system: Transfer) -> tuple[Array, Array]:
    """The gains, from 0 up, at which the closed loop has a double real pole, and those poles."""
    numerator, denominator, _ = system
    slope = cross_difference(
        dense.derivative(numerator), denominator, numerator, dense.derivative(denominator)
    )
    gains, poles = _gains_at(system, _real_roots(slope))
    return gains[gains >= 0], poles[gains >= 0]


def resonances(system: Transfer) -> Array:
    """The frequencies in hertz, falling, at which the modulus has a peak."""
    numerator, denominator, _ = _on_imaginary_axis(system)
    above, below = (dense.multiply(c, _mirrored(c))[::2] for c in (numerator, denominator))
    slope = cross_difference(dense.derivative(above), below, above, dense.derivative(below))
    pulsations = _pulsations(slope)
    peaks = dense.horner(dense.derivative(slope), -(pulsations**2)) < 0
    return _to_hertz(pulsations[peaks], system)


def cross_difference(a: Array, b: Array, c: Array, d: Array) -> Array:
    """a*b - c*d, without the coefficients that are only what rounding left of a cancellation."""
    length = max(len(a) + len(b), len(c) + len(d)) - 1

    def product(p: Array, q: Array) -> Array:
        trimmed = dense.multiply(p, q)
        return np.pad(trimmed, (0, length - len(trimmed)))

    difference = product(a, b) - product(c, d)
    noise = tolerance(length) * (product(abs(a), abs(b)) + product(abs(c), abs(d)))
    return np.where(abs(difference) < noise, 0.0, difference)


def vanishes(c: Array, points: Array) -> Array:
    return np.asarray(
        abs(dense.horner(c, points)) <= _NEARLY_ZERO * dense.horner(abs(c), abs(points))
    )


def _gains_at(system: Transfer, poles: Array) -> tuple[Array, Array]:
    """The gains k that put a root of D + kN at each point, for the points that have one."""
    poles = poles[~vanishes(system.numerator, poles)]
    gains = -Transfer(system.denominator, system.numerator).at(poles).real
    return np.where(vanishes(system.denominator, poles), 0.0, gains), poles


def _mirrored(c: Array) -> Array:
    """p(-s)."""
    return np.asarray(c * (-1.0) ** np.arange(len(c)))


def _real_response(system: Transfer) -> Array | None:
    """The positive pulsations at which the response is real. None if it is real at all of them."""
    numerator, denominator, _ = system
    odd = cross_difference(numerator, _mirrored(denominator), _mirrored(numerator), denominator)
    return _pulsations(odd[1::2]) if odd.any() else None


def _real_roots(c: Array) -> Array:
    found = roots_of(c) if c.any() else np.zeros(0)
    return np.asarray(found.real[abs(found.imag) <= _NEARLY_REAL * abs(found)])


def _pulsations(in_squares: Array) -> Array:
    """The w > 0, falling, at which a polynomial in s^2 vanishes for s = iw."""
    squares = np.unique(_real_roots(in_squares))
    return np.asarray(np.sqrt(-squares[squares < 0]))


def _on_imaginary_axis(system: Transfer) -> Transfer:
    if system.period is None:
        return system
    numerator, denominator = (_bilinear(c) for c in system.padded())
    return Transfer(numerator, denominator)


def _bilinear(c: Array) -> Array:
    """p((1+s)/(1-s)) (1-s)^n by Horner's rule, without what rounding left of a root at 1 or -1."""
    limits.require("work", 4.0 * len(c) ** 2)
    total, falling = c[-1:], np.ones(1)
    for coefficient in c[-2::-1]:
        falling = np.convolve(falling, [1.0, -1.0])
        total = np.convolve(total, [1.0, 1.0]) + coefficient * falling
    noise = tolerance(len(c)) * abs(c).sum() * abs(falling)
    return dense.trim(np.where(abs(total) < noise, 0.0, total))


def _to_hertz(pulsations: Array, system: Transfer) -> Array:
    if system.period is None:
        return pulsations / (2 * np.pi)
    return np.asarray(np.arctan(pulsations) / (np.pi * system.period))
