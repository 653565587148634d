"""Real polynomials that know their rounding.

Each coefficient is a ball. Its centre is the stored number, and arithmetic on the centres is exact
for all practical purposes. Its radius is the rounding that the number may carry, so that "zero up
to rounding" is "the ball holds 0", at any scale and with no fixed threshold.

That alone does not make a root. Near a cluster of poles, such as every fast-sampled system has, a
polynomial is within its rounding of zero all over the place. A point counts as a root only if true
roots also lie `_ISOLATION` times nearer to it than any others.

Callers work under `precise()`.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from flint import acb, acb_poly, arb, arb_poly, ctx, fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import tolerance

_WORKING_BITS = 8192
_ROOT_BITS = 128
_SHORT_BITS = 44  # a rounded number is this short only once in 500 times
_SHORT_DIGITS = 12
_ISOLATION = 100
_ROOT_WORK = 100_000  # times the cube of the degree


def precise() -> Any:
    return ctx.workprec(_WORKING_BITS)


def is_unrounded(numbers: Array) -> Array:
    """Which are whole, or so short in binary that no rounding can have made them."""
    short = np.ldexp(np.frexp(numbers)[0], _SHORT_BITS) % 1 == 0
    return np.asarray(short | ((numbers % 1 == 0) & (abs(numbers) < 2.0**53)))


def as_written(x: float, slack: float) -> fmpq | None:
    """The unrounded number, or the short decimal within `slack` of it, if there is one."""
    if is_unrounded(np.array(x)):
        return fmpq(*x.as_integer_ratio())
    text = f"{x:.{_SHORT_DIGITS}g}"
    is_near = abs(float(text) - x) <= slack * abs(x)
    return fmpq(*Fraction(text).as_integer_ratio()) if is_near else None


def of_doubles(c: Array) -> arb_poly:
    share = arb(0, 0 if is_unrounded(c).all() else tolerance(len(c) - 1))
    return arb_poly([arb(x) + share * x for x in c.tolist()])


def rounded(p: arb_poly) -> Array:
    return dense.trim(np.array([float(c) for c in p.coeffs()] or [0.0]))


def centres(p: arb_poly) -> fmpq_poly:
    pairs = (c.mid().man_exp() for c in p.coeffs())
    return fmpq_poly([mantissa * fmpq(2) ** int(exponent) for mantissa, exponent in pairs])


def settled(p: arb_poly) -> arb_poly:
    """With the roots that lie at 0 or at infinity up to rounding put there exactly."""
    c = p.coeffs()
    if all(x.contains(0) for x in c):
        return arb_poly()
    return arb_poly(_settled_at_zero(_settled_at_zero(c)[::-1])[::-1])


def order_at_zero(p: arb_poly) -> int:
    return next((k for k, c in enumerate(p.coeffs()) if not c.is_zero()), 0)


def vanishes(p: arb_poly, point: acb) -> bool:
    """Whether p has a root at the point, up to rounding."""
    if not acb_poly(p)(point).contains(0):
        return False
    terms = acb_poly(p)(acb_poly([point.mid(), point.mid()])).coeffs()
    value, *rest = [_log_size(term) for term in terms] or [-math.inf]
    # Some root lies about as near as the least of these ratios says, relative to the point.
    nearest = min(((value - size) / k for k, size in enumerate(rest, 1)), default=math.inf)
    return value == -math.inf or nearest < -math.log(_ISOLATION)


def all_roots(p: fmpq_poly) -> list[acb]:
    """Each root as often as it counts. The real ones are exactly real."""
    limits.require("work", _ROOT_WORK * float(p.degree()) ** 3)
    with ctx.workprec(_ROOT_BITS):
        found: list[Any] = p.numer().complex_roots()
    return [root for root, count in found for _ in range(count)]


def real_roots(p: arb_poly, touches: Callable[[arb], bool] = lambda _: False) -> list[arb]:
    """Each as a ball that holds what rounding can make of it.

    Rounding may lift a double root off the real line. Such a pair counts if `touches` agrees.
    """
    found = []
    for root in all_roots(centres(p)):
        x = root.real
        is_near = abs(root.imag) * _ISOLATION < abs(x)
        if root.imag.is_zero() or (is_near and p(x).contains(0) and touches(x)):
            found.append(x + arb(0, _drift(p, x)))
    return found


def _drift(p: arb_poly, x: arb) -> arb:
    """About how far rounding moves a root at x, if that is not far."""
    noise, slope = p(x.mid()).rad(), abs(p.derivative()(x.mid()).mid())
    if noise * _ISOLATION < slope * abs(x):
        return (noise / slope).mid()
    return (abs(x) * math.sqrt(tolerance(p.degree()))).mid()


def _settled_at_zero(c: list[arb]) -> list[arb]:
    doubtful = next(k for k, x in enumerate(c) if not x.contains(0))
    sizes = [_log_size(x) for x in c] if doubtful else []
    for k in range(doubtful, 0, -1):
        inner = max((sizes[j] - sizes[k]) / (k - j) for j in range(k))
        ratios = ((sizes[k] - sizes[j]) / (j - k) for j in range(k + 1, len(c)))
        if inner + math.log(_ISOLATION) < min(ratios, default=math.inf):
            return [arb(0)] * k + c[k:]
    return c


def _log_size(x: arb | acb) -> float:
    with ctx.workprec(53):
        size = abs(x.mid())
        return -math.inf if size.is_zero() else float(size.log())
