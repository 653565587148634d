"""Elementary functions and general powers of either kind of interval. Importing this loads FLINT.

Real intervals give real results over the part of them that is in the function's domain. If one lies
wholly outside it, the result is complex, as it is for plain numbers. A point on a branch cut takes
the same side as a plain number. "acot" is atan(1/x), and "arccot" the branch from pi to 0.
"""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.intervals import complex_functions, real_functions
from polyrepl.engine.intervals.enclosures import Disc, Interval, enclose, quietly

_OPERATIONS_PER_VALUE = 100_000

# name: (f, whether it is 1/f(x) or else f(1/x))
_THROUGH_RECIPROCALS = {
    "sec": ("cos", True),
    "csc": ("sin", True),
    "coth": ("tanh", True),
    "sech": ("cosh", True),
    "csch": ("sinh", True),
    "asec": ("acos", False),
    "acsc": ("asin", False),
    "acot": ("atan", False),
    "asech": ("acosh", False),
    "acsch": ("asinh", False),
    "acoth": ("atanh", False),
}


@quietly
def evaluate(name: str, x: Interval | Disc) -> Any:
    """The function of that name, entry by entry."""
    if name in ("acot", "acsch") and isinstance(x, Disc):
        # Mirroring in the imaginary axis changes only the side of the cut that lies on it.
        limits.require("work", _OPERATIONS_PER_VALUE * x.size)
        mirrored = complex_functions.FUNCTIONS[_THROUGH_RECIPROCALS[name][0]].image(-1 / x.conj())
        return -mirrored.conj()
    if name == "acot" and isinstance(x, Interval):
        image = evaluate("atan", 1 / x).copy()
        at_zero = evaluate("arccot", Interval(0, 0))
        image[(x.lo < 0) & (x.hi == 0)] = Interval(-at_zero.hi, at_zero.hi)
        image[(x.lo == 0) & (x.hi == 0)] = at_zero
        return image
    if name in _THROUGH_RECIPROCALS:
        inner, outside = _THROUGH_RECIPROCALS[name]
        return 1 / evaluate(inner, x) if outside else evaluate(inner, 1 / x)
    limits.require("work", _OPERATIONS_PER_VALUE * x.size)
    if isinstance(x, Interval) and not real_functions.is_outside_domain(name, x).any():
        return real_functions.FUNCTIONS[name](x)
    image = complex_functions.FUNCTIONS[name].image(x)
    if name == "asinh":  # the sign of a zero real part picks the side, which Arb does not see
        flipped = (x.rad == 0) & (np.signbit(x.mid.real) != np.signbit(image.mid.real))
        flipped &= x.mid.real == 0
        image[flipped] = -image[flipped].conj()
    return image


@quietly
def power(base: Any, exponent: Any) -> Any:
    """base**exponent, entry by entry. A whole exponent takes a base of any sign."""
    x, y = enclose(base), enclose(exponent)
    shape = np.broadcast_shapes(x.shape, y.shape)
    x, y = (part.rearranged(lambda plane: np.broadcast_to(plane, shape)) for part in (x, y))
    whole = (y.rad == 0) & (y.mid.imag == 0) & (y.mid.real % 1 == 0)
    result, rest = x.alike([np.zeros(shape), _fractional_power(x[~whole], y[~whole])])
    result[~whole], result[whole] = rest, x[whole] ** y.mid.real[whole]
    return result


def _fractional_power(x: Interval | Disc, y: Interval | Disc) -> Any:
    limits.require("work", 4 * _OPERATIONS_PER_VALUE * x.size)
    if isinstance(x, Interval) and isinstance(y, Interval):
        # A negative base has real powers too, wherever the exponent passes a whole number.
        negative = (x.hi < 0) | ((x.lo < 0) & (np.ceil(y.lo) <= y.hi))
        if not negative.any():
            return real_functions.power(x, y)
    result = evaluate("exp", y * complex_functions.FUNCTIONS["log"].image(x))
    # About 0 the logarithm is unbounded, but |x^y| <= |x|^Re(y) * exp(pi |Im(y)|).
    near_zero = (x.mig == 0) & (y.real.lo > 0)
    x, y = x[near_zero], y[near_zero]
    size = real_functions.power(abs(x), y.real) * evaluate("exp", 4 * abs(y.imag))
    result[near_zero] = Disc(0, size.hi)
    return result
