"""The matrices and numbers that tell whether polynomials share a root."""

from polyrepl.engine import dense
from polyrepl.engine.algebra.convolution import sylvester_matrix
from polyrepl.engine.arrays import Array
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.errors import PolyreplError
from polyrepl.kinds.polynom.subscripts import from_coefficients
from polyrepl.kinds.polynom.value import Polynom, dense_pair
from polyrepl.library.declare import builtin, extends
from polyrepl.library.polynomials.operands import (
    OnePoly,
    variable_of,
)
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Value


def _with_other(p: Polynom, q: Polynom | None) -> tuple[Coefficients, Coefficients]:
    """The coefficients of p, and of q or else p'."""
    a, b, _ = dense_pair(p, p if q is None else q)
    return a, dense.derivative(b) if q is None else b


@builtin("sylvester(p, q)", "sylvester(p)", see=["resultant", "bezout", "sylm"])
def sylvester(p: Polynomial, q: Polynomial | None = None) -> Value:
    """Sylvester's matrix of two polynomials, or of one and its derivative.

    Shifted rows of p's coefficients, highest power first, stand above those of q.

    --> sylvester(polynom([1 -3 2]))
    """
    from polyrepl.engine.resultants import sylvester_matrix

    a, b = _with_other(p, q)
    return from_coefficients(a * b if len(a) == len(b) == 1 else sylvester_matrix(a, b))


@extends("bezout", Polynom)
def bezout(p: Polynomial, q: Polynomial | None = None) -> Value:
    from polyrepl.engine.resultants import bezout_matrix

    return from_coefficients(bezout_matrix(*_with_other(p, q)))


@builtin("resultant(p, q)", "resultant(P, Q, variable)", see=["discriminant", "sylvester", "gcd"])
def resultant(p: Polynomial, q: Polynomial) -> Value:
    """The determinant of Sylvester's matrix, which is 0 just when p and q share a root.

    It is correctly rounded, or enclosed if there are interval coefficients. Given a variable, it
    eliminates that one from polynomials in several, and reads doubles as exact does.

    --> resultant(polynom([1 -3 2]), polynom([1 -3]))
    --> resultant(%s^2 + %z^2 - 1, %s - %z, "s")
    """
    from polyrepl.engine import resultants

    return from_coefficients(resultants.resultant(*_with_other(p, q)))


@builtin("discriminant(p)", "discriminant(P, variable)", see=["resultant", "rootsep"])
def discriminant(p: Polynomial) -> Value:
    """The discriminant, which is 0 just when p has a multiple root: b^2 - 4ac for a quadratic.

    It is correctly rounded, or enclosed if there are interval coefficients. Given a variable, it
    is a polynomial in the others, and doubles are read as exact reads them.

    --> discriminant(polynom([1 -3 2]))
    --> discriminant(%s^2 + %z*%s + 1, "s")
    """
    from polyrepl.engine import resultants

    c = dense.trim(p.dense())
    if len(c) == 1:
        raise PolyreplError("wanted a polynomial of degree 1 or more, not a constant", argument=1)
    return from_coefficients(resultants.discriminant(c))


@builtin("S = sylm(a, b)", see=["bezout", "sylvester", "resultant"])
def sylm(a: OnePoly, b: OnePoly) -> Array:
    """The Sylvester matrix: it takes the coefficients of x, then of y, to those of a*x + b*y.

    --> sylm(%s, 1 + 2*%s + 3*%s^2)
    """
    variable_of(a, b)
    return sylvester_matrix(a.coefficients, b.coefficients)
