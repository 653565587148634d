"""Entries: what the prompt takes at once, be it a line, a block or a comment."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import NamedTuple

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.runtime import Runtime, Statement
from polyrepl.interpreter.scripts import main_call
from polyrepl.interpreter.signals import Abort
from polyrepl.syntax import tree
from polyrepl.syntax.scanner import scan
from polyrepl.syntax.transcripts import exchanges, is_unfinished, noted_dialect, prompted


class Entry(NamedTuple):
    text: str
    script: Source | None = None  # that it was cut from, and that its errors point into
    statements: Sequence[Statement] = ()  # as they were parsed there
    name: str = "<prompt>"  # what its errors call it, if it has no script
    watch: Callable[[tree.Line], AbstractContextManager[object]] = (
        nullcontext  # around each statement
    )


class Typed(str):
    """What a runtime's listeners get for an entry, as opposed to its output."""


def script_entries(runtime: Runtime, source: Source) -> list[Entry]:
    """A script, cut at each line end that is inside no statement or comment."""
    dialect = runtime.settings.dialect
    starting: dict[int, list[Statement]] = {}
    spans = [
        (token.start, token.end - (token.type != "CONTINUATION"))
        for token in scan(source.text, dialect)
        if token.type in ("COMMENT", "CONTINUATION")
    ]
    for statement in sorted(runtime.statements(source), key=lambda s: s.line.start):
        node = statement.line.statement
        starting.setdefault(source.locate(node.start)[0], []).append(statement)
        spans.append((node.start, node.end - 1))
    joined = {n for a, b in spans for n in range(source.locate(a)[0], source.locate(b)[0])}
    entries: list[Entry] = []
    lines: list[str] = []
    statements: list[Statement] = []
    for number, line in enumerate(source.text.split("\n"), 1):
        lines.append(line)
        statements += starting.get(number, ())
        if number not in joined:
            entries.append(Entry("\n".join(lines).rstrip(), source, statements))
            lines, statements = [], []
    if dialect.hoists_functions:  # its functions may follow their use
        entries.sort(key=lambda entry: not _defines_function(entry))
    entries = [_with_end(entry, dialect) for entry in entries]
    if main := main_call(source, (s for entry in entries for s in entry.statements)):
        entries.append(Entry(main.text, main, list(runtime.statements(main))))
    return entries


def _with_end(entry: Entry, dialect: Dialect) -> Entry:
    """A function in a .m file needs no end, but one at a prompt or in a cell does."""
    may_lack_end = dialect.optional_function_ends and _defines_function(entry)
    is_open = may_lack_end and is_unfinished(entry.text, dialect)
    return entry._replace(text=f"{entry.text}\nend") if is_open else entry


def _defines_function(entry: Entry) -> bool:
    kinds = {type(statement.line.statement) for statement in entry.statements}
    return kinds == {tree.Function}


def transcript_entries(runtime: Runtime, text: str) -> list[Entry]:
    return [Entry(exchange.statement) for exchange in exchanges(text, runtime.settings.dialect)]


def follow_dialect_note(runtime: Runtime, entry: Entry) -> None:
    if entry.script is None and (dialect := noted_dialect(entry.text)):
        runtime.settings.dialect = dialect


def run_entry(runtime: Runtime, entry: Entry) -> bool:
    """Run it and draw its figures. False if it ended at `return` or `abort`."""
    with runtime.console.computing(), runtime.active():
        follow_dialect_note(runtime, entry)
        runtime.tell_listeners(Typed(prompted(entry.text)))
        with runtime.drawing_figures():
            return _run_statements(runtime, entry)


def _run_statements(runtime: Runtime, entry: Entry) -> bool:
    source = entry.script or Source(entry.name, entry.text)
    statements = entry.statements if entry.script else runtime.statements(source)
    with suppress(Abort):
        for statement in statements:
            runtime.console.checkpoint(source.text[statement.line.start : statement.line.end])
            with entry.watch(statement.line):
                if statement.run(runtime.scopes):
                    return False
        return True
    return False


def attempt(runtime: Runtime, entry: Entry, errors_are_output: bool = False) -> bool:
    """`run_entry` as at the prompt, where an error or Ctrl-C is reported and ends nothing."""
    try:
        return run_entry(runtime, entry)
    except PolyreplError as error:
        (runtime.console.show_error if errors_are_output else runtime.console.report)(error)
        with suppress(PolyreplError):  # a diary on a full disk; there is one error to read already
            runtime.tell_listeners(error.report() + "\n")
    except KeyboardInterrupt as interrupt:
        runtime.console.interrupted(interrupt)
    return True
