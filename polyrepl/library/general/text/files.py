"""Text files."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.channels import (
    KEYBOARD,
    LATEST,
    Channel,
    Channels,
    Keyboard,
    channel_of,
    file_errors,
    next_lines,
    write_to,
)
from polyrepl.library.general.text.elementwise import column_of, in_order, numbers_of, strings_of
from polyrepl.library.general.text.parsing import scanned_results
from polyrepl.printer.printf.scanning import Scanner
from polyrepl.resources import expanded
from polyrepl.syntax.decoding import decode
from polyrepl.values.base import Value

_CANNOT_OPEN = -2
_NOT_BLANK = re.compile(r"\S")


def _opened(call: Call, path: str, mode: str, first_number: int) -> int:
    if not re.fullmatch(r"[rwa][bt]?\+?[bt]?", mode):
        raise PolyreplError(
            f'the mode must be "r", "w" or "a", with or without "+", not "{mode}"', argument=2
        )
    channel = Channel(path, re.sub("[bt]", "", mode))
    return call.runtime.state(Channels).add(channel, first_number)


@builtin("[file, error] = mopen(path, mode)", see=["mclose", "mfprintf", "mgetl"])
def mopen(call: Call, path: str, mode: str = "r", _swap: Integer = 0) -> tuple[int, int]:
    r"""Open a file to read ("r"), write ("w") or append ("a"), and give its number.

    With two results a failure is no error: the second is then -2.

    --> path = tempname(); file = mopen(path, "w");
    --> mfprintf(file, "%d\n", [1; 2]); mclose(file);
    --> mgetl(path), deletefile(path);
    """
    try:
        return _opened(call, path, mode, first_number=1), 0
    except PolyreplError as error:
        if call.nargout < 2 or error.argument:
            raise
        return -1, _CANNOT_OPEN


@builtin("[file, message] = fopen(path, mode)", see=["mopen", "fprintf", "fgetl"])
def fopen(call: Call, path: str, mode: str = "r") -> tuple[int, str]:
    """Open a file as MATLAB does: a failure gives -1 and its cause.

    --> [file, message] = fopen("no such file")
    """
    try:
        return _opened(call, path, mode, first_number=3), ""
    except PolyreplError as error:
        if error.argument:
            raise
        return -1, error.message


@builtin("mclose(file)", 'mclose("all")', see=["mopen"], aliases=["fclose"])
def mclose(call: Call, file: Integer | Literal["all"] = LATEST) -> int:
    """Close a file, by default the latest.

    --> mclose("all");
    """
    channels = call.runtime.state(Channels)
    for number in list(channels.open) if file == "all" else [channels.number(file)]:
        channel = channels.open.pop(number)
        with file_errors("close", channel.path):
            channel.close()
    call.runtime.path.forget()
    return 0


@contextmanager
def _briefly(path: str, mode: str) -> Iterator[Channel]:
    channel = Channel(path, mode)
    try:
        yield channel
    finally:
        channel.close()


def read_lines(call: Call, file: str | int, count: int | None = None) -> list[str]:
    """Lines of the file with this path or number, in any encoding that a script may have."""
    if isinstance(file, int):
        text = next_lines(call, file, count)
    else:
        with _briefly(file, "r") as channel:
            text = decode(channel.read_lines(count), str(channel.path))
    return text.removesuffix("\n").split("\n") if text else []


def write_lines(call: Call, file: str | int, lines: list[str]) -> None:
    text = "".join(f"{line}\n" for line in lines)
    if isinstance(file, int):
        write_to(call, file, text)
        return
    with _briefly(file, "w") as channel:
        channel.write(text)
    call.runtime.path.forget()


@builtin("mgetl(file)", "mgetl(file, count)", see=["mputl", "csvRead"])
def mgetl(call: Call, file: str | Integer, count: Integer = -1) -> Value:
    """A column of the lines of a file, given by path or number; all that are left, or so many.

    The number %io(1) is the keyboard, or what is piped in.

    --> path = tempname(); mputl(["one" "two"], path);
    --> mgetl(path, 1), deletefile(path);
    """
    return column_of(read_lines(call, file, count if count >= 0 else None))


@builtin("fgetl(file)", see=["fopen", "mgetl"])
def fgetl(call: Call, file: Integer) -> str | int:
    """The next line of an open file, or -1 at its end.

    --> path = tempname(); mputl("one", path); file = fopen(path);
    --> fgetl(file), fclose(file); deletefile(path);
    """
    return next(iter(read_lines(call, file, 1)), -1)


@builtin("mputl(strings, file)", see=["mgetl", "mputstr"])
def mputl(call: Call, strings: Strings, file: str | Integer = LATEST) -> bool:
    """Write each string as a line, to a path or an open file.

    --> mputl(["one" "two"], 6);
    """
    write_lines(call, file, in_order(strings))
    return True


@builtin("mputstr(text, file)", see=["mputl"])
def mputstr(call: Call, text: str, file: Integer = LATEST) -> bool:
    """Write a string to an open file, with no line end.

    --> mputstr("one", 6);
    """
    write_to(call, file, text)
    return True


@builtin("meof(file)", see=["mgetl"], aliases=["feof"])
def meof(call: Call, file: Integer = LATEST) -> float:
    """1 once a read has run into the end of the file, and otherwise 0.

    --> path = tempname(); file = mopen(path); mgetl(file);
    --> meof(file), mclose(file); deletefile(path);
    """
    source = call.runtime.state(Keyboard) if file in KEYBOARD else channel_of(call, file)
    return float(source.at_end)


@builtin(
    "mfscanf(file, format)", "[count, x1, ...] = mfscanf(rounds, file, format)", see=["msscanf"]
)
def mfscanf(
    call: Call, first: Integer, second: Integer | str, third: str | None = None
) -> Value | tuple[Value, ...]:
    """Read fields from an open file as msscanf does from strings. -1 rounds read to its end.

    --> path = tempname(); mputl(["1 2" "3 4"], path); file = mopen(path);
    --> mfscanf(-1, file, "%d %d"), mclose(file); deletefile(path);
    """
    rounds, file, template = (1, first, second) if third is None else (first, second, third)
    if isinstance(file, str) or not isinstance(template, str):
        raise PolyreplError("wanted a file's number and a format, with or without a count before")
    if file in KEYBOARD:
        return scanned_results(_typed_rows(call, Scanner(template), rounds), call.nargout)
    scanner, channel = Scanner(template), channel_of(call, file)
    text = channel.read_lines(None).decode(errors="surrogateescape")
    rows: list[list[float | str]] = []
    at = 0
    while len(rows) != rounds and _NOT_BLANK.search(text, at):
        fields, after = scanner.scan(text, at)
        rows.append(fields)
        is_stuck, at = after == at or len(fields) < scanner.field_count, after
        if is_stuck:
            break
    channel.put_back(text[at:].encode(errors="surrogateescape"))
    channel.at_end = len(rows) != rounds or at == len(text)
    return scanned_results(rows, call.nargout)


def _typed_rows(call: Call, scanner: Scanner, rounds: int) -> list[list[float | str]]:
    """A round that runs out of text waits for another line."""
    keyboard = call.runtime.state(Keyboard)
    rows: list[list[float | str]] = []
    text = keyboard.read_lines(call.runtime, int(rounds != 0))
    while len(rows) != rounds:
        fields, after = scanner.scan(text)
        is_short = len(fields) < scanner.field_count
        if is_short and not text[after:].strip() and not keyboard.at_end:
            text += keyboard.read_lines(call.runtime, 1)
            continue
        rows += [fields] * bool(text.strip())
        text = text[after:]
        if is_short or not after:
            break
    keyboard.unused = (text if text.strip() else "") + keyboard.unused
    return rows


@builtin("mscanf(format)", "[count, x1, ...] = mscanf(rounds, format)", see=["mfscanf", "input"])
def mscanf(
    call: Call, first: Integer | str, second: str | None = None
) -> Value | tuple[Value, ...]:
    """Read fields from the keyboard, or from what is piped in, as mfscanf does from a file.

    --> if %f then n = mscanf("%d"), end
    """
    rounds, template = (1, first) if second is None else (first, second)
    if isinstance(rounds, str) or not isinstance(template, str):
        raise PolyreplError("wanted a format, with or without a count before it")
    return mfscanf(call, rounds, KEYBOARD[0], template)


@builtin("isfile(paths)", see=["isdir", "mopen"])
def isfile(paths: Strings) -> Array:
    """Whether each path names a file.

    --> isfile("no such file")
    """
    return numbers_of(paths, lambda path: os.path.isfile(expanded(path))).astype(bool)


@builtin("fileext(paths)", see=["fileparts", "basename"])
def fileext(paths: Strings) -> Array:
    """The extension of each path, with its dot.

    --> fileext("lesson.sce")
    """
    return strings_of(paths, lambda path: os.path.splitext(path)[1])


@builtin("tempname()", see=["deletefile", "mopen"])
def tempname() -> str:
    """Make an empty temporary file, and give its path.

    --> path = tempname(); isfile(path), deletefile(path);
    """
    import tempfile

    with file_errors("create", "a temporary file"):
        descriptor, path = tempfile.mkstemp(prefix="polyrepl-")
    os.close(descriptor)
    return path


@builtin("deletefile(path)", see=["tempname"])
def deletefile(call: Call, path: str) -> bool:
    """Delete a file; false if that fails.

    --> deletefile(tempname())
    """
    try:
        os.unlink(expanded(path))
    except (OSError, ValueError):
        return False
    call.runtime.path.forget()
    return True
