"""The bits of whole numbers. Bit 1 is the lowest."""

import operator
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, to_numeric
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import Counts, Wholes, require_alike, to_counts
from polyrepl.values.base import Value
from polyrepl.values.layout import require_size


def _to_bits(value: Value) -> Array | None:
    array = to_numeric(value)
    return array if array is not None and array.dtype.kind in "iu" else to_counts(value)


Bits = Annotated[Array, Converter("whole numbers from 0, or of an integer type", _to_bits)]


def _exactly(function: Callable[..., int], dtype: Any, *operands: Array) -> Array:
    """Apply a function of Python integers, since a float holds bits up to number 1024."""
    require_size(np.broadcast(*operands).shape, object)
    modulus = 2**1024 if dtype.kind == "f" else 2**64
    results = np.frompyfunc(lambda *xs: function(*map(int, xs)) % modulus, len(operands), 1)(
        *operands
    )
    if dtype.kind == "f":
        return np.asarray(np.minimum(results, int(np.finfo(float).max)), float)
    return np.asarray(results, np.uint64).astype(dtype)


def _require_positions(x: Array, positions: Array) -> None:
    width = 1024 if x.dtype.kind == "f" else 8 * x.itemsize
    if ((positions < 1) | (positions > width)).any():
        raise PolyreplError(f"argument 2 must be from 1 to {width}", argument=2)


def _binary(name: str, function: Callable[[int, int], int], meaning: str) -> Declaration:
    def combined(a: Bits, b: Bits) -> Array:
        require_alike(a, b)
        return _exactly(function, np.result_type(a, b), a, b)

    doc = f"The number whose bits are set where {meaning}.\n\n--> {name}(12, 10)"
    return declare(combined, f"{name}(a, b)", doc=doc, see=["bitcmp", "bitget", "dec2bin"])


DECLARED = (
    _binary("bitand", operator.and_, "both a and b have them"),
    _binary("bitor", operator.or_, "a or b has them"),
    _binary("bitxor", operator.xor, "just one of a and b has them"),
)


@builtin("bitcmp(x)", "bitcmp(x, count)", see=["bitxor"])
def bitcmp(x: Bits, count: Counts | None = None) -> Array:
    """The lowest `count` bits, inverted. By default all of an integer type's, or else 53.

    --> bitcmp(5, 4)
    """
    if count is None:
        is_float = x.dtype.kind == "f"
        count = np.maximum(np.frexp(x)[1], 53) if is_float else np.array([[8 * x.itemsize]])
    require_alike(x, count)
    _require_positions(x, count)
    return _exactly(lambda number, n: ~number % 2**n, x.dtype, x, count)


@builtin("bitget(x, position)", see=["bitset", "dec2bin"])
def bitget(x: Bits, position: Counts) -> Array:
    """The bits at these positions. Matrices of two sizes give a row for each x.

    --> bitget(6, 1:3)
    """
    _require_positions(x, position)
    if x.shape != position.shape and 1 not in (x.size, position.size):
        x, position = x.reshape((-1, 1), order="F"), position.reshape((1, -1), order="F")
    return _exactly(lambda number, k: number >> (k - 1) & 1, x.dtype, x, position)


@builtin("bitset(x, position)", "bitset(x, position, bit)", see=["bitget"])
def bitset(x: Bits, position: Counts, bit: Counts | None = None) -> Array:
    """Set bits to 1, or to `bit`: element by element, or all the positions in each x.

    --> bitset(0, [1 3])
    """
    bit = np.ones((1, 1)) if bit is None else bit
    _require_positions(x, position)
    if (bit > 1).any() or bit.shape not in ((1, 1), position.shape):
        raise PolyreplError("argument 3 must be 0 or 1, one for each position", argument=3)
    steps = [(position, bit)] if x.shape == position.shape else np.broadcast(position, bit)
    for places, bits in steps:
        x = _exactly(lambda n, k, b: n & ~(1 << k - 1) | b << k - 1, x.dtype, x, places, bits)
    return x


@builtin("bitshift(x, places)", see=["bitget"])
def bitshift(x: Bits, places: Wholes) -> Array:
    """Shift bits to the left, or for negative places to the right.

    --> bitshift(5, [1 -1])
    """
    require_alike(x, places)
    if x.dtype.kind == "f":
        return np.asarray(np.floor(np.ldexp(x, places.clip(-1100, 1100).astype(int))))
    return _exactly(lambda n, k: n << k if k > 0 else n >> -k, x.dtype, x, places.clip(-64, 64))
