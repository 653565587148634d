"""What both renderers need to lay a figure out: its subplots as a grid, and its texts made safe."""

from typing import NamedTuple

import numpy as np

from polyrepl.plotting.figure import Axes

_LONGEST_TEXT = 2000


class Grid(NamedTuple):
    """Rows and columns as shares of the figure, and the rows and columns that each axes spans."""

    heights: list[float]
    widths: list[float]
    cells: list[tuple[slice, slice]]


def grid_of(shown: list[Axes]) -> Grid:
    """The coarsest grid that has a line along every side of the axes."""
    widths, columns = _divide([(axes.place[0], axes.place[2]) for axes in shown])
    heights, rows = _divide([(axes.place[1], axes.place[3]) for axes in shown])
    return Grid(heights, widths, list(zip(rows, columns, strict=True)))


def _divide(stretches: list[tuple[float, float]]) -> tuple[list[float], list[slice]]:
    ends = [(round(start, 9), round(start + length, 9)) for start, length in stretches]
    lines = sorted({line for pair in ends for line in pair})
    shares = np.diff(lines) / (lines[-1] - lines[0])
    return shares.tolist(), [slice(lines.index(start), lines.index(stop)) for start, stop in ends]


def printable(text: str) -> str:
    """A text without the control characters that would upset a terminal or an SVG file."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text[:_LONGEST_TEXT])
