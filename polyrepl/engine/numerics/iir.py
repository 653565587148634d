"""Butterworth, Chebyshev and elliptic filters, as poles, zeros and a gain.

scipy.signal has these designs too, but scripts print the poles, and it orders them differently.
"""

from typing import Any, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError


class Factored(NamedTuple):
    poles: Array
    zeros: Array
    gain: Any

    def widened(self, cutoff: float) -> "Factored":
        factor = np.power(cutoff, len(self.poles) - len(self.zeros))
        return Factored(self.poles * cutoff, self.zeros * cutoff, self.gain * factor)

    def at(self, top: Array, bottom: Array) -> "Factored":
        """With top/bottom, polynomials with the highest power first, in place of the variable."""
        excess = len(self.poles) - len(self.zeros)
        above = [top - r * bottom for r in self.zeros] + [bottom] * excess
        below = [top - r * bottom for r in self.poles] + [bottom] * -excess
        if not all(np.isfinite(factor).all() and factor[0] for factor in above + below):
            raise PolyreplError("these frequencies and ripples give no filter")
        poles, zeros = (np.ravel([np.roots(f) for f in factors]) for factors in (below, above))
        leading = np.prod([a[0] / b[0] for a, b in zip(above, below, strict=True)])
        return Factored(poles, zeros, (self.gain * leading).real)


def _angles(order: int) -> Array:
    return np.pi * (np.arange(order) + 0.5) / order


def butterworth(order: int) -> Factored:
    return Factored(1j * np.exp(1j * _angles(order)), np.empty(0), 1.0)


def chebyshev(order: int, epsilon: Any) -> Factored:
    poles = 1j * np.cos(_angles(order) - 1j * np.arcsinh(1 / epsilon) / order)
    peak = 1 if order % 2 else np.hypot(1, epsilon)
    return Factored(poles, np.empty(0), np.prod(-poles).real / peak)


def inverse_chebyshev(order: int, attenuation: Any) -> Factored:
    poles = 1 / chebyshev(order, 1 / np.sqrt(np.square(attenuation) - 1)).poles
    zeros = 1j / np.cos(_angles(order)[2 * np.arange(order) + 1 != order])
    return Factored(poles, zeros, (np.prod(-poles) / np.prod(-zeros)).real)


def _elliptic(order: int, passing: float, stopping: float) -> Factored:
    from scipy.signal import ellipap

    try:
        zeros, poles, gain = ellipap(order, -20 * np.log10(1 - passing), -20 * np.log10(stopping))
    except ValueError:
        raise PolyreplError("these ripples give no filter") from None
    return Factored(np.atleast_1d(poles), np.atleast_1d(zeros), gain)


def prototype(order: int, design: str, ripples: Array) -> Factored:
    """The analog low-pass filter whose cut-off is 1."""
    if design == "butt":
        return butterworth(order)
    used = ripples[{"cheb1": slice(1), "cheb2": slice(-1, None)}.get(design, slice(2))]
    if len(used) < 1 + (design == "ellip") or not ((used > 0).all() and used.sum() < 1):
        raise PolyreplError(f'"{design}" wants ripples [pass, stop] between 0 and 1')
    if design == "cheb1":
        return chebyshev(order, np.sqrt(1 / (1 - used[0]) ** 2 - 1))
    return inverse_chebyshev(order, 1 / used[0]) if design == "cheb2" else _elliptic(order, *used)


def band_map(band: str, cutoffs: Array) -> tuple[Array, Array]:
    """The prototype's s as a ratio of polynomials in z: the bilinear map, and a change of band."""
    edges = cutoffs[: 1 if band in ("lp", "hp") else 2]
    if len(edges) < 1 + (band in ("bp", "sb")) or not ((edges > 0) & (edges < 0.5)).all():
        raise PolyreplError(f'"{band}" wants its cut-off frequencies between 0 and 0.5')
    warped = np.tan(np.pi * edges)
    if len(edges) == 1:
        top, bottom = np.array([1.0, -1]), warped[0] * np.ones(2)
    else:
        top = np.array([1, -2, 1]) + warped.prod() * np.array([1, 2, 1])
        bottom = np.ptp(warped) * np.array([1, 0, -1])
    return (top, bottom) if band in ("lp", "bp") else (bottom, top)


def chebyshev_values(order: int, x: Array) -> Array:
    return np.asarray(np.cos(order * np.arccos(x + 0j)).real)
