"""What the plots of control share: their axes, their captions and their marks."""

from polyrepl.engine.arrays import Array
from polyrepl.library.declare import Call
from polyrepl.library.graphics.target import Target, plot_policy
from polyrepl.plotting.colours import GREY, Colour
from polyrepl.plotting.figure import Axes, Curve, Dash

_OVER_FREQUENCY = ("bode", "gain", "phase")


def start(call: Call, chart: str) -> Target:
    """Axes for a chart. It is drawn over plain curves or its own kind, and replaces any other."""
    target = Target.current(call)
    axes = target.axes
    is_unsuited = axes.chart != chart and (axes.chart or axes.x.log != (chart in _OVER_FREQUENCY))
    if is_unsuited and not axes.blank:
        target.manager.clear_axes(target.figure, axes)
    target.begin(plot_policy(call).replaces).chart = chart
    return target


def name_axes(axes: Axes, title: str, across: str, up: str) -> None:
    """Names that the script has given stay."""
    for label, text in ((axes.title, title), (axes.x.label, across), (axes.y.label, up)):
        label.text = label.text or text


def name_plane(axes: Axes, title: str) -> None:
    """Name the complex plane's axes, and draw them through the origin."""
    name_axes(axes, title, "Real axis", "Imaginary axis")
    axes.x.zero_line = axes.y.zero_line = True


def guide(points: Array, colour: Colour = GREY, dash: Dash = ":") -> Curve:
    return Curve(points.real, points.imag, colour=colour, dash=dash, thickness=0.7, guide=True)


def marks(points: Array, marker: str, colour: Colour, label: str = "") -> Curve:
    curve = Curve(points.real, points.imag, colour=colour, joined=False, marked=True, marker=marker)
    curve.label, curve.marker_size, curve.thickness = label if points.size else "", 8.0, 1.5
    return curve
