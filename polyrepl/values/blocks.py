"""Shortcuts for reading and writing elements, rows, columns and blocks of a matrix.

A range in a subscript comes as a slice, counted from 0, that picks two or more positions upward.
Each function takes the cases in which every position exists, or a vector grows by one.
"""

from math import floor
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.assignment import INSERT
from polyrepl.values.base import NOTHING, Compound
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import Grid
from polyrepl.values.indices import COLON, Colon, element_of
from polyrepl.values.lists import List
from polyrepl.values.plain import COMPLEX, EMPTY, REAL, Plain, holds_strings
from polyrepl.values.subscripts import APPLY

Index = float | slice | Colon | ndarray
_WHOLE = slice(None)
_MOST_LISTED = 50  # positions for which a Python list is quicker than numpy's own checks


def _along(index: Any, extent: int) -> Any:
    """numpy's index for one axis, which it keeps; None if that is not plain to see."""
    if type(index) is slice:
        return index if index.stop <= extent else None
    if type(index) is float:
        return slice((k := floor(index)) - 1, k) if 1.0 <= index <= extent else None
    if index is COLON:
        return _WHOLE
    if index.dtype is REAL and 0 < index.size <= _MOST_LISTED and index.ndim == 2:
        picked = [floor(k) - 1 for k in index.ravel("F").tolist() if 1.0 <= k <= extent]
        return picked if len(picked) == index.size else None
    return None


def block_of(shape: tuple[int, ...], i: Any, j: Any = None) -> tuple[Any, Any] | None:
    """numpy's index for two subscripts of a matrix, or one of a vector."""
    if len(shape) != 2 or 0 in shape:
        return None
    rows, columns = shape
    if j is not None:
        i, j = _along(i, rows), _along(j, columns)
    elif i is COLON or (type(i) is ndarray and 1 not in i.shape) or (rows == 1) == (columns == 1):
        return None
    elif rows == 1:
        i, j = _WHOLE, _along(i, columns)
    else:
        i, j = _along(i, rows), _WHOLE
    return None if i is None or j is None or type(i) is type(j) is list else (i, j)


@APPLY.shortcut(ndarray, float)
@APPLY.shortcut(ndarray, float, float)
def _element(a: Array, i: float, j: float | None = None) -> Any:
    if (at := element_of(a.shape, i, j)) and a.dtype.kind not in "iu":
        x = a.item(at)
        return x.real if type(x) is complex and not x.imag else x
    return APPLY.general(a, i) if j is None else APPLY.general(a, i, j)


@APPLY.shortcut(ndarray, slice)
def _stretch(a: Array, span: slice) -> Any:
    if a.dtype is REAL and span.stop <= a.size and a.ndim == 2:
        if len(a) == 1:
            return a[:, span].copy()
        if len(a) == a.size:
            return a[span].copy()
    return _block(a, span)


@APPLY.shortcut(ndarray, float, slice | Colon)
def _in_row(a: Array, i: float, j: Any) -> Any:
    if a.dtype is REAL and a.ndim == 2 and 1.0 <= i <= len(a) < a.size:
        if j is COLON:
            return a[None, floor(i) - 1].copy()
        if j.stop * len(a) <= a.size:
            return a[None, floor(i) - 1, j].copy()
    return _block(a, i, j)


@APPLY.shortcut(ndarray, slice | Colon, float)
def _in_column(a: Array, i: Any, j: float) -> Any:
    if a.dtype is REAL and a.ndim == 2 and len(a) > 1 and 1.0 <= j <= a.shape[1]:
        if i is COLON:
            return a[:, floor(j) - 1, None].copy()
        if i.stop <= len(a):
            return a[i, floor(j) - 1, None].copy()
    return _block(a, i, j)


@APPLY.shortcut(ndarray, Index)
@APPLY.shortcut(ndarray, Index, Index)
def _block(a: Array, i: Any, j: Any = None) -> Any:
    if block := block_of(a.shape, i, j):
        part = a[block]
        if part.size > 1 and (a.dtype is not COMPLEX or part.item(0).imag or part.item(-1).imag):
            return part.copy()
        if a.dtype is REAL:
            return part.item()
    elif i is EMPTY and j is None and (a.dtype is REAL or a.dtype is COMPLEX):
        return EMPTY
    elif i is COLON and j is None and a.dtype is REAL and a.size:
        return a.flatten("F")[:, None]
    return APPLY.general(a, i) if j is None else APPLY.general(a, i, j)


@APPLY.shortcut(float, float)
def _scalar(x: float, i: float) -> Any:
    return x if i == 1.0 else APPLY.general(x, i)


@APPLY.shortcut(str, float)
def _character(text: str, i: float) -> Any:
    if 1.0 <= i <= len(text) and active_settings().dialect.character_strings:
        return text[floor(i) - 1]
    return APPLY.general(text, i)


def grid_block(grid: Grid, i: Any, j: Any = None) -> Any:
    """The shortcut for a kind whose subscripts mean what a plain matrix's do."""
    if block := block_of(grid.shape, i, j):
        return grid.with_planes([plane[block].copy() for plane in grid.planes])
    return APPLY.general(grid, i) if j is None else APPLY.general(grid, i, j)


def put_element(a: Array, x: Any, i: float, j: float | None = None) -> Array | None:
    """`a(i, j) = x` in place, for an x that `a` can hold as it is."""
    if at := element_of(a.shape, i, j):
        a[at] = x
        return a
    if j is None and i == a.size + 1 > 2 and a.ndim == 2 and 1 in a.shape:
        limits.require("elements" if a.dtype is REAL or not holds_strings(a) else "items", i)
        # The allocator extends the block where it lies, so appending takes constant time.
        a.resize((1, floor(i)) if len(a) == 1 else (floor(i), 1), refcheck=False)
        a[-1, -1] = x
        return a
    return None


_KINDS_HOLDING = {float: "fc", complex: "c", bool: "b", str: "O"}


def _may_turn_real(x: Any) -> bool:
    """Whether a complex array must be looked through after x is put in it."""
    return active_settings().dialect.narrows_complex and not np.any(x.imag)


@INSERT.shortcut(ndarray, float | complex | bool | str, float)
@INSERT.shortcut(ndarray, float | complex | bool | str, float, float)
def _put_scalar(a: Array, x: Any, i: float, j: float | None = None) -> Any:
    if not a.size:
        return x if i == 1.0 and j is None and type(x) is float and a.dtype is REAL else None
    if a.dtype.kind not in _KINDS_HOLDING[type(x)]:
        return None
    is_doubtful = a.dtype is COMPLEX and not x.imag and _may_turn_real(x)
    return None if is_doubtful else put_element(a, x, i, j)


@INSERT.shortcut(ndarray, ndarray, float, slice)
def _put_in_row(a: Array, x: Array, i: float, j: slice) -> Any:
    is_real = a.dtype is x.dtype is REAL
    if is_real and a.ndim == 2 and 1.0 <= i <= len(a) and j.stop * len(a) <= a.size:
        part = a[None, floor(i) - 1, j]
        if part.shape == x.shape:
            part[...] = x
            return a
    return _put_block(a, x, i, j)


@INSERT.shortcut(ndarray, float | complex | bool | ndarray, Index)
@INSERT.shortcut(ndarray, float | complex | bool | ndarray, Index, Index)
def _put_block(a: Array, x: Any, i: Any, j: Any = None) -> Any:
    if a.dtype is COMPLEX and _may_turn_real(x):
        return None
    if type(x) is not ndarray:
        if a.dtype.kind in _KINDS_HOLDING[type(x)] and (block := block_of(a.shape, i, j)):
            a[block] = x
            return a
    elif x.dtype is a.dtype or (x.dtype is REAL and a.dtype is COMPLEX):
        if not a.size:
            is_first_row = type(i) is float and i == 1 and j is COLON and x.shape == (1, x.size)
            is_first_column = type(j) is float and j == 1 and i is COLON and x.shape == (x.size, 1)
            return x if a.shape == (0, 0) and x.size and (is_first_row or is_first_column) else None
        if block := block_of(a.shape, i, j):
            if (shape := a[block].shape) == x.shape or (1 in shape and shape == x.shape[::-1]):
                a[block] = x if shape == x.shape else x.T
                return a
        elif j is COLON and type(i) is float and i == len(a) + 1 and x.shape == (1, *a.shape[1:]):
            limits.require("items" if holds_strings(a) else "elements", a.size + x.size)
            if a.flags.c_contiguous:
                a.resize((floor(i), *a.shape[1:]), refcheck=False)
                a[-1] = x[0]
                return a
    return None


@INSERT.shortcut(float, float, float)
def _put_in_scalar(old: float, x: float, i: float) -> Any:
    if i != 2.0:
        return x if i == 1.0 else None
    return np.array([[old, x]] if active_settings().dialect.grows_rows else [[old], [x]])


APPLY.shortcut(Struct | Cell, float)(grid_block)


@INSERT.shortcut(List, Plain | Compound, float)
def _put_item(items: List, x: Any, k: float) -> Any:
    if x is NOTHING or items.kind == "mlist" or not 1.0 <= k <= len(items.items) + 1:
        return None
    return items.written((k,), x, owned=True)
