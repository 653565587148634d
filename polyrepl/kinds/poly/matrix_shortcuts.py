"""Shortcuts for small matrices of short polynomials, and for the elements of any other."""

import math
from collections.abc import Callable, Sequence
from math import floor
from sys import getrefcount
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl.engine import schoolbook
from polyrepl.engine.schoolbook import MOST_TERMS, Terms, suits_product
from polyrepl.kinds.poly.value import (
    MOST_ENTRIES,
    Poly,
    ShortPoly,
    ShortPolyMatrix,
    short_matrix,
    short_poly,
)
from polyrepl.settings import active_settings
from polyrepl.values.assignment import INSERT
from polyrepl.values.base import Shape
from polyrepl.values.blocks import Index, block_of, grid_block
from polyrepl.values.concatenation import ABOVE, BESIDE
from polyrepl.values.dispatch import Operation
from polyrepl.values.indices import element_of
from polyrepl.values.insertions import put_element
from polyrepl.values.operators import BINARY, UNARY
from polyrepl.values.ownership import SOLE
from polyrepl.values.plain import REAL
from polyrepl.values.subscripts import APPLY

_ZERO = np.zeros(1)
_Operand = Poly | float | ndarray


def listed(x: Any) -> tuple[list[Terms], Shape]:
    """Each entry's terms, column by column, and the shape. No terms unless small and short."""
    if type(x) is ShortPolyMatrix:
        return x.items, x.shape
    if type(x) is ShortPoly:
        return [x.terms], (1, 1)
    if type(x) is float:
        return [[x + 0.0]], (1, 1)
    array = x if type(x) is ndarray else x.entries
    if array.ndim == 2 and array.size <= MOST_ENTRIES:
        flat = array.ravel("F").tolist()
        if array.dtype is REAL:
            return [[c + 0.0] for c in flat], array.shape
        if array is not x and max(map(len, flat)) <= MOST_TERMS:
            return [c.tolist() for c in flat], array.shape
    return [], array.shape


def _variable(x: Any, y: Any) -> str | None:
    """That of one or two polynomials, if they agree."""
    if type(x) is float or type(x) is ndarray:
        return y.variable  # type: ignore[no-any-return]
    agrees = type(y) is float or type(y) is ndarray or y.variable == x.variable
    return x.variable if agrees else None


def _places(shape: Shape, i: Any, j: Any) -> tuple[list[int], Shape]:
    """Where in the list a block's entries are, and its shape."""
    if not (block := block_of(shape, i, j)) or ndarray in map(type, block):
        return [], shape
    rows, columns = (
        range(n)[k] if type(k) is slice else k for n, k in zip(shape, block, strict=True)
    )
    return [r + c * shape[0] for c in columns for r in rows], (len(rows), len(columns))


@APPLY.shortcut(ShortPolyMatrix, float)
def _item(p: ShortPolyMatrix, i: float) -> Any:
    if 1.0 <= i <= len(p.items):
        return short_poly(p.items[floor(i) - 1], p.variable)
    return APPLY.general(p, i)


@APPLY.shortcut(ShortPolyMatrix, float, float)
def _item_at(p: ShortPolyMatrix, i: float, j: float) -> Any:
    rows, columns = p.shape
    if 1.0 <= i <= rows and 1.0 <= j <= columns:
        return short_poly(p.items[floor(i) - 1 + (floor(j) - 1) * rows], p.variable)
    return APPLY.general(p, i, j)


@APPLY.shortcut(ShortPolyMatrix, Index)
@APPLY.shortcut(ShortPolyMatrix, Index, Index)
def _items(p: ShortPolyMatrix, i: Any, j: Any = None) -> Any:
    places, shape = _places(p.shape, i, j)
    if not places:
        return grid_block(p, i, j)
    return short_matrix([p.items[k] for k in places], shape, p.variable)


@APPLY.shortcut(Poly, float)
@APPLY.shortcut(Poly, float, float)
def _element(p: Poly, i: float, j: float | None = None) -> Any:
    if (at := element_of(p.shape, i, j)) and len(c := p.planes[0][at]) <= MOST_TERMS:
        return short_poly(c.tolist(), p.variable)
    return APPLY.general(p, i) if j is None else APPLY.general(p, i, j)


APPLY.shortcut(Poly, Index)(grid_block)
APPLY.shortcut(Poly, Index, Index)(grid_block)


@INSERT.shortcut(ShortPolyMatrix, ShortPoly | float, float)
@INSERT.shortcut(ShortPolyMatrix, ShortPoly | float, float, float)
def _put_item(p: ShortPolyMatrix, q: Any, i: float, j: float | None = None) -> Any:
    if type(q) is float:
        terms = [q + 0.0]
    elif q.variable == p.variable:
        terms = q.terms
    else:
        return None
    items, (rows, columns) = p.items, p.shape
    count = len(items)
    if j is None and 1.0 <= i <= count:
        items[floor(i) - 1] = terms
    elif j is None and i == count + 1 <= MOST_ENTRIES and (columns == 1 or rows == 1):
        items.append(terms)
        p.shape = (1, count + 1) if rows == 1 else (count + 1, 1)
    elif j is not None and 1.0 <= i <= rows and 1.0 <= j <= columns:
        items[floor(i) - 1 + (floor(j) - 1) * rows] = terms
    else:
        return _put_element(Poly(p.entries, p.variable), q, i, j)
    p.made_planes = None
    return p


@INSERT.shortcut(ShortPoly | float | ndarray, ShortPoly, float)
@INSERT.shortcut(ShortPoly | float | ndarray, ShortPoly, float, float)
def _put_first(old: Any, q: ShortPoly, i: float, j: float | None = None) -> Any:
    """The assignment that makes a matrix of polynomials."""
    items, shape = listed(old)
    if shape == (0, 0):
        return q if i == 1.0 and j in (None, 1.0) and old.dtype is REAL else None
    if not (items and _variable(old, q)):
        return None
    if len(items) > 1:
        return _put_item(short_matrix(items, shape, q.variable), q, i, j)
    if i == 2.0 and j is None:
        shape = (1, 2) if active_settings().dialect.grows_rows else (2, 1)
        return short_matrix([*items, q.terms], shape, q.variable)
    return None


@INSERT.shortcut(ShortPolyMatrix, Poly, Index, Index)
def _put_items(p: ShortPolyMatrix, q: Poly, i: Any, j: Any) -> Any:
    (places, shape), (items, given) = _places(p.shape, i, j), listed(q)
    if not (places and items and shape == given and q.variable == p.variable):
        return None
    for place, terms in zip(places, items[:], strict=True):
        p.items[place] = terms
    p.made_planes = None
    return p


def _own_entries(p: Poly) -> Any:
    """The entries of a matrix that is ours to change, copied first if another shares them."""
    if getrefcount(p.planes[0]) != SOLE or p.planes[0].base is not None:
        p.planes = [p.planes[0].copy()]
    return p.planes[0]


@INSERT.shortcut(Poly, ShortPoly | float, float)
@INSERT.shortcut(Poly, ShortPoly | float, float, float)
def _put_element(p: Poly, q: Any, i: float, j: float | None = None) -> Any:
    if type(p) is not Poly or not _variable(p, q):
        return None
    c = np.array([q + 0.0] if type(q) is float else q.terms)
    entries = put_element(_own_entries(p), c, i, j, _ZERO)
    if entries is p.planes[0]:
        return p
    return None if entries is None else Poly(entries, p.variable)


@INSERT.shortcut(Poly, Poly, Index, Index)
def _put_block(p: Poly, q: Poly, i: Any, j: Any) -> Any:
    block = type(p) is Poly and q.variable == p.variable and block_of(p.shape, i, j)
    if not block or p.planes[0][block].shape != q.shape:
        return None
    _own_entries(p)[block] = q.entries
    return p


def _product(a: list[Terms], b: list[Terms], rows: int, inner: int) -> list[Terms]:
    columns = [b[k : k + inner] for k in range(0, len(b), inner)]
    return schoolbook.matrix_product([a[row::rows] for row in range(rows)], columns)


def _arithmetic(operator: str, combine: Callable[[Terms, Terms], Terms]) -> None:
    operation = BINARY[operator]

    def direct(x: Any, y: Any) -> Any:
        (a, left), (b, right), variable = listed(x), listed(y), _variable(x, y)
        if not (a and b and variable) or (
            "*" in operator and not suits_product(max(map(len, a)), max(map(len, b)))
        ):
            return operation.general(x, y)
        if len(a) == 1:
            return short_matrix([combine(a[0], terms) for terms in b], right, variable)
        if len(b) == 1:
            return short_matrix([combine(terms, b[0]) for terms in a], left, variable)
        if operator != "*" and left == right:
            return short_matrix(list(map(combine, a, b)), left, variable)
        if operator == "*" and left[1] == right[0] and left[0] * right[1] <= MOST_ENTRIES:
            return short_matrix(_product(a, b, *left), (left[0], right[1]), variable)
        return operation.general(x, y)

    operation.shortcut(Poly, _Operand)(direct)
    operation.shortcut(float | ndarray, Poly)(direct)


_arithmetic("+", schoolbook.add)
_arithmetic("-", schoolbook.subtract)
_arithmetic("*", schoolbook.multiply)
_arithmetic(".*", schoolbook.multiply)


def _each(operation: Operation) -> None:
    """An operator that acts on each entry as it does on one polynomial."""

    def direct(x: Any, y: Any) -> Any:
        if type(y) is float:
            results = [operation.of_2(short_poly(terms, x.variable), y) for terms in x.items]
            shape = x.shape
        else:
            numbers, shape = listed(y)
            results = [operation.of_2(x, number) for (number,) in numbers]
        if {*map(type, results)} != {ShortPoly}:
            return operation.general(x, y)
        return short_matrix([p.terms for p in results], shape, x.variable)

    if operation is not BINARY["^"]:
        operation.shortcut(ShortPolyMatrix, float)(direct)
    if operation is not BINARY["/"]:
        operation.shortcut(ShortPoly, ndarray)(direct)


for _operator in ("/", "./", "^", ".^"):
    _each(BINARY[_operator])


@UNARY["-"].shortcut(ShortPolyMatrix)
def _negated(p: ShortPolyMatrix) -> Any:
    return short_matrix([[-c for c in terms] for terms in p.items], p.shape, p.variable)


def _by_rows(items: list[Terms], rows: int) -> list[Terms]:
    return [terms for row in range(rows) for terms in items[row::rows]]


@UNARY["'"].shortcut(ShortPolyMatrix)
def _transposed(p: ShortPolyMatrix) -> Any:
    if type(sum(map(sum, p.items))) is complex:
        return UNARY["'"].general(p)
    return short_matrix(_by_rows(p.items, p.shape[0]), p.shape[::-1], p.variable)


def _joined(parts: Sequence[tuple[list[Terms], Shape]], axis: int, variable: str) -> Any:
    across = parts[0][1][1 - axis]
    items: list[Terms] = []
    for terms, shape in parts:
        if not terms or shape[1 - axis] != across:
            return None
        items += terms if axis or across == 1 else _by_rows(terms, shape[0])
    if len(items) > MOST_ENTRIES:
        return None
    along = len(items) // across
    if axis:
        return short_matrix(items, (across, along), variable)
    return short_matrix(
        items if across == 1 else _by_rows(items, across), (along, across), variable
    )


def _joining(operation: Operation, axis: int) -> None:
    @operation.shortcut(_Operand, ...)
    def joined(*items: Any) -> Any:
        variables = {item.variable for item in items if isinstance(item, Poly)}
        if len(variables) == 1:
            parts = [part for part in map(listed, items) if part[1] != (0, 0)]
            if small := _joined(parts, axis, *variables):
                return small
            across = {shape[:axis] + shape[axis + 1 :] for _, shape in parts}
            is_alike = len(across) == 1 and all(isinstance(item, Poly) for item in items)
            if is_alike and sum(math.prod(shape) for _, shape in parts) < 10_000:
                return Poly(np.concatenate([item.entries for item in items], axis), *variables)
        return operation.general(*items)


_joining(ABOVE, 0)
_joining(BESIDE, 1)
