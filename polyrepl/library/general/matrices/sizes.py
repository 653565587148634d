"""Questions about a value's size."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Axis
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, is_text, shape_of, size_of


@builtin("size(x)", "size(x, dimension)", "[rows, columns] = size(x)", see=["length", "ndims"])
def size(call: Call, x: Value, dimension: Axis | Literal["*"] | None = None) -> Any:
    """The lengths of the dimensions, or of one: "r", "c", its number, or "*" for their product.

    For a list it is the number of items.

    --> size(ones(2, 3))
    --> size(ones(2, 3), "*")
    """
    if isinstance(x, List):
        return float(len(x.items))
    if call.nargout > 1 and dimension is None:
        return shape_of(x) + (1,) * call.nargout
    return measured(shape_of(x), dimension)


def measured(shape: tuple[int, ...], dimension: int | Literal["*"] | None) -> Array | float:
    if dimension == "*":
        return float(math.prod(shape))
    if dimension is not None:
        return float(shape[dimension]) if dimension < len(shape) else 1.0
    return np.array([shape], float)


@builtin("length(x)", see=["size"])
def length(x: Value) -> Any:
    """The number of elements, of a list's items, or of each string's characters.

    --> length([1 2; 3 4])
    --> length(["one" "three"])
    """
    if type(x) is str:
        return float(len(x))
    if isinstance(x, List):
        return float(len(x.items))
    if is_text(x):
        return np.vectorize(len, otypes=[float])(as_array(x))
    return float(size_of(x))


@builtin("ndims(x)", see=["size"])
def ndims(x: Value) -> int:
    """The number of dimensions, which is at least 2.

    --> ndims(ones(2, 3, 4))
    """
    return len(shape_of(x))


@builtin("isempty(x)", see=["size"])
def isempty(x: Value) -> bool:
    """Whether x has no elements, or only empty strings or empty items.

    --> isempty([])
    --> isempty("")
    """
    if isinstance(x, List):
        return all(isempty(item) for item in x.items[x.kind != "list" :])
    if isinstance(x, Cell | Struct):
        planes = x.planes[isinstance(x, Struct) :]
        return all(isempty(item) for plane in planes for item in plane.flat)
    if is_text(x):
        return not any(as_array(x).flat)
    return size_of(x) == 0


@builtin("isscalar(x)", see=["isvector", "size"])
def isscalar(x: Value) -> bool:
    """Whether x has exactly one element.

    --> isscalar([1 2])
    """
    return size_of(x) == 1


@builtin("isvector(x)", see=["isrow", "iscolumn", "isscalar"])
def isvector(x: Value) -> bool:
    """Whether exactly one dimension of x is longer than 1.

    --> isvector([1 2])
    """
    return sum(length > 1 for length in shape_of(x)) == 1


@builtin("isrow(x)", see=["iscolumn", "isvector"])
def isrow(x: Value) -> bool:
    """Whether x is a matrix of one row.

    --> isrow([1 2])
    """
    return shape_of(x) == (1, size_of(x))


@builtin("iscolumn(x)", see=["isrow", "isvector"])
def iscolumn(x: Value) -> bool:
    """Whether x is a matrix of one column.

    --> iscolumn([1 2])
    """
    return shape_of(x) == (size_of(x), 1)


@builtin("ismatrix(x)", see=["ndims"])
def ismatrix(x: Value) -> bool:
    """Whether x has elements, and at most two dimensions longer than 1.

    --> ismatrix(ones(2, 2, 2))
    """
    return size_of(x) > 0 and sum(length > 1 for length in shape_of(x)) <= 2


@builtin("issquare(x)", see=["size"])
def issquare(x: Value) -> bool:
    """Whether x has as many rows as columns.

    --> issquare(eye(2, 2))
    """
    lengths = [length for length in shape_of(x) if length != 1]
    return len(lengths) != 1 and len(set(lengths)) <= 1 and 0 not in lengths


@builtin("numel(x)", see=["size", "length"])
def numel(x: Value) -> int:
    """The number of elements. A polynom is one, and in the intlab dialect each character is.

    --> numel([1 2 3; 4 5 6])
    """
    return size_of(x)


@builtin("rows(x)", see=["columns", "size"])
def rows(x: Value) -> int:
    """Octave's name for size(x, 1).

    --> rows(ones(2, 3))
    """
    return shape_of(x)[0]


@builtin("columns(x)", see=["rows", "size"])
def columns(x: Value) -> int:
    """Octave's name for size(x, 2).

    --> columns(ones(2, 3))
    """
    return shape_of(x)[1]
