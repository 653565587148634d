"""Short ways for the commonest calls on short polynomials."""

import math
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl.engine import dense, schoolbook
from polyrepl.engine.algebra.from_roots import from_few_roots
from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import ShortPoly, is_variable_name
from polyrepl.library.declare import shortcut
from polyrepl.values.base import Function
from polyrepl.values.plain import REAL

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
    if 0 <= power < len(p.terms) and _is_real(p):
        return p.terms[int(power)]
    return general.call((p, power))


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
    return ShortPoly([k * c for k, c in enumerate(p.terms[1:], 1)], p.variable)


def _short_vector(v: Array) -> list[Any] | None:
    is_short = v.dtype is REAL and 0 < v.size <= _MOST_ROOTS and v.size in v.shape
    return v.ravel().tolist() if is_short else None


@shortcut("poly", ndarray | float, str)
def _from_roots(general: Function, v: Any, name: str) -> Any:
    zeros: list[Any] | None = [v] if type(v) is float else _short_vector(v)
    if zeros and math.isfinite(sum(zeros)) and is_variable_name(name):
        return ShortPoly(from_few_roots(zeros), name)
    return general.call((v, name))


@shortcut("poly", ndarray, str, str)
def _from_coefficients(general: Function, v: Array, name: str, flag: str) -> Any:
    if flag in ("c", "coeff") and (terms := _short_vector(v)) and is_variable_name(name):
        return ShortPoly(schoolbook.trimmed(terms), name)
    return (
        _from_roots(general, v, name) if flag in ("r", "roots") else general.call((v, name, flag))
    )
