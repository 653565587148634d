"""The root locus, and the map of poles and zeros."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.control.transfer import Transfer
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Real
from polyrepl.library.control import chart
from polyrepl.library.control.systems import Linear, System, period_of
from polyrepl.library.control.zeros_and_poles import zeros_and_poles_of
from polyrepl.library.declare import Call, builtin
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import BLACK, BLUE, GREY, RED, cycled
from polyrepl.plotting.figure import Axes, Curve, Group, Segments

_MARGIN = 0.1


def _frame(axes: Axes, points: Array) -> None:
    """Limits that take in the points and the origin, and any that were set before."""
    points = np.r_[points, 0]
    room = _MARGIN * max(np.ptp(points.real), np.ptp(points.imag)) or 1.0
    for axis, values in ((axes.x, points.real), (axes.y, points.imag)):
        ends = np.r_[values.min() - room, values.max() + room, axis.limits or ()]
        axis.limits = (float(ends.min()), float(ends.max()))


def require_locus(h: Transfer) -> None:
    if not (h.order and h.numerator.any()):
        raise PolyreplError("the system must have a pole or a zero, and not be 0", argument=1)


@builtin("evans(h)", "evans(h, largest_gain)", see=["sgrid", "zgrid", "kpure", "krac2", "plzr"])
def evans(call: Call, h: System, largest_gain: Real = 0.0) -> None:
    """Draw the root locus: the poles of the loop around h, as its gain rises from 0.

    --> evans(syslin("c", 1, %s^3 + 3*%s^2 + 2*%s), 20)
    """
    from polyrepl.engine.control.locus import asymptotes, root_locus

    require_locus(h)
    if not 0 <= largest_gain < np.inf:
        raise PolyreplError("the largest gain must be finite and not negative", argument=2)
    _, branches, centre, radius = root_locus(h, largest_gain or None)
    centroid, directions = asymptotes(h)
    poles, zeros = h.poles(), h.zeros()
    target = chart.start(call, "poles")
    chart.name_plane(target.axes, "Root locus")
    rays = shapes.pieces(centroid, centroid + 100 * radius * directions)
    # Scripts restyle these by their places among the axes' children, which are Scilab's.
    target.add(chart.marks(zeros, "o", BLACK, "zeros"))
    target.add(chart.marks(poles, "x", BLACK, "poles"))
    label = "asymptotes" if directions.size else ""
    target.add(Segments(rays.real, rays.imag, colour=GREY, dash="--", label=label, guide=True))
    target.add(Group([Curve(z.real, z.imag, colour=cycled(k)) for k, z in enumerate(branches.T)]))
    _frame(target.axes, np.r_[branches[abs(branches - centre) <= 1.001 * radius], poles, zeros])


@builtin("plzr(h)", see=["evans", "roots", "zgrid"])
def plzr(call: Call, h: Linear) -> None:
    """Draw the poles and zeros, with the unit circle if time is discrete.

    Of a matrix it draws the transmission zeros, as `trzeros` gives them.

    --> plzr(syslin("d", %z - 0.5, %z^2 - %z + 0.8))
    """
    zeros, poles = zeros_and_poles_of(h, cancelling=False)
    circle = np.exp(2j * np.pi * np.linspace(0, 1, 0 if period_of(h) is None else 97))
    target = chart.start(call, "poles")
    chart.name_plane(target.axes, "Poles and zeros")
    points = [chart.marks(poles, "x", RED, "poles"), chart.marks(zeros, "o", BLUE, "zeros")]
    target.add(Group([chart.guide(circle, GREY, "-"), *points]))
    target.axes.isometric = True
    _frame(target.axes, np.r_[poles, zeros, circle])
