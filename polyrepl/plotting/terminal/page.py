"""A whole figure on a terminal: where its panels go, and how tall they are."""

from itertools import accumulate

from polyrepl.plotting.figure import Axes, Figure
from polyrepl.plotting.layout import Grid, grid_of
from polyrepl.plotting.terminal.canvas import Canvas
from polyrepl.plotting.terminal.panel import Panel, colour_keys
from polyrepl.plotting.terminal.projection import flattened

_NARROWEST_PAGE = 20
_WIDEST_PAGE = 140
_NARROWEST_PANEL = 24
_FEWEST_DRAWN_ROWS = 6
_COLUMNS_PER_ROW = 3.4  # the shape of a page that has all the height it wants
_GAP = 2  # columns between panels


def draw(figure: Figure, width: int, height: int, colour: bool, unicode: bool) -> str:
    """A figure for a terminal of that size. It is taller only if its subplots need to be."""
    width = min(max(width, _NARROWEST_PAGE), _WIDEST_PAGE)
    height = min(height - 2, round(width / _COLUMNS_PER_ROW)) - bool(figure.name)
    shown = figure.shown_axes()
    grid = _readable_grid(shown, width)
    edges = [round(share * (width + _GAP)) for share in accumulate(grid.widths, initial=0.0)]
    spans = [slice(edges[c.start], edges[c.stop] - _GAP) for _, c in grid.cells]
    blank = Canvas(width, 0, colour, unicode)
    panels = [
        Panel(
            flattened(axes, figure) if axes.spatial else axes,
            blank,
            span.stop - span.start,
            colour_keys(axes, figure, blank),
        )
        for axes, span in zip(shown, spans, strict=True)
    ]
    tops = list(accumulate(_row_heights(grid, panels, height), initial=int(bool(figure.name))))
    page = Canvas(width, tops[-1], colour, unicode)
    page.centre(0, width // 2, figure.name)
    parts = [
        page.part(slice(tops[rows.start], tops[rows.stop]), span)
        for (rows, _), span in zip(grid.cells, spans, strict=True)
    ]
    # Panels in one column share a gutter, so that their x axes line up.
    gutters: dict[int, int] = {}
    for panel, part, span in zip(panels, parts, spans, strict=True):
        gutters[span.start] = max(gutters.get(span.start, 0), panel.gutter(part.height))
    for panel, part, span in zip(panels, parts, spans, strict=True):
        panel.draw(part, gutters[span.start])
    return page.text()


def _readable_grid(shown: list[Axes], width: int) -> Grid:
    """The figure's own grid, or one panel under another if they would overlap or be too narrow."""
    grid = grid_of(shown)
    taken = [
        (row, column)
        for rows, columns in grid.cells
        for row in range(rows.start, rows.stop)
        for column in range(columns.start, columns.stop)
    ]
    narrowest = min(sum(grid.widths[columns]) for _, columns in grid.cells) * width
    if len(set(taken)) == len(taken) and narrowest >= _NARROWEST_PANEL:
        return grid
    count = len(shown)
    return Grid([1 / count] * count, [1.0], [(slice(k, k + 1), slice(0, 1)) for k in range(count)])


def _row_heights(grid: Grid, panels: list[Panel], height: int) -> list[int]:
    heights = [max(int(share * height), 0) for share in grid.heights]
    for panel, (rows, _) in zip(panels, grid.cells, strict=True):
        needed = panel.above + _FEWEST_DRAWN_ROWS + panel.below
        heights[rows.stop - 1] += max(0, needed - sum(heights[rows]))
    return heights
