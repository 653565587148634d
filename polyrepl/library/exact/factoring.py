"""Factors over the rationals. Doubles are read as `exact` reads them, and give doubles."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from flint import fmpq, fmpz

from polyrepl import limits
from polyrepl.engine.exact import polynomials, several
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.exact.base import ExactKind, to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import Exact, row_of
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.declare import Call, extends
from polyrepl.library.exact.arithmetic import whole_numbers
from polyrepl.library.exact.extending import OnePolynom, exactly, to_polys
from polyrepl.values.base import Value, in_doubles
from polyrepl.values.cells import Cell
from polyrepl.values.plain import object_array

_SMOOTH_BITS = 40  # factors up to this size are found quickly in a number of any size


@exactly("factor")
def factor(call: Call, p: ExactKind) -> Any:
    if isinstance(p, Exact):
        return _of_number(p) if p.shape == (1, 1) else None
    return _factors(call, p, lambda value: value)


@extends("factor", Poly, Polynom)
def factor_of_doubles(call: Call, p: OnePolynom) -> Any:
    return _factors(call, p, _rounded)


def _rounded(value: Value) -> Value:
    rounded = in_doubles(value)
    if isinstance(value, ExactKind) and not value.equals(to_exact(rounded) or rounded):
        warn("factor: Warning: doubles cannot hold a factor; factor(exact(p)) gives it exactly")
    return rounded


def _factors(call: Call, value: ExactKind, finish: Callable[[Value], Value]) -> Any:
    found: Sequence[tuple[Any, int]]
    if (p := to_polys(value)) is not None:
        constant, found = polynomials.factorise(p.item)
    elif isinstance(value, ExactPolynom):
        constant, found = several.factorise(value.p)
    else:
        raise PolyreplError("wants one polynomial", hint="factor r.num and r.den of a rational")
    listed = [f for f, times in found for _ in range(1 if call.nargout > 1 else times)]
    if p is not None:
        factors = finish(row_of(listed, p.variable))
    else:
        items = (finish(value.holding(f)) for f in listed)  # type: ignore[attr-defined]
        factors = Cell(object_array(items, (min(len(listed), 1), len(listed))))
    if call.nargout < 2:
        return factors
    return factors, np.array([float(times) for _, times in found]), finish(Exact.scalar(constant))


def _of_number(x: Exact) -> Value:
    n = whole_numbers(x).item()
    if n < 2:
        return x
    limits.require("work", 1e5 * n.bit_length() ** 1.5)
    primes: list[fmpz] = []
    for part, times in n.factor_smooth(_SMOOTH_BITS):
        if not part.is_probable_prime():  # the quadratic sieve's time doubles with each ten bits
            limits.require("work", 1e4 * 2 ** min(part.bit_length() / 10, 1000))
        primes += [p for p, k in part.factor() for _ in range(k * times)]
    return row_of(map(fmpq, sorted(primes)))
