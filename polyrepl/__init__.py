"""A terminal workbench for polynomials.

The public Python API is `Session` and `PolyreplError`. Everything else may change.
"""

from polyrepl.errors import PolyreplError
from polyrepl.session import Session

__all__ = ["PolyreplError", "Session", "__version__"]
__version__ = "0.1.0"
