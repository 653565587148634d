"""What the readers of other programs' files share: a budget, and the making of values."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.settings import active_settings
from polyrepl.values.base import Shape, Value
from polyrepl.values.characters import codes_of, to_codes
from polyrepl.values.grid import from_codes
from polyrepl.values.layout import require_dimensions
from polyrepl.values.plain import as_array, from_array, proper_shape
from polyrepl.values.records import demand
from polyrepl.values.singles import Single


class NoCounterpartError(Exception):
    """A sound value of a kind that polyrepl lacks. The message is a noun phrase."""


class LeftOut(NamedTuple):
    """Stands for a variable that is, or holds, such a value."""

    kind: str


Variables = dict[str, Value | LeftOut]
IsWanted = Callable[[str], bool]


def value_or_gap(read: Callable[..., Value], *arguments: Any) -> Value | LeftOut:
    try:
        return read(*arguments)
    except NoCounterpartError as error:
        return LeftOut(str(error))


class Budget:
    """The limits hold for a file as a whole, since a small one can name one part many times."""

    def __init__(self) -> None:
        self._spent: Counter[str] = Counter()
        self._depth = 0

    def shape(self, sizes: Sequence[int], limit: str) -> Shape:
        """The shape of an array that is about to be made."""
        require_dimensions(len(sizes))
        shape = proper_shape(tuple(map(int, sizes)))
        demand(min(shape) >= 0, "a size is negative")
        limits.require("elements", math.prod(float(n or 1) for n in shape))
        self.spend(limit, math.prod(shape))
        return shape

    def spend(self, limit: str, amount: int) -> None:
        self._spent[limit] += amount
        limits.require(limit, self._spent[limit])

    @contextmanager
    def inside(self) -> Iterator[None]:
        limits.require("nesting", self._depth + 1)
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1


def numbers_value(array: Array) -> Value:
    """Singles become doubles in Scilab's dialect, which has none."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    demand(kind in "biufc", "an array holds no numbers")
    if (kind, size) in (("f", 4), ("c", 8)) and active_settings().dialect.character_strings:
        return Single(array.reshape(proper_shape(array.shape)))
    dtype = {"f": "float64", "c": "complex128"}.get(kind, array.dtype.name)
    return from_array(np.array(array, dtype, order="C"))


def text_value(codes: Array) -> Value:
    """MATLAB's characters, which to Scilab are a column of strings."""
    if codes.shape == (1, codes.size):  # a character beyond 16 bits comes as two
        halves = codes.astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
        codes = codes_of(halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    text = from_codes(to_codes(codes))
    if active_settings().dialect.character_strings or isinstance(text, str):
        return text
    return from_array(as_array(text)) if codes.size else ""


def full_matrix(shape: Shape, starts: Array, places: Array, data: Array) -> Array:
    """A sparse matrix: row k has `data` at `places`, both from `starts[k]` to `starts[k + 1]`."""
    counts = np.diff(starts.astype(int))
    is_sound = len(shape) == 2 and len(counts) == shape[0] and (counts >= 0).all()
    demand(is_sound and starts[0] == 0 and starts[-1] <= len(places), "a sparse matrix is unsound")
    used = int(starts[-1])
    demand((places[:used] >= 0).all(), "a sparse matrix is unsound")
    matrix = np.zeros(shape, data.dtype)
    matrix[np.repeat(np.arange(shape[0]), counts), places[:used].astype(int)] = data[:used]
    return matrix
