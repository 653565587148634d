"""Bounds on the size and cost of exact results, checked before FLINT is called.

A fraction is taken for a polynomial of one term. A polynomial's height is the length in bits of
its largest numerator, over a common denominator, together with that denominator.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz

from polyrepl import limits
from polyrepl.engine.arrays import Array

_WORD = 64


def height(x: fmpq | fmpq_poly | fmpq_mpoly) -> int:
    if isinstance(x, fmpq):
        return x.p.bit_length() + x.q.bit_length()
    if isinstance(x, fmpq_poly):
        return x.numer().height_bits() + x.denom().bit_length()
    coefficients = x.coeffs()
    common = common_denominator(coefficients)
    return max(map(fmpq.height_bits, coefficients), default=0) + 2 * common.bit_length() - 1


def measures(x: Any) -> tuple[int, int]:
    """The length and height of a fraction, a polynomial in one variable, or a ratio of two."""
    if isinstance(x, fmpq):
        return 1, height(x)
    if isinstance(x, fmpq_poly):
        return max(x.length(), 1), height(x)
    return max(x.num.length(), x.den.length()), height(x.num) + height(x.den)


def measured(entries: Array) -> tuple[Array, Array]:
    """The lengths and heights of all the entries."""
    table = np.array(list(map(measures, entries.flat)), float).reshape(*entries.shape, 2)
    return table[..., 0], table[..., 1]


def require_polynomial(length: float, bits_each: float) -> None:
    limits.require("degree", length - 1)
    limits.require("bits", length * bits_each)


def require_pairs(a: Array, b: Array, is_product: bool) -> None:
    """Room for the sums or the products of the entries of two arrays that broadcast together."""
    if a.size == 1 == b.size:
        (m, g), (n, h) = measures(a.item()), measures(b.item())
        require_polynomial(m + n - 1 if is_product else max(m, n), g + h)
        return
    limits.require("items", np.broadcast(a, b).size)
    (rows, tops), (columns, sides) = measured(a), measured(b)
    lengths = rows + columns - 1 if is_product else np.maximum(rows, columns)
    limits.require("degree", lengths.max() - 1)
    limits.require("bits", (lengths * (tops + sides)).sum())


def require_matrix_product(a: Array, b: Array) -> None:
    (lengths, heights), (other_lengths, other_heights) = measured(a), measured(b)
    length = lengths.max() + other_lengths.max() - 1
    bits = _common_heights(a, heights).max() + _common_heights(b.T, other_heights.T).max()
    count = len(a) * b.shape[1]
    limits.require("items", count)
    limits.require("degree", length - 1)
    limits.require("bits", count * length * bits)
    limits.require("work", count * len(b) * length * (1 + bits / _WORD))


def require_elimination(a: Array, results: int) -> None:
    """Room and time for so many numbers as large as the largest minor (Hadamard's bound)."""
    lengths, heights = measured(a)
    order = min(a.shape)
    bits = np.sort(_common_heights(a, heights))[-order:].sum() + order * math.log2(order + 1) / 2
    length = order * (lengths.max() - 1) + 1
    limits.require("degree", length - 1)
    limits.require("bits", results * length * bits)
    limits.require("work", a.size * order * length * (1 + bits / _WORD) / 3)


def _common_heights(a: Array, heights: Array) -> Array:
    """The height of each row, once it is over one denominator."""
    if not isinstance(a.flat[0], fmpq | fmpq_poly):
        return heights.sum(axis=1)  # type: ignore[no-any-return]
    common = [common_denominator(row).bit_length() - 1 for row in a]
    return heights.max(axis=1) + 2 * np.array(common)  # type: ignore[no-any-return]


def common_denominator(entries: Iterable[Any]) -> fmpz:
    common = fmpz(1)
    for denominator in {x.denom() for x in entries}:
        common = common.lcm(denominator)
    return common


def growth(x: fmpq | fmpq_poly | fmpq_mpoly) -> float:
    """The bits that each further factor x adds to a coefficient of a power; none for 1 or x^k."""
    coefficients = [x] if isinstance(x, fmpq) else x.coeffs()
    common = common_denominator(coefficients)
    total = sum(map(abs, coefficients), fmpq(0)) * common
    return math.log2(int(total) or 1) + math.log2(int(common))


def require_work(length: float, bits: float, cost: float) -> None:
    """Time for an algorithm that takes `cost` passes over a polynomial of this size."""
    limits.require("work", cost * length * (1 + bits / _WORD))
