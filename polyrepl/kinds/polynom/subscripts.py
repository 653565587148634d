"""What stands in a polynom's `P(...)` and `P{...}`: exponents, coefficients and points."""

import math
from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.engine.sparse.terms import Terms, coefficients_at, overwrite
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval, from_intervals, holds_numbers
from polyrepl.values.base import Shape, Value, in_doubles, size_text
from polyrepl.values.indices import COLON
from polyrepl.values.plain import as_array, describe, from_array, is_empty, is_numeric, proper_shape


def as_coefficients(value: Value) -> Coefficients:
    """Numbers or intervals as an array of the engine's, in their own shape."""
    if isinstance(value, Intval):
        return value.enclosure
    if not is_numeric(value):
        raise PolyreplError(f"wanted numbers or intervals, not {describe(value)}")
    array = as_array(value)
    return array if array.dtype.kind in "fc" else array.astype(float)


def from_coefficients(array: Coefficients) -> Value:
    """The value that an array of the engine's stands for. A 1-D array becomes a row."""
    if isinstance(array, Interval | Disc):
        return from_intervals(array.copy())
    return from_array(array + 0.0)  # a copy, without -0


def as_exponents(value: Value) -> Array:
    """Whole numbers from 0, in their own shape, and still as floats since they may be huge."""
    value = in_doubles(value)
    if not is_numeric(value) or as_array(value).dtype.kind not in "fiu":
        raise PolyreplError(f"an exponent must be a whole number from 0, not {describe(value)}")
    array = as_array(value).astype(float)
    wrong = array[~(np.isfinite(array) & (array >= 0) & (array == np.floor(array)))]
    if wrong.size:
        came = describe(float(wrong[0]))
        raise PolyreplError(f"an exponent must be a whole number from 0, not {came}")
    return array


def storable(exponents: Array) -> Array:
    limits.require("degree", exponents.max(initial=0))
    return exponents.astype(np.int64)


def exponent_lists(subscripts: Sequence[Value], width: int) -> list[Array | None]:
    """For each subscript its exponents, or None where `[]` or `:` leaves the variable free."""
    if len(subscripts) > width:
        wanted = "one subscript" if width == 1 else f"at most {width} subscripts"
        raise PolyreplError(f"this polynom takes {wanted}, one a variable, not {len(subscripts)}")
    return [
        None if index is COLON or is_empty(index) else as_exponents(index).ravel(order="F")
        for index in subscripts
    ]


def _combinations(lists: Sequence[Array]) -> Array:
    """A row for each choice of one exponent from every list, the first varying fastest."""
    count = math.prod(map(len, lists))
    if count == 1:
        return np.concatenate(lists)[None, :]
    limits.require("items", count)
    strides = np.cumprod([1, *map(len, lists[:-1])])
    choices = zip(lists, strides, strict=True)
    return np.stack([x[np.arange(count) // stride % len(x)] for x, stride in choices], axis=1)


def read_coefficients(terms: Terms, lists: Sequence[Array]) -> Value:
    """`P(I, J, ...)`: an array with a dimension for each list, or a row for one list."""
    beyond = terms.exponents.max() + 1
    rows = _combinations([np.minimum(x, beyond).astype(np.int64) for x in lists])
    found = coefficients_at(terms, rows)
    return from_coefficients(found.reshape(proper_shape(tuple(map(len, lists))), order="F"))


def with_coefficients(terms: Terms, subscripts: Sequence[Value], value: Value) -> Terms:
    """The terms after `P(subscripts) = value`. An omitted subscript is the exponent 0."""
    lists = [storable(x) for x in exponent_lists(subscripts, terms.width) if x is not None]
    if not subscripts or len(lists) < len(subscripts):
        raise PolyreplError("assigning a coefficient wants an exponent in each place, not [] or :")
    rows = _combinations(lists + [np.zeros(1, np.int64)] * (terms.width - len(lists)))
    new = np.zeros(1) if is_empty(value) else as_coefficients(value).ravel(order="F")
    if len(new) not in (1, len(rows)):
        raise PolyreplError(f"wanted 1 or {len(rows)} coefficients, not {describe(value)}")
    return overwrite(terms, rows, np.broadcast_to(new, len(rows)))


def points_of(arguments: Sequence[Value], names: Sequence[str]) -> tuple[list[Coefficients], Shape]:
    """A vector of coordinates for each variable, and the shape that their values take."""
    arrays = [as_coefficients(argument) for argument in arguments]
    if len(arrays) == 1 and len(names) > 1:
        table = arrays[0].T if arrays[0].shape == (len(names), 1) else arrays[0]
        if table.shape[1:] != (len(names),):
            raise wrong_count(names, describe(arguments[0]))
        return list(table.T), (len(table), 1)
    if len(arrays) != len(names):
        raise wrong_count(names, str(len(arrays)))
    shapes = list(dict.fromkeys(array.shape for array in arrays if array.size != 1)) or [(1, 1)]
    if len(shapes) > 1 or (len(names) > 1 and 0 in shapes[0]):
        raise PolyreplError(
            f"the coordinates must be of one size, not {' and '.join(map(size_text, shapes))}",
            hint="P{{2,[]}} keeps a variable free",
        )
    spread = (x if x.shape == shapes[0] else np.broadcast_to(x, shapes[0]) for x in arrays)
    return [x.ravel() for x in spread], shapes[0]


def given_values(items: Sequence[Value], names: Sequence[str]) -> dict[int, Coefficients]:
    """The variables that the items of a cell fix, by position, each with a vector of one number."""
    if len(items) != len(names):
        raise wrong_count(names, f"a cell of {len(items)}")
    given = {}
    for column, item in enumerate(items):
        if not holds_numbers(item) or as_coefficients(item).size > 1:
            raise PolyreplError(f"{names[column]} wants one number or [], not {describe(item)}")
        if not is_empty(item):
            given[column] = as_coefficients(item).ravel()
    return given


def wrong_count(names: Sequence[str], came: str) -> PolyreplError:
    wanted = "one argument" if len(names) == 1 else f"{len(names)} values for each point"
    return PolyreplError(f"a polynomial in {','.join(names)} wants {wanted}, not {came}")
