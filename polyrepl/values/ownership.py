"""Tells when a value may be changed in place without anyone seeing it.

Values are shared freely, so `v(i) = x` must in general copy `v`. When the variable holds the only
reference, the copy can be skipped. A numpy view refers to its base, so views count too.
"""

from sys import getrefcount
from typing import Any

import numpy as np

# `getrefcount(holder[key])` for a value that nothing else keeps: the holder's reference, and the
# one that the subscript gives. A debugger or a tracer can only add more, which costs a copy.
SOLE = 2


def is_unshared(holder: Any, key: Any) -> bool:
    """Whether `holder[key]` is the only way to reach that value and its memory.

    The caller must not hold the value in a variable of its own while it asks.
    """
    if getrefcount(holder[key]) != SOLE:
        return False
    value = holder[key]
    return type(value) is not np.ndarray or (value.base is None and value.flags.writeable)
