"""Reflecting a polynomial or a ratio in the imaginary axis or the unit circle."""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra import ratios
from polyrepl.engine.arrays import Array


def at_minus(c: Array) -> Array:
    """p(-x)"""
    return np.where(np.arange(len(c)) % 2, 0 - c, c)


def at_inverse(n: Array, d: Array) -> ratios.Ratio:
    """n(1/x)/d(1/x)"""
    top, bottom = (dense.trim(np.pad(c, (0, max(len(n), len(d)) - len(c)))[::-1]) for c in (n, d))
    return top, bottom
