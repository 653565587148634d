"""Matrices of ratios, each held as an object array of numerators and one of denominators."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.divisors import lcm
from polyrepl.engine.algebra.ratios import RATIO_OPERATION, Ratio
from polyrepl.engine.arrays import Array
from polyrepl.engine.squaring import by_squaring
from polyrepl.errors import PolyreplError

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
    rows, columns = _rows(a), _rows((b[0].T, b[1].T))
    sums = (
        reduce(ratios.add, map(ratios.multiply, row, column)) for row in rows for column in columns
    )
    return collect(sums, shape)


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

    numerators, common = over_row_denominators(a)
    return _over_all(polynomial.determinant(numerators), common)


def adjugate(a: RatioMatrix) -> tuple[RatioMatrix, Ratio]:
    """The transposed matrix of cofactors, and the determinant."""
    from polyrepl.engine.algebra import determinant as polynomial

    numerators, common = over_row_denominators(a)
    cofactors, det = polynomial.adjugate(numerators)
    entries = (
        _over_all(c, common[:j] + common[j + 1 :]) for (_, j), c in np.ndenumerate(cofactors)
    )
    return collect(entries, cofactors.shape), _over_all(det, common)


def inverse(a: RatioMatrix) -> RatioMatrix:
    """The inverse of a polynomial matrix has monic denominators, as in Scilab."""
    from polyrepl.engine.algebra import determinant as polynomial

    numerators, common = over_row_denominators(a)
    cofactors, det = polynomial.adjugate(numerators)
    if ratios.is_zero(det):
        raise PolyreplError("the matrix is singular: its determinant is the zero polynomial")
    one = np.ones(1)
    entries = (
        ratios.multiply((c, det), (common[j], one)) for (_, j), c in np.ndenumerate(cofactors)
    )
    if len(cofactors) > 1 and all(len(d) == 1 for d in common):
        entries = (ratios.normalised(*entry) for entry in entries)
    return collect(entries, cofactors.shape)


def _rows(a: RatioMatrix) -> list[list[Ratio]]:
    return [list(zip(*row, strict=True)) for row in zip(*a, strict=True)]


def _over_all(numerator: Array, denominators: list[Array]) -> Ratio:
    one = np.ones(1)
    result = numerator, one
    for denominator in denominators:
        result = ratios.multiply(result, (one, denominator))
    return result
