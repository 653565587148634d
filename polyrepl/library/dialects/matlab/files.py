"""Files and packages."""

import os
import re
from pathlib import Path
from typing import Any, Literal

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import to_reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.language import paths
from polyrepl.library.general.text.channels import Channel
from polyrepl.library.general.text.delimited import dlmwrite, table_of
from polyrepl.library.general.text.files import read_lines
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Value
from polyrepl.values.plain import from_array

_PACKAGES = ("control",)  # those of Octave's whose main functions are built in


@builtin("load file", "A = load(file)", "load(file, names...)", see=["save", "dlmread"])
def load(call: Call, file: str, *names: Value) -> Any:
    """Bring back what `save` kept; or read a table of numbers, into a variable of the file's name.

    --> dlmwrite('table.txt', [1 2; 3 4]); load table.txt
    """
    channel = Channel(file, "r")
    start = channel.read_lines(1)
    channel.close()
    if start.startswith((b"MATLAB", b"Octave", b"# Created by Octave")):
        hint = "save the numbers there with -ascii"
        raise PolyreplError(f"{file} is a workspace of MATLAB's or Octave's", hint=hint)
    if start.startswith(b"polyrepl"):
        return scilab(call, "load").call([file, *names], call.nargout)
    lines = [re.split("[%#]", line)[0].strip().rstrip(",;") for line in read_lines(call, file)]
    table = table_of(lines, missing=np.nan)
    if not table.size or np.isnan(table).sum() != "".join(lines).lower().count("nan"):
        raise PolyreplError(f"{file} is neither a workspace nor a table of numbers in equal rows")
    if call.nargout:
        return table
    name = re.sub(r"\W", "_", Path(file).stem)
    call.runtime.scopes.set(name if is_name(name) else f"X{name}", from_array(table))
    return None


@builtin("[folder, name, extension] = fileparts(path)", see=["fullfile"])
def fileparts(path: str) -> tuple[str, str, str]:
    """A path's folder, with no separator at its end, and its name and extension.

    --> [folder, name, extension] = fileparts('lessons/one.m')
    """
    return os.path.dirname(path), *paths.fileparts(path)[1:]


@builtin("pkg load name")
def pkg(action: Literal["load", "unload"], *names: str) -> None:
    """Octave's request for a package. What polyrepl has needs no loading; any other gets a warning.

    --> pkg load control
    """
    for name in names:
        if name not in _PACKAGES:
            warn(f"Warning: pkg: there is no package {name}; `help` lists what is built in")


@builtin("save file a b ...", "save file a -ascii", see=["load", "dlmwrite"])
def save(call: Call, *words: str) -> None:
    """Keep variables in polyrepl's text format: those named, or all. -ascii writes plain tables.

    Options that choose a format of MATLAB's or Octave's, such as -v7, are refused.

    --> a = [1 2; 3 4]; save table.txt a -ascii
    """
    file, *names = [word for word in words if not word.startswith("-")] or [""]
    options = [word for word in words if word.startswith("-")]
    if unknown := set(options) - {"-ascii", "-double", "-append"}:
        raise PolyreplError(f"the option {min(unknown)} is not supported")
    if "-ascii" not in options:
        scilab(call, "save").call([file, *names, *options], 0)
        return
    tables = [
        to_reals(value) for name in names if (value := call.runtime.scopes.get(name)) is not None
    ]
    if not names or len(tables) < len(names) or any(x is None or x.ndim > 2 for x in tables):
        raise PolyreplError("-ascii wants the names of variables that are real matrices")
    for k, table in enumerate(x for x in tables if x is not None):
        later = ["-append"] * (k > 0 or "-append" in options)
        dlmwrite(file, table, *later, "delimiter", " ", "precision", "%24.16e")
