"""Moving elements about, in matrices of any kind."""

import math
from collections.abc import Sequence

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    AnyMatrix,
    Axis,
    Count,
    Integer,
    RealVector,
)
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import (
    Counts,
    Wholes,
    along,
    first_long_axis,
    square_unless_given,
    with_axis,
)
from polyrepl.values.base import Value, size_text
from polyrepl.values.grid import mapped, planes_of, rearranged
from polyrepl.values.joining import joined
from polyrepl.values.layout import require_dimensions, require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, describe, shape_of, size_of


def _listed(arrays: Sequence[Array]) -> list[int]:
    """Whole numbers that came as one vector or one by one."""
    require_dimensions(min(sum([array.size for array in arrays]), 1000))
    return [int(number) for array in arrays for number in array.ravel().tolist()]


def require_room(x: Value, shape: Sequence[float]) -> None:
    require_size(shape, planes_of(x)[0].dtype)


def require_flat(x: Value) -> tuple[int, int]:
    rows, columns, *pages = shape_of(x)
    if pages:
        raise PolyreplError(f"wants two dimensions, not {describe(x)}", argument=1)
    return rows, columns


@builtin("matrix(x, rows, columns, ...)", "matrix(x, sizes)", see=["resize_matrix", "size"])
def matrix(x: AnyMatrix, size: Wholes, *sizes: Wholes) -> Value:
    """The same elements, column by column, in another shape. One size may be -1, for what fits.

    --> matrix(1:6, 2, -1)
    """
    shape, count = _listed([size, *sizes]), size_of(x)
    if count == 0:
        return x
    known = math.prod(length for length in shape if length != -1)
    fits = count % known == 0 if shape.count(-1) == 1 and known > 0 else known == count
    if not fits or shape.count(-1) > 1 or min(shape, default=-2) < -1:
        raise PolyreplError(f"cannot arrange {count} elements as {size_text(tuple(shape)) or '[]'}")
    return mapped(x, lambda plane: plane.reshape([*shape, 1], order="F"))


@builtin("diag(v)", "diag(A)", "diag(x, k)", see=["eye", "triu", "blockdiag"])
def diag(x: AnyMatrix, k: Integer = 0) -> Value:
    """The matrix with a vector on its diagonal, or the diagonal of a matrix.

    k counts diagonals above the main one.

    --> diag([1 2], 1)
    --> diag([1 2; 3 4])
    """
    rows, columns = require_flat(x)
    if 1 in (rows, columns):
        require_room(x, (rows * columns + abs(k),) * 2)
        return rearranged(x, lambda numbers: np.diag(numbers.ravel(), k))
    if not -rows < k < columns:
        return np.zeros((0, int(rows + columns > 0)))
    return mapped(x, lambda plane: np.diag(plane, k).reshape(-1, 1).copy())


@builtin("triu(A)", "triu(A, k)", see=["tril", "diag"])
def triu(x: AnyMatrix, k: Integer = 0) -> Value:
    """The upper triangle, from diagonal k up.

    --> triu(ones(3, 3))
    """
    rows, columns = require_flat(x)
    return rearranged(x, lambda numbers: np.triu(numbers, max(-rows, min(k, columns))))


@builtin("tril(A)", "tril(A, k)", see=["triu", "diag"])
def tril(x: AnyMatrix, k: Integer = 0) -> Value:
    """The lower triangle, from diagonal k down.

    --> tril(ones(3, 3), -1)
    """
    rows, columns = require_flat(x)
    return rearranged(x, lambda numbers: np.tril(numbers, max(-rows, min(k, columns))))


@builtin("cat(dimension, A, B, ...)", see=["repmat", "matrix"])
def cat(axis: Axis, *parts: AnyMatrix) -> Value:
    """Join matrices along a dimension: 1 stacks them, 2 puts them side by side, 3 makes pages.

    --> cat(3, [1 2], [3 4])
    """
    return joined(parts, axis)


@builtin("repmat(A, rows, columns, ...)", "repmat(A, counts)", see=["kron", "cat"])
def repmat(x: AnyMatrix, count: Counts, *counts: Counts) -> Value:
    """Copies of A, so many along each dimension. One count holds for rows and columns.

    --> repmat([1 2], 2, 2)
    """
    times = _listed([count, *counts])
    times *= 2 if len(times) == 1 else 1
    if not times or 0 in times or size_of(x) == 0:
        return EMPTY
    times += [1] * (len(shape_of(x)) - len(times))
    require_room(x, (size_of(x), math.prod(map(float, times))))
    return mapped(x, lambda plane: np.tile(with_axis(plane, len(times) - 1), times))


@builtin("kron(A, B)", see=["repmat"])
def kron(a: AnyMatrix, b: AnyMatrix) -> Value:
    """The Kronecker product A .*. B.

    --> kron([1 2], [1; 10])
    """
    return operate(".*.", a, b)


@builtin("flipdim(x, dimension)", "flipdim(x, dimension, block)", see=["circshift", "permute"])
def flipdim(x: AnyMatrix, axis: Axis, block: Count = 1) -> Value:
    """Reverse the order along a dimension, in blocks of that length.

    --> flipdim([1 2 3; 4 5 6], 2)
    """
    if axis >= len(shape_of(x)) or size_of(x) == 0:
        return x
    length = shape_of(x)[axis]
    if block == 0 or length % block:
        raise PolyreplError(f"the block must divide the length {length}, not be {block}")
    order = np.arange(length).reshape(-1, block)[::-1].ravel()
    return mapped(x, lambda plane: plane.take(order, axis))


@builtin("permute(x, order)", see=["squeeze", "flipdim"])
def permute(x: AnyMatrix, order: Counts) -> Value:
    """Put the dimensions in another order.

    --> permute(ones(2, 3), [2 1])
    """
    axes = [k - 1 for k in _listed([order])]
    if sorted(axes) != list(range(max(len(axes), len(shape_of(x))))):
        raise PolyreplError("argument 2 must name each dimension once", argument=2)
    return mapped(x, lambda plane: with_axis(plane, len(axes) - 1).transpose(axes))


@builtin("squeeze(x)", see=["permute", "matrix"])
def squeeze(x: AnyMatrix) -> Value:
    """Drop the dimensions of length 1 from an array of three or more.

    --> squeeze(ones(2, 1, 3))
    """
    if len(shape_of(x)) == 2:
        return x
    return mapped(x, lambda plane: with_axis(plane.squeeze(), 1))


@builtin("circshift(x, shifts)", "circshift(x, shifts, dimensions)", see=["flipdim"])
def circshift(x: AnyMatrix, shifts: Wholes, dimensions: Counts | None = None) -> Value:
    """Shift elements in a circle. Dimension 0 shifts through all of them, column by column.

    --> circshift(1:5, 2)
    """
    steps, shape = _listed([shifts]), shape_of(x)
    if dimensions is not None:
        axes = [k - 1 for k in _listed([dimensions])]
    else:
        axes = [first_long_axis(shape)] if len(steps) == 1 else list(range(len(steps)))
    if axes == [-1] and len(steps) == 1:
        return mapped(x, lambda plane: np.roll(plane.T, steps[0] % max(plane.size, 1)).T)
    if len(axes) != len(steps) or not all(0 <= axis < len(shape) for axis in axes):
        raise PolyreplError(f"wants a dimension from 1 to {len(shape)} for each shift")
    steps = [step % max(shape[axis], 1) for step, axis in zip(steps, axes, strict=True)]
    return mapped(x, lambda plane: np.roll(plane, steps, axes)) if steps else x


@builtin("resize_matrix(A, rows, columns)", "resize_matrix(A, sizes)", see=["matrix"])
def resize_matrix(x: AnyMatrix, size: Wholes, *sizes: Wholes) -> Value:
    """Cut A, or pad it with zeros, to these sizes. A negative size keeps the one it has.

    --> resize_matrix([1 2; 3 4], 3, 1)
    """
    wanted = _listed([size, *sizes])
    old = shape_of(x) + (1,) * (len(wanted) - len(shape_of(x)))
    wanted += [-1] * (len(old) - len(wanted))
    new = [length if length >= 0 else kept for length, kept in zip(wanted, old, strict=True)]
    if 0 in new:
        return EMPTY
    require_room(x, new)
    corner = tuple(slice(min(pair)) for pair in zip(old, new, strict=True))

    def resized(numbers: Array) -> Array:
        result = np.zeros(new, int)
        result[corner] = numbers.reshape(old)[corner]
        return result

    return rearranged(x, resized)


@builtin("reshape(A, rows, columns, ...)", "reshape(A, sizes)", see=["matrix"])
def reshape(x: AnyMatrix, first: RealVector, *others: RealVector) -> Value:
    """The same elements, column by column, in another shape. One size may be [].

    --> reshape(1:6, 2, [])
    """
    sizes = [first, *others]
    known = square_unless_given([size if len(size) else np.ones(1) for size in sizes])
    free = [k for k, size in enumerate(sizes) if not len(size)]
    if len(free) > 1 or (len(first) < 2 if not others else len(known) > len(sizes)):
        raise PolyreplError("wanted two or more sizes, of which one at most is []")
    rest = size_of(x) // max(1, math.prod(known))
    shape = tuple(rest if k in free else length for k, length in enumerate(known))
    require_size(shape)
    if math.prod(shape) != size_of(x):
        raise PolyreplError(f"{describe(x)} does not have the elements of a {size_text(shape)}")
    return mapped(x, lambda plane: plane.reshape(shape, order="F"))


@builtin("flip(A)", "flip(A, dimension)", see=["fliplr", "flipud", "flipdim"])
def flip(x: AnyMatrix, axis: Axis | None = None) -> Value:
    """The elements in reverse order along a dimension, by default the first longer than 1.

    --> flip([1 2 3])
    """
    return mapped(x, lambda plane: np.flip(*along(plane, axis)))


@builtin("fliplr(A)", see=["flipud", "flip"])
def fliplr(x: AnyMatrix) -> Value:
    """The columns in reverse order.

    --> fliplr([1 2; 3 4])
    """
    return flip(x, 1)


@builtin("flipud(A)", see=["fliplr", "flip"])
def flipud(x: AnyMatrix) -> Value:
    """The rows in reverse order.

    --> flipud([1 2; 3 4])
    """
    return flip(x, 0)


@builtin("rot90(A)", "rot90(A, turns)", see=["flip"])
def rot90(x: AnyMatrix, turns: Integer = 1) -> Value:
    """A matrix turned counterclockwise by quarter turns.

    --> rot90([1 2; 3 4])
    """
    return mapped(x, lambda plane: np.rot90(plane, turns % 4))
