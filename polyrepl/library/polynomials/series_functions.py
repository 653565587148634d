"""What the functions of polynomials mean for a series."""

import math
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.conditioning import keeps_three_digits
from polyrepl.engine.series import chebyshev, conversion, roots
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import as_polynom
from polyrepl.kinds.series.value import Series
from polyrepl.library.arguments import Count, Number, RealVector
from polyrepl.library.declare import Call, extends
from polyrepl.library.polynomials import evaluation
from polyrepl.library.polynomials.operands import Descending, OnePoly, VariableName, trimmed
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array


@extends("horner", Series)
def horner(p: Series | OnePoly, x: Value) -> Value:
    if not isinstance(p, Series):
        return evaluation.horner(p, x)
    if isinstance(x, Poly):
        return evaluation.horner(_in_powers("horner", p), x)
    return p.braces([x])


@extends("polyval", Series)
def polyval(p: Series | Descending, x: Value) -> Value:
    return horner(p if isinstance(p, Series) else Poly.scalar(trimmed(p), "x"), x)


@extends("coeff", Series)
def coeff(s: Series, indices: RealVector | None = None) -> Array:
    c = s.expansion.c
    if indices is None:
        return c.copy()
    if not ((indices >= 0) & (indices % 1 == 0)).all():
        raise PolyreplError("the indices must be whole numbers from 0", argument=2)
    return np.take(np.append(c, 0), np.minimum(indices, len(c)).astype(int))


@extends("degree", Series)
def degree(s: Series) -> float:
    return float(s.expansion.degree) if s.expansion.c.any() else -math.inf


@extends("derivat", Series)
@extends("polyder", Series)
@extends("pderiv", Series)
def derivat(s: Series, order: Count = 1) -> Series:
    return s.holding(s.expansion.derivative(order))


@extends("polyint", Series)
def polyint(s: Series, constant: Number = 0.0) -> Series:
    start = s.expansion.domain.interval[0]
    return s.holding(s.expansion.antiderivative(start if math.isfinite(start) else 0.0, constant))


@extends("real", Series)
def real(s: Series) -> Series:
    return s.holding(s.expansion._replace(c=s.expansion.c.real).trimmed())


@extends("imag", Series)
def imag(s: Series) -> Series:
    return s.holding(s.expansion._replace(c=s.expansion.c.imag).trimmed())


@extends("roots", Series)
def roots_of(call: Call, s: Series, which: Literal["all"] | None = None) -> tuple[Value, ...]:
    found, lost = (roots.all_roots(s.expansion), None) if which else roots.real_roots(s.expansion)
    if lost is not None:
        warn(
            f"roots: Warning: between {lost[0]:.6g} and {lost[1]:.6g} the series sinks into its "
            "rounding errors,\nso roots there may be false or missing. Try a shorter interval."
        )
    if call.nargout < 2:
        return (from_array(found[:, None]),)
    distinct, counts = np.unique(found, return_counts=True)
    return from_array(distinct[:, None]), from_array(counts[:, None] + 0.0)


@extends("min", Series)
def least(s: Series) -> tuple[float, float]:
    return _extreme(s, -1)


@extends("max", Series)
def greatest(s: Series) -> tuple[float, float]:
    return _extreme(s, 1)


def _extreme(s: Series, sign: int) -> tuple[float, float]:
    if s.expansion.c.imag.any():
        raise PolyreplError("the series must be real, not complex", argument=1)
    return roots.extreme(s.expansion, sign)


@extends("poly", Series)
def poly(s: Series, name: VariableName | None = None) -> Poly:
    return _in_powers("poly", Series(s.expansion, name or s.variable))


@extends("polynom", Series)
def polynom(s: Series, name: VariableName | None = None) -> Value:
    return as_polynom(_in_powers("polynom", Series(s.expansion, name or s.variable)))


def _in_powers(caller: str, s: Series) -> Poly:
    c, domain = conversion.to_powers(s.expansion), s.expansion.domain
    if domain.is_finite:
        x = np.mean(domain.interval) + np.ptp(domain.interval) / 2 * chebyshev.points(101)
        if not keeps_three_digits(c, x):
            warn(
                f"{caller}: Warning: in powers of {s.variable}, this polynomial cannot be "
                "evaluated to three digits\non its interval. The series can."
            )
    return Poly.scalar(c, s.variable)
