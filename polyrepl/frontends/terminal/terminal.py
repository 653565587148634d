"""The console of a terminal: its size, its colours, and progress."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from polyrepl.errors import PolyreplError
from polyrepl.frontends.terminal.progress import Progress
from polyrepl.frontends.terminal.streams import StreamConsole, has_colour, is_dumb
from polyrepl.frontends.terminal.wrapping import wrapped
from polyrepl.settings import Settings
from polyrepl.values.base import Value

_NARROWEST = 20
_PROGRESS_WIDTH = 36


class TerminalConsole(StreamConsole):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.colour = has_colour()
        self._settings = settings
        self._columns = settings.width
        self._progress = Progress(settings.unicode, self._has_room_for_progress)
        self._depth = 0  # of `computing`, which nests when a lesson runs inside a statement
        self._measure()

    def _measure(self) -> None:
        """A width that `lines` has set holds until the terminal is resized."""
        with suppress(OSError):
            columns, rows = os.get_terminal_size(sys.stdout.fileno())
            # A row is kept for the statement that drew the plot, which may take two.
            self.height = rows - 1 if rows else self.height
            if columns and columns != self._columns:
                self._columns, self._settings.width = columns, max(columns, _NARROWEST)

    def _has_room_for_progress(self) -> bool:
        return self.at_line_start and self._columns > _PROGRESS_WIDTH and not is_dumb()

    def write(self, text: str) -> None:
        with self._progress.lock:
            self._progress.erase()
            super().write(text)
            self.flush()

    def clear(self) -> None:
        if not is_dumb():
            self.write("\x1b[H\x1b[2J")
            self.at_line_start = True

    def read_line(self, prompt: str) -> str | None:
        with self._waiting():
            return super().read_line(prompt)

    @contextmanager
    def computing(self) -> Iterator[None]:
        self._measure()
        self._depth += 1
        try:
            self._progress.start()
            yield
        finally:
            self._depth -= 1
            self._progress.stop()

    @contextmanager
    def _waiting(self) -> Iterator[None]:
        """Time spent on the user is no work."""
        self._progress.stop()
        try:
            yield
        finally:
            self._measure()
            if self._depth:
                self._progress.start()

    def show_statement(self, statement: str) -> None:
        from polyrepl.frontends.terminal import painting

        self.end_line()
        width = max(self._columns, _NARROWEST) - 1
        self.write(painting.statement(statement, self._settings.dialect, width, self.colour))

    def show_value(self, name: str, value: Value, text: str) -> None:
        """The printer fits what it can. The rest, such as a long interval, breaks at a blank."""
        self.write(wrapped(text, max(self._columns, self._settings.width, _NARROWEST)))

    def show_warning(self, text: str) -> None:
        self.write(wrapped(text, max(self._columns, _NARROWEST)))

    def show_error(self, error: PolyreplError) -> None:
        self.end_line()
        self.write(self._fitted(error, self.colour) + "\n")

    def _worded(self, error: PolyreplError) -> str:
        self.end_line()
        return self._fitted(error, self.colour) if sys.stderr.isatty() else error.report()

    def _fitted(self, error: PolyreplError, colour: bool) -> str:
        """A line that wrapped would part from its carets, so both are cut to the screen."""
        lines, width = error.report().split("\n"), max(self._columns, _NARROWEST) - 3
        carets = error.message.count("\n") + 3
        if error.span and len(lines[carets - 1]) > width + 2:
            start = max(2, lines[carets].index("^") - width // 2)
            for k in (carets - 1, carets):
                lines[k] = "  " + lines[k][start : start + width]
        excerpt = (carets - 1, carets) if error.span else ()
        lines = [line if k in excerpt else wrapped(line, width + 3) for k, line in enumerate(lines)]
        if not colour:
            return "\n".join(lines)
        from polyrepl.frontends.terminal import painting

        return painting.error(lines, carets if error.span else None)
