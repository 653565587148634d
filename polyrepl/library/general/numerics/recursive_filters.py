"""Butterworth, Chebyshev and elliptic filters, analog and digital."""

from typing import Annotated, Any, Literal, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Converter, Real, Reals, RealVector, Vector, to_count, to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.filters import Band
from polyrepl.library.polynomials.operands import OnePoly
from polyrepl.values.base import Value

_MOST_ORDER = 200  # the coefficients mean nothing long before this


def _to_order(value: Value) -> int | None:
    order = to_count(value)
    return order if order and order <= _MOST_ORDER else None


def _to_positive(value: Value) -> float | None:
    number = to_real(value)
    return number if number is not None and 0 < number < np.inf else None


_Order = Annotated[int, Converter(f"an order from 1 to {_MOST_ORDER}", _to_order)]
_Positive = Annotated[float, Converter("a positive number", _to_positive)]
_Design = Literal["butt", "cheb1", "cheb2", "ellip"]


class _Factored(NamedTuple):
    poles: Array
    zeros: Array
    gain: Any

    def ratio(self, variable: str, domain: Literal["c", "d"]) -> Rational:
        top, bottom = (np.atleast_1d(np.poly(r)).real[::-1] for r in (self.zeros, self.poles))
        return Rational.scalar(self.gain * top, bottom, variable, domain)

    def widened(self, cutoff: float) -> "_Factored":
        factor = np.power(cutoff, len(self.poles) - len(self.zeros))
        return _Factored(self.poles * cutoff, self.zeros * cutoff, self.gain * factor)

    def at(self, top: Array, bottom: Array) -> "_Factored":
        """With top/bottom, polynomials with the highest power first, in place of the variable."""
        excess = len(self.poles) - len(self.zeros)
        above = [top - r * bottom for r in self.zeros] + [bottom] * excess
        below = [top - r * bottom for r in self.poles] + [bottom] * -excess
        if not all(np.isfinite(factor).all() and factor[0] for factor in above + below):
            raise PolyreplError("these frequencies and ripples give no filter")
        poles, zeros = (np.ravel([np.roots(f) for f in factors]) for factors in (below, above))
        leading = np.prod([a[0] / b[0] for a, b in zip(above, below, strict=True)])
        return _Factored(poles, zeros, (self.gain * leading).real)


def _angles(order: int) -> Array:
    return np.pi * (np.arange(order) + 0.5) / order


def _butterworth(order: int) -> _Factored:
    return _Factored(1j * np.exp(1j * _angles(order)), np.empty(0), 1.0)


def _chebyshev(order: int, epsilon: Any) -> _Factored:
    poles = 1j * np.cos(_angles(order) - 1j * np.arcsinh(1 / epsilon) / order)
    peak = 1 if order % 2 else np.hypot(1, epsilon)
    return _Factored(poles, np.empty(0), np.prod(-poles).real / peak)


def _inverse_chebyshev(order: int, attenuation: Any) -> _Factored:
    poles = 1 / _chebyshev(order, 1 / np.sqrt(np.square(attenuation) - 1)).poles
    zeros = 1j / np.cos(_angles(order)[2 * np.arange(order) + 1 != order])
    return _Factored(poles, zeros, (np.prod(-poles) / np.prod(-zeros)).real)


def _elliptic(order: int, passing: float, stopping: float) -> _Factored:
    from scipy.signal import ellipap

    try:
        zeros, poles, gain = ellipap(order, -20 * np.log10(1 - passing), -20 * np.log10(stopping))
    except ValueError:
        raise PolyreplError("these ripples give no filter") from None
    return _Factored(np.atleast_1d(poles), np.atleast_1d(zeros), gain)


def _prototype(order: int, design: str, ripples: Array) -> _Factored:
    """The analog low-pass filter whose cut-off is 1."""
    if design == "butt":
        return _butterworth(order)
    used = ripples[{"cheb1": slice(1), "cheb2": slice(-1, None)}.get(design, slice(2))]
    if len(used) < 1 + (design == "ellip") or not ((used > 0).all() and used.sum() < 1):
        raise PolyreplError(f'"{design}" wants ripples [pass, stop] between 0 and 1')
    if design == "cheb1":
        return _chebyshev(order, np.sqrt(1 / (1 - used[0]) ** 2 - 1))
    return _inverse_chebyshev(order, 1 / used[0]) if design == "cheb2" else _elliptic(order, *used)


@builtin("[h, poles, zeros, gain] = analpf(order, design, ripples, cutoff)", see=["iir", "zpbutt"])
def analpf(order: _Order, design: _Design, ripples: RealVector, cutoff: _Positive) -> Any:
    """An analog low-pass filter: "butt", "cheb1", "cheb2" or "ellip". The cut-off is in rad/s.

    The gain stays above 1 - ripples(1) in the pass band ("cheb1", "ellip"), and below ripples(2)
    in the stop band ("cheb2", "ellip").

    --> analpf(3, "butt", [0 0], 2)
    """
    factored = _prototype(order, design, ripples).widened(cutoff)
    return factored.ratio("s", "c"), *factored


def _band_map(band: str, cutoffs: Array) -> tuple[Array, Array]:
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


def _digital(call: Call, factored: _Factored) -> Any:
    if call.nargout < 2:
        return factored.ratio("z", "d")
    return _in_columns(factored)


def _in_columns(factored: _Factored) -> tuple[Array, Array, Any]:
    return factored.poles[:, None], factored.zeros[:, None], factored.gain


@builtin(
    "h = iir(order, band, design, cutoffs, ripples)",
    "[poles, zeros, gain] = iir(...)",
    see=["analpf", "trans", "frmag"],
)
def iir(
    call: Call, order: _Order, band: Band, design: _Design, cutoffs: RealVector, ripples: RealVector
) -> Any:
    """A digital filter, from analpf's by the bilinear transform.

    The band is "lp", "hp", "bp" or "sb", and the cut-offs are shares of the sampling rate.

    --> iir(2, "lp", "butt", [0.25 0], [0 0])
    """
    return _digital(call, _prototype(order, design, ripples).at(*_band_map(band, cutoffs)))


@builtin("trans(h, band, cutoffs)", see=["iir"])
def trans(call: Call, h: Rational, band: Band, cutoffs: RealVector) -> Any:
    """Turn a digital low-pass filter whose cut-off is 0.25 into one for another band.

    --> trans(iir(1, "lp", "butt", 0.25, []), "hp", 0.1)
    """
    parts = h.ratio
    if not all(np.isfinite(part).all() and len(part) <= _MOST_ORDER + 1 for part in parts):
        raise PolyreplError(f"wants finite coefficients and an order up to {_MOST_ORDER}")
    zeros, poles = (np.roots(part[::-1]) for part in parts)
    top, bottom = _band_map(band, cutoffs)
    factored = _Factored(poles, zeros, parts[0][-1] / parts[1][-1])
    return _digital(call, factored.at(bottom + top, bottom - top))


@builtin("[poles, zeros, gain] = bilt(poles, zeros, gain, num, den)", see=["trans", "horner"])
def bilt(poles: Vector, zeros: Vector, gain: Real, num: OnePoly, den: OnePoly) -> Any:
    """The poles, zeros and gain of a filter once num/den has replaced its variable.

    num and den have one degree, which is 1 or 2.

    --> [poles, zeros, gain] = bilt(-1, [], 1, 2*(%z - 1), %z + 1)
    """
    top, bottom = num.coefficients[::-1], den.coefficients[::-1]
    if len(top) != len(bottom) or len(top) not in (2, 3):
        raise PolyreplError("num and den must both have degree 1, or both degree 2")
    if max(len(poles), len(zeros)) > _MOST_ORDER:
        raise PolyreplError(f"wants an order up to {_MOST_ORDER}")
    return _in_columns(_Factored(poles, zeros, gain).at(top, bottom))


@builtin("[poles, gain] = zpbutt(order, cutoff)", see=["analpf", "buttmag"])
def zpbutt(order: _Order, cutoff: _Positive) -> Any:
    """The poles and the gain of an analog Butterworth filter.

    --> [poles, gain] = zpbutt(2, 1)
    """
    return _butterworth(order).widened(cutoff)[::2]


@builtin("[poles, gain] = zpch1(order, epsilon, cutoff)", see=["analpf", "cheb1mag"])
def zpch1(order: _Order, epsilon: _Positive, cutoff: _Positive) -> Any:
    """The poles and the gain of an analog Chebyshev filter that ripples in the pass band.

    --> [poles, gain] = zpch1(2, 0.5, 1)
    """
    return _chebyshev(order, epsilon).widened(cutoff)[::2]


@builtin("[zeros, poles, gain] = zpch2(order, attenuation, edge)", see=["analpf"])
def zpch2(order: _Order, attenuation: _Positive, edge: _Positive) -> Any:
    """An analog Chebyshev filter whose gain is at most 1/attenuation beyond the edge.

    --> [zeros, poles, gain] = zpch2(2, 10, 1)
    """
    if attenuation <= 1:
        raise PolyreplError("the attenuation must be above 1", argument=2)
    poles, zeros, gain = _inverse_chebyshev(order, attenuation).widened(edge)
    return zeros, poles, gain


@builtin("buttmag(order, cutoff, frequencies)", see=["zpbutt"])
def buttmag(order: _Positive, cutoff: _Positive, frequencies: Reals) -> Any:
    """The squared gain of an analog Butterworth filter.

    --> buttmag(2, 1, [0 1 2])
    """
    return 1 / (1 + abs(frequencies / cutoff) ** (2 * order))


@builtin("cheb1mag(order, cutoff, epsilon, frequencies)", see=["zpch1"])
def cheb1mag(order: _Order, cutoff: _Positive, epsilon: _Positive, frequencies: Reals) -> Any:
    """The squared gain of an analog Chebyshev filter that ripples in the pass band.

    --> cheb1mag(2, 1, 0.5, [0 1 2])
    """
    return 1 / (1 + (epsilon * _chebyshev_values(order, frequencies / cutoff)) ** 2)


@builtin("cheb2mag(order, edge, attenuation, frequencies)", see=["zpch2", "cheb1mag"])
def cheb2mag(order: _Order, edge: _Positive, attenuation: _Positive, frequencies: Reals) -> Any:
    """The squared gain of an analog Chebyshev filter that ripples in the stop band.

    --> cheb2mag(3, 1, 10, [0.5 1 2])
    """
    values = np.where(frequencies, _chebyshev_values(order, edge / frequencies), np.inf)
    return 1 / (1 + (np.square(attenuation) - 1) / values**2)


def _chebyshev_values(order: int, x: Array) -> Array:
    return np.asarray(np.cos(order * np.arccos(x + 0j)).real)
