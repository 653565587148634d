"""Text that arrives from the clipboard."""

import os
import select
import sys
from collections import deque

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.syntax.parser import parse
from polyrepl.syntax.transcripts import exchanges, has_prompt

_PAUSE = 0.05  # seconds; longer than any gap within a paste


class Paste:
    """A pasted transcript shows as one entry. If it is run unchanged, its statements go one by one,
    so that each result stands under its statement, and an error among them stops nothing."""

    def __init__(self) -> None:
        self.waiting: deque[str] = deque()
        self._statements: list[str] = []

    def stripped(self, text: str, dialect: Dialect) -> str:
        """A transcript without its prompts and output; any other text as it is."""
        if not has_prompt(text) or _is_script(text, dialect):
            return text
        found = (exchange.statement.rstrip() for exchange in exchanges(text, dialect))
        self._statements = list(filter(None, found))
        return "\n".join(self._statements)

    def first_entry(self, text: str) -> str:
        """What to run now of a text that has been entered. The rest is left waiting."""
        statements, self._statements = self._statements, []
        if not statements or text.split() != "\n".join(statements).split():
            return text
        self.waiting.extend(statements[1:])
        return statements[0]


def _is_script(text: str, dialect: Dialect) -> bool:
    """A script may quote a transcript in a comment."""
    try:
        parse(Source("", text), dialect)
    except (PolyreplError, RecursionError):
        return False
    return True


def is_input_waiting() -> bool:
    return os.name == "posix" and bool(select.select([sys.stdin], [], [], _PAUSE)[0])
