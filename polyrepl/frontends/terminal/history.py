"""The history file: one entry a line, as a JSON string, oldest first.

An entry is appended with one write before it runs, so neither a kill nor a second prompt loses
it. The file is never rewritten, and a line that is not a JSON string is skipped.
"""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from prompt_toolkit.history import History

from polyrepl.resources import state_folder

_BYTES_READ = 2_000_000  # of the file's end, so that start-up does not slow down with the years


def _history_file() -> Path:
    return state_folder() / "history"


class StoredHistory(History):
    """Without a home folder that can be written, the history lasts for the session."""

    def load_history_strings(self) -> Iterator[str]:
        lines: list[bytes] = []
        with suppress(OSError, RuntimeError), _history_file().open("rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - _BYTES_READ))
            lines = file.read(_BYTES_READ).splitlines()
        for line in reversed(lines):
            if line.startswith(b'"'):
                with suppress(ValueError):
                    yield json.loads(line)

    def store_string(self, string: str) -> None:
        line = json.dumps(string, ensure_ascii=False).encode(errors="replace") + b"\n"
        with suppress(OSError, RuntimeError):
            path = _history_file()
            path.parent.mkdir(parents=True, exist_ok=True)
            with open(path, "a+b", buffering=0, opener=_open_privately) as file:
                file.seek(max(0, file.seek(0, os.SEEK_END) - 1))
                is_torn = file.read(1) not in (b"", b"\n")  # by a full disk or a power cut
                file.write(b"\n" * is_torn + line)


def _open_privately(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
