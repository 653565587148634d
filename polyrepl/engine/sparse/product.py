"""Products and powers of sparse polynomials.

Each row of exponents is packed into one integer key, in a mixed radix wide enough for the product,
so that multiplying two monomials is adding their keys (Kronecker's substitution). One term of the
shorter factor at a time is multiplied into the longer, and added to the slots of its keys. Every
coefficient is thus the schoolbook sum, and the table of all pairs is never held.
"""

import math
from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Interval
from polyrepl.engine.sparse.coefficients import Coefficients, add_at, is_zero, require_work, zeros
from polyrepl.engine.sparse.terms import Terms, constant, from_grid, to_grid, without_zeros
from polyrepl.engine.squaring import by_squaring_downward

# A slot for every possible key spares the search, where slots are few next to the pairs of terms.
_SLOTS_PER_PAIR = 4
_MOST_SLOTS = 1 << 23
_PAIRS_PER_BLOCK = 1 << 19
# A scattered multiply-add costs about as much as this many in a dense convolution.
_COST_OF_A_PAIR = 10


def multiply(left: Terms, right: Terms) -> Terms:
    """The product of two polynomials in the same variables."""
    short, long = sorted((left, right), key=lambda terms: len(terms.exponents))
    degrees = [a + b for a, b in zip(short.degrees, long.degrees, strict=True)]
    limits.require("degree", max(degrees))
    if len(short.exponents) == 1:
        return without_zeros(
            long.exponents + short.exponents, short.coefficients * long.coefficients
        )
    rows, columns = len(short.exponents), len(long.exponents)
    kinds = left.coefficients, right.coefficients
    if short.width == 1 and (short.degrees[0] + 1) * (long.degrees[0] + 1) <= 4 * rows * columns:
        require_work(rows, columns, *kinds)
        return from_grid(dense.multiply(to_grid(left), to_grid(right)))
    require_work(rows, columns * _COST_OF_A_PAIR, *kinds)
    return _packed_product(short, long, [degree + 1 for degree in degrees])


def power(base: Terms, exponent: int) -> Terms:
    """`base` to a non-negative whole power; the power 0 is the point constant 1."""
    if exponent == 0:
        return constant(np.ones(1), base.width)
    limits.require("degree", max(base.degrees) * exponent)
    if len(base.exponents) == 1 and isinstance(base.coefficients, Interval):
        # Unlike a product of intervals, a power knows that its factors are one number.
        exponents = base.exponents * exponent if base.exponents.any() else base.exponents
        return without_zeros(exponents, base.coefficients**exponent)
    _require_room_for_power(base, exponent)
    return by_squaring_downward(base, exponent, multiply)


def _require_room_for_power(base: Terms, exponent: int) -> None:
    limits.require("items", _terms_of_power(base, exponent))
    half = _terms_of_power(base, exponent // 2)
    require_work(half, half * (_COST_OF_A_PAIR if base.width > 1 else 1), base.coefficients)


def _terms_of_power(base: Terms, exponent: int) -> int:
    """A bound: the fewest of the choices of terms, the box of degrees, and the total degree."""
    total_degree = int(base.exponents.sum(axis=1).max()) * exponent
    return min(
        math.comb(len(base.exponents) - 1 + exponent, exponent),
        math.prod(degree * exponent + 1 for degree in base.degrees),
        math.comb(total_degree + base.width, base.width),
    )


def _packed_product(short: Terms, long: Terms, radices: Sequence[int]) -> Terms:
    short_keys, long_keys = _pack(short.exponents, radices), _pack(long.exponents, radices)
    possible = short_keys[0] + long_keys[0] + 1
    slot_for_each = possible <= min(_MOST_SLOTS, _SLOTS_PER_PAIR * len(short_keys) * len(long_keys))
    keys = None if slot_for_each else _distinct_sums(short_keys, long_keys)
    total: Coefficients = zeros(
        int(possible) if keys is None else len(keys), short.coefficients, long.coefficients
    )
    for row, key in enumerate(short_keys):
        sums = long_keys + key
        slots = sums if keys is None else np.searchsorted(keys, sums)
        add_at(total, slots, short.coefficients[row : row + 1] * long.coefficients)
    used = np.flatnonzero(~is_zero(total))[::-1]
    limits.require("items", len(used))
    return without_zeros(_unpack(used if keys is None else keys[used], radices), total[used])


def _pack(exponents: Array, radices: Sequence[int]) -> Array:
    """Keys are int64 where they fit, and otherwise Python's integers."""
    keys = np.zeros(len(exponents), np.int64 if math.prod(radices) < 2**63 else object)
    for column, radix in zip(exponents.T, radices, strict=True):
        keys = keys * radix + column.astype(keys.dtype)
    return keys


def _unpack(keys: Array, radices: Sequence[int]) -> Array:
    limits.require("elements", len(keys) * len(radices))
    exponents = np.empty((len(keys), len(radices)), np.int64)
    for column in reversed(range(len(radices))):
        exponents[:, column] = keys % radices[column]
        keys = keys // radices[column]
    return exponents


def _distinct_sums(short_keys: Array, long_keys: Array) -> Array:
    """The keys of the product, ascending, gathered a block of pairs at a time."""
    rows = max(1, _PAIRS_PER_BLOCK // len(long_keys))
    keys = long_keys[:0]
    for start in range(0, len(short_keys), rows):
        block = np.add.outer(short_keys[start : start + rows], long_keys[::-1])
        # The stable sort merges the ascending runs that these are made of.
        keys = np.sort(np.concatenate([keys, block.ravel()]), kind="stable")
        keys = keys[np.concatenate([[True], keys[1:] != keys[:-1]])]
        limits.require("items", len(keys))
    return keys
