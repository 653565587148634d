"""Making exact numbers and polynomials, and rounding them back."""

from functools import partial
from typing import Literal

import numpy as np
from flint import fmpq

from polyrepl import limits
from polyrepl.engine.exact import matrices, numbers, polynomials, several
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.engine.sparse.terms import Terms
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind, rearranged_exactly, to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import (
    Exact,
    ExactPoly,
    ExactRational,
    row_of,
    shared_variable,
)
from polyrepl.kinds.interval.value import enclosing
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import to_domain
from polyrepl.kinds.vpa.value import VpaKind
from polyrepl.library.arguments import Integer
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.exact.extending import AnyExact, Fraction, Polys, called, exactly
from polyrepl.library.polynomials.making import Flag
from polyrepl.library.polynomials.operands import VariableName
from polyrepl.values import numeric
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.plain import EMPTY, as_array, boxed, describe, is_empty, is_numeric, is_text


@builtin("exact(v)", "exact(text)", 'exact(v, "binary")', see=["double", "vpa", "factor"])
def exact(v: Value, reading: Literal["binary"] | None = None) -> Value:
    """Fractions of any size, from real numbers, text, a poly, a polynom or a rational.

    A double means what was typed: the decimal of up to 15 digits that reads as it, else the
    fraction with a denominator up to 10^6 that rounds to it, else its binary value. "binary" always
    gives the last. An exact operand makes a result exact, and double(v) rounds back.

    --> exact([0.1 1/3]) + 1
    --> exact("1e-40")
    --> exact(0.1, "binary")
    --> x = exact(poly(0, "x")); (x - 0.7)^2 / 3
    """
    if is_empty(v):
        return EMPTY
    if is_text(v):
        limits.require("items", as_array(v).size)
        return Exact(each(_Budget().of_text, as_array(v)))
    if isinstance(v, VpaKind):
        return v.as_shown()
    result = to_exact(v, partial(numbers.of_numbers, is_binary=bool(reading)))
    if result is None:
        wanted = "real numbers, text, or polynomials or rationals with real coefficients"
        raise PolyreplError(f"argument 1 must be {wanted}, not {describe(v)}", argument=1)
    return result


class _Budget:
    """Holds many short texts, such as "1e99999999", to the limit together."""

    bits = 0

    def of_text(self, text: str) -> fmpq:
        x = numbers.of_text(text)
        self.bits += x.height_bits()
        limits.require("bits", self.bits)
        return x


@extends("double", ExactKind, VpaKind)
def double(x: ExactKind | VpaKind) -> Value:
    return x.rounded()


@exactly("intval")
def intval(x: ExactKind) -> Value:
    return enclosing(x)


@exactly("poly")
def poly(v: AnyExact, name: VariableName | None = None, flag: Flag = "roots") -> Value | None:
    if isinstance(v, ExactPolynom):
        return v.to_poly() if name is None else v.to_poly().with_field("v", name)
    if not isinstance(v, Exact):
        return v if isinstance(v, ExactPoly) and name is None else None
    a = v.entries
    if flag in ("coeff", "c"):
        if a.size != max(a.shape):
            return None
        return ExactPoly(boxed(polynomials.of_coefficients(a.ravel().tolist())), name or "x")
    is_square = a.ndim == 2 and len(a) == a.shape[1] > 1
    p = matrices.characteristic_polynomial(a) if is_square else polynomials.from_roots(a.flat)
    return row_of(p.coeffs()[::-1]) if name is None else ExactPoly(boxed(p), name)


@exactly("polynom")
def polynom(call: Call, c: AnyExact, *rest: Value) -> Value:
    rest = tuple(map(in_doubles, rest))
    if (
        not isinstance(c, Exact)
        or len(rest) < 2
        or isinstance(rest[1], str)
        or not is_numeric(rest[0])
    ):
        return rearranged_exactly(lambda p: called(call, "polynom", [p, *rest]), c)  # type: ignore[no-any-return]
    # With a cell of names, the coefficients of equal rows of exponents add up.
    model = called(call, "polynom", [np.ones(c.shape), *rest])
    assert isinstance(model, Polynom)
    sums = dict.fromkeys(map(tuple, model.exponents.tolist()), fmpq(0))
    rows = as_array(rest[0]).astype(int).reshape(c.entries.size, -1)
    for row, x in zip(rows.tolist(), c.entries.flat, strict=True):
        sums[tuple(row)] += x
    terms = Terms(model.exponents, np.fromiter(sums.values(), object))
    return ExactPolynom(several.of_terms(terms), model.variables)


@exactly("rlist")
def rlist(num: Polys, den: Polys, domain: Value = EMPTY) -> ExactRational:
    numeric.common_shape("over", num.shape, den.shape)
    entries = each(Ratio, num.entries, den.entries)
    return ExactRational(entries, shared_variable([num, den]) or "s", to_domain(in_doubles(domain)))


@exactly("linspace")
def linspace(first: Fraction, last: Fraction, count: Integer = 100) -> Value:
    limits.require("items", count)
    limits.require("bits", count * 2 * (first.height_bits() + last.height_bits()))
    step = (last - first) / max(count - 1, 1)
    return row_of(last - k * step for k in reversed(range(count)))
