"""MATLAB's display of numbers, strings, cells and structs."""

from collections.abc import Callable
from functools import partial

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.printer.matlab.containers import (
    cell_lines,
    class_name,
    field_lines,
    string_lines,
)
from polyrepl.printer.matlab.numbers import matrix_lines
from polyrepl.printer.matlab.table import gap, paged, size_text, spaced, titled
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.characters import rows_of
from polyrepl.values.grid import Characters, planes_of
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
    if is_text(value) and as_array(value).shape[1:] == (1,):
        return list(as_array(value).flat)
    return _content("", value, settings)


def _heading(value: Value, settings: Settings) -> str:
    kind = "char" if isinstance(value, Characters) else class_name(value)
    shape = value.planes[0].shape if isinstance(value, Characters) else shape_of(value)
    size = size_text(shape, settings)
    if isinstance(value, Struct):
        subject = "struct" if shape == (1, 1) else f"{size} {'empty ' * (0 in shape)}struct array"
        return f"{subject} with fields:" if value.names else f"{subject} with no fields."
    if isinstance(value, str):
        return "" if value else f"{size_text((0, 0), settings)} empty char array"
    if kind == "double" and (all(shape) or shape == (0, 0) or not settings.dialect.shaped_empties):
        return ""
    if shape == (1, 1) and kind != "cell":
        return kind
    size += " empty" * (0 in shape)
    if kind in ("logical", "string", "char", "cell") or len(shape) > 2:
        return f"{size} {kind} array"
    noun = "row vector" if shape[0] == 1 else "column vector" if shape[1] == 1 else "matrix"
    return f"{size} {kind} {noun}"


def _character_lines(codes: Array, settings: Settings) -> list[str]:
    return [f"    '{row}'" for row in rows_of(codes)]


_LAYOUTS: dict[type, Callable[..., list[str]]] = {Cell: cell_lines, Characters: _character_lines}


def _content(name: str, value: Value, settings: Settings) -> list[str]:
    if isinstance(value, Struct):
        return field_lines(value, settings)
    if isinstance(value, str):
        return [f"    '{value}'"] if value else []
    array: Array = value.planes[0] if isinstance(value, Characters) else planes_of(value)[0]
    if array.size == 0:
        return []
    layout = _LAYOUTS.get(type(value), string_lines if is_text(value) else matrix_lines)
    page_lines = partial(layout, settings=settings)
    return paged(name, array, page_lines, settings) if np.ndim(array) > 2 else page_lines(array)
