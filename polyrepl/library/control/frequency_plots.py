"""Bode, Nyquist and Black plots."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.bode_phase import asymptotes
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real
from polyrepl.library.control import chart
from polyrepl.library.control.systems import Linear, period_of, transfers
from polyrepl.library.control.traces import Trace, call_forms, sampled, traces_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.target import Target
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import GREY, RED, Colour
from polyrepl.plotting.figure import Curve, Element, Group, Limits, Text
from polyrepl.plotting.scales import extent, limits_of
from polyrepl.values.base import Value

_ARROW_PLACES = (0.15, 0.4, 0.65, 0.9)  # as shares of the length in view
_FAR_OUT = 50  # a response that grows to this many times its landmarks is shown only near them
_ROOM = 2.5  # the view's reach over theirs


def _over_frequency(
    target: Target, traces: list[Trace], part: Literal["db", "degrees"], unit: float = 1.0
) -> None:
    axes, held = target.axes, len(target.curves())
    axes.x.log, axes.x.grid, axes.y.grid = True, GREY, GREY
    axes.y.angular, axes.frequency_unit = part == "degrees", unit
    across = "Frequency (Hz)" if unit == 1 else "Angular frequency (rad/s)"
    up = "Magnitude (dB)" if part == "db" else "Phase (degrees)"
    chart.name_axes(axes, "", "" if axes.lower_half else across, up)
    curves = [
        trace.curve(unit * trace.hertz, getattr(trace, part), held + k)
        for k, trace in enumerate(traces)
    ]
    target.add_plot(curves)


def draw_bode(call: Call, traces: list[Trace], unit: float = 1.0) -> tuple[Target, Target]:
    upper = chart.start(call, "bode")
    lower = upper._replace(axes=upper.figure.split(upper.axes))
    _over_frequency(lower, traces, "degrees", unit)
    _over_frequency(upper, [trace._replace(label="") for trace in traces], "db", unit)
    return upper, lower


@builtin(
    *call_forms("bode"), 'bode(..., "rad")', see=["gainplot", "nyquist", "show_margins", "repfreq"]
)
def bode(call: Call, first: Value, *rest: Value) -> None:
    """Draw the magnitude over the phase, against the frequency in Hz or with "rad" in rad/s.

    The frequencies are as for `repfreq`. A column of transfer functions gives a curve each.

    --> bode(syslin("c", 100, %s^2 + 2*%s + 100), 0.1, 100)
    """
    in_radians = bool(rest) and isinstance(rest[-1], str) and rest[-1] == "rad"
    draw_bode(
        call, traces_of([first, *rest[: len(rest) - in_radians]]), 2 * np.pi if in_radians else 1
    )


@builtin("bode_asymp(h)", "bode_asymp(h, wmin, wmax)", see=["bode"])
def bode_asymp(call: Call, h: Linear, low: Real | None = None, high: Real | None = None) -> None:
    """Add the straight-line sketch of a continuous system to its Bode plot.

    It spans the plot, or the range given in rad/s. If no Bode plot is there, one is drawn first.

    --> h = syslin("c", 10, %s^2 + 10*%s); bode(h, 0.01, 100); bode_asymp(h)
    """
    systems = transfers(h)
    if period_of(h) is not None or not all(s.is_real and s.numerator.any() for s in systems):
        raise PolyreplError("the system must be continuous, real and not 0", argument=1)
    upper = Target.current(call)
    if upper.axes.chart != "bode" or upper.axes.lower_half is None:
        upper = draw_bode(call, sampled(systems, []))[0]
    lower = upper._replace(axes=upper.figure.split(upper.axes))
    scale = 2 * np.pi / upper.axes.frequency_unit
    drawn = extent(upper.curves(), "x", True) or limits_of(upper.axes, "x")
    low, high = (scale * end if w is None else w for w, end in zip((low, high), drawn, strict=True))
    if not 0 < low < high < np.inf:
        raise PolyreplError("wmin and wmax must be positive, finite and rising")
    sketches = [asymptotes(system, low, high) for system in systems]
    for part, target in enumerate((upper, lower), 1):
        target.add_plot([Curve(s[0] / scale, s[part], colour=RED, dash="--") for s in sketches])


@builtin(*call_forms("gainplot"), see=["bode", "phaseplot"])
def gainplot(call: Call, first: Value, *rest: Value) -> None:
    """The upper half of `bode`.

    --> gainplot(syslin("c", 100, %s^2 + 2*%s + 100), 0.1, 100)
    """
    traces = traces_of([first, *rest])
    _over_frequency(chart.start(call, "gain"), traces, "db")


@builtin(*call_forms("phaseplot"), see=["bode", "gainplot"])
def phaseplot(call: Call, first: Value, *rest: Value) -> None:
    """The lower half of `bode`.

    --> phaseplot(syslin("c", 100, %s^2 + 2*%s + 100), 0.1, 100)
    """
    traces = traces_of([first, *rest])
    _over_frequency(chart.start(call, "phase"), traces, "degrees")


@builtin(*call_forms("black"), see=["bode", "nyquist", "nicholschart"])
def black(call: Call, first: Value, *rest: Value) -> None:
    """Draw the magnitude against the phase, with the critical point marked.

    --> black(syslin("c", 4, %s^3 + 3*%s^2 + 2*%s), 0.01, 1)
    """
    traces = traces_of([first, *rest])
    target = chart.start(call, "black")
    chart.name_axes(target.axes, "Black plot", "Phase (degrees)", "Magnitude (dB)")
    target.axes.x.angular = target.axes.y.zero_line = True
    elements: list[Element] = []
    for k, trace in enumerate(traces, len(target.curves())):
        # The chart of the closed loop lies between -360 and 0 degrees.
        start = next((angle for angle in trace.degrees.tolist() if np.isfinite(angle)), 0)
        degrees = trace.degrees - (360 if start > 90 else 0)
        elements.append(trace.curve(degrees, trace.db, k))
    target.add_plot([*elements, _critical_point(-180)])


def _critical_point(point: float) -> Curve:
    mark = chart.marks(np.array([point], float), "+", RED)
    mark.guide = True
    return mark


@builtin(*call_forms("nyquist"), "nyquist(..., symmetry)", see=["bode", "black", "show_margins"])
def nyquist(call: Call, first: Value, *rest: Value) -> None:
    """Draw the response in the complex plane, with the point -1 marked.

    Arrows point the way of rising frequency, and give it in Hz. The negative frequencies are
    dashed, and left out if symmetry is %f. Of a response that runs off to infinity, the part near
    -1 is shown.

    --> nyquist(syslin("c", 4, (%s + 1)^3))
    """
    flags = [value for value in rest if isinstance(value, bool)]
    traces = traces_of([first, *(value for value in rest if not isinstance(value, bool))])
    draw_nyquist(call, traces, mirrored=all(flags))


def draw_nyquist(call: Call, traces: list[Trace], mirrored: bool, unit: float = 1.0) -> Target:
    target = chart.start(call, "nyquist")
    chart.name_plane(target.axes, "Nyquist plot")
    reach = max((_reach(trace.points) for trace in traces), default=1.0)
    target.add(_critical_point(-1))
    for k, trace in enumerate(traces, len(target.curves())):
        z = trace.points
        curve, at = trace.curve(z.real, z.imag, k), _arrow_places(z, reach)
        notes = [_arrows(z[at], z[at + 1], curve.colour)]
        notes += [_frequency_label(z[j + 1], unit * trace.hertz[j + 1]) for j in at]
        if mirrored:
            notes.append(chart.guide(z.conj(), curve.colour, "--"))
            notes.append(_arrows(z[at + 1].conj(), z[at].conj(), curve.colour))
        target.add(Group([curve, Group(notes)]))  # as in Scilab, where scripts look for the curve
    near = np.concatenate([[-1, 0], *(t.points[abs(t.points) <= reach] for t in traces)])
    near = np.r_[near, near.conj()] if mirrored else near
    target.axes.x.limits = _covering(near.real, target.axes.x.limits)
    target.axes.y.limits = _covering(near.imag, target.axes.y.limits)
    return target


def _reach(z: Array) -> float:
    """How far from the origin to look. The landmarks are -1 and the crossings of the real axis."""
    crosses = np.flatnonzero(z.imag[:-1] * z.imag[1:] < 0)
    landmarks = float(abs(z[crosses]).max(initial=1.0))
    sizes = abs(z[np.isfinite(z)])
    if sizes.size < 2:
        return float(sizes.max(initial=1.0))
    farthest = int(np.argmax(sizes))
    neighbour = sizes[farthest - 1 if farthest else 1]
    is_still_growing = sizes[farthest] > 1.02 * neighbour
    if is_still_growing and sizes[farthest] > _FAR_OUT * landmarks:
        return max(_ROOM * landmarks, 2 * float(sizes.min()))
    return float(sizes[farthest])


def _covering(values: Array, old: Limits | None) -> Limits:
    room = 0.06 * np.ptp(values)
    low, high = float(values.min() - room), float(values.max() + room)
    return (min(low, old[0]), max(high, old[1])) if old else (low, high)


def _arrow_places(z: Array, reach: float) -> Array:
    steps = np.where((abs(z[:-1]) <= reach) & (abs(z[1:]) <= reach), abs(np.diff(z)), 0)
    at = np.searchsorted(np.cumsum(steps), np.multiply(_ARROW_PLACES, steps.sum()))
    return np.unique(at if steps.any() else at[:0])


def _arrows(tails: Array, heads: Array, colour: Colour) -> Element:
    arrows = chart.guide(shapes.pieces(tails, heads), colour, "-")
    arrows.joining = "arrows"
    return arrows


def _frequency_label(point: complex, frequency: float) -> Element:
    return Text(point.real, point.imag, text=f"  {frequency:.3g}", size=8, guide=True)
