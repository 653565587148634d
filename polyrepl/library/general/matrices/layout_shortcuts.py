"""Short ways for the calls that make and rearrange small real matrices."""

import math
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl.engine.arrays import Array
from polyrepl.library.declare import shortcut
from polyrepl.library.general.matrices.shortcuts import SMALL, is_small
from polyrepl.values.base import Function


@shortcut("matrix", ndarray, float, float)
def _reshaped(general: Function, x: Array, rows: float, columns: float) -> Any:
    fits = rows * columns == x.size and rows >= 1 and rows.is_integer() and columns.is_integer()
    if fits and is_small(x):
        return x.reshape((int(rows), int(columns)), order="F")
    return general.call((x, rows, columns))


@shortcut("linspace", float, float, float)
def _evenly_spaced(general: Function, first: float, last: float, count: float) -> Any:
    if not (2 <= count <= 10 * SMALL and count.is_integer() and math.isfinite(last - first)):
        return general.call((first, last, count))
    points = first + (last - first) * np.arange(count)[None] / (count - 1)
    points[0, -1] = last
    return points


@shortcut("diag", ndarray, float)
def _off_diagonal(general: Function, x: Array, k: float) -> Any:
    if is_small(x) and 1 in x.shape and abs(k) < SMALL and k.is_integer():
        return np.diag(x.ravel(), int(k))
    return general.call((x, k))


@shortcut("flipdim", ndarray, float)
def _flipped(general: Function, x: Array, dimension: float) -> Any:
    if is_small(x) and dimension in (1, 2):
        return (x[::-1] if dimension == 1 else x[:, ::-1]).copy()
    return general.call((x, dimension))


@shortcut("gsort", ndarray)
@shortcut("gsort", ndarray, str, str)
def _sorted(general: Function, x: Array, *options: str) -> Any:
    if is_small(x) and options in ((), ("g", "d"), ("g", "i")):
        numbers = x.ravel("F").tolist()
        if not math.isnan(sum(numbers)):
            numbers.sort(reverse="i" not in options)
            return np.array(numbers).reshape(x.shape, order="F")
    return general.call((x, *options))
