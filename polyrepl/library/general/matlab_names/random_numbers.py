"""Random whole numbers, and MATLAB's way of seeding."""

import os
from typing import Literal

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matlab_names.constants import square_unless_given
from polyrepl.library.general.matrices.random_numbers import Randomness, generator_of
from polyrepl.values.layout import require_size
from polyrepl.values.plain import describe, from_array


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


@builtin("randperm(n)", see=["randi"])
def randperm(call: Call, n: Count) -> Array:
    """The numbers 1 to n in a random order.

    --> sort(randperm(4))
    """
    require_size((n,))
    return generator_of(call).permutation(n) + 1.0
