"""Derivatives and antiderivatives of a polynom, and of a row of interval coefficients."""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.intervals import enclose
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.declare import extends
from polyrepl.library.polynomials.operands_polynom import Polynomial, Scalar, descending_row
from polyrepl.values.base import Value


@extends("polyder", Polynom)
def polyder(p: Polynom) -> Value:
    return p.transposed(conjugate=True)


@extends("polyder", Intval)
def polyder_of_row(p: Polynomial) -> Value:
    return descending_row(dense.derivative(p.dense()))


@extends("polyint", Polynom)
def polyint(p: Polynom, constant: Scalar | None = None) -> Polynom:
    return Polynom.from_dense(_integral(p.dense(), constant), p.variables[0])


@extends("polyint", Intval)
def polyint_of_row(p: Polynomial, constant: Scalar | None = None) -> Value:
    return descending_row(_integral(enclose(p.dense()), constant))


def _integral(c: Coefficients, constant: Coefficients | None) -> Coefficients:
    first = np.zeros(1) if constant is None else constant
    return np.concatenate([first, (c + np.zeros_like(first.real)) / np.arange(1.0, len(c) + 1)])
