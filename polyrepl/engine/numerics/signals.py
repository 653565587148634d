"""Correlations, autoregressive models and windows."""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError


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


def chebyshev_window(count: int, parameters: Array) -> tuple[Array, float]:
    """With the one of side lobe height and main lobe width that was not given."""
    if parameters.size != 2 or count < 2 or (parameters > 0).sum() != 1 or parameters.max() >= 0.5:
        raise PolyreplError("wants [height, -1] or [-1, width], below 0.5, for two or more points")
    height, width = parameters
    stretch = (
        np.cosh(np.arccosh(1 + 1 / height) / (count - 1))
        if height > 0
        else 1 / np.cos(np.pi * width)
    )
    angles = np.pi * np.arange(count) / count
    spectrum = np.cos((count - 1) * np.arccos(stretch * np.cos(angles) + 0j)).real
    weights = np.fft.ifft(spectrum * np.exp(-1j * (count - 1) * angles)).real
    other = np.arccos(1 / stretch) / np.pi if height > 0 else 1 / (spectrum[0] - 1)
    return weights / weights.max(), other
