"""Environment variables."""

from polyrepl.library.declare import builtin
from polyrepl.library.general.language import environment


@builtin("getenv(name)", see=["setenv"])
def getenv(name: str, default: str = "") -> str:
    """The value of an environment variable, or '' if it is not set.

    --> isempty(getenv('NO_SUCH_VARIABLE'))
    """
    return environment.getenv(name, default)
