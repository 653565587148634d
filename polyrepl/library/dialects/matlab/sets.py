"""Sets of elements or rows: rows if the arguments are rows, and otherwise columns."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numeric
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.sets import codes_of
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.characters import to_codes
from polyrepl.values.grid import as_numbers, from_codes, is_characters
from polyrepl.values.plain import as_array, describe, holds_strings, is_text

Option = Literal["rows", "r", "sorted", "stable", "first", "last"]


class _Pool:
    """The items of the arguments in one table, one a row, with codes that sort as they do."""

    def __init__(self, values: Sequence[Value], options: Sequence[str]) -> None:
        self._by_rows = "rows" in options or "r" in options
        self._is_stable = "stable" in options
        self._is_cell = any(isinstance(value, Cell) for value in values)
        self._is_word = not self._is_cell and any(map(is_characters, values))
        arrays = list(map(self._array, values))
        self.shape = arrays[0].shape
        self.has_blank = any(x.shape == (0, 0) for x in arrays)
        self.are_rows = [x.shape[:-1] == (1,) for x in arrays if x.shape != (0, 0)]
        tables = [x if self._by_rows else x.reshape((-1, 1), order="F") for x in arrays]
        filled = [table for table in tables if table.size] or tables[:1]
        if len({(x.shape[1:], holds_strings(x)) for x in filled}) > 1 or filled[0].ndim > 2:
            raise PolyreplError("wants numbers alone or text alone, and rows of one length")
        self._items = np.concatenate(filled)
        self.first_count = len(tables[0]) * bool(tables[0].size)
        self.codes = codes_of(self._items) if self._items.size else np.zeros(0, int)
        self.of_a, self.of_b = np.split(self.codes, [self.first_count])

    def _array(self, value: Value) -> Array:
        if isinstance(value, Cell) and all(isinstance(item, str) for item in value.items.flat):
            return value.items
        if self._is_word and is_characters(value):
            return as_array(as_numbers(value))
        array = as_array(value) if is_text(value) else to_numeric(value)
        if array is None:
            raise PolyreplError(f"wants numbers, text or a cell of text, not {describe(value)}")
        return array

    def firsts(self, wanted: Any = True) -> Array:
        """Where each distinct item first occurs, of those wanted, in the order of the result."""
        places = np.unique(self.codes, return_index=True)[1]
        places = places[np.broadcast_to(wanted, self.codes.shape)[places]]
        return np.sort(places) if self._is_stable else places

    def items(self, places: Array, as_row: bool | None = None) -> Any:
        items = self._items[places]
        if not self._by_rows and self.has_blank and not items.size:
            items = items.reshape(0, 0)
        elif not self._by_rows and (all(self.are_rows) if as_row is None else as_row):
            items = items.T
        if self._is_word:
            return from_codes(to_codes(items))
        return Cell(items) if self._is_cell else items

    def split(self, places: Array) -> tuple[Array, Array]:
        """The places within a and within b."""
        count = self.first_count
        return _column(places[places < count]), _column(places[places >= count] - count)


def _column(places: Array) -> Array:
    return places[:, None] + 1.0


def _found(codes: Array, among: Array) -> Array:
    """The first place of each code among others, from 0, or -1."""
    places = np.full(max(codes.max(initial=0), among.max(initial=0)) + 1, -1)
    places[among[::-1]] = np.arange(len(among))[::-1]
    return np.asarray(places[codes])


@builtin("[U, k, back] = unique(A)", 'unique(A, "rows", "stable")', see=["union", "sort"])
def unique(x: Value, *options: Option) -> tuple[Any, Array, Array]:
    """The distinct elements or rows, sorted unless "stable". U is A(k), and A is U(back).

    --> unique([3 1 3 2])
    """
    pool = _Pool([x], options)
    places, codes = pool.firsts(), pool.codes
    if "last" in options:
        places = len(codes) - 1 - _found(codes[places], codes[::-1])
    return pool.items(places), _column(places), _column(_found(codes, codes[places]))


@builtin("[U, ka, kb] = union(a, b)", 'union(a, b, "rows", "stable")', see=["intersect", "unique"])
def union(a: Value, b: Value, *options: Option) -> tuple[Any, ...]:
    """The elements or rows that are in a or b; ka and kb say where.

    --> union([3; 1], [2; 1])
    """
    pool = _Pool([a, b], options)
    return pool.items(places := pool.firsts()), *pool.split(places)


@builtin("[M, ka, kb] = intersect(a, b)", 'intersect(a, b, "rows")', see=["union", "ismember"])
def intersect(a: Value, b: Value, *options: Option) -> tuple[Any, ...]:
    """The elements or rows that are in both a and b; for intervals, their common part.

    --> intersect([3 1 2], [2 3 5])
    """
    pool = _Pool([a, b], options)
    places = pool.firsts(np.isin(pool.codes, pool.of_a) & np.isin(pool.codes, pool.of_b))
    return pool.items(places), _column(places), _column(_found(pool.codes[places], pool.of_b))


@builtin("[D, ka] = setdiff(a, b)", 'setdiff(a, b, "rows", "stable")', see=["setxor", "union"])
def setdiff(a: Value, b: Value, *options: Option) -> tuple[Any, Array]:
    """The elements or rows of a that are not in b; ka says where.

    --> setdiff([3 1 2], 2)
    """
    pool = _Pool([a, b], options)
    places = pool.firsts(~np.isin(pool.codes, pool.of_b))
    return pool.items(places, pool.shape[:-1] == (1,)), _column(places)


@builtin("[X, ka, kb] = setxor(a, b)", 'setxor(a, b, "rows", "stable")', see=["setdiff"])
def setxor(a: Value, b: Value, *options: Option) -> tuple[Any, ...]:
    """The elements or rows that are in a or b, and not in both.

    --> setxor([3 1 2], [2 5])
    """
    pool = _Pool([a, b], options)
    places = pool.firsts(np.isin(pool.codes, pool.of_a) != np.isin(pool.codes, pool.of_b))
    return pool.items(places), *pool.split(places)


@builtin("[found, places] = ismember(A, S)", 'ismember(A, S, "rows")', see=["intersect", "in"])
def ismember(x: Value, members: Value, *options: Literal["rows"]) -> tuple[Array, Array]:
    """Where an element or row is one of S, and its first place there or 0.

    --> ismember([1 5], [3 2 1])
    """
    pool = _Pool([x, members], options)
    places = _found(pool.of_a, pool.of_b).reshape((-1, 1) if options else pool.shape, order="F")
    return places >= 0, places + 1.0
