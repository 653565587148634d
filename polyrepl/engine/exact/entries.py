"""Object arrays, whose entries are FLINT's numbers or polynomials."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array


def each(change: Callable[..., Any], *arrays: Array) -> Array:
    """The object array of what a function gives for each entry. The arrays broadcast."""
    changed: Any = np.frompyfunc(change, len(arrays), 1)(*arrays)
    return changed  # type: ignore[no-any-return]
