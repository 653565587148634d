"""How the curves and texts of one axes look on a terminal."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import WHITE, Colour
from polyrepl.plotting.figure import Curve, Element, Text
from polyrepl.plotting.scales import Scale
from polyrepl.plotting.terminal.canvas import FAINT, PLAIN, Canvas, ink_of
from polyrepl.plotting.terminal.raster import Raster

# Each pair is a Unicode glyph and its ASCII stand-in.
_MARKERS = {
    ".": "•.", "o": "oo", "x": "×x", "+": "++", "*": "**", "s": "□#", "d": "◇%", "p": "☆*",
    "^": "△^", "v": "▽v", ">": "▷>", "<": "◁<",
}  # fmt: skip
_ARROWS = ("→>", "↑^", "←<", "↓v")
_SHADE = "░:"
_TRAIL = "·."
_DASH_SAMPLES = {"-": "───", "--": "╌╌╌", "-.": "─·─", ":": "···"}
_ASCII_LINES = "*+#o%@x="
_TAGS = "123456789abcdefghijklmnopqrstuvwxyz"
_TAGS_PER_CURVE = 3
_MOST_FILLED_DOTS = 60  # a fuller curve of dot markers is drawn in Braille, which is finer


class Marking:
    """Tells curves apart: by colour, or else by their glyph, tag or texture."""

    def __init__(self, elements: list[Element], canvas: Canvas) -> None:
        self.unicode = canvas.unicode
        self.curves = [element for element in elements if isinstance(element, Curve)]
        self.texts = [element for element in elements if isinstance(element, Text)]
        self.labelled = [curve for curve in self.curves if curve.label]
        colours = {colour for curve in self.curves for colour in _colours(curve)}
        self.inks = {colour: ink_of(colour) for colour in colours}
        lines = [curve for curve in self.curves if not curve.guide]
        shown = dict.fromkeys(curve.fill if curve.filled else curve.colour for curve in lines)
        self.glyphs = {
            colour: _ASCII_LINES[k % len(_ASCII_LINES)] for k, colour in enumerate(shown)
        }
        plain = [c for c in self.labelled if not (c.marked or c.translucent or c.guide)]
        colourless = canvas.unicode and not canvas.colour
        self.tags = dict(zip(plain, _TAGS, strict=False)) if colourless and len(plain) > 1 else {}
        self.fills = list(dict.fromkeys(c.fill for c in lines if c.filled and colourless))

    def key(self, curve: Curve) -> tuple[str, int]:
        """The sample that stands for a curve in the legend, and its ink."""
        if curve.marked:
            return self._pick(_MARKERS[curve.marker]), self._marker_ink(curve)
        if curve.filled and curve.translucent:
            return self._pick(_SHADE) * 3, self.inks[curve.fill]
        sample = "⣿⣿⣿" if curve.filled else _DASH_SAMPLES[curve.dash]
        if not self.unicode:
            sample = self._glyph(curve) * 3
        elif curve in self.tags:
            sample = sample[0] + self.tags[curve] + sample[2]
        return sample, self.inks[curve.fill if curve.filled else curve.colour]

    def draw(self, raster: Raster, across: Scale, up: Scale) -> None:
        view = _View(across, up)
        for curve in self.curves:
            if curve.filled and curve.translucent:
                raster.shade(*view.area(curve), self.inks[curve.fill], self._pick(_SHADE))
        for guides in (True, False):
            self._lines(raster, view, [c for c in self.curves if c.guide == guides])
            for text in self.texts:
                if text.guide == guides:
                    _write(raster, view, text)
            raster.cover()
        for position, (curve, tag) in enumerate(self.tags.items()):
            _tag(raster, view.line(curve.x, curve.y), tag, (position + 1) / (len(self.tags) + 1))
        for curve in self.curves:
            self._marks(raster, view, curve)

    def _lines(self, raster: Raster, view: "_View", curves: list[Curve]) -> None:
        """Lines that look alike go in one call, since a loop may have drawn thousands."""
        by_look: dict[object, list[Curve]] = {}
        for curve in curves:
            by_look.setdefault(curve if curve.filled else (curve.colour, curve.dash), []).append(
                curve
            )
        for alike in by_look.values():
            first = alike[0]
            ink = self.inks[first.colour]
            if first.filled and not first.translucent and first.fill != WHITE:
                ink = self.inks[first.fill]
                texture = self.fills.index(first.fill) if first.fill in self.fills else 0
                raster.fill(*view.area(first), ink, self._glyph(first), texture)
            paths = [shapes.path(curve) for curve in alike if curve.joined]
            if paths:
                x, y = (np.concatenate([np.r_[p[k], np.nan] for p in paths]) for k in (0, 1))
                if first.guide and first.dash == ":" and not raster.canvas.colour:
                    # Without colour, a dotted grid would look just like the curves on it.
                    raster.trail(*view.line(x, y), ink, self._pick(_TRAIL))
                else:
                    raster.line(*view.line(x, y), ink, self._glyph(first), first.dash)

    def _marks(self, raster: Raster, view: "_View", curve: Curve) -> None:
        if curve.joining == "arrows":
            x, y = view.line(curve.x, curve.y)
            heading = np.arctan2(np.diff(y) * raster.down, np.diff(x) * raster.across)
            for quarter, arrow in enumerate(_ARROWS):
                heads = np.flatnonzero(np.rint(heading / (np.pi / 2)) % 4 == quarter) + 1
                raster.marks(x[heads], y[heads], self.inks[curve.colour], self._pick(arrow))
        if curve.marked or (curve.joined and curve.x.size == 1):
            fine = curve.marker == "." and curve.x.size > _MOST_FILLED_DOTS
            (raster.dots if fine else raster.marks)(
                *view.line(curve.x, curve.y),
                self._marker_ink(curve),
                self._pick(_MARKERS[curve.marker]),
            )

    def _pick(self, pair: str) -> str:
        return pair[0] if self.unicode else pair[1]

    def _glyph(self, curve: Curve) -> str:
        return "." if curve.guide else self.glyphs[curve.fill if curve.filled else curve.colour]

    def _marker_ink(self, curve: Curve) -> int:
        return self.inks[curve.marker_colour or curve.colour]


def _colours(curve: Curve) -> tuple[Colour, ...]:
    return curve.colour, curve.fill, curve.marker_colour or curve.colour


class _View:
    """Takes data to the unit square."""

    def __init__(self, across: Scale, up: Scale) -> None:
        self.across = across
        self.up = up

    def _place(self, x: Array, y: Array) -> shapes.Points:
        return self.across.fraction(self.across.reduce(x)), self.up.fraction(self.up.reduce(y))

    def area(self, curve: Curve) -> shapes.Points:
        return self._place(curve.x, curve.y)

    def line(self, x: Array, y: Array) -> shapes.Points:
        """An infinite value breaks a line, as a NaN does."""
        return self._place(np.where(np.isfinite(x) & np.isfinite(y), x, np.nan), y)


def _write(raster: Raster, view: _View, text: Text) -> None:
    (x,), (y,) = view.line(np.array([text.x]), np.array([text.y]))
    reach = 0.5 if text.guide else 0.7  # a caption just outside the axes moves to their edge
    if not (abs(x - 0.5) <= reach and abs(y - 0.5) <= reach):
        return
    row, column = int(raster.rows(np.clip(y, 0, 1))), int(raster.columns(x))
    lines = text.text.split("\n")
    top = max(0, row - (len(lines) // 2 if text.centred else len(lines) - 1))
    write = raster.canvas.centre if text.centred else raster.canvas.write
    for offset, line in enumerate(lines):
        write(top + offset, column, line, FAINT if text.guide else ink_of(text.colour))


def _tag(raster: Raster, points: shapes.Points, tag: str, offset: float) -> None:
    """Stamp a curve at a few of its points, which differ from curve to curve by the offset."""
    x, y = points
    shown = np.flatnonzero((abs(x - 0.5) <= 0.5) & (abs(y - 0.5) <= 0.5))
    if shown.size:
        spots = shown[
            ((np.arange(_TAGS_PER_CURVE) + offset) / _TAGS_PER_CURVE * shown.size).astype(int)
        ]
        raster.marks(x[spots], y[spots], PLAIN, tag)
