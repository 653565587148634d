"""Bode and Nyquist plots in rad/s, the root locus, and the map of poles and zeros."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import frequencies
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector, to_reals
from polyrepl.library.control import frequency_plots, pole_plots
from polyrepl.library.control.systems import Linear, LinearSystem, System, to_linear, transfers
from polyrepl.library.control.traces import Trace, sampled
from polyrepl.library.control.zeros_and_poles import as_column, zeros_and_poles_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.styles import line_specification
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import describe

_TURN = 2 * np.pi


class Styled(NamedTuple):
    system: LinearSystem
    look: dict[str, Any]


def split_systems(call: Call, arguments: Sequence[Value]) -> tuple[list[Styled], list[Value]]:
    """The systems, each with the line specification after it, and the other arguments."""
    systems: list[Styled] = []
    rest = []
    for value in arguments:
        if system := to_linear(value):
            systems.append(Styled(system, {}))
        elif systems and isinstance(value, str) and (look := line_specification(value)):
            systems[-1].look.update(look)
        else:
            rest.append(value)
    if not systems:
        raise PolyreplError(f"wanted a linear system, not {describe(arguments[0])}", argument=1)
    if call.nargout and len(systems) > 1:
        raise PolyreplError("results are given for one system at a time")
    return systems, rest


def _is_scilabs(first: Value, rest: Sequence[Value]) -> bool:
    """The forms that MATLAB refuses keep Scilab's meaning: measured data, bounds, captions."""
    others = [value for value in rest if not to_linear(value)]
    words = [value for value in others if isinstance(value, str) and line_specification(value)]
    plain = [value for value in others if isinstance(value, Cell) or to_reals(value) is not None]
    is_flagged = any(isinstance(value, bool) for value in others)
    return not to_linear(first) or is_flagged or len(plain) > 1 or len(words + plain) < len(others)


def _traces(call: Call, arguments: Sequence[Value]) -> list[Trace]:
    systems, rest = split_systems(call, arguments)
    channels = [transfers(system) for system, _ in systems]
    if call.nargout and len(channels[0]) != 1:
        raise PolyreplError("results are given for one input and one output at a time")
    if not rest:
        where = list(map(np.array, frequencies.telling_range([h for hs in channels for h in hs])))
    else:
        given = [to_reals(v) for v in (rest[0].items.flat if isinstance(rest[0], Cell) else rest)]
        where = [w / _TURN for w in given if w is not None]
        if len(where) != len(given) or len(where) != 1 + isinstance(rest[0], Cell):
            raise PolyreplError("the frequencies are a vector, or {wmin, wmax}")
    pairs = zip(channels, systems, strict=True)
    traces = [t._replace(look=look) for hs, (_, look) in pairs for t in sampled(hs, where)]
    return [_unbroken(trace) for trace in traces] if call.nargout else traces


def _unbroken(trace: Trace) -> Trace:
    hertz, db, degrees = (part[~np.isnan(trace.hertz), None] for part in trace[:3])
    return Trace(hertz, db, degrees)


@builtin(
    "bode(system)",
    "bode(system, w)",
    "bode(G, linespec, H, ..., {wmin, wmax})",
    "[mag, phase, w] = bode(system, w)",
    see=["margin", "nyquist"],
)
def bode(call: Call, first: Value, *rest: Value) -> tuple[Array, ...] | None:
    """Draw the magnitude and phase against rad/s, or give them in columns: a ratio, and degrees.

    --> bode(tf(100, [1 2 100]))
    """
    if _is_scilabs(first, rest):
        frequency_plots.bode(call, first, *rest)
        return None
    traces = _traces(call, [first, *rest])
    if call.nargout:
        return abs(traces[0].points), traces[0].degrees, _TURN * traces[0].hertz
    frequency_plots.draw_bode(call, traces, _TURN)
    return None


@builtin(
    "nyquist(system)",
    "nyquist(system, w)",
    "[re, im, w] = nyquist(system, w)",
    see=["bode", "margin"],
)
def nyquist(call: Call, first: Value, *rest: Value) -> tuple[Array, ...] | None:
    """Draw the response in the complex plane, or give it in columns. Frequencies are in rad/s.

    --> nyquist(tf(4, [1 3 3 1]))
    """
    if _is_scilabs(first, rest):
        frequency_plots.nyquist(call, first, *rest)
        return None
    traces = _traces(call, [first, *rest])
    if call.nargout:
        return traces[0].points.real, traces[0].points.imag, _TURN * traces[0].hertz
    frequency_plots.draw_nyquist(call, traces, mirrored=True, unit=_TURN)
    return None


@builtin(
    "rlocus(system)", "rlocus(system, k)", "[r, k] = rlocus(system, k)", see=["evans", "sgrid"]
)
def rlocus(call: Call, h: System, gains: RealVector | None = None) -> tuple[Array, Array] | None:
    """Draw the root locus, up to the largest gain k. Or give its roots, a column for each gain.

    --> r = rlocus(tf(1, [1 3 2]), [0 0.25 1])
    """
    from polyrepl.engine.control.locus import locus_at, root_locus

    if not call.nargout:
        pole_plots.evans(call, h, 0.0 if gains is None else float(gains.max(initial=0)))
        return None
    pole_plots.require_locus(h)
    if gains is None:
        gains = root_locus(h).gains
    limits.require("work", 1e5 * gains.size * h.order)
    return locus_at(h, gains).T, gains[None]


@builtin(
    "pzmap(system)", "[p, z] = pzmap(system)", see=["plzr", "pole", "zero"], aliases=["pzplot"]
)
def pzmap(call: Call, system: Linear) -> tuple[Array, Array] | None:
    """Draw the poles and zeros, or give them.

    --> [p, z] = pzmap(tf([1 2], [1 3 5]))
    """
    if not call.nargout:
        pole_plots.plzr(call, system)
        return None
    zeros, poles = zeros_and_poles_of(system, cancelling=False)
    return as_column(poles), as_column(zeros)
