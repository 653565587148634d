"""Transcripts: statements after a prompt, each followed by what it printed."""

import re
from typing import NamedTuple

from polyrepl.dialect import DIALECTS, Dialect
from polyrepl.errors import PolyreplError, Source, UnfinishedInputError
from polyrepl.syntax.parser import parse

PROMPT, CONTINUATION = "--> ", "  > "
_FIRST_PROMPT = re.compile(r"^([^\S\n]*)(?:-->|>>(?!>))(\S?)", re.MULTILINE)
_SPACED_PROMPT = re.compile(r"(-->|>>)(?:\s|$)")
_TIGHT_PROMPT = re.compile(r"(-->|>>(?!>))\s?")  # Scilab 5 puts no blank after it
_CONTINUATION = re.compile(r"\s\s>(?:\s|$)")
_DIALECT_NOTE = re.compile(r"(?://|%) *dialect: *(\w+) *")


class Exchange(NamedTuple):
    line: int  # where it starts, counted from 1
    statement: str
    output: list[str]


def is_unfinished(text: str, dialect: Dialect) -> bool:
    """Whether the parser wants more lines."""
    return unfinished(text, dialect) is not None


def unfinished(text: str, dialect: Dialect) -> UnfinishedInputError | None:
    """Why the parser wants more lines, if it does."""
    # The semicolon keeps a typed function from passing for a MATLAB file, which needs no `end`.
    for ending in ("", "\n;") if dialect.optional_function_ends else ("",):
        try:
            parse(Source("", text + ending), dialect)
        except (PolyreplError, RecursionError) as error:
            return error if isinstance(error, UnfinishedInputError) else None
    return None


def starts_with_prompt(text: str) -> bool:
    return _FIRST_PROMPT.match(text.lstrip()) is not None


def has_prompt(text: str) -> bool:
    return _FIRST_PROMPT.search(text) is not None


def prompted(statement: str) -> str:
    """A statement as a transcript shows it, with its line end."""
    lines = (PROMPT + statement.replace("\n", "\n" + CONTINUATION)).split("\n")
    return "".join(f"{line.rstrip()}\n" for line in lines)


def dialect_note(dialect: Dialect) -> str:
    """The comment with which a transcript names the dialect of what follows."""
    return f"{'%' if dialect.percent_comments else '//'} dialect: {dialect.name}"


def noted_dialect(statement: str) -> Dialect | None:
    note = _DIALECT_NOTE.fullmatch(statement)
    return DIALECTS.get(note[1]) if note else None


def exchanges(text: str, dialect: Dialect) -> list[Exchange]:
    """What stands before the first prompt is left out, and so is that prompt's margin."""
    first = _FIRST_PROMPT.search(text)
    if first is None:
        return []
    prompt = _TIGHT_PROMPT if first[2] else _SPACED_PROMPT
    found: list[Exchange] = []
    is_matlab = False
    lines = text[first.start() :].split("\n")
    for number, line in enumerate(lines, text.count("\n", 0, first.start()) + 1):
        line = line.removeprefix(first[1])
        mark = prompt.match(line)
        rest = line[mark.end() :] if mark else line
        if found and not found[-1].output:
            last = found[-1]
            # Scilab 6 marks a block's further lines, Scilab 5 repeats its prompt, MATLAB has none.
            more = _CONTINUATION.match(line)
            if more or ((mark or is_matlab) and is_unfinished(last.statement, dialect)):
                rest = line[more.end() :] if more else rest
                found[-1] = last._replace(statement=f"{last.statement}\n{rest}")
                continue
        if mark:
            found.append(Exchange(number, rest, []))
            is_matlab = mark[1] == ">>"
            dialect = noted_dialect(rest) or dialect
        elif line.strip():
            found[-1].output.append(line.rstrip())
    return found
