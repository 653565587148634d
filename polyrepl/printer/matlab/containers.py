"""MATLAB's layout of strings, cells and structs."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.printer.matlab.numbers import inline_text
from polyrepl.printer.matlab.table import Entries, size_text, table
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import is_characters, planes_of
from polyrepl.values.plain import is_numeric, shape_of, type_name

_INDENT = "    "
_LONGEST_INLINE_ROW = 10
_CLASSES = {"constant": "double", "boolean": "logical", "ce": "cell", "st": "struct"}


def class_name(value: Value) -> str:
    name = "char" if is_characters(value) else type_name(value)
    return _CLASSES.get(name, name)


def string_lines(strings: Array, settings: Settings) -> list[str]:
    return _left_aligned([f'"{text}"' for text in strings.flat], strings, settings)


def cell_lines(items: Array, settings: Settings) -> list[str]:
    return _left_aligned([_in_cell(item, settings) for item in items.flat], items, settings)


def _left_aligned(texts: list[str], array: Array, settings: Settings) -> list[str]:
    """Columns of equal width, in which a lone number moves right within its brackets."""
    columns = array.shape[1]
    widths = [max(map(len, texts[k::columns])) for k in range(columns)]
    padded = []
    for k, text in enumerate(texts):
        width = widths[k % columns]
        aligned = f"[{text[1:]:>{width - 1}}" if text.startswith("[") else text.ljust(width)
        padded.append(_INDENT + aligned)
    return [line.rstrip() for line in table(Entries(padded, []), columns, settings)]


def _in_cell(item: Value, settings: Settings) -> str:
    if isinstance(item, str):
        return f"'{item}'"
    if not is_numeric(item) or shape_of(item) != (1, 1):
        return _summary(item, settings)
    return f"[{inline_text(planes_of(item)[0], settings)}]"


def _summary(value: Value, settings: Settings) -> str:
    text = f"{size_text(shape_of(value), settings)} {class_name(value)}"
    if isinstance(value, Cell):
        return f"{{{text}}}"
    return "[]" if isinstance(value, np.ndarray) and value.shape == (0, 0) else f"[{text}]"


def field_lines(struct: Struct, settings: Settings) -> list[str]:
    """Each field of one record with its value in brief; for several records, only the names."""
    if struct.shape != (1, 1):
        return [_INDENT + name for name in struct.names]
    width = max(map(len, struct.names), default=0)
    return [
        f"{_INDENT}{name:>{width}}: {_in_struct(struct.field(name), settings)}"
        for name in struct.names
    ]


def _in_struct(value: Value, settings: Settings) -> str:
    if isinstance(value, str):
        return f"'{value}'"
    shape = shape_of(value)
    if shape[0] != 1 or len(shape) > 2 or not 0 < shape[1] <= _LONGEST_INLINE_ROW:
        return _summary(value, settings)
    if isinstance(value, Cell):
        return "{" + "  ".join(_in_cell(item, settings) for item in value.items.flat) + "}"
    if not is_numeric(value):
        return _summary(value, settings)
    texts = [inline_text(number, settings) for number in planes_of(value)[0].reshape(-1, 1, 1)]
    return texts[0] if len(texts) == 1 else f"[{' '.join(texts)}]"
