"""Making and measuring matrices."""

import math
from collections.abc import Sequence
from itertools import takewhile
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import (
    AnyMatrix,
    Axis,
    Numbers,
    to_count,
    to_reals,
)
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import adapted, scilab
from polyrepl.library.general.matrices import shaping, sizes
from polyrepl.library.general.matrices.arguments import Counts
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.lists import List
from polyrepl.values.plain import extent_of, shape_of, size_of


def _lengths(given: Sequence[Value]) -> Sequence[Value]:
    """A lone n is n x n, and a lone row holds the lengths."""
    count = len(list(takewhile(lambda value: not isinstance(value, str), given)))
    row = to_reals(given[0]) if count == 1 else None
    if row is None or len(row) != 1:
        return given
    return [*row.ravel().tolist() * (2 if row.size == 1 else 1), *given[1:]]


def _filled(name: str, content: str) -> Sequence[Any]:
    forms = f"{name}(n)", f"{name}(rows, columns, ...)", f"{name}(sizes)"
    return adapted(_lengths, *forms, doc=f"A matrix of {content}; n is n x n.\n\n--> {name}(2)")


DECLARED = (
    *_filled("zeros", "zeros"),
    *_filled("ones", "ones"),
    *_filled("eye", "ones on the diagonal and zeros elsewhere"),
    *_filled("rand", "random numbers, uniform from 0 to 1"),
    *_filled("randn", "normally distributed random numbers"),
)


@builtin("inf", "inf(n)", "inf(rows, columns)", "inf(X)", see=["sup", "Inf"])
def inf(call: Call, *given: Value) -> Any:
    """Infinity, or a matrix full of it; or the lower bound of an interval.

    --> inf(2), inf(infsup(1, 2))
    """
    is_square = len(given) == 1 and to_count(given[0]) is not None
    return scilab(call, "inf").call(given * (1 + is_square))


@builtin("size(x)", "size(x, dimension)", "[rows, columns] = size(x)", see=["length", "numel"])
def size(call: Call, x: Value, dimension: Axis | Literal["*"] | None = None) -> Any:
    """The lengths of the dimensions. The last of several results takes all that remain.

    --> size('abc')
    """
    if isinstance(x, List):
        return float(len(x.items))
    shape = (int(bool(x)), len(x)) if type(x) is str else shape_of(x)
    if call.nargout > 1 and dimension is None:
        return tuple(extent_of(shape, k, call.nargout) for k in range(call.nargout))
    return sizes.measured(shape, dimension)


@builtin("length(x)", see=["size", "numel"])
def length(x: Value) -> Any:
    """The length of the longest side.

    --> length(ones(2, 3))
    """
    return sizes.length(x) if isinstance(x, str | List) else float(max(shape_of(x)))


@builtin("isempty(x)", see=["size"])
def isempty(x: Value) -> bool:
    """Whether x has no elements.

    --> isempty({[]})
    """
    return size_of(x) == 0 if isinstance(x, Cell | Struct) else sizes.isempty(x)


@builtin("repmat(A, rows, columns, ...)", "repmat(A, counts)", see=["kron", "cat"])
def repmat(x: AnyMatrix, count: Counts, *counts: Counts) -> Value:
    """Copies of A, so many along each dimension. One count holds for rows and columns.

    --> repmat('-', 1, 20)
    """
    times = np.concatenate([c.ravel() for c in (count, *counts)])
    times = np.repeat(times, 2) if len(times) == 1 else times
    if isinstance(x, str) and len(times) > 1 and times.all():
        limits.require("characters", len(x) * math.prod(times.tolist()))
        x, times[1] = x * int(times[1]), 1
    return shaping.repmat(x, times)


@builtin("double(x)", see=["int32", "logical"])
def double(x: Numbers | str) -> Array:
    """Convert integers, booleans or characters to ordinary numbers.

    --> double('ab')
    """
    return np.array([*map(ord, x)], float) if isinstance(x, str) else x
