"""Derivatives by a named variable, and changes of variable, for either kind."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.sparse import transforms
from polyrepl.engine.sparse.coefficients import Coefficients, promoted
from polyrepl.engine.sparse.terms import Terms, without_zeros
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom, as_polynom
from polyrepl.library.arguments import Count
from polyrepl.library.declare import builtin, extends
from polyrepl.library.polynomials.operands_polynom import Scalar, to_polynomial
from polyrepl.settings import active_settings
from polyrepl.values.base import Value
from polyrepl.values.grid import elements
from polyrepl.values.joining import from_elements

# From the terms, and the column of the variable or None if the polynomial lacks it.
_Change = Callable[[Terms, int | None], Terms]


def _column(p: Polynom, variable: str | None) -> int | None:
    if variable is None:
        if not p.is_univariate:
            raise PolyreplError(f"wanted the name of one of the variables {','.join(p.variables)}")
        return 0
    if variable in p.variables:
        return p.variables.index(variable)
    complaint = f'"{variable}" is not a variable of {p.describe()}'
    if active_settings().foreign_variable == "error":
        raise PolyreplError(complaint)
    if active_settings().foreign_variable == "warn":
        warn(f"Warning: {complaint}")
    return None


def _changed(value: Value, variable: str | None, change: _Change) -> Value:
    """A poly, or each entry of a matrix of them, stays a poly unless intervals come in."""
    if isinstance(value, Poly) and value.shape != (1, 1):
        return from_elements([_changed(p, variable, change) for p in elements(value)], value.shape)
    p = to_polynomial(value) or as_polynom(value)
    q = p.with_terms(change(p.terms, _column(p, variable)))
    return q.to_poly() if isinstance(value, Poly) and not q.is_interval else q


@builtin(
    "pderiv(p)",
    "pderiv(p, order)",
    "pderiv(P, variable)",
    "pderiv(P, variable, order)",
    see=["derivat", "polynominit"],
)
@extends("derivat", Polynom)
def pderiv(p: Value, variable: str | Count | None = None, order: Count | None = None) -> Value:
    """Derivative of a polynomial. In several variables, name the one to differentiate by.

    --> pderiv(polynom([1 -3 0 4]), 2)
    --> pderiv(%s^2*%z, "s")
    """
    if isinstance(variable, int):
        if order is not None:
            raise PolyreplError("the variable's name must come before the order", argument=2)
        variable, order = None, variable
    times = 1 if order is None else order

    def differentiated(terms: Terms, column: int | None) -> Terms:
        if column is None:
            return without_zeros(terms.exponents[:0], terms.coefficients[:0]) if times else terms
        return transforms.derivative(terms, column, times)

    return _changed(p, variable, differentiated)


@builtin("pshift(p, b)", "pshift(P, b, variable)", see=["pscale", "ptrans"])
def pshift(p: Value, b: Scalar, variable: str | None = None) -> Value:
    """The polynomial p(x + b).

    --> pshift(polynom([1 0 0]), 1)
    """
    return _changed(p, variable, lambda terms, column: _affine(terms, column, np.ones(1), b))


@builtin("pscale(p, a)", "pscale(P, a, variable)", see=["pshift", "ptrans"])
def pscale(p: Value, a: Scalar, variable: str | None = None) -> Value:
    """The polynomial p(a*x).

    --> pscale(polynom([1 1 1]), 2)
    """
    return _changed(p, variable, lambda terms, column: _affine(terms, column, a, np.zeros(1)))


@builtin(
    "ptrans(p, a, b)",
    "ptrans(p, a, b, c, d)",
    "ptrans(P, ..., variable)",
    see=["pshift", "pscale", "bernsteincoeff"],
)
def ptrans(p: Value, a: Scalar, b: Scalar, *rest: str | Scalar) -> Value:
    """The polynomial p(a*x + b), or the one that behaves on [c, d] as p does on [a, b].

    --> ptrans(polynom([1 0 0]), 2, 1)
    --> ptrans(polynom([1 0 -1]), -1, 1, 0, 1)
    """
    variable = rest[-1] if rest and isinstance(rest[-1], str) else None
    ends = rest if variable is None else rest[:-1]
    if len(ends) not in (0, 2) or any(isinstance(end, str) for end in ends):
        raise PolyreplError("wanted the numbers a, b or a, b, c, d, and then at most a name")

    def transformed(terms: Terms, column: int | None) -> Terms:
        line = _line_through(terms.coefficients, a, b, *ends) if ends else (a, b)
        return _affine(terms, column, *line)

    return _changed(p, variable, transformed)


def _line_through(kind: Coefficients, *ends: Coefficients) -> tuple[Coefficients, Coefficients]:
    """Slope and offset of the map from [c, d] onto [a, b], enclosed if anything is an interval."""
    a, b, c, d = (promoted(end, kind[:0].real, *(e.real for e in ends)) for end in ends)
    if not (d - c).any():
        raise PolyreplError("the ends c and d must differ")
    slope = (b - a) / (d - c)
    return slope, a - slope * c


def _affine(terms: Terms, column: int | None, slope: Coefficients, offset: Coefficients) -> Terms:
    if column is None:
        return terms
    # Even a plain parameter is raised to its powers in intervals if the result is one.
    slope, offset = (promoted(x, terms.coefficients, slope, offset) for x in (slope, offset))
    return transforms.scale(transforms.shift(terms, column, offset), column, slope)
