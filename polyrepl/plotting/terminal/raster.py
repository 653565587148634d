"""Lines, marks and polygons of the unit square, as character cells. uniplot sets the dots."""

import numpy as np
from uniplot.character_sets import CharacterSet
from uniplot.layer_factory import render_points
from uniplot.options import Options

from polyrepl.engine.arrays import Array
from polyrepl.plotting import shapes
from polyrepl.plotting.figure import Dash
from polyrepl.plotting.terminal.canvas import Canvas

_BRAILLE = 0x2800
_MOST_DASHES = 100_000
# Whether each dot along a line is set.
_PATTERNS = {"--": (1, 1, 1, 1, 0, 0, 0), "-.": (1, 1, 1, 1, 0, 0, 1, 0, 0), ":": (1, 0, 0)}
_TRAIL = (0, 0, 0, 1)  # by columns
# Dot (i, j) is set where a*i + b*j is a multiple of n: solid, sparse, striped, checked, upright.
_TEXTURES = ((0, 0, 1), (2, 1, 4), (0, 1, 4), (1, 1, 2), (1, 0, 2))


class Raster:
    """Draws on a canvas whose lower left is (0, 0) and whose upper right is (1, 1)."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._cell = (2, 4) if canvas.unicode else (1, 1)  # dots across and down
        self.across, self.down = self._cell[0] * canvas.width, self._cell[1] * canvas.height
        self._dots = np.zeros(canvas.glyphs.shape, dtype=np.uint32)

    def columns(self, x: Array | float) -> Array:
        return np.asarray(np.rint(x * (self.across - 1)).astype(int) // self._cell[0])

    def rows(self, y: Array | float) -> Array:
        return np.asarray(
            (self.down - 1 - np.rint(y * (self.down - 1)).astype(int)) // self._cell[1]
        )

    def line(self, x: Array, y: Array, ink: int, glyph: str, dash: Dash = "-") -> None:
        """`glyph` stands in for the dots where there is only ASCII."""
        start, end = _clipped(x[:-1] + 1j * y[:-1], x[1:] + 1j * y[1:])
        lengths = np.maximum(
            abs((end - start).real) * self.across, abs((end - start).imag) * self.down
        )
        if dash != "-" and 0 < lengths.sum() < _MOST_DASHES:
            points = _dashed(start, end, lengths, _PATTERNS[dash])
            self.dots(points.real, points.imag, ink, glyph)
        else:
            long = lengths > 1
            x_ends = shapes.pieces(start[long].real, end[long].real)
            y_ends = shapes.pieces(start[long].imag, end[long].imag)
            self._set(x_ends, y_ends, ink, glyph, joined=True)
            self.dots(x, y, ink, glyph)

    def trail(self, x: Array, y: Array, ink: int, glyph: str) -> None:
        """A glyph in every few cells along a line."""
        start, end = _clipped(x[:-1] + 1j * y[:-1], x[1:] + 1j * y[1:])
        step = end - start
        lengths = np.hypot(step.real * self.canvas.width, step.imag * 2 * self.canvas.height)
        if 0 < lengths.sum() < _MOST_DASHES:
            points = _dashed(start, end, lengths, _TRAIL)
            self.marks(points.real, points.imag, ink, glyph)

    def dots(self, x: Array, y: Array, ink: int, glyph: str) -> None:
        inside = _inside(x, y)
        self._set(x[inside], y[inside], ink, glyph, joined=False)

    def marks(self, x: Array, y: Array, ink: int, glyph: str) -> None:
        inside = _inside(x, y)
        self._put((self.rows(y[inside]), self.columns(x[inside])), ink, glyph)

    def fill(self, x: Array, y: Array, ink: int, glyph: str, texture: int = 0) -> None:
        """Set the dots inside the polygons: all of them, or those of a numbered texture."""
        across, up = np.linspace(0, 1, self.across), np.linspace(0, 1, self.down)
        rows, columns = np.nonzero(_covered(x, y, across, up))
        per_column, per_row, period = _TEXTURES[texture % len(_TEXTURES)]
        kept = (per_column * columns + per_row * rows) % period == 0
        self.dots(across[columns[kept]], up[rows[kept]], ink, glyph)

    def shade(self, x: Array, y: Array, ink: int, glyph: str) -> None:
        """Put a glyph in the cells inside the polygons that are still blank."""
        across = (np.arange(self.canvas.width) + 0.5) / self.canvas.width
        down = 1 - (np.arange(self.canvas.height) + 0.5) / self.canvas.height
        self._put(_covered(x, y, across, down) & (self.canvas.glyphs == " "), ink, glyph)

    def cover(self) -> None:
        """Let what is drawn next replace the cells it touches, and not add its dots to theirs."""
        self._dots[:] = 0

    def _put(self, cells: Array | tuple[Array, Array], ink: int, glyph: Array | str) -> None:
        self.canvas.glyphs[cells] = glyph
        self.canvas.inks[cells] = ink

    def _set(self, x: Array, y: Array, ink: int, glyph: str, joined: bool) -> None:
        if not x.size:
            return
        options = Options(
            width=self.canvas.width,
            height=self.canvas.height,
            lines=[joined],
            character_set=CharacterSet.BRAILLE if self.canvas.unicode else CharacterSet.ASCII,
        )
        dots = render_points([x], [y], options).astype("U1").view(np.uint32)
        touched = dots != 0
        # A Braille character's code has one bit for each dot.
        self._dots |= dots
        merged = (self._dots[touched] | _BRAILLE).view("U1")
        self._put(touched, ink, merged if self.canvas.unicode else glyph)


def _inside(x: Array, y: Array) -> Array:
    return np.asarray((abs(x - 0.5) <= 0.5 + 1e-9) & (abs(y - 0.5) <= 0.5 + 1e-9))


def _clipped(start: Array, end: Array) -> tuple[Array, Array]:
    """The parts of segments, given as complex numbers, inside the unit square (Liang and Barsky).

    uniplot would take memory for every dot of a segment, however far outside.
    """
    step = end - start
    enter, leave = np.zeros(step.shape), np.ones(step.shape)
    for origin, change in ((start.real, step.real), (start.imag, step.imag)):
        with np.errstate(all="ignore"):
            first, second = (-1e-9 - origin) / change, (1 + 1e-9 - origin) / change
        enter = np.maximum(enter, np.minimum(first, second))
        leave = np.minimum(leave, np.maximum(first, second))
    kept = enter <= leave
    return start[kept] + enter[kept] * step[kept], start[kept] + leave[kept] * step[kept]


def _dashed(start: Array, end: Array, lengths: Array, pattern: tuple[int, ...]) -> Array:
    """Points one dot apart along the segments, where the pattern is on."""
    reached = np.cumsum(lengths)
    along = np.arange(0, reached[-1])
    along = along[np.resize(pattern, along.size) == 1]
    segment = np.searchsorted(reached, along, side="right")
    left = (reached[segment] - along) / lengths[segment]
    return np.asarray(end[segment] - left * (end - start)[segment])


def _covered(x: Array, y: Array, across: Array, heights: Array) -> Array:
    """Which points of a grid the polygons wind around: a row for each height."""
    known = ~(np.isnan(x) | np.isnan(y))
    following = np.arange(1, x.size + 1)
    for run in shapes.runs(known):
        following[run.stop - 1] = run.start
    x0, y0, x1, y1 = x[known], y[known], x[following[known]], y[following[known]]
    covered = np.zeros((heights.size, across.size), dtype=bool)
    for row in np.flatnonzero((heights >= y0.min(initial=2)) & (heights <= y0.max(initial=-1))):
        height = heights[row]
        cut = (y0 <= height) != (y1 <= height)
        crossings = x0[cut] + (height - y0[cut]) / (y1 - y0)[cut] * (x1 - x0)[cut]
        order = np.argsort(crossings)
        winding = np.r_[0, np.cumsum(np.sign(y1 - y0)[cut][order])]
        covered[row] = winding[np.searchsorted(crossings[order], across)] != 0
    return covered
