"""The least squares polynomial through points."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array


def least_squares_fit(x: Array, y: Array, degree: int) -> tuple[Array, int]:
    """Its coefficients, and how many of them the points determine."""
    limits.require("elements", len(x) * (degree + 1))
    limits.require("work", 20 * len(x) * (degree + 1) * min(len(x), degree + 1))
    # A power of two brings the points below 1 without rounding them, and keeps their powers finite.
    shift = int(np.frexp(abs(x).max())[1])
    powers = np.vander(x / 2.0 ** (shift - 1) / 2, degree + 1, increasing=True)
    sizes = np.maximum(np.frexp(abs(powers).max(axis=0))[1], -1000)
    scaled = powers / np.exp2(sizes)
    c, _, rank, _ = np.linalg.lstsq(scaled, y)
    c += np.linalg.lstsq(scaled, y - scaled @ c)[0]
    return c * np.exp2(-sizes - shift * np.arange(degree + 1.0)), int(rank)
