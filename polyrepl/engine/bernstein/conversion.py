"""Between the power basis and the Bernstein basis C(n,i) t^i (1-t)^(n-i).

With x = a(1-t) + bt and 1 = (1-t) + t, Horner's scheme turns a polynomial of degree n into a form
in t and 1-t whose coefficients are C(n,i) times the Bernstein coefficients for [a, b]. Doubles are
integers over a power of two, so this runs in exact integers, one variable after another, and only
the last division rounds.

On the unit box every weight of that map is non-negative. The lower bounds of interval coefficients
therefore give the lower bounds of the result, and likewise upper bounds and radii.
"""

import math
from collections.abc import Sequence
from functools import reduce
from operator import methodcaller
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.engine.intervals import Disc, Interval, rounding
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.engine.sparse.product import multiply
from polyrepl.engine.sparse.terms import Terms, from_grid, grid_exponents, rearrange, to_grid

Box = Sequence[tuple[float, float]]

# An operation on Python's integers costs about this many on doubles, and one more for each word.
COST_OF_AN_INTEGER = 50
_BITS_OF_A_WORD = 30


class ExactGrid(NamedTuple):
    """Rationals, as two object arrays of integers that broadcast together."""

    numerators: Array
    denominators: Array


def basis(degree: int, index: int) -> Array:
    """The coefficients of one Bernstein polynomial, correctly rounded, constant term first."""
    limits.require("degree", degree)
    limits.require("bits", 2 * degree * (degree - index + 1))
    first = math.comb(degree, index)
    exact = [(-1) ** k * first * count for k, count in enumerate(_binomials(degree - index))]
    return np.array([0.0] * index + [nearest_double(c, 1) for c in exact])


def basis_product(degrees: Sequence[int], indices: Sequence[int]) -> Terms:
    """The product of one Bernstein polynomial in each variable."""
    limits.require("items", math.prod(n - i + 1 for n, i in zip(degrees, indices, strict=True)))
    factors = (
        rearrange(from_grid(basis(n, i)), [column], len(degrees))
        for column, (n, i) in enumerate(zip(degrees, indices, strict=True))
    )
    return reduce(multiply, factors)


def bernstein_coefficients(terms: Terms) -> Terms:
    """The whole grid for the unit box, zeros included: correctly rounded, or tightest."""
    limits.require("items", math.prod(degree + 1 for degree in terms.degrees))
    grid = _converted(to_grid(terms))
    return Terms(grid_exponents(grid.shape), grid.ravel()[::-1])


def exact_coefficients(grid: Array, box: Box) -> ExactGrid:
    """The Bernstein coefficients over a finite box, of a dense array of doubles or Fractions."""
    numerators, scale = _as_integers(grid)
    work, bits = conversion_cost(grid.shape, box, scale.bit_length())
    limits.require("work", work)
    limits.require("bits", bits)
    denominators = np.array(scale, object)
    for axis, side in enumerate(box):
        degree = grid.shape[axis] - 1
        (a, b), scale = _as_integers(np.array(side))
        form = _form(np.moveaxis(numerators, axis, -1), a, b, scale)
        numerators = np.moveaxis(form, -1, axis)
        denominators = np.multiply.outer(denominators, _binomials(degree) * scale**degree)
    return ExactGrid(numerators, denominators)


def conversion_cost(shape: Sequence[int], box: Box, height: int = 0) -> tuple[int, int]:
    """Estimates of the operations and of the bits that `exact_coefficients` takes."""
    for length, side in zip(shape, box, strict=True):
        ends, scale = _as_integers(np.array(side))
        height += length * max(scale, *abs(ends)).bit_length()
    size = math.prod(shape)
    return 2 * size * sum(shape) * integer_cost(height), size * height


def integer_cost(bits: int) -> int:
    return COST_OF_AN_INTEGER + bits // _BITS_OF_A_WORD


def _form(c: Array, a: int, b: int, scale: int) -> Array:
    """The coefficients of t^i (1-t)^(n-i) in scale^n p((a(1-t) + bt) / scale), on the last axis."""
    form, one = c[..., -1:], np.array([1], object)
    for j in reversed(range(c.shape[-1] - 1)):
        one = _times_line(one, scale, scale)
        form = _times_line(form, a, b) + c[..., j : j + 1] * one
    return form


def _times_line(form: Array, a: int, b: int) -> Array:
    product = np.zeros((*form.shape[:-1], form.shape[-1] + 1), object)
    product[..., 1:] = form * b
    if a:
        product[..., :-1] += form * a
    return product


def _binomials(n: int) -> Array:
    row = np.ones(n + 1, object)
    for k in range(n):
        row[k + 1] = row[k] * (n - k) // (k + 1)
    return row


def _as_integers(values: Array) -> tuple[Array, int]:
    """Integers, and what they are to be divided by: for doubles a power of two."""
    as_ratio = methodcaller("as_integer_ratio")
    numerators, denominators = np.vectorize(as_ratio, [object, object])(values)
    scale = math.lcm(*set(denominators.flat))
    return numerators * (scale // denominators), scale


def _converted(grid: Coefficients) -> Coefficients:
    if isinstance(grid, Interval):
        return Interval(_enclosed(grid.lo).lo, _enclosed(grid.hi).hi)
    if isinstance(grid, Disc):
        centres = Disc.around_rectangle(_enclosed(grid.mid.real), _enclosed(grid.mid.imag))
        return centres + Disc(0, _enclosed(grid.rad).hi)
    if np.iscomplexobj(grid):
        return complex_from(_converted(grid.real), _converted(grid.imag))
    exact, spoilt = _on_unit_box(grid)
    rounded = np.vectorize(nearest_double, [float])(*exact)
    return np.where(spoilt == 0, rounded, spoilt)


def _enclosed(grid: Array) -> Interval:
    exact, spoilt = _on_unit_box(grid)
    bounds = np.vectorize(rounding.ratio, [float, float])(*exact)
    return Interval(*(np.where(spoilt == 0, bound, spoilt) for bound in bounds))


def _on_unit_box(grid: Array) -> tuple[ExactGrid, Array]:
    """The finite part exactly, and Inf or NaN wherever such a coefficient has a weight."""
    finite = np.isfinite(grid)
    spoilt = np.where(finite, 0.0, grid)
    for axis in range(grid.ndim):
        spoilt = spoilt.cumsum(axis)
    return exact_coefficients(np.where(finite, grid, 0.0), [(0.0, 1.0)] * grid.ndim), spoilt
