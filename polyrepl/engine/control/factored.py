"""A transfer function as zeros, poles and a gain.

Products keep their roots as they are. Sums and loops multiply out without rounding, and solve once.
"""

from typing import NamedTuple

import numpy as np
from flint import arb, arb_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import uncertain
from polyrepl.engine.control.transfer import Parts, Transfer, precise_roots
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError

_SAME_ROOT = 4 * EPSILON  # of a root's size
_CONJUGATE = 1e-10  # of a root's size: how far from its partner's conjugate it may have been given
_NO_ROOTS = np.zeros(0, complex)


class Factored(NamedTuple):
    """Roots are real or exact conjugates. They fall by real part, then by imaginary part."""

    zeros: Array
    poles: Array
    gain: float


def factored(zeros: Array, poles: Array, gain: float) -> Factored:
    """Nothing cancels. An infinite root is none."""
    limits.require("work", 100 * float(zeros.size + poles.size) ** 2)
    zeros, poles = (_paired(roots[~np.isinf(roots)] + 0j) for roots in (zeros, poles))
    return Factored(zeros, poles, gain) if gain else constant(0.0)


def constant(gain: float) -> Factored:
    return Factored(_NO_ROOTS, _NO_ROOTS, gain)


def of_transfer(system: Transfer) -> Factored:
    gain = float(system.numerator[-1] / system.denominator[-1])
    return factored(system.zeros(), system.poles(), gain)


def to_transfer(h: Factored, period: float | None) -> Transfer:
    return Transfer.of_parts(multiplied_out(h, int(period is not None)), period)


def multiplied_out(h: Factored, origin: int = 0) -> Parts:
    """Numerator and denominator, in s - origin."""
    with uncertain.precise():
        return _polynomial(h.zeros, origin) * _ball(h.gain), _polynomial(h.poles, origin)


def cancelled(h: Factored, tolerance: float = _SAME_ROOT) -> Factored:
    _, zeros, poles = _shared(h.zeros, h.poles, tolerance)
    return Factored(zeros, poles, h.gain)


def multiply(g: Factored, h: Factored) -> Factored:
    return cancelled(factored(np.r_[g.zeros, h.zeros], np.r_[g.poles, h.poles], g.gain * h.gain))


def divide(g: Factored, h: Factored) -> Factored:
    if not h.gain:
        raise PolyreplError("division by a system that is zero")
    return cancelled(factored(np.r_[g.zeros, h.poles], np.r_[g.poles, h.zeros], g.gain / h.gain))


def add(g: Factored, h: Factored) -> Factored:
    if not (g.gain and h.gain):
        return g if g.gain else h
    _, only_g, only_h = _shared(g.poles, h.poles, _SAME_ROOT)
    zeros, gain = _sum(np.r_[g.zeros, only_h], g.gain, np.r_[h.zeros, only_g], h.gain)
    return cancelled(factored(zeros, np.r_[g.poles, only_h], gain))


def subtract(g: Factored, h: Factored) -> Factored:
    return add(g, h._replace(gain=0.0 - h.gain))


def feedback(g: Factored, h: Factored) -> Factored:
    """g / (1 + g*h). Nothing cancels, so every pole of the closed loop is there."""
    poles, gain = _sum(np.r_[g.poles, h.poles], 1.0, np.r_[g.zeros, h.zeros], g.gain * h.gain)
    if not gain:
        raise PolyreplError("the loop has no solution: 1 + g*h is zero")
    return factored(np.r_[g.zeros, h.poles], poles, g.gain / gain)


def matched(h: Factored, period: float) -> Factored:
    """Sampled by z = exp(s*period) for each root, with the same behaviour at low frequencies.

    All the zeros at infinity but one go to -1.
    """
    added = max(h.poles.size - h.zeros.size - 1, 0)
    above, below = (
        np.where(r == 0, period, np.expm1(r * period) / np.where(r == 0, 1, r)).prod().real
        for r in h[:2]
    )
    zeros = np.r_[np.exp(h.zeros * period), -np.ones(added)]
    return factored(zeros, np.exp(h.poles * period), float(h.gain * below / above / 2**added))


def bilinear(h: Factored, step: float) -> Factored:
    """Sampled by s = (z - 1)/(z + 1)/step."""
    excess = h.poles.size - h.zeros.size
    zeros, poles = (
        np.r_[(1 + step * r) / (1 - step * r), -np.ones(max(count, 0))]
        for r, count in ((h.zeros, excess), (h.poles, -excess))
    )
    above, below = (np.where(r * step == 1, -2 / step, 1 / step - r).prod().real for r in h[:2])
    return factored(zeros, poles, float(h.gain * above / below))


def _sum(first: Array, first_gain: float, second: Array, second_gain: float) -> tuple[Array, float]:
    """The roots and leading coefficient of a sum of two polynomials that are given likewise."""
    common, first, second = _shared(first, second, _SAME_ROOT)
    with uncertain.precise():
        total = _polynomial(first, 0) * _ball(first_gain) + _polynomial(second, 0) * _ball(
            second_gain
        )
        total = uncertain.settled(total)
    roots = precise_roots(uncertain.centres(total))
    return np.r_[common, roots], float(uncertain.rounded(total)[-1])


def _shared(first: Array, second: Array, tolerance: float) -> tuple[Array, Array, Array]:
    """The roots that both have, and those that are left of each."""
    is_common, is_left = np.zeros(first.size, bool), np.ones(second.size, bool)
    for k, root in enumerate(first.tolist()):
        is_alike = is_left & (np.sign(second.imag) == np.sign(root.imag))
        distances = np.where(is_alike, abs(second - root), np.inf)
        if distances.min(initial=np.inf) <= tolerance * abs(root):
            is_common[k], is_left[distances.argmin()] = True, False
    return first[is_common], first[~is_common], second[is_left]


def _paired(roots: Array) -> Array:
    if np.isnan(roots).any():
        raise PolyreplError("a zero or a pole cannot be Nan")
    is_real = abs(roots.imag) <= _SAME_ROOT * abs(roots)
    upper, lower = (roots[~is_real & (side * roots.imag > 0)] for side in (1, -1))
    if any(left.size for left in _shared(upper, lower.conj(), _CONJUGATE)[1:]):
        raise PolyreplError("zeros and poles must be real, or come in conjugate pairs")
    return np.sort(np.r_[roots[is_real].real, upper, upper.conj()] + 0.0)[::-1]


def _ball(x: float) -> arb:
    if not np.isfinite(x):
        raise PolyreplError("the gain must be finite")
    return arb(x) * arb(1, 0 if uncertain.is_unrounded(np.array(x)) else EPSILON)


def _polynomial(roots: Array, origin: int) -> arb_poly:
    limits.require("work", 1000 * float(roots.size) ** 2)
    total = arb_poly([1])
    for root in roots[roots.imag >= 0].tolist():
        x, y = _ball(root.real) - origin, _ball(root.imag)
        total *= arb_poly([x * x + y * y, -2 * x, 1] if root.imag else [-x, 1])
    return total
