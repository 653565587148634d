"""The console of a terminal with someone at its keyboard."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING

from polyrepl.dialect import Dialect
from polyrepl.frontends.terminal import painting
from polyrepl.frontends.terminal.editor import Editor
from polyrepl.frontends.terminal.loop import converse
from polyrepl.frontends.terminal.standby import Rollback, Standby
from polyrepl.frontends.terminal.streams import is_dumb
from polyrepl.frontends.terminal.terminal import TerminalConsole
from polyrepl.frontends.terminal.wrapping import wrapped
from polyrepl.interpreter.console import Move
from polyrepl.interpreter.runtime import Runtime
from polyrepl.settings import Settings

if TYPE_CHECKING:
    from polyrepl.plotting.figure import Figure

_ENDING_KEYS = ("q", "c-c", "c-d")
_BACK_KEYS = ("left", "pageup", "up", "c-h", "b")  # c-h is Backspace
# A checkpoint costs a fork, so the later statements of a long paste share one for a while.
_SURE_CHECKPOINTS, _CHECKPOINT_INTERVAL = 8, 0.25  # statements, seconds
_LONGEST_NAME = 36


class InteractiveConsole(TerminalConsole):
    is_interactive = True

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime.settings)
        self._runtime = runtime
        self._follows_blank_line = False
        self._shows_figure = False  # since a lesson's last statement was offered
        self._statements = 0  # of the running entry
        self._checkpoint_due, self._checkpoint_name = 0.0, ""
        self._standby = Standby()

    @cached_property
    def _editor(self) -> Editor:
        return Editor(self._runtime, self._paste, self.colour)

    def write(self, text: str) -> None:
        self._follows_blank_line = text.endswith("\n\n")
        super().write(text)

    def read_entry(self, dialect: Dialect) -> str | None:
        self._follows_blank_line = False
        self._standby.rest()
        self.end_line()
        with self._waiting():
            if is_dumb():
                return super().read_entry(dialect)
            try:
                return self._editor.read_entry()
            except EOFError:
                return None

    @contextmanager
    def computing(self) -> Iterator[None]:
        try:
            with super().computing():
                yield
        finally:
            self._statements = 0
            self._standby.release()

    def checkpoint(self, work: str) -> None:
        self._statements += 1
        if self._statements > _SURE_CHECKPOINTS and time.monotonic() < self._checkpoint_due:
            return
        self._checkpoint_name = _abridged(work)
        with self._progress.without_thread():
            self._standby.renew()
        self._checkpoint_due = time.monotonic() + _CHECKPOINT_INTERVAL

    def interrupted(self, interrupt: KeyboardInterrupt) -> None:
        self._paste.waiting.clear()
        self.end_line()
        # The terminal has echoed ^C, perhaps after a progress line of the lost process.
        start = "\n" if is_dumb() else "\r\x1b[K"
        if isinstance(interrupt, Rollback):
            cause = "error: the computation crashed" if interrupt.has_crashed else "interrupted"
            self.write(f"{start}{cause}; the workspace is as before {self._checkpoint_name}\n")
        else:
            self.write(f"{start}interrupted\n")

    def show_prose(self, comment: str, lines: Sequence[str]) -> None:
        self.end_line()
        self._measure()
        gap = "" if self._follows_blank_line else "\n"
        self.write(f"{gap}{painting.prose(lines, self._settings.width, self.colour)}\n\n")

    def show_figure(self, figure: "Figure", settings: Settings) -> None:
        super().show_figure(figure, settings)
        self._shows_figure = True

    def offer(self, statement: str, number: int, count: int) -> Move:
        move = self._move(statement, f"[{number}/{count}]", "run")
        if move == "on" and not is_dumb():
            self.show_statement(statement)
        self._shows_figure = False
        return move

    def linger(self, number: int, count: int) -> Move:
        return self._move("", f"[{number}/{count}]", "more") if self._shows_figure else "on"

    def _move(self, statement: str, place: str, action: str) -> Move:
        hint = f"{place}  Enter: {action}   Left: back   p: prompt   q: quit "
        if len(hint) >= self._columns:
            hint = f"{place} Enter: {action} Left: back q: quit"
        with self._waiting():
            while (
                key := self._key(statement, hint.replace("Left", "b") if is_dumb() else hint)
            ) == "p":
                self.write(wrapped("Ctrl-D or resume goes back to the lesson.\n", self._columns))
                converse(self._runtime, self, until_resumed=True)
        return "quit" if key in _ENDING_KEYS else "back" if key in _BACK_KEYS else "on"

    def _key(self, statement: str, hint: str) -> str:
        self.end_line()
        try:
            if not is_dumb():
                return self._editor.read_key(statement, hint).lower()
            if statement:
                self.show_statement(statement)
            line = self.read_line(hint)
        except EOFError:
            return "q"
        return "q" if line is None else line.strip().lower()


def _abridged(work: str) -> str:
    line = " ".join(work.split()).rstrip(";,")
    return line if len(line) <= _LONGEST_NAME else f"{line[: _LONGEST_NAME - 3]}..."
