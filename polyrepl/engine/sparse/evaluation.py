"""Values of sparse polynomials, in all of their variables or in some.

Horner's scheme nests the variables, the last one innermost. The power scheme multiplies out each
term and then adds. They round differently, and over intervals they give different widths.
"""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.sparse.coefficients import (
    Coefficients,
    add_at,
    powers,
    promoted,
    require_work,
    sum_runs,
    zeros,
)
from polyrepl.engine.sparse.terms import Terms, runs, split_variable, to_grid, without_zeros

Scheme = Literal["horner", "power"]

# Horner's scheme crosses a longer run of absent terms with one power.
_LONGEST_GAP = 64
_ENTRIES_PER_BLOCK = 1 << 18


def evaluate(terms: Terms, points: Sequence[Coefficients], scheme: Scheme) -> Coefficients:
    """The value at each point. `points` has a vector for each variable, all of one length."""
    count, stored = len(points[0]), len(terms.exponents)
    require_work(stored, count * terms.width, terms.coefficients, *points)
    if scheme == "horner" and terms.width == 1 and 0 < terms.degrees[0] <= _LONGEST_GAP * stored:
        c, (x,) = to_grid(terms), points
        is_one_number = count == 1 and type(c) is type(x) is np.ndarray
        return np.array([dense.horner(c, x.item())]) if is_one_number else dense.horner(c, x)
    values = zeros(count, terms.coefficients, *points)
    step = max(1, _ENTRIES_PER_BLOCK // stored)
    for start in range(0, count, step):
        block = slice(start, start + step)
        chosen = {column: vector[block] for column, vector in enumerate(points)}
        values[block] = _eliminate(terms, chosen, scheme)[1][0]
    return values


def substitute(terms: Terms, values: Mapping[int, Coefficients], scheme: Scheme) -> Terms:
    """The polynomial in the other variables, given a vector of one number for some columns."""
    exponents, table = _eliminate(terms, values, scheme)
    return without_zeros(exponents, table[:, 0])


def _eliminate(
    terms: Terms, points: Mapping[int, Coefficients], scheme: Scheme
) -> tuple[Array, Coefficients]:
    """The exponents that remain, and their coefficients with a column for each point."""
    exponents = terms.exponents
    table = promoted(terms.coefficients, *points.values())[:, None]
    if scheme == "horner":
        for column in sorted(points, reverse=True):
            exponents, table = _horner(exponents, table, column, points[column])
        return exponents, table
    for column, x in points.items():
        table = table * powers(x, exponents[:, column])
    exponents = np.delete(exponents, list(points), axis=1)
    order, starts = runs(exponents)
    return exponents[order[starts]], sum_runs(table[order], starts)


def _horner(
    exponents: Array, table: Coefficients, column: int, x: Coefficients
) -> tuple[Array, Coefficients]:
    """Horner's scheme in one variable, at once for each monomial in the others."""
    others, owner = split_variable(exponents, column)
    by_level, level_starts = runs(exponents[:, [column]])
    levels = exponents[by_level[level_starts], column].tolist()
    total = zeros((len(others), len(x)), table)
    begun = np.zeros(len(others), bool)  # The rest must stay 0, even where x is infinite.
    for rows, level, next_level in zip(
        np.split(by_level, level_starts[1:]), levels, [*levels[1:], 0], strict=True
    ):
        add_at(total, owner[rows], table[rows])
        begun[owner[rows]] = True
        total[begun] = _times_power(total[begun], x, level - next_level)
    return others, total


def _times_power(values: Coefficients, x: Coefficients, exponent: int) -> Coefficients:
    if exponent > _LONGEST_GAP:
        return values * powers(x, np.array([exponent]))
    for _ in range(exponent):
        values = values * x
    return values
