"""Tells when a value may be changed in place without anyone seeing it.

Values are shared freely, so `v(i) = x` must in general copy `v`. When the variable holds the only
reference, the copy can be skipped. A numpy view refers to its base, so views count too.
"""

from sys import getrefcount
from typing import Any

import numpy as np


def _references(holder: Any, key: Any) -> int:
    return getrefcount(holder[key])


def _references_with_local(holder: Any, key: Any) -> int:
    value = holder[key]
    return getrefcount(value)


# The counts for a value that one holder alone keeps. They are measured, since the interpreter's
# own references differ between Python versions.
_SOLE = _references([object()], 0)
SOLE_WITH_LOCAL = _references_with_local([object()], 0)


def is_unshared(holder: Any, key: Any) -> bool:
    """Whether `holder[key]` is the only way to reach that value and its memory.

    The caller must not hold the value in a variable of its own while it asks.
    """
    if getrefcount(holder[key]) != _SOLE:
        return False
    value = holder[key]
    return type(value) is not np.ndarray or (value.base is None and value.flags.writeable)
