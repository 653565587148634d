"""The console of a terminal with someone at its keyboard."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property

from polyrepl.dialect import Dialect
from polyrepl.frontends.terminal import painting
from polyrepl.frontends.terminal.editor import Editor
from polyrepl.frontends.terminal.loop import converse
from polyrepl.frontends.terminal.standby import Rollback, Standby
from polyrepl.frontends.terminal.streams import is_dumb
from polyrepl.frontends.terminal.terminal import TerminalConsole
from polyrepl.interpreter.runtime import Runtime

_ENDING_KEYS = ("q", "\x03", "\x04")  # also Ctrl-C and Ctrl-D
# A checkpoint costs a fork, so the later statements of a long paste share one for a while.
_SURE_CHECKPOINTS, _CHECKPOINT_INTERVAL = 8, 0.25  # statements, seconds
_LONGEST_NAME = 36


class InteractiveConsole(TerminalConsole):
    is_interactive = True

    def __init__(self, runtime: Runtime) -> None:
        super().__init__(runtime.settings)
        self._runtime = runtime
        self._follows_blank_line = False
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

    def offer(self, statement: str, number: int, count: int) -> bool:
        hint = f"[{number}/{count}]  Enter: run   p: prompt   q: quit "
        with self._waiting():
            while (key := self._key(statement, hint)) == "p":
                self.write("Ctrl-D or resume goes back to the lesson.\n")
                converse(self._runtime, self, until_resumed=True)
        if key not in _ENDING_KEYS and not is_dumb():
            self.show_statement(statement)
        return key not in _ENDING_KEYS

    def _key(self, statement: str, hint: str) -> str:
        self.end_line()
        try:
            if not is_dumb():
                return self._editor.read_key(statement, hint).lower()
            self.show_statement(statement)
            line = self.read_line(hint)
        except EOFError:
            return "q"
        return "q" if line is None else line.strip().lower()


def _abridged(work: str) -> str:
    line = " ".join(work.split()).rstrip(";,")
    return line if len(line) <= _LONGEST_NAME else f"{line[: _LONGEST_NAME - 3]}..."
