"""Shortcuts for short polynomials, and for the elements of polynomial matrices."""

import math
from collections.abc import Callable
from sys import getrefcount
from typing import Any

import numpy as np

from polyrepl.engine import schoolbook
from polyrepl.engine.schoolbook import MOST_TERMS, Terms, suits_product
from polyrepl.engine.squaring import by_squaring
from polyrepl.kinds.poly.value import Poly, ShortPoly, short_poly
from polyrepl.settings import active_settings
from polyrepl.values.assignment import INSERT
from polyrepl.values.blocks import Index, block_of, grid_block
from polyrepl.values.concatenation import ABOVE, BESIDE
from polyrepl.values.dispatch import Operation
from polyrepl.values.indices import element_of
from polyrepl.values.insertions import put_element
from polyrepl.values.operators import BINARY, UNARY
from polyrepl.values.ownership import SOLE
from polyrepl.values.plain import REAL, boxed, object_array
from polyrepl.values.subscripts import APPLY

Number = float | complex
_HIGHEST_POWER = 24  # up to this degree, each product in a power suits lists
_ZERO = np.zeros(1)
_MOST_ENTRIES, _MOST_IN_ENTRIES = 400, 20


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


@APPLY.shortcut(Poly, float)
@APPLY.shortcut(Poly, float, float)
def _element(p: Poly, i: float, j: float | None = None) -> Any:
    entries = p.planes[0]
    if j is None and 1.0 <= i <= entries.size in entries.shape:
        c = entries.item(math.floor(i) - 1)
    else:
        c = entries[at] if (at := element_of(entries.shape, i, j)) else None
    if c is not None and len(c) <= MOST_TERMS:
        return short_poly(c.tolist(), p.variable)
    return APPLY.general(p, i) if j is None else APPLY.general(p, i, j)


APPLY.shortcut(Poly, Index)(grid_block)
APPLY.shortcut(Poly, Index, Index)(grid_block)


def _own_entries(p: Poly) -> Any:
    """The entries of a matrix that is ours to change, copied first if another shares them."""
    if getrefcount(p.planes[0]) != SOLE or p.planes[0].base is not None:
        p.planes = [p.planes[0].copy()]
    return p.planes[0]


@INSERT.shortcut(Poly, ShortPoly | float, float)
@INSERT.shortcut(Poly, ShortPoly | float, float, float)
def _put_element(p: Poly, q: Any, i: float, j: float | None = None) -> Any:
    if type(q) is ShortPoly and q.variable != p.variable:
        return None
    c = np.array([q + 0.0] if type(q) is float else q.terms)
    if type(p) is not ShortPoly:
        entries = put_element(_own_entries(p), c, i, j, _ZERO)
        if entries is p.planes[0]:
            return p
    elif i == 2.0 and j is None and not active_settings().dialect.grows_rows:
        entries = object_array((p.coefficients, c), (2, 1)).copy()
    else:
        return None
    return None if entries is None else Poly(entries, p.variable)


@INSERT.shortcut(np.ndarray, ShortPoly, float)
def _put_first(a: Any, q: ShortPoly, i: float) -> Any:
    return q if i == 1.0 and a.shape == (0, 0) and a.dtype is REAL else None


@INSERT.shortcut(Poly, Poly, Index, Index)
def _put_block(p: Poly, q: Poly, i: Any, j: Any) -> Any:
    block = type(p) is Poly and q.variable == p.variable and block_of(p.shape, i, j)
    if not block or p.planes[0][block].shape != q.shape:
        return None
    _own_entries(p)[block] = q.entries
    return p


def _all_terms(x: Any) -> list[Terms] | None:
    """Of each entry, column by column, if all are short."""
    if type(x) is ShortPoly:
        return [x.terms]
    if type(x) is float:
        return [[x]]
    if type(x) is np.ndarray:
        return [[c + 0.0] for c in x.ravel("F").tolist()] if x.dtype is REAL else None
    entries = [c.tolist() for c in x.planes[0].ravel("F").tolist()]
    return entries if max(map(len, entries)) <= _MOST_IN_ENTRIES else None


def _entrywise(operator: str, combine: Callable[[Terms, Terms], Terms]) -> None:
    """For small matrices of one size, or one and a scalar."""
    operation = BINARY[operator]

    def direct(x: Any, y: Any) -> Any:
        shapes = {getattr(side, "shape", (1, 1)) for side in (x, y)} - {(1, 1)}
        variables = {side.variable for side in (x, y) if isinstance(side, Poly)}
        if len(shapes) != 1 or len(variables) > 1 or not 0 < math.prod(*shapes) <= _MOST_ENTRIES:
            return operation.general(x, y)
        a, b = _all_terms(x), _all_terms(y)
        if not (a and b) or (operator == "*" and len(a) == len(b)):
            return operation.general(x, y)
        results = map(combine, a * len(b) if len(a) == 1 else a, b * len(a) if len(b) == 1 else b)
        return Poly(object_array(map(np.array, results), *shapes), *variables)

    operation.shortcut(Poly, Poly | float | np.ndarray)(direct)
    operation.shortcut(float | np.ndarray, Poly)(direct)


_entrywise("+", schoolbook.add)
_entrywise("-", schoolbook.subtract)
_entrywise("*", schoolbook.multiply)
_entrywise(".*", schoolbook.multiply)


def _joining(operation: Operation, axis: int) -> None:
    @operation.shortcut(Poly | float, ...)
    def joined(*items: Any) -> Any:
        variables = {item.variable for item in items if type(item) is not float}
        if len(variables) == 1 < len(items) and Poly not in map(type, items):
            entries = np.empty((1, len(items)) if axis else (len(items), 1), object)
            for k, x in enumerate(items):
                c = np.array([x + 0.0] if type(x) is float else x.terms)
                entries[(0, k) if axis else (k, 0)] = c
            return Poly(entries, *variables)
        parts = [boxed(np.array([x + 0.0])) if type(x) is float else x.entries for x in items]
        across = {part.shape[:axis] + part.shape[axis + 1 :] for part in parts}
        if len(variables) == len(across) == 1 < len(parts) and sum(x.size for x in parts) < 10_000:
            return Poly(np.concatenate(parts, axis), *variables)
        return operation.general(*items)


_joining(ABOVE, 0)
_joining(BESIDE, 1)
