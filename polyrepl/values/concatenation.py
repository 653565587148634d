"""`[a b; c d]`"""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import chain
from typing import Any

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.dispatch import Operation
from polyrepl.values.joining import joined
from polyrepl.values.overloading import overload, result_of, tag_of
from polyrepl.values.plain import COMPLEX, REAL, boxed, from_array, holds_strings, is_empty
from polyrepl.values.subscripts import is_character_string


def _joined(items: Sequence[Value], axis: int) -> Value:
    """Items that cannot share a matrix are joined two at a time, if a script has overloads."""

    def pair(a: Value, b: Value) -> Value:
        try:
            return joined((a, b), axis)
        except PolyreplError:
            if function := overload(tag_of(a), "fc"[axis], tag_of(b)):
                return b if is_empty(a) else result_of(function, a, b)
            raise

    try:
        return joined(items, axis)
    except PolyreplError:
        tags = {tag_of(item) for item in items}
        if not any(overload(a, "fc"[axis], b) for a in tags for b in tags):
            raise
    return reduce(pair, items)


def _row(*items: Value) -> Value:
    row = _joined(items, 1)
    if any(map(is_character_string, items)) and isinstance(row, ndarray) and len(row) == 1:
        numeric.require_characters(row)
        return "".join(row.flat)
    return row


BESIDE = Operation(_row)
ABOVE = Operation(lambda *items: _joined(items, 0))


def _of_any_number(operation: Operation) -> Callable[..., Value]:
    """Many items enter the table by their distinct types, which keeps it small."""

    def join(*items: Value) -> Any:
        few = operation.by_count.get(len(items))
        return (few or operation.routine((*{*map(type, items)},) or (object,)))(*items)

    return join


beside, above = _of_any_number(BESIDE), _of_any_number(ABOVE)


def concatenate(rows: Sequence[Sequence[Value]]) -> Value:
    if {*map(type, chain(*rows))} == {float} and len({*map(len, rows)}) == 1:
        return from_array(np.array(rows))
    return above(*[beside(*row) for row in rows])


def _shortcuts(operation: Operation, axis: int) -> None:
    @operation.shortcut(float | complex, ...)
    def of_numbers(*items: complex) -> Any:
        if len(items) < 2:
            return operation.general(*items)
        return np.array(items, ndmin=2) if axis else np.array(items)[:, None]

    @operation.shortcut(float | complex | ndarray, ...)
    def of_arrays(*items: Any) -> Any:
        parts, size = [], 0
        for item in items:
            if type(item) is not ndarray:
                parts.append(np.array(item, ndmin=2))
                size += 1
            elif item.dtype is not REAL and item.dtype is not COMPLEX:
                return operation.general(*items)
            elif item.size:
                parts.append(item)
                size += item.size
        if len(parts) > 1:
            limits.require("elements", size)
            try:
                return np.concatenate(parts, axis)
            except ValueError:  # the sizes do not fit
                pass
        return from_array(parts[0]) if len(parts) == 1 else operation.general(*items)


_shortcuts(ABOVE, 0)
_shortcuts(BESIDE, 1)


@BESIDE.shortcut(str, ...)
def _row_of_strings(*items: str) -> Any:
    if not active_settings().dialect.character_strings:
        return np.array([items], object) if len(items) > 1 else items[0]
    limits.require("characters", sum(map(len, items)))
    return "".join(items)


@ABOVE.shortcut(ndarray, str)
def _with_line(lines: Any, line: str) -> Any:
    is_column = holds_strings(lines) and len(lines) == lines.size and lines.ndim == 2
    if not is_column or active_settings().dialect.character_strings:
        return ABOVE.general(lines, line)
    limits.require("items", len(lines) + 1)
    return np.concatenate((lines, boxed(line)))


@ABOVE.shortcut(str | ndarray, ...)
def _of_strings(*items: Any) -> Any:
    parts = [boxed(item) if type(item) is str else item for item in items]
    are_columns = all(holds_strings(part) and part.shape[1:] == (1,) for part in parts)
    if are_columns and len(parts) > 1 and not active_settings().dialect.character_strings:
        limits.require("items", sum(map(len, parts)))
        return np.concatenate(parts)
    return ABOVE.general(*items)
