"""Timing, changing folder, and the diary."""

from typing import Any

from polyrepl.library.arguments import Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.language import clocks, paths
from polyrepl.values.base import Value


@builtin("toc", "seconds = toc(start)", see=["tic"])
def toc(call: Call, start: Real | None = None) -> float | None:
    """The seconds since `tic`, which a statement prints.

    --> tic; t = toc;
    """
    seconds = clocks.toc(call, start)
    if not call.nargout:
        call.runtime.write_lines([f"Elapsed time is {seconds:.6f} seconds."])
    return seconds if call.nargout else None


@builtin("cd folder", see=["pwd"])
def cd(call: Call, folder: str) -> str | None:
    """Change the current folder, which is the whole program's.

    --> cd('.')
    """
    current = paths.cd(call, folder)
    return current if call.nargout else None


@builtin("diary file", "diary off", "diary on", see=["save"])
def diary(call: Call, *arguments: Value) -> Any:
    """Copy what is typed and printed into a file, which never replaces another.

    --> diary('notes.txt'), diary(0)
    """
    results = scilab(call, "diary").call(arguments, call.nargout)
    return results if call.nargout or not arguments else None
