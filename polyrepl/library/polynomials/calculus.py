"""Derivatives and antiderivatives of polynomials and rationals."""

from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import to_numbers
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.polynomials.operands import (
    NO_VARIABLE,
    Descending,
    OnePoly,
    Polys,
    one_poly,
    poly_value,
    trimmed,
    variable_of,
)
from polyrepl.values import numeric
from polyrepl.values.base import NOTHING, Value, size_text
from polyrepl.values.lists import List
from polyrepl.values.plain import (
    boxed,
    describe,
    from_array,
    object_array,
    type_name,
)


@builtin("d = derivat(p)", see=["polyint", "polyder", "pderiv"])
def derivat(p: Rational | Polys) -> Value:
    """The derivative of each polynomial or rational.

    That of n/d is left over d^2, as in Scilab; simp cancels it.

    --> derivat(1 + %s + %s^3)
    --> derivat(1/%s)
    """
    if isinstance(p, Rational):
        return p.each(lambda *ratio: ratios.derivative(ratio))
    if p.entries.size == 1:
        return poly_value(boxed(dense.derivative(p.coefficients)), p.variable)
    return poly_value(p.each(dense.derivative).entries, p.variable)


@builtin(
    "q = polyint(p)",
    "q = polyint(p, constant)",
    "q = polyint(p, list(k1, k2, ...))",
    see=["derivat"],
)
def polyint(p: Polys, constants: List | Value | None = None) -> Value:
    """The antiderivative of each polynomial, with a constant of integration that is 0 by default.

    A list of constants integrates once for each. A constant is one number, or one for each entry.
    A vector of numbers is MATLAB's polynomial, highest power first, and gives such a vector.

    --> polyint(1 + 3*%s^2)
    --> polyint(%s, list(-1, 1))
    --> polyint([3 0 1])
    """
    if p.variable != NO_VARIABLE:
        return _integrated(p, _listed(constants))
    if p.entries.size < 2 or p.entries.size not in p.shape:
        wanted = "polynomials, or a vector of coefficients"
        raise PolyreplError(
            f"argument 1 must be {wanted}, not {describe(poly_value(p.entries, ''))}", argument=1
        )
    return integrated_vector(np.concatenate(p.entries.ravel())[::-1], constants)


def _listed(constants: Value | None) -> Sequence[Value]:
    if isinstance(constants, List):
        return constants.items
    return [NOTHING if constants is None else constants]


def integrated_vector(c: Array, constants: Value | None) -> Value:
    """From the constant term first to MATLAB's row, which keeps its leading zeros."""
    given = _listed(constants)
    result = _integrated(Poly.scalar(c, "x"), given).coefficients
    return from_array(np.pad(result, (0, len(c) + len(given) - len(result)))[::-1])


def _integrated(p: Poly, constants: Sequence[Value]) -> Poly:
    limits.require("work", 100 * len(constants) ** 2 * p.entries.size)
    for constant in constants:
        numbers = np.zeros((1, 1)) if constant is NOTHING else to_numbers(constant)
        if (
            numbers is None
            or type_name(constant) == "boolean"
            or numbers.size not in (1, p.entries.size)
        ):
            wanted = f"one number or {size_text(p.shape)} of them"
            raise PolyreplError(
                f"a constant must be {wanted}, not {describe(constant)}", argument=2
            )
        starts = np.broadcast_to(numbers.ravel(order="F"), p.entries.size)
        entries = map(dense.trim, map(_antiderivative, p.entries.ravel(order="F"), starts))
        p = Poly(object_array(entries, p.shape), p.variable)
    return p


def _antiderivative(c: Array, constant: complex) -> Array:
    return np.append(constant, numeric.divide(c, np.arange(1.0, len(c) + 1)))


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
