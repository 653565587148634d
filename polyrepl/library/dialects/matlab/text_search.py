"""Comparing, finding and replacing text, in rows of characters and in cells of them."""

import re
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Omitted, Strings
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.dialects.matlab.character_arrays import Text, each_text, per_text, rows_in
from polyrepl.library.general.text import searching
from polyrepl.library.general.text.elementwise import in_order
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.grid import Characters
from polyrepl.values.plain import EMPTY, as_array, boxed, from_array, object_array


def _compared(a: Value, b: Value, ignores_case: bool, count: int | None = None) -> Array:
    """A cell is compared item by item. What is not text equals nothing."""

    def key(x: Value) -> Any:
        if not isinstance(x, str | Characters):
            return None
        rows = [row.lower() if ignores_case else row for row in rows_in(x)]
        return rows if count is None else "".join(map("".join, zip(*rows, strict=True)))[:count]

    def same(x: Value, y: Value) -> bool:
        return (first := key(x)) is not None and first == key(y)

    def items(x: Value, other: Value) -> Array:
        if isinstance(x, Characters) and isinstance(other, Cell):
            return as_array(x).reshape(
                other.shape if len(as_array(x)) == other.items.size else (-1, 1)
            )
        return x.items if isinstance(x, Cell) else boxed(x)

    left, right = items(a, b), items(b, a)
    if left.shape != right.shape and 1 not in (left.size, right.size):
        raise PolyreplError("the cells must be of one size, or hold one item")
    return np.asarray(np.frompyfunc(same, 2, 1)(left, right), bool)


@builtin("strcmp(a, b)", see=["strcmpi", "strncmp"])
def strcmp(a: Value, b: Value, case: searching.Case = "s") -> Any:
    """Whether two texts are the same. A cell is compared item by item.

    --> strcmp({'a', 'b'}, 'b')
    """
    return a == b if type(a) is type(b) is str and case == "s" else _compared(a, b, case == "i")


@builtin("strcmpi(a, b)", see=["strcmp"])
def strcmpi(a: Value, b: Value) -> Array:
    """Whether two texts are the same but for case.

    --> strcmpi('Root', 'ROOT')
    """
    return _compared(a, b, True)


@builtin("strncmp(a, b, n)", see=["strcmp", "startsWith"])
def strncmp(a: Value, b: Value, n: Count) -> Array:
    """Whether the first n characters of two texts are the same.

    --> strncmp('polynom', 'polyval', 4)
    """
    return _compared(a, b, False, n)


@builtin("strncmpi(a, b, n)", see=["strncmp"])
def strncmpi(a: Value, b: Value, n: Count) -> Array:
    """Whether the first n characters of two texts are the same but for case.

    --> strncmpi('Polynom', 'polyval', 4)
    """
    return _compared(a, b, True, n)


@builtin("strfind(text, pattern)", see=["contains", "strrep", "regexp"])
def strfind(text: Text, pattern: Strings, manner: searching.Manner = "s") -> Any:
    """Where a pattern starts in a row, or in each item of a cell. Occurrences may overlap.

    --> strfind('banana', 'ana')
    """
    if isinstance(text, Cell):
        found = (from_array(strfind(x, pattern, manner)[0]) for x in in_order(text.items))
        return Cell(object_array(found, text.shape))
    where, which = searching.strindex(as_array(text), pattern, manner)
    return (where, which) if where.size else (EMPTY, EMPTY)


@builtin("strrep(text, old, new)", see=["strfind", "regexprep"])
def strrep(text: Text, old: str, new: str | Omitted, manner: searching.Manner = "s") -> Any:
    """Replace each occurrence of a text, even those that overlap.

    --> strrep('1+s+s^2', 's', 'z')
    """
    new = new if isinstance(new, str) else ""

    def edited(row: str) -> str:
        if manner == "r":
            return str(searching.strsubst(boxed(row), old, new, manner).item())
        starts = [match.start() for match in re.finditer(f"(?={re.escape(old)})", row) if old]
        limits.require("characters", len(row) + len(starts) * (len(new) - len(old)))
        ends = [0, *(start + len(old) for start in starts)]
        return new.join(row[end:start] for end, start in zip(ends, [*starts, None], strict=True))

    return each_text(text, edited)


def _test(name: str, meaning: str, holds: Callable[[str, str], bool]) -> Declaration:
    def test(
        text: Text, patterns: Text, option: Literal["IgnoreCase"] | None = None, on: bool = True
    ) -> Array:
        folded = str.lower if option and on else str
        wanted = [folded(pattern) for pattern in rows_in(patterns)]
        return per_text(text, lambda row: any(holds(folded(row), p) for p in wanted), bool)

    forms = f"{name}(text, patterns)", f'{name}(text, patterns, "IgnoreCase", true)'
    doc = f"Whether text {meaning} one of the patterns.\n\n--> {name}({{'root', 'to'}}, 't')"
    return declare(test, *forms, doc=doc, see=["strfind"])


DECLARED = (
    _test("contains", "holds", str.__contains__),
    _test("startsWith", "starts with", str.startswith),
    _test("endsWith", "ends with", str.endswith),
)
