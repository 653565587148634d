"""A terminal workbench for polynomials.

The public Python API is `Session`, `Value` and `PolyreplError`. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from polyrepl.api.value import Value
    from polyrepl.errors import PolyreplError
    from polyrepl.session import Session

__all__ = ["PolyreplError", "Session", "Value", "__version__"]
__version__ = "0.1.0"

# Imported on first use, so that `__main__` runs before the rest of the package loads.
_MODULES = {"PolyreplError": "errors", "Session": "session", "Value": "api.value"}

if not TYPE_CHECKING:  # or any misspelt name would pass

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__():
        return [*globals(), *_MODULES]


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext polyrepl` calls."""
    from polyrepl.frontends.notebook.magic import PolyreplMagics

    shell.register_magics(PolyreplMagics)
