"""Text that arrives from the clipboard."""

import os
import select
import sys

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.syntax.parser import parse
from polyrepl.syntax.transcripts import exchanges, has_prompt

_PAUSE = 0.05  # seconds; longer than any gap within a paste


def pasted_statements(text: str, dialect: Dialect) -> str:
    """A transcript without its prompts and output; any other text as it is."""
    if not has_prompt(text) or _is_script(text, dialect):
        return text
    return "\n".join(exchange.statement for exchange in exchanges(text, dialect)).strip("\n")


def _is_script(text: str, dialect: Dialect) -> bool:
    """A script may quote a transcript in a comment."""
    try:
        parse(Source("", text), dialect)
    except (PolyreplError, RecursionError):
        return False
    return True


def is_input_waiting() -> bool:
    return os.name == "posix" and bool(select.select([sys.stdin], [], [], _PAUSE)[0])
