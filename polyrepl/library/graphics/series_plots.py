"""Plots of a series and of its coefficients."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.series import chebyshev
from polyrepl.engine.series.bases import HERMITE
from polyrepl.engine.series.expansion import Expansion
from polyrepl.errors import PolyreplError
from polyrepl.kinds.series.value import Series
from polyrepl.library.arguments import Count, Real
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.graphics.target import Target
from polyrepl.library.polynomials.operands import OnePoly
from polyrepl.plotting.colours import BLUE, RED
from polyrepl.plotting.figure import Curve

_LEAST_POINTS, _POINTS_A_TERM = 200, 8


@extends("plotpoly", Series)
def plotpoly(
    call: Call,
    s: Series,
    left: Real | None = None,
    right: Real | None = None,
    count: Count | None = None,
) -> tuple[Array, Array] | None:
    series = s.expansion
    if series.c.imag.any():
        raise PolyreplError("the series must be real, not complex", argument=1)
    if left is None:
        left, right = _span(series)
    if right is None or not np.isfinite(right - left):
        raise PolyreplError("wanted both a lower and an upper limit, and finite ones")
    if count is None:  # a series swings fastest near its ends
        shares = (chebyshev.points(_LEAST_POINTS + _POINTS_A_TERM * series.degree) + 1) / 2
    elif count < 2:
        raise PolyreplError("the number of points must be a whole number from 2", argument=4)
    else:
        limits.require("elements", count)
        shares = np.linspace(0, 1, count)
    x = left * (1 - shares) + right * shares
    y = series.at(x).real
    target = Target.current(call)
    target.begin(replaces=True).y.zero_line = True
    target.add_plot([Curve(x, y, colour=RED)])
    return (x.copy(), y.copy()) if call.nargout else None


def _span(series: Expansion) -> tuple[float, float]:
    """The interval; or of an infinite one, the part where the members of the basis oscillate."""
    a, b = series.domain.interval
    if series.domain.is_finite:
        return a, b
    reach = (2 * series.degree + 1) ** 0.5
    return (-reach, reach) if series.domain.basis is HERMITE else (a, a + 2 * reach**2)


@builtin("plotcoeffs(S)", see=["series", "plotpoly"])
def plotcoeffs(call: Call, s: Series | OnePoly) -> None:
    """Mark the magnitudes of the coefficients on a logarithmic scale, to show how they decay.

    It replaces the plot unless `hold on`. Coefficients that are 0 are left out.

    --> plotcoeffs(series(exp, [-1 1]))
    """
    sizes = abs(s.expansion.c if isinstance(s, Series) else s.coefficients)
    degrees = np.flatnonzero(sizes)
    if len(degrees) == 0:
        raise PolyreplError("every coefficient is 0, which a logarithmic scale cannot show")
    target = Target.current(call)
    axes = target.begin(replaces=True)
    axes.y.log = True
    axes.x.label.text, axes.y.label.text = "degree", "magnitude of coefficient"
    dots = Curve(degrees + 0.0, sizes[degrees], colour=BLUE, joined=False, marked=True, marker=".")
    target.add_plot([dots])
