"""Newton's divided differences, and the interpolating polynomial in powers of x.

The two steps work in any field. Doubles go through Arb's balls, at a precision that rises until
every result can be rounded: fractions would grow to n^2 times the length of a double.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import acb, arb, ctx

from polyrepl import limits
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.arrays import Array

_FIRST_PRECISION = 256
_SETTLED_BITS = 120  # only a result within 2^-67 units of a tie could then round the other way
_BELOW_DOUBLES = -1080  # a binary exponent


def divided_differences(
    x: Sequence[Any], y: Sequence[Any], slopes: Sequence[Any] | None
) -> tuple[list[Any], list[list[Any]]]:
    """The nodes, each twice if there are slopes; and the differences of each order."""
    if slopes is not None:
        x, y = ([item for item in items for _ in range(2)] for items in (x, y))
    columns = [list(y)]
    for order in range(1, len(x)):
        last = columns[-1]
        columns.append(
            [
                slopes[i // 2]
                if slopes is not None and order == 1 and i % 2 == 0
                else (last[i + 1] - last[i]) / (x[i + order] - x[i])
                for i in range(len(last) - 1)
            ]
        )
    return list(x), columns


def expanded(nodes: Sequence[Any], columns: Sequence[Sequence[Any]]) -> list[Any]:
    """Newton's form in powers of x, constant term first."""
    c = [column[0] for column in columns]
    for k in reversed(range(len(c) - 1)):
        for i in range(k, len(c) - 1):
            c[i] -= nodes[k] * c[i + 1]
    return c


def rounded_interpolant(
    x: Array, y: Array, slopes: Array | None, with_table: bool
) -> tuple[Array, Array]:
    """The coefficients; and the table, which has order k in column k, or is empty."""
    data = [x, y] if slopes is None else [x, y, slopes]
    number = acb if any(v.imag.any() for v in data) else arb
    balls = [[number(item) for item in narrowed(v).tolist()] for v in data]
    count = len(x) * (len(data) - 1)
    precision = _FIRST_PRECISION + 4 * count
    while True:
        limits.require("work", 20 * count**2 * precision)
        with ctx.workprec(precision):
            nodes, columns = divided_differences(balls[0], balls[1], (*balls, None)[2])
            rows = [expanded(nodes, columns), *(columns if with_table else [])]
            if all(_is_settled(z.real) and _is_settled(z.imag) for row in rows for z in row):
                break
        precision = 2 * precision - _BELOW_DOUBLES
    table = np.zeros((len(rows), count), complex)
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = [complex(z) + 0 for z in row]
    return narrowed(table[0]), narrowed(table[1:].T)


def _is_settled(ball: arb) -> bool:
    return ball.rel_accuracy_bits() >= _SETTLED_BITS or abs(ball) < arb(2) ** _BELOW_DOUBLES
