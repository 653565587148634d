"""SymPy's numbers, polynomials, rational functions and matrices as values."""

from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import sympy
from sympy.polys.polyutils import dict_from_expr

from polyrepl import limits
from polyrepl.api.running import builtin_value
from polyrepl.interpreter.runtime import Runtime
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.exchange import adopted
from polyrepl.values.joining import from_elements
from polyrepl.values.operators import operate, transpose
from polyrepl.values.plain import EMPTY, from_array, object_array

Terms = dict[tuple[int, ...], Any]  # the exponents of each monomial, and its coefficient


def from_sympy(data: Any, runtime: Runtime) -> Value:
    """It is exact if every coefficient is a fraction, and otherwise in doubles."""
    is_matrix = isinstance(data, sympy.MatrixBase)
    if not (is_matrix or isinstance(data, sympy.Expr | sympy.Poly)):
        raise TypeError(f"polyrepl has no value for SymPy's {type(data).__name__}")
    if isinstance(data, sympy.Poly) and data.domain.is_FiniteField:
        raise TypeError("polyrepl has no polynomials over a finite field")
    entries = [entry.as_expr() for entry in (data.T if is_matrix else [data])]
    if not entries:
        return EMPTY
    symbols = {*data.free_symbols, *(g for g in getattr(data, "gens", ()) if g.is_Symbol)}
    variables = sorted(symbols, key=str)
    if len(set(map(str, variables))) < len(variables):
        raise TypeError("two of the symbols have the same name")
    ratios = [_ratio(entry, variables) for entry in entries]
    if len(variables) > 1 and (len(ratios) > 1 or len(ratios[0]) > 1):
        raise TypeError(f"a matrix or a ratio has one variable, not {variables}")
    is_exact = all(c.is_Rational for ratio in ratios for terms in ratio for c in terms.values())
    built = partial(_polynomial, runtime, [str(v) for v in variables], is_exact)
    values = [_quotient(runtime, [built(terms) for terms in r], is_exact) for r in ratios]
    return from_elements(values, data.shape) if len(values) > 1 else values[0]


def _ratio(entry: Any, variables: list[Any]) -> list[Terms]:
    """The terms of a polynomial, or those of a numerator and a denominator."""
    if not variables:
        return [{(): entry}]
    parts = [entry] if entry.is_polynomial(*variables) else entry.as_numer_denom()
    try:
        return [dict_from_expr(part, gens=variables)[0] for part in parts]
    except sympy.PolynomialError:
        raise TypeError(f"{entry} is neither a polynomial nor a rational function") from None


def _row(numbers: list[Any], is_exact: bool) -> Value:
    if is_exact:
        items = [adopted(Fraction(int(c.p), int(c.q))) for c in map(sympy.Rational, numbers)]
        return from_elements([item for item in items if item is not None], (1, len(items)))
    array = np.array([complex(c) for c in numbers])
    return from_array(array if array.imag.any() else array.real.copy())


def _polynomial(runtime: Runtime, names: list[str], is_exact: bool, terms: Terms) -> Value:
    if not names:
        return _row([terms[()]], is_exact)
    degree = max(map(max, terms))
    limits.require("degree", degree)
    if len(names) == 1:
        row = _row([terms.get((k,), 0) for k in range(degree + 1)], is_exact)
        return builtin_value(runtime, "poly", row, names[0], "coeff")
    column = transpose(_row(list(terms.values()), is_exact), conjugate=False)
    exponents = np.array(list(terms), float)
    return builtin_value(
        runtime, "polynom", column, exponents, Cell(object_array(names, (1, len(names))))
    )


def _quotient(runtime: Runtime, parts: list[Value], is_exact: bool) -> Value:
    """In doubles nothing cancels, since the factors that rounding allows are not SymPy's."""
    if len(parts) == 1:
        return parts[0]
    return operate("/", *parts) if is_exact else builtin_value(runtime, "rlist", *parts)
