"""From Arb's balls to doubles, rounding outward. Importing this loads FLINT."""

import math
from collections.abc import Callable

import numpy as np
from flint import arb, ctx

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import rounding
from polyrepl.engine.intervals.bounds import Bounds

# The last tells sin(x) from x at the smallest double, and reduces the largest modulo pi.
PRECISIONS = (96, 400, 2400)
_BEYOND_DOUBLES = 1100  # as an exponent of two, in either direction


def _neighbours(exact: arb) -> tuple[float, float]:
    # float() of an arb does not round in a known direction.
    significand, exponent = (int(part) for part in exact.man_exp())
    bits = significand.bit_length()
    exponent = max(-_BEYOND_DOUBLES - bits, min(exponent, _BEYOND_DOUBLES))
    return rounding.ratio(significand << max(exponent, 0), 1 << max(-exponent, 0))


def outward(ball: arb) -> tuple[float, float]:
    """Doubles below and above all of a ball."""
    if not ball.is_finite():
        return -math.inf, math.inf
    return _neighbours(ball.lower())[0], _neighbours(ball.upper())[1]


def tightest(function: Callable[..., arb], *arguments: float) -> tuple[float, float]:
    """Bounds on a function's value, at a precision raised until no double lies between them."""
    for precision in PRECISIONS:
        with ctx.workprec(precision):
            lo, hi = outward(function(*map(arb, arguments)))
        if hi <= math.nextafter(lo, math.inf):
            break
    return lo, hi


def at_points(function: Callable[[arb], arb], points: Array) -> Bounds:
    """Bounds on a function at each of an array of finite doubles."""
    distinct, places = np.unique(points, return_inverse=True)
    values = np.array([tightest(function, x) for x in distinct.tolist()]).reshape(-1, 2)
    return Bounds(*(column[places].reshape(points.shape) for column in values.T))
