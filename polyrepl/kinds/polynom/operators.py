"""The operators on polynoms, and on polys where Scilab would refuse."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.intervals import enclose
from polyrepl.engine.sparse.terms import Terms, without_zeros
from polyrepl.errors import PolyreplError, note
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import WIDENED, Poly, no_order
from polyrepl.kinds.polynom import subscripts as subscripting
from polyrepl.kinds.polynom.value import NAMELESS, Polynom, aligned, long_division, to_polynom
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.dispatch import promotes
from polyrepl.values.operators import defines
from polyrepl.values.plain import Plain, describe, shape_of

promotes(Plain | Poly | Intval, Polynom)
WIDENED.rule(Poly)(Polynom.from_poly)


def _quotient(p: Polynom, q: Polynom) -> Polynom:
    if not (q.is_constant or (p.is_univariate and q.is_univariate)):
        return _exact_quotient(p, q)
    if not q.is_constant:
        quotient, remainder = long_division(p, q)
        if not _is_zero(remainder):
            note("/ on a polynom drops the remainder; convert by poly(...) for a fraction")
        return quotient
    variables = q.variables if p.variables == NAMELESS and q.is_univariate else p.variables
    return Polynom(p.terms, variables).each(lambda c: c / q.coefficients)


def _is_zero(p: Polynom) -> bool:
    return not enclose(p.coefficients).mag.any()


def _exact_quotient(p: Polynom, q: Polynom) -> Polynom:
    """In several variables, with the coefficients read as they were typed."""
    from polyrepl.engine.exact import numbers, several

    *both, variables = aligned(p, q)
    if any(x.is_interval or np.iscomplexobj(x.coefficients) for x in (p, q)):
        raise PolyreplError("division in several variables wants real coefficients")
    a, b = (several.of_terms(Terms(e, numbers.of_numbers(c))) for e, c in both)
    exponents, c = several.terms_of(several.quotient(a, b))
    return Polynom(without_zeros(exponents, numbers.doubles(c)), variables)


_OPERATORS: dict[str, Callable[[Polynom, Polynom], Value]] = {
    "+": Polynom.__add__,
    "-": lambda p, q: p + q.negated(),
    **dict.fromkeys(("*", ".*"), Polynom.__mul__),
    **dict.fromkeys(("/", "./"), _quotient),
    **dict.fromkeys(("\\", ".\\"), lambda q, p: _quotient(p, q)),
    "==": Polynom.equals,
    "<>": lambda p, q: not p.equals(q),
}


def _exponent(value: Value) -> int:
    if shape_of(value) != (1, 1):
        raise PolyreplError(f"a polynom's exponent must be one number, not {describe(value)}")
    return int(subscripting.as_exponents(value).item())


@defines(Polynom, Polynom)
def _operate(operator: str, left: Value, right: Value) -> Value | None:
    if operator in numeric.ORDERINGS:
        raise no_order(operator)
    if operator in ("^", ".^"):
        return left.power(_exponent(right)) if isinstance(left, Polynom) else None
    p, q = to_polynom(left), to_polynom(right)
    if p is None or q is None or operator not in _OPERATORS:
        return None
    return _OPERATORS[operator](p, q)


defines(Poly, Intval)(_operate)
defines(Intval, Poly)(_operate)


@defines(Poly, Poly, _OPERATORS)
def _in_two_variables(operator: str, left: Value, right: Value) -> Value | None:
    is_mixed = (
        isinstance(left, Poly) and isinstance(right, Poly) and left.variable != right.variable
    )
    return _operate(operator, left, right) if is_mixed else None
