"""Handouts: a script or a transcript with its results, as HTML, Markdown, LaTeX or a notebook.

`recording` runs the text and makes a `Document`, and a module for each format writes that.
"""

import os
from importlib import import_module
from pathlib import Path

from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.runtime import Runtime

WRITERS = {".html": "html", ".md": "markdown", ".tex": "tex", ".ipynb": "ipynb"}


def export(runtime: Runtime, source: Source, path: Path) -> None:
    """Nothing is written unless the whole text has run."""
    from polyrepl.frontends.export.recording import record

    place = Path(os.path.abspath(path))  # the script may change the current folder
    writer = import_module(f"{__name__}.{WRITERS[path.suffix.lower()]}")
    document = record(runtime, source, path.stem)
    with runtime.active():
        text = writer.written(document)
    try:
        for name, content in document.files.items():
            (place.parent / name).parent.mkdir(exist_ok=True)
            (place.parent / name).write_bytes(content)
        place.write_bytes(text.encode("utf-8", "replace"))
    except OSError as error:
        raise PolyreplError(f"cannot write {path}: {(error.strerror or '').lower()}") from None
