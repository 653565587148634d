"""Making intervals."""

import numpy as np

from polyrepl.engine.intervals import Disc, Interval
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.interval.value import Intervals, Intval, from_intervals
from polyrepl.library.arguments import Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.intervals.arguments import Enclosed, fitted, to_intervals
from polyrepl.library.intervals.display import printed_once
from polyrepl.values.base import Value
from polyrepl.values.plain import describe


@builtin("intval(x)", "intval(text)", see=["infsup", "midrad", "cintval"])
def intval(x: Enclosed | Strings) -> Value:
    """Numbers as point intervals, or the enclosure of decimal text.

    intval(0.1) is the double nearest to one tenth, and intval("0.1") contains one tenth. Text may
    hold numbers, "[1,2]", "<3+2i,1e-3>", "3.14_" (give or take 0.01), and the constants pi, e,
    sqrt2, sqrt3, golden, log2, log10, euler and catalan. Several items give a column.

    --> intval(1)/3
    --> intval("0.1 [1,2] pi")
    """
    if not isinstance(x, np.ndarray):
        return from_intervals(x)
    from polyrepl.engine.intervals.decimal_text import enclose_text

    return from_intervals(enclose_text(";".join(x.ravel(order="F"))).reshape(-1, 1))


@builtin("cintval(x)", "cintval(centre, radius)", see=["midrad", "intval"])
def cintval(centre: Enclosed, radius: Enclosed | None = None) -> Value:
    """Discs in the complex plane, even about a real centre.

    --> cintval(2, 0.5)
    """
    discs = Disc.of(centre)
    return from_intervals(discs if radius is None else _widened(discs, radius))


@builtin("infsup(lower, upper)", "infsup(X)", "text = infsup(X)", see=["midrad", "intval", "hull"])
def infsup(call: Call, first: Value, upper: Enclosed | None = None) -> Value | None:
    """The interval between two bounds; with one argument, print by bounds.

    Complex corners give the disc around their rectangle.

    --> X = infsup([1 2], 3)
    --> infsup(X/3)
    """
    if upper is None:
        return printed_once(call, first, "infsup")
    a, b = fitted(_first_of_two(first), upper)
    real = _between(a.real, b.real)
    if not (a.is_complex or b.is_complex):
        return from_intervals(real)
    imag = _between(a.imag, b.imag)
    warn("infsup: complex corners give the disc around their rectangle")
    return from_intervals(Disc.around_rectangle(real, imag))


def _between(lower: Interval, upper: Interval) -> Interval:
    x = Interval(lower.lo, upper.hi).copy()
    backward = x.lo > x.hi
    if backward.any():
        lo, hi = (float(plane[backward][0]) for plane in x.planes)
        raise PolyreplError(f"the lower bound must not exceed the upper, and {lo!r} > {hi!r}")
    x[x.isnan()] = np.nan
    return x


@builtin("midrad(centre, radius)", "midrad(X)", "text = midrad(X)", see=["infsup", "cintval"])
def midrad(call: Call, first: Value, radius: Enclosed | None = None) -> Value | None:
    """The interval or disc about a centre; with one argument, print by midpoint and radius.

    Real bounds are rounded outward, so midrad(1, 1e-20) reaches the doubles on either side of 1.

    --> X = midrad([1 2], 0.25)
    --> midrad(X)
    --> midrad(1 + 2*%i, 0.5)
    """
    if radius is None:
        return printed_once(call, first, "midrad")
    return from_intervals(_widened(_first_of_two(first), radius))


def _first_of_two(value: Value) -> Intervals:
    x = to_intervals(value)
    if x is None:
        message = f"argument 1 must be numbers or intervals, not {describe(value)}"
        raise PolyreplError(message, argument=1)
    return x


def _widened(centre: Intervals, radius: Intervals) -> Intervals:
    centre, radius = fitted(centre, radius)
    if radius.imag.any() or (radius.real.lo < 0).any():
        came = "complex" if radius.imag.any() else describe(float(np.nanmin(radius.real.lo)))
        raise PolyreplError(f"the radius must be real and not negative, not {came}", argument=2)
    widened: Intervals = centre + centre.around(0, radius.real.hi)
    return widened


@builtin("isintval(x)", see=["intval"])
def isintval(x: Value) -> bool:
    """Whether a value is of the interval type.

    --> [isintval(1) isintval(intval(1))]
    """
    return isinstance(x, Intval)
