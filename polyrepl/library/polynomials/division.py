"""Long division, and what is read off it."""

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.convolution import series_quotient
from polyrepl.engine.algebra.doubles import narrowed
from polyrepl.engine.algebra.ratios import is_zero
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    PolyMatrix,
    Polys,
    poly_values,
    variable_of,
)
from polyrepl.values.base import Shape, Value
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import EMPTY


@builtin("q = pdiv(p1, p2)", "[r, q] = pdiv(p1, p2)", see=["ldiv", "deconv", "modulo"])
def pdiv(call: Call, p1: Polys, p2: Polys) -> Value | tuple[Value, Value]:
    """Long division, entry by entry: p1 = q.*p2 + r.

    Quotients or remainders that are all constant come back as numbers.

    --> [r, q] = pdiv(%s^2 + 1, %s - 1)
    """
    remainder, quotient = divided(p1, p2)
    return (remainder, quotient) if call.nargout > 1 else quotient


@extends("modulo", Poly)
@extends("pmodulo", Poly)
def remainders(p1: Polys, p2: Polys) -> Value:
    return divided(p1, p2)[0]


def divided(p1: Poly, p2: Poly) -> tuple[Value, Value]:
    """Remainders and quotients."""
    if 0 in p1.shape + p2.shape:
        return EMPTY, EMPTY
    shape, (dividends, by) = _entrywise(p1, p2)
    if any(map(is_zero, by)):
        raise PolyreplError("division by the zero polynomial", argument=2)

    def value(parts: tuple[Array, ...]) -> Value:
        is_constant = all(len(c) == 1 for c in parts)
        return poly_values(parts, shape, NO_VARIABLE if is_constant else name)

    name = variable_of(p1, p2)
    quotients, rests = zip(*map(dense.divide, dividends, by), strict=True)
    return value(rests), value(quotients)


def _entrywise(*polys: Poly) -> tuple[Shape, list[list[Array]]]:
    """Their common shape, and the entries of each, repeated to fit it."""
    shape: Shape = (1, 1)
    for p in polys:
        shape = common_shape("and", shape, p.shape)
    return shape, [list(np.broadcast_to(p.entries, shape).ravel(order="F")) for p in polys]


@builtin("x = ldiv(n, d, k)", see=["pdiv"])
def ldiv(n: PolyMatrix, d: PolyMatrix, k: Count) -> Array:
    """The first k coefficients of n/d in falling powers, from its leading term on.

    They make a column; for matrices, each entry gives k rows.

    --> ldiv(%z, %z - 0.5, 4)
    """
    variable_of(n, d)
    (rows, columns), (tops, bottoms) = _entrywise(n, d)
    if any(map(is_zero, bottoms)):
        raise PolyreplError("division by the zero polynomial", argument=2)
    limits.require("elements", k * rows * columns)
    series = [series_quotient(a[::-1], b[::-1], k) for a, b in zip(tops, bottoms, strict=True)]
    return np.concatenate(series).reshape(rows * k, columns, order="F")


@builtin("v = residu(p, q1, q2)", see=["residue", "pfss"])
def residu(p: PolyMatrix, q1: PolyMatrix, q2: PolyMatrix) -> Array:
    """The sum of the residues of p/(q1*q2) at the roots of q1, entry by entry.

    q1 and q2 must have no common root. The sum is computed exactly and rounded once.

    --> residu(%s, %s + 1, %s + 2)
    """
    from polyrepl.engine.algebra.exact import residue_sum

    variable_of(p, q1, q2)
    shape, entries = _entrywise(p, q1, q2)
    return narrowed(np.reshape(list(map(residue_sum, *entries)), shape, order="F"))
