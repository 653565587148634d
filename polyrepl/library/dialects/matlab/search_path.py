"""The search path, and the files on it."""

import os
from pathlib import Path
from typing import Literal

from polyrepl import limits
from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.call_stack import running_code
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.names import ScopedSource
from polyrepl.interpreter.scopes import key_of
from polyrepl.interpreter.search_path import absolute
from polyrepl.library import catalogue
from polyrepl.library.arguments import Integer
from polyrepl.library.declare import Call, Declaration, builtin
from polyrepl.library.general.language import paths, running
from polyrepl.resources import expanded

# The topics that MATLAB has compiled in. The others stand for its toolboxes, which are files.
_CORE = tuple(catalogue.TOPICS[topic] for topic in ("language", "matrices", "text", "workspace"))


def _folders(call: Call, lists: tuple[str, ...]) -> list[Path]:
    """A relative name may be that of a folder beside the running script."""
    names = [expanded(name) for text in lists for name in text.split(os.pathsep) if name]
    beside = call.runtime.path.folder
    return [absolute(name if os.path.isdir(name) else beside(name) or name) for name in names]


def _path_text(call: Call) -> str:
    return os.pathsep.join(map(str, call.runtime.path.added))


def _set_path(call: Call, folders: list[Path]) -> str | None:
    old = _path_text(call)
    call.runtime.path.added = list(dict.fromkeys(folders))
    call.runtime.path.forget()
    return old if call.nargout else None


@builtin("addpath(folders...)", "addpath(folders..., '-end')", see=["rmpath", "genpath", "which"])
def addpath(call: Call, first: str, *rest: str | Integer) -> str | None:
    """Have .m files found in these folders too: before those on the path, or after them.

    --> addpath('.')
    """
    is_last = rest[-1:] in (("-end",), (1,))
    words = tuple(w for w in (first, *rest) if isinstance(w, str) and w not in ("-begin", "-end"))
    new = []
    for folder in _folders(call, words):
        if os.path.isdir(folder):
            new.append(folder)
        else:
            warn(f"Warning: addpath: there is no folder {folder}")
    old = [folder for folder in call.runtime.path.added if folder not in new]
    return _set_path(call, old + new if is_last else new + old)


@builtin("rmpath(folders...)", see=["addpath"])
def rmpath(call: Call, first: str, *rest: str) -> str | None:
    """Take folders off the path.

    --> addpath('.'); rmpath('.')
    """
    gone, added = _folders(call, (first, *rest)), call.runtime.path.added
    for folder in gone:
        if folder not in added:
            warn(f"Warning: rmpath: {folder} is not on the path")
    return _set_path(call, [folder for folder in added if folder not in gone])


@builtin("path", "folders = path()", "path(folders...)", see=["addpath"])
def path(call: Call, *lists: str) -> str | None:
    """List, get or set the folders that are searched for .m files after the current one.

    --> old = path(); path(old, '.'); path(old)
    """
    if lists:
        return _set_path(call, _folders(call, lists))
    if call.nargout:
        return _path_text(call)
    call.runtime.write_lines(f"  {folder}" for folder in call.runtime.path.added)
    return None


@builtin("genpath(folder)", see=["addpath"])
def genpath(call: Call, folder: str) -> str:
    """A folder and all below it, as one text for addpath.

    It leaves out those named private, and those whose names start with @, + or a dot.

    --> folders = genpath('.');
    """
    found: list[str] = []
    for top in _folders(call, (folder,)):
        for here, below, _ in os.walk(folder if os.path.isdir(folder) else top):
            limits.require("items", len(found) + 1)
            below[:] = sorted(name for name in below if name != "private" and name[0] not in "@+.")
            found.append(here)
    return os.pathsep.join(found)


@builtin("pathsep()", see=["path", "filesep"])
def pathsep() -> str:
    """What separates the folders in the text of a path.

    --> separator = pathsep();
    """
    return os.pathsep


@builtin("rehash", see=["addpath"])
def rehash(call: Call) -> None:
    """Look for the .m files again, after another program has changed one while a script runs.

    --> rehash
    """
    call.runtime.path.forget()


def _file_of(call: Call, name: str) -> Path | None:
    """That of the function or script, or else any file of just that name."""
    names, search = call.runtime.visible_names(), call.runtime.path
    if names.path and name in names.local_functions:
        return names.path
    if names.path and os.path.isfile(private := names.path.parent / "private" / f"{name}.m"):
        return private
    return search.file(f"{name}.m") or search.file(name)


@builtin("which name", "place = which(name)", see=["exist", "path"])
def which(call: Call, name: str) -> str | None:
    """What a name means: a variable, the path of a file, or a built-in. If nothing, it gives ''.

    --> which polyfit
    """
    runtime, place = call.runtime, ""
    defined = runtime.path.defined.get(name)
    if runtime.scopes.is_local(key_of(name)):
        place = "variable"
    elif name not in runtime.path.typed and (file := _file_of(call, name)):
        place = str(file)
    elif isinstance(defined, UserFunction):
        file = defined.source.names.path if isinstance(defined.source, ScopedSource) else None
        place = str(file or "command-line function")
    elif catalogue.lookup(name):
        place = f"built-in ({name})"
    if call.nargout:
        return place
    is_variable = place == "variable"
    runtime.write_lines(
        [f"{name} is a variable." if is_variable else place or f"'{name}' not found."]
    )
    return None


@builtin("exist(name)", "exist(name, kind)", see=["isdef", "which"])
def exist(
    call: Call, name: str, kind: Literal["var", "file", "builtin", "dir", "class"] | None = None
) -> int:
    """1 for a variable, 2 for a file, 5 for a built-in function, 7 for a folder, and else 0.

    The functions of the toolboxes, INTLAB's among them, count as files. One that was typed at the
    prompt gives 103, as in Octave.

    --> exist("polynom")
    """
    search = call.runtime.path
    if kind in ("var", None) and call.runtime.scopes.is_local(key_of(name)):
        return 1
    if kind == "var" or not name:
        return 0
    entry = catalogue.lookup(name)
    module = entry.implementation.__module__ if isinstance(entry, Declaration) else _CORE[0]
    is_builtin = entry is not None and module.startswith(_CORE)
    is_file = _file_of(call, name) is not None
    is_folder = search.folder(name) is not None
    codes = {
        "builtin": 5 * is_builtin,
        "class": 8 * (name == "MException"),
        "dir": 7 * is_folder,
        "file": 2 if is_file else 7 if is_folder else 2 * (entry is not None),
    }
    if kind:
        return codes[kind]
    if name in search.typed:
        return 103
    return 2 if is_file or name in search.defined else codes["builtin"] or codes["file"]


@builtin("run script", "run(path)", see=["exec", "addpath"])
def run(call: Call, script: str) -> None:
    """Run a script among the current variables, with its own folder as the current one meanwhile.

    The ending .m may be left out.

    --> mputl('a = 6*7', 'answer.m'); run answer
    """
    file = call.runtime.path.file(script) or call.runtime.path.file(f"{script}.m")
    if file is None:
        raise PolyreplError(f"there is no script {script}", argument=1)
    start, folder = os.getcwd(), os.path.realpath(file.parent)
    paths.cd(call, folder)
    try:
        running.exec_file(call, file.name if folder == start else str(absolute(file)), 2)
    finally:
        if os.getcwd() == folder:  # as in MATLAB, a script's own cd holds
            paths.cd(call, start)


@builtin("source(path)", see=["run"])
def source(call: Call, script: str) -> None:
    """Run a script among the current variables, in the current folder.

    --> mputl('a = 6*7', 'answer.m'); source('answer.m')
    """
    running.exec_file(call, str(call.runtime.path.file(script) or script), 2)


@builtin("mfilename", "mfilename('fullpath')", see=["fileparts", "which"])
def mfilename(call: Call, form: Literal["fullpath", "fullpathext"] | None = None) -> str:
    """The name of the .m file whose code is running, without its ending; '' at the prompt.

    --> name = mfilename;
    """
    file = next((unit.names.path for unit, _ in running_code(call.runtime.scopes)), None)
    if file is None:
        return ""
    return (
        file.stem if form is None else str(file if form == "fullpathext" else file.with_suffix(""))
    )
