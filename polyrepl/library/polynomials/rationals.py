"""Making rationals, taking them apart, and cancelling them."""

from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratio_matrices import over_row_denominators
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.library.arguments import Numbers, Real
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.operands import Polys, poly_value, variable_of
from polyrepl.values.base import Value
from polyrepl.values.grid import rearranged
from polyrepl.values.plain import EMPTY, from_array, object_array


@builtin("r = rlist(num, den)", "r = rlist(num, den, domain)", see=["syslin", "simp"])
def rlist(num: Polys, den: Polys, domain: Value = EMPTY) -> Rational:
    """The rational num./den just as it is written: nothing cancels.

    The time domain is "c", "d", a sampling period or [].

    --> rlist(%s, %s^2)
    """
    return _over(num, den, domain)


def _over(num: Poly, den: Poly, domain: Value = EMPTY) -> Rational:
    if 0 in num.shape + den.shape:
        raise PolyreplError("a rational needs a numerator and a denominator, not []")
    name = variable_of(num, den) or "s"
    return Rational.from_parts(Poly(num.entries, name), Poly(den.entries, name), to_domain(domain))


@builtin("n = numer(r)", see=["denom", "rlist"])
def numer(r: Rational | Polys) -> Value:
    """The numerators of rationals, as r.num gives them.

    --> numer((1+%s)/(2+%s))
    """
    return poly_value(r.planes[0], r.variable)


@builtin("d = denom(r)", see=["numer", "rlist"])
def denom(r: Rational | Polys) -> Value:
    """The denominators of rationals, as r.den gives them.

    --> denom((1+%s)/(2+%s))
    """
    return r.field("den") if isinstance(r, Rational) else from_array(np.ones(r.shape))


@extends("length", Rational)
def length(r: Rational) -> int:
    """That of the list ("r", num, den, dt), as in Scilab."""
    return 1 + len(r.field_names())


@builtin("r = simp(r)", "[n, d] = simp(num, den)", see=["simp_mode", "clean", "gcd"])
def simp(r: Rational | Polys, den: Polys | None = None) -> Value | tuple[Value, Value]:
    """Cancel the factors that are common exactly, or up to the rounding of the coefficients.

    As in Scilab, nothing cancels while simp_mode is off.

    --> simp(rlist((%s+0.1)*(%s+2), (%s+0.1)*(%s+3)))
    --> [n, d] = simp(%s^2 - 1, %s + 1)
    """
    if den is None:
        return (
            r.each(ratios.simplified)
            if isinstance(r, Rational)
            else poly_value(r.entries, r.variable)
        )
    if isinstance(r, Rational):
        raise PolyreplError("argument 1 must be polynomials when there are two", argument=1)
    if 0 in r.shape + den.shape:
        return EMPTY, EMPTY
    name = variable_of(r, den)
    top, bottom = _over(r, den).each(ratios.simplified).matrix
    return poly_value(top, r.variable and name), poly_value(bottom, den.variable and name)


@builtin("on = simp_mode()", "simp_mode(on)", see=["simp"])
def simp_mode(call: Call, on: bool | None = None) -> bool | None:
    """Whether rational arithmetic cancels common factors, as it does at first.

    --> simp_mode(%f); %s/%s
    --> simp_mode(%t); %s/%s
    """
    if on is None:
        return call.settings.simplify
    call.settings.simplify = on
    return None


@builtin("y = clean(x)", "y = clean(x, absolute)", "y = clean(x, absolute, relative)", see=["simp"])
def clean(x: Numbers | Rational | Polys, absolute: Real = 1e-10, relative: Real = 1e-10) -> Value:
    """Set small numbers, or small coefficients, to zero.

    A real or imaginary part is small if it is below `absolute`, or below `relative` times the
    largest finite number of the matrix, or the largest coefficient of its own polynomial.

    --> clean([1 1e-12 1e-5])
    --> clean(1e-14 + %s)
    """

    def cleaned(numbers: Array) -> Array:
        bound = max(absolute, relative * abs(numbers[np.isfinite(numbers)]).max(initial=0))
        result = numbers.copy()
        for part in (result.real, result.imag) if np.iscomplexobj(result) else (result,):
            part[abs(part) < bound] = 0
        return result

    if isinstance(x, Rational):
        return x.each(
            lambda n, d: ratios.simplified(dense.trim(cleaned(n)), dense.trim(cleaned(d)))
        )
    return x.each(cleaned) if isinstance(x, Poly) else from_array(cleaned(x))


@builtin("[n, d] = cmndred(num, den)", see=["lcm", "lcmdiag"])
def cmndred(num: Polys, den: Polys) -> tuple[Value, Value]:
    """A polynomial matrix n and one common denominator d, with n/d = num./den.

    --> [n, d] = cmndred([1 1], [%s, %s+1])
    """
    r = _over(num, den)
    top, bottom = (plane.reshape(1, -1, order="F") for plane in r.matrix)
    numerators, (common,) = over_row_denominators((top, bottom))
    return Poly(numerators.reshape(r.shape, order="F"), r.variable), Poly.scalar(common, r.variable)


@builtin("[N, D] = lcmdiag(H)", '[N, D] = lcmdiag(H, "row")', see=["cmndred", "lcm"])
def lcmdiag(h: Rational, side: Literal["row", "col"] = "col") -> tuple[Value, Value]:
    """Polynomial matrices with H = N/D, where the diagonal D has each column's common denominator.

    With "row", H = D\\N and D has those of the rows.

    --> [N, D] = lcmdiag([1/%s, 1/(%s+1); 1/%s^2, 2])
    """
    if len(h.shape) > 2:
        raise PolyreplError(f"argument 1 must be a matrix, not {h.describe()}", argument=1)
    by_rows = side == "row"
    numerators, common = over_row_denominators(
        h.matrix if by_rows else (h.numerators.T, h.denominators.T)
    )
    diagonal = Poly(object_array(common, (len(common), 1)), h.variable)
    return Poly(numerators if by_rows else numerators.T, h.variable), rearranged(
        diagonal, np.diagflat
    )
