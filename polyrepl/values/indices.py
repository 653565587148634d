"""Subscripts as written, turned into positions counted from 0."""

from collections.abc import Sequence
from math import floor
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Value, in_doubles
from polyrepl.values.characters import codes_of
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
    if isinstance(subscript, Compound) and isinstance(
        subscript := subscript.in_doubles(), Deferred
    ):
        subscript = in_doubles(subscript.with_last(extent))
    if type(subscript) is str and active_settings().dialect.character_strings:
        subscript = codes_of(subscript)
    if not is_numeric(subscript):
        raise PolyreplError(f"an index must be a number or a boolean, not {describe(subscript)}")
    index = as_array(subscript)
    if index.dtype.kind == "b":
        found = np.flatnonzero(index.ravel(order="F")) + 1
        if index.shape in ((0, 0), (1, 1)):
            index = found.reshape(found.size, found.size)
        else:
            index = found[None] if _is_row(index) else found[:, None]
    elif index.dtype.kind == "c":
        if index.imag.any():
            raise PolyreplError("an index must be real, not complex")
        index = index.real
    if index.size:
        _check_bounds(float(index.min()), float(index.max()), extent, growing)
    return index.astype(np.intp) - 1


def _is_row(mask: Array) -> bool:
    return len(mask) == 1 and (mask.ndim == 2 or not active_settings().dialect.vectors_in_pages)


def _check_bounds(lowest: float, highest: float, extent: int, growing: bool) -> None:
    if not lowest >= 1:
        raise PolyreplError(f"invalid index {describe(lowest)}: indices start at 1")
    if highest < extent + 1:
        return
    if not growing:
        raise PolyreplError(f"invalid index {describe(highest)}: the last is {extent}")
    limits.require("elements", highest)


def element_of(shape: Sequence[int], i: Any, j: Any = None) -> tuple[int, int] | None:
    """Row and column, counted from 0, when one or two numbers pick an element of a matrix."""
    if len(shape) != 2 or type(i) is not float:
        return None
    rows, columns = shape
    if j is None:
        return ((k := floor(i) - 1) % rows, k // rows) if 1.0 <= i <= rows * columns else None
    if type(j) is float and 1.0 <= i <= rows and 1.0 <= j <= columns:
        return floor(i) - 1, floor(j) - 1
    return None
