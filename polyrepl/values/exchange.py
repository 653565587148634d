"""Values as the Python API hands them out and takes them in: copies, and never our own classes."""

from typing import Any

import numpy as np

from polyrepl.values.base import Compound, Value
from polyrepl.values.plain import as_array, describe, from_array


def to_python(value: Value) -> Any:
    if isinstance(value, Compound):
        raise TypeError(
            f"{describe(value)} has no array form: assign its numbers to a variable first, "
            "such as c = coeff(p) or lo = X.inf"
        )
    return as_array(value).copy()


def from_python(data: Any) -> Value:
    """Whole numbers become real ones, unless they come in a numpy type narrower than int64."""
    array = np.array(data)
    kind = array.dtype.kind
    if kind == "O" and all(isinstance(item, str) for item in array.flat):
        array = array.astype(str)
    elif kind in "fc" or array.dtype == np.int64:
        array = array.astype(complex if kind == "c" else float)
    elif kind not in "biuU":
        raise TypeError(f"a variable holds numbers, booleans or strings, not {type(data).__name__}")
    return from_array(array)
