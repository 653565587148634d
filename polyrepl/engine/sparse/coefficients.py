"""The few operations on coefficients that plain and interval arrays do not spell alike."""

from typing import Any, TypeAlias

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Enclosure

# An ndarray (float64 or complex128), an Interval or a Disc. They meet through numpy's dispatch
# protocols, which its annotations do not describe.
Coefficients: TypeAlias = Any

# In the operations on doubles that `limits.work` counts.
_COST_OF_AN_INTERVAL = 100
_COST_OF_A_STEP = 2000


def require_work(steps: int, operations_each: int, *kinds: Coefficients) -> None:
    """Refuse so many vectorised steps on these kinds of number if they would take too long."""
    weight = _COST_OF_AN_INTERVAL if any(isinstance(kind, Enclosure) for kind in kinds) else 1
    limits.require("work", weight * steps * (operations_each + _COST_OF_A_STEP))


def promoted(values: Coefficients, *others: Coefficients) -> Coefficients:
    """`values` as the narrowest kind of number that also holds the others."""
    if any(isinstance(array, Enclosure) for array in (values, *others)):
        return Enclosure.alike([values, *(other[:0] for other in others)])[0]
    return values.astype(np.result_type(values, *others), copy=False)


def zeros(shape: int | tuple[int, ...], *kinds: Coefficients) -> Coefficients:
    """Zeros of the narrowest kind of number that holds all of `kinds`."""
    return np.zeros_like(promoted(*kinds), shape=shape)


def is_zero(values: Coefficients) -> Array:
    """Where an entry is 0. An interval is 0 only if it is that point."""
    return np.asarray(~values.is_nonzero() if isinstance(values, Enclosure) else values == 0)


def add_at(total: Coefficients, slots: Array, values: Coefficients) -> None:
    """total[slots] += values, for distinct slots."""
    if isinstance(total, np.ndarray) and total.ndim == 1:
        np.add.at(total, slots, values)
    else:
        total[slots] = total[slots] + values


def sum_runs(values: Coefficients, starts: Array) -> Coefficients:
    """The sum of each run of entries along the first axis, given where the runs start."""
    if len(starts) == len(values):
        return values
    if isinstance(values, np.ndarray):
        return np.add.reduceat(values, starts)
    lengths = np.diff(starts, append=len(values))
    place = np.arange(len(values)) - np.repeat(starts, lengths)
    sums, stride = values.copy(), 1
    while stride < lengths.max():
        givers = np.flatnonzero(place % (2 * stride) == stride)
        add_at(sums, givers - stride, sums[givers])
        stride *= 2
    return sums[starts]


def powers(x: Coefficients, exponents: Array) -> Coefficients:
    """The table with a row for each exponent and a column for each entry of the vector x."""
    distinct, rows = np.unique(exponents, return_inverse=True)
    if isinstance(x, Enclosure) or x.dtype.kind != "c":
        return (x[None, :] ** distinct[:, None])[rows]
    # numpy takes high complex powers through logarithms, which leaves 1i^100 inexact.
    table, square = np.ones((len(distinct), len(x)), complex), x
    for bit in range(int(distinct[-1]).bit_length()):
        table[distinct >> bit & 1 == 1] *= square
        square = square * square
    return table[rows]
