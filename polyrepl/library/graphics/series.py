"""From a call's arguments to the points of its curves, and to the lines of its texts."""

from typing import Annotated

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Converter, to_numbers, to_strings
from polyrepl.library.graphics.target import require_drawable
from polyrepl.plotting.shapes import Points
from polyrepl.values.base import Compound, Function, Value, size_text
from polyrepl.values.cells import Cell
from polyrepl.values.lists import List
from polyrepl.values.plain import describe, from_array
from polyrepl.values.subscripts import first

_POINTS, _MOST_TERMS_SOLVED = 400, 200


def to_data(value: Value) -> Array | None:
    """Real parts, as a matrix of its own that no later assignment changes."""
    numbers = to_numbers(value)
    return None if numbers is None or numbers.ndim > 2 else np.array(numbers.real)


def to_texts(value: Value) -> list[str] | None:
    """The strings of a matrix or of a cell, column by column."""
    if isinstance(value, Cell):
        items = value.items.ravel(order="F").tolist()
        return items if all(isinstance(item, str) for item in items) else None
    strings = to_strings(value)
    return None if strings is None else strings.ravel(order="F").tolist()


def to_caption(value: Value) -> str | None:
    """A row of strings is one line, and each row or item of a cell is a line. Numbers will do."""
    if isinstance(value, Cell):
        texts = to_texts(value)
        return None if texts is None else "\n".join(texts)
    strings, numbers = to_strings(value), to_data(value)
    if strings is None and numbers is not None:
        strings = np.char.mod("%g", numbers)
    if strings is None or strings.ndim > 2:
        return None
    return "\n".join(" ".join(row) for row in strings.tolist())


Data = Annotated[Array, Converter("a matrix of numbers", to_data)]
Texts = Annotated[list[str], Converter("strings", to_texts)]
Caption = Annotated[str, Converter("text", to_caption)]


def data_of(value: Value) -> Array:
    data = to_data(value)
    if data is None:
        hint = "plotpoly(p, left, right) draws a polynomial" if is_polynomial(value) else None
        message = f"the data must be a matrix of numbers, not {describe(value)}"
        raise PolyreplError(message, hint=hint)
    return data


def is_polynomial(value: Value) -> bool:
    """Of any kind, a series too."""
    kind = value.type_name if isinstance(value, Compound) else ""
    return "polynom" in kind or kind == "series"


def around_roots(y: Poly | Rational) -> Array:
    """Points that cover the zeros and poles, with a margin. Eigenvalues are near enough."""
    planes = (y.entries,) if isinstance(y, Poly) else (y.numerators, y.denominators)
    require_drawable(planes[0].size)
    places = [np.zeros(0)]
    for c in (c for plane in planes for c in plane.flat if 1 < len(c) <= _MOST_TERMS_SOLVED):
        if np.isfinite(c / c[-1]).all():
            roots = np.roots(c[::-1])
            places += [roots.real - abs(roots.imag), roots.real + abs(roots.imag)]
    found = np.concatenate(places)
    low, high = (found.min(), found.max()) if found.size else (0.0, 0.0)
    is_spread = high - low > 0.01 * max(abs(low), abs(high))
    margin = (high - low) / 5 if is_spread else max(1.0, abs(high) / 10)
    return np.linspace(low - margin, high + margin, _POINTS)[:, None]


def flat(*matrices: Array) -> list[Array]:
    """Matrices of one size, or single numbers, as vectors of one length."""
    if len({matrix.size for matrix in matrices} - {1}) > 1:
        sizes = " and ".join(size_text(matrix.shape) for matrix in matrices)
        raise PolyreplError(f"the coordinates must be equally many, not {sizes}")
    return [np.array(v) for v in np.broadcast_arrays(*(m.ravel(order="F") for m in matrices))]


def paired(x: Array | None, y: Array) -> list[Points]:
    """A curve for each column. A vector goes with a matrix's columns, or else with its rows."""
    y = _upright(y)
    x = np.arange(1.0, len(y) + 1)[:, None] if x is None or not x.size else _upright(x)
    if not y.size:
        return []
    if x.shape[1] == y.shape[1] == 1 and 1 in (x.size, y.size):
        x, y = np.broadcast_arrays(x, y)
    for across, up in ((x, y), (x, y.T), (x.T, y)):
        if len(across) == len(up) and (across.shape == up.shape or 1 in (x.shape[1], y.shape[1])):
            require_drawable(max(across.shape[1], up.shape[1]))
            return list(zip(*np.broadcast_arrays(across.T, up.T), strict=True))
    sizes = " and ".join(str(len(m)) if m.shape[1] == 1 else size_text(m.shape) for m in (x, y))
    raise PolyreplError(f"x and y must have equally many points, not {sizes}")


def _upright(matrix: Array) -> Array:
    return matrix.T if len(matrix) == 1 else matrix


def values_at(y: Value, x: Array) -> Array:
    """The data itself, or the values at x of a function, of polynomials or of rationals."""
    points = x.ravel(order="F")
    if isinstance(y, Poly):
        return _columns_at(y.entries, points).real
    if isinstance(y, Rational):
        return (_columns_at(y.numerators, points) / _columns_at(y.denominators, points)).real
    if isinstance(y, Compound) and is_polynomial(y):
        return data_of(first(y.braces([from_array(x.copy())])))
    if isinstance(y, List) and y.items and isinstance(y.items[0], Function):
        return called(y.items[0], from_array(x.copy()), *y.items[1:])
    return called(y, from_array(x.copy())) if isinstance(y, Function) else data_of(y)


def _columns_at(polynomials: Array, points: Array) -> Array:
    require_drawable(polynomials.size)
    return np.column_stack([dense.horner(c, points) for c in polynomials.ravel(order="F")])


def called(function: Function, *arguments: Value) -> Array:
    result = function.call(arguments)
    data = None if isinstance(result, tuple) else to_data(result)
    if data is None:
        came = "nothing" if isinstance(result, tuple) else describe(result)
        raise PolyreplError(f"{function.name} must give numbers, not {came}")
    return data


def number_from(function: Function, *arguments: Value) -> float:
    data = called(function, *arguments)
    if data.size != 1:
        raise PolyreplError(f"{function.name} must give one number, not {size_text(data.shape)}")
    return float(data.item())
