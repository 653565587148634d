"""Figures as files, and in windows."""

from pathlib import Path
from typing import Literal

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.graphics.figures import figures_named
from polyrepl.library.graphics.handles import Handle
from polyrepl.library.graphics.target import current_figure
from polyrepl.plotting.figure import Figure
from polyrepl.resources import expanded
from polyrepl.values.base import Value

_SYNONYMS = {"epsc": "eps", "pos": "eps", "postscript": "eps"}
_SCREEN_DRIVERS = ("rec", "x11", "null")


class _Recording:
    """What `driver` and `xinit` have said."""

    def __init__(self) -> None:
        self.driver = "Rec"
        self.path: str | None = None


def _open_figure(call: Call, which: Handle | int) -> Figure:
    found = figures_named(call, which if isinstance(which, Handle) else np.array([which]))
    if not found:
        numbers = ", ".join(map(str, sorted(call.runtime.figure_manager.figures))) or "none"
        raise PolyreplError(f"that figure is not open; the open ones are {numbers}", argument=1)
    return found[0]


def _save(figure: Figure, name: str, form: str) -> None:
    """A name without an extension gets that of the format."""
    from polyrepl.plotting.picture import FORMATS, save

    form = _SYNONYMS.get(form.lower(), form.lower())
    if form not in FORMATS:
        raise PolyreplError(f'the format must be one of {", ".join(FORMATS)}, not "{form}"')
    if not name:
        raise PolyreplError("the name of the file is empty")
    path = Path(expanded(name))
    save(figure, path if path.suffix else Path(f"{path}.{form}"), form)


def _exporter(form: str) -> Declaration:
    def export(
        call: Call,
        figure: Handle | Count,
        file: str,
        orientation: Literal["portrait", "landscape"] = "portrait",
    ) -> None:
        _save(_open_figure(call, figure), file, form)

    doc = (
        f"Save a figure, given by its handle or number, as {form.upper()}.\n\n"
        f'    --> plot(1:3); xs2{form}(gcf(), "line.{form}")'
    )
    return declare(export, f"xs2{form}(figure, file)", doc=doc, see=["saveas", "show_window"])


DECLARED = tuple(map(_exporter, ("png", "svg", "pdf", "eps", "jpg", "gif")))


@builtin("saveas(figure, file)", "saveas(figure, file, format)", see=["xs2png"])
def saveas(call: Call, figure: Handle | Count, file: str, form: str = "") -> None:
    """Save a figure in the format that the file's extension names: png, svg, pdf, eps, jpg...

    --> plot(1:3); saveas(gcf(), "line.svg")
    """
    _save(_open_figure(call, figure), file, form or Path(file).suffix[1:] or "png")


@builtin("driver(name)", "name = driver()", see=["xinit", "xend"])
def driver(call: Call, name: str | None = None) -> str | None:
    """Choose the format that `xend` writes, such as "PNG", or "Rec" for the screen alone.

    --> driver("SVG"); driver()
    """
    recording = call.runtime.state(_Recording)
    previous, recording.driver = recording.driver, name or recording.driver
    return previous if name is None or call.nargout else None


@builtin("xinit(file)", see=["driver", "xend"])
def xinit(call: Call, file: str | None = None) -> None:
    """Start a new figure, which `xend` will write to the file.

    --> driver("PNG"); xinit("line.png"); plot(1:3); xend()
    """
    manager = call.runtime.figure_manager
    manager.select(max(manager.figures, default=-1) + 1)
    call.runtime.state(_Recording).path = file


@builtin("xend()", see=["driver", "xinit"])
def xend(call: Call) -> None:
    """Write the current figure to the file that `xinit` named, and close it.

    --> driver("PNG"); xinit("line.png"); plot(1:3); xend()
    """
    recording = call.runtime.state(_Recording)
    path, recording.path = recording.path, None
    if path is not None and recording.driver.lower() not in _SCREEN_DRIVERS:
        figure = current_figure(call)
        _save(figure, path, recording.driver)
        call.runtime.figure_manager.close(figure)


@builtin("show_window()", "show_window(figure)", see=["xs2png"], aliases=["shg", "xselect"])
def show_window(call: Call, figure: Handle | Count | None = None) -> None:
    """Open a figure in a window, as it is now, and make it current. The prompt stays free.

    Where there is no display it warns, and the figure is drawn in the terminal as ever.

    --> show_window()
    """
    from polyrepl.plotting.window import open_window

    manager = call.runtime.figure_manager
    if isinstance(figure, Handle):
        figure = _open_figure(call, figure).number
    chosen = current_figure(call) if figure is None else manager.select(figure)
    if chosen.shown_axes() and not open_window(chosen):
        warn("show_window: no window can be opened here; xs2png saves the figure as a picture")


@builtin("exportgraphics(handle, file)", see=["saveas"])
def exportgraphics(call: Call, part: Handle, file: str, *options: Value) -> None:
    """As `saveas`, for the figure that a handle belongs to. The resolution is fixed.

    --> plot(1:3); exportgraphics(gca(), "line.svg")
    """
    saveas(call, part, file)
