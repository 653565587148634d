"""What "up to the rounding of the coefficients" means, in one place.

A stored polynomial of degree n is taken to stand for any polynomial whose coefficients differ from
it by `tolerance(n)`, each relative to its own size. That is a few times what multiplying out n
linear factors can lose. Nothing is measured against the largest coefficient, so rescaling the
variable or the polynomial changes no decision.
"""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.newton_polygon import upper_hull
from polyrepl.errors import PolyreplError


def tolerance(degree: int) -> float:
    return 2 * (degree + 1) * EPSILON


def require_finite(*polynomials: Array) -> None:
    if not all(np.isfinite(c).all() for c in polynomials):
        raise PolyreplError("the coefficients must be finite, and one is Inf or Nan")


def envelope(c: Array) -> Array:
    """The size that each coefficient would have had without cancellation: the Newton polygon.

    The 0 in (x - 0.1)(x + 0.1) carries the rounding error of a number of size 0.1. A power of the
    variable is exact, so the zeros that it leaves have size 0.
    """
    with np.errstate(divide="ignore"):
        heights = np.log2(abs(c))
    corners = upper_hull(heights.tolist())
    if len(corners) in (0, len(c)):
        return np.asarray(abs(c))
    line = np.interp(np.arange(len(c)), corners, heights[corners], -np.inf, -np.inf)
    return np.asarray(np.exp2(line))


def rescaled(c: Array, size: Array, x: complex) -> tuple[Array, Array, complex]:
    """c, size and x, scaled exactly so that x is near the unit circle and no term is above 1."""
    shift = round(math.log2(abs(x))) if x else 0
    exponents, largest = shift * np.arange(len(c)), np.maximum(abs(c), size)
    exponents -= (np.frexp(largest)[1] + exponents)[largest != 0].max()
    unit = complex(math.ldexp(x.real, -shift), math.ldexp(x.imag, -shift))
    with np.errstate(all="ignore"):
        scaled = np.ldexp(c.real, exponents) + 1j * np.ldexp(c.imag, exponents)
        return scaled, np.ldexp(size, exponents), unit


def taylor_terms(c: Array, size: Array, x: complex, count: int) -> tuple[Array, Array]:
    """The first coefficients of p(x(1+w)) in w, and how far rounding may have moved each.

    c[k] carries the rounding of a number as large as size[k]. Both results share the factor of
    `rescaled`, which keeps them clear of overflow.
    """
    c, size, unit = rescaled(c, size, x)
    powers, orders = np.arange(len(c)), np.arange(count - 1)[:, None]
    with np.errstate(all="ignore"):
        binomials = np.ones((count, len(c)))
        binomials[1:] = ((powers - orders) / (orders + 1)).cumprod(axis=0)
        rising = np.where(powers, unit, 1).cumprod()
        return binomials @ (c * rising), binomials @ (size * abs(rising)) * tolerance(len(c) - 1)


def is_root(c: Array, x: complex) -> bool:
    """Whether p vanishes at x up to rounding."""
    (value,), (noise,) = taylor_terms(c, abs(c), x, 1)
    return bool(abs(value) <= noise < np.inf)
