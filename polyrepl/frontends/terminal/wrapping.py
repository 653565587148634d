"""Breaks lines between words, where the terminal would break them anywhere."""

import textwrap

from polyrepl.dialect import Dialect
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.transcripts import CONTINUATION, PROMPT

_LONGEST_WRAPPED = 5000  # characters; textwrap is slow on longer words
_HANGING = " " * len(PROMPT)
_BREAKS_BEFORE = ("TIMES", "SIGN", "COMPARE")


def wrapped(text: str, width: int) -> str:
    """Each line that is too long goes on under its own start."""
    lines = []
    for line in text.split("\n"):
        if not width < len(line) <= _LONGEST_WRAPPED:
            lines.append(line)
            continue
        hanging = line[: len(line) - len(line.lstrip())][: width // 2] + "  "
        lines += textwrap.wrap(line, width, subsequent_indent=hanging, break_on_hyphens=False)
    return "\n".join(lines)


def statement_breaks(text: str, dialect: Dialect, width: int) -> list[int]:
    """The offsets at which a statement starts a further row: at blanks, or else at operators."""
    operators = {t.start for t in scan(text, dialect) if t.type in _BREAKS_BEFORE}
    room, breaks, start = width - len(PROMPT), [], 0
    for line in text.split("\n"):
        end = start + len(line)
        while end - start > room:
            places = range(start + room, start, -1)
            blanks = (k for k in places if text[k - 1] == " " and text[start:k].strip())
            marks = (k for k in places if k in operators or text[k - 1] in ",;(")
            start = next(blanks, 0) or next(marks, start + room)
            breaks.append(start)
        start = end + 1
    return breaks


def statement_rows(
    pieces: list[tuple[str, str]], dialect: Dialect, width: int
) -> list[tuple[str, str]]:
    """A statement's pieces, each after its role, with the prompts and line breaks of a screen."""
    breaks = statement_breaks("".join(piece for _, piece in pieces), dialect, width)[::-1]
    rows, start = [("prompt", PROMPT)], 0
    for role, piece in pieces:
        for k, line in enumerate(piece.split("\n")):
            rows += [("", "\n"), ("prompt", CONTINUATION)] if k else []
            start += bool(k)
            while breaks and breaks[-1] < start + len(line):
                cut = breaks.pop() - start
                rows += [(role, line[:cut]), ("", "\n" + _HANGING)]
                line, start = line[cut:], start + cut
            rows.append((role, line))
            start += len(line)
    return [*rows, ("", "\n")]
