"""The order in which a sum adds its terms."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array

# Up to here the order hardly affects the error; beyond, pairwise sums are the more accurate.
_LONGEST_IN_ORDER = 1000


def total(x: Array, axis: int = 0) -> Any:
    """The sum along an axis, which it drops.

    A short sum goes from first to last, so that it rounds as a loop does, and as in Scilab.
    """
    if 0 < x.shape[axis] <= _LONGEST_IN_ORDER:
        return np.add.accumulate(x, axis, x.dtype).take(-1, axis)
    return np.add.reduce(x, axis, x.dtype)
