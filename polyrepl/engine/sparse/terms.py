"""A polynomial in several variables as a table of exponents and a vector of coefficients."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.sparse.coefficients import Coefficients, is_zero, sum_runs, zeros

# Longer rows are sorted as strings of bytes, and not by one column after another.
_MOST_SORT_KEYS = 16


class Terms(NamedTuple):
    """Row i of `exponents` (int64, a column a variable) belongs to entry i of `coefficients`.

    The rows are distinct and in descending lexicographic order, and there is at least one: the
    zero polynomial is the constant term 0. Only Bernstein coefficients store other zeros.
    """

    exponents: Array
    coefficients: Coefficients

    @property
    def width(self) -> int:
        """The number of variables."""
        return int(self.exponents.shape[1])

    @property
    def degrees(self) -> list[int]:
        """The largest exponent of each variable."""
        return list(self.exponents.max(axis=0).tolist())


def constant(coefficient: Coefficients, width: int) -> Terms:
    """The polynomial in `width` variables whose only term is the one entry of `coefficient`."""
    return Terms(np.zeros((1, width), np.int64), coefficient)


def without_zeros(exponents: Array, coefficients: Coefficients) -> Terms:
    """Terms from rows that are already distinct and in order."""
    kept = ~is_zero(coefficients)
    count = np.count_nonzero(kept)
    if count == 0:
        return constant(zeros(1, coefficients), exponents.shape[1])
    if count == len(kept):
        return Terms(exponents, coefficients)
    return Terms(exponents[kept], coefficients[kept])


def runs(exponents: Array) -> tuple[Array, Array]:
    """The stable order that sorts rows downward, and where each run of equal rows starts in it."""
    count, width = exponents.shape
    if width > _MOST_SORT_KEYS:
        records = np.ascontiguousarray(~exponents, ">i8").view(f"V{8 * width}")
        order = np.argsort(records.ravel(), kind="stable")
    else:
        order = np.lexsort(-exponents.T[::-1]) if width else np.arange(count)
    rows = exponents[order]
    differs = np.ones(count, bool)
    differs[1:] = (rows[1:] != rows[:-1]).any(axis=1)
    return order, np.flatnonzero(differs)


def split_variable(exponents: Array, column: int) -> tuple[Array, Array]:
    """The distinct monomials in the other variables, and for each term the row of its own."""
    others = np.delete(exponents, column, axis=1)
    order, starts = runs(others)
    owner = np.empty_like(order)
    owner[order] = np.searchsorted(starts, np.arange(len(order)), side="right") - 1
    return others[order[starts]], owner


def collect(exponents: Array, coefficients: Coefficients) -> Terms:
    """Terms from rows in any order; those with equal exponents are added."""
    order, starts = runs(exponents)
    return without_zeros(exponents[order[starts]], sum_runs(coefficients[order], starts))


def add(left: Terms, right: Terms) -> Terms:
    limits.require("items", max(len(left.exponents), len(right.exponents)))
    exponents = np.concatenate([left.exponents, right.exponents])
    return collect(exponents, np.concatenate([left.coefficients, right.coefficients]))


def overwrite(terms: Terms, exponents: Array, coefficients: Coefficients) -> Terms:
    """`terms` with the given coefficients set. Where rows repeat, the last one wins."""
    rows = np.concatenate([exponents[::-1], terms.exponents])
    order, starts = runs(rows)
    winners = order[starts]
    values = np.concatenate([coefficients[::-1], terms.coefficients])
    return without_zeros(rows[winners], values[winners])


def coefficients_at(terms: Terms, exponents: Array) -> Coefficients:
    """The coefficient of each row of exponents, which is 0 where there is no such term."""
    stored = len(terms.exponents)
    order, starts = runs(np.concatenate([terms.exponents, exponents]))
    first_equal = np.empty_like(order)
    first_equal[order] = np.repeat(order[starts], np.diff(starts, append=len(order)))
    padded = np.concatenate([terms.coefficients, np.zeros(1)])
    return padded[np.minimum(first_equal[stored:], stored)]


def rearrange(terms: Terms, columns: Sequence[int], width: int) -> Terms:
    """The same terms among `width` variables, variable j having moved to `columns[j]`."""
    limits.require("elements", len(terms.exponents) * width)
    exponents = np.zeros((len(terms.exponents), width), np.int64)
    exponents[:, columns] = terms.exponents
    order, _ = runs(exponents)
    return Terms(exponents[order], terms.coefficients[order])


def to_grid(terms: Terms) -> Coefficients:
    """The dense array with an axis for each variable, indexed by exponents."""
    shape = tuple(degree + 1 for degree in terms.degrees)
    limits.require("elements", math.prod(shape))
    grid = zeros(shape, terms.coefficients)
    grid[tuple(terms.exponents.T)] = terms.coefficients
    return grid


def grid_exponents(shape: Sequence[int]) -> Array:
    """The index of every entry of a dense array, in the order of terms."""
    return np.indices(shape, np.int64).reshape(len(shape), -1).T[::-1]


def from_grid(grid: Coefficients) -> Terms:
    """The inverse of `to_grid`."""
    exponents = np.argwhere(~is_zero(grid))[::-1]
    return without_zeros(exponents, grid[tuple(exponents.T)])
