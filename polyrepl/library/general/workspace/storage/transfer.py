"""Variables to and from a file of any format."""

import os
from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import TypeVar

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library.general.workspace.storage.files import (
    read_workspace,
    write_whole,
    write_workspace,
)
from polyrepl.library.general.workspace.storage.foreign import Budget, LeftOut, Variables
from polyrepl.library.general.workspace.storage.formats import format_of
from polyrepl.library.general.workspace.storage.mat_writing import Version, mat_file, mat_variable
from polyrepl.library.general.workspace.storage.reader_process import ReaderProcess
from polyrepl.values.base import Value
from polyrepl.values.records import Encoder, UnsavableError

_Form = TypeVar("_Form")


def chosen(patterns: Sequence[str], names: Sequence[str], place: str = "") -> list[str]:
    """The names that the patterns pick, or all if there are none. Each must pick some."""
    found = [] if patterns else list(names)
    for pattern in patterns:
        picked = [n for n in names if (fnmatchcase(n, pattern) if "*" in pattern else n == pattern)]
        if not picked:
            raise PolyreplError(f'there is no variable "{pattern}"{place}')
        found += picked
    return found


def read_variables(runtime: Runtime, path: Path, patterns: Sequence[str]) -> dict[str, Value]:
    """One that polyrepl cannot hold is an error if it is named, and is otherwise left out."""
    form = format_of(path)
    stored: Variables
    if form == "octave":
        raise PolyreplError(f"{path} is in Octave's own format", hint="save it there with -v7")
    if form in ("workspace", "other"):
        stored = {**read_workspace(runtime, path)}
    else:
        stored = runtime.state(ReaderProcess).read(path, form, patterns, runtime.settings.dialect)
    variables = {}
    for name in chosen(patterns, [*stored], f" in {path}"):
        if not isinstance(value := stored[name], LeftOut):
            variables[name] = value
        elif name in patterns:
            raise PolyreplError(f"{name} holds {value.kind}, which polyrepl cannot read")
        else:
            warn(f"WARNING: load leaves out {name}: it holds {value.kind}")
    return variables


def write_variables(
    runtime: Runtime,
    path: Path,
    variables: Mapping[str, Value],
    required: Sequence[str],
    version: Version | None,
    appends: bool,
) -> None:
    """To a MAT file of that version, or else a workspace file. Appending keeps a file's format."""
    if appends and os.path.exists(path):
        kept, is_mat = _to_keep(runtime, path, wants_mat=version is not None)
        required = [*required, *(kept.keys() - variables.keys())]
        variables, version = {**kept, **variables}, version or (7 if is_mat else None)
    if version is None:
        encoder = Encoder()
        records = _forms(variables, required, lambda _, value: encoder.record(value))
        write_workspace(path, records, encoder.version)
    else:
        budget = Budget()
        forms = _forms(variables, required, lambda name, x: mat_variable(name, x, version, budget))
        write_whole(path, mat_file(forms.values(), version))
    runtime.path.forget()


def unfit_for_mat(variables: Mapping[str, Value]) -> str | None:
    """The name of the first variable that a MAT file cannot hold."""
    budget = Budget()
    for name, value in variables.items():
        try:
            mat_variable(name, value, 7, budget)
        except PolyreplError:
            return name
    return None


def _to_keep(runtime: Runtime, path: Path, wants_mat: bool) -> tuple[dict[str, Value], bool]:
    """What the file holds, and whether it is a MAT file."""
    form = format_of(path)
    if form in ("workspace", "other") and not wants_mat:
        return read_workspace(runtime, path), False
    if form != "mat":
        raise PolyreplError(f"cannot append to {path}: it is in another format")
    kept = {}
    for name, value in runtime.state(ReaderProcess).read(path, form, [], INTLAB).items():
        if isinstance(value, LeftOut):
            raise PolyreplError(f"cannot append to {path}: its {name} holds {value.kind}")
        kept[name] = value
    return kept, True


def _forms(
    variables: Mapping[str, Value], required: Sequence[str], form: Callable[[str, Value], _Form]
) -> dict[str, _Form]:
    forms = {}
    for name, value in variables.items():
        try:
            forms[name] = form(name, value)
        except UnsavableError as error:
            if name in required:
                raise PolyreplError(f"{name}: {error}") from None
            warn(f"WARNING: save leaves out {name}: {error}")
    return forms
