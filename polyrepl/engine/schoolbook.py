"""Polynomials as Python lists, constant term first, over any coefficients with + - * and /.

For a few dozen terms this is quicker than numpy, and `dense` hands such work on to it. A result is
trimmed, and no function changes its arguments. Sums are in Scilab's order, and a zero has the sign
that it has there, since the order of roots depends on it. On so few terms a plain loop beats a
comprehension or `map`.
"""

from functools import reduce
from typing import Any

Terms = list[Any]

MOST_TERMS = 48  # up to here a list is the quicker form


def suits_product(m: int, n: int) -> bool:
    """Whether lists of these lengths multiply more quickly than arrays."""
    return m * n <= 400 and m + n <= MOST_TERMS


def add(a: Terms, b: Terms) -> Terms:
    if len(a) < len(b):
        a, b = b, a
    total = a[:]
    for k, y in enumerate(b):
        total[k] += y
    return total if total[-1] else trimmed(total)


def subtract(a: Terms, b: Terms) -> Terms:
    total, k = a[:], 0
    if len(b) > len(a):
        total += [-y for y in b[len(a) :]]
        b = b[: len(a)]
    for y in b:
        total[k] -= y
        k += 1  # noqa: SIM113  (quicker than enumerate)
    return total if total[-1] else trimmed(total)


def scale(a: Terms, factor: Any) -> Terms:
    product = []
    for x in a:
        product.append(x * factor)
    return product if product[-1] else trimmed(product)


def multiply(a: Terms, b: Terms) -> Terms:
    if len(a) <= 2 < len(b) or len(a) == 1:
        a, b = b, a  # two terms add alike in either order
    if len(b) == 1:
        return scale(a, b[0])
    zero = 0.0 if type(a[0]) is float else type(a[0])()
    if len(b) == 2 and not b[0] and (s := sum(a)) - s == 0:
        product, high = [zero], b[1]  # a multiple of the variable only shifts finite terms
        for x in a:
            product.append(zero + x * high)
    elif len(b) == 2:
        low, high = b
        carried, product = zero, []
        for x in a:
            product.append(carried + x * low)
            carried = zero + x * high
        product.append(carried)
    else:
        product = [zero] * (len(a) + len(b) - 1)
        for k, x in enumerate(a):
            for y in b:
                product[k] += x * y
                k += 1
    return product if product[-1] else trimmed(product)


def matrix_product(rows: list[list[Terms]], columns: list[list[Terms]]) -> list[Terms]:
    """Its entries, column by column."""
    return [reduce(add, map(multiply, row, column)) for column in columns for row in rows]


def horner(c: Terms, x: Any) -> Any:
    terms = reversed(c)
    total = next(terms)
    for term in terms:
        total = total * x + term
    return total


def divide(a: Terms, b: Terms) -> tuple[Terms, Terms]:
    """Quotient and remainder, for a `b` of two or more terms that is no longer than `a`."""
    rest, (*lower, leading) = a[:], b
    for top in range(len(a) - 1, len(lower) - 1, -1):
        ratio = rest[top] = rest[top] / leading
        for k, y in enumerate(lower, top - len(lower)):
            rest[k] -= y * ratio
    return trimmed(rest[len(lower) :]), trimmed(rest[: len(lower)])


def trimmed(c: Terms) -> Terms:
    """Drops the zero high coefficients of a list that is the caller's to change."""
    while len(c) > 1 and not c[-1]:
        c.pop()
    return c
