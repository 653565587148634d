"""Cells as a table of kinds, and lists and structs as an outline of what they hold."""

from collections.abc import Iterator, Sequence

from polyrepl.engine.arrays import Array
from polyrepl.printer.columns import side_by_side, usable_width
from polyrepl.printer.interface import brief, display, headed, kind_name, summary
from polyrepl.printer.matrices import paged
from polyrepl.printer.plain import matlab_display
from polyrepl.printer.source import brief_source
from polyrepl.settings import Settings
from polyrepl.values.base import NOTHING, Compound, Function, Value, size_text
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import is_matrix
from polyrepl.values.identity import Eye
from polyrepl.values.indices import Colon
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, is_empty, shape_of
from polyrepl.values.ranges import DeferredRange

_DEEPEST = 3
_INDENT = "    "


@display.register(Cell)
@display.register(Struct)
def _container(value: Cell | Struct, name: str, settings: Settings) -> list[str]:
    if settings.number_style != "scilab":
        return matlab_display(value, name, settings)
    lines = _cell_lines(value, settings) if isinstance(value, Cell) else _outline(value, settings)
    return headed(name, lines)


@display.register(List)
def _list(value: List, name: str, settings: Settings) -> list[str]:
    if value.kind == "list":
        return headed(name, _outline(value, settings))
    return headed(name, typed_list_lines(name, value.items, settings))


def typed_list_lines(name: str, items: Sequence[Value], settings: Settings) -> list[str]:
    """Each item in full, under its subscript."""
    lines = []
    for k, item in enumerate(items, 1):
        place = f"{name}({k})"
        if isinstance(item, List) and item.kind != "list":
            content = ["", *typed_list_lines(place, item.items, settings)]
        else:
            content = display(item, "", settings)
        lines += ["", f"       {place}", *content]
    return lines[1:]


def _cell_lines(cell: Cell, settings: Settings) -> list[str]:
    def matrix_lines(items: Array) -> list[str]:
        return side_by_side([_cell_column(column) for column in items.T], settings.width)

    if 0 in cell.shape:
        return ["   {}"]
    return paged(cell.shape, lambda page: matrix_lines(cell.items[page]))


def _cell_column(items: Array) -> list[str]:
    sizes = [size_text(shape_of(item)) if is_matrix(item) else "" for item in items]
    kinds = [kind_name(item) for item in items]
    left, right = max(map(len, sizes)), max(map(len, kinds))
    return [f"  [{size:>{left}} {kind:<{right}}]" for size, kind in zip(sizes, kinds, strict=True)]


def _outline(value: List | Struct, settings: Settings) -> list[str]:
    """A line for each item or field: its value if that is short, and otherwise its kind."""
    if isinstance(value, Struct) and not _is_record(value):
        title = f"  {size_text(value.shape)} struct with"
        return [f"{title} fields:", f"  {_names(value)}"] if value.names else [f"{title} no field"]
    return list(_entries(value, settings, 1)) or ["  empty list()"]


def _is_record(struct: Struct) -> bool:
    return struct.shape == (1, 1) and bool(struct.names)


def _names(value: Compound) -> str:
    names = ", ".join(f'"{name}"' for name in value.field_names())
    return names if len(value.field_names()) == 1 else f"[{names}]"


def _labelled(value: List | Struct) -> list[tuple[str, Value]]:
    if isinstance(value, Struct):
        return [(name, value.field(name)) for name in value.names]
    if value.kind != "list":
        return list(zip(value.field_names(), value.items[1:], strict=False))
    return [(f"({k})", item) for k, item in enumerate(value.items, 1)]


def _entries(value: List | Struct, settings: Settings, depth: int) -> Iterator[str]:
    indent = "  " + _INDENT * (depth - 1)
    for label, item in _labelled(value):
        if text := _inline(item, settings):
            yield f"{indent}{label} = {text}"
            continue
        yield f"{indent}{label}{' ' * label.endswith(')')}: {_summary(item, depth)}"
        if not isinstance(item, List | Struct):
            continue
        if depth < _DEEPEST and (isinstance(item, List) or _is_record(item)):
            yield from _entries(item, settings, depth + 1)
        elif item.field_names():
            yield indent + _INDENT + _names(item)


def _inline(item: Value, settings: Settings) -> str | None:
    """The text of a scalar or a row, if it fits on a line."""
    if item is NOTHING:
        return "(void)"
    width, shape = usable_width(settings), shape_of(item)
    if len(shape) > 2 or (shape[0] > 1 and not is_empty(item)):
        return None
    if isinstance(item, Eye | Colon | DeferredRange) or (isinstance(item, Cell) and 0 in shape):
        text: str | None = brief_source(item, settings)
    elif isinstance(item, Compound) and not item.stands_for:
        text = brief(item, settings)
    else:
        text = brief_source(item, settings) if as_array(item).size <= width else None
    return text if text and len(text) <= width + 1 else None


def _summary(item: Value, depth: int) -> str:
    if isinstance(item, List):
        if item.kind != "list":
            return f"[{item.type_name}] {item.kind} with fields:"
        if not item.items:
            return "empty list()"
        return "list:" if depth < _DEEPEST else f"list with {len(item.items)} elements."
    if isinstance(item, Function):
        return item.type_name
    text = summary(item)
    if isinstance(item, Struct):
        title = "struct" if _is_record(item) else text
        return f"{title} with {'fields:' if item.names else 'no field'}"
    return text
