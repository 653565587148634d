"""Butterworth, Chebyshev and elliptic filters, analog and digital."""

from typing import Annotated, Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.iir import (
    Factored,
    band_map,
    butterworth,
    chebyshev,
    chebyshev_values,
    inverse_chebyshev,
    prototype,
)
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Converter, Real, Reals, RealVector, Vector, to_count, to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.numerics.filters import Band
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


def _ratio(h: Factored, variable: str, domain: Literal["c", "d"]) -> Rational:
    top, bottom = (np.atleast_1d(np.poly(r)).real[::-1] for r in (h.zeros, h.poles))
    return Rational.scalar(h.gain * top, bottom, variable, domain)


@builtin("[h, poles, zeros, gain] = analpf(order, design, ripples, cutoff)", see=["iir", "zpbutt"])
def analpf(order: _Order, design: _Design, ripples: RealVector, cutoff: _Positive) -> Any:
    """An analog low-pass filter: "butt", "cheb1", "cheb2" or "ellip". The cut-off is in rad/s.

    The gain stays above 1 - ripples(1) in the pass band ("cheb1", "ellip"), and below ripples(2)
    in the stop band ("cheb2", "ellip").

    --> analpf(3, "butt", [0 0], 2)
    """
    factored = prototype(order, design, ripples).widened(cutoff)
    return _ratio(factored, "s", "c"), *factored


def _digital(call: Call, factored: Factored) -> Any:
    return _ratio(factored, "z", "d") if call.nargout < 2 else _in_columns(factored)


def _in_columns(factored: Factored) -> tuple[Array, Array, Any]:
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

    --> iir(2, "lp", "butt", [0.2 0], [0 0])
    """
    return _digital(call, prototype(order, design, ripples).at(*band_map(band, cutoffs)))


@builtin("trans(h, band, cutoffs)", see=["iir"])
def trans(call: Call, h: Rational, band: Band, cutoffs: RealVector) -> Any:
    """Turn a digital low-pass filter whose cut-off is 0.25 into one for another band.

    --> trans(iir(1, "lp", "butt", 0.25, []), "hp", 0.1)
    """
    parts = h.ratio
    if not all(np.isfinite(part).all() and len(part) <= _MOST_ORDER + 1 for part in parts):
        raise PolyreplError(f"wants finite coefficients and an order up to {_MOST_ORDER}")
    zeros, poles = (np.roots(part[::-1]) for part in parts)
    top, bottom = band_map(band, cutoffs)
    factored = Factored(poles, zeros, parts[0][-1] / parts[1][-1])
    return _digital(call, factored.at(bottom + top, bottom - top))


@builtin("[poles, zeros, gain] = bilt(poles, zeros, gain, num, den)", see=["trans", "horner"])
def bilt(poles: Vector, zeros: Vector, gain: Real, num: Poly, den: Poly) -> Any:
    """The poles, zeros and gain of a filter once num/den has replaced its variable.

    num and den have one degree, which is 1 or 2.

    --> [poles, zeros, gain] = bilt(-1, [], 1, 2*(%z - 1), %z + 1)
    """
    top, bottom = num.coefficients[::-1], den.coefficients[::-1]
    if len(top) != len(bottom) or len(top) not in (2, 3):
        raise PolyreplError("num and den must both have degree 1, or both degree 2")
    if max(len(poles), len(zeros)) > _MOST_ORDER:
        raise PolyreplError(f"wants an order up to {_MOST_ORDER}")
    return _in_columns(Factored(poles, zeros, gain).at(top, bottom))


@builtin("[poles, gain] = zpbutt(order, cutoff)", see=["analpf", "buttmag"])
def zpbutt(order: _Order, cutoff: _Positive) -> Any:
    """The poles and the gain of an analog Butterworth filter.

    --> [poles, gain] = zpbutt(2, 1)
    """
    return butterworth(order).widened(cutoff)[::2]


@builtin("[poles, gain] = zpch1(order, epsilon, cutoff)", see=["analpf", "cheb1mag"])
def zpch1(order: _Order, epsilon: _Positive, cutoff: _Positive) -> Any:
    """The poles and the gain of an analog Chebyshev filter that ripples in the pass band.

    --> [poles, gain] = zpch1(2, 0.5, 1)
    """
    return chebyshev(order, epsilon).widened(cutoff)[::2]


@builtin("[zeros, poles, gain] = zpch2(order, attenuation, edge)", see=["analpf"])
def zpch2(order: _Order, attenuation: _Positive, edge: _Positive) -> Any:
    """An analog Chebyshev filter whose gain is at most 1/attenuation beyond the edge.

    --> [zeros, poles, gain] = zpch2(2, 10, 1)
    """
    if attenuation <= 1:
        raise PolyreplError("the attenuation must be above 1", argument=2)
    poles, zeros, gain = inverse_chebyshev(order, attenuation).widened(edge)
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
    return 1 / (1 + (epsilon * chebyshev_values(order, frequencies / cutoff)) ** 2)


@builtin("cheb2mag(order, edge, attenuation, frequencies)", see=["zpch2", "cheb1mag"])
def cheb2mag(order: _Order, edge: _Positive, attenuation: _Positive, frequencies: Reals) -> Any:
    """The squared gain of an analog Chebyshev filter that ripples in the stop band.

    --> cheb2mag(3, 1, 10, [0.5 1 2])
    """
    values = np.where(frequencies, chebyshev_values(order, edge / frequencies), np.inf)
    return 1 / (1 + (np.square(attenuation) - 1) / values**2)
