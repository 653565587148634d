"""Definite integrals of real functions."""

import math
from collections.abc import Callable

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

ABSOLUTE, RELATIVE = 1e-13, 1e-8  # the default tolerances
_MOST_PIECES = 750


def quadrature(
    f: Callable[[float], float],
    a: float,
    b: float,
    atol: float = ABSOLUTE,
    rtol: float = RELATIVE,
) -> tuple[float, float]:
    """The integral and an estimate of its error, by QUADPACK."""
    from scipy.integrate import quad

    if math.isnan(a) or math.isnan(b) or not (atol >= 0 and rtol >= 0):
        raise PolyreplError("the bounds must not be NaN, nor the tolerances negative")

    def finite(x: float) -> float:
        if not math.isfinite(y := f(x)):
            came = "NaN" if math.isnan(y) else "Inf" if y > 0 else "-Inf"
            raise PolyreplError(f"the integrand is {came} at {x:.15g}")
        return y

    value, error, _, *trouble = quad(finite, a, b, (), True, atol, max(rtol, 2e-14), _MOST_PIECES)
    # Where parts cancel, rounding errors keep the tolerance out of reach, and yet all is well.
    is_rounding = bool(trouble) and "roundoff" in trouble[0].lower()
    if trouble and not (is_rounding and error <= rtol * _magnitude(finite, a, b)):
        raise PolyreplError(
            "the integral diverges, or does not reach the tolerance",
            hint="split the interval at singular points, or give larger tolerances",
        )
    return value, error


def _magnitude(f: Callable[[float], float], a: float, b: float) -> float:
    """A rough integral of abs(f)."""
    if math.isinf(b - a):
        return 0.0
    points = a + (b - a) * (np.arange(1, 16) * math.sqrt(2) % 1)
    return float(np.median([abs(f(float(x))) for x in points]) * abs(b - a))


def over_triangle(f: Callable[..., float], x: Array, y: Array) -> tuple[float, float]:
    """The triangle is the image of u from 0 to 1 and v from 0 to 1 - u."""
    sides = np.array([x[1:] - x[0], y[1:] - y[0]])

    def inner(u: float) -> float:
        return quadrature(lambda v: f(*(sides @ (u, v) + (x[0], y[0]))), 0, 1 - u)[0]

    scale = abs(sides[0, 0] * sides[1, 1] - sides[0, 1] * sides[1, 0])
    value, error = quadrature(inner, 0, 1)
    return scale * value, scale * error
