"""Derivatives, and affine changes of one variable."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.sparse.coefficients import (
    Coefficients,
    is_zero,
    powers,
    promoted,
    require_work,
    zeros,
)
from polyrepl.engine.sparse.terms import Terms, collect, split_variable, without_zeros


def derivative(terms: Terms, column: int, order: int = 1) -> Terms:
    """The derivative of that order by one variable."""
    kept = terms.exponents[:, column] >= min(order, terms.degrees[column] + 1)
    exponents, coefficients = terms.exponents[kept], terms.coefficients[kept]
    steps = order if len(exponents) else 0
    require_work(steps, len(exponents), coefficients)
    for _ in range(steps):
        coefficients = coefficients * exponents[:, column].astype(float)
        exponents[:, column] -= 1
    return without_zeros(exponents, coefficients)


def scale(terms: Terms, column: int, factor: Coefficients) -> Terms:
    """p(factor * x), for a vector `factor` of one number."""
    multipliers = powers(factor, terms.exponents[:, column])[:, 0]
    return without_zeros(terms.exponents, terms.coefficients * multipliers)


def shift(terms: Terms, column: int, offset: Coefficients) -> Terms:
    """p(x + offset), by Horner's scheme, at once for each monomial in the other variables."""
    coefficients = promoted(terms.coefficients, offset)
    if is_zero(offset).all():
        return without_zeros(terms.exponents, coefficients)
    others, owner = split_variable(terms.exponents, column)
    degree = terms.degrees[column]
    limits.require("elements", (degree + 1) * len(others))
    require_work(degree, 2 * degree * len(others), coefficients)
    table = zeros((degree + 1, len(others)), coefficients)
    table[terms.exponents[:, column], owner] = coefficients
    for level in reversed(range(degree)):
        table[level:-1] = table[level:-1] + offset * table[level + 1 :]
    levels, owner = np.nonzero(~is_zero(table))
    limits.require("items", len(levels))
    return collect(np.insert(others[owner], column, levels, axis=1), table[levels, owner])
