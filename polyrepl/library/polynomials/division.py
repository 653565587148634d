"""Long division, and what is read off it."""

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.convolution import series_quotient
from polyrepl.engine.algebra.ratios import is_zero
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly, ShortPoly
from polyrepl.library.arguments import Count, Numbers, Vector
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    OnePoly,
    PolyMatrix,
    Polys,
    entrywise,
    poly_values,
    variable_of,
)
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, describe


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
    if type(p1) is type(p2) is ShortPoly and p1.variable == p2.variable and len(p2.terms) > 1:
        parts = dense.divide(p1.coefficients, p2.coefficients)[::-1]
        rest, whole = (Poly.scalar(c, p1.variable) if len(c) > 1 else c.item() for c in parts)
        return rest, whole
    if 0 in p1.shape + p2.shape:
        return EMPTY, EMPTY
    shape, (dividends, by) = entrywise(p1, p2)
    if any(map(is_zero, by)):
        raise PolyreplError("division by the zero polynomial", argument=2)

    def value(parts: tuple[Array, ...]) -> Value:
        is_constant = all(len(c) == 1 for c in parts)
        return poly_values(parts, shape, NO_VARIABLE if is_constant else name)

    name = variable_of(p1, p2)
    quotients, rests = zip(*map(dense.divide, dividends, by), strict=True)
    return value(rests), value(quotients)


@builtin("x = ldiv(n, d, k)", see=["pdiv"])
def ldiv(n: PolyMatrix, d: PolyMatrix, k: Count) -> Array:
    """The first k coefficients of n/d in falling powers, from its leading term on.

    They make a column; for matrices, each entry gives k rows.

    --> ldiv(%z, %z - 0.5, 4)
    """
    variable_of(n, d)
    (rows, columns), (tops, bottoms) = entrywise(n, d)
    if any(map(is_zero, bottoms)):
        raise PolyreplError("division by the zero polynomial", argument=2)
    limits.require("elements", k * rows * columns)
    series = [series_quotient(a[::-1], b[::-1], k) for a, b in zip(tops, bottoms, strict=True)]
    return np.concatenate(series).reshape(rows * k, columns, order="F")


@builtin("[q, r] = deconv(b, a)", see=["conv", "pdiv"])
def deconv(b: Numbers, a: Vector) -> tuple[Array, Array]:
    """Long division of vectors of coefficients, highest power first: b = conv(a, q) + r.

    Polynomials give polynomials.

    --> [q, r] = deconv([1 5 7], [1 2])
    """
    if b.size == 0 or b.size not in b.shape:
        raise PolyreplError(f"argument 1 must be a vector, not {describe(b)}", argument=1)
    if len(a) == 0 or a[0] == 0:
        raise PolyreplError("the divisor must start with a coefficient that is not 0", argument=2)
    quotient, rest = dense.divide(b.ravel()[::-1], a[::-1])
    q = np.pad(quotient, (0, max(0, b.size - len(a) + 1 - len(quotient))))[::-1]
    r = np.pad(rest, (0, b.size - len(rest)))[::-1]
    return (q[:, None], r[:, None]) if len(b) > 1 else (q, r)


@extends("deconv", Poly)
def deconv_of_polys(b: OnePoly, a: OnePoly) -> tuple[Value, Value]:
    remainder, quotient = divided(b, a)
    return quotient, remainder
