"""Runs a script or a transcript, and keeps its prose, statements and results."""

import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from itertools import groupby

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError, Source
from polyrepl.frontends.export.document import (
    Block,
    Cell,
    Document,
    Heading,
    Output,
    Paragraph,
    Printed,
    Result,
)
from polyrepl.frontends.replay import ReplayConsole
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scripts import display_mode
from polyrepl.interpreter.signals import Exit
from polyrepl.playback.entries import Entry, attempt, follow_dialect_note, run_entry
from polyrepl.playback.prose import prose_lines, run_on
from polyrepl.playback.stepping import is_transcript, parts_of
from polyrepl.plotting.figure import Figure
from polyrepl.printer.results import result_formula
from polyrepl.settings import Settings
from polyrepl.syntax.transcripts import exchanges
from polyrepl.values.base import Compound, Value

_LONGEST_TITLE = 80
_RULE = re.compile(r"\s*([-=*_#~/%])\1{3,}\s*")
_SECTION = re.compile(r"^[ \t]*%% +(\S.*)$", re.MULTILINE)  # MATLAB's


class _Recorder(ReplayConsole):
    """Keeps what one entry shows. A script has no answers, so its `input` asks the user."""

    def __init__(self, settings: Settings, answers: Sequence[str] | None) -> None:
        super().__init__(answers or ())
        self._settings = settings
        self._asks_user = answers is None
        self._taken = 0  # how much of the text is in `_outputs`
        self._outputs: list[Output] = []

    def write(self, text: str) -> None:
        limits.require("characters", self.output.tell() + len(text))
        super().write(text)

    def outputs(self) -> list[Output]:
        self.output.seek(self._taken)
        if text := self.output.read():
            self._outputs.append(Printed(text))
        self._taken = self.output.tell()
        return self._outputs

    def show_value(self, name: str, value: Value, text: str) -> None:
        """As in a notebook, `disp` of numbers or strings is part of what a script prints."""
        if not (name or isinstance(value, Compound)):
            return self.write(text)
        is_number = not isinstance(value, Compound) and np.size(value) == 1
        formula = result_formula(name, value, self._settings)
        self.outputs().append(Result(name, text, formula, is_number))

    def show_figure(self, figure: Figure, settings: Settings) -> None:
        self.outputs().append(deepcopy(figure))

    def show_warning(self, text: str) -> None:
        self.outputs().append(Printed(text, "warning"))

    def show_error(self, error: PolyreplError) -> None:
        self.end_line()
        self.outputs().append(Printed(error.report() + "\n", "error"))

    def read_line(self, prompt: str) -> str | None:
        if not self._asks_user:
            return super().read_line(prompt)
        print(prompt, end="", file=sys.stderr, flush=True)
        line = sys.stdin.readline()
        self.write(prompt + line.rstrip("\r\n") + "\n")
        return line.rstrip("\r\n") if line else None


def record(runtime: Runtime, source: Source, name: str) -> Document:
    """A script's error is raised; a transcript's is part of its output."""
    settings, console = runtime.settings, runtime.console
    settings.width, settings.unicode = Settings().width, True
    try:
        with display_mode(runtime, 2), runtime.dialect(settings.dialect):
            blocks = list(_blocks(runtime, source))
    finally:
        runtime.console = console
    dialect = next((b.dialect for b in blocks if isinstance(b, Cell)), settings.dialect)
    return Document(name, dialect, blocks)


def _blocks(runtime: Runtime, source: Source) -> Iterator[Block]:
    parts = parts_of(runtime, source)
    found = exchanges(source.text, runtime.settings.dialect) if is_transcript(source) else []
    answers = iter(found)
    cells: list[Cell] = []  # since the last prose
    has_begun = False
    for entry, is_comment in _title_first(parts, source):
        if is_comment:
            for line in entry.text.split("\n"):
                follow_dialect_note(runtime, entry._replace(text=line))
            prose = list(_prose(entry.text, may_have_title=not (has_begun or cells)))
            yield from (*_joined(cells), *prose)
            has_begun, cells = has_begun or bool(cells or prose), []
            continue
        wanted = next((e.output for e in answers if e.statement == entry.text), None)
        runtime.console = recorder = _Recorder(runtime.settings, wanted)
        goes_on = False
        with suppress(Exit):
            goes_on = attempt(runtime, entry, True) if found else run_entry(runtime, entry)
        cells.append(Cell([entry.text], runtime.settings.dialect, recorder.outputs()))
        if not goes_on:
            break
    yield from _joined(cells)


def _title_first(parts: list[tuple[Entry, bool]], source: Source) -> list[tuple[Entry, bool]]:
    """A .m file's functions are run first, but its opening comment stays on top."""
    first = next((k for k, (_, is_comment) in enumerate(parts) if is_comment), 0)
    opening = source.text.lstrip().partition("\n")[0].rstrip()
    if first and parts[first][0].text.partition("\n")[0] == opening:
        return [parts[first], *parts[:first], *parts[first + 1 :]]
    return parts


def _joined(cells: list[Cell]) -> Iterator[Cell]:
    """A figure that is built up over several statements is shown once, when it is finished."""
    last = {o.page: o for cell in cells for o in cell.outputs if isinstance(o, Figure)}
    statements: list[str] = []
    for cell in cells:
        statements += cell.statements
        outputs = [o for o in cell.outputs if not isinstance(o, Figure) or last[o.page] is o]
        if outputs or cell is cells[-1]:
            yield Cell(statements, cell.dialect, outputs)
            statements = []


def _prose(comment: str, may_have_title: bool) -> Iterator[Block]:
    for k, piece in enumerate(_SECTION.split(comment)):
        if k % 2:
            yield Heading(piece.strip(), 1 if may_have_title else 2)
            may_have_title = False
            continue
        kept = [line for line in piece.split("\n") if not _RULE.fullmatch(line)] or [""]
        lines = prose_lines("\n".join(kept), may_have_title)
        lines = ["" if _RULE.fullmatch(line) else line for line in lines]
        for is_text, group in groupby(run_on(lines), lambda line: bool(line.strip())):
            if is_text:
                paragraph = list(group)
                is_title = may_have_title and _is_title(paragraph)
                yield Heading(paragraph[0].strip(), 1) if is_title else Paragraph(paragraph)
                may_have_title = False


def _is_title(lines: list[str]) -> bool:
    return len(lines) == 1 and len(lines[0]) <= _LONGEST_TITLE and lines[0][-1] not in ".:,;"
