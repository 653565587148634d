"""The operators on rationals, and those on polynomials that give rationals."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import Poly, ShortPoly
from polyrepl.kinds.rational import matrices
from polyrepl.kinds.rational.matrices import Operand
from polyrepl.kinds.rational.value import (
    Rational,
    is_operand,
    ratio_matrix,
    same_elements,
    shared_domain,
    shared_variable,
)
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.dispatch import promotes
from polyrepl.values.grid import Grid
from polyrepl.values.operators import BINARY, EQUALITIES, defines
from polyrepl.values.plain import Plain, boxed, from_array, is_empty

promotes(Plain | Poly, Rational)
_DIVIDING = ("/", "./", "\\", ".\\", "/.", "./.", ".\\.", "^", ".^")


@defines(Rational, Rational)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    if not (is_operand(left) and is_operand(right)):
        return None
    if operator in EQUALITIES:
        r, other = (left, right) if isinstance(left, Rational) else (right, left)
        assert isinstance(r, Rational)
        same = same_elements(r, other)
        return from_array(same if operator == "==" else ~same)
    if is_empty(left) or is_empty(right):
        return numeric.empty_result(operator)
    return _rational_result(operator, left, right)


@defines(Poly, Poly, _DIVIDING)
def _divide_polys(operator: str, left: Value, right: Value) -> Value | None:
    variables = {side.variable for side in (left, right) if isinstance(side, Poly)}
    return _operate(operator, left, right) if len(variables) == 1 else None


def _rational_result(operator: str, left: Value, right: Value) -> Rational | None:
    variable = shared_variable((left, right), "s")
    a, b = (
        Operand(ratio_matrix(side, variable), not isinstance(side, Grid), isinstance(side, Poly))
        for side in (left, right)
    )
    result = matrices.operate(operator, a, b)
    return result and Rational(*result, variable, shared_domain((left, right)))


def _ratio(value: Any) -> Ratio | None:
    if type(value) is Rational:
        top, bottom = value.planes
        return (top.item(), bottom.item()) if top.size == 1 else None
    return np.array([value] if type(value) is float else value.terms), np.ones(1)


def _one_by_one(operator: str, left: Any, right: Any, combine: Callable[..., Ratio]) -> None:
    """The shortcut for 1x1 operands."""
    operation = BINARY[operator]

    @operation.shortcut(left, right)
    def direct(x: Any, y: Any) -> Any:
        a, b = _ratio(x), _ratio(y)
        variable = (y if type(x) is float else x).variable
        if a is None or b is None or getattr(y, "variable", variable) != variable:
            return operation.general(x, y)
        top, bottom = combine(a, b)
        return Rational(boxed(top), boxed(bottom), variable, shared_domain((x, y)))


def _scaled(number: Ratio, r: Ratio) -> tuple[Array, Array]:
    return dense.multiply(number[0], r[0]), r[1]


_Small = Rational | ShortPoly
for _operator, _combine in (("+", ratios.add), ("-", ratios.subtract)):
    _one_by_one(_operator, Rational, _Small | float, _combine)
    _one_by_one(_operator, ShortPoly | float, Rational, _combine)
_one_by_one("*", Rational, _Small, ratios.multiply)
_one_by_one("*", ShortPoly, Rational, ratios.multiply)
_one_by_one("*", float, Rational, _scaled)
_one_by_one("*", Rational, float, lambda r, number: _scaled(number, r))
_one_by_one("/", _Small | float, _Small, ratios.divide)
