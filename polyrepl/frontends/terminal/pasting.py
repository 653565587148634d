"""Text that arrives from the clipboard."""

import os
import select
import sys
from collections import deque

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.syntax.parser import parse
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.transcripts import PROMPT, exchanges, has_prompt, starts_with_prompt

_IN_OUTPUT = {"NUMBER", "STRING", "SIGN"}
_PAUSE = 0.05  # seconds; longer than any gap within a paste


class Paste:
    """A pasted transcript shows as one entry. If it is run unchanged, its statements go one by one,
    so that each result stands under its statement, and an error among them stops nothing."""

    def __init__(self) -> None:
        self.waiting: deque[str] = deque()
        self.is_replaying = False  # the last entry was one of them
        self._statements: list[str] = []

    def stripped(self, text: str, dialect: Dialect) -> str:
        """A transcript without its prompts and output; any other text as it is."""
        if not has_prompt(text) or _is_script(text, dialect):
            return text
        found = (exchange.statement.rstrip() for exchange in exchanges(text, dialect))
        self._statements = [*_unprompted_start(text, dialect), *filter(None, found)]
        return "\n".join(self._statements)

    def first_entry(self, text: str) -> str:
        """What to run now of a text that has been entered. The rest is left waiting."""
        statements, self._statements = self._statements, []
        if not statements or text.split() != "\n".join(statements).split():
            self.is_replaying = False
            return text
        self.waiting.extend(statements[1:])
        self.is_replaying = True
        return statements[0]

    def next_entry(self) -> str:
        self.is_replaying = True
        return self.waiting.popleft()


def _unprompted_start(text: str, dialect: Dialect) -> list[str]:
    """A selection often starts just after a prompt. Its first line is kept if it is a statement,
    and neither output nor prose.
    """
    text = text.lstrip("\n")
    if starts_with_prompt(text):
        return []
    statement = exchanges(PROMPT + text.lstrip(), dialect)[0].statement.rstrip()
    kinds = [token.type for token in scan(statement, dialect)]
    is_prose = "WORD" in kinds and statement[0].isupper()
    is_output = not {*kinds} - _IN_OUTPUT or (text.startswith("  ") and "_ASSIGN" not in kinds)
    return [] if is_prose or is_output or not _is_script(statement, dialect) else [statement]


def _is_script(text: str, dialect: Dialect) -> bool:
    """A script may quote a transcript in a comment."""
    try:
        parse(Source("", text), dialect)
    except (PolyreplError, RecursionError):
        return False
    return True


def is_input_waiting() -> bool:
    return os.name == "posix" and bool(select.select([sys.stdin], [], [], _PAUSE)[0])
