"""A terminal workbench for polynomials.

The public Python API is `Session`, `Value` and `PolyreplError`. Everything else may change.
"""

from typing import Any

from polyrepl.api.value import Value
from polyrepl.errors import PolyreplError
from polyrepl.session import Session

__all__ = ["PolyreplError", "Session", "Value", "__version__"]
__version__ = "0.1.0"


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext polyrepl` calls."""
    from polyrepl.frontends.notebook.magic import PolyreplMagics

    shell.register_magics(PolyreplMagics)
