"""MATLAB's display of numbers, strings, cells and structs."""

from functools import partial

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.printer.matlab.containers import (
    cell_lines,
    class_name,
    field_lines,
    is_character_matrix,
    string_lines,
)
from polyrepl.printer.matlab.numbers import matrix_lines
from polyrepl.printer.matlab.table import gap, paged, size_text, spaced, titled
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import as_array, is_text, shape_of


def plain_display(value: Value, name: str, settings: Settings) -> list[str]:
    if not name:
        return _bare_lines(value, settings)
    return spaced(_named_lines(name, value, settings), settings)


def _named_lines(name: str, value: Value, settings: Settings) -> list[str]:
    """The name, the class unless it is double, and the content."""
    heading = _heading(value, settings)
    is_paged = len(shape_of(value)) > 2 and not isinstance(value, Struct)
    if is_paged and not heading:
        return _content(name, value, settings)
    content = _content(name, value, settings)
    if heading:
        content = [f"  {heading}", *(gap(settings) if content else []), *content]
    return titled(f"{name} =", content or ["     []"], settings)


def _bare_lines(value: Value, settings: Settings) -> list[str]:
    """The content alone, with strings unquoted."""
    if isinstance(value, str):
        return [value] if value else []
    if is_text(value) and shape_of(value)[1:] == (1,):
        return list(as_array(value).flat)
    return _content("", value, settings)


def _heading(value: Value, settings: Settings) -> str:
    shape, kind = shape_of(value), class_name(value)
    size = size_text(shape, settings)
    if isinstance(value, Struct):
        subject = "struct" if shape == (1, 1) else f"{size} struct array"
        return f"{subject} with fields:" if value.names else f"{subject} with no fields."
    if isinstance(value, str):
        return "" if value else f"{size_text((0, 0), settings)} empty char array"
    if kind == "double":
        return ""
    if kind == "cell":
        return f"{size} {'empty ' * (0 in shape)}cell array"
    if shape == (1, 1):
        return kind
    if kind == "string" and is_character_matrix(as_array(value), settings):
        return f"{size_text((shape[0], len(as_array(value)[0, 0])), settings)} char array"
    if kind in ("logical", "string") or len(shape) > 2:
        return f"{size} {kind} array"
    noun = "row vector" if shape[0] == 1 else "column vector" if shape[1] == 1 else "matrix"
    return f"{size} {kind} {noun}"


def _content(name: str, value: Value, settings: Settings) -> list[str]:
    if isinstance(value, Struct):
        return field_lines(value, settings)
    if isinstance(value, str):
        return [f"    '{value}'"] if value else []
    array: Array = value.items if isinstance(value, Cell) else as_array(value)
    if array.size == 0:
        return []
    layout = cell_lines if isinstance(value, Cell) else string_lines if is_text(value) else None
    page_lines = partial(layout or matrix_lines, settings=settings)
    return paged(name, array, page_lines, settings) if np.ndim(array) > 2 else page_lines(array)
