"""Sums, products, powers, convolutions and matrix products of intervals of either kind.

All work on whole blocks, in a logarithmic number of steps, since a numpy call costs as much as a
thousand entries do.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF

# An Interval or a Disc. Their module imports this one, so they cannot be named here.
# mypy: no-warn-return-any
Kind = TypeVar("Kind", bound=Any)

_BLOCK = 1 << 15  # entries a step, to stay in the cache
_OPERATIONS_PER_PRODUCT = 200
_OPERATIONS_PER_STEP = 2_000_000  # what the numpy calls of one power cost, however short the array
_LARGEST_ENTRYWISE_PRODUCT = 1 << 20  # multiplications; above it, matrix products go through BLAS
_SMALLEST_NORMAL = 2.0**-1022


def reduce(x: Kind, axis: int | None, combine: Callable[[Kind, Kind], Kind], empty: float) -> Kind:
    """Combine the entries along an axis, or all of them, in pairs."""
    x = x.ravel() if axis is None else x.rearranged(lambda plane: np.moveaxis(plane, axis, 0))
    if len(x) == 0:
        return x.of(np.full(x.shape[1:], empty))
    while len(x) > 1:
        half = len(x) // 2
        paired = combine(x[:half], x[half : 2 * half])
        x = x.joined([paired, x[-1:]]) if len(x) % 2 else paired
    return x[0].copy()


def accumulate(x: Kind, axis: int | None, combine: Callable[[Kind, Kind], Kind]) -> Kind:
    """Running sums or products along an axis, or through all entries."""
    running = (x.ravel() if axis is None else x).copy()
    view = running.rearranged(lambda plane: np.moveaxis(plane, axis or 0, 0))
    step = 1
    while step < len(view):
        view[step:] = combine(view[:-step], view[step:])
        step *= 2
    return running


def each_to_its_power(x: Kind, exponents: Array) -> Kind:
    """Whole powers entry by entry, in one step for each distinct exponent."""
    shape = np.broadcast_shapes(x.shape, exponents.shape)
    powers = x.rearranged(lambda plane: np.broadcast_to(plane, shape).flatten())
    flat = np.broadcast_to(exponents, shape).ravel()
    order = np.argsort(flat)
    distinct, starts = np.unique(flat[order], return_index=True)
    limits.require("work", _OPERATIONS_PER_STEP * len(distinct))
    for n, at in zip(distinct.tolist(), np.split(order, starts)[1:], strict=True):
        powers[at] = powers[at] ** n
    return powers.reshape(shape)


def _skewed(rows: Array) -> Array:
    """Row k shifted k places to the right, among zeros."""
    count, length = rows.shape
    padded = np.zeros((count, length + count), rows.dtype)
    padded[:, :length] = rows
    return padded.ravel()[:-count].reshape(count, -1)


def convolve(x: Kind, y: Kind) -> Kind:
    short, long = sorted((x, y), key=len)
    limits.require("work", _OPERATIONS_PER_PRODUCT * len(x) * len(y))
    total = x.of(np.zeros(len(x) + len(y) - 1))
    rows = max(1, _BLOCK // len(long))
    for start in range(0, len(short), rows):
        part = short[start : start + rows].outer(long).rearranged(_skewed).sum(0)
        total[start : start + len(part)] += part
    return total


def matrix_product(x: Kind, y: Kind) -> Kind:
    """x @ y for vectors and matrices."""
    if x.shape[-1] != y.shape[0]:
        raise ValueError(f"shapes {x.shape} and {y.shape} do not multiply")
    if x.ndim == 1:
        return matrix_product(x[None], y)[0]
    if y.ndim == 1:
        return matrix_product(x, y[:, None])[:, 0]
    limits.require("elements", len(x) * y.shape[1])
    count = x.size * y.shape[1]
    if count > _LARGEST_ENTRYWISE_PRODUCT:
        limits.require("work", 8 * count)
        centre, radius = _centred_product(x.mid, x.rad, y.mid, y.rad)
        if np.isfinite(centre).all() and np.isfinite(radius).all():
            return x.around(centre, radius)
    limits.require("work", _OPERATIONS_PER_PRODUCT * count)
    product = x.of(np.zeros((len(x), y.shape[1])))
    rows = max(1, _BLOCK // max(1, y.size))
    for start in range(0, len(x), rows):
        product[start : start + rows] = (x[start : start + rows, :, None] * y).sum(1)
    return product


@np.errstate(all="ignore")
def _centred_product(a: Array, a_radius: Array, b: Array, b_radius: Array) -> tuple[Any, Any]:
    """Centre and radius of a matrix product, from products rounded to nearest.

    In whatever order a dot product of length n is summed, it errs by at most about n*u*|a|'|b|,
    plus an underflow for each term. A complex one is two real ones of length 2n. `slack` is over
    twice that factor, which also covers the rounding of the radius itself.
    """
    terms = a.shape[1] + 4
    slack = (8 if np.iscomplexobj(a) else 2) * terms * UNIT_ROUNDOFF
    a_size, b_size = (np.abs(m.real) + np.abs(m.imag) for m in (a, b))
    size = a_size @ b_size
    whole = all((m == np.round(m)).all() for m in (a, b)) and size.max() < 2.0**53
    if whole and not a_radius.any() and not b_radius.any():
        return a @ b, np.zeros(size.shape)
    spread = a_radius @ (b_size + b_radius) + a_size @ b_radius
    return a @ b, (slack * size + spread) * (1 + slack) + terms * _SMALLEST_NORMAL
