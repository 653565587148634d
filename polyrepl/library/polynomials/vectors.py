"""Polynomials as plain vectors, highest power first, as MATLAB and signal processing have them."""

from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.fitting import least_squares_fit
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Count, Numbers, Vector
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.calculus import horner
from polyrepl.library.polynomials.division import divided
from polyrepl.library.polynomials.operands import (
    Descending,
    OnePoly,
    one_poly,
    trimmed,
    variable_of,
)
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, describe


@builtin(
    "y = polyval(c, x)",
    "y = polyval(p, x)",
    "y = polyval(P, x1, x2, ...)",
    see=["horner", "polyfit", "exactval"],
)
def polyval(p: Poly | Rational | Descending, x: Value) -> Value:
    """The value of a polynomial at each entry of x, by Horner's rule in plain floating point.

    A vector holds coefficients, highest power first. A polynom takes a point for each variable.

    --> polyval([3 2 1], [0 1 2])
    --> polyval(1 + %s^2, 3)
    """
    return horner(Poly.scalar(trimmed(p), "x") if isinstance(p, np.ndarray) else p, x)


@builtin("c = polyfit(x, y, n)", see=["polyval"])
def polyfit(x: Numbers, y: Numbers, n: Count) -> Array:
    """The coefficients, highest power first, of the least squares polynomial of degree n.

    poly(c($:-1:1), "x", "coeff") or polynom(c) makes a polynomial of them.

    --> polyfit([0 1 2 3], [1 3 7 13], 2)
    """
    if x.size != y.size or x.size == 0:
        raise PolyreplError(f"wants a y for each x, and at least one, not {y.size} for {x.size}")
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise PolyreplError("the points must be finite, and one is Inf or Nan")
    c, rank = least_squares_fit(x.ravel(order="F"), y.ravel(order="F"), n)
    if rank <= n:
        warn(f"polyfit: Warning: the points determine only {rank} of the {n + 1} coefficients.")
    return c[::-1]


@builtin(
    "d = polyder(c)", "d = polyder(a, b)", "[num, den] = polyder(b, a)", see=["derivat", "polyint"]
)
def polyder(call: Call, a: Descending, b: Descending | None = None) -> tuple[Array, ...]:
    """The derivative of a vector of coefficients, highest power first.

    Two arguments give that of their product, or with two results that of their quotient.

    --> polyder([1 0 -2 5])
    --> [num, den] = polyder(1, [1 2])
    """
    if b is None:
        return (dense.derivative(trimmed(a))[::-1],)
    if call.nargout < 2:
        return (dense.derivative(dense.multiply(trimmed(a), trimmed(b)))[::-1],)
    numerator, denominator = ratios.derivative((trimmed(a), trimmed(b)))
    return numerator[::-1], denominator[::-1]


@extends("polyder", Poly)
def polyder_of_polys(call: Call, a: OnePoly, b: OnePoly | None = None) -> tuple[Value, ...]:
    polys = [a] if b is None else [a, b]
    results = polyder(call, *(p.coefficients for p in polys))
    return tuple(one_poly(c[::-1], variable_of(*polys)) for c in results)


@builtin("c = conv(a, b)", "c = conv(a, b, part)", see=["convol", "deconv"])
def conv(a: Numbers, b: Numbers, part: Literal["full", "same", "valid"] = "full") -> Array:
    """The convolution of two vectors, which is the product of the polynomials they stand for.

    "same" keeps the middle, as long as a; "valid" keeps the terms that use all of b.

    --> conv([1 2], [1 3])
    --> conv(1:5, [1 -1], "valid")
    """
    for position, v in enumerate((a, b), 1):
        if v.size not in v.shape:
            raise PolyreplError(
                f"argument {position} must be a vector, not {describe(v)}", argument=position
            )
    if a.size == 0 or b.size == 0:
        return EMPTY
    full = dense.convolve(a.ravel(), b.ravel())
    kept = {
        "full": full,
        "same": full[b.size // 2 :][: a.size],
        "valid": full[b.size - 1 : a.size],
    }[part]
    model = a if part != "full" or a.size > b.size else b
    return kept[:, None] if len(model) > 1 else kept


@extends("conv", Poly)
def conv_of_polys(a: Poly, b: Poly) -> Value:
    return operate(".*", a, b)


@builtin(
    "y = convol(h, x)", "[y, tail] = convol(h, x)", "[y, tail] = convol(h, x, tail)", see=["conv"]
)
def convol(
    call: Call, h: Vector, x: Vector, tail: Vector | None = None
) -> Array | tuple[Array, Array]:
    """The convolution of two vectors, as a row.

    A long x can go in pieces: with two results, y is as long as the piece, and the rest is the tail
    to add to the next one.

    --> convol([1 2 3], [1 1])
    --> [y, tail] = convol([1 1], [1 2 3])
    """
    y = dense.convolve(h, x) if len(h) and len(x) else np.zeros(0)
    if tail is not None:
        if len(tail) > len(y):
            raise PolyreplError(
                f"the tail has {len(tail)} terms, and the result only {len(y)}", argument=3
            )
        y = y + np.pad(tail, (0, len(y) - len(tail)))
    return (y[: len(x)], y[len(x) :]) if call.nargout > 1 else y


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
