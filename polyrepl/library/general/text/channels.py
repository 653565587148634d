"""The files that a session has open, by number."""

import io
import itertools
import os
import re
import stat
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library.declare import Call
from polyrepl.resources import expanded
from polyrepl.syntax.decoding import decode

STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT = 0, 5, 6
KEYBOARD = (STANDARD_INPUT, 0)  # Scilab's number for it, and MATLAB's
LATEST = -1
_MATLAB_CONSOLE = (1, 2)


@contextmanager
def file_errors(action: str, path: object) -> Iterator[None]:
    """Report what the system refuses, such as a missing file or a full disk."""
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or f"not open for this ({error})"
        raise PolyreplError(f'cannot {action} "{path}": {cause}') from None


class Channel:
    """An open file. Nothing is buffered for writing, so a full disk stops the statement."""

    def __init__(self, name: str, mode: str) -> None:
        self.path = Path(expanded(name))
        self.at_end = False  # as in C, set by a read that ran into the end
        with file_errors("open", name):
            self.stream = io.FileIO(self.path, mode)
        self.close = weakref.finalize(self, self.stream.close)

    def write(self, text: str) -> None:
        data = memoryview(text.encode(errors="replace"))
        with file_errors("write to", self.path):
            while data:
                data = data[self.stream.write(data) :]

    def read_lines(self, count: int | None) -> bytes:
        """The next lines with their ends, or all that is left."""
        with file_errors("read", self.path):
            if not stat.S_ISREG(os.fstat(self.stream.fileno()).st_mode):
                raise PolyreplError(f'cannot read "{self.path}": not an ordinary file')
            if count is None:
                limits.require(
                    "characters", os.fstat(self.stream.fileno()).st_size - self.stream.tell()
                )
                self.at_end = True
                return self.stream.read()
            with open(self.stream.fileno(), "rb", closefd=False) as reader:
                lines = list(itertools.islice(reader, count))
                position = reader.tell()
            self.stream.seek(position)
        self.at_end = len(lines) < count or (count > 0 and not lines[-1].endswith(b"\n"))
        return b"".join(lines)

    def put_back(self, data: bytes) -> None:
        """Step back over bytes that were read and not used."""
        self.stream.seek(-len(data), os.SEEK_CUR)

    def is_spent(self) -> bool:
        return self.stream.tell() >= os.fstat(self.stream.fileno()).st_size


class Keyboard:
    """The console's input, read like a file but never beyond the line that is needed."""

    def __init__(self) -> None:
        self.at_end = False
        self.unused = ""  # the rest of a line

    def read_lines(self, runtime: Runtime, count: int | None) -> str:
        lines = re.findall(".*\n", self.unused)
        size, self.at_end = 0, False
        while count is None or len(lines) < count:
            line = runtime.console.read_line("")
            if line is None:
                self.at_end = True
                break
            limits.require("characters", size := size + len(line) + 1)
            lines.append(f"{line}\n")
        self.unused = "" if count is None else "".join(lines[count:])
        return "".join(lines[:count])


class Channels:
    def __init__(self) -> None:
        self.open: dict[int, Channel] = {}

    def add(self, channel: Channel, first: int) -> int:
        taken = {STANDARD_INPUT, STANDARD_OUTPUT, *self.open}
        number = next(n for n in itertools.count(first) if n not in taken)
        self.open[number] = channel
        return number

    def number(self, number: int) -> int:
        """The number of an open file; -1 stands for the latest."""
        if number == LATEST and self.open:
            return next(reversed(self.open))
        if number not in self.open:
            raise PolyreplError(f"no open file has the number {number}", hint="mopen opens one")
        return number


def channel_of(call: Call, number: int) -> Channel:
    channels = call.runtime.state(Channels)
    return channels.open[channels.number(number)]


def next_lines(call: Call, number: int, count: int | None) -> str:
    """So many lines with their ends, or all that is left, of an open file or the keyboard."""
    if number in KEYBOARD:
        return call.runtime.state(Keyboard).read_lines(call.runtime, count)
    channel = channel_of(call, number)
    return decode(channel.read_lines(count), str(channel.path))


def write_to(call: Call, number: int, text: str) -> None:
    """Write to a file, or to the console under one of Scilab's or MATLAB's numbers for it."""
    is_free = number not in call.runtime.state(Channels).open
    if is_free and number in (STANDARD_ERROR, STANDARD_OUTPUT, *_MATLAB_CONSOLE):
        call.runtime.write(text)
    else:
        channel_of(call, number).write(text)
