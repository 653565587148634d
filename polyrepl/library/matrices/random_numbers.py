"""rand and randn, and the generator that a session draws from."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.declare import Call, builtin
from polyrepl.library.matrices.arguments import requested_shape
from polyrepl.values.base import Value

_LAWS = {"u": "uniform", "n": "normal", "g": "normal"}


class Randomness:
    """A session's random state. As in Scilab, every session starts from the same seed."""

    def __init__(self) -> None:
        self.law = "uniform"
        self.reseed(0)

    def reseed(self, seed: int) -> None:
        self.seed = seed
        self.generator = np.random.default_rng(seed)


def generator_of(call: Call) -> "np.random.Generator":
    return call.runtime.state(Randomness).generator


@builtin("rand(rows, columns, ...)", "rand(A)", see=["grand", "randn"])
def rand(call: Call, *arguments: Value) -> Any:
    """Random numbers.

    --> rand(2, 2)
    """
    return generator_of(call).random(requested_shape(call, arguments))


@builtin("randn(rows, columns, ...)", "randn(A)", see=["rand", "grand"])
def randn(call: Call, *sizes: Value) -> Array:
    """Random numbers from the normal distribution with mean 0 and variance 1.

    --> randn(2, 2)
    """
    return generator_of(call).standard_normal(requested_shape(call, sizes))
