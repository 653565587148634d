"""Columns of text set side by side, in as many blocks as the width demands."""

from collections.abc import Iterator, Sequence

from polyrepl import limits
from polyrepl.settings import Settings

# Scilab fills 75 columns when it writes to a pipe, where our width is 80.
MARGIN = 5


def usable_width(settings: Settings) -> int:
    return max(settings.width - MARGIN, 1)


def padded(cells: Sequence[str]) -> list[str]:
    """The cells of one column, filled with blanks on the right to one width."""
    width = max(map(len, cells))
    limits.require("characters", width * len(cells))
    return [cell.ljust(width) for cell in cells]


def side_by_side(
    columns: Sequence[Sequence[str]],
    width: int,
    indent: int = 9,
    plural: str = "column",
    slack: int = 0,
) -> list[str]:
    """Columns joined into lines; each cell holds its own gap and is as wide as its column.

    `slack` is room that Scilab reckons for each column without printing it.
    """
    blocks = list(column_blocks([len(column[0]) + slack for column in columns], width))
    if len(blocks) == 1:
        return _joined(columns)
    lines = []
    for first, stop in blocks:
        title = f"column {stop}" if stop == first + 1 else f"{plural} {first + 1} to {stop}"
        lines += ["", " " * indent + title, "", *_joined(columns[first:stop])]
    return lines[1:]


def column_blocks(widths: Sequence[int], width: int) -> Iterator[tuple[int, int]]:
    first = used = 0
    for k, column_width in enumerate(widths):
        if used + column_width > width and k > first:
            yield first, k
            first, used = k, 0
        used += column_width
    yield first, len(widths)


def _joined(columns: Sequence[Sequence[str]]) -> list[str]:
    return ["".join(row).rstrip(" ") for row in zip(*columns, strict=True)]
