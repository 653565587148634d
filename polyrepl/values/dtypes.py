"""The type that plain numbers take when they are joined, or put into a matrix."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.numeric import to_integers
from polyrepl.values.plain import (
    holds_strings,
)
from polyrepl.values.saturation import saturated


def in_one_dtype(arrays: list[Array]) -> list[Array] | None:
    """None if strings meet numbers."""
    dtypes = {array.dtype for array in arrays}
    if len(dtypes) == 1:
        return arrays
    if any(map(holds_strings, arrays)):
        return None
    kinds = [array.dtype.kind for array in arrays]
    integers = [array.dtype for array in arrays if array.dtype.kind in "iu"]
    if integers and "c" not in kinds and active_settings().dialect.saturating_integers:
        return [saturated(array, integers[0]) for array in arrays]
    dtype = np.result_type(*dtypes)
    return [array.astype(dtype, copy=False) for array in arrays]


def as_stored(numbers: Array, dtype: np.dtype[Any]) -> Array:
    """Numbers as they go into a matrix of that type. An integer matrix keeps its type."""
    dialect, is_complex = active_settings().dialect, numbers.dtype.kind == "c"
    if dtype.kind in "iu":
        convert = saturated if dialect.saturating_integers else to_integers
        return numbers if is_complex else convert(numbers, dtype)
    if not dialect.assignment_keeps_class:
        return numbers
    if dtype.kind == "b" and not is_complex and not np.isnan(numbers).any():
        return np.asarray(numbers != 0)
    return numbers if numbers.dtype.kind in "fc" else numbers + 0.0
