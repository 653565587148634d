"""Diaries: files that get a copy of each entry and of all output, as a transcript."""

import itertools
import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library.arguments import RealVector, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.channels import Channel
from polyrepl.playback.entries import Typed
from polyrepl.resources import expanded

Action = Literal["new", "append", "close", "pause", "off", "resume", "on", "exists", "list"]
_STAMPS: dict[str, Callable[[], str]] = {
    "prefix=U": lambda: f"[{int(time.time())}] ",
    "prefix=YYYY-MM-DD hh:mm:ss": lambda: time.strftime("[%Y-%m-%d %H:%M:%S] "),
}
_OPTIONS = ("filter=command", "filter=output", "prefix-only-commands", *_STAMPS)


class _Diary:
    """A listener of the runtime. Nothing is buffered, so a kill loses nothing."""

    def __init__(self, runtime: Runtime, path: Path, options: list[str]) -> None:
        taken = {diary.number for diary in _diaries(runtime)}
        self.number: int = next(n for n in itertools.count(1) if n not in taken)
        self.path = path
        self.is_paused = False
        self._runtime = runtime
        self._options = options
        self._channel = Channel(str(path), "a")
        self._at_line_start = True
        runtime.listeners = [*runtime.listeners, self]

    def __call__(self, text: str) -> None:
        is_command = isinstance(text, Typed)
        excluding = "filter=output" if is_command else "filter=command"
        if self.is_paused or excluding in self._options or not text:
            return
        starts_line = is_command or text.startswith("error: ")
        text = "\n" * (starts_line and not self._at_line_start) + text
        if is_command or "prefix-only-commands" not in self._options:
            text = self._stamped(text)
        self._at_line_start = text.endswith("\n")
        try:
            self._channel.write(text)
        except PolyreplError as error:
            self.close()
            raise PolyreplError(f"the diary is closed: {error}") from None

    def _stamped(self, text: str) -> str:
        stamp = "".join(_STAMPS[option]() for option in self._options if option in _STAMPS)
        lines = text.splitlines(keepends=True)
        return stamp * self._at_line_start + stamp.join(lines)

    def close(self) -> None:
        self._runtime.listeners = [other for other in self._runtime.listeners if other is not self]
        with suppress(OSError):
            self._channel.close()


def _diaries(runtime: Runtime) -> list[_Diary]:
    return [listener for listener in runtime.listeners if isinstance(listener, _Diary)]


def _absolute(name: str) -> Path:
    return Path(os.path.abspath(expanded(name)))


def _unused(path: Path) -> Path:
    """As in Scilab, a new diary never replaces a file: notes.txt gives way to notes_0.txt."""
    numbered = (path.parent / f"{path.stem}_{n}{path.suffix}" for n in itertools.count())
    names = itertools.chain([path], numbered)
    return next(name for name in names if not (os.path.isfile(name) and name.stat().st_size))


def _start(call: Call, name: str, action: str | None, options: list[str]) -> Any:
    if unknown := [option for option in options if option not in _OPTIONS]:
        known = ", ".join(_OPTIONS)
        raise PolyreplError(f'"{unknown[0]}" is not one of the options {known}', argument=3)
    path = _absolute(name)
    diary = next((diary for diary in _diaries(call.runtime) if diary.path == path), None)
    if diary is None:
        used = path if action == "append" else _unused(path)
        if used != path:
            warn(f"WARNING: {path.name} exists, so the diary goes to {used.name}")
        diary = _Diary(call.runtime, used, options)
    diary.is_paused = False
    return (diary.number, str(diary.path))


def _find(runtime: Runtime, which: str | float) -> _Diary | None:
    wanted = _absolute(which) if isinstance(which, str) else which
    return next(
        (diary for diary in _diaries(runtime) if wanted in (diary.path, diary.number)), None
    )


def _control(runtime: Runtime, names: list[Any], action: str) -> None:
    chosen = [_find(runtime, name) for name in names]
    if None in chosen:
        name = names[chosen.index(None)]
        shown = f'"{name}"' if isinstance(name, str) else f"{name:g}"
        raise PolyreplError(f"no diary {shown} is open", argument=1)
    for diary in filter(None, chosen or _diaries(runtime)):
        if action == "close":
            diary.close()
        diary.is_paused = action in ("pause", "off")


@builtin(
    "diary file",
    "diary off",
    "diary on",
    "diary(0)",
    '[id, path] = diary(file, "new" or "append", options)',
    'diary(file or id, "close", "pause", "resume" or "exists")',
    "[ids, paths] = diary()",
    see=["save"],
)
def diary(
    call: Call,
    which: Strings | RealVector | None = None,
    action: Action | None = None,
    options: Strings | None = None,
) -> Any:
    """Copy what is typed and printed into a file, as a transcript.

    `diary off` pauses all diaries, `diary on` resumes them or starts diary.txt, and diary(0) closes
    them. A new diary never replaces a file: it takes a numbered name. The options are
    "filter=command", "filter=output", "prefix=U", "prefix=YYYY-MM-DD hh:mm:ss" and
    "prefix-only-commands".

    --> diary("notes.txt");
    --> roots([1 -3 2])
    --> diary(0)
    """
    runtime = call.runtime
    names = [] if which is None else which.ravel(order="F").tolist()
    diaries = _diaries(runtime)
    if which is None or action == "list":
        numbers = np.array([[float(diary.number)] for diary in diaries])
        return numbers, np.array([[str(diary.path)] for diary in diaries], object)
    if action == "exists":
        return np.array([_find(runtime, name) is not None for name in names])
    if action is None and names == ["on"] and not diaries:
        return _start(call, "diary.txt", "append", [])
    if action is None and names in (["on"], ["off"], [0]):
        return _control(runtime, [], names[0] or "close")
    if action not in (None, "new", "append"):
        return _control(runtime, names, action)
    if len(names) != 1 or not isinstance(names[0], str) or not names[0]:
        raise PolyreplError("argument 1 must be the name of one file", argument=1)
    return _start(call, names[0], action, [] if options is None else options.ravel().tolist())
