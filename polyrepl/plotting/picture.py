"""The matplotlib renderer: a figure as a picture, and a picture as a file."""

import io
import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure as Picture
from matplotlib.mathtext import MathTextParser
from PIL import Image

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.plotting import shapes
from polyrepl.plotting.colours import GREY, Colour
from polyrepl.plotting.figure import Axes, Curve, Figure, Label, Surface, Text
from polyrepl.plotting.layout import grid_of, printable
from polyrepl.plotting.scales import Scale, framed, scale_of, shades_of

FORMATS = ("png", "svg", "pdf", "eps", "ps", "jpg", "jpeg", "gif", "tif", "tiff")
DOTS_PER_INCH = 100

_DATE_KEYS = {"svg": "Date", "pdf": "CreationDate"}
_LINE_WIDTH = 1.3  # points, at thickness 1
_MOST_ARROWS = 2000
_MOST_DECADES_SUBDIVIDED = 12
_MARKERS = {"*": (8, 2, 0), "p": "*", "d": "D"}  # where matplotlib's letter is another
_OUTSIDE = {"loc": "upper left", "bbox_to_anchor": (1.01, 1.0)}


def rendered(figure: Figure, form: str, scale: float = 1, lettering: float = 1) -> bytes:
    """A figure in one of `FORMATS`. The same figure gives the same SVG, PDF or PNG.

    `scale` multiplies the count of pixels a side, and `lettering` the size of text and lines.
    """
    content = io.BytesIO()
    if form == "gif":  # which only the newest matplotlib writes
        Image.open(io.BytesIO(rendered(figure, "png", scale, lettering))).save(content, "gif")
        return content.getvalue()
    options = {"agg.path.chunksize": 10_000, "svg.hashsalt": "polyrepl"}
    undated: Any = {"metadata": {_DATE_KEYS[form]: None}} if form in _DATE_KEYS else {}
    # A missing glyph or a cramped layout still gives a picture, so matplotlib's warnings are noise.
    with style.context(["default", options]), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        picture = Picture()
        paint(figure, picture)
        picture.set_size_inches(picture.get_size_inches() / lettering)
        picture.savefig(content, format=form, dpi=DOTS_PER_INCH * scale * lettering, **undated)
    return content.getvalue()


def save(figure: Figure, path: Path, form: str, make_folder: bool = False) -> None:
    content = rendered(figure, form)
    try:
        if make_folder:
            path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except (OSError, ValueError) as problem:
        cause = getattr(problem, "strerror", None) or problem
        raise PolyreplError(f"cannot write {path}: {cause}") from None


def paint(figure: Figure, picture: Picture) -> None:
    picture.set_dpi(DOTS_PER_INCH)
    picture.set_size_inches(figure.size[0] / DOTS_PER_INCH, figure.size[1] / DOTS_PER_INCH)
    picture.set_facecolor(_rgb(figure.background))
    picture.set_layout_engine("constrained")
    if figure.name:
        picture.suptitle(**_lettering(Label(text=figure.name, size=12.0), "t"))
    shown = figure.shown_axes()
    if not shown:
        return
    grid = grid_of(shown)
    cells = picture.add_gridspec(
        len(grid.heights), len(grid.widths), height_ratios=grid.heights, width_ratios=grid.widths
    )
    for axes, cell in zip(shown, grid.cells, strict=True):
        plot = picture.add_subplot(cells[cell], projection="3d" if axes.spatial else None)
        _Painter(plot, axes, figure).paint()


def _rgb(colour: Colour) -> tuple[float, float, float]:
    return colour[0] / 255, colour[1] / 255, colour[2] / 255


def _is_formula(text: str) -> bool:
    """Scilab reads a text between two dollar signs as LaTeX. Any other text is shown as it is."""
    if not (len(text) > 2 and text[0] == text[-1] == "$" and "\n" not in text):
        return False
    try:
        MathTextParser("path").parse(text)
    except (ValueError, RecursionError):
        return False
    return True


def _lettering(label: Label, keyword: str) -> dict[str, Any]:
    text = printable(label.text) if label.visible else ""
    return {
        keyword: text,
        "parse_math": _is_formula(text),
        "color": _rgb(label.colour),
        "fontsize": label.size,
        "fontweight": "bold" if label.bold else "normal",
        "fontstyle": "italic" if label.italic else "normal",
    } | ({} if label.angle is None else {"rotation": label.angle})


class _Painter:
    """Draws one axes, in reduced coordinates."""

    def __init__(self, plot: Any, axes: Axes, figure: Figure) -> None:
        self.plot = plot
        self.axes = axes
        self.figure = figure
        self.spatial = axes.spatial
        self.scales = {name: scale_of(axes, name) for name in ("xyz" if self.spatial else "xy")}
        self.keys: list[tuple[Any, str]] = []

    def paint(self) -> None:
        for element in framed(self.axes):
            if isinstance(element, Curve):
                self._curve(element)
            elif isinstance(element, Surface):
                self._surface(element)
            elif isinstance(element, Text):
                self._text(element)
        for name, scale in self.scales.items():
            self._axis(name, scale)
        self.plot.set_title(**_lettering(self.axes.title, "label"))
        self.plot.set_facecolor(_rgb(self.axes.background) if self.axes.background else "none")
        if self.spatial:
            self.plot.view_init(*self.axes.view)
        else:
            self._frame()
        if self.keys and self.axes.legend.visible:
            self._legend()
        if self.axes.colour_bar.visible:
            shades = ScalarMappable(Normalize(*shades_of(self.axes)), self._colour_map())
            bar = self.plot.figure.colorbar(shades, ax=self.plot)
            bar.set_label(**_lettering(self.axes.colour_bar, "label"))

    def _colour_map(self) -> LinearSegmentedColormap:
        return LinearSegmentedColormap.from_list("heights", [*map(_rgb, self.figure.heights)])

    def _reduced(self, x: Array, y: Array, z: Array | None = None) -> list[Array]:
        """Coordinates for a line, which an infinite value breaks as a NaN does."""
        given = (x, y, np.zeros_like(x) if z is None else np.resize(z, x.shape))
        return [
            np.where(np.isfinite(values), scale.reduce(values), np.nan)
            for values, scale in zip(given, self.scales.values(), strict=False)
        ]

    def _curve(self, curve: Curve) -> None:
        artists = []
        if curve.filled and not self.spatial:
            artists += self._fill(curve)
        if curve.joined:
            line = self._reduced(*shapes.path(curve), curve.z)
            artists += self.plot.plot(
                *line,
                color=_rgb(curve.colour),
                linestyle=curve.dash,
                linewidth=curve.thickness * _LINE_WIDTH,
            )
            if curve.joining == "arrows" and not self.spatial:
                self._arrowheads(line[0], line[1], curve.colour)
        if curve.marked or (curve.joined and curve.x.size == 1):
            artists += self._marks(curve)
        if curve.label and artists:
            self.keys.append((tuple(artists), curve.label))

    def _fill(self, curve: Curve) -> list[Any]:
        corners = np.column_stack(
            [self.scales["x"].reduce(curve.x), self.scales["y"].reduce(curve.y)]
        )
        polygons = [corners[run] for run in shapes.runs(~np.isnan(corners).any(axis=1))]
        look: dict[str, Any] = {"facecolor": _rgb(curve.fill)}
        look["alpha"] = 0.15 if curve.translucent else 1.0
        layer = 1 if curve.translucent else 2  # lines are at 2, where the later hides the earlier
        self.plot.add_collection(
            PolyCollection(polygons, linewidth=0, zorder=layer, antialiased=curve.joined, **look)
        )
        return list(self.plot.fill([], [], **look))

    def _marks(self, curve: Curve) -> list[Any]:
        edge = curve.marker_colour or curve.colour
        face = curve.marker_fill or (edge if curve.marker == "." else None)
        marks = self.plot.plot(
            *self._reduced(curve.x, curve.y, curve.z),
            linestyle="none",
            marker=_MARKERS.get(curve.marker, curve.marker),
            markersize=curve.marker_size,
            markeredgecolor=_rgb(edge),
            markeredgewidth=max(curve.thickness, 1.0),
            markerfacecolor=_rgb(face) if face else "none",
        )
        return list(marks)

    def _arrowheads(self, x: Array, y: Array, colour: Colour) -> None:
        head = {"arrowstyle": "-|>", "color": _rgb(colour), "lw": 0, "mutation_scale": 16}
        head |= {"shrinkA": 0, "shrinkB": 0}
        for k in np.flatnonzero(np.isfinite(np.diff(x) + np.diff(y)))[:_MOST_ARROWS]:
            self.plot.annotate("", (x[k + 1], y[k + 1]), (x[k], y[k]), arrowprops=head)

    def _surface(self, surface: Surface) -> None:
        points = self._reduced(surface.x, surface.y, surface.z)
        look: dict[str, Any]
        if surface.wireframe:
            look = {"color": "white", "shade": False, "edgecolor": (0.2, 0.25, 0.6), "lw": 0.5}
        elif surface.colour:
            look = {"color": _rgb(surface.colour), "alpha": 0.7}
        else:
            look = {"cmap": self._colour_map(), "lw": 0.2 if surface.edged else 0}
            look["edgecolor"] = (0, 0, 0, 0.3)
        artist = self.plot.plot_surface(*points, **look)
        if surface.label:
            self.keys.append((artist, surface.label))

    def _text(self, text: Text) -> None:
        place = [float(v[0]) for v in self._reduced(np.array([text.x]), np.array([text.y]))]
        if any(map(math.isnan, place)):
            return
        artist = self.plot.text(
            *place,
            ha="center" if text.centred else "left",
            va="center" if text.centred else "bottom",
            bbox={"fill": False} if text.boxed else None,
            clip_on=text.guide,
            **_lettering(text, "s"),
        )
        artist.set_in_layout(False)

    def _axis(self, name: str, scale: Scale) -> None:
        axis, ruler = scale.axis, getattr(self.plot, f"{name}axis")
        if axis.log or axis.angular or axis.ticks is not None or scale.unit != 1:
            ticks = scale.ticks(8)
            texts = [printable(text) for _, text in ticks]
            ruler.set_ticks([at for at, _ in ticks], texts, parse_math=False)
        if axis.log and scale.high - scale.low <= _MOST_DECADES_SUBDIVIDED:
            decades = np.arange(math.floor(scale.low), scale.high)
            ruler.set_ticks(np.add.outer(decades, np.log10(np.arange(1, 10))).ravel(), minor=True)
        ends = (scale.high, scale.low) if axis.reversed else (scale.low, scale.high)
        getattr(self.plot, f"set_{name}lim")(*ends)
        ruler.set_label_text(**_lettering(axis.label, "label"))
        ruler.set_tick_params(labelsize=self.axes.font_size)
        if not axis.visible:
            ruler.set_ticks([])
        if axis.grid and not self.spatial:
            ruler.grid(True, "major", color=_rgb(axis.grid), alpha=0.4, linewidth=0.6)
            ruler.grid(True, "minor", color=_rgb(axis.grid), alpha=0.15, linewidth=0.5)

    def _frame(self) -> None:
        plot = self.plot
        plot.set_axisbelow(True)
        if self.axes.isometric:
            plot.set_aspect("equal")
        for spine in plot.spines.values():
            spine.set_visible(self.axes.boxed)
        for name, across, near, far in (("x", "y", "bottom", "top"), ("y", "x", "left", "right")):
            axis, ruler = self.scales[name].axis, getattr(plot, f"{name}axis")
            side = far if axis.location == "far" else near
            plot.spines[side].set_visible(self.axes.boxed or axis.visible)
            ruler.set_ticks_position(side)
            ruler.set_label_position(side)
            if axis.zero_line and self.scales[name].crossing("origin") is not None:
                line = plot.axvline if name == "x" else plot.axhline
                line(0, color=_rgb(GREY), linewidth=0.7, zorder=1.5)
            crossing = self.scales[across].crossing(axis.location)
            if crossing is not None:
                plot.spines[near].set_position(("data", crossing))
                plot.spines[far].set_visible(False)

    def _legend(self) -> None:
        legend = self.axes.legend
        where = _OUTSIDE if legend.location == "outside" else {"loc": legend.location}
        box = self.plot.legend(
            [artists for artists, _ in self.keys],
            ["key"] * len(self.keys),
            frameon=legend.boxed,
            fontsize=legend.size,
            **where,
        )
        # Set afterwards, since matplotlib drops a label that starts with an underscore.
        for entry, (_, label) in zip(box.get_texts(), self.keys, strict=True):
            entry.set(text=printable(label), parse_math=_is_formula(label))
            entry.set_color(_rgb(legend.colour))
