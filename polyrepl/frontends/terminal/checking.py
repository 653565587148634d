"""Replays a transcript, and tells where it no longer holds."""

import difflib
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from polyrepl.errors import Source, UnreadableFileError
from polyrepl.frontends.markdown import fenced_transcript, is_markdown
from polyrepl.frontends.replay import ReplayConsole
from polyrepl.frontends.terminal import painting
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.signals import Exit
from polyrepl.playback.entries import Entry, attempt
from polyrepl.plotting.figure import Figure
from polyrepl.session import new_runtime
from polyrepl.settings import Settings
from polyrepl.syntax.transcripts import Exchange, exchanges, prompted

ANY_OUTPUT = "..."
_HINT = "  hint: "
_OTHER_BLANKS = re.compile(r"[^\S\t ]")


class Difference(NamedTuple):
    name: str
    exchange: Exchange
    printed: list[str]

    def __str__(self) -> str:
        """The place, the statement, and a diff from the transcript's lines to the printed ones."""
        wanted = _significant(self.exchange.output)
        hunks = list(difflib.unified_diff(wanted, self.printed, lineterm=""))[3:]
        heading = f"{self.name}:{self.exchange.line}: - is the transcript, + what was printed"
        return "\n".join([heading, prompted(self.exchange.statement).rstrip(), *hunks])


class _Replay(ReplayConsole):
    """Also keeps the output without its figures, which a Markdown page may show as pictures."""

    def __init__(self, wanted: Sequence[str]) -> None:
        super().__init__(wanted)
        self.drawings: list[str] = []

    def show_figure(self, figure: Figure, settings: Settings) -> None:
        self.drawings.append(self.drawing(figure, settings))
        self.write(self.drawings[-1])

    def printed(self, with_figures: bool = True) -> list[str]:
        text = self.output.getvalue()
        for drawing in () if with_figures else self.drawings:
            text = text.replace(drawing, "", 1)
        return _significant(text.split("\n"))


def check_transcript(source: Source, dialect: str = "scilab") -> list[Difference]:
    """Run its statements in a fresh session, 80 columns wide. No differences means it holds."""
    return [difference for difference in _replay(source, dialect) if difference]


def report_differences(source: Source, dialect: str, console: Console) -> bool:
    """Print each difference and a count. True if there was any."""
    count = failed = 0
    for difference in _replay(source, dialect):
        count += 1
        if difference:
            failed += 1
            report = str(difference)
            console.write(f"{painting.difference(report) if console.colour else report}\n\n")
    console.write(f"{source.name}: {count - failed} of {count} statements hold\n")
    return failed > 0


def _replay(source: Source, dialect: str) -> Iterator[Difference | None]:
    """For each statement its difference, or None if it holds."""
    runtime = new_runtime(dialect, Console(len))
    is_page = is_markdown(source)
    text = (fenced_transcript(source) if is_page else source).text
    found = exchanges(text, runtime.settings.dialect)
    if not found:
        raise UnreadableFileError(f'cannot check {source.name}: no line starts with "--> "')
    has_quit = False
    for exchange in found:
        wanted, entry = _significant(exchange.output), Entry(exchange.statement)
        runtime.console = console = _Replay(wanted)
        if has_quit:
            yield Difference(source.name, exchange, ["(not run: the session has ended)"])
            continue
        try:
            attempt(runtime, entry)
        except Exit:
            has_quit = True
        printed = console.printed()
        holds = _matches(wanted, printed) or (is_page and _matches(wanted, console.printed(False)))
        yield None if holds else Difference(source.name, exchange, printed)


def _significant(lines: Sequence[str]) -> list[str]:
    """A word processor turns blanks into no-break spaces, so these count as blanks."""
    return [_OTHER_BLANKS.sub(" ", line).rstrip() for line in lines if line.strip()]


def _matches(wanted: Sequence[str], printed: Sequence[str]) -> bool:
    """An error still holds if it has gained a hint."""
    if not any(line.startswith(_HINT) for line in wanted):
        printed = [line for line in printed if not line.startswith(_HINT)]
    reached = {0}  # how many printed lines the wanted ones so far can stand for
    for line in wanted:
        if line.strip() == ANY_OUTPUT and reached:
            reached = set(range(min(reached), len(printed) + 1))
        else:
            reached = {k + 1 for k in reached if k < len(printed) and printed[k] == line}
    return len(printed) in reached
