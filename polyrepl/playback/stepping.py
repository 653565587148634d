"""Showing a script or a transcript to a class, one entry at a time."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from polyrepl.dialect import SCILAB, Dialect
from polyrepl.errors import Source
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scripts import display_mode
from polyrepl.playback.entries import (
    Entry,
    attempt,
    follow_dialect_note,
    run_entry,
    script_entries,
    transcript_entries,
)
from polyrepl.playback.prose import prose_lines
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.transcripts import dialect_note, has_prompt, starts_with_prompt
from polyrepl.values.base import Value

_MOST_STEPS_BACK = 100  # each keeps the values that have been replaced since


def is_transcript(source: Source) -> bool:
    is_text_file = source.name.lower().endswith(".txt")
    return has_prompt(source.text) if is_text_file else starts_with_prompt(source.text)


def echo(runtime: Runtime, source: Source) -> None:
    """Run it, and print a transcript. A script stops at an error; a transcript may show one."""
    dialect, is_script = runtime.settings.dialect, not is_transcript(source)
    entries = _entries(runtime, source)
    run = run_entry if is_script else partial(attempt, errors_are_output=True)
    if is_script and dialect is not SCILAB:
        runtime.console.show_statement(dialect_note(dialect))
    with display_mode(runtime, 2), runtime.dialect(dialect):
        for entry in (entry for entry in entries if entry.text.strip()):
            runtime.console.show_statement(entry.text)
            if not run(runtime, entry):
                break
    runtime.console.end_line()


class _Bookmark(NamedTuple):
    """The variables and formats before a statement, and the place of the prose that leads to it."""

    place: int
    variables: dict[str, Value | None]
    settings: dict[str, Any]

    @classmethod
    def of(cls, runtime: Runtime, place: int) -> "_Bookmark":
        scopes, settings = runtime.scopes, vars(runtime.settings).copy()
        del settings["width"]
        return cls(place, {name: scopes.get(name) for name in scopes.names()}, settings)

    def restore(self, runtime: Runtime) -> int:
        for name in set(runtime.scopes.names()) - self.variables.keys():
            runtime.scopes.clear(name)
        for name, value in self.variables.items():
            if value is not None:
                runtime.scopes.set(name, value)
        vars(runtime.settings).update(self.settings)
        return self.place


def step(runtime: Runtime, source: Source) -> None:
    """Show comments as prose, and run each statement when the console says so."""
    console, dialect = runtime.console, runtime.settings.dialect
    parts = parts_of(runtime, source)
    count = sum(not is_comment for _, is_comment in parts)
    passed: deque[_Bookmark] = deque(maxlen=_MOST_STEPS_BACK)
    place = start = number = 0  # `start` is where the prose before the next statement starts
    with display_mode(runtime, 2), runtime.dialect(dialect):
        while place < len(parts):
            entry, is_comment = parts[place]
            if is_comment:
                for line in entry.text.split("\n"):
                    follow_dialect_note(runtime, entry._replace(text=line))
                console.show_prose(entry.text, prose_lines(entry.text, may_have_title=not number))
                place += 1
                continue
            move = console.offer(entry.text, number + 1, count)
            if move == "on":
                passed.append(_Bookmark.of(runtime, start))
                if not attempt(runtime, entry, errors_are_output=entry.script is None):
                    break
                place = start = place + 1
                number += 1
                move = console.linger(number, count)
            if move == "quit":
                break
            if move == "back" and passed:
                place = start = passed.pop().restore(runtime)
                number -= 1
    console.end_line()


def parts_of(runtime: Runtime, source: Source) -> list[tuple[Entry, bool]]:
    """Its statements and its runs of comments, each with whether it is such a run."""
    return list(_with_comments_joined(_entries(runtime, source), runtime.settings.dialect))


def _entries(runtime: Runtime, source: Source) -> list[Entry]:
    if is_transcript(source):
        return transcript_entries(runtime, source.text)
    with runtime.active():
        return script_entries(runtime, source)


def _with_comments_joined(
    entries: Sequence[Entry], dialect: Dialect
) -> Iterator[tuple[Entry, bool]]:
    """Each run of comments as one entry, in which a blank line parts paragraphs."""

    def is_comment(entry: Entry) -> bool:
        return all(token.type in ("COMMENT", "NEWLINE") for token in scan(entry.text, dialect))

    for are_comments, group in groupby(entries, is_comment):
        run = list(group)
        if not are_comments:
            yield from ((entry, False) for entry in run)
        elif text := "\n".join(entry.text for entry in run).strip():
            yield run[0]._replace(text=text), True
