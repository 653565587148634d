"""The real command in a pseudo-terminal, with a screen to read."""

import os
import sys
import time

import pexpect
import pyte

COMMAND = [sys.executable, "-m", "polyrepl"]
PATIENCE = 60  # seconds; only a failing test waits this long
CTRL_C, CTRL_D, CTRL_R, UP, LEFT, RIGHT = "\x03", "\x04", "\x12", "\x1b[A", "\x1b[D", "\x1b[C"
_UNSET = ("NO_COLOR", "COLUMNS", "LINES", "PYTHONIOENCODING", "PYTHONUTF8", "PYTHONUNBUFFERED")


def environment(home, **changes):
    """A user of its own, who shares only the cache of the parse tables."""
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    own = {"HOME": str(home), "XDG_STATE_HOME": str(home / "state"), "XDG_CACHE_HOME": cache}
    kept = {name: value for name, value in os.environ.items() if name not in _UNSET}
    return kept | own | {"TERM": "xterm-256color", "LC_ALL": "C.UTF-8"} | changes


class Terminal:
    def __init__(self, home, *arguments, rows=24, columns=80, **variables):
        self.screen = pyte.Screen(columns, rows)
        self.received = b""
        self._stream = pyte.ByteStream(self.screen)
        self.process = pexpect.spawn(
            COMMAND[0],
            [*COMMAND[1:], *arguments],
            cwd=home,
            env=environment(home, **variables),
            dimensions=(rows, columns),
        )
        self.process.delaybeforesend = None

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display).rstrip()

    @property
    def cursor_line(self):
        return self.screen.display[self.screen.cursor.y].rstrip()

    def cell(self, text):
        """The first cell of the last place where the screen shows the text."""
        row = max(k for k, line in enumerate(self.screen.display) if text in line)
        return self.screen.buffer[row][self.screen.display[row].rindex(text)]

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"still waiting at:\n{self.text}"
            assert self._read() or condition(), f"it has ended at:\n{self.text}"

    def _read(self):
        try:
            data = self.process.read_nonblocking(1 << 16, 0.05)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.received += data
        self._stream.feed(data)
        return True

    def shows(self, text):
        self.until(lambda: text in self.text)

    def send(self, keys):
        self.process.send(keys)

    def await_prompt(self):
        self.until(lambda: self.cursor_line == "-->")

    def enter(self, keys):
        """Type at the prompt, press Enter, and wait for the next prompt."""
        self.start(keys)
        self.await_prompt()

    def start(self, keys):
        self.await_prompt()
        self.send(keys)
        self.until(lambda: self.cursor_line != "-->")
        self.send("\r")

    def cancel(self):
        self.send(CTRL_C)
        self.await_prompt()

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        self.process.setwinsize(rows, columns)

    def status(self):
        """Wait for the end."""
        self.until(lambda: not self._read())
        return self.process.wait()

    def close(self):
        self.process.close(force=True)
