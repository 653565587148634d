"""The figures of one session, and which of them are still to be shown.

Every session has a manager and few of them draw, so the figure model and the renderers are imported
on first use.
"""

from collections import deque
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

if TYPE_CHECKING:
    from polyrepl.plotting.figure import Axes, Element, Figure

# An animation clears its figure for every frame; only this many frames wait to be shown.
_MOST_WAITING = 100


class FigureManager:
    """Numbered figures, one of them current. With a folder, `flush` also saves them there."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        self.saved: list[Path] = []
        self.figures: dict[int, Figure] = {}  # the current one is last
        self.newest: Element | None = None
        # What scripts keep on a part of a figure, and no renderer reads.
        self.notes: WeakKeyDictionary[object, dict[str, Any]] = WeakKeyDictionary()
        self.undrawn: set[str] = set()  # the properties that have been warned of
        self._waiting: deque[Figure] = deque(maxlen=_MOST_WAITING)
        self._dropped = self._pages = 0

    @cached_property
    def model(self) -> "Axes":
        """What new axes look like."""
        from polyrepl.plotting.figure import Axes

        return Axes()

    def current(self) -> "Figure":
        return next(reversed(self.figures.values())) if self.figures else self.select(0)

    def select(self, number: int) -> "Figure":
        """Make a figure current, creating it if there is none of that number."""
        from polyrepl.plotting.figure import Figure

        if number not in self.figures:
            self.figures[number] = Figure(number, model=self.model)
        self.figures[number] = self.figures.pop(number)
        return self.figures[number]

    def clear(self, figure: "Figure") -> None:
        self._keep_unseen(figure)
        figure.axes, figure.current = [], None
        self.newest = None

    def clear_axes(self, figure: "Figure", axes: "Axes") -> None:
        if not axes.blank:
            self._keep_unseen(figure)
        figure.reset(axes)
        self.newest = None

    def close(self, figure: "Figure") -> None:
        self.clear(figure)
        del self.figures[figure.number]

    def flush(self) -> tuple[list["Figure"], int]:
        """The figures that changed since the last flush, and a count of those too old to keep.

        Figures that were cleared or closed unseen come first.
        A folder that cannot be written raises `PolyreplError`.
        """
        live = [f for _, f in sorted(self.figures.items()) if f.changed and not f.deferred]
        due = [*self._waiting, *(figure for figure in live if figure.shown_axes())]
        dropped, self._dropped = self._dropped, 0
        self._waiting.clear()
        for figure in live:
            figure.changed = False
        for figure in due:
            if figure.page is None:
                figure.page = self._pages = self._pages + 1
            if self.folder is not None:
                self._save(figure, self.folder)
        return [figure for figure in due if figure.visible], dropped

    def _keep_unseen(self, figure: "Figure") -> None:
        from polyrepl.plotting.figure import snapshot

        if figure.changed and figure.shown_axes():
            self._dropped += len(self._waiting) == _MOST_WAITING
            self._waiting.append(snapshot(figure))
        figure.changed, figure.page = False, None

    def _save(self, figure: "Figure", folder: Path) -> None:
        """A figure keeps its file until it is cleared, so a new title makes no second file."""
        from polyrepl.plotting.picture import save

        path = folder / f"figure-{figure.page}.png"
        save(figure, path, "png", make_folder=True)
        if path not in self.saved:
            self.saved.append(path)
