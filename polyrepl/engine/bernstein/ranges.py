"""The range of a real polynomial over a box, for point or interval coefficients.

Two exact reductions come before the subdivision. Groups of variables that share no term vary
independently, so their ranges add. And within an orthant every monomial keeps its sign, so the
least value that interval coefficients allow is that of one point polynomial, made of their bounds.
"""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.bernstein.conversion import Box, conversion_cost, exact_coefficients
from polyrepl.engine.bernstein.subdivision import minimum
from polyrepl.engine.intervals import Interval, rounding
from polyrepl.engine.sparse.evaluation import evaluate
from polyrepl.engine.sparse.terms import Terms, to_grid

_LARGEST_GRID = 1 << 21
_COST_OF_AN_ORTHANT = 1_000_000


class Range(NamedTuple):
    """An enclosure of the range. If `is_sharp`, both ends are right to the tolerance."""

    enclosure: Interval
    is_sharp: bool


def polynomial_range(terms: Terms, box: Interval, tolerance: float, work_limit: float) -> Range:
    """Coefficients and box are real and finite. The box has an interval for each variable."""
    coefficients = Interval.of(terms.coefficients)
    lower = _lower_bound(Terms(terms.exponents, coefficients), box, tolerance, work_limit / 2)
    upper = _lower_bound(Terms(terms.exponents, -coefficients), box, tolerance, work_limit / 2)
    return Range(Interval(lower[0] + 0.0, 0.0 - upper[0]), lower[1] and upper[1])


def _lower_bound(terms: Terms, box: Interval, tolerance: float, work: float) -> tuple[float, bool]:
    exponents, coefficients = terms
    total = sum(map(Fraction, coefficients.lo[~exponents.any(axis=1)].tolist()), Fraction())
    groups = _independent_groups(exponents)
    is_sharp = True
    for columns in groups:
        rows = exponents[:, columns].any(axis=1)
        part = Terms(exponents[rows][:, columns], coefficients[rows])
        share = Fraction(tolerance) / len(groups)
        bound, sharp = _group_bound(part, box[columns], share, work / len(groups))
        if bound is None:
            return -math.inf, False
        total += bound
        is_sharp &= sharp
    return rounding.ratio(*total.as_integer_ratio())[0], is_sharp


def _independent_groups(exponents: Array) -> list[Array]:
    """The variables that occur, in the smallest groups such that no term spans two."""
    present = exponents > 0
    group = np.arange(exponents.shape[1])
    occurring = np.flatnonzero(present.any(axis=0))
    for column in occurring:
        partners = present[present[:, column]].any(axis=0)
        group[np.isin(group, group[partners])] = group[column]
    return [np.flatnonzero(group == label) for label in np.unique(group[occurring])]


def _group_bound(
    terms: Terms, box: Interval, tolerance: Fraction, work: float
) -> tuple[Fraction | None, bool]:
    """A lower bound, None being minus infinity, and whether it is sharp."""
    shape = [degree + 1 for degree in terms.degrees]
    sides = list(zip(box.lo.tolist(), box.hi.tolist(), strict=True))
    pieces = _pieces_of_one_sign(terms, sides)
    count = math.prod(map(len, pieces))
    conversion, bits = conversion_cost(shape, sides)
    reserved = count * conversion + (count - 1) * _COST_OF_AN_ORTHANT
    allowed = limits.ACTIVE_LIMITS.get()
    if math.prod(shape) > _LARGEST_GRID or reserved > work or bits > allowed.bits:
        return _termwise_bound(terms, box), False
    work -= reserved
    bounds, is_sharp = [], True
    for done, (grid, orthant) in enumerate(_least_polynomials(terms, pieces)):
        found = minimum(exact_coefficients(grid, orthant), tolerance, work / (count - done))
        bounds.append(found.bound)
        is_sharp &= found.is_sharp
        work -= found.work
    if not is_sharp and (termwise := _termwise_bound(terms, box)) is not None:
        return max(min(bounds), termwise), False
    return min(bounds), is_sharp


def _pieces_of_one_sign(terms: Terms, sides: Box) -> list[Box]:
    """Each side, cut at 0 if its sign decides which bound of some coefficient counts."""
    wide = terms.coefficients.lo < terms.coefficients.hi
    decides = (terms.exponents[wide] % 2).any(axis=0)
    return [
        [(a, 0.0), (0.0, b)] if cut and a < 0 < b else [(a, b)]
        for (a, b), cut in zip(sides, decides, strict=True)
    ]


def _least_polynomials(terms: Terms, pieces: list[Box]) -> Iterator[tuple[Array, Box]]:
    """For each orthant, the point polynomial that is lowest there, as a dense array."""
    for orthant in itertools.product(*pieces):
        negative = terms.exponents[:, [a < 0 for a, _ in orthant]].sum(axis=1) % 2 == 1
        least = np.where(negative, terms.coefficients.hi, terms.coefficients.lo)
        yield to_grid(Terms(terms.exponents, least)), orthant


def _termwise_bound(terms: Terms, box: Interval) -> Fraction | None:
    """What plain interval arithmetic proves."""
    sides = [box[column : column + 1] for column in range(terms.width)]
    bound = float(evaluate(terms, sides, "power").lo[0])
    return Fraction(bound) if math.isfinite(bound) else None
