"""Elementary functions of real intervals.

A ball is a poor wide interval, so Arb is asked only for values at the ends, and the shape of each
function says what lies between them. Points outside the domain are left out, as in IEEE 1788.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from flint import arb, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import bounds
from polyrepl.engine.intervals.arb_bridge import PRECISIONS, at_points, outward, tightest
from polyrepl.engine.intervals.bounds import Bounds
from polyrepl.engine.intervals.enclosures import Interval

_LINE = (-math.inf, math.inf)
_HALF_LINE = (0.0, math.inf)
_PI_ABOVE = math.nextafter(math.pi, 4)
_LONGER_THAN_A_PERIOD = 7.0


class Monotone(NamedTuple):
    """A monotone function, with its values or limits at the ends of its domain, rounded outward."""

    evaluate: Callable[[arb], arb]
    domain: tuple[float, float] = _LINE
    ends: tuple[float, float] = _LINE

    def image(self, x: Interval) -> Interval:
        first, last = self.domain
        points = np.stack([np.maximum(x.lo, first), np.minimum(x.hi, last)])
        inner = (points > first) & (points < last)
        lo = np.where(points == first, self.ends[0], self.ends[1])
        hi = lo.copy()
        lo[inner], hi[inner] = at_points(self.evaluate, points[inner])
        # An end of the domain stands for a value that may have been rounded either way.
        for end in self.domain:
            if math.isfinite(end) and self.evaluate(arb(end)).is_finite():
                lo[points == end], hi[points == end] = tightest(self.evaluate, end)
        image = Bounds(*np.clip([lo.min(0), hi.max(0)], min(self.ends), max(self.ends)))
        return Interval(*bounds.unknown_where(~(points[0] <= points[1]), image))


def _log2(x: arb) -> arb:
    significand, exponent = x.man_exp()
    return arb(significand).log_base(2) + exponent


def _half_turns(x: Interval, offset: float) -> tuple[Array, Array]:
    """Whether x may hold (k + offset) * pi for an even k, and for an odd k."""
    even, odd = np.ones((2, x.size), bool)
    with ctx.workprec(PRECISIONS[-1]):
        pi = arb.pi()
        for k in np.flatnonzero(x.isfinite() & (x.diam < _LONGER_THAN_A_PERIOD)):
            lo, hi = (arb(float(end.flat[k])) / pi - offset for end in x.planes)
            first, last = (int(n.fmpz()) for n in (lo.lower().ceil(), hi.upper().floor()))
            parities = {turn % 2 for turn in range(first, last + 1)}
            even[k], odd[k] = 0 in parities, 1 in parities
    return even.reshape(x.shape), odd.reshape(x.shape)


def _between_ends(function: Callable[[arb], arb], x: Interval) -> Bounds:
    lo, hi = at_points(function, np.nan_to_num(np.stack(x.planes)))
    return Bounds(lo.min(0), hi.max(0))


def _wave(function: Callable[[arb], arb], first_crest: float, x: Interval) -> Interval:
    crest, trough = _half_turns(x, first_crest)
    lo, hi = np.clip(_between_ends(function, x), -1, 1)
    image = Bounds(np.where(trough, -1.0, lo), np.where(crest, 1.0, hi))
    return Interval(*bounds.unknown_where(x.isnan(), image))


def _between_poles(function: Callable[[arb], arb], first_pole: float, x: Interval) -> Interval:
    pole = np.logical_or(*_half_turns(x, first_pole))
    lo, hi = _between_ends(function, x)
    image = Bounds(np.where(pole, -np.inf, lo), np.where(pole, np.inf, hi))
    return Interval(*bounds.unknown_where(x.isnan(), image))


def _cot(x: Interval) -> Interval:
    """0 is the only pole that is a double, so the only one that an interval can end at."""
    from_zero, to_zero = (x.lo == 0) & (x.hi <= math.pi), (x.hi == 0) & (x.lo >= -math.pi)
    off_zero = Interval(np.where(from_zero, x.hi, x.lo), np.where(to_zero, x.lo, x.hi))
    lo, hi = _between_poles(arb.cot, 0.0, off_zero).planes
    image = Bounds(np.where(to_zero, -np.inf, lo), np.where(from_zero, np.inf, hi))
    return Interval(*bounds.unknown_where(from_zero & to_zero, image))


def _cosh(x: Interval) -> Interval:
    return Monotone(arb.cosh, _HALF_LINE, (1.0, math.inf)).image(abs(x))


_MONOTONE = {
    "exp": Monotone(arb.exp, ends=_HALF_LINE),
    "expm1": Monotone(arb.expm1, ends=(-1.0, math.inf)),
    "log": Monotone(arb.log, _HALF_LINE),
    "log1p": Monotone(arb.log1p, (-1.0, math.inf)),
    "log2": Monotone(lambda x: _log2(x) if x > 0 else x.log(), _HALF_LINE),
    "log10": Monotone(lambda x: x.log_base(10), _HALF_LINE),
    "sinh": Monotone(arb.sinh),
    "tanh": Monotone(arb.tanh, ends=(-1.0, 1.0)),
    "asin": Monotone(arb.asin, (-1.0, 1.0), (-_PI_ABOVE / 2, _PI_ABOVE / 2)),
    "acos": Monotone(arb.acos, (-1.0, 1.0), (_PI_ABOVE, 0.0)),
    "atan": Monotone(arb.atan, ends=(-_PI_ABOVE / 2, _PI_ABOVE / 2)),
    "arccot": Monotone(lambda x: arb.atan2(arb(1), x), ends=(_PI_ABOVE, 0.0)),
    "asinh": Monotone(arb.asinh),
    "acosh": Monotone(arb.acosh, (1.0, math.inf), _HALF_LINE),
    "atanh": Monotone(arb.atanh, (-1.0, 1.0)),
    "erf": Monotone(arb.erf, ends=(-1.0, 1.0)),
    "erfc": Monotone(arb.erfc, ends=(2.0, 0.0)),
}
FUNCTIONS: dict[str, Callable[[Interval], Interval]] = {
    **{name: rule.image for name, rule in _MONOTONE.items()},
    "sqrt": Interval.sqrt,
    "cosh": _cosh,
    "sin": partial(_wave, arb.sin, 0.5),
    "cos": partial(_wave, arb.cos, 0.0),
    "tan": partial(_between_poles, arb.tan, 0.5),
    "cot": _cot,
}


def is_outside_domain(name: str, x: Interval) -> Array:
    """Where no point of x has a real value."""
    rule = _MONOTONE.get("log" if name == "sqrt" else name)
    first, last = rule.domain if rule else _LINE
    return np.asarray((x.hi < first) | (x.lo > last))


def _corner_power(base: float, exponent: float) -> tuple[float, float]:
    if base in (0, 1, math.inf) or math.isinf(exponent) or exponent == 0:
        limit = float(np.float64(base) ** exponent)
        return limit, limit
    return tightest(lambda x, y: x**y, base, exponent)


def power(base: Interval, exponent: Interval) -> Interval:
    """base**exponent over the part of the base that is not negative.

    It is monotone in each argument when the other is held, so the extremes are at corners.
    """
    x_lo, x_hi, y_lo, y_hi = np.broadcast_arrays(*base.planes, *exponent.planes)
    known = (x_hi >= 0) & (y_lo <= y_hi)
    lo, hi = np.full(known.shape, np.nan), np.full(known.shape, np.nan)
    for k in np.flatnonzero(known):
        corners = [
            _corner_power(x, y)
            for x in {max(0.0, float(x_lo.flat[k])), abs(float(x_hi.flat[k]))}
            for y in {float(y_lo.flat[k]), float(y_hi.flat[k])}
        ]
        lo.flat[k], hi.flat[k] = max(0.0, np.min(corners)), np.max(corners)
    return Interval(lo, hi)


def angle(y: Interval, x: Interval) -> Interval:
    """atan2: off the origin and the negative axis, its extremes on a rectangle are at corners."""
    y_lo, y_hi, x_lo, x_hi = np.broadcast_arrays(*y.planes, *x.planes)
    known = (y_lo <= y_hi) & (x_lo <= x_hi)
    lo, hi = np.where(known, -_PI_ABOVE, np.nan), np.where(known, _PI_ABOVE, np.nan)
    crosses_cut = (x_lo < 0) & (y_lo < 0) & (y_hi >= 0)
    for k in np.flatnonzero(x.isfinite() & y.isfinite() & ~crosses_cut):
        corners = [
            tightest(arb.atan2, float(rise.flat[k]), float(run.flat[k]))
            for rise in (y_lo, y_hi)
            for run in (x_lo, x_hi)
        ]
        lo.flat[k], hi.flat[k] = np.min(corners), np.max(corners)
    return Interval(lo, hi)


def constant(value: Callable[[], arb]) -> Interval:
    with ctx.workprec(PRECISIONS[0]):
        return Interval(*outward(value()))
