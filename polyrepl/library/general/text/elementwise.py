"""What the text functions share: making matrices of strings, and mapping over them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import from_array, object_array


def in_order(array: Array) -> list[Any]:
    """The elements, column by column."""
    limits.require("items", array.size)
    return array.ravel(order="F").tolist()


def strings_of(array: Array, text_of: Callable[[Any], str]) -> Array:
    """The text of each element, in an array of the same shape."""
    return object_array(map(text_of, in_order(array)), array.shape)


def numbers_of(strings: Array, number_of: Callable[[str], complex]) -> Array:
    numbers: Array = np.array([number_of(text) for text in in_order(strings)]) + 0.0
    return numbers.reshape(strings.shape, order="F")


def column_of(texts: Sequence[str]) -> Value:
    limits.require("items", len(texts))
    return from_array(object_array(texts, (len(texts), 1)))


def cell_row(items: Sequence[Value]) -> Cell:
    return Cell(object_array(items, (1, len(items))))


def row_of(numbers: Sequence[float]) -> Array:
    return np.array(numbers, float).reshape(1, -1)


def joined(separator: str, texts: Sequence[str]) -> str:
    limits.require("characters", sum(map(len, texts)) + len(separator) * len(texts))
    return separator.join(texts)
