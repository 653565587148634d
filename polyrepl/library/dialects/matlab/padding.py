"""Shifting dimensions and padding vectors, as code on splines and coefficients does."""

from collections.abc import Callable

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, Integer, Number, Numbers
from polyrepl.library.declare import builtin
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.layout import require_size
from polyrepl.values.plain import shape_of

_MOST_DIMENSIONS = 32


@builtin("B = shiftdim(A, n)", "[B, n] = shiftdim(A)", see=["permute", "squeeze"])
def shiftdim(a: AnyMatrix, n: Integer | None = None) -> tuple[Value, int]:
    """Move the first n dimensions to the end; by default, those of length 1.

    A negative n puts dimensions of length 1 in front.

    --> size(shiftdim(ones(2, 3, 4), 1))
    """
    shape = shape_of(a)
    if n is None:
        n = next((k for k, length in enumerate(shape) if length != 1), 0)
        return mapped(a, lambda plane: plane.reshape(*shape[n:], 1)), n
    if len(shape) - n > _MOST_DIMENSIONS:
        raise PolyreplError(f"an array has at most {_MOST_DIMENSIONS} dimensions", argument=2)
    if n < 0:
        return mapped(a, lambda plane: plane.reshape((1,) * -n + shape)), n
    axes = np.roll(range(len(shape)), -(n % len(shape))).tolist()
    return mapped(a, lambda plane: plane.transpose(axes)), n


@builtin("prepad(x, length)", "prepad(x, length, filler)", see=["postpad"])
def prepad(x: Numbers, length: Count, filler: Number = 0.0) -> Array:
    """A vector, or each column, brought to a length by filling or cutting at its start.

    --> prepad([1 2], 4) + [1 0 0 0]
    """
    return _padded(x, length, filler, lambda v: v[::-1])


@builtin("postpad(x, length)", "postpad(x, length, filler)", see=["prepad"])
def postpad(x: Numbers, length: Count, filler: Number = 0.0) -> Array:
    """A vector, or each column, brought to a length by filling or cutting at its end.

    --> postpad([1 2], 4)
    """
    return _padded(x, length, filler, lambda v: v)


def _padded(x: Array, length: int, filler: complex, turned: Callable[[Array], Array]) -> Array:
    axis = next((k for k, extent in enumerate(x.shape) if extent != 1), 0)
    kept = turned(np.moveaxis(x, axis, 0))[:length]
    require_size((length, *kept.shape[1:]))
    added = np.full((length - len(kept), *kept.shape[1:]), filler)
    return np.moveaxis(turned(np.concatenate([kept, added])), 0, axis)
