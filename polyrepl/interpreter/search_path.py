"""Where MATLAB's dialect looks for files, and when what it found there must be found again."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from polyrepl.resources import expanded
from polyrepl.values.base import Function


class SearchPath:
    """A name is looked up once, and then remembered, so a call in a loop touches no file.

    Whatever could change the answer calls `forget`: a new entry at the prompt, a change of folder
    or of path, a new definition, and a file that the script has written or deleted.
    """

    def __init__(self) -> None:
        self.added: list[Path] = []  # by addpath, the first to be searched first
        self.typed: dict[str, Function] = {}  # the functions that no file defined
        self.left_by_scripts: dict[str, Function] = {}  # which outlive their script, as in Octave
        self._scripts: list[tuple[Path, Path | None]] = []  # its folder, and the current one then
        self._memories: list[dict[str, Any]] = []

    @property
    def defined(self) -> dict[str, Function]:
        """The functions that have been defined by running their text."""
        return self.left_by_scripts | self.typed

    def remember(self, memory: dict[str, Any], key: str, value: Any) -> None:
        if not memory:
            self._memories.append(memory)
        memory[key] = value

    def forget(self) -> None:
        while self._memories:
            self._memories.pop().clear()

    @contextmanager
    def beside(self, script: Path) -> Iterator[None]:
        """While a script runs, the files beside it are found, wherever it was started from."""
        self._scripts.append((absolute(script).parent, _current_folder()))
        self.forget()
        try:
            yield
        finally:
            self._scripts.pop()
            self.forget()

    def folders(self) -> list[Path]:
        current = _current_folder()
        first = [folder for folder, start in self._scripts[-1:] if start == current]
        last = [folder for folder, _ in reversed(self._scripts)]
        return list(dict.fromkeys(filter(None, (*first, current, *self.added, *last))))

    def file(self, name: str) -> Path | None:
        return next(filter(os.path.isfile, self._places(name)), None)

    def folder(self, name: str) -> Path | None:
        return next(filter(os.path.isdir, self._places(name)), None)

    def _places(self, name: str) -> Iterator[Path]:
        return (folder / expanded(name) for folder in self.folders())


def absolute(path: str | Path) -> Path:
    return Path(os.path.abspath(expanded(path)))


def _current_folder() -> Path | None:
    with suppress(OSError):  # it may have been deleted
        return Path.cwd()
    return None
