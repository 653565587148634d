"""Curved grids: of damping and frequency under poles, and of the closed loop under a response."""

from collections.abc import Sequence

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import decibels
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.control import chart
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics import styles
from polyrepl.library.graphics.axes_properties import set_limits
from polyrepl.library.graphics.conversions import reals
from polyrepl.library.graphics.target import Target, require_drawable
from polyrepl.plotting.colours import GREY, Colour
from polyrepl.plotting.figure import Element, Group, Text
from polyrepl.plotting.scales import limits_of, scale_of
from polyrepl.values.base import Value
from polyrepl.values.grid import elements, is_matrix
from polyrepl.values.lists import List

_ALONG = np.linspace(0, 1, 121)
_DAMPINGS = np.array([0.2, 0.4, 0.6, 0.8, 0.95])
_SHARES_OF_NYQUIST = np.array([0.2, 0.4, 0.6, 0.8, 1.0])
_CLOSED_LOOP_DB = np.array([-20.0, -12, -6, -3, -1, 0, 1, 3, 6])
_CLOSED_LOOP_DEGREES = np.array([-150.0, -120, -90, -60, -30, -10])


class _Request:
    """The arguments of sgrid and zgrid: zeta and wn, then colours, with "new" anywhere."""

    def __init__(self, call: Call, arguments: Sequence[Value]) -> None:
        self.target = target = Target.current(call)
        rest = [value for value in arguments if not (isinstance(value, str) and value == "new")]
        is_new = len(rest) < len(arguments)
        if len(rest) > 3 or not all(map(is_matrix, rest)):
            raise PolyreplError('wanted zeta and wn, or colours, or all three, and perhaps "new"')
        given = elements(rest.pop())[:2] if len(rest) % 2 else []
        colours = [styles.colour_of(target.figure, value) for value in given] or [GREY]
        self.frequency_colour, self.damping_colour = colours[0], colours[-1]
        zeta, wn = map(reals, rest) if rest else (_DAMPINGS, None)
        self.dampings = zeta[(zeta >= 0) & (zeta <= 1)]
        self.frequencies = None if wn is None else wn[(wn > 0) & (wn < np.inf)]
        require_drawable(zeta.size + (0 if wn is None else wn.size))
        if is_new:
            target.manager.clear_axes(target.figure, target.axes)


def _line(points: Array, caption_at: complex, value: float, colour: Colour) -> list[Element]:
    """A line of the grid, with its value beside it."""
    caption = Text(caption_at.real, caption_at.imag, text=f"{value:.3g}", colour=colour, size=8)
    caption.guide = True
    return [chart.guide(points, colour), caption]


def _mirrored(points: Array) -> Array:
    return np.asarray(np.r_[points, complex(np.nan, np.nan), points.conj()])


@builtin(
    "sgrid()",
    "sgrid(zeta, wn)",
    "sgrid(zeta, wn, colours)",
    'sgrid(..., "new")',
    see=["evans", "zgrid", "damp"],
)
def sgrid(call: Call, *arguments: Value) -> None:
    """Add rays of constant damping ratio, and circles of constant natural frequency in rad/s.

    --> evans(syslin("c", 1, %s^3 + 3*%s^2 + 2*%s), 20); sgrid([0.5 0.7], [1 2])
    """
    request = _Request(call, arguments)
    axes, circles = request.target.axes, request.frequencies
    if axes.blank and not axes.x.limits:
        reach = 1.0 if circles is None else float(circles.max(initial=0)) or 1.0
        set_limits(axes, [-1.1 * reach, 0.1 * reach, -1.1 * reach, 1.1 * reach])
    left, top = abs(limits_of(axes, "x")[0]), abs(limits_of(axes, "y")[1])
    if circles is None:
        scale = scale_of(axes, "x")
        circles = np.array([-at * scale.unit for at, _ in scale.ticks(6) if at < 0])
    lines: list[Element] = []
    for zeta in request.dampings.tolist():
        heading = np.exp(1j * np.arccos(-zeta))
        inside = 0.9 * np.fmin(left / abs(heading.real), top / heading.imag) * heading
        ray = _mirrored(np.array([0, 1e3 * (left + top) * heading]))
        lines += _line(ray, inside, zeta, request.damping_colour)
    for wn in circles.tolist():
        half = wn * np.exp(1j * np.pi * (0.5 + _ALONG))
        lines += _line(half, -1j * wn, wn, request.frequency_colour)
    _lay_under(request.target, lines)


@builtin(
    "zgrid()",
    "zgrid(zeta, wn)",
    "zgrid(zeta, wn, colours)",
    'zgrid(..., "new")',
    see=["evans", "sgrid", "plzr"],
)
def zgrid(call: Call, *arguments: Value) -> None:
    """As `sgrid`, inside the unit circle. wn is a share of the highest frequency, pi/period.

    --> plzr(syslin("d", %z - 0.5, %z^2 - %z + 0.8)); zgrid()
    """
    request = _Request(call, arguments)
    shares = _SHARES_OF_NYQUIST if request.frequencies is None else request.frequencies
    if request.target.axes.blank:
        set_limits(request.target.axes, [-1.1, 1.1, -1.1, 1.1])
        request.target.axes.isometric = True
    lines: list[Element] = [chart.guide(np.exp(2j * np.pi * _ALONG), GREY, "-")]
    for zeta in request.dampings.tolist():
        spiral = np.exp(
            np.pi * _ALONG * np.exp(1j * np.arccos(-zeta)) / max(1 - zeta**2, 0.01) ** 0.5
        )
        lines += _line(_mirrored(spiral), spiral[_ALONG.size // 3], zeta, request.damping_colour)
    for share in shares[shares <= 1].tolist():
        bow = np.exp(np.pi * share * np.exp(1j * np.pi * (0.5 + _ALONG)))
        lines += _line(bow, bow[-1], share, request.frequency_colour)
    _lay_under(request.target, lines)


@builtin("nicholschart(modules, args, colors)", see=["black"], aliases=["chart"])
def nicholschart(
    call: Call,
    modules: RealVector | List = _CLOSED_LOOP_DB,
    args: RealVector = _CLOSED_LOOP_DEGREES,
    colors: RealVector | None = None,
) -> None:
    """Add to a Black plot the lines on which h/(1+h) has a given gain in dB or phase in degrees.

    A list in place of the gains, as old scripts pass to `chart`, gives the default lines.

    --> black(syslin("c", 4, %s^3 + 3*%s^2 + 2*%s), 0.01, 1); nicholschart()
    """
    target = Target.current(call)
    gains = _CLOSED_LOOP_DB if isinstance(modules, List) else modules
    require_drawable(gains.size + args.size)
    numbers = [] if colors is None else colors.tolist()
    colours = [styles.colour_numbered(target.figure, number) for number in numbers] or [GREY]
    if target.axes.blank:
        set_limits(target.axes, [-360, 0, -40, 40])
    lines: list[Element] = []
    for db in gains:
        points = _open_loop(10 ** (db / 20) * np.exp(-2j * np.pi * _ALONG[1:-1]))
        lines += _line(points, points[points.size // 4], db, colours[0])
    for degrees in np.r_[args, -args]:
        points = _open_loop(np.geomspace(1e-2, 1e2, 400) * np.exp(1j * np.radians(degrees)))
        lines.append(chart.guide(points, colours[-1]))
    _lay_under(target, lines)


def _open_loop(closed: Array) -> Array:
    """The points of a Black plot at which the closed loop has these values."""
    h = closed / (1 - closed)
    return np.asarray(np.angle(h, deg=True) % -360 + 1j * decibels(h))


def _lay_under(target: Target, lines: list[Element]) -> None:
    target.changing().elements.insert(0, Group(lines))
