"""The values of a polynom, and correctly rounded values of either kind."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Enclosure
from polyrepl.engine.roots.exact_value import exact_sparse_values, exact_values
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.subscripts import points_of
from polyrepl.kinds.polynom.value import Polynom, as_polynom
from polyrepl.library.arguments import Numbers, to_numbers
from polyrepl.library.declare import builtin, extends
from polyrepl.library.polynomials.evaluation import centred
from polyrepl.library.polynomials.operands import PointCoefficients
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import is_empty


@builtin("exactval(p, x)", "exactval(P, x1, x2, ...)", see=["horner", "polyval"])
def exactval(p: PointCoefficients, x: Numbers) -> Array:
    """The correctly rounded value of a polynomial at each element of x.

    horner and polyval round at every step, and near a root can lose all their digits. In several
    variables, give the points as for polyval.

    --> p = (%s - 3)^9;
    --> [horner(p, 3.01), exactval(p, 3.01)]
    --> exactval((%s - %z)^9, 3.01, 3)
    """
    return exact_values(p, x)


@extends("exactval", Polynom)
def exactval_of_polynom(p: Polynom, first: Value, *others: Value) -> Array:
    points, shape = points_of((first, *others), p.variables)
    if any(isinstance(x, Enclosure) for x in (p.coefficients, *points)):
        raise PolyreplError("wanted numbers, not intervals", hint="polyval encloses the value")
    if p.is_univariate:
        return exact_values(p.dense(), points[0]).reshape(shape)
    return exact_sparse_values(p.exponents, p.coefficients, np.column_stack(points)).reshape(shape)


@extends("polyval", Polynom, Intval)
def polyval(p: Polynomial, first: Value, *others: Value) -> Value:
    if p.is_univariate and others and (isinstance(others[0], Struct) or is_empty(others[0])):
        if len(others) == 1:  # the S of polyfit, which only delta needs
            return p.braces((first,))
        if len(others) == 2 and (mu := to_numbers(others[1])) is not None:
            return p.braces((centred(first, mu.ravel()),))
    return p.braces((first, *others))


@extends("horner", Polynom)
def horner(p: Value, first: Value, *others: Value) -> Value:
    return as_polynom(p).braces((first, *others))
