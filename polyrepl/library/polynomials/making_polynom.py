"""Making a polynom, and converting between the kinds of polynomial."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.intervals import enclose
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.engine.sparse.terms import Terms, collect, constant, overwrite
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval, as_intervals, from_intervals
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.subscripts import as_exponents, from_coefficients, storable
from polyrepl.kinds.polynom.value import (
    NAMELESS,
    BlankPolynom,
    Polynom,
    as_polynom,
    variable_names,
)
from polyrepl.library.arguments import Numbers
from polyrepl.library.declare import Call, Extension, builtin, extends
from polyrepl.library.polynomials.operands_polynom import (
    Names,
    Polynomial,
    to_polynomial,
    to_vector,
)
from polyrepl.values.base import Function, Results, Value, size_text
from polyrepl.values.concatenation import concatenate
from polyrepl.values.plain import describe, from_array, is_numeric, size_of
from polyrepl.values.subscripts import as_tuple


@builtin(
    "polynom(c)",
    "polynom(c, variable)",
    "polynom(c, exponents)",
    "polynom(c, exponents, variable)",
    "polynom(c, E, {variable1 ... variablek})",
    "polynom(p)",
    see=["poly", "polyval", "randpoly", "intval"],
)
def polynom(
    c: Value | None = None, second: Numbers | Names | None = None, names: Names | None = None
) -> Polynom:
    """A polynomial in any number of variables, with real, complex or interval coefficients.

    c holds the coefficients with the highest power first, or else one for each exponent, or each
    row of E. The variable is x unless it is named. polynom(p) converts a poly.

    p.c, p.e and p.v are its coefficients, exponents and variables. p(i) is the coefficient of x^i,
    p{x} the value at x, and p' the derivative.

    --> polynom([1 -3 0 4])
    --> P = polynom([-3 4 9], [2 3; 4 0; 2 2], {'a' 'b'})
    --> P(2, [])
    --> P{2, 3}
    """
    if c is None:
        return BlankPolynom()
    if second is not None and is_numeric(second):
        return _from_terms(_coefficient_vector(c), second, "x" if names is None else names)
    if names is not None:
        raise PolyreplError("with three arguments, the second must be the exponents", argument=2)
    p = as_polynom(c) if isinstance(c, Poly | Polynom) else _from_vector(c)
    return p if second is None else p.with_field("v", second)


def _coefficient_vector(value: Value) -> Coefficients:
    c = to_vector(value)
    if c is None:
        raise PolyreplError(f"the coefficients must be a vector, not {describe(value)}", argument=1)
    return c


def _from_vector(value: Value) -> Polynom:
    return Polynom.from_dense(_coefficient_vector(value)[::-1])


def _from_terms(c: Coefficients, exponents: Value, names: Value) -> Polynom:
    rows, width = storable(as_exponents(exponents)), max(1, size_of(names))
    table = rows.T if width == 1 and rows.shape == (1, len(c)) else rows
    if table.shape != (len(c), width):
        raise PolyreplError(
            f"the exponents must be {len(c)}x{width}, a row for each coefficient and a column for "
            f"each variable's name, not {size_text(rows.shape)}",
            argument=2,
        )
    if isinstance(names, str):
        terms = overwrite(constant(np.zeros(1), 1), table, c)
    else:
        terms = collect(table, c)
    return Polynom(terms, variable_names(names, width, not terms.exponents.any()))


@extends("intval", Poly, Polynom)
def with_intervals(p: Polynomial) -> Polynom:
    return p.with_terms(Terms(p.exponents, enclose(p.coefficients)))


@builtin("typeadj(x, type)", see=["typeof", "intval", "mid"])
def typeadj(x: Value, kind: Literal["double", "intval", "polynom", "polynomintval"]) -> Value:
    """Convert to "double", "intval", "polynom" or "polynomintval".

    An interval that must become a point becomes its midpoint.

    --> typeadj(polynom([1 2]), "polynomintval")
    """
    if kind in ("double", "intval"):
        intervals = as_intervals(x)
        return from_array(intervals.mid) if kind == "double" else from_intervals(intervals)
    p = to_polynomial(x) or as_polynom(x)
    p = p.with_field("v", "x") if p.variables == NAMELESS else p
    return p.field("mid") if kind == "polynom" else with_intervals(p)


@extends("poly", Polynom)
def to_poly(p: Polynom, variable: str | None = None) -> Poly:
    return (p if variable is None else p.with_field("v", variable)).to_poly()


@extends("poly", Intval)
def poly_of_intervals(
    values: Intval, variable: str | None = None, flag: Literal["roots", "r", "coeff", "c"] = "r"
) -> Value:
    c = _coefficient_vector(values)
    if flag.startswith("r"):
        roots, c = c, np.ones(1)
        for k in range(len(roots)):
            c = dense.multiply(c, np.append(-roots[k : k + 1], 1.0))
    if variable is None:
        return from_coefficients(c[::-1])
    return Polynom.from_dense(c).with_field("v", variable)


# Scilab's functions that work on the poly that a polynom converts to, and give a polynom back.
_BY_WAY_OF_POLY = """
    clean sfact simp round floor ceil fix int imult modulo pmodulo
    syslin freq routh_t damp bilt
"""


def by_way_of_poly(name: str) -> Callable[..., Results]:
    def converted(call: Call, *arguments: Value) -> Results:
        function = call.runtime.library.find(name)
        assert isinstance(function, Function)
        polys = [x.to_poly() if isinstance(x, Polynom) else x for x in arguments]
        if name in ("gcd", "lcm"):  # They take a row, and polynoms make none.
            polys = [concatenate([polys])]
        results = function.call(polys, call.nargout)
        return tuple(map(_as_given, as_tuple(results)))

    return converted


def _as_given(result: Value) -> Value:
    return as_polynom(result) if isinstance(result, Poly) and result.shape == (1, 1) else result


DECLARED = tuple(
    Extension(name, (Polynom,), by_way_of_poly(name)) for name in _BY_WAY_OF_POLY.split()
)
