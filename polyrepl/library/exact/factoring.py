"""Factors over the rationals. Doubles are read as `exact` reads them, and give doubles."""

import copy
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly, fmpz

from polyrepl import limits
from polyrepl.engine.exact import numbers, polynomials, several
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.exact.base import ExactKind, to_exact
from polyrepl.kinds.exact.display import before_letter, expression, terms_in
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import Exact, ExactRational, row_of
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.declare import Call, extends
from polyrepl.library.exact.arithmetic import whole_numbers
from polyrepl.library.exact.extending import OnePolynom, exactly, to_polys
from polyrepl.library.general.text.typesetting import line_notation, shown_or_given
from polyrepl.printer.terms import Notation, Term, inline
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


@extends("factored", ExactKind)
def factored(call: Call, x: ExactKind) -> Value | None:
    settings = copy.copy(call.settings)
    settings.descending = True
    if isinstance(x, ExactPolynom) and not x.is_univariate:
        constant, found = (fmpq(0), []) if x.p.is_zero() else several.factorise(x.p)
        texts = [(expression(several.terms_of(f), x.variables), len(f), k) for f, k in found]
        over = _product(constant, [_power(*text, "ascii") for text in texts], "*")
        return shown_or_given(call, [(over, [])], x.shape)
    matrix = x if isinstance(x, ExactRational) else to_polys(x)
    assert matrix is not None
    terms_of, notation = terms_in(matrix.variable, settings), line_notation(settings)

    def factors_of(p: fmpq_poly) -> tuple[fmpq, list[str]]:
        constant, found = polynomials.factorise(p) if p else (fmpq(0), [])
        sums = [(terms_of(f), times) for f, times in found]
        return constant, [
            _power("".join(inline(t, notation) for t in terms), len(terms), times, notation)
            for terms, times in sums
        ]

    parts = []
    for ratio in map(Ratio.of, matrix.entries.ravel("F")):
        (gain, above), (scale, below) = factors_of(ratio.num), factors_of(ratio.den)
        parts.append((_product(gain / scale, above, "", is_bracketed=bool(below)), below))
    return shown_or_given(call, parts, x.shape)


def _power(text: str, terms: int, times: int, notation: Notation) -> str:
    return inline(Term(f"({text})" if terms > 1 else text, str(times) * (times > 1)), notation)


def _product(constant: fmpq, factors: list[str], sign: str, is_bracketed: bool = False) -> str:
    if not factors and not (is_bracketed and constant.q != 1):
        return numbers.text(constant)
    return before_letter(constant) + sign * (abs(constant) != 1) + sign.join(factors)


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
