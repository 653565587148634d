"""The operators on balls. The other operand is read as `vpa` reads it."""

import operator as python
from typing import Any

import numpy as np
from flint import acb, acb_poly, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.digits import balls, matrices
from polyrepl.engine.exact.entries import each
from polyrepl.engine.squaring import by_squaring_downward
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.exact.arithmetic import Arithmetic, compared
from polyrepl.kinds.exact.base import ExactKind, holds_intervals
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly, no_order
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.kinds.vpa.polynom import VpaPolynom, as_polynom, exponent_of, on_polynoms
from polyrepl.kinds.vpa.value import (
    VpaKind,
    VpaMatrix,
    VpaPoly,
    alike,
    coefficients,
    is_same,
    length_of,
    most_digits,
    to_vpa,
)
from polyrepl.values import numeric
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.dispatch import promotes
from polyrepl.values.operators import EQUALITIES, defines, operate
from polyrepl.values.plain import Plain, as_array, from_array, is_empty, is_numeric, is_true

promotes(Plain | Poly | Rational | Polynom | Intval | ExactKind, VpaKind)


def _number(x: acb | acb_poly) -> acb | None:
    return x if isinstance(x, acb) else x[0] if x.degree() < 1 else None


def _divide(a: Any, b: Any) -> Any:
    if (divisor := _number(b)) is None:
        raise PolyreplError(
            "a ratio of vpa polynomials is not a value", hint="divide their values, or use exact"
        )
    return a / divisor if isinstance(a, acb) else a * (1 / divisor)


def _power(a: Any, b: Any) -> Any:
    if isinstance(a, acb):
        return a**b
    n = exponent_of(_number(b))
    limits.require("degree", max(a.degree(), 0) * n)
    limits.require("bits", max(a.degree(), 0) * n * ctx.prec)
    return by_squaring_downward(a, n, python.mul) if n else acb_poly([1])


def _multiply(a: Array, b: Array) -> Any:
    lengths = each(length_of, a) + each(length_of, b) - 1
    limits.require("degree", lengths.max() - 1)
    limits.require("bits", lengths.sum() * ctx.prec)
    return a * b


def _product(a: Array, b: Array) -> Array:
    if isinstance(a.flat[0], acb):
        return matrices.product(a, b)
    limits.require("items", a.size * b.shape[1])
    return _multiply(a[:, :, None], b[None]).sum(axis=1)  # type: ignore[no-any-return]


def _matrix_power(a: Array, b: Array) -> Array:
    if (exponent := _number(b.item())) is None or (n := balls.whole(exponent)) is None:
        raise PolyreplError("the power of a vpa matrix wants one whole exponent")
    limits.require("degree", (max(map(length_of, a.flat)) - 1) * abs(n))
    return ARITHMETIC.whole_power(a, n)


def _solve(a: Array, b: Array) -> Array:
    if not isinstance(a.flat[0], acb):
        raise PolyreplError("a matrix division wants vpa numbers, not polynomials")
    return matrices.solve(a, b)


ARITHMETIC = Arithmetic(
    {
        "+": python.add,
        "-": python.sub,
        ".*": _multiply,
        "./": lambda a, b: each(_divide, a, b),
        ".^": lambda a, b: each(_power, a, b),
    },
    _product,
    _solve,
    _matrix_power,
)


@defines(VpaKind, VpaKind)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    sides = left, right
    if any(map(holds_intervals, sides)):
        return operate(operator, in_doubles(left, sides), in_doubles(right, sides))
    if is_empty(left) or is_empty(right):
        return operate(operator, *(x if is_empty(x) else 0.0 for x in sides))
    is_comparison = operator in numeric.ORDERINGS or operator in EQUALITIES
    if is_comparison and any(is_numeric(x) and not np.isfinite(as_array(x)).any() for x in sides):
        return operate(operator, *(x if is_numeric(x) else np.zeros(x.shape) for x in sides))  # type: ignore[union-attr]
    x, y = (to_vpa(side, most_digits(sides)) for side in sides)
    if x is None or y is None:
        return None
    names = {getattr(side, "variable", "") for side in (x, y)} - {""}
    if len(names) > 1 or (parts := alike([x, y])) is None:
        return _in_several(operator, as_polynom(x), as_polynom(y))
    a, b = parts
    with balls.working(a.digits, max(a.entries.size, b.entries.size)):
        if is_comparison:
            return _compared(operator, a, b)
        entries = ARITHMETIC.operate(operator, a.entries, b.entries)
    return None if entries is None else a.holding(entries)


def _in_several(operator: str, p: VpaPolynom, q: VpaPolynom) -> Value | None:
    if operator not in EQUALITIES:
        return on_polynoms(operator, p, q)
    if p.equals(q):
        return operator == "=="
    gaps = operate("-", p, q).field("c")  # type: ignore[union-attr]
    return is_true(operate("==", gaps, 0.0)) == (operator == "==")


def _compared(operator: str, a: VpaMatrix, b: VpaMatrix) -> Value:
    if operator in numeric.ORDERINGS and isinstance(a, VpaPoly):
        raise no_order(operator)
    undecided = []

    def holds(x: Any, y: Any) -> bool:
        gaps = coefficients(x - y) if isinstance(x, acb_poly) else [x - y]
        if is_equal := all(gap.contains(0) for gap in gaps):
            undecided.append(not is_same(x, y))
        if operator in EQUALITIES:
            return is_equal == (operator == "==")
        if not (balls.is_real(x) and balls.is_real(y)):
            raise PolyreplError("complex numbers have no order", hint="compare abs(z) or real(z)")
        return bool(numeric.ORDERINGS[operator](0 if is_equal else gaps[0].real, 0))

    result = compared(operator, a.entries, b.entries, lambda x, y: each(holds, x, y))
    if any(undecided):
        warn(f"Warning: {operator} takes as equal two numbers whose proved digits do not differ")
    return from_array(result)
