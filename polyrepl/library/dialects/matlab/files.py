"""Files and packages."""

import os
from typing import Literal

from polyrepl.errors import warn
from polyrepl.library.declare import builtin
from polyrepl.library.general.language import paths

_PACKAGES = ("control",)  # those of Octave's whose main functions are built in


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
