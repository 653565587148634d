"""Matrices of zeros and ones, evenly spaced points, and grids."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Numbers, Vector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import (
    Operand,
    requested_shape,
    require_alike,
    require_finite,
)
from polyrepl.values.base import Value
from polyrepl.values.identity import Eye
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY


@builtin("zeros(rows, columns, ...)", "zeros(A)", see=["ones", "eye"])
def zeros(*sizes: Value) -> Array:
    """A matrix of zeros, with these sizes or with the size of A: zeros(3) is 1x1.

    --> zeros(2, 3)
    """
    return np.zeros(requested_shape(sizes))


@builtin("ones(rows, columns, ...)", "ones(A)", see=["zeros", "eye"])
def ones(*sizes: Value) -> Array:
    """A matrix of ones, with these sizes or with the size of A.

    --> ones(2, 3)
    """
    return np.ones(requested_shape(sizes))


@builtin("eye(rows, columns)", "eye(A)", "eye()", see=["diag", "ones"])
def eye(*sizes: Value) -> Value:
    """The identity matrix. eye() takes its size from what it is added to.

    --> eye(2, 3)
    --> [1 2; 3 4] - %s*eye()
    """
    if not sizes:
        return Eye()
    identity = np.zeros(requested_shape(sizes))
    identity[(np.arange(min(identity.shape)),) * identity.ndim] = 1
    return identity


@builtin("linspace(first, last)", "linspace(first, last, count)", see=["logspace"])
def linspace(first: Operand, last: Operand, count: Integer = 100) -> Array:
    """Evenly spaced points, 100 by default. Columns of ends give a row for each.

    --> linspace(0, 1, 5)
    """
    shape = require_alike(first, last)
    if count < 1 or 0 in shape:
        return EMPTY
    if shape[1:] != (1,):
        raise PolyreplError("the ends must be scalars or columns")
    require_finite(first, last)
    require_size((shape[0], count))
    points = first + (last - first) * np.arange(float(count))[None] / max(count - 1, 1)
    points[:, -1:] = last
    return np.asarray(points)


@builtin("logspace(first, last)", "logspace(first, last, count)", see=["linspace"])
def logspace(first: Numbers, last: Numbers, count: Integer = 50) -> Array:
    """Points from 10^first to 10^last in equal ratios, 50 by default. A last of %pi ends at %pi.

    --> logspace(0, 3, 4)
    """
    return 10 ** linspace(first, np.where(last == np.pi, np.log10(np.pi), last), count)


def _grids(call: Call, axes: tuple[Array, ...], indexing: Any) -> tuple[Array, ...]:
    if len(axes) == 1:
        axes *= max(2, call.nargout)
    require_size([len(axes), *(len(axis) for axis in axes)])
    return tuple(np.meshgrid(*axes, indexing=indexing))


@builtin("[X, Y] = meshgrid(x, y)", "[X, Y, Z] = meshgrid(x, y, z)", see=["ndgrid"])
def meshgrid(call: Call, x: Vector, *others: Vector) -> tuple[Array, ...]:
    """The coordinates of a grid, with x along the rows and y down the columns.

    --> [X, Y] = meshgrid(1:3, [10 20])
    """
    return _grids(call, (x, *others), "xy")


@builtin("[X, Y, ...] = ndgrid(x, y, ...)", see=["meshgrid"])
def ndgrid(call: Call, x: Vector, *others: Vector) -> tuple[Array, ...]:
    """The coordinates of a grid, with the k-th vector along dimension k.

    --> [X, Y] = ndgrid(1:3, [10 20])
    """
    return _grids(call, (x, *others), "ij")
