"""Exact values as Python's fractions and SymPy's expressions, and back. numpy gets doubles."""

from typing import Any

from flint import fmpq

from polyrepl import limits
from polyrepl.engine.exact import numbers, polynomials
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.polynom import ExactPolynom, as_polynom
from polyrepl.kinds.exact.value import Exact, ExactPoly, ExactRational
from polyrepl.values.exchange import adopts, to_numpy, to_python, to_scipy, to_sympy

to_numpy.register(ExactKind, lambda x: to_numpy(x.rounded()))
to_numpy.register(Exact, Exact.rounded)
to_scipy.register(ExactKind, lambda x: to_scipy(x.rounded()))
to_python.register(Exact, lambda x: numbers.to_fraction(x.item))
to_python.register(ExactRational, lambda r: (to_python(r.part("num")), to_python(r.part("den"))))
to_sympy.register(ExactRational, lambda r: to_sympy(r.part("num")) / to_sympy(r.part("den")))


@to_python.register(ExactPoly)
def _poly_to_python(p: ExactPoly) -> Any:
    return list(map(numbers.to_fraction, polynomials.coefficients(p.item)))


@to_python.register(ExactPolynom)
def _polynom_to_python(p: ExactPolynom) -> Any:
    exponents, c = p.terms
    return dict(zip(map(tuple, exponents.tolist()), map(numbers.to_fraction, c), strict=True))


@to_sympy.register(ExactKind)
def _to_sympy(value: ExactKind) -> Any:
    import sympy

    p = as_polynom(value)
    symbols = [sympy.Symbol(name) for name in p.variables]
    terms = _polynom_to_python(p).items()
    return sympy.Add(*(sympy.Mul(sympy.Rational(c), *map(pow, symbols, k)) for k, c in terms))


@adopts("fractions", "Fraction")
def _from_fraction(x: Any) -> Exact:
    return Exact.scalar(fmpq(int(x.numerator), int(x.denominator)))


@adopts("decimal", "Decimal")
def _from_decimal(x: Any) -> Exact:
    if not x.is_finite():
        raise ValueError(f"{x} has no exact value")
    limits.require("bits", 4 * abs(x.adjusted()))
    return Exact.scalar(fmpq(*x.as_integer_ratio()))
