"""Statements, errors, prose and diffs in colour. No text is ever read as markup."""

import textwrap
from collections.abc import Sequence

from rich.color import ColorSystem
from rich.style import Style

from polyrepl.dialect import Dialect
from polyrepl.frontends.highlighting import pieces
from polyrepl.frontends.terminal.wrapping import statement_rows
from polyrepl.playback.prose import run_on
from polyrepl.syntax.transcripts import PROMPT

# The terminal's own colours, as rich names them, since its theme has fitted them to its background;
# and of those not yellow, white or black, each of which some background swallows.
COLOURS = {
    "prompt": "bold green",
    "keyword": "bold magenta",
    "number": "cyan",
    "constant": "cyan",
    "string": "green",
    "comment": "italic bright_black",
    "mistake": "red",
}
_WIDEST_PROSE = 100


def painted(text: str, style: str) -> str:
    render = Style.parse(style or "none").render
    return "\n".join(render(line, color_system=ColorSystem.STANDARD) for line in text.split("\n"))


def statement(text: str, dialect: Dialect, width: int, colour: bool) -> str:
    rows = statement_rows(list(pieces(text, dialect)), dialect, width)
    return "".join(painted(piece, COLOURS.get(role, "") * colour) for role, piece in rows)


def error(lines: Sequence[str], carets: int | None) -> str:
    """`carets` is the index of their line."""
    shown = [
        painted(line, "bold red" if k == carets else "cyan" if line.startswith("  hint: ") else "")
        for k, line in enumerate(lines)
    ]
    label, _, rest = "\n".join(shown).partition(" ")
    return f"{painted(label, 'bold red')} {rest}"


def difference(report: str) -> str:
    styles = {"-": "red", "+": "green"}
    lines = report.split("\n")
    return "\n".join(
        line if line.startswith(PROMPT) else painted(line, styles.get(line[:1], ""))
        for line in lines
    )


def prose(lines: Sequence[str], width: int, colour: bool) -> str:
    """Paragraphs, filled to the width."""
    filled = "\n".join(
        textwrap.fill(paragraph, min(width - 1, _WIDEST_PROSE), break_on_hyphens=False)
        for paragraph in run_on(lines)
    )
    return painted(filled, "bold") if colour else filled
