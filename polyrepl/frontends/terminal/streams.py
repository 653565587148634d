"""The standard streams as a console, whatever they are tied to."""

import ctypes
import io
import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source, UnreadableFileError
from polyrepl.frontends.terminal.pasting import Paste, is_input_waiting
from polyrepl.interpreter.console import Console
from polyrepl.limits import Limits
from polyrepl.syntax.decoding import decode
from polyrepl.syntax.transcripts import CONTINUATION, PROMPT, is_unfinished, starts_with_prompt


class OutputError(BaseException):
    """Standard output cannot be written. No script's try/catch stops this."""

    def __init__(self, cause: OSError) -> None:
        super().__init__(f"cannot write to standard output: {(cause.strerror or '').lower()}")
        self.is_closed_pipe = isinstance(cause, BrokenPipeError)


_STANDARD_OUTPUT, _VIRTUAL_TERMINAL = -11, 0x4  # as Windows numbers them


def prepare_streams() -> None:
    """Replace closed streams, and let a character that the encoding lacks print as `?`."""
    if sys.stdin is None:
        sys.stdin = open(os.devnull)  # noqa: SIM115
    if sys.stdout is None:  # read-only, so that writing fails as it should
        sys.stdout = open(os.open(os.devnull, os.O_RDONLY), "w")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")


def shows_unicode() -> bool:
    """Python writes UTF-8 in the C locale too, so the locale is asked unless it is overruled."""
    is_overruled = os.name != "posix" or {"PYTHONIOENCODING", "PYTHONUTF8"} & os.environ.keys()
    encodings = [sys.stdout.encoding or "", *([] if is_overruled else [locale.getencoding()])]
    return all(encoding.lower().startswith("utf") for encoding in encodings)


def has_colour() -> bool:
    return sys.stdout.isatty() and not is_dumb() and not os.environ.get("NO_COLOR")


def is_dumb() -> bool:
    """Whether escape codes would show as they are."""
    if sys.platform == "win32" and sys.stdout.isatty():
        return not _turn_on_escape_codes(ctypes.windll.kernel32)
    return os.environ.get("TERM", "").lower() in ("dumb", "unknown")


def _turn_on_escape_codes(kernel: Any) -> bool:
    """A console of Windows obeys them only in its virtual terminal mode, if it has one."""
    handle, mode = ctypes.c_void_p(kernel.GetStdHandle(_STANDARD_OUTPUT)), ctypes.c_ulong()
    if not kernel.GetConsoleMode(handle, ctypes.byref(mode)):
        return False
    return bool(kernel.SetConsoleMode(handle, mode.value | _VIRTUAL_TERMINAL))


def standard_input() -> Source:
    """All that is left of it, decoded as a file is."""
    most = Limits().characters
    data = bytearray()
    with _reading():
        while len(data) <= most and (chunk := sys.stdin.buffer.read(1 << 20)):
            data += chunk
    if len(data) > most:
        raise UnreadableFileError(f"cannot read standard input: it is over {most} characters")
    return Source("<stdin>", decode(bytes(data), "standard input"))


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise UnreadableFileError(f"cannot read standard input: {cause}") from None


def complain(text: str) -> None:
    with suppress(OSError):
        print(text, file=sys.stderr, flush=True)


def discard_output() -> None:
    """After an OutputError, so that Python's own last flush has nothing to complain of."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class StreamConsole(Console):
    """Results go to standard output, and errors to standard error."""

    is_interactive = False

    def __init__(self) -> None:
        super().__init__(self._send)
        self._paste = Paste()

    @property
    def is_replaying(self) -> bool:
        """Whether the last entry came from a pasted transcript."""
        return self._paste.is_replaying

    def _send(self, text: str) -> None:
        try:
            sys.stdout.write(text)
        except OSError as error:
            raise OutputError(error) from None

    def flush(self) -> None:
        try:
            sys.stdout.flush()
        except OSError as error:
            raise OutputError(error) from None

    def read_line(self, prompt: str) -> str | None:
        self.write(prompt)
        self.flush()
        with _reading():
            line = sys.stdin.buffer.readline(Limits().characters)
        if line.endswith(b"\n") and sys.stdin.isatty() and sys.stdout.isatty():
            self.at_line_start = True
        return decode(line, "standard input").rstrip("\n") if line else None

    def read_entry(self, dialect: Dialect) -> str | None:
        """The prompt without an editor: lines until the parser is content. None at the end."""
        if self._paste.waiting:
            self.show_statement(self._paste.waiting[0])
            return self._paste.next_entry()
        lines: list[str] = []
        while not lines or is_unfinished("\n".join(lines), dialect):
            self.end_line()
            line = self.read_line(CONTINUATION if lines else PROMPT)
            if line is None:
                self.end_line()
                return "\n".join(lines) if lines else None
            if not (sys.stdin.isatty() and sys.stdout.isatty()):
                self.write(f"{line}\n")
            if starts_with_prompt(line):
                while is_input_waiting() and (more := self.read_line("")) is not None:
                    line += f"\n{more}"
            lines.append(self._paste.stripped(line, dialect))
        return self._paste.first_entry("\n".join(lines))

    def report(self, error: PolyreplError) -> None:
        self.flush()
        complain(self._worded(error))
        if error.__cause__ and os.environ.get("POLYREPL_DEBUG"):
            import traceback

            traceback.print_exception(error.__cause__)

    def _worded(self, error: PolyreplError) -> str:
        return error.report()
