"""The console on which a transcript runs again."""

import io
from collections.abc import Sequence

from polyrepl.interpreter.console import Console


class ReplayConsole(Console):
    """Keeps one statement's output, and answers `input` as the transcript did."""

    def __init__(self, wanted: Sequence[str]) -> None:
        self.output = io.StringIO()
        super().__init__(self.output.write)
        self._unread = iter(wanted)

    def read_line(self, prompt: str) -> str | None:
        self.write(prompt)
        question = self.output.getvalue().rpartition("\n")[2]
        for line in self._unread:
            if line.startswith(question.rstrip()):
                self.write(f"{line[len(question) :]}\n")
                return line[len(question) :]
        return None

    def wait(self, prompt: str) -> None:
        self.write(prompt)
        self.end_line()
