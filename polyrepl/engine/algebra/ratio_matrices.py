"""Matrices of ratios, each held as an object array of numerators and one of denominators."""

import itertools
import math
from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.common_factor import are_coprime
from polyrepl.engine.algebra.divisors import lcm
from polyrepl.engine.algebra.ratios import RATIO_OPERATION, Ratio
from polyrepl.engine.algebra.scaling import roots_off_zero
from polyrepl.engine.algebra.terms import DEEP
from polyrepl.engine.arrays import Array
from polyrepl.engine.squaring import by_squaring
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings

RatioMatrix = tuple[Array, Array]


def collect(entries: Iterable[Ratio], shape: tuple[int, ...]) -> RatioMatrix:
    """Ratios in row-major order, as a matrix."""
    numerators, denominators = np.empty(shape, object), np.empty(shape, object)
    flat_numerators, flat_denominators = numerators.reshape(-1), denominators.reshape(-1)
    for k, (numerator, denominator) in enumerate(entries):
        flat_numerators[k], flat_denominators[k] = numerator, denominator
    return numerators, denominators


def product(a: RatioMatrix, b: RatioMatrix) -> RatioMatrix:
    shape = len(a[0]), b[0].shape[1]
    limits.require("work", RATIO_OPERATION * a[0].size * shape[1])
    rows, columns = _rows(a), _rows(_transposed(b))
    sums = (_sum(list(map(ratios.multiply, row, column))) for row in rows for column in columns)
    common = itertools.product(*(map(_common_denominator, lines) for lines in (rows, columns)))
    return collect(map(_scaled_like, sums, common), shape)


def _sum(terms: list[Ratio]) -> Ratio:
    """Adding in turn is quicker, and as good unless a pole or a leading term meets its match."""
    terms = [term for term in terms if not ratios.is_zero(term[0])] or terms[:1]
    if len(terms) <= 2:
        return reduce(ratios.add, terms)
    order = max(len(n) - len(d) for n, d in terms)
    tops = [n[-1] / d[-1] for n, d in terms if len(n) - len(d) == order]
    is_plain = abs(sum(tops)) > DEEP * sum(map(abs, tops)) and all(
        are_coprime(a, b) for (_, a), (_, b) in itertools.combinations(terms, 2)
    )
    return reduce(ratios.add, terms) if is_plain else ratios.total(terms)


def _common_denominator(line: list[Ratio]) -> Array:
    return lcm([denominator for _, denominator in line])[0]


def _scaled_like(entry: Ratio, factors: Sequence[Array]) -> Ratio:
    """Scilab's scale: that of the factors' product, or monic if a root other than 0 cancelled."""
    numerator, denominator = entry
    if not (active_settings().simplify and denominator.any()):
        return entry
    uncancelled = sum(map(roots_off_zero, factors)) == roots_off_zero(denominator)
    leading = math.prod(factor[-1] for factor in factors)
    if not (uncancelled and numerator.any() and 0 < abs(leading) < np.inf):
        return ratios.normalised(*entry)
    scale = leading / denominator[-1]
    return dense.trim(numerator * scale), denominator * scale


def power(a: RatioMatrix, exponent: int) -> RatioMatrix:
    """Of a square matrix."""
    if exponent == 0:
        return identity(len(a[0]))
    limits.require("degree", abs(exponent) * (max(len(c) for part in a for c in part.flat) - 1.0))
    return by_squaring(a if exponent > 0 else inverse(a), abs(exponent), product)


def identity(size: int) -> RatioMatrix:
    limits.require("items", size**2)
    return collect(((np.array([x]), np.ones(1)) for x in np.eye(size).flat), (size, size))


def over_row_denominators(a: RatioMatrix) -> tuple[Array, list[Array]]:
    """A polynomial matrix N, and for each row the denominator that N's row is over."""
    limits.require("work", RATIO_OPERATION * a[0].size * a[0].shape[1])
    numerators, common = a[0].copy(), []
    for row, denominators in zip(numerators, a[1], strict=True):
        multiple, quotients = lcm(list(denominators))
        common.append(multiple)
        for k, quotient in enumerate(quotients):
            row[k] = dense.multiply(row[k], quotient)
    return numerators, common


def determinant(a: RatioMatrix) -> Ratio:
    from polyrepl.engine.algebra import determinant as polynomial
    from polyrepl.engine.algebra import ratio_minors

    numerators, common = over_row_denominators(_transposed(a))
    det = polynomial.rounded_determinant(numerators, measure=_has_poles(common))
    return _scaled_like(ratio_minors.over_all(det, common), common)


def adjugate(a: RatioMatrix) -> tuple[RatioMatrix, Ratio]:
    """The transposed matrix of cofactors, and the determinant."""
    from polyrepl.engine.algebra import determinant as polynomial
    from polyrepl.engine.algebra import ratio_minors

    numerators, common = over_row_denominators(a)
    *cofactors, det = polynomial.rounded_adjugate(numerators, measure=_has_poles(common))
    columns = itertools.cycle(range(len(common)))
    entries = (
        ratio_minors.over_all(c, common[:j] + common[j + 1 :])
        for c, j in zip(cofactors, columns, strict=False)
    )
    return collect(entries, numerators.shape), ratio_minors.over_all(det, common)


def inverse(a: RatioMatrix) -> RatioMatrix:
    """The inverse of a polynomial matrix of degree 1 has monic denominators, as in Scilab."""
    from polyrepl.engine.algebra import determinant as polynomial
    from polyrepl.engine.algebra import ratio_minors

    numerators, common = over_row_denominators(_transposed(a))
    *cofactors, det = polynomial.rounded_adjugate(numerators.T, measure=_has_poles(common))
    if ratios.is_zero(det.c):
        raise PolyreplError("the matrix is singular: its determinant is the zero polynomial")
    entries = ratio_minors.inverse_entries(cofactors, det, common)
    is_pencil = all(len(d) == 1 for d in common) and all(len(c) <= 2 for c in numerators.flat)
    if len(common) > 1 and is_pencil:
        entries = (ratios.normalised(*entry) for entry in entries)
    return collect(entries, numerators.shape)


def _has_poles(denominators: list[Array]) -> bool:
    return len(denominators) > 1 and any(len(d) > 1 for d in denominators)


def _transposed(a: RatioMatrix) -> RatioMatrix:
    return a[0].T, a[1].T


def _rows(a: RatioMatrix) -> list[list[Ratio]]:
    return [list(zip(*row, strict=True)) for row in zip(*a, strict=True)]
