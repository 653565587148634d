"""Where a drawing call draws."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from polyrepl import limits
from polyrepl.dialect import PlotPolicy
from polyrepl.engine.arrays import Array
from polyrepl.library.declare import Call
from polyrepl.plotting import FigureManager
from polyrepl.plotting.figure import Axes, Curve, Element, Figure, Group, leaves
from polyrepl.plotting.scales import extent

_PEN = ("colour", "dash", "thickness", "marker", "marker_size")
_WORK_PER_ELEMENT = 10_000_000  # what a renderer spends on one, however small


def plot_policy(call: Call) -> PlotPolicy:
    return call.dialect.plots


def require_drawable(count: float) -> None:
    limits.require("work", count * _WORK_PER_ELEMENT)


def current_figure(call: Call) -> Figure:
    manager = call.runtime.figure_manager
    return manager.current() if manager.figures else manager.select(plot_policy(call).first_figure)


class Target(NamedTuple):
    manager: FigureManager
    figure: Figure
    axes: Axes

    @staticmethod
    def current(call: Call) -> "Target":
        figure = current_figure(call)
        return Target(call.runtime.figure_manager, figure, figure.current_axes())

    def changing(self) -> Axes:
        """The axes, for a change that is to be shown."""
        self.figure.changed = True
        return self.axes

    def begin(self, replaces: bool) -> Axes:
        """The axes, for a new plot. `replaces` holds unless the script has said `hold`."""
        if not self.axes.blank and (replaces if self.axes.hold is None else not self.axes.hold):
            self.manager.clear_axes(self.figure, self.axes)
        return self.changing()

    def add(self, element: Element) -> None:
        self.changing().elements.append(element)
        self.manager.newest = element

    def add_plot(self, elements: Sequence[Element]) -> Group:
        """Add data as one group. As in Scilab, limits that were set widen to take it in."""
        group = Group(list(elements))
        self.add(group)
        for name in "xyz" if self.axes.growing else "":
            axis = getattr(self.axes, name)
            if axis.limits and (reach := extent(leaves(group.members), name, axis.log)):
                axis.limits = (min(axis.limits[0], reach[0]), max(axis.limits[1], reach[1]))
        return group

    def curve(self, x: Array, y: Array, look: dict[str, Any]) -> Curve:
        """A new curve. What `look` leaves open is as `xset`, or the axes' properties, have it."""
        return Curve(x, y, **{name: getattr(self.axes, name) for name in _PEN} | look)

    def curves(self) -> list[Curve]:
        """Those that a legend names, in the order they were drawn."""
        return [e for e in self.axes.drawn() if isinstance(e, Curve) and not e.guide]
