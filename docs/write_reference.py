"""Writes docs/reference/ from the built-ins' declarations and examples. `make docs` runs it.

The pages must be the same on every machine. A fresh session seeds its random numbers, and an
example that reads a clock or a path ends in a semicolon. Figures and rounding noise are left out.
"""

import io
import re
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from polyrepl import printer
from polyrepl.interpreter.console import Console
from polyrepl.library.catalogue import TOPICS, Topic, load_topic
from polyrepl.library.declare import Constant, Declaration
from polyrepl.plotting.figure import Figure
from polyrepl.session import new_runtime, run_text
from polyrepl.settings import Settings, active_settings
from polyrepl.values.base import Value

FOLDER = Path(__file__).parent / "reference"
_NOTICE = "<!-- `make docs` writes this page from the declarations. -->"
_DIGITS = 12
_MOST_LINES = 20
# These examples show LAPACK's rounding errors, or quote the operating system.
_VARYING = re.compile(r'^roots\(.*, "e"\)$|fopen\(.no such file')
_ABOUT = f"""\
To look up a function, find it under its topic. At the prompt, `help NAME` shows the same text.

Each example was run in a fresh session, and those of MATLAB's page in the intlab dialect.
`[figure]` stands for a plot, and `...` for the rest of a long output, or for output that differs
between machines. Rounding errors differ too, so numbers are shown rounded to {_DIGITS} digits of
the largest in their matrix. Where a page has `0.` or `2.`, you may see `2.2D-16` or `2.0000000`."""


def _without_noise(value: Value) -> Value:
    if not isinstance(value, float | complex | np.ndarray):
        return value
    array = np.asarray(value)
    if array.dtype not in (float, complex) or not np.isfinite(array).all() or not array.any():
        return value
    places = _DIGITS - 1 - int(np.floor(np.log10(np.abs(array).max())))
    rounded = np.vectorize(lambda part: round(float(part), places) + 0.0)
    array = rounded(array.real) + (1j * rounded(array.imag) if array.dtype == complex else 0)
    return array if isinstance(value, np.ndarray) else array.item()


class _SteadyConsole(Console):
    """Prints only what every machine agrees on."""

    def show_value(self, name: str, value: Value, text: str) -> None:
        settings = active_settings()
        shows_all_digits = settings.number_style == "long" or settings.digits >= _DIGITS
        if not shows_all_digits and (steady := _without_noise(value)) is not value:
            text = "\n".join(printer.show(name, steady, settings)) + "\n"
        self.write(text)

    def show_figure(self, figure: Figure, settings: Settings) -> None:
        self.write("[figure]\n")


def _transcript(examples: list[str], dialect: str) -> list[str]:
    runtime = new_runtime(dialect, Console(len))
    lines = []
    with TemporaryDirectory() as folder, chdir(folder):
        for example in examples:
            output = io.StringIO()
            runtime.console = _SteadyConsole(output.write)
            run_text(runtime, example, "<example>")
            printed = [line.rstrip() for line in output.getvalue().splitlines() if line.strip()]
            if _VARYING.search(example):
                printed = ["..."]
            elif len(printed) > _MOST_LINES:
                printed[_MOST_LINES // 2 :] = ["..."]
            lines += [f"--> {example}", *printed]
    return lines


def _escaped(prose: str) -> str:
    """Help is plain text, in which `*` multiplies. Only its code spans are Markdown."""
    parts = prose.split("`")
    parts[::2] = [
        p.replace("\\", "\\\\").replace("*", "\\*").replace("<", "\\<") for p in parts[::2]
    ]
    return "`".join(parts)


def _section(entry: Declaration | Constant, dialect: str) -> str:
    parts = [f"## {entry.name}", _escaped(entry.summary)]
    if isinstance(entry, Declaration):
        forms = " · ".join(f"`{form}`" for form in entry.forms)
        parts += [forms, _escaped(entry.details)]
        parts.append("\n".join(["```", *_transcript(entry.examples, dialect), "```"]))
        for label, names in (("Also named", entry.aliases), ("See also", entry.see)):
            if names:
                parts.append(f"{label} {', '.join(f'`{name}`' for name in names)}.")
    return "\n\n".join(filter(None, parts))


def _entries(topic: Topic) -> list[Declaration | Constant]:
    own = [entry for name, entry in topic.entries.items() if name == entry.name]
    return sorted(own, key=lambda entry: (entry.name.lower(), entry.name))


def pages() -> dict[str, str]:
    """Each page's text, by its file name."""
    texts = {}
    index = [_NOTICE, "# Function reference", _ABOUT]
    for topic in map(load_topic, TOPICS):
        dialect = "intlab" if topic.name == "matlab" else "scilab"
        sections = [_section(entry, dialect) for entry in _entries(topic)]
        texts[f"{topic.name}.md"] = "\n\n".join([_NOTICE, f"# {topic.title}", *sections]) + "\n"
        index.append(f"## [{topic.title}]({topic.name}.md)")
        index.append(" ".join(f"`{name}`" for name in sorted(topic.entries, key=str.lower)))
    return texts | {"README.md": "\n\n".join(index) + "\n"}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, text in pages().items():
        (FOLDER / name).write_text(text, encoding="utf-8")
