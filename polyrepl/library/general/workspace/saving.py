"""Keeping variables in a file. The format's code loads when used."""

import os
from fnmatch import fnmatchcase
from pathlib import Path

from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.functions import UserFunction
from polyrepl.library.arguments import Strings, words_of
from polyrepl.library.declare import Call, builtin
from polyrepl.resources import expanded
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.records import Encoder, UnsavableError


def _path(file: str) -> Path:
    if not file:
        raise PolyreplError("argument 1 must be the name of a file", argument=1)
    return Path(expanded(file))


def _chosen(patterns: list[str], names: list[str], place: str) -> list[str]:
    """The names that the patterns pick, or all if there are none. Each must pick some."""
    chosen = [] if patterns else names
    for pattern in patterns:
        picked = [n for n in names if (fnmatchcase(n, pattern) if "*" in pattern else n == pattern)]
        if not picked:
            raise PolyreplError(f'there is no variable "{pattern}"{place}')
        chosen += picked
    return chosen


@builtin(
    "save(file)", 'save(file, "a", "b", ...)', 'save(file, ..., "-append")', see=["load", "diary"]
)
def save(call: Call, file: str, *names: Strings) -> None:
    """Keep variables and functions in a text file, bit for bit: those named, or all.

    A name may hold the wildcard *. The file is replaced in one step, so a failure leaves the old
    one whole. "-append" keeps its other variables. Graphics handles cannot be kept.

    --> p = poly([1 2], "x"); save("work.txt", "p")
    --> clear; load("work.txt"); p
    """
    from polyrepl.library.general.workspace.storage.files import read_workspace, write_workspace

    path, scopes, words = _path(file), call.runtime.scopes, words_of(names)
    patterns = [word for word in words if word != "-append"]
    keeps_others = "-append" in words and os.path.exists(path)
    variables = read_workspace(call.runtime, path) if keeps_others else {}
    # MATLAB's functions are no variables, but they are part of the work.
    known: dict[str, Value | None] = {**call.runtime.path.defined} if scopes.at_top else {}
    known |= {name: scopes.get(name) for name in scopes.names()}
    for name in _chosen(patterns, sorted(known), ""):
        if (value := known[name]) is not None:
            variables[name] = value
    encoder, records = Encoder(), {}
    for name, value in variables.items():
        try:
            records[name] = encoder.record(value)
        except UnsavableError as error:
            if name in patterns:
                raise PolyreplError(f"{name}: {error}") from None
            warn(f"WARNING: save leaves out {name}: {error}")
    write_workspace(path, records, encoder.version)


@builtin("load(file)", 'load(file, "a", "b", ...)', "record = load(file)", see=["save", "exec"])
def load(call: Call, file: str, *names: Strings) -> Value | None:
    """Bring back what `save` kept: the variables named, or all.

    It runs no code. A file that is cut short, damaged or foreign is refused, and changes nothing.
    With a result, it gives the variables as the fields of a struct and sets none.

    --> a = 0.1; save("work.txt")
    --> kept = load("work.txt"); kept.a == a
    """
    from polyrepl.library.general.workspace.storage.files import read_workspace

    stored = read_workspace(call.runtime, _path(file))
    variables = {name: stored[name] for name in _chosen(words_of(names), [*stored], f" in {file}")}
    if call.nargout:
        return Struct.record(variables)
    for name, value in variables.items():
        if type(value) is UserFunction and value.name == name and value.dialect.functions_apart:
            call.runtime.scopes.clear(name)
            call.runtime.path.typed[name] = value
            call.runtime.path.forget()
        else:
            call.runtime.scopes.set(name, value)
    return None
