"""What the program was started with: its command line and its environment variables."""

import os

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.syntax.decoding import decode


def _text(word: str) -> str:
    """Bytes that are not UTF-8 are read as they are in a script."""
    return word if word.isascii() else decode(os.fsencode(word), "the environment")


@builtin("sciargs()", see=["getenv"])
def sciargs(call: Call) -> Array:
    """The words of the command line as a column, from the program's name on.

    Those after -args are the script's own.

    --> words = sciargs(); words(1)
    """
    return np.array([[_text(word)] for word in call.runtime.command_line], object)


@builtin("getenv(name)", "getenv(name, default)", see=["setenv", "sciargs"])
def getenv(name: str, default: str | None = None) -> str:
    """The value of an environment variable. Without a default, one that is not set is an error.

    --> getenv("NO_SUCH_VARIABLE", "none")
    """
    if name in os.environ:
        return _text(os.environ[name])
    if default is None:
        hint = f'getenv("{name}", "") gives "" instead'
        raise PolyreplError(f"the environment has no variable {name}", argument=1, hint=hint)
    return default


@builtin("done = setenv(name, text)", see=["getenv"])
def setenv(call: Call, name: str, text: str = "") -> bool | None:
    """Set an environment variable, which is the whole program's.

    --> setenv("LESSON", "roots"); getenv("LESSON")
    """
    try:
        os.environ[name] = text
    except (OSError, ValueError):
        raise PolyreplError("the name must not be empty or hold =, nor either hold NUL") from None
    return True if call.nargout else None
