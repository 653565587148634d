"""The two factors that need no search: a constant, and a power of the variable."""

import numpy as np

from polyrepl.engine.arrays import Array


def order_at_zero(c: list[complex]) -> int:
    """The highest power of the variable that divides a nonzero polynomial."""
    order = 0
    while not c[order]:
        order += 1
    return order


def raised(c: Array, power: int) -> Array:
    """c times a power of the variable."""
    return np.concatenate([np.zeros(power), c]) if power else c


def monic(c: Array) -> Array:
    result: Array = c / c[-1]
    result[-1] = 1  # a complex number over itself may not give it
    return result


def roots_off_zero(c: Array) -> int:
    """The count of the nonzero roots of a polynomial; 0 for the zero polynomial."""
    return len(c) - 1 and len(c) - 1 - order_at_zero(c.tolist())
