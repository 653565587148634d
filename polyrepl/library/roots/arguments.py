"""One polynomial in one variable, of either kind, as its coefficients with the constant first."""

from typing import Annotated, Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.kinds.interval.value import Intervals, Intval
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Converter, to_numbers
from polyrepl.values.base import Value


def _to_coefficients(value: Value) -> Any:
    if isinstance(value, Poly):
        return value.coefficients if value.entries.size == 1 else None
    if isinstance(value, Polynom):
        return value.dense() if value.is_univariate else None
    # Like Scilab, this reads a matrix of coefficients column by column.
    if isinstance(value, Intval):
        return value.enclosure.rearranged(_ascending)
    numbers = to_numbers(value)
    return None if numbers is None else _ascending(numbers)


def _ascending(descending: Array) -> Array:
    return descending.ravel("F")[::-1]


def _to_point_coefficients(value: Value) -> Array | None:
    c = _to_coefficients(value)
    return c if isinstance(c, np.ndarray) else None


Coefficients = Annotated[
    Array | Intervals,
    Converter("one polynomial in one variable, or its coefficients", _to_coefficients),
]
PointCoefficients = Annotated[
    Array,
    Converter(
        "one polynomial in one variable without intervals, or its coefficients",
        _to_point_coefficients,
    ),
]
