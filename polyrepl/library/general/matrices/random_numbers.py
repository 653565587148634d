"""rand and randn, and the generators that a session draws from."""

import math
import os
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.urand import Urand
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector, to_real
from polyrepl.library.declare import Call, builtin, shortcut
from polyrepl.library.general.matrices.arguments import requested_shape, square_unless_given
from polyrepl.values.base import Value
from polyrepl.values.layout import require_size
from polyrepl.values.plain import describe, from_array

_LAWS = {"u": "uniform", "n": "normal", "g": "normal"}
_SEED_WORDS = ("seed", "state", "twister")  # the last two are MATLAB's


class Randomness:
    """A session's random state. As in Scilab, every session starts from the same seed."""

    def __init__(self) -> None:
        self.law = "uniform"
        self.reseed(0)

    def reseed(self, seed: int) -> None:
        self._seed = seed
        self.urand = Urand(seed)
        vars(self).pop("generator", None)

    @cached_property
    def generator(self) -> "np.random.Generator":
        return np.random.default_rng(self._seed)


def generator_of(call: Call) -> "np.random.Generator":
    """numpy's generator for this session, which rand("seed", s) restarts."""
    return call.runtime.state(Randomness).generator


def seed_of(value: Value) -> int:
    seed = to_real(value)
    if seed is None or not math.isfinite(seed):
        raise PolyreplError(f"a seed must be a finite number, not {describe(value)}", argument=2)
    return int(max(seed, 0))


def _law(word: str) -> str:
    if word[:1] not in _LAWS:
        raise PolyreplError(f'the law must be "uniform" or "normal", not {describe(word)}')
    return _LAWS[word[0]]


def _command(state: Randomness, word: str, rest: Sequence[Value]) -> Any:
    if len(rest) > (word in _SEED_WORDS):
        raise PolyreplError(f"too many arguments after {describe(word)}")
    if word == "info":
        return state.law
    if word not in _SEED_WORDS:
        state.law = _law(word)
    elif rest:
        state.reseed(seed_of(rest[0]))
    else:
        return state.urand.state
    return None


@builtin(
    "rand(rows, columns, ...)",
    "rand(A)",
    'rand(..., "normal")',
    'rand("seed", s)',
    see=["grand", "randn"],
)
def rand(call: Call, *arguments: Value) -> Any:
    """Random numbers, uniform from 0 to 1 or "normal". They are the same as Scilab's.

    rand("normal") and rand("uniform") set the default law, and rand("info") tells it.
    Each session starts from rand("seed", 0).

    --> rand(2, 2)
    """
    state = call.runtime.state(Randomness)
    law = state.law
    if not arguments and law == "uniform":
        return state.urand.next()
    if arguments and isinstance(arguments[0], str):
        return _command(state, arguments[0], arguments[1:])
    if arguments and isinstance(arguments[-1], str):
        law, arguments = _law(arguments[-1]), arguments[:-1]
    shape = requested_shape(arguments)
    draw = state.urand.uniform if law == "uniform" else state.urand.normal
    numbers = draw(math.prod(shape))
    if len(arguments) == 1 and np.iscomplexobj(arguments[0]):  # type: ignore[arg-type]
        numbers = numbers + 1j * draw(len(numbers))
    return numbers.reshape(shape, order="F")


@shortcut("rand")
def _one_uniform(general: Any) -> Any:
    state = general.runtime.state(Randomness)
    return state.urand.next() if state.law == "uniform" else general.call(())


@shortcut("rand", float, float)
def _few_uniform(general: Any, rows: float, columns: float) -> Any:
    state = general.runtime.state(Randomness)
    if state.law != "uniform" or not 1 <= rows <= 100 >= columns >= 1:
        return general.call((rows, columns))
    shape = int(rows), int(columns)
    return from_array(state.urand.uniform(math.prod(shape)).reshape(shape, order="F"))


@builtin("randn(rows, columns, ...)", "randn(A)", 'randn("seed", s)', see=["rand", "grand"])
def randn(call: Call, *sizes: Value) -> Array | None:
    """Random numbers from the normal distribution with mean 0 and variance 1.

    --> randn(2, 2)
    """
    if len(sizes) == 2 and isinstance(sizes[0], str) and sizes[0] in _SEED_WORDS:
        call.runtime.state(Randomness).reseed(seed_of(sizes[1]))
        return None
    return generator_of(call).standard_normal(requested_shape(sizes))


@builtin("rng(seed)", 'rng("default")', 'rng("shuffle")', see=["rand", "randpoly"])
def rng(call: Call, seed: Count | Literal["default", "shuffle"]) -> None:
    """Restart the random numbers: from a seed, as a session starts, or unpredictably.

    --> rng(7)
    """
    if isinstance(seed, str):
        seed = int.from_bytes(os.urandom(4)) if seed == "shuffle" else 0
    call.runtime.state(Randomness).reseed(seed)


@builtin("randi(most)", "randi([least most], rows, columns)", see=["rand", "randperm"])
def randi(call: Call, bounds: RealVector, *sizes: RealVector) -> Array:
    """Whole numbers drawn uniformly from 1, or from `least`, up to `most`.

    --> size(randi([-9 9], 2, 3))
    """
    least, most = [1.0, *bounds.tolist()][-2:] if len(bounds) in (1, 2) else (1.0, 0.0)
    if not (least.is_integer() and most.is_integer() and -(2**53) <= least <= most <= 2**53):
        came = describe(from_array(bounds))
        raise PolyreplError(f"wanted whole bounds in ascending order, not {came}", argument=1)
    shape = square_unless_given(sizes)
    require_size(shape)
    return generator_of(call).integers(int(least), int(most) + 1, shape).astype(float)


@builtin("randperm(n)", "randperm(n, count)", see=["randi"])
def randperm(call: Call, n: Count, count: Count | None = None) -> Array:
    """The numbers 1 to n in a random order, or the first `count` of that order.

    --> sort(randperm(4))
    """
    require_size((n,))
    if (count or 0) > n:
        raise PolyreplError(f"there are not {count} numbers from 1 to {n}", argument=2)
    return generator_of(call).permutation(n)[:count] + 1.0
