"""Poles, zeros, gains and margins."""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control import crossings
from polyrepl.errors import PolyreplError
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.arguments import Number
from polyrepl.library.control.margin_plots import draw_margins
from polyrepl.library.control.systems import Linear, LinearSystem, System, period_of, transfers
from polyrepl.library.control.zeros_and_poles import as_column, poles_of, zeros_and_poles_of
from polyrepl.library.declare import Call, builtin, extends


@builtin("pole(system)", see=["zero", "pzmap", "damp"])
def pole(system: Linear) -> Array:
    """The poles, in a column.

    --> pole(tf(1, [1 3 2]))
    """
    is_whole = isinstance(system, StateSpace) or system.shape == (1, 1)
    return as_column(poles_of(system) if is_whole else zeros_and_poles_of(system, False)[1])


@extends("eig", StateSpace, Zpk)
def eig(system: Linear) -> Array:
    return pole(system)


@builtin("[z, gain] = zero(system)", see=["pole", "trzeros"], aliases=["tzero"])
def zero(call: Call, system: Linear) -> tuple[Array | float, ...]:
    """The zeros, in a column, and for one input and one output the gain of the factored form.

    --> [z, k] = zero(tf([2 6], [1 3 2]))
    """
    zeros = as_column(zeros_and_poles_of(system, cancelling=False)[0])
    if call.nargout < 2 or system.shape != (1, 1):
        return (zeros,)
    (h,) = transfers(system)
    return zeros, h.numerator[-1] / h.denominator[-1]


@builtin("isstable(system)", see=["pole", "routh_t"])
def isstable(system: Linear) -> bool:
    """Whether every pole is in the open left half-plane, or inside the unit circle.

    --> isstable(tf(1, [1 1 0]))
    """
    from polyrepl.engine.control.gramians import are_stable

    return are_stable(pole(system).ravel(), period_of(system) is not None)


@builtin("dcgain(system)", see=["evalfr", "stepinfo"])
def dcgain(system: Linear) -> Array:
    """The gain at the frequency 0, which an integrator makes infinite.

    --> dcgain(tf([1 2], [1 3 5]))
    """
    channels = transfers(system)
    if not all(h.is_real for h in channels):
        raise PolyreplError("the coefficients must be real")
    return _arranged([h.steady_gain() for h in channels], system)


@builtin("evalfr(system, s)", see=["dcgain", "horner"])
def evalfr(system: Linear, point: Number) -> Array:
    """The value at one point of the complex plane.

    --> evalfr(tf(1, [1 1]), 1i)
    """
    return _arranged([h.at(np.array([point])).item() for h in transfers(system)], system)


def _arranged(values: list[float], system: LinearSystem) -> Array:
    return np.reshape(values, system.shape, order="F")


@builtin(
    "[gm, pm, wcg, wcp] = margin(system)", "margin(system)", see=["g_margin", "p_margin", "bode"]
)
def margin(call: Call, h: System) -> tuple[float, ...] | None:
    """The gain margin as a ratio, the phase margin in degrees, and their frequencies in rad/s.

    Of several it gives those nearest to instability, and for none Inf and NaN. Without results it
    draws them on a Bode plot.

    --> [gm, pm, wcg, wcp] = margin(tf(4, [1 3 3 1]))
    """
    gain, turn = crossings.gain_margin(h, abs), crossings.phase_margin(h)
    if not call.nargout:
        draw_margins(call, h, gain, turn, "bode", 2 * math.pi)
        return None
    (db, first), (degrees, second) = (found or (math.inf, math.nan) for found in (gain, turn))
    return float(np.power(10.0, db / 20)), degrees, 2 * math.pi * first, 2 * math.pi * second
