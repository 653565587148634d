"""Exact linear algebra."""

from typing import Any

import numpy as np
from flint import fmpq

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import matrices, polynomials, powers
from polyrepl.engine.exact.entries import each
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.arithmetic import require_square
from polyrepl.kinds.exact.value import Exact, ExactMatrix, row_of
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import Entries, Fractions, OnePoly, exactly
from polyrepl.values.base import Value
from polyrepl.values.identity import Eye
from polyrepl.values.operators import operate
from polyrepl.values.plain import boxed


@exactly("det", "detr", "determ")
def det(call: Call, a: Entries) -> Value | None:
    if call.nargout > 1:
        return None
    return a.holding(boxed(matrices.determinant(require_square(a.entries))))


@exactly("inv", "invr")
def inv(a: Entries) -> Value:
    return a.holding(matrices.solve(require_square(a.entries), matrices.identity(a.entries)))


def _echelon(a: ExactMatrix) -> tuple[Array, list[int]]:
    if a.entries.ndim > 2:
        raise PolyreplError(f"argument 1 must be a matrix, not {a.describe()}", argument=1)
    return matrices.echelon(a.entries)


@exactly("rank")
def rank(a: Entries) -> int:
    return len(_echelon(a)[1])


@exactly("rref")
def rref(a: Entries) -> tuple[Value, Array]:
    form, pivots = _echelon(a)
    return a.holding(form), np.array(pivots) + 1.0


@exactly("companion")
def companion(p: OnePoly) -> Value | None:
    degree = p.item.degree()
    if degree < 1:
        return None
    limits.require("items", degree**2)
    matrix = each(fmpq, np.eye(degree, k=-1, dtype=int))
    matrix[0] = -polynomials.coefficients(polynomials.monic(p.item))[-2::-1]
    return Exact(matrix)


@exactly("polyvalm")
def polyvalm(p: Fractions | OnePoly, a: Entries) -> Value:
    require_square(a.entries)
    c = p.entries.ravel() if isinstance(p, Exact) else polynomials.coefficients(p.item)[::-1]
    total: Any = operate("*", 0.0, a)
    for x in c:
        total = operate("+", operate("*", total, a), Eye(Exact.scalar(x)))
    return total  # type: ignore[no-any-return]


@exactly("polyfit")
def polyfit(call: Call, x: Fractions, y: Fractions, n: Count) -> Value | None:
    points, values = x.entries.ravel("F"), y.entries.ravel("F")
    if call.nargout > 1 or len(points) != len(values):
        return None
    if len(set(points)) <= n:
        raise PolyreplError(f"degree {n} wants {n + 1} different points, not {len(set(points))}")
    limits.require("items", len(points) * (n + 1))
    limits.require("bits", (n + 1) ** 2 * sum(map(fmpq.height_bits, points)))
    vandermonde = each(powers.power, points[:, None], np.arange(n, -1, -1))
    return row_of(matrices.solve(vandermonde, values[:, None]).flat)
