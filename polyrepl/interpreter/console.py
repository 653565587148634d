"""What a runtime asks of a front end: to render values, figures and messages, and to read."""

import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Literal

from polyrepl.errors import PolyreplError
from polyrepl.settings import Settings
from polyrepl.syntax.transcripts import prompted
from polyrepl.values.base import Value

if TYPE_CHECKING:
    from polyrepl.plotting.figure import Figure

Move = Literal["on", "back", "quit"]  # in a lesson


class Console:
    """Renders everything as a stream of plain text. A front end overrides what it can do better."""

    colour = False
    height = 24

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write
        self.at_line_start = True

    def write(self, text: str) -> None:
        if text:
            self.at_line_start = text[-1] == "\n"
            self._write(text)

    def show_value(self, name: str, value: Value, text: str) -> None:
        """A result, and its display as text. What `disp` shows has no name."""
        self.write(text)

    def show_figure(self, figure: "Figure", settings: Settings) -> None:
        self.write(self.drawing(figure, settings, self.colour))

    def drawing(self, figure: "Figure", settings: Settings, colour: bool = False) -> str:
        from polyrepl.plotting.terminal import draw

        return draw(figure, settings.width, self.height, colour, settings.unicode) + "\n"

    def show_warning(self, text: str) -> None:
        self.write(text)

    def end_line(self) -> None:
        if not self.at_line_start:
            self.write("\n")

    def read_line(self, prompt: str) -> str | None:
        """One line of input without its end; None if there is no more."""
        self.write(prompt)
        line = sys.stdin.readline() if sys.stdin else ""
        return line.rstrip("\r\n") if line else None

    def wait(self, prompt: str) -> None:
        """`halt` and `pause`: until Enter."""
        self.read_line(prompt)

    def clear(self) -> None:
        """`clc`. A stream has no screen to clear."""

    def computing(self) -> AbstractContextManager[object]:
        """Surrounds work that may take long."""
        return nullcontext()

    def checkpoint(self, work: str) -> None:
        """This statement or script is about to run. Ctrl-C may have to go back to here."""

    def show_error(self, error: PolyreplError) -> None:
        """An error that is part of the output, as in a transcript."""
        self.end_line()
        self.write(error.report() + "\n")

    def report(self, error: PolyreplError) -> None:
        self.show_error(error)

    def interrupted(self, interrupt: KeyboardInterrupt) -> None:
        """Ctrl-C has stopped a statement. With nobody at a prompt, it stops the whole run."""
        raise interrupt

    def show_statement(self, statement: str) -> None:
        self.end_line()
        self.write(prompted(statement))

    def show_prose(self, comment: str, lines: Sequence[str]) -> None:
        """A lesson's comment, as it was written and as lines without their marks."""
        for line in [comment] if comment.lstrip().startswith(("/*", "%{")) else comment.split("\n"):
            self.show_statement(line)

    def offer(self, statement: str, number: int, count: int) -> Move:
        """Show a lesson's next statement, and say whether to run it, go back or end the lesson."""
        self.show_statement(statement)
        return "on"

    def linger(self, number: int, count: int) -> Move:
        """A lesson's statement has run. Its picture may need time before more text follows."""
        return "on"
