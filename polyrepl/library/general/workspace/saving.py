"""Keeping variables in a file. The formats' code loads when used."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.library.arguments import Strings, words_of
from polyrepl.library.declare import Call, builtin
from polyrepl.resources import expanded
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct

MAT_OPTIONS: Mapping[str, Literal[4, 6, 7]] = {"-mat": 7, "-v7": 7, "-v6": 6, "-v4": 4}
SAVE_OPTIONS = ("-append", "-struct", *MAT_OPTIONS)


def path_of(file: str) -> Path:
    if not file:
        raise PolyreplError("argument 1 must be the name of a file", argument=1)
    return Path(expanded(file))


def with_mat_ending(file: str) -> str:
    """A name with no ending gets .mat, unless a file has just that name."""
    path = path_of(file)
    return file if path.suffix or os.path.isfile(path) else f"{file}.mat"


def parted(words: Sequence[str], known: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names, and the options."""
    options = [word for word in words if word.startswith("-")]
    if unknown := [option for option in options if option not in known]:
        hint = f"the options are {', '.join(known)}"
        raise PolyreplError(f"the option {unknown[0]} is not supported", hint=hint)
    return [word for word in words if not word.startswith("-")], options


def savable(call: Call, names: list[str], options: Sequence[str]) -> dict[str, Value]:
    """The session's variables, or with -struct the fields of the first name, which it takes off."""
    scopes = call.runtime.scopes
    if "-struct" in options:
        record = scopes.get(names.pop(0)) if names else None
        if not isinstance(record, Struct) or record.shape != (1, 1):
            raise PolyreplError("-struct wants the name of a 1x1 struct")
        return {name: plane[0, 0] for name, plane in record.fields.items()}
    # MATLAB's functions are no variables, but they are part of the work.
    known: dict[str, Value | None] = {**call.runtime.path.defined} if scopes.at_top else {}
    known |= {name: scopes.get(name) for name in scopes.names()}
    return {name: value for name in sorted(known) if (value := known[name]) is not None}


def keep(call: Call, file: str, names: list[str], options: Sequence[str]) -> None:
    from polyrepl.library.general.workspace.storage.transfer import chosen, write_variables

    known = savable(call, names := [*names], options)
    if odd := [name for name in known if "-struct" in options and not name.isidentifier()]:
        raise PolyreplError(f'the field "{odd[0]}" cannot name a variable')
    variables = {name: known[name] for name in chosen(names, [*known])}
    versions = [MAT_OPTIONS[option] for option in options if option in MAT_OPTIONS]
    version = min(versions, default=None)
    write_variables(call.runtime, path_of(file), variables, names, version, "-append" in options)


@builtin(
    "save(file)",
    'save(file, "a", "b", ...)',
    'save(file, ..., "-append")',
    'save(file, ..., "-mat")',
    see=["load", "savematfile", "diary"],
)
def save(call: Call, file: str, *names: Strings) -> None:
    """Keep variables and functions in a text file, bit for bit: those named, or all.

    A name may hold the wildcard *. The file is replaced in one step, so a failure leaves the old
    one whole. "-append" keeps its other variables. "-mat" writes a MAT file, as savematfile does.
    Graphics handles cannot be kept.

    --> p = poly([1 2], "x"); save("work.txt", "p")
    --> clear; load("work.txt"); p
    """
    words = words_of(names)
    if file in MAT_OPTIONS:  # save -mat work.mat
        file, *words = [*(words or [""]), file]
    keep(call, file, *parted(words, SAVE_OPTIONS))


@builtin(
    'savematfile(file, "a", "b", ...)',
    'savematfile(file, ..., "-v6")',
    'savematfile(file, "-struct", "s")',
    see=["loadmatfile", "save"],
)
def savematfile(call: Call, *words: Strings) -> None:
    """Write variables to a MAT file, for MATLAB, Octave or scipy: those named, or all.

    It holds numbers, booleans, text, cells and structs; of a polynomial, save coeff(p). The version
    is "-v7", "-v6" or "-v4". A name with no ending gets .mat.

    --> c = coeff(poly([1 2], "x")); savematfile("work.mat", "c")
    """
    names, options = parted(words_of(words), SAVE_OPTIONS)
    file, *names = names or [""]
    keep(call, with_mat_ending(file), names, [*options, "-mat"])


def restore(call: Call, variables: Mapping[str, Value]) -> None:
    for name, value in variables.items():
        if type(value) is UserFunction and value.name == name and value.dialect.functions_apart:
            call.runtime.scopes.clear(name)
            call.runtime.path.typed[name] = value
            call.runtime.path.forget()
        else:
            call.runtime.scopes.set(name, value)


@builtin(
    "load(file)",
    'load(file, "a", "b", ...)',
    "record = load(file)",
    see=["save", "loadmatfile", "exec"],
)
def load(call: Call, file: str, *names: Strings) -> Value | None:
    """Bring back the variables named, or all, from a file of `save`'s, Scilab's or MATLAB's.

    It runs no code. A file that is cut short, damaged or foreign is refused, and changes nothing.
    With a result, it gives the variables as the fields of a struct and sets none.

    --> a = 0.1; save("work.txt")
    --> kept = load("work.txt"); kept.a == a
    """
    from polyrepl.library.general.workspace.storage.transfer import read_variables

    variables = read_variables(call.runtime, path_of(file), words_of(names))
    if call.nargout:
        return Struct.record(variables)
    restore(call, variables)
    return None


@builtin(
    "loadmatfile(file)",
    'loadmatfile(file, "a", "b", ...)',
    'record = loadmatfile(file, "-toStruct")',
    see=["savematfile", "load"],
)
def loadmatfile(call: Call, *words: Strings) -> Value | None:
    """Read a MAT file, as load does. A name with no ending gets .mat.

    --> a = [1 2]; savematfile("work", "a"); clear; loadmatfile("work"); a
    """
    names, options = parted(words_of(words), ["-mat", "-toStruct"])
    file, *names = names or [""]
    wanted = call._replace(nargout=int(call.nargout or "-toStruct" in options))
    return load(wanted, with_mat_ending(file), np.array([names], object))
