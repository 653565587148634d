"""The response to sine waves."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import crossings, frequencies
from polyrepl.engine.control.transfer import Transfer, decibels, phase
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.library.arguments import Count, Numbers, Real, Reals, Vector
from polyrepl.library.control.systems import Outputs, System, transfers
from polyrepl.library.declare import Call, builtin
from polyrepl.values.plain import EMPTY


def chosen_frequencies(systems: list[Transfer], given: Sequence[Array]) -> tuple[Array, Array]:
    """From nothing, frequencies, two bounds, or bounds and a step; and where each part starts."""
    unbroken = np.zeros(1, int)
    if len(given) == 1:
        return given[0].ravel(order="F"), unbroken
    if len(given) > 3 or not all(number.size == 1 and np.isfinite(number) for number in given):
        raise PolyreplError("wanted frequencies, or finite numbers fmin, fmax and perhaps a step")
    default = frequencies.default_range(systems[0])
    low, high, *step = [number.item() for number in given] or default
    if not (low < high and high > 0):
        raise PolyreplError(f"fmax must be positive and above fmin, not {high:g} with {low:g}")
    if step and not (step[0] > 0 and low >= 0):
        raise PolyreplError("a step must be positive, and with one fmin cannot be negative")
    if step:
        return frequencies.stepped(low, high, step[0]), unbroken
    if systems[0].period is not None and low < default[1]:
        high = min(high, default[1])  # beyond half the sampling rate the response repeats
    return frequencies.fitted(systems, low, high)


def responses(systems: list[Transfer], hertz: Array) -> Array:
    limits.require("elements", len(systems) * hertz.size)
    return np.array([system.response(hertz) for system in systems])


@builtin(
    "r = repfreq(h, f)",
    "[f, r] = repfreq(h, fmin, fmax, step)",
    "[f, r, parts] = repfreq(h, fmin, fmax)",
    see=["dbphi", "calfrq", "bode", "freq"],
)
def repfreq(call: Call, h: Outputs, *where: Reals) -> tuple[Array, ...]:
    """The complex response at frequencies in Hz, with a row for each output.

    The step is one of log10(f). Without one the frequencies are those of `calfrq`, by default
    from 0.001 Hz to 1000 Hz, or to half the sampling rate.

    --> repfreq(syslin("c", 1, 1 + %s), [0 1] / (2*%pi))
    """
    hertz, starts = chosen_frequencies(h, where)
    response = responses(h, hertz)
    if call.nargout < 2:
        return (response,)
    return where[0] if len(where) == 1 else hertz, response, starts + 1.0


@builtin("[f, bounds, parts] = calfrq(h, fmin, fmax)", see=["repfreq"])
def calfrq(h: Outputs, fmin: Real, fmax: Real) -> tuple[Array, Array, Array]:
    """Frequencies in Hz that follow the response closely, also at its peaks.

    bounds has the least and greatest real part, then imaginary part, of the response. A pole on
    the axis breaks the frequencies, and parts has the index at which each unbroken run starts.

    --> f = calfrq(syslin("c", 1, 1 + %s), 0.1, 10); f([1 $])
    """
    hertz, starts = chosen_frequencies(h, [np.array(fmin), np.array(fmax)])
    r = responses(h, hertz)
    bounds = [(part.min(initial=np.inf), part.max(initial=-np.inf)) for part in (r.real, r.imag)]
    return hertz, np.ravel(bounds), starts + 1.0


@builtin("freq(num, den, points)", "freq(A, B, C, D, points)", see=["repfreq", "horner"])
def freq(first: Poly | Numbers, second: Poly | Numbers, third: Numbers, *rest: Numbers) -> Array:
    """num ./ den, or C/(s*eye() - A)*B + D, at each point of the complex plane, side by side.

    --> freq(%s, 1 + %s, [1 %i])
    """
    *given, points = first, second, third, *rest
    assert isinstance(points, np.ndarray)
    if len(rest) > 2:
        raise PolyreplError(f"takes at most 5 arguments, not {len(rest) + 3}")
    if rest:
        model = StateSpace([*given, EMPTY, EMPTY][:5], None).model
        return np.hstack(list(model.at(points.ravel(order="F")))) if points.size else EMPTY
    h = Rational.from_parts(first, second)
    limits.require("elements", h.numerators.size * points.size)
    values = np.array([system.at(points.ravel(order="F")) for system in transfers(h)])
    return values.reshape(h.shape[0], -1, order="F")


@builtin("[degrees, db] = phasemag(z)", "[degrees, db] = phasemag(z, mode)", see=["dbphi"])
def phasemag(z: Numbers, mode: Literal["c", "m"] = "c") -> tuple[Array, Array]:
    """The phase in degrees and the magnitude in dB.

    Along a row the phase is continuous. Mode "m" then takes whole turns away.

    --> [degrees, db] = phasemag([10, 10*%i, -10, -10*%i])
    """
    degrees = phase(z)
    return np.fmod(degrees, 360) if mode == "m" else degrees, decibels(z)


@builtin("[db, degrees] = dbphi(z)", see=["phasemag", "repfreq"])
def dbphi(z: Numbers, mode: Literal["c", "m"] = "c") -> tuple[Array, Array]:
    """As `phasemag`, with the magnitude first.

    --> [db, degrees] = dbphi(1 + %i)
    """
    return phasemag(z, mode)[::-1]


@builtin("freson(h)", see=["repfreq", "bode"])
def freson(h: System) -> Array:
    """The frequencies in Hz at which the gain has a peak.

    --> freson(syslin("c", 1, %s^2 + 0.2*%s + 1))
    """
    return crossings.resonances(h)[:, None]


@builtin("[gain, f] = frmag(h, n)", "[gain, f] = frmag(num, den, n)", see=["repfreq"])
def frmag(
    first: Rational | Poly | Vector, second: Poly | Vector, count: Count | None = None
) -> tuple[Array, Array]:
    """The gain of a discrete filter at n frequencies, from 0 up to half the sampling rate.

    A filter may be given by its coefficients. The frequencies are shares of the sampling rate.

    --> [gain, f] = frmag([1 1], 4)
    """
    parts = [first] if count is None else [first, second]
    if count is None:
        if isinstance(second, Poly) or second.size != 1 or not second[0].real >= 0:
            raise PolyreplError("the last argument must be the number of frequencies")
        limits.require("elements", second[0].real)
        count = int(second[0].real)
    limits.require("elements", count)
    shares = np.arange(count) / (2 * count)
    gains = [abs(_filter(part).response(shares)) for part in parts]
    return gains[0] if len(gains) == 1 else gains[0] / gains[1], shares


def _filter(part: Rational | Poly | Array) -> Transfer:
    if isinstance(part, Rational):
        return Transfer(*part.ratio, period=1.0)
    c = part.coefficients if isinstance(part, Poly) else np.append(part, 0.0)
    return Transfer(c, np.ones(1), period=1.0)
