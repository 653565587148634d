"""Bode, Nyquist and Black plots."""

from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.control import chart
from polyrepl.library.control.traces import Trace, call_forms, traces_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.target import Target
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import GREY, RED, Colour, cycled
from polyrepl.plotting.figure import Curve, Element, Group, Limits
from polyrepl.values.base import Value

_ARROW_PLACES = (0.3, 0.7)  # as shares of the length in view
_FAR_OUT = 50  # a response that grows to this many times its landmarks is shown only near them
_ROOM = 2.5  # the view's reach over theirs


def _over_frequency(
    target: Target, traces: list[Trace], part: Literal["db", "degrees"], unit: float = 1.0
) -> None:
    axes, held = target.axes, len(target.curves())
    axes.x.log, axes.x.grid, axes.y.grid = True, GREY, GREY
    axes.y.angular = part == "degrees"
    across = "Frequency (Hz)" if unit == 1 else "Angular frequency (rad/s)"
    up = "Magnitude (dB)" if part == "db" else "Phase (degrees)"
    chart.name_axes(axes, "", "" if axes.lower_half else across, up)
    curves = [
        Curve(unit * trace.hertz, getattr(trace, part), colour=cycled(held + k), label=trace.label)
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
        elements.append(Curve(degrees, trace.db, colour=cycled(k), label=trace.label))
    target.add_plot([*elements, _critical_point(-180)])


def _critical_point(point: float) -> Curve:
    mark = chart.marks(np.array([point], float), "+", RED)
    mark.guide = True
    return mark


@builtin(*call_forms("nyquist"), "nyquist(..., symmetry)", see=["bode", "black", "show_margins"])
def nyquist(call: Call, first: Value, *rest: Value) -> None:
    """Draw the response in the complex plane, with the point -1 marked.

    Arrows point the way of rising frequency. The negative frequencies are dashed, and left out if
    symmetry is %f. Of a response that runs off to infinity, the part near -1 is shown.

    --> nyquist(syslin("c", 4, (%s + 1)^3))
    """
    flags = [value for value in rest if isinstance(value, bool)]
    traces = traces_of([first, *(value for value in rest if not isinstance(value, bool))])
    draw_nyquist(call, traces, mirrored=all(flags))


def draw_nyquist(call: Call, traces: list[Trace], mirrored: bool) -> Target:
    target = chart.start(call, "nyquist")
    chart.name_plane(target.axes, "Nyquist plot")
    reach = max((_reach(trace.points) for trace in traces), default=1.0)
    elements: list[Element] = [_critical_point(-1)]
    for k, trace in enumerate(traces, len(target.curves())):
        z, colour = trace.points, cycled(k)
        if mirrored:
            elements.append(chart.guide(z.conj(), colour, "--"))
        elements += [
            Curve(z.real, z.imag, colour=colour, label=trace.label),
            _arrows(z, reach, colour),
        ]
    target.add(Group(elements))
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


def _arrows(z: Array, reach: float, colour: Colour) -> Curve:
    steps = np.where((abs(z[:-1]) <= reach) & (abs(z[1:]) <= reach), abs(np.diff(z)), 0)
    travelled = np.cumsum(steps)
    at = np.searchsorted(travelled, np.multiply(_ARROW_PLACES, steps.sum()))[: 2 * steps.any()]
    arrows = chart.guide(shapes.pieces(z[at], z[at + 1]), colour, "-")
    arrows.joining = "arrows"
    return arrows
