"""Evaluation, division and the like, under the names that Scilab and MATLAB give them.

MATLAB's names also take rows of interval coefficients, and then give rows.
"""

from collections.abc import Callable

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Enclosure, enclose
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.subscripts import from_coefficients, points_of
from polyrepl.kinds.polynom.value import Polynom, as_polynom, dense_pair, long_division
from polyrepl.library.declare import Call, Extension, extends
from polyrepl.library.polynom.arguments import Polynomial, Scalar
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.operators import concatenate
from polyrepl.values.subscripts import as_tuple

# Scilab's functions that work on the poly that a polynom converts to, and give a polynom back.
_BY_WAY_OF_POLY = """
    clean gcd lcm sfact simp round floor ceil fix int imult modulo pmodulo
    syslin freq routh_t damp
"""


@extends("polyval", Polynom, Intval)
def polyval(p: Polynomial, first: Value, *others: Value) -> Value:
    return p.braces((first, *others))


@extends("horner", Polynom)
def horner(p: Value, first: Value, *others: Value) -> Value:
    return as_polynom(p).braces((first, *others))


@extends("exactval", Polynom)
def exactval(p: Polynom, first: Value, *others: Value) -> Array:
    from polyrepl.engine.roots.exact_value import exact_sparse_values, exact_values

    points, shape = points_of((first, *others), p.variables)
    if any(isinstance(x, Enclosure) for x in (p.coefficients, *points)):
        raise PolyreplError("wanted numbers, not intervals", hint="polyval encloses the value")
    if p.is_univariate:
        return exact_values(p.dense(), points[0]).reshape(shape)
    return exact_sparse_values(p.exponents, p.coefficients, np.column_stack(points)).reshape(shape)


@extends("deconv", Polynom)
def deconv(p: Polynomial, q: Polynomial) -> tuple[Polynom, Polynom]:
    return long_division(p, q)


@extends("deconv", Intval)
def deconv_of_rows(p: Polynomial, q: Polynomial) -> tuple[Value, Value]:
    quotient, remainder = long_division(p, q)
    padding = p.terms.degrees[0] - remainder.terms.degrees[0]
    return _row(quotient.dense()), _row(np.pad(remainder.dense(), (0, padding)))


@extends("pdiv", Polynom, Intval)
def pdiv(call: Call, p: Polynomial, q: Polynomial) -> tuple[Polynom, ...]:
    quotient, remainder = long_division(p, q)
    return (remainder, quotient) if call.nargout > 1 else (quotient,)


@extends("conv", Polynom)
def conv(p: Polynomial, q: Polynomial) -> Polynom:
    return p * q


@extends("conv", Intval)
def conv_of_rows(p: Polynomial, q: Polynomial) -> Value:
    return _row(dense.multiply(*dense_pair(p, q)[:2]))


@extends("polyder", Polynom)
def polyder(p: Polynom) -> Value:
    return p.transposed(conjugate=True)


@extends("polyder", Intval)
def polyder_of_row(p: Polynomial) -> Value:
    return _row(dense.derivative(p.dense()))


@extends("polyint", Polynom)
def polyint(p: Polynom, constant: Scalar | None = None) -> Polynom:
    return Polynom.from_dense(_integral(p.dense(), constant), p.variables[0])


@extends("polyint", Intval)
def polyint_of_row(p: Polynomial, constant: Scalar | None = None) -> Value:
    return _row(_integral(enclose(p.dense()), constant))


def _integral(c: Coefficients, constant: Coefficients | None) -> Coefficients:
    first = np.zeros(1) if constant is None else constant
    return np.concatenate([first, (c + np.zeros_like(first.real)) / np.arange(1.0, len(c) + 1)])


def _row(c: Coefficients) -> Value:
    return from_coefficients(c[::-1])


def _by_way_of_poly(name: str) -> Callable[..., Results]:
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
    Extension(name, (Polynom,), _by_way_of_poly(name)) for name in _BY_WAY_OF_POLY.split()
)
