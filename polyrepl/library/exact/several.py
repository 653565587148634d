"""Divisors and resultants in several variables, for doubles: read as typed, and rounded back."""

from collections.abc import Callable
from typing import Any

from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.polynom import as_polynom
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.declare import Call, Extension, extends
from polyrepl.library.exact import divisibility
from polyrepl.library.polynomials import resultants
from polyrepl.library.polynomials.making_polynom import by_way_of_poly
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Value, in_doubles


def _in_several(name: str, of_exact: Callable[..., Value]) -> Extension:
    def common(call: Call, first: Value, second: Value | None = None) -> Any:
        given = [first] if second is None else [first, second]
        names = {v for p in given if isinstance(p, Polynom) for v in p.variables}
        names |= {p.variable for p in given if isinstance(p, Poly)}
        if len(names - {""}) < 2:
            return by_way_of_poly(name)(call, *given)
        return in_doubles(of_exact(*map(as_polynom, given)))

    return Extension(name, (Polynom,), common)


DECLARED = (
    _in_several("gcd", divisibility.gcd_in_several),
    _in_several("lcm", divisibility.lcm_in_several),
)


def _require_one_variable(*polynoms: Polynom) -> None:
    if not all(p.is_univariate for p in polynoms):
        raise PolyreplError("in several variables, the last argument names the one to eliminate")


@extends("resultant", Poly, Polynom)
def resultant(p: Polynomial, q: Polynomial, variable: str | None = None) -> Value:
    if variable is None:
        _require_one_variable(p, q)
        return resultants.resultant(p, q)
    return in_doubles(divisibility.resultant(as_polynom(p), as_polynom(q), variable))


@extends("discriminant", Poly, Polynom)
def discriminant(p: Polynomial, variable: str | None = None) -> Value:
    if variable is None:
        _require_one_variable(p)
        return resultants.discriminant(p)
    return in_doubles(divisibility.discriminant(as_polynom(p), variable))
