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

    The 0 in (x - 0.1)(x + 0.1) carries the rounding error of a number of size 0.1.
    """
    with np.errstate(divide="ignore"):
        heights = np.log2(abs(c))
    corners = upper_hull(heights.tolist())
    return np.asarray(np.exp2(np.interp(np.arange(len(c)), corners, heights[corners])))


def taylor_terms(c: Array, x: complex, count: int) -> tuple[Array, Array]:
    """The first coefficients of p(x(1+w)) in w, and how far rounding may have moved each.

    Both share an unknown positive factor, which keeps them clear of overflow.
    """
    powers = np.arange(len(c))
    shift = round(math.log2(abs(x))) if x else 0
    exponents = shift * powers
    exponents -= (np.frexp(abs(c))[1] + exponents)[c != 0].max()
    with np.errstate(all="ignore"):
        unit = complex(math.ldexp(x.real, -shift), math.ldexp(x.imag, -shift))
        terms = np.ldexp(c.real, exponents) + 1j * np.ldexp(c.imag, exponents)
        terms[1:] *= np.cumprod(np.full(len(c) - 1, unit))
        values, sizes = np.empty(count, complex), np.empty(count)
        for order in range(count):
            values[order], sizes[order] = terms.sum(), abs(terms).sum()
            terms *= (powers - order) / (order + 1)
    return values, sizes * tolerance(len(c) - 1)


def is_root(c: Array, x: complex, multiplicity: int = 1, slack: float = 1.0) -> bool:
    """Whether p and its first derivatives vanish at x, up to `slack` times the rounding."""
    values, noise = taylor_terms(c, x, multiplicity)
    return bool((abs(values) <= slack * noise).all() and np.isfinite(noise).all())
