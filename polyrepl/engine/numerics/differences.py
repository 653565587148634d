"""Derivatives by finite differences."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.arrays import Array

_Flat = Callable[[Array], Array]


# For each order of accuracy: the weights of f(x + k h), and the divisor of h.
STENCILS = {1: ({1: 1, 0: -1}, 1), 2: ({1: 1, -1: -1}, 2), 4: ({2: -1, 1: 8, -1: -8, -2: 1}, 12)}


def differenced(f: _Flat, steps: Array, order: int) -> _Flat:
    """The function that estimates f's derivatives, which go along a new last axis."""
    weights, divisor = STENCILS[order]

    def estimate(x: Array) -> Array:
        sums = [sum(w * f(x + k * move) for k, w in weights.items()) for move in np.diag(steps)]
        return np.asarray(np.stack(sums, axis=-1) / (divisor * steps))

    return estimate
