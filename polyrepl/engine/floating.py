"""The precision of doubles, and taking them apart and together without rounding."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array

EPSILON = 2.0**-52
UNIT_ROUNDOFF = 2.0**-53
_SPLITTER = 2.0**27 + 1


def halves(a: Any) -> tuple[Any, Any]:
    """Veltkamp's split into two parts whose products are exact. It takes numbers and arrays."""
    stretched = _SPLITTER * a
    high = stretched - (stretched - a)
    return high, a - high


def complex_from(real: Any, imag: Any) -> Array:
    """real + i*imag, without the NaN that multiplying an infinity by i would bring."""
    number = np.empty(np.broadcast(real, imag).shape, complex)
    number.real, number.imag = real, imag
    return number
