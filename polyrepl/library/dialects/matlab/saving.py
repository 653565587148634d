"""MATLAB's forms of load and save."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Strings, to_reals, words_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.clearing import matching
from polyrepl.library.general.text.delimited import dlmwrite, table_of
from polyrepl.library.general.text.files import read_lines
from polyrepl.library.general.workspace import saving
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import from_array

_DEFAULT_FILE = "matlab.mat"
_OCTAVE_SPELLINGS = {
    "-7": "-v7",
    "-V7": "-v7",
    "-mat7-binary": "-v7",
    "-6": "-v6",
    "-V6": "-v6",
    "-mat-binary": "-v6",
    "-4": "-v4",
    "-V4": "-v4",
    "-mat4-binary": "-v4",
    "-nocompression": "-v6",
}


def _parted(words: Iterable[str], *known: str) -> tuple[str, list[str], list[str]]:
    """The file, the names and the options."""
    spelt = [_OCTAVE_SPELLINGS.get(word, word) for word in words]
    names, options = saving.parted(spelt, [*known, "-ascii", "-regexp"])
    file, *names = names or [_DEFAULT_FILE]
    return file, names, options


def _found(call: Call, file: str) -> Path:
    """On the search path, with or without .mat: `save` adds that only for a MAT file."""
    names = file, f"{file}.mat", file.removesuffix(".mat")
    places = [*map(saving.path_of, filter(None, names)), *map(call.runtime.path.file, names)]
    return next(
        (place for place in places if place and os.path.isfile(place)), saving.path_of(file)
    )


@builtin(
    "load file",
    "load file a b ...",
    "load file -regexp pattern ...",
    "A = load(file)",
    see=["save", "dlmread"],
)
def load(call: Call, *words: Strings) -> Value | None:
    """Read a MAT file or what `save` kept; or a table of numbers, into a variable of its name.

    The ending .mat may be left out. With a result, it gives a struct or the table and sets nothing.

    --> dlmwrite('table.txt', [1 2; 3 4]); load table.txt
    """
    from polyrepl.library.general.workspace.storage.formats import format_of
    from polyrepl.library.general.workspace.storage.transfer import read_variables

    file, names, options = _parted(words_of(words), *saving.MAT_OPTIONS)
    path = _found(call, file)
    if "-ascii" in options or format_of(path) == "other":
        table = _table(call, path)
        if saving.MAT_OPTIONS.keys() & options:
            raise PolyreplError(f"{path} is a table of numbers, and no MAT file")
        if call.nargout:
            return table
        name = re.sub(r"\W", "_", path.stem)
        variables = {name if is_name(name) else f"X{name}": table}
    elif "-regexp" in options:
        stored = read_variables(call.runtime, path, [])
        variables = {name: stored[name] for name in matching([*stored], ["-regexp", *names])}
    else:
        variables = read_variables(call.runtime, path, names)
    if call.nargout:
        return Struct.record(variables)
    saving.restore(call, variables)
    return None


def _table(call: Call, path: Path) -> Value:
    lines = [re.split("[%#]", line)[0].strip().rstrip(",;") for line in read_lines(call, str(path))]
    table = table_of(lines, missing=np.nan)
    if not table.size or np.isnan(table).sum() != "".join(lines).lower().count("nan"):
        raise PolyreplError(f"{path} is neither a workspace nor a table of numbers in equal rows")
    return from_array(table)


@builtin(
    "save file a b ...",
    "save file.mat a b ...",
    "save file a -mat",
    "save file a -ascii",
    "save file -struct s",
    "save file -regexp pattern ...",
    see=["load", "dlmwrite"],
)
def save(call: Call, *words: Strings) -> None:
    """Keep variables: those named, or all. -append keeps the file's others.

    -mat, -v7, -v6 and -v4 write a MAT file, and so does the ending .mat if one can hold all the
    values. -ascii writes plain tables. Any other file is in polyrepl's text format.

    --> a = [1 2; 3 4]; save table.txt a -ascii
    """
    from polyrepl.library.general.workspace.storage.transfer import chosen, unfit_for_mat

    file, names, options = _parted(words_of(words), *saving.SAVE_OPTIONS, "-double", "-tabs")
    known = saving.savable(call, patterns := [*names], options)
    record = names[: len(names) - len(patterns)]
    if "-regexp" in options and not (patterns := matching([*known], ["-regexp", *patterns])):
        raise PolyreplError("no variable matches")
    variables = {name: known[name] for name in chosen(patterns, [*known])}
    if "-ascii" in options:
        _write_tables(file, variables.values(), options)
        return
    is_new = "-append" not in options or not os.path.exists(saving.path_of(file))
    if saving.MAT_OPTIONS.keys() & options:
        file = saving.with_mat_ending(file)
    elif file.lower().endswith(".mat") and is_new:
        if unfit := unfit_for_mat(variables):
            warn(f"Warning: a MAT file cannot hold {unfit}, so only polyrepl can load {file}.")
        else:
            options.append("-mat")
    saving.keep(call, file, record + patterns, options)


def _write_tables(file: str, values: Iterable[Value], options: list[str]) -> None:
    tables = [to_reals(value) for value in values]
    if not tables or any(x is None or x.ndim > 2 for x in tables):
        raise PolyreplError("-ascii wants the names of variables that are real matrices")
    between = "\t" if "-tabs" in options else " "
    for k, table in enumerate(x for x in tables if x is not None):
        later = ["-append"] * (k > 0 or "-append" in options)
        dlmwrite(file, table, *later, "delimiter", between, "precision", "%24.16e")
