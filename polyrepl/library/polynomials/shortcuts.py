"""Short ways for the commonest calls on short polynomials."""

import cmath
import math
from functools import reduce
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl.engine import dense, schoolbook
from polyrepl.engine.algebra.from_roots import from_few_roots
from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import ShortPoly, ShortPolyMatrix, is_variable_name, short_poly
from polyrepl.library.declare import Shortcut, shortcut
from polyrepl.values.base import Function
from polyrepl.values.operators import BINARY
from polyrepl.values.plain import COMPLEX, REAL, narrowed

_MOST_ROOTS = 40


def _is_real(p: ShortPoly) -> bool:
    return complex not in map(type, p.terms)


@shortcut("degree", ShortPoly)
def _degree(general: Function, p: ShortPoly) -> float:
    return len(p.terms) - 1.0 if p.terms[-1] else -math.inf


@shortcut("coeff", ShortPoly)
def _coefficients(general: Function, p: ShortPoly) -> Any:
    return np.array([p.terms]) if len(p.terms) > 1 else p.terms[0]


@shortcut("coeff", ShortPoly, float)
def _coefficient(general: Function, p: ShortPoly, power: float) -> Any:
    if not power >= 0:
        return general.call((p, power))
    term = p.terms[int(power)] if power < len(p.terms) else 0.0
    return term if _is_real(p) else narrowed(complex(term))


@shortcut("coeff", ShortPoly, ndarray)
def _some_coefficients(general: Function, p: ShortPoly, powers: Array) -> Any:
    terms, count = p.terms, len(p.terms)
    if powers.dtype is REAL and (listed := _short_vector(powers)) and _is_real(p):
        picked = [terms[int(k)] if k < count else 0.0 for k in listed if k >= 0]
        if len(picked) == len(listed) > 1:
            return np.array([picked])
    return general.call((p, powers))


@shortcut("clean", ShortPoly)
def _cleaned(general: Function, p: ShortPoly) -> Any:
    if not (_is_real(p) and math.isfinite(sum(p.terms))):
        return general.call((p,))
    bound = 1e-10 * max(1.0, *map(abs, p.terms))
    return short_poly(
        schoolbook.trimmed([0.0 if abs(c) < bound else c for c in p.terms]), p.variable
    )


@shortcut("polyval", ndarray, float | complex)
def _value_of_vector(general: Function, c: Array, x: complex) -> Any:
    if terms := _short_vector(c):
        point = x + 0.0 if type(x) is float else x
        return narrowed(schoolbook.horner(schoolbook.trimmed(terms[::-1]), point))
    return general.call((c, x))


@shortcut("horner", ShortPoly, float | complex)
def _value(general: Function, p: ShortPoly, x: complex) -> Any:
    return schoolbook.horner(p.terms, x)


@shortcut("horner", ShortPoly, ndarray)
def _values(general: Function, p: ShortPoly, x: Array) -> Any:
    is_plain = x.dtype.kind in "fc" and x.size
    return dense.horner(p.coefficients, x) if is_plain else general.call((p, x))


@shortcut("derivat", ShortPoly)
def _derivative(general: Function, p: ShortPoly) -> Any:
    if len(p.terms) == 1 or not _is_real(p):
        return general.call((p,))
    return short_poly([k * c for k, c in enumerate(p.terms[1:], 1)], p.variable)


def _short_vector(v: Array) -> list[Any] | None:
    is_short = (
        (v.dtype is REAL or v.dtype is COMPLEX) and 0 < v.size <= _MOST_ROOTS and v.size in v.shape
    )
    return v.ravel().tolist() if is_short else None


@shortcut("poly", ndarray | float, str)
def _from_roots(general: Function, v: Any, name: str) -> Any:
    zeros: list[Any] | None = [v] if type(v) is float else _short_vector(v)
    if zeros and cmath.isfinite(sum(zeros)) and is_variable_name(name):
        return short_poly(from_few_roots(zeros), name)
    return general.call((v, name))


@shortcut("poly", ndarray, str, str)
def _from_coefficients(general: Function, v: Array, name: str, flag: str) -> Any:
    if flag in ("c", "coeff") and (terms := _short_vector(v)) and is_variable_name(name):
        return short_poly(schoolbook.trimmed(terms), name)
    return (
        _from_roots(general, v, name) if flag in ("r", "roots") else general.call((v, name, flag))
    )


@shortcut("poly", float, str, str)
def _from_one_number(general: Function, c: float, name: str, flag: str) -> Any:
    if flag in ("c", "coeff") and is_variable_name(name):
        return short_poly([c], name)
    return general.call((c, name, flag))


@shortcut("horner", ShortPoly, ShortPoly)
def _composition(general: Function, p: ShortPoly, q: ShortPoly) -> Any:
    if len(p.terms) * len(q.terms) > schoolbook.MOST_TERMS:
        return general.call((p, q))
    terms = p.terms[-1:]
    for c in p.terms[-2::-1]:
        terms = schoolbook.add(schoolbook.multiply(terms, q.terms), [c])
    return short_poly(terms, q.variable)


@shortcut("horner", ShortPolyMatrix, float)
def _value_of_each(general: Function, p: ShortPolyMatrix, x: float) -> Any:
    values = [schoolbook.horner(terms, x) for terms in p.items]
    return narrowed(np.array(values).reshape(p.shape, order="F"))


@shortcut("degree", ShortPolyMatrix)
def _degree_of_each(general: Function, p: ShortPolyMatrix) -> Any:
    degrees = [len(terms) - 1.0 if terms[-1] else -math.inf for terms in p.items]
    return np.array(degrees).reshape(p.shape, order="F")


def _fold(name: str, operator: str) -> Shortcut:
    def of_all(general: Function, p: ShortPolyMatrix) -> Any:
        return reduce(BINARY[operator].of_2, [short_poly(terms, p.variable) for terms in p.items])

    return Shortcut(name, (ShortPolyMatrix,), of_all)


DECLARED = (_fold("sum", "+"), _fold("prod", ".*"))
