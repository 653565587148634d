"""Folders and file names."""

import os
from pathlib import PurePath

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.declare import Call, builtin
from polyrepl.resources import expanded


@builtin("pwd", see=["cd"])
def pwd() -> str:
    """The current folder.

    --> folder = pwd();
    """
    return os.getcwd()


@builtin("current = cd(folder)", see=["pwd", "chdir"])
def cd(call: Call, folder: str) -> str:
    """Change the current folder, which is the whole program's.

    --> cd(".");
    """
    try:
        os.chdir(expanded(folder))
    except OSError as error:
        raise PolyreplError(f"cannot go to {folder}: {str(error.strerror).lower()}") from None
    call.runtime.path.forget()
    return os.getcwd()


@builtin("changed = chdir(folder)", see=["cd"])
def chdir(call: Call, folder: str) -> bool:
    """Change the current folder. Where cd stops with an error, this warns and gives %f.

    --> chdir(".")
    """
    try:
        cd(call, folder)
    except PolyreplError as error:
        warn(f"chdir: {error.message}")
        return False
    return True


@builtin("get_absolute_file_path()", "get_absolute_file_path(name)", see=["exec"])
def get_absolute_file_path(call: Call, name: str | None = None) -> str:
    """The folder of the running script, or of the running script of that name.

    --> mputl("here = get_absolute_file_path();", "where.sce"); exec("where.sce")
    """
    for script in reversed(call.runtime.scripts):
        if name is None or script.name.lower() == PurePath(name).name.lower():
            return f"{script.resolve().parent}{os.sep}"
    raise PolyreplError(f"no script {f'named {name} ' if name else ''}is running")


@builtin("filesep()", see=["fullfile"])
def filesep() -> str:
    """What separates the folders in a path.

    --> separator = filesep();
    """
    return os.sep


@builtin("fullfile(parts...)", see=["fileparts"])
def fullfile(first: str, *parts: str) -> str:
    """A path made of its parts.

    --> path = fullfile("lessons", "one.sce");
    """
    return os.path.join(first, *(part.lstrip("/\\") for part in parts))


@builtin("[folder, name, extension] = fileparts(path)", see=["fullfile", "basename"])
def fileparts(path: str) -> tuple[str, str, str]:
    """A path's folder, name and extension.

    --> [folder, name, extension] = fileparts("lessons/one.sce")
    """
    file = os.path.basename(path)
    return path.removesuffix(file), *os.path.splitext(file)


@builtin("basename(path)", see=["fileparts"])
def basename(path: str) -> str:
    """A file's name without its folder and extension.

    --> basename("lessons/one.sce")
    """
    return fileparts(path)[1]


@builtin("done = mkdir(folder)", "mkdir(parent, folder)", see=["isdir"])
def mkdir(call: Call, folder: str, inner: str = "") -> bool | None:
    """Make a folder, and those above it that are missing. With a result, a failure is no error.

    --> mkdir("lessons")
    """
    try:
        os.makedirs(os.path.join(expanded(folder), inner), exist_ok=True)
    except (OSError, ValueError) as error:
        if call.nargout:
            return False
        cause = getattr(error, "strerror", None) or error
        raise PolyreplError(f"cannot make {folder}: {str(cause).lower()}") from None
    return True if call.nargout else None


@builtin("isdir(path)", see=["cd"], aliases=["isfolder"])
def isdir(path: str) -> bool:
    """Whether there is such a folder.

    --> isdir(".")
    """
    return os.path.isdir(expanded(path))
