"""MATLAB's integers: a result is rounded to the nearest, and held within the range of its type."""

import math
import operator as python
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array

_EXACT_BELOW = 2.0**52  # a double holds these whole numbers, and the halves between them
_JUST_UNDER_HALF = math.nextafter(0.5, 0)
_EXACT: dict[str, Callable[[Fraction, Fraction], Any]] = {
    "+": python.add,
    "-": python.sub,
    ".*": python.mul,
    "./": python.truediv,
    ".\\": lambda a, b: b / a,
    ".^": python.pow,
}


def saturated(a: Array, dtype: Any) -> Array:
    """Halves go away from zero, and NaN is 0."""
    bounds = np.iinfo(dtype)
    if a.dtype.kind in "iu":
        own = np.iinfo(a.dtype)
        return a.clip(max(bounds.min, own.min), min(bounds.max, own.max)).astype(dtype)
    a = a.real + 0.0
    whole = np.trunc(a + np.copysign(_JUST_UNDER_HALF, a))
    is_high = whole >= bounds.max  # the largest 64-bit integer is no double
    result = np.where(is_high | np.isnan(a), 0, np.maximum(whole, bounds.min)).astype(dtype)
    result[is_high] = bounds.max
    return np.asarray(result)


def saturated_result(form: str, a: Array, b: Array, estimate: Array, dtype: Any) -> Array:
    """`a form b` from its `estimate` in doubles, done again exactly where those are too short."""
    result = saturated(estimate, dtype)
    if result.itemsize < 8 or form not in _EXACT:
        return result
    a, b = np.broadcast_arrays(a, b)
    largest = np.maximum(np.maximum(abs(a + 0.0), abs(b + 0.0)), abs(estimate))
    is_long = (largest >= _EXACT_BELOW) & np.isfinite(largest) & (abs(estimate) < 2.0**65)
    if form == ".^":
        is_long &= abs(b + 0.0) <= 64
    bounds = np.iinfo(dtype)
    for at in zip(*np.nonzero(is_long), strict=True):
        exact = _EXACT[form](Fraction(a.item(at)), Fraction(b.item(at))).real
        whole = math.floor(abs(exact) + Fraction(1, 2)) * (1 if exact > 0 else -1)
        result[at] = min(max(whole, bounds.min), bounds.max)
    return result
