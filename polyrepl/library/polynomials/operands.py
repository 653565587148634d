"""Annotations for the arguments of the polynomial built-ins, and the values they give back."""

from collections.abc import Iterable
from typing import Annotated

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly, is_variable_name
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Converter, to_numbers
from polyrepl.values.base import Shape, Value
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import EMPTY, from_array, object_array

# The variable of a Poly that was made from numbers, and so suits any other.
NO_VARIABLE = ""


def to_poly(value: Value) -> Poly | None:
    """A poly; a polynom as one; numbers, even [], as polynomials of degree 0 in `NO_VARIABLE`."""
    if isinstance(value, Poly):
        return value
    if (numbers := to_numbers(value)) is not None:
        return Poly.constant(numbers, NO_VARIABLE)
    from polyrepl.kinds.polynom.value import Polynom

    if isinstance(value, Polynom) and value.is_univariate and not value.is_interval:
        return value.to_poly()
    return None


def _to_one_poly(value: Value) -> Poly | None:
    p = to_poly(value)
    return p if p is not None and p.shape == (1, 1) else None


def _to_matrix(value: Value) -> Poly | None:
    p = to_poly(value)
    return p if p is not None and len(p.shape) == 2 and p.entries.size else None


def _to_descending(value: Value) -> Array | None:
    if (numbers := to_numbers(value)) is not None:
        return numbers.ravel()[::-1] if numbers.size in numbers.shape else None
    p = _to_one_poly(value)
    return None if p is None else p.coefficients


def to_point_coefficients(value: Value) -> Array | None:
    """Like Scilab, this reads a matrix of coefficients column by column."""
    if (numbers := to_numbers(value)) is not None:
        return numbers.ravel("F")[::-1]
    p = _to_one_poly(value)
    return None if p is None else p.coefficients


def _to_name(value: Value) -> Value | None:
    return value if is_variable_name(value) else None


Polys = Annotated[Poly, Converter("polynomials in one variable without intervals", to_poly)]
OnePoly = Annotated[
    Poly, Converter("one polynomial in one variable without intervals", _to_one_poly)
]
PolyMatrix = Annotated[Poly, Converter("a matrix of polynomials", _to_matrix)]
VariableName = Annotated[str, Converter("a name such as a variable could have", _to_name)]

# One polynomial, or MATLAB's vector with the highest power first. It is unpacked with the
# constant term first, and a vector keeps its zeros: see `trimmed`.
Descending = Annotated[Array, Converter("a vector of coefficients or a polynomial", _to_descending)]
PointCoefficients = Annotated[
    Array,
    Converter(
        "one polynomial in one variable without intervals, or its coefficients",
        to_point_coefficients,
    ),
]


def variable_of(*polys: Poly) -> str:
    """The one variable that they have; `NO_VARIABLE` if all were numbers."""
    names = sorted({p.variable for p in polys} - {NO_VARIABLE})
    if len(names) > 1:
        raise PolyreplError(f"the polynomials must have one variable, not {' and '.join(names)}")
    return names[0] if names else NO_VARIABLE


def listed(p: Poly) -> list[Array]:
    """The coefficients of each entry, column by column."""
    return list(p.entries.ravel(order="F"))


def poly_value(entries: Array, variable: str) -> Value:
    """Polynomials, or numbers again if they came from numbers."""
    if entries.size == 0:
        return EMPTY
    if variable != NO_VARIABLE:
        return Poly.of(entries, variable)
    return from_array(np.concatenate(entries.ravel()).reshape(entries.shape))


def poly_values(items: Iterable[Array], shape: Shape, variable: str) -> Value:
    """The same from coefficient arrays, column by column."""
    return poly_value(object_array(map(dense.trim, items), shape), variable)


def one_poly(c: Array, variable: str) -> Value:
    return poly_values([c], (1, 1), variable)


def as_rational(value: Rational | Poly) -> Rational:
    if isinstance(value, Rational):
        return value
    return Rational.of(Poly(value.entries, value.variable or "s"))


def require_real(c: Array) -> Array:
    if c.imag.any():
        raise PolyreplError("the coefficients must be real, and one is complex")
    return c.real


def trimmed(c: Array) -> Array:
    """A `Descending` argument as a proper polynomial; [] is zero."""
    return dense.trim(c) if len(c) else np.zeros(1)


def coefficient_pages(p: Poly) -> Array:
    """pages[k] holds the entries' coefficients of the power k."""
    count = max(map(len, p.entries.flat))
    limits.require("elements", count * p.entries.size)
    pages = np.zeros((count, p.entries.size), np.result_type(*{c.dtype for c in p.entries.flat}))
    for k, c in enumerate(p.entries.flat):
        pages[: len(c), k] = c
    return pages.reshape(count, *p.shape)


def from_pages(pages: Array, variable: str) -> Value:
    """The inverse of `coefficient_pages`."""
    limits.require("items", pages[0].size)
    rows = np.ascontiguousarray(pages.reshape(len(pages), -1, order="F").T)
    return poly_values(rows, pages.shape[1:], variable)


def entrywise(*polys: Poly) -> tuple[Shape, list[list[Array]]]:
    """Their common shape, and the entries of each, repeated to fit it."""
    shape: Shape = (1, 1)
    for p in polys:
        shape = common_shape("and", shape, p.shape)
    return shape, [list(np.broadcast_to(p.entries, shape).ravel(order="F")) for p in polys]
