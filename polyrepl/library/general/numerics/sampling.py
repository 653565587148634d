"""grand: random numbers from many distributions."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, to_count, to_real, to_reals
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import requested_shape, require_finite
from polyrepl.library.general.matrices.random_numbers import generator_of, seed_of
from polyrepl.library.general.matrices.shaping import require_room
from polyrepl.values.base import Value
from polyrepl.values.grid import is_matrix, mapped
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, describe, shape_of, size_of


class _Twister:
    """The Mersenne Twister, seeded as its authors seed it, so that "def" gives Scilab's numbers."""

    def __init__(self) -> None:
        self.bits = np.random.MT19937()
        self.source = np.random.RandomState(self.bits)
        self.source.seed(5489)

    def uniform(self, count: int) -> Array:
        return np.asarray(self.bits.random_raw(count) / 2**32)


# For each law its parameters, and how to draw n numbers from a twister.
_LAWS: dict[str, tuple[str, Callable[..., Any]]] = {
    "def": ("", lambda t, n: t.uniform(n)),
    "lgi": ("", lambda t, n: t.bits.random_raw(n)),
    "unf": ("low, high", lambda t, n, low, high: low + (high - low) * t.uniform(n)),
    "uin": ("low, high", lambda t, n, low, high: t.source.randint(low, high + 1, n)),
    "nor": ("mean, deviation", lambda t, n, *p: t.source.normal(*p, n)),
    "exp": ("mean", lambda t, n, mean: t.source.exponential(mean, n)),
    "poi": ("mean", lambda t, n, mean: t.source.poisson(mean, n)),
    "bin": ("trials, chance", lambda t, n, k, p: t.source.binomial(int(k), p, n)),
    "nbn": ("successes, chance", lambda t, n, *p: t.source.negative_binomial(*p, n)),
    "geom": ("chance", lambda t, n, p: t.source.geometric(p, n)),
    "bet": ("a, b", lambda t, n, *p: t.source.beta(*p, n)),
    "gam": ("shape, rate", lambda t, n, shape, rate: t.source.gamma(shape, 1 / rate, n)),
    "chi": ("freedom", lambda t, n, freedom: t.source.chisquare(freedom, n)),
    "nch": ("freedom, shift", lambda t, n, *p: t.source.noncentral_chisquare(*p, n)),
    "f": ("freedom, freedom", lambda t, n, *p: t.source.f(*p, n)),
    "nf": ("freedom, freedom, shift", lambda t, n, *p: t.source.noncentral_f(*p, n)),
}


def _drawn(twister: _Twister, law: str, count: int, given: Sequence[Value]) -> Array:
    if law not in _LAWS:
        known = ", ".join([*_LAWS, "prm", "mn", "mul"])
        raise PolyreplError(f"the law must be one of {known}, not {describe(law)}")
    names, draw = _LAWS[law]
    parameters = [x for x in map(to_real, given) if x is not None and math.isfinite(x)]
    wanted = f'"{law}" wants {names or "no parameters"}'
    if not len(parameters) == len(given) == len(names.split()):
        raise PolyreplError(wanted)
    try:
        return np.asarray(draw(twister, count, *parameters), float)
    except (ValueError, ArithmeticError):
        raise PolyreplError(
            f"{wanted}, which cannot be {', '.join(map(describe, given))}"
        ) from None


def _permutations(twister: _Twister, count: int, x: Value) -> Value:
    shape = shape_of(x)
    require_room(x, (count, size_of(x)))
    orders = twister.source.random_sample((count, size_of(x))).argsort()
    if len(shape) > 2 or 1 not in shape:
        places = orders.T.reshape((*shape, count), order="F")
    else:
        places = orders if shape[0] == 1 else orders.T
    return mapped(x, lambda plane: plane.ravel(order="F")[places])


def _vectors(twister: _Twister, law: str, count: int, first: Array, second: Array) -> Array:
    """One draw a column."""
    require_finite(first, second)
    require_size((count, max(first.size, second.size) + 1))
    limits.require("work", first.size**3)
    try:
        if law == "mul":
            chances = np.append(second, max(1 - second.sum(), 0))
            return twister.source.multinomial(int(first.item()), chances, count).T + 0.0
        noise = twister.source.standard_normal((first.size, count))
        return np.asarray(first.reshape(-1, 1) + np.linalg.cholesky(second) @ noise)
    except (ValueError, OverflowError):
        wanted = {"mul": "a count and chances", "mn": "a mean and a positive definite covariance"}
        raise PolyreplError(f'"{law}" wants {wanted[law]}') from None


def _structured(
    twister: _Twister, law: str, sizes: Sequence[Value], given: Sequence[Value]
) -> Value:
    count = to_count(sizes[0]) if len(sizes) == 1 else None
    if count is None:
        raise PolyreplError(f'"{law}" wants one count before it', argument=1)
    if law == "prm" and len(given) == 1 and is_matrix(given[0]):
        return _permutations(twister, count, given[0]) if size_of(given[0]) else EMPTY
    arrays = [array for array in map(to_reals, given) if array is not None]
    if law == "prm" or not len(arrays) == len(given) == 2:
        raise PolyreplError(f'"{law}" wants {"a matrix" if law == "prm" else "two real matrices"}')
    return _vectors(twister, law, count, *arrays)


@builtin(
    "grand(rows, columns, law, parameters...)",
    'grand(n, "prm", v)',
    'grand("setsd", seed)',
    see=["rand", "cdfnor"],
)
def grand(call: Call, *arguments: Value) -> Value | None:
    """Random numbers from a distribution.

    The laws are "def" (0 to 1), "unf" and "uin" (reals and whole numbers, from low to high), "nor"
    (mean, deviation), "exp" and "poi" (mean), "bin" and "nbn" (count, chance), "geom" (chance),
    "bet" (a, b), "gam" (shape, rate), "chi", "nch", "f", "nf" and "lgi". After one count, "prm"
    permutes v, "mn" (mean, covariance) and "mul" (count, chances) draw columns. Only "def", "unf"
    and "lgi" give the very numbers that Scilab does.

    --> grand(1, 5, "uin", 1, 6)
    """
    twister = call.runtime.state(_Twister)
    place = next((k for k, argument in enumerate(arguments) if isinstance(argument, str)), None)
    if place is None:
        raise PolyreplError('wants the name of a law, such as "nor"')
    sizes, law, given = arguments[:place], str(arguments[place]), arguments[place + 1 :]
    if law == "setsd" and len(given) == 1 and not sizes:
        twister.source.seed(seed_of(given[0]) % 2**32)
        return None
    if law in ("prm", "mn", "mul"):
        return _structured(twister, law, sizes, given)
    shape = requested_shape(sizes)
    return _drawn(twister, law, math.prod(shape), given).reshape(shape, order="F")


@builtin("samwr(size, count, v)", see=["grand", "sample"])
def samwr(call: Call, size: Count, count: Count, x: AnyMatrix) -> Value:
    """`count` columns, each a sample of `size` elements of v without replacement.

    --> samwr(2, 3, 1:10)
    """
    if size > size_of(x):
        raise PolyreplError(f"cannot take {size} out of {size_of(x)} elements", argument=1)
    require_room(x, (count, size_of(x) + 1))
    places = generator_of(call).random((size_of(x), count)).argsort(0)[:size]
    return mapped(x, lambda plane: plane.ravel(order="F")[places])


@builtin("sample(count, v)", see=["grand", "samwr"])
def sample(call: Call, count: Count, x: AnyMatrix) -> Value:
    """A row of `count` elements of v, drawn with replacement.

    --> sample(5, ["heads" "tails"])
    """
    if size_of(x) == 0:
        return EMPTY
    require_room(x, (count,))
    places = generator_of(call).integers(size_of(x), size=(1, count))
    return mapped(x, lambda plane: plane.ravel(order="F")[places])
