"""Errors as data: a cause, a place, and the chain of calls that led there."""

from bisect import bisect_right
from collections.abc import Callable
from contextvars import ContextVar
from functools import cached_property
from typing import NamedTuple

CODE_FILE = "<polyrepl>"  # the file name of compiled scripts in a Python traceback
_EXCERPT_WIDTH = 100
_CALLS_SHOWN = 8


class Source:
    """A named text that positions point into."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def _line_starts(self) -> list[int]:
        starts = [0]
        for line in self.text.split("\n")[:-1]:
            starts.append(starts[-1] + len(line) + 1)
        return starts

    def locate(self, offset: int) -> tuple[int, int]:
        """Line and column of an offset, both counted from 1."""
        line = bisect_right(self._line_starts, offset)
        return line, offset - self._line_starts[line - 1] + 1

    def line(self, number: int) -> str:
        start = self._line_starts[number - 1]
        end = self.text.find("\n", start)
        return self.text[start:] if end < 0 else self.text[start:end]


class Span(NamedTuple):
    """A stretch of a source."""

    source: Source
    start: int
    end: int

    def place(self) -> str:
        line, column = self.source.locate(self.start)
        return f"{self.source.name}:{line}:{column}"

    def excerpt(self) -> tuple[str, str]:
        """The span's first line, cut to a readable width, and the carets that go under it."""
        number, column = self.source.locate(self.start)
        line = self.source.line(number)
        first = max(0, column - _EXCERPT_WIDTH // 2) if len(line) > _EXCERPT_WIDTH else 0
        shown = "".join(c if c.isprintable() else " " for c in line[first : first + _EXCERPT_WIDTH])
        indent = column - 1 - first
        length = max(1, min(self.end - self.start, len(shown) - indent))
        return shown.rstrip(), " " * indent + "^" * length


class PolyreplError(Exception):
    """A mistake in a script or its input. `str()` gives the cause, `report()` the whole message.

    Code that raises one need not know the place: the interpreter fills it in. `argument` is the
    position, counted from 1, of the call's argument that is at fault, and narrows the carets.
    """

    def __init__(
        self,
        message: str,
        span: Span | None = None,
        *,
        hint: str | None = None,
        argument: int | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.span = span
        self.hint = hint
        self.argument = argument
        self.callers: list[Span] = []
        self.is_worded = False  # the message is final
        self.output = ""  # what Session.run had printed by then
        self.identifier = ""  # MATLAB's, such as "toolbox:badInput"
        self.number = 10000  # what lasterror and errcatch report

    def name_the_function(self, name: str) -> None:
        """Put a built-in's name before the cause, unless the error came from a script it ran."""
        if not self.is_worded and self.span is None and not _passed_through_script(self):
            self.message = f"{name}: {self.message}"
        self.is_worded = True

    def __str__(self) -> str:
        return self.message

    def report(self) -> str:
        """Cause, place, line, carets, the chain of calls, and a hint if there is one."""
        lines = [f"error: {self.message}"]
        if self.span is not None:
            lines += [f"  {text}" for text in (self.span.place(), *self.span.excerpt())]
        for caller in self.callers[:_CALLS_SHOWN]:
            lines.append(f"  called from {caller.place()}: {caller.excerpt()[0].strip()}")
        if len(self.callers) > _CALLS_SHOWN:
            lines.append(f"  and {len(self.callers) - _CALLS_SHOWN} more calls")
        if self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(lines)


def _passed_through_script(error: Exception) -> bool:
    traceback = error.__traceback__
    while traceback and traceback.tb_frame.f_code.co_filename != CODE_FILE:
        traceback = traceback.tb_next
    return traceback is not None


# No input should lead to one of these.
OUR_FAULTS = (AttributeError, AssertionError, NameError, NotImplementedError)


def internal_error(fault: BaseException) -> PolyreplError:
    return PolyreplError(
        f"internal error: {type(fault).__name__}: {fault}".removesuffix(": "),
        hint="this is a bug in polyrepl, not a mistake of yours; POLYREPL_DEBUG=1 shows where",
    )


class UnfinishedInputError(PolyreplError):
    """The text ends inside a bracket, block or comment: more lines could complete it."""

    awaited = ""  # the bracket or word that would close it


class UnreadableFileError(PolyreplError):
    """A file is missing, closed to us, or not text."""


# A session sets this while it runs, so that an operator can warn without knowing the console.
ACTIVE_WARNINGS: ContextVar[Callable[[str], None]] = ContextVar("warnings")


# The prompt sets this while it runs a typed statement. Nothing else hears a note.
ACTIVE_NOTES: ContextVar[Callable[[str], None]] = ContextVar("notes")


def note(text: str) -> None:
    """Tell whoever sits at the prompt that a valid statement may not do what they meant."""
    if report := ACTIVE_NOTES.get(None):
        report(text)


def warn(text: str) -> None:
    """Print a line on the running session's console, unless its warnings are off."""
    if report := ACTIVE_WARNINGS.get(None):
        report(text)
