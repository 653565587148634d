"""One axes on a terminal: title, frame, ticks, labels and legend around the drawing."""

import textwrap

import numpy as np

from polyrepl.plotting.colours import shade
from polyrepl.plotting.figure import Axes, Figure, Label
from polyrepl.plotting.scales import Scale, framed, scale_of, shades_of
from polyrepl.plotting.terminal.canvas import FAINT, Canvas, ink_of
from polyrepl.plotting.terminal.marking import Marking
from polyrepl.plotting.terminal.raster import Raster

_FRAME = tuple("┌┐└┘─│┤┬")
_ASCII_FRAME = tuple("++++-|++")
_CELL_ASPECT = 2.0  # a character cell's height over its width
_COLUMNS_PER_TICK = 8
_TICKS_IN_LOW_PANEL = 4
_MOST_TITLE_LINES = 4
_MOST_LEGEND_LINES = 6

Key = tuple[str, int, str]  # sample, its ink, label


def colour_keys(axes: Axes, figure: Figure, page: Canvas) -> list[Key]:
    """What stands for a colour bar. Without colour it can only give the range."""
    if not axes.colour_bar.visible:
        return []
    low, high = shades_of(axes)
    if not page.colour:
        return [("", FAINT, f"heights {low:.3g} to {high:.3g}")]
    sample = "██" if page.unicode else "##"
    return [
        (sample, ink_of(shade(figure.heights, share)), f"{low + share * (high - low):.3g}")
        for share in (0, 0.25, 0.5, 0.75, 1)
    ]


class Panel:
    """Measures what goes around a drawing, and then draws both."""

    def __init__(self, axes: Axes, page: Canvas, width: int, shades: list[Key]) -> None:
        self.axes = axes
        self.page = page
        self.marking = Marking(list(framed(axes)), page)
        self.title = _wrapped(axes.title, width)
        self.legend = self._legend_lines(width, shades)
        self.framed = axes.boxed or axes.x.visible or axes.y.visible

    @property
    def above(self) -> int:
        """The rows over the drawing."""
        return len(self.title) + self.framed

    @property
    def below(self) -> int:
        named = bool(_shown(self.axes.x.label))
        return self.framed + self.axes.x.visible + named + len(self.legend)

    def gutter(self, height: int) -> int:
        """The columns that the ticks of the y axis need, in a panel of that height."""
        ticks = _y_ticks(scale_of(self.axes, "y"), height - self.above - self.below)
        return max((len(self.page.cells(text)) + 1 for _, text in ticks), default=0)

    def draw(self, canvas: Canvas, gutter: int) -> None:
        gutter = min(gutter + self.axes.isometric, canvas.width // 2) if self.framed else 0
        bottom = canvas.height - self.below
        columns = slice(gutter + self.framed, canvas.width - self.framed)
        raster = Raster(canvas.part(slice(self.above, bottom), columns))
        across, up = self._scales(raster.canvas)
        up = _with_zero_on_its_line(up, across, raster)
        if self.framed:
            self._frame(canvas.part(slice(self.above - 1, None), slice(None)), raster, across, up)
        self.marking.draw(raster, across, up)
        middle = (gutter + canvas.width) // 2
        for row, line in enumerate(self.title):
            canvas.centre(row, middle, line, ink_of(self.axes.title.colour))
        row = canvas.height - len(self.legend)
        if name := _shown(self.axes.x.label):
            canvas.centre(row - 1, middle, name, ink_of(self.axes.x.label.colour))
        for offset, keys in enumerate(self.legend):
            self._write_keys(canvas, row + offset, middle, keys)

    def _scales(self, area: Canvas) -> tuple[Scale, Scale]:
        across, up = scale_of(self.axes, "x"), scale_of(self.axes, "y")
        if not self.axes.isometric or across.unit != up.unit:
            return across, up
        per_column = (across.high - across.low) / area.width
        ratio = (up.high - up.low) / (area.height * _CELL_ASPECT) / per_column
        return across.widened(max(ratio, 1)), up.widened(max(1 / ratio, 1))

    def _frame(self, canvas: Canvas, raster: Raster, across: Scale, up: Scale) -> None:
        """`canvas` starts at the frame's top line."""
        *corners, level, upright, y_tick, x_tick = _FRAME if canvas.unicode else _ASCII_FRAME
        area = raster.canvas
        left, bottom = canvas.width - area.width - 2, area.height + 1
        canvas.write(0, left, corners[0] + level * area.width + corners[1], FAINT)
        canvas.write(bottom, left, corners[2] + level * area.width + corners[3], FAINT)
        canvas.glyphs[1:bottom, [left, -1]] = upright
        canvas.inks[1:bottom, [left, -1]] = area.inks[:] = FAINT
        if name := _shown(self.axes.y.label):
            strip = canvas.part(slice(0, 1), slice(left + 1, -1))
            strip.write(0, 0, f" {name} ", ink_of(self.axes.y.label.colour))
        rows = {int(raster.rows(up.fraction(at))): text for at, text in _y_ticks(up, area.height)}
        margin = canvas.part(slice(None), slice(0, max(left - 1, 0)))
        for row, text in rows.items():
            margin.write(row + 1, left, text)
            canvas.glyphs[row + 1, left] = y_tick
        columns = dict(self._spaced_ticks(raster, across))
        for column, text in columns.items():
            canvas.centre(bottom + 1, left + 1 + column, text)
            canvas.glyphs[bottom, left + 1 + column] = x_tick
        _grid(area, list(rows) if up.axis.grid else [], list(columns) if across.axis.grid else [])
        if (at_y := _crossing(up, across)) is not None:
            area.glyphs[raster.rows(up.fraction(at_y))] = level
        if (at_x := _crossing(across, up)) is not None:
            area.glyphs[:, raster.columns(across.fraction(at_x))] = upright

    def _spaced_ticks(self, raster: Raster, across: Scale) -> list[tuple[int, str]]:
        """The ticks of the x axis by column, thinned until their texts stand apart."""
        ticks = _ticks(across, raster.canvas.width // _COLUMNS_PER_TICK)
        placed = sorted((int(raster.columns(across.fraction(at))), text) for at, text in ticks)
        spaced: list[tuple[int, str]] = []
        free = -self.page.width
        for column, text in placed:
            length = len(self.page.cells(text))
            start = min(column - length // 2, raster.canvas.width + 1 - length)
            if start >= free:
                spaced.append((column, text))
                free = start + length + 1
        return spaced

    def _legend_lines(self, width: int, shades: list[Key]) -> list[list[Key]]:
        lines: list[list[Key]] = []
        keys = [(*self.marking.key(curve), curve.label) for curve in self.marking.labelled]
        for key in keys * self.axes.legend.visible + shades:
            if lines and self._length([*lines[-1], key]) <= width:
                lines[-1].append(key)
            else:
                lines.append([key])
        if len(lines) > _MOST_LEGEND_LINES:
            left_out = sum(map(len, lines[_MOST_LEGEND_LINES - 1 :]))
            lines[_MOST_LEGEND_LINES - 1 :] = [[("...", FAINT, f"and {left_out} more")]]
        return lines

    def _length(self, keys: list[Key]) -> int:
        return sum(len(sample) + len(self.page.cells(label)) + 4 for sample, _, label in keys) - 3

    def _write_keys(self, canvas: Canvas, row: int, middle: int, keys: list[Key]) -> None:
        length = self._length(keys)
        column = max(0, min(middle - length // 2, canvas.width - length))
        for sample, ink, label in keys:
            canvas.write(row, column, sample, ink)
            canvas.part(slice(None), slice(column + len(sample) + 1, None)).write(row, 0, label)
            column += self._length([(sample, ink, label)]) + 3


def _shown(label: Label) -> str:
    return label.text.strip() if label.visible else ""


def _wrapped(label: Label, width: int) -> list[str]:
    lines = [line for text in _shown(label).split("\n") for line in textwrap.wrap(text, width)]
    return lines[:_MOST_TITLE_LINES]


def _ticks(scale: Scale, most: int) -> list[tuple[float, str]]:
    return scale.ticks(most) if scale.axis.visible else []


def _y_ticks(scale: Scale, rows: int) -> list[tuple[float, str]]:
    """On every other row at the most, unless that would leave a low panel with hardly any."""
    return _ticks(scale, max(rows // 2, min(rows - 2, _TICKS_IN_LOW_PANEL)))


def _crossing(scale: Scale, other: Scale) -> float | None:
    """Where along an axis a line goes across the plot: the other axis, or the zero line."""
    return scale.crossing("origin" if scale.axis.zero_line else other.axis.location)


def _with_zero_on_its_line(up: Scale, across: Scale, raster: Raster) -> Scale:
    """A line of characters runs through the middle of its cells, and a curve's dots do not.

    So the scale is widened by a dot, if a curve that touches the line would float beside it.
    """
    if (
        _crossing(up, across) != 0
        or not up.low < 0 < up.high
        or not raster.canvas.unicode
        or up.axis.reversed
    ):
        return up
    last = raster.down - 1
    dot = round(float(up.fraction(0.0)) * last)
    if dot % 4 == 3:
        return up._replace(high=up.low * (1 - last / (dot - 1)))
    if dot % 4 == 0:
        return up._replace(low=up.high / (1 - last / (dot + 1)))
    return up


def _grid(area: Canvas, rows: list[int], columns: list[int]) -> None:
    """Without colour, whole lines would drown the curves, so only their crossings are marked."""
    level, upright, dot = tuple("┈┊·" if area.unicode else "...")
    if rows and columns and not (area.colour and area.unicode):
        area.glyphs[np.ix_(rows, columns)] = dot
    else:
        area.glyphs[rows] = level
        area.glyphs[:, columns] = upright
