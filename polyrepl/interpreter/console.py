"""Where a session's text goes, and where `input` reads from."""

import sys
from collections.abc import Callable


class Console:
    """A plain stream of text. A terminal overrides what it can do better."""

    colour = False
    height = 24

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write

    def write(self, text: str) -> None:
        self._write(text)

    def read_line(self, prompt: str) -> str | None:
        """One line of input without its end; None if there is no more."""
        self.write(prompt)
        line = sys.stdin.readline() if sys.stdin else ""
        return line.rstrip("\r\n") if line else None

    def clear(self) -> None:
        """`clc`. A stream has no screen to clear."""
