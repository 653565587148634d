"""Shortcuts for the operators on short polynomials."""

import cmath
from collections.abc import Callable
from typing import Any

from polyrepl.engine import schoolbook
from polyrepl.engine.schoolbook import MOST_TERMS, Terms, suits_product
from polyrepl.engine.squaring import by_squaring
from polyrepl.kinds.poly.value import ShortPoly, short_poly
from polyrepl.values.dispatch import Operation
from polyrepl.values.operators import BINARY, UNARY

Number = float | complex
_HIGHEST_POWER = 24  # up to this degree, each product in a power suits lists


def _sum(operation: Operation, combine: Callable[[Terms, Terms], Terms]) -> None:
    @operation.shortcut(ShortPoly, ShortPoly)
    def of_two(p: ShortPoly, q: ShortPoly) -> Any:
        if p.variable != q.variable:
            return operation.general(p, q)
        return short_poly(combine(p.terms, q.terms), p.variable)

    operation.shortcut(ShortPoly, Number)(
        lambda p, c: short_poly(combine(p.terms, [c]), p.variable)
    )
    operation.shortcut(Number, ShortPoly)(
        lambda c, p: short_poly(combine([c], p.terms), p.variable)
    )


def _products(times: Operation, over: Operation, power: Operation) -> None:
    multiply = schoolbook.multiply

    @times.shortcut(Number, ShortPoly)
    def scaled(c: complex, p: ShortPoly) -> ShortPoly:
        terms = []
        for x in p.terms:
            terms.append(x * c)
        return short_poly(terms if terms[-1] else schoolbook.trimmed(terms), p.variable)

    times.shortcut(ShortPoly, Number)(lambda p, c: scaled(c, p))

    @times.shortcut(ShortPoly, ShortPoly)
    def product(p: ShortPoly, q: ShortPoly) -> Any:
        a, b = p.terms, q.terms
        if p.variable == q.variable and (len(a) + len(b) <= 40 or suits_product(len(a), len(b))):
            return short_poly(multiply(a, b), p.variable)
        return times.general(p, q)

    @over.shortcut(ShortPoly, float)
    def quotient(p: ShortPoly, c: float) -> Any:
        if not c or type(sum(p.terms)) is complex:
            return over.general(p, c)
        terms = []
        for x in p.terms:
            terms.append(x / c)
        return short_poly(terms if terms[-1] else schoolbook.trimmed(terms), p.variable)

    @power.shortcut(ShortPoly, float)
    def raised(p: ShortPoly, n: float) -> Any:
        terms = p.terms
        if not (0 <= n * len(terms) <= _HIGHEST_POWER + n < 2 * MOST_TERMS and n.is_integer()):
            return power.general(p, n)
        if terms == [0.0, 1.0] and type(terms[1]) is float:
            return short_poly([0.0] * int(n) + [1.0], p.variable)
        return short_poly(by_squaring(terms, int(n), multiply) if n else [1.0], p.variable)


_sum(BINARY["+"], schoolbook.add)
_sum(BINARY["-"], schoolbook.subtract)
_products(BINARY["*"], BINARY["/"], BINARY["^"])
_products(BINARY[".*"], BINARY["./"], BINARY[".^"])
UNARY["-"].shortcut(ShortPoly)(lambda p: short_poly([-x for x in p.terms], p.variable))


def _comparison(operation: Operation, are_same: bool) -> None:
    @operation.shortcut(ShortPoly, ShortPoly | float)
    def direct(p: ShortPoly, q: Any) -> Any:
        terms = [q] if type(q) is float else q.terms
        # A list takes a NaN to equal itself.
        if getattr(q, "variable", p.variable) != p.variable or cmath.isnan(sum(terms)):
            return operation.general(p, q)
        return (p.terms == terms) is are_same


_comparison(BINARY["=="], True)
_comparison(BINARY["<>"], False)
