"""Annotations for arguments that may have several variables or interval coefficients."""

from typing import Annotated

import numpy as np

from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.kinds.interval.value import holds_numbers
from polyrepl.kinds.polynom.subscripts import as_coefficients, from_coefficients
from polyrepl.kinds.polynom.value import Polynom, to_polynom, variable_names
from polyrepl.library.arguments import Converter
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import is_text, shape_of, size_of


def to_vector(value: Value) -> Coefficients | None:
    is_vector = holds_numbers(value) and 0 < size_of(value) == max(shape_of(value))
    return as_coefficients(value).ravel() if is_vector else None


def to_scalar(value: Value) -> Coefficients | None:
    return to_vector(value) if shape_of(value) == (1, 1) else None


def to_polynomial(value: Value) -> Polynom | None:
    c = to_vector(value)
    return to_polynom(value) if c is None or len(c) == 1 else Polynom.from_dense(np.flip(c))


def named_or_numbered(names: Value | None, count: int) -> tuple[str, ...]:
    """The names that were given, or else x1, x2 and so on."""
    if names is None:
        return tuple(f"x{j}" for j in range(1, count + 1))
    return variable_names(names, count)


def descending_row(c: Coefficients) -> Value:
    """MATLAB's form of a polynomial, from its coefficients with the constant term first."""
    return from_coefficients(c[::-1])


def _to_names(value: Value) -> Value | None:
    return value if is_text(value) or isinstance(value, Cell) else None


# A polynom, one poly, one number, or a vector of coefficients with the highest power first.
Polynomial = Annotated[Polynom, Converter("one polynomial", to_polynomial)]
# One number or interval, as a vector of length 1.
Scalar = Annotated[Coefficients, Converter("one number or interval", to_scalar)]
# As they came, for `variable_names`.
Names = Annotated[Value, Converter("a name or a cell of names", _to_names)]
