"""Shortcuts for reading elements, rows, columns and blocks of a matrix.

A range in a subscript comes as a slice, counted from 0, that picks two or more positions upward.
Each function takes the cases in which every position exists.
"""

from math import floor
from typing import Any

from numpy import ndarray

from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import Grid
from polyrepl.values.indices import COLON, Colon, element_of
from polyrepl.values.plain import COMPLEX, EMPTY, REAL
from polyrepl.values.subscripts import APPLY

Index = float | slice | Colon | ndarray
_WHOLE = slice(None)
_MOST_LISTED = 50  # positions for which a Python list is quicker than numpy's own checks


def along(index: Any, extent: int) -> Any:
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
    if index.dtype.kind == "b" and index.size == extent and index.ndim == 2:
        return index.ravel("F")
    return None


def block_of(shape: tuple[int, ...], i: Any, j: Any = None) -> tuple[Any, Any] | None:
    """numpy's index for two subscripts of a matrix, or one of a vector."""
    if len(shape) != 2 or 0 in shape:
        return None
    rows, columns = shape
    if j is not None:
        i, j = along(i, rows), along(j, columns)
    elif i is COLON or (type(i) is ndarray and 1 not in i.shape) or (rows == 1) == (columns == 1):
        return None
    elif rows == 1:
        i, j = _WHOLE, along(i, columns)
    else:
        i, j = along(i, rows), _WHOLE
    is_block = type(i) is slice or type(j) is slice  # numpy would pair two lists off
    return (i, j) if is_block and i is not None and j is not None else None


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


@APPLY.shortcut(ndarray, ndarray, Colon)
def _rows(a: Array, i: Array, j: Colon) -> Any:
    rows = a.dtype is REAL and a.ndim == 2 and a.size and along(i, len(a))
    return a.take(rows, 0) if type(rows) is list else _block(a, i, j)


@APPLY.shortcut(ndarray, ndarray, ndarray)
def _submatrix(a: Array, i: Array, j: Array) -> Any:
    if a.dtype is REAL and a.ndim == 2 and a.size:
        rows, columns = along(i, len(a)), along(j, a.shape[1])
        if type(rows) is type(columns) is list:
            return a.take(rows, 0).take(columns, 1)
    return _block(a, i, j)


@APPLY.shortcut(ndarray, Index)
@APPLY.shortcut(ndarray, Index, Index)
def _block(a: Array, i: Any, j: Any = None) -> Any:
    if block := block_of(a.shape, i, j):
        part = a[block]
        if part.size > 1 and (a.dtype is not COMPLEX or part.item(0).imag or part.item(-1).imag):
            return part.copy()
        if a.dtype is REAL and part.size:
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
        planes = [plane[block].copy() for plane in grid.planes]
        if planes[0].size:
            return grid.with_planes(planes)
    return APPLY.general(grid, i) if j is None else APPLY.general(grid, i, j)


APPLY.shortcut(Struct | Cell, float)(grid_block)
