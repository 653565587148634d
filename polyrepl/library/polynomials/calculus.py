"""Values, derivatives and antiderivatives of polynomials and rationals."""

from collections.abc import Callable, Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import to_numbers
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands import NO_VARIABLE, Polys, poly_value
from polyrepl.values import numeric
from polyrepl.values.base import NOTHING, Compound, Value, size_text
from polyrepl.values.grid import joined
from polyrepl.values.layout import require_size
from polyrepl.values.lists import List
from polyrepl.values.operators import operate
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    boxed,
    describe,
    from_array,
    is_numeric,
    object_array,
    shape_of,
    type_name,
)


@builtin("y = horner(p, x)", see=["polyval", "exactval", "freq"])
def horner(p: Rational | Polys, x: Value) -> Value:
    """The value of polynomials or rationals at numbers, polynomials, rationals or intervals.

    Each entry of p gives a block of the size of x. The arithmetic is plain floating point.

    --> horner(1 + 2*%s + 3*%s^2, [0 1 2])
    --> horner(1/(1+%s), %i)
    --> horner(%s^2, (1-%z)/(1+%z))
    """
    if type(x) is float and type(p) is Poly and p.entries.size == 1:
        return dense.horner(p.coefficients, x)  # type: ignore[no-any-return]
    if 0 in p.shape or 0 in shape_of(x):
        return EMPTY
    require_size((p.planes[0].size, *shape_of(x)))
    evaluate = _evaluator(x)
    if isinstance(p, Poly):
        blocks = [evaluate(c) for c in p.entries.flat]
    else:
        pairs = zip(p.numerators.flat, p.denominators.flat, strict=True)
        blocks = [operate("./", evaluate(n), evaluate(d)) for n, d in pairs]
    for axis in reversed(range(len(p.shape))):
        count = p.shape[axis]
        blocks = [joined(blocks[k : k + count], axis) for k in range(0, len(blocks), count)]
    return blocks[0]


def _evaluator(x: Value) -> Callable[[Array], Value]:
    """What gives a polynomial's value at x, from its coefficients."""
    if is_numeric(x):
        points = as_array(x)
        if points.size == 1:
            point = points.item() + 0.0 if points.dtype.kind != "c" else points.item()
            return lambda c: dense.horner(c, point)
        return lambda c: from_array(dense.horner(c, points))
    if isinstance(x, Poly):
        return lambda c: x.each(lambda inner: ratios.compose(c, inner))
    if isinstance(x, Rational):
        return lambda c: x.each(lambda *inner: ratios.compose_with_ratio(c, inner))
    if isinstance(x, Compound) and x.rank > Rational.rank:
        return lambda c: _by_operators(c, x)
    wanted = "numbers, polynomials, rationals or intervals"
    raise PolyreplError(f"argument 2 must be {wanted}, not {describe(x)}", argument=2)


def _by_operators(c: Array, x: Value) -> Value:
    *lower, leading = c.tolist()
    total = leading if lower else operate("+", operate(".*", 0.0, x), leading)
    for term in reversed(lower):
        total = operate("+", operate(".*", total, x), term)
    return total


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
    given: Sequence[Value] = (
        constants.items
        if isinstance(constants, List)
        else [NOTHING if constants is None else constants]
    )
    if p.variable != NO_VARIABLE:
        return _integrated(p, given)
    if p.entries.size < 2 or p.entries.size not in p.shape:
        wanted = "polynomials, or a vector of coefficients"
        raise PolyreplError(
            f"argument 1 must be {wanted}, not {describe(poly_value(p.entries, ''))}", argument=1
        )
    c = np.concatenate(p.entries.ravel())[::-1]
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
