"""Quotients and products of polynoms. Rows of interval coefficients give rows."""

import numpy as np

from polyrepl.engine import dense
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import Polynom, dense_pair, long_division
from polyrepl.library.declare import Call, extends
from polyrepl.library.polynomials.operands_polynom import Polynomial, descending_row
from polyrepl.values.base import Value


@extends("deconv", Polynom)
def deconv(p: Polynomial, q: Polynomial) -> tuple[Polynom, Polynom]:
    return long_division(p, q)


@extends("deconv", Intval)
def deconv_of_rows(p: Polynomial, q: Polynomial) -> tuple[Value, Value]:
    quotient, remainder = long_division(p, q)
    padding = p.terms.degrees[0] - remainder.terms.degrees[0]
    return descending_row(quotient.dense()), descending_row(np.pad(remainder.dense(), (0, padding)))


@extends("pdiv", Polynom, Intval)
def pdiv(call: Call, p: Polynomial, q: Polynomial) -> tuple[Polynom, ...]:
    quotient, remainder = long_division(p, q)
    return (remainder, quotient) if call.nargout > 1 else (quotient,)


@extends("conv", Polynom)
def conv(p: Polynomial, q: Polynomial) -> Polynom:
    return p * q


@extends("conv", Intval)
def conv_of_rows(p: Polynomial, q: Polynomial) -> Value:
    return descending_row(dense.multiply(*dense_pair(p, q)[:2]))
