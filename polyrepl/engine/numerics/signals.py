"""Correlations, windows and finite impulse responses."""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array


def lagged_products(x: Array, y: Array, most: int) -> Array:
    """The sums of x(n + lag) conj(y(n)), for lags from -most to most."""
    limits.require("elements", 2 * most + 1)
    limits.require("work", len(x) * len(y))
    sums = np.pad(np.correlate(x, y, "full"), most)
    return sums[len(y) - 1 : len(y) + 2 * most]


def levinson(lags: Array) -> tuple[Array, Any, Array]:
    """The autoregressive model with these autocorrelations, its error, and its reflections."""
    limits.require("work", 4 * len(lags) ** 2)
    a, error, reflections = np.ones(1), lags[0], []
    for order in range(1, len(lags)):
        reflections.append(k := -(a @ lags[order:0:-1]) / error)
        a, error = np.append(a, 0) + k * np.append(0, a[::-1]), error * (1 - k * k)
    return a, error, np.array(reflections)
