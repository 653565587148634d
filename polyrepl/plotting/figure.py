"""A figure as plain data. Built-ins change it, and the renderers only read it."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Literal

from polyrepl.engine.arrays import Array
from polyrepl.plotting.colours import BLACK, HEIGHTS, NUMBERED, WHITE, Colour

Dash = Literal["-", "--", "-.", ":"]
Joining = Literal["line", "steps", "stems", "arrows"]
Limits = tuple[float, float]
Place = tuple[float, float, float, float]  # left, top, width, height, as fractions of the figure

WHOLE_FIGURE: Place = (0.0, 0.0, 1.0, 1.0)


@dataclass(eq=False, kw_only=True)
class Element:
    """Anything drawn in axes. A guide, such as an asymptote, has no say in their limits."""

    visible: bool = True
    guide: bool = False


@dataclass(eq=False)
class Curve(Element):
    """Points that are joined, marked, or filled as polygons. A NaN starts a new piece."""

    x: Array
    y: Array
    z: Array | None = None
    colour: Colour = BLACK
    joined: bool = True
    joining: Joining = "line"
    closed: bool = False
    dash: Dash = "-"
    thickness: float = 1.0
    marked: bool = False
    marker: str = "."  # its letter in a line specification
    marker_size: float = 6.0
    marker_colour: Colour | None = None
    marker_fill: Colour | None = None
    filled: bool = False
    fill: Colour = WHITE
    translucent: bool = False
    label: str = ""


class Segments(Curve):
    """Straight pieces, which a script can tell from other curves by their type."""


@dataclass(eq=False, kw_only=True)
class Label(Element):
    """A title or the name of an axis. Its text may have several lines."""

    text: str = ""
    colour: Colour = BLACK
    size: float = 10.0  # in points
    bold: bool = False
    italic: bool = False
    angle: float | None = None  # degrees, anticlockwise


@dataclass(eq=False)
class Text(Label):
    """A label with its lower left corner, or its centre, at a point."""

    x: float
    y: float
    centred: bool = False
    boxed: bool = False


@dataclass(eq=False)
class Surface(Element):
    """Three matrices of one shape. Without a colour it is coloured by height."""

    x: Array
    y: Array
    z: Array
    colour: Colour | None = None
    wireframe: bool = False
    edged: bool = True
    label: str = ""


@dataclass(eq=False)
class Group(Element):
    """What one drawing call made."""

    members: list[Element]


@dataclass(eq=False)
class Axis:
    label: Label = field(default_factory=Label)
    limits: Limits | None = None  # None follows the data
    log: bool = False
    reversed: bool = False
    visible: bool = True
    grid: Colour | None = None
    zero_line: bool = False  # a line across the plot where this coordinate is 0
    angular: bool = False  # whether its ticks are round as degrees are
    location: Literal["near", "far", "middle", "origin"] = "near"
    ticks: list[tuple[float, str]] | None = None


@dataclass(eq=False)
class Legend(Label):
    """The key to the curves that have a label."""

    location: str = "best"  # matplotlib's words for it
    boxed: bool = True


@dataclass(eq=False)
class Axes:
    """One plot of a figure."""

    place: Place = WHOLE_FIGURE
    elements: list[Element] = field(default_factory=list)
    x: Axis = field(default_factory=Axis)
    y: Axis = field(default_factory=Axis)
    z: Axis = field(default_factory=Axis)
    title: Label = field(default_factory=lambda: Label(size=12.0))
    legend: Legend = field(default_factory=Legend)
    colour_bar: Label = field(default_factory=lambda: Label(visible=False))
    shades: Limits | None = None  # the heights that colours stand for, if they are not z
    visible: bool = True
    boxed: bool = True
    isometric: bool = False
    tight: bool = False
    background: Colour | None = WHITE
    font_size: float = 10.0
    view: tuple[float, float] = (30.0, -60.0)  # elevation and azimuth of the eye, in degrees
    # These say how the next drawing call acts.
    chart: str = ""  # such as "bode": a chart of another kind is never drawn over it
    lower_half: "Axes | None" = None  # where a chart in two parts has the other
    frequency_unit: float = 1.0  # of a chart over frequency: 1 for hertz, and 2 pi for rad/s
    hold: bool | None = None  # None leaves it to the call
    growing: bool = True  # whether set limits widen to take in new data
    colour: Colour = BLACK
    dash: Dash = "-"
    thickness: float = 1.0
    marker: str = "."
    marker_size: float = 6.0

    def drawn(self) -> Iterator[Element]:
        """The visible curves, texts and surfaces, from the back to the front."""
        return leaves(self.elements)

    @property
    def spatial(self) -> bool:
        return any(getattr(element, "z", None) is not None for element in self.drawn())

    @property
    def blank(self) -> bool:
        return not (self.visible and self.elements)


@dataclass(eq=False)
class Figure:
    number: int
    name: str = ""
    axes: list[Axes] = field(default_factory=list)
    current: Axes | None = None
    model: Axes = field(default_factory=Axes)  # new axes start as a copy of it
    palette: list[Colour] = field(default_factory=lambda: list(NUMBERED))
    heights: tuple[Colour, ...] = HEIGHTS
    background: Colour = WHITE
    size: tuple[float, float] = (800.0, 600.0)  # in pixels
    visible: bool = True
    deferred: bool = False  # between drawlater and drawnow
    changed: bool = False
    page: int | None = None  # counts the drawings shown; it lasts until the figure is cleared

    def shown_axes(self) -> list[Axes]:
        return [axes for axes in self.axes if not axes.blank]

    def current_axes(self) -> Axes:
        return self.current or self.axes_at(WHOLE_FIGURE)

    def axes_at(self, place: Place) -> Axes:
        """Make the axes at a place current, creating them if there are none."""
        self.current = next((axes for axes in self.axes if axes.place == place), None)
        return self.current or self.add_axes(place)

    def add_axes(self, place: Place = WHOLE_FIGURE) -> Axes:
        self.current = replace(deepcopy(self.model), place=place)
        self.axes.append(self.current)
        return self.current

    def split(self, axes: Axes) -> Axes:
        """The lower half of some axes, which themselves shrink to the upper half."""
        if axes.lower_half is None:
            left, top, width, height = axes.place
            axes.place = (left, top, width, height / 2)
            axes.lower_half = self.add_axes((left, top + height / 2, width, height / 2))
        self.current = axes
        return axes.lower_half

    def reset(self, axes: Axes) -> None:
        """Make axes as new, but for their hold. They stay the object that handles refer to."""
        left, top, width, height = axes.place
        if axes.lower_half in self.axes:
            self.axes.remove(axes.lower_half)
            height *= 2
        vars(axes).update(
            vars(deepcopy(self.model)), place=(left, top, width, height), hold=axes.hold
        )


def leaves(elements: list[Element]) -> Iterator[Element]:
    """The visible elements, with groups replaced by their members."""
    for element in elements:
        if not element.visible:
            continue
        if isinstance(element, Group):
            yield from leaves(element.members)
        else:
            yield element


def snapshot(figure: Figure) -> Figure:
    """A copy that keeps its look when the figure is cleared. It shares the elements."""
    return deepcopy(figure, {id(e): e for axes in figure.axes for e in axes.elements})


def caption(figure: Figure) -> str:
    """A line of text to stand for the picture."""
    titles = [figure.name, *(axes.title.text for axes in figure.shown_axes())]
    return " ".join("; ".join(filter(None, titles)).split()) or f"Figure {figure.number}"
