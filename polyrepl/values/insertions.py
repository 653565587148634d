"""Shortcuts for writing the parts that `blocks` reads, and for growth by an element or a row."""

from math import floor
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.assignment import INSERT
from polyrepl.values.base import NOTHING, Compound
from polyrepl.values.blocks import Index, along, block_of
from polyrepl.values.indices import COLON, Colon, element_of
from polyrepl.values.layout import enlarged
from polyrepl.values.lists import List
from polyrepl.values.plain import COMPLEX, REAL, Plain, holds_strings

_KINDS_HOLDING = {float: "fc", complex: "c", bool: "b", str: "O"}
_FARTHEST = 1e6  # index to which a shortcut lets a matrix grow


def _appended(vector: Array, x: Any, limit: str) -> Array:
    limits.require(limit, size := vector.size + 1)
    # The allocator extends the block where it lies, so appending takes constant time.
    vector.resize((1, size) if len(vector) == 1 else (size, 1), refcheck=False)
    vector[-1, -1] = x
    return vector


def _extended(a: Array, line: Array, axis: int) -> Array:
    """With one more row or column. A row is added in place, if the rows lie one after another."""
    limits.require("items" if holds_strings(a) else "elements", a.size + line.size)
    if axis or not a.flags.c_contiguous:
        return np.concatenate((a, line), axis)
    a.resize((len(a) + 1, *a.shape[1:]), refcheck=False)
    a[-1] = line[0]
    return a


def put_element(a: Array, x: Any, i: float, j: float | None, filler: Any) -> Array | None:
    """`a` after `a(i, j) = x`, in place if it can be, for an x that `a` can hold as it is."""
    if j is None and i == a.size + 1 > 2 and a.ndim == 2 and a.size in a.shape:
        return _appended(a, x, "items" if holds_strings(a) else "elements")
    if at := element_of(a.shape, i, j):
        a[at] = x
        return a
    if j is not None and a.ndim == 2 and 1.0 <= i < _FARTHEST > j >= 1.0:
        a = enlarged(a, (max(len(a), floor(i)), max(a.shape[1], floor(j))), filler, True)
        a[floor(i) - 1, floor(j) - 1] = x
        return a
    return None


def _may_turn_real(x: Any) -> bool:
    """Whether a complex array must be looked through after x is put in it."""
    return active_settings().dialect.narrows_complex and not np.any(x.imag)


@INSERT.shortcut(ndarray, float, float)
def _append_real(a: Array, x: float, i: float) -> Any:
    if a.dtype is REAL and 2.0 < i == a.size + 1 and a.ndim == 2 and len(a) in (1, a.size):
        return _appended(a, x, "elements")
    return _put_scalar(a, x, i)


@INSERT.shortcut(ndarray, float | complex | bool | str, float)
@INSERT.shortcut(ndarray, float | complex | bool | str, float, float)
def _put_scalar(a: Array, x: Any, i: float, j: float | None = None) -> Any:
    if not a.size:
        is_first = i == 1.0 and (j is None or (j == 1.0 and a.shape == (0, 0)))
        is_number = type(x) is float or (type(x) is complex and x.imag)
        return x if is_first and is_number and a.dtype is REAL else None
    if a.dtype.kind not in _KINDS_HOLDING[type(x)]:
        widens = type(x) is complex and x.imag and a.dtype is REAL
        return put_element(a.astype(complex), x, i, j, 0) if widens else None
    is_doubtful = a.dtype is COMPLEX and not x.imag and _may_turn_real(x)
    return None if is_doubtful else put_element(a, x, i, j, "" if type(x) is str else 0)


@INSERT.shortcut(ndarray, ndarray, float)
def _delete_element(a: Array, x: Array, i: float) -> Any:
    is_vector = a.dtype is x.dtype is REAL and a.ndim == 2 and 2 < a.size in a.shape
    if not (is_vector and x.shape == (0, 0) and 1.0 <= i <= a.size):
        return None
    flat = a.ravel()
    rest = np.concatenate((flat[: floor(i) - 1], flat[floor(i) :]))
    return rest[None] if len(a) == 1 else rest[:, None]


@INSERT.shortcut(ndarray, ndarray, ndarray, Colon)
def _put_rows(a: Array, x: Array, i: Array, j: Colon) -> Any:
    rows = a.dtype is x.dtype is REAL and a.ndim == 2 and along(i, len(a))
    if type(rows) is not list or x.shape != (len(rows), a.shape[1]) or not x.size:
        return _put_block(a, x, i, j)
    for k, row in enumerate(rows):
        a[row] = x[k]
    return a


@INSERT.shortcut(ndarray, ndarray, float, slice)
def _put_in_row(a: Array, x: Array, i: float, j: slice) -> Any:
    is_real = a.dtype is x.dtype is REAL
    if is_real and a.ndim == 2 and 1.0 <= i <= len(a) and j.stop * len(a) <= a.size:
        part = a[None, floor(i) - 1, j]
        if part.shape == x.shape:
            part[...] = x
            return a
    return _put_block(a, x, i, j)


def _whole_line(a: Array, x: Array, k: float, axis: int) -> Any:
    """`a` with row or column k set to x, deleted by `[]`, or added at the end."""
    if not (a.dtype is x.dtype is REAL and a.ndim == 2 and a.size):
        return None
    rows, columns = a.shape
    count, line = (columns, (rows, 1)) if axis else (rows, (1, columns))
    if x.shape == line and 1.0 <= k <= count:
        a[(..., floor(k) - 1, None) if axis else floor(k) - 1] = x
        return a
    if x.shape == line and k == count + 1:
        return _extended(a, x, axis)
    if x.shape == (0, 0) and 1.0 <= k <= count > 2:
        return a.take([*range(floor(k) - 1), *range(floor(k), count)], axis)
    return None


@INSERT.shortcut(ndarray, ndarray, float, Colon)
def _put_row(a: Array, x: Array, i: float, j: Colon) -> Any:
    return changed if (changed := _whole_line(a, x, i, 0)) is not None else _put_block(a, x, i, j)


@INSERT.shortcut(ndarray, ndarray, Colon, float)
def _put_column(a: Array, x: Array, i: Colon, j: float) -> Any:
    return changed if (changed := _whole_line(a, x, j, 1)) is not None else _put_block(a, x, i, j)


@INSERT.shortcut(ndarray, float | complex | bool | ndarray, Index)
@INSERT.shortcut(ndarray, float | complex | bool | ndarray, Index, Index)
def _put_block(a: Array, x: Any, i: Any, j: Any = None) -> Any:
    if a.dtype is COMPLEX and _may_turn_real(x):
        return None
    if type(x) is not ndarray:
        if a.dtype.kind in _KINDS_HOLDING[type(x)] and (block := block_of(a.shape, i, j)):
            a[block] = x
            return a
        is_mask = j is None and type(i) is ndarray and i.dtype.kind == "b" and i.shape == a.shape
        if is_mask and type(x) is float and a.dtype is REAL and a.size:
            a[i] = x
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
            return _extended(a, x, 0)
    return None


@INSERT.shortcut(float, float, float)
def _put_in_scalar(old: complex, x: complex, i: float) -> Any:
    if i != 2.0:
        return x if i == 1.0 else None
    return np.array([[old, x]] if active_settings().dialect.grows_rows else [[old], [x]])


@INSERT.shortcut(float | complex, complex, float)
def _put_second(old: complex, z: complex, i: float) -> Any:
    return _put_in_scalar(old, z, i) if i == 2.0 and z.imag else None


@INSERT.shortcut(float, float, float, float)
def _grow_scalar(old: float, x: float, i: float, j: float) -> Any:
    return put_element(np.array([[old]]), x, i, j, 0) if i >= 2.0 or j >= 2.0 else None


@INSERT.shortcut(List, Plain | Compound, float)
def _put_item(items: List, x: Any, k: float) -> Any:
    if x is NOTHING or items.kind == "mlist" or not 1.0 <= k <= len(items.items) + 1:
        return None
    return items.written((k,), x, owned=True)
