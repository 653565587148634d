"""Shortcuts for short polynomials, and for the elements of polynomial matrices."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine import schoolbook
from polyrepl.engine.schoolbook import MOST_TERMS, Terms, suits_product
from polyrepl.engine.squaring import by_squaring
from polyrepl.kinds.poly.value import Poly, ShortPoly
from polyrepl.values.assignment import INSERT
from polyrepl.values.blocks import Index, block_of, grid_block, put_element
from polyrepl.values.concatenation import ABOVE, BESIDE
from polyrepl.values.dispatch import Operation
from polyrepl.values.indices import element_of
from polyrepl.values.operators import BINARY, UNARY
from polyrepl.values.ownership import is_unshared
from polyrepl.values.plain import boxed
from polyrepl.values.subscripts import APPLY

Number = float | complex
_HIGHEST_POWER = 24  # up to this degree, each product in a power suits lists


def _sum(operation: Operation, combine: Callable[[Terms, Terms], Terms]) -> None:
    @operation.shortcut(ShortPoly, ShortPoly)
    def of_two(p: ShortPoly, q: ShortPoly) -> Any:
        if p.variable != q.variable:
            return operation.general(p, q)
        return ShortPoly(combine(p.terms, q.terms), p.variable)

    operation.shortcut(ShortPoly, Number)(lambda p, c: ShortPoly(combine(p.terms, [c]), p.variable))
    operation.shortcut(Number, ShortPoly)(lambda c, p: ShortPoly(combine([c], p.terms), p.variable))


def _products(times: Operation, over: Operation, power: Operation) -> None:
    scale, multiply = schoolbook.scale, schoolbook.multiply
    times.shortcut(ShortPoly, Number)(lambda p, c: ShortPoly(scale(p.terms, c), p.variable))
    times.shortcut(Number, ShortPoly)(lambda c, p: ShortPoly(scale(p.terms, c), p.variable))

    @times.shortcut(ShortPoly, ShortPoly)
    def product(p: ShortPoly, q: ShortPoly) -> Any:
        if p.variable != q.variable or not suits_product(len(p.terms), len(q.terms)):
            return times.general(p, q)
        return ShortPoly(multiply(p.terms, q.terms), p.variable)

    @over.shortcut(ShortPoly, float)
    def quotient(p: ShortPoly, c: float) -> Any:
        if not c or complex in map(type, p.terms):
            return over.general(p, c)
        return ShortPoly(schoolbook.trimmed([x / c for x in p.terms]), p.variable)

    @power.shortcut(ShortPoly, float)
    def raised(p: ShortPoly, n: float) -> Any:
        terms = p.terms
        if not (0 <= n * len(terms) <= _HIGHEST_POWER + n < 2 * MOST_TERMS and n.is_integer()):
            return power.general(p, n)
        if terms == [0.0, 1.0] and type(terms[1]) is float:
            return ShortPoly([0.0] * int(n) + [1.0], p.variable)
        return ShortPoly(by_squaring(terms, int(n), multiply) if n else [1.0], p.variable)


_sum(BINARY["+"], schoolbook.add)
_sum(BINARY["-"], schoolbook.subtract)
_products(BINARY["*"], BINARY["/"], BINARY["^"])
_products(BINARY[".*"], BINARY["./"], BINARY[".^"])
UNARY["-"].shortcut(ShortPoly)(lambda p: ShortPoly([-x for x in p.terms], p.variable))


@APPLY.shortcut(Poly, float)
@APPLY.shortcut(Poly, float, float)
def _element(p: Poly, i: float, j: float | None = None) -> Any:
    entries = p.planes[0]
    if (at := element_of(entries.shape, i, j)) and len(c := entries[at]) <= MOST_TERMS:
        return ShortPoly(c.tolist(), p.variable)
    return APPLY.general(p, i) if j is None else APPLY.general(p, i, j)


APPLY.shortcut(Poly, Index)(grid_block)
APPLY.shortcut(Poly, Index, Index)(grid_block)


def _own_entries(p: Poly) -> Any:
    """The entries of a matrix that is ours to change, copied first if another shares them."""
    if not is_unshared(p.planes, 0):
        p.planes = [p.planes[0].copy()]
    return p.planes[0]


@INSERT.shortcut(Poly, ShortPoly | float, float)
@INSERT.shortcut(Poly, ShortPoly | float, float, float)
def _put_element(p: Poly, q: Any, i: float, j: float | None = None) -> Any:
    if type(p) is ShortPoly or (type(q) is ShortPoly and q.variable != p.variable):
        return None
    c = np.array([q + 0.0] if type(q) is float else q.terms)
    return None if put_element(_own_entries(p), c, i, j) is None else p


@INSERT.shortcut(Poly, Poly, Index, Index)
def _put_block(p: Poly, q: Poly, i: Any, j: Any) -> Any:
    block = type(p) is Poly and q.variable == p.variable and block_of(p.shape, i, j)
    if not block or p.planes[0][block].shape != q.shape:
        return None
    _own_entries(p)[block] = q.entries
    return p


def _joining(operation: Operation, axis: int) -> None:
    @operation.shortcut(Poly | float, ...)
    def joined(*items: Any) -> Any:
        variables = {item.variable for item in items if type(item) is not float}
        parts = [boxed(np.array([x + 0.0])) if type(x) is float else x.entries for x in items]
        across = {part.shape[:axis] + part.shape[axis + 1 :] for part in parts}
        if len(variables) == len(across) == 1 < len(parts) and sum(x.size for x in parts) < 10_000:
            return Poly(np.concatenate(parts, axis), *variables)
        return operation.general(*items)


_joining(ABOVE, 0)
_joining(BESIDE, 1)
