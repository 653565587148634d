"""MATLAB's arrangement of an array's entries: columns that wrap, pages, and blank lines."""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from polyrepl.printer.columns import column_blocks
from polyrepl.settings import Settings


class Entries(NamedTuple):
    """The text of each entry, in row-major order, and the common factor's line if there is one."""

    texts: list[str]
    factor: list[str]


def gap(settings: Settings) -> list[str]:
    """The blank line that `format loose` puts between the parts of a display."""
    return [] if settings.compact else [""]


def size_text(shape: tuple[int, ...], settings: Settings) -> str:
    return ("×" if settings.unicode else "x").join(map(str, shape))


def titled(title: str, body: list[str], settings: Settings) -> list[str]:
    return [title, *gap(settings), *body]


def spaced(lines: list[str], settings: Settings) -> list[str]:
    return [*gap(settings), *lines, *gap(settings)]


def headed(name: str, title: str, body: list[str], settings: Settings) -> list[str]:
    """A display under its title, or the body alone if the value has no name."""
    return spaced(titled(title, body, settings), settings) if name else body


def table(entries: Entries, columns: int, settings: Settings) -> list[str]:
    """Rows of right-aligned entries, in groups of columns if they are too wide."""
    lines = [*entries.factor, *gap(settings)] if entries.factor else []
    widths = [max(map(len, entries.texts[k::columns])) for k in range(columns)]
    groups = [range(*block) for block in column_blocks(widths, settings.width)]
    for group in groups:
        if len(groups) > 1:
            lines += gap(settings) if group.start else []
            lines += [_group_title(group), *gap(settings)]
        for row in range(0, len(entries.texts), columns):
            lines.append("".join(entries.texts[row + k].rjust(widths[k]) for k in group))
    return lines


def _group_title(group: range) -> str:
    if len(group) == 1:
        return f"  Column {group.stop}"
    return f"  Columns {group.start + 1} through {group.stop}"


def paged(
    name: str, array: Any, page_lines: Callable[[Any], list[str]], settings: Settings
) -> list[str]:
    """Each two-dimensional page of an array, under its subscript."""
    lines: list[str] = []
    for backwards in product(*map(range, np.shape(array)[:1:-1])):
        index = backwards[::-1]
        title = f"{name}(:,:,{','.join(str(k + 1) for k in index)}) ="
        lines += gap(settings) if lines else []
        lines += titled(title, page_lines(array[:, :, *index]), settings)
    return lines
