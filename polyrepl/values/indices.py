"""Subscripts as written, turned into positions counted from 0."""

from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Value
from polyrepl.values.plain import as_array, describe, is_numeric


class Deferred(Compound):
    """A value that may hold `$`, and so becomes a subscript once the length is known."""

    __slots__ = ()

    def with_last(self, last: int) -> Value:
        raise NotImplementedError


class Colon(Deferred):
    """A lone `:`."""

    __slots__ = ()

    type_code = 129

    @property
    def type_name(self) -> str:
        return "implicitlist"

    def describe(self) -> str:
        return ":"

    def lines(self) -> list[str]:
        return [" 1:1:$"]

    def with_last(self, last: int) -> Value:
        return np.arange(1.0, last + 1).reshape(1, -1)


COLON = Colon()


def positions(subscript: Value, extent: int, growing: bool = False) -> Array:
    """The positions that a subscript picks, in its own shape. Only `growing` passes `extent`."""
    if subscript is COLON:
        return np.arange(extent).reshape(1, -1)
    if type(subscript) is float:
        _check_bounds(subscript, subscript, extent, growing)
        return np.array([[int(subscript) - 1]])
    if isinstance(subscript, Deferred):
        subscript = subscript.with_last(extent)
    if not is_numeric(subscript):
        raise PolyreplError(f"an index must be a number or a boolean, not {describe(subscript)}")
    index = as_array(subscript)
    if index.dtype.kind == "b":
        found = np.flatnonzero(index.ravel(order="F")) + 1
        index = found.reshape((1, -1) if len(index) == 1 else (-1, 1))
    elif index.dtype.kind == "c":
        if index.imag.any():
            raise PolyreplError("an index must be real, not complex")
        index = index.real
    if index.size:
        _check_bounds(float(index.min()), float(index.max()), extent, growing)
    return index.astype(np.intp) - 1


def _check_bounds(lowest: float, highest: float, extent: int, growing: bool) -> None:
    if not lowest >= 1:
        raise PolyreplError(f"invalid index {describe(lowest)}: indices start at 1")
    if highest < extent + 1:
        return
    if not growing:
        raise PolyreplError(f"invalid index {describe(highest)}: the last is {extent}")
    limits.require("elements", highest)


def single_position(subscripts: Sequence[Value], shape: Sequence[int]) -> tuple[int, int] | None:
    """Row and column, when plain numbers pick one element that a matrix has."""
    if len(shape) != 2:
        return None
    rows, columns = shape
    if len(subscripts) == 1:
        (k,) = subscripts
        if type(k) is float and 1 <= k <= rows * columns:
            column, row = divmod(int(k) - 1, rows)
            return row, column
    elif len(subscripts) == 2:
        i, j = subscripts
        if type(i) is float and type(j) is float and 1 <= i <= rows and 1 <= j <= columns:
            return int(i) - 1, int(j) - 1
    return None


def plain_block(subscripts: Sequence[Value], shape: Sequence[int]) -> tuple[slice, slice] | None:
    """Slices, when numbers and colons pick an element, row or column that a matrix has."""
    if at := single_position(subscripts, shape):
        return slice(at[0], at[0] + 1), slice(at[1], at[1] + 1)
    if len(subscripts) == 2 == len(shape):
        i, j = subscripts
        if j is COLON and type(i) is float and 1 <= i <= shape[0]:
            return slice(int(i) - 1, int(i)), slice(None)
        if i is COLON and type(j) is float and 1 <= j <= shape[1]:
            return slice(None), slice(int(j) - 1, int(j))
    return None
