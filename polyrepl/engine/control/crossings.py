"""Where a response is real, has modulus 1, or peaks: margins and limit gains.

For real coefficients, H(-s) is the conjugate of H(s) on the imaginary axis. So the response is
real where the odd part of N(s)D(-s) vanishes, and has modulus 1 where N(s)N(-s) - D(s)D(-s) does.
Both are polynomials in s^2, whose negative roots are the frequencies sought. A discrete system is
first taken to the imaginary axis by z = (1+s)/(1-s).

Nothing is rounded on the way, and `uncertain` decides what is zero.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, arb_poly, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Parts, Transfer, order_of_roots
from polyrepl.engine.control.uncertain import (
    order_at_zero,
    precise,
    real_roots,
    rounded,
    settled,
    vanishes,
)
from polyrepl.errors import warn

_VALUE_BITS = 256
_BEYOND_ROUNDING = (
    220  # decibels: a pole 1e-11 from 0 may be an integrator that a rotation has moved
)


class Margin(NamedTuple):
    size: float  # decibels or degrees
    hertz: float


class _Crossing(NamedTuple):
    pulsation: float
    value: acb
    is_doubtful: bool  # rounding the coefficients could make the value anything


def gain_margin(system: Transfer, rank: Callable[[float], float] = float) -> Margin | None:
    """The margin of least rank among the crossings of the negative real axis."""
    with precise():
        parts = _on_imaginary_axis(system)
        points = _real_response(parts)
        if points is None:
            return None
        regular = [x for x in points if not any(vanishes(p, x) for p in parts)]
        found = [_crossing(parts, x) for x in regular] + _ends(parts, system.period is not None)
    negative = [crossing for crossing in found if crossing.value.real < 0]
    margins = [(0.0 - 20 * float(abs(c.value).log_base(10)), c) for c in negative]
    return _reported(
        min(margins, key=lambda m: (rank(m[0]), m[1].pulsation), default=None), system, parts
    )


def phase_margin(system: Transfer) -> Margin | None:
    """The margin nearest to zero, or the positive one of two, among the crossings of modulus 1."""
    with precise():
        parts = _on_imaginary_axis(system)
        above, below = map(_squared_modulus, parts)
        points = _axis_roots(above - below, parts, lambda n, d: abs(n) - abs(d))
        found = [_crossing(parts, x) for x in points if not all(vanishes(p, x) for p in parts)]
    margins = [(math.degrees(float(c.value.arg())) % 360 - 180, c) for c in found]
    return _reported(
        min(margins, key=lambda m: (round(abs(m[0]), 9), -m[0]), default=None), system, parts
    )


def imaginary_poles(system: Transfer) -> tuple[Array, Array]:
    """The gains at which the closed loop has a pair of imaginary poles, and the upper poles."""
    with precise():
        parts = system.parts()
        return _gains_at(parts, _real_response(parts) or [])


def double_poles(system: Transfer) -> tuple[Array, Array]:
    """The gains, from 0 up, at which the closed loop has a double real pole, and those poles."""
    rest = int(system.period is not None)
    with precise():
        numerator, denominator = parts = system.parts_about_rest()
        slope = settled(_slope(numerator, denominator))
        gains, poles = _gains_at(parts, [acb(x) for x in real_roots(slope, lambda _: True)])
        poles = poles.real + rest
        order = order_of_roots(poles, rounded(slope(arb_poly([-rest, 1]))))
    order = order[gains[order] >= 0]
    return gains[order], poles[order]


def resonances(system: Transfer) -> Array:
    """The frequencies in hertz, falling, at which the modulus has a peak."""
    with precise():
        slope = settled(_slope(*map(_squared_modulus, _on_imaginary_axis(system))))
        squares = [x.mid() for x in real_roots(slope)]
        # The slope in s^2 falls through a peak. Each root turns the sign that it has far left.
        sign = (
            (1 if slope[slope.degree()].mid() > 0 else -1) * (-1) ** slope.degree()
            if squares
            else 0
        )
    peaks = []
    for x in sorted(set(squares)):
        turns = squares.count(x) % 2
        if turns and sign > 0 and x < 0:
            peaks.append(float((-x).sqrt()))
        sign *= (-1) ** turns
    return np.array([_to_hertz(pulsation, system) for pulsation in peaks])


def _reported(
    margin: tuple[float, _Crossing] | None, system: Transfer, parts: Parts
) -> Margin | None:
    size, crossing = margin or (0.0, None)
    is_blurred = any(p[order_at_zero(p)].contains(0) for p in parts if p.degree() >= 0)
    if is_blurred or (crossing and crossing.is_doubtful):
        warn(
            "the margin is that of the stored coefficients, and their rounding could change it"
            " entirely: give the system by its zeros and poles, or in state space"
        )
    elif system.unrounded and abs(size) > _BEYOND_ROUNDING:
        warn("the margin comes from a pole or a zero that may be only the rounding of the matrices")
    return crossing and Margin(size, _to_hertz(crossing.pulsation, system))


def _crossing(parts: Parts, point: acb) -> _Crossing:
    return _quotient(float(point.imag), *(acb_poly(p)(point.mid()) for p in parts))


def _quotient(pulsation: float, above: acb, below: acb) -> _Crossing:
    is_doubtful = above.contains(0) or below.contains(0)
    return _Crossing(pulsation, (above.mid() / below.mid()).mid(), is_doubtful)


def _ends(parts: Parts, is_sampled: bool) -> list[_Crossing]:
    """The response at rest and at half the sampling rate, where it is neither 0 nor infinite."""
    ends = [(0.0, order_at_zero(parts[0]), order_at_zero(parts[1]))]
    if is_sampled:
        ends.append((math.inf, parts[0].degree(), parts[1].degree()))
    return [_quotient(w, acb(parts[0][j]), acb(parts[1][k])) for w, j, k in ends if j == k]


def _gains_at(parts: Parts, points: list[acb]) -> tuple[Array, Array]:
    """The gains k that put a root of D + kN at each point, for the points that have one."""
    points = [x for x in points if not vanishes(parts[0], x)]
    gains = [
        0.0 if vanishes(parts[1], x) else -float(_crossing(parts[::-1], x).value.real)
        for x in points
    ]
    return np.array(gains), np.array([complex(x) for x in points], complex)


def _halves(p: arb_poly) -> Parts:
    """E and O, with p(s) = E(s^2) + s O(s^2)."""
    return arb_poly(p.coeffs()[::2]), arb_poly(p.coeffs()[1::2])


def _squared_modulus(p: arb_poly) -> arb_poly:
    even, odd = _halves(p)
    return even * even - (odd * odd).left_shift(1)


def _slope(above: arb_poly, below: arb_poly) -> arb_poly:
    return above.derivative() * below - above * below.derivative()


def _real_response(parts: Parts) -> list[acb] | None:
    """The points of the upper axis at which the response is real. None if it is at all of them."""
    (n_even, n_odd), (d_even, d_odd) = map(_halves, parts)
    odd = settled(n_odd * d_even - n_even * d_odd)
    if odd.degree() < 0:
        return None
    return _axis_roots(odd, parts, lambda n, d: (n * d.conjugate()).imag)


def _axis_roots(in_squares: arb_poly, parts: Parts, miss: Callable[[acb, acb], arb]) -> list[acb]:
    """The s = iw, with w > 0 and falling, at which a polynomial in s^2 vanishes.

    `miss` tells from N and D how far a point is from what the polynomial stands for.
    """

    def point(square: arb) -> acb:
        with ctx.workprec(_VALUE_BITS):
            pulsation = (-square.mid()).sqrt()
            return acb(0, pulsation + arb(0, square.rad() / pulsation))

    def touches(square: arb) -> bool:
        return square < 0 and miss(*(acb_poly(p)(point(square)) for p in parts)).contains(0)

    squares = {x.mid(): x for x in real_roots(settled(in_squares), touches) if x < 0}
    return [point(squares[centre]) for centre in sorted(squares)]


def _on_imaginary_axis(system: Transfer) -> Parts:
    if system.period is None:
        return system.parts()
    top = arb_poly([0, 2] if system.unrounded else [1, 1])  # of z - 1 or of z, over 1 - s
    parts = system.unrounded or system.parts()
    numerator, denominator = (settled(_bilinear(p, top, system.order)) for p in parts)
    return numerator, denominator


def _bilinear(p: arb_poly, top: arb_poly, order: int) -> arb_poly:
    """p(top/(1-s)) (1-s)^order, by Horner's rule."""
    limits.require("work", 1000.0 * order**2)
    total, falling = arb_poly([p[order]]), arb_poly([1])
    for power in range(order - 1, -1, -1):
        falling *= arb_poly([1, -1])
        total = total * top + falling * p[power]
    return total


def _to_hertz(pulsation: float, system: Transfer) -> float:
    if system.period is None:
        return pulsation / (2 * math.pi)
    return math.atan(pulsation) / math.pi / system.period
