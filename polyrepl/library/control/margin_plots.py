"""The gain and phase margins, drawn on a Bode or Nyquist plot."""

from typing import Literal

import numpy as np

from polyrepl.engine.control import crossings, frequencies
from polyrepl.engine.control.transfer import Transfer
from polyrepl.library.control import chart
from polyrepl.library.control.frequency_plots import draw_bode, draw_nyquist
from polyrepl.library.control.systems import System
from polyrepl.library.control.traces import Trace, sampled
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.target import Target
from polyrepl.plotting.colours import BLACK, GREEN, GREY, RED, Colour
from polyrepl.plotting.figure import Curve, Element


@builtin("show_margins(h)", 'show_margins(h, "nyquist")', see=["g_margin", "p_margin", "bode"])
def show_margins(call: Call, h: System, plot: Literal["bode", "nyquist"] = "bode") -> None:
    """Draw a Bode or Nyquist plot that shows the gain and phase margins, and gives their values.

    It replaces the current plot.

    --> show_margins(syslin("c", 2, %s^3 + 3*%s^2 + 2*%s))
    """
    draw_margins(call, h, crossings.gain_margin(h), crossings.phase_margin(h), plot)


def draw_margins(
    call: Call,
    h: Transfer,
    gain: crossings.Margin | None,
    turn: crossings.Margin | None,
    plot: str,
    unit: float = 1.0,
) -> None:
    at = [margin.hertz for margin in (gain, turn) if margin and margin.hertz > 0]
    low, high = frequencies.default_range(h)
    if at and plot == "bode":
        low, high = min(at) / 30, max(at) * 30
    (trace,) = traces = sampled([h], [np.array(low), np.array(high)])
    old = Target.current(call)
    if old.axes.chart:
        old.manager.clear_axes(old.figure, old.axes)
    if plot == "bode":
        upper, lower = draw_bode(call, traces, unit)
        gain, turn = (m and m._replace(hertz=unit * m.hertz) for m in (gain, turn))
        _mark_on_bode(upper, lower, trace._replace(hertz=unit * trace.hertz), gain, turn)
    else:
        upper = draw_nyquist(call, traces, mirrored=True)
        _mark_on_nyquist(upper, gain, turn)
    per = "Hz" if unit == 1 else "rad/s"
    told = _told("Gain", gain, "dB", per), _told("phase", turn, "degrees", per)
    upper.axes.title.text = "; ".join(told)


def _told(kind: str, margin: crossings.Margin | None, unit: str, per: str) -> str:
    size = f"{margin.size:.3g} {unit} at {margin.hertz:.3g} {per}" if margin else "infinite"
    return f"{kind} margin {size}"


def _span(start: complex, end: complex, colour: Colour) -> Curve:
    return Curve(
        np.array([start.real, end.real]),
        np.array([start.imag, end.imag]),
        colour=colour,
        thickness=2,
    )


def _mark_on_bode(
    upper: Target,
    lower: Target,
    trace: Trace,
    gain: crossings.Margin | None,
    turn: crossings.Margin | None,
) -> None:
    ends = np.array([np.nanmin(trace.hertz), np.nanmax(trace.hertz)])
    upper.add(chart.guide(ends, BLACK, "--"))
    if gain:
        upper.add(_span(complex(gain.hertz, -gain.size), gain.hertz, RED))
    if turn:
        near = trace.degrees[np.nanargmin(abs(trace.hertz - turn.hertz))]
        critical = 360 * np.round((near - turn.size + 180) / 360) - 180
        lower.add(chart.guide(ends + 1j * critical, BLACK, "--"))
        foot = complex(turn.hertz, critical)
        lower.add(_span(foot, foot + 1j * turn.size, GREEN))


def _mark_on_nyquist(
    target: Target, gain: crossings.Margin | None, turn: crossings.Margin | None
) -> None:
    circle = np.exp(2j * np.pi * np.linspace(0, 1, 97))
    marks: list[Element] = [Curve(circle.real, circle.imag, colour=GREY, dash=":")]
    if gain:
        marks.append(_span(-1, -(10 ** (-gain.size / 20)), RED))
    if turn:
        arc = -np.exp(1j * np.radians(np.linspace(0, turn.size, 37)))
        marks.append(Curve(arc.real, arc.imag, colour=GREEN, thickness=2))
    target.add_plot(marks)
    target.axes.isometric = True
