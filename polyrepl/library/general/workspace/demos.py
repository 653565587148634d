"""The lessons that come with polyrepl."""

import re
import textwrap
from pathlib import Path

from polyrepl.dialect import SCILAB
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.resources import shipped
from polyrepl.settings import Settings
from polyrepl.syntax.decoding import read_source

_TITLE = re.compile(r"^--> (?://|%) *(?!dialect:)(\S.*)", re.MULTILINE)


def _lessons() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("sample_sessions").glob("*.txt"))}


def lesson_titles() -> dict[str, str]:
    """A lesson's title is its first comment."""
    found = {name: _TITLE.search(read_source(path).text) for name, path in _lessons().items()}
    return {name: title[1].strip() if title else "" for name, title in found.items()}


@builtin("demo", "demo name", see=["help", "exec"])
def demo(call: Call, name: str | None = None) -> None:
    """List the lessons, or step through one.

    A key runs each statement, Left goes back, p opens the prompt for a question, and q ends the
    lesson. It runs in the default formats, and leaves its variables in the workspace. Off a
    terminal it runs through.

    --> demo
    """
    if name is None:
        return call.runtime.write_lines(_contents(call.settings.width))
    lessons = _lessons()
    matches = [name] if name in lessons else [known for known in lessons if name in known]
    if len(matches) != 1:
        hint = f"the lessons are {', '.join(matches or lessons)}"
        raise PolyreplError(f'there is no lesson "{name}"', hint=hint, argument=1)
    from polyrepl.playback.stepping import step

    settings = vars(call.settings)
    own = {key: value for key, value in settings.items() if key not in ("width", "unicode")}
    settings.update({key: value for key, value in vars(Settings(SCILAB)).items() if key in own})
    try:
        step(call.runtime, read_source(lessons[matches[0]]))
    finally:
        settings.update(own)


def _contents(width: int) -> list[str]:
    titles = lesson_titles()
    column = max(map(len, titles), default=0) + 2
    lines = ["demo NAME steps through a lesson:", ""]
    hanging = " " * (column + 2 if width > 2 * column + 12 else 4)
    for name, title in titles.items():
        row = f"  {name:<{column}}{title}"
        lines += textwrap.wrap(row, width, subsequent_indent=hanging, break_on_hyphens=False)
    return [*lines, ""]
