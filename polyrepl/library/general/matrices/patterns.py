"""Matrices with a pattern: Toeplitz, Hankel, block diagonal, and the classic test matrices."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Count, Vector
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts, lengths_of
from polyrepl.library.general.matrices.reductions import as_column
from polyrepl.library.general.matrices.shaping import matrix, require_flat, require_room
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped, read_matrix, rearranged
from polyrepl.values.joining import joined
from polyrepl.values.layout import require_size
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, shape_of, size_of


@builtin("toeplitz(column)", "toeplitz(column, row)", see=["hank", "diag"])
def toeplitz(column: AnyMatrix, row: AnyMatrix | None = None) -> Value:
    """The matrix with constant diagonals that has this first column and first row.

    --> toeplitz([2 -1 0])
    """
    row = column if row is None else row
    rows, columns = size_of(column), size_of(row)
    if 0 in (rows, columns):
        return EMPTY
    corners = [read_matrix(x, [1.0]) for x in (column, row)]
    if row is not column and not np.all(operate("==", *corners)):  # type: ignore[arg-type]
        raise PolyreplError("the column and the row must start with the same element")
    pool = joined([as_column(column), as_column(row)], 0)
    require_room(pool, (rows, columns))
    offsets = np.subtract.outer(np.arange(rows), np.arange(columns))
    return mapped(pool, lambda plane: plane[np.where(offsets >= 0, offsets, rows - offsets), 0])


@builtin("hank(rows, columns, sequence)", see=["toeplitz"])
def hank(rows: Count, columns: Count, sequence: AnyMatrix) -> Value:
    """The Hankel matrix, whose element (i, j) is sequence(i + j - 1).

    A matrix of n rows is a sequence of n x n blocks.

    --> hank(2, 3, 1:4)
    """
    n = 1 if 1 in shape_of(sequence) else max(shape_of(sequence)[0], 1)
    if size_of(sequence) < (count := n * n * (rows + columns - 1)):
        raise PolyreplError(f"wants a sequence of {count} elements", argument=3)
    require_room(sequence, (n * rows, n * columns))
    block, within = np.divmod(np.arange(n * rows), n)
    places = np.add.outer(block * n * n + within, n * np.arange(n * columns))
    return mapped(sequence, lambda plane: plane.ravel(order="F")[places])


@builtin("blockdiag(A, B, ...)", see=["diag", "cat"], aliases=["sysdiag", "blkdiag"])
def blockdiag(first: AnyMatrix, *others: AnyMatrix) -> Value:
    """The matrix with these blocks along its diagonal.

    --> blockdiag([1 2; 3 4], 5)
    """
    blocks = [first, *others]
    shapes = [require_flat(block) for block in blocks]
    pool = joined([as_column(block) for block in blocks], 0)
    total = np.sum(shapes, axis=0).tolist()
    require_room(pool, total)
    origins = np.zeros(total, int)
    top = left = used = 0
    for rows, columns in shapes:
        numbers = used + 1 + np.arange(rows * columns).reshape(columns, rows).T
        origins[top : top + rows, left : left + columns] = numbers
        top, left, used = top + rows, left + columns, used + rows * columns
    return rearranged(pool, lambda _: origins)


@builtin("pertrans(A)", see=["flipdim"])
def pertrans(x: AnyMatrix) -> Value:
    """A reflected in its other diagonal.

    --> pertrans([1 2; 3 4])
    """
    require_flat(x)
    return mapped(x, lambda plane: plane[::-1, ::-1].T)


@builtin("hypermat(sizes)", "hypermat(sizes, elements)", see=["matrix", "zeros"])
def hypermat(sizes: Counts, elements: AnyMatrix | None = None) -> Value:
    """An array of these sizes, of zeros or of the elements. It is Scilab 5's form of matrix.

    --> hypermat([1 2 2], 1:4)
    """
    if elements is None:
        return np.zeros(lengths_of(sizes.ravel()[:1000].tolist()))
    return matrix(elements, sizes)


def _magic(n: int) -> Any:
    i, j = np.indices((n, n)) + 1
    if n % 2:
        return np.asarray(n * ((i + j - (n + 3) // 2) % n) + (i + 2 * j - 2) % n + 1)
    if n % 4 == 0:
        counted = (i - 1) * n + j
        return np.where(i % 4 // 2 == j % 4 // 2, n * n + 1 - counted, counted)
    # Strachey's method: four odd squares, with some cells swapped between the upper and lower.
    half, k = n // 2, (n - 2) // 4
    square = np.tile(_magic(half), (2, 2)) + half**2 * np.kron(
        [[0, 2], [3, 1]], np.ones((half, half), int)
    )
    swapped = (j <= k) | (j > n - k + 1)
    swapped[np.ix_([k, k + half], [0, k])] ^= k > 0
    return np.where(swapped, np.roll(square, half, axis=0), square)


def _frank(n: int) -> Any:
    return np.triu(n - np.indices((n, n)).max(axis=0), -1)


@builtin("testmatrix(name, n)", see=["toeplitz", "rand"])
def testmatrix(name: Literal["magi", "magic", "hilb", "frk"], n: Count) -> Array:
    """A magic square ("magi"), the inverse of Hilbert's matrix ("hilb") or Frank's ("frk").

    --> testmatrix("magi", 3)
    """
    require_size((4, n, n))
    make = {"hilb": invhilb, "frk": _frank}.get(name, _magic)
    return np.asarray(make(n), float)


@builtin("vander(x)", "vander(x, columns)", see=["polyfit"])
def vander(x: Vector, columns: Count | None = None) -> Array:
    """The Vandermonde matrix, with the highest power of x in its first column.

    --> vander([1 2 3])
    """
    require_size((len(x), columns or len(x)))
    return np.vander(x, columns)


@builtin("compan(c)", see=["companion", "roots"])
def compan(c: Vector) -> Array:
    """The companion matrix of coefficients with the highest power first.

    --> compan([1 -3 2])
    """
    size = max(0, len(c) - 1)
    require_size((size, size))
    matrix = np.eye(size, k=-1, dtype=c.dtype)
    matrix[:1] = 0.0 - c[1:] / c[:1]
    return matrix


@builtin("pascal(n)", see=["invhilb", "nchoosek"])
def pascal(n: Count) -> Array:
    """The symmetric matrix of binomial coefficients.

    --> pascal(3)
    """
    require_size((n, n))
    matrix = np.ones((n, n))
    for row in range(1, n):
        matrix[row] = matrix[row - 1].cumsum()
    return matrix


@builtin("magic(n)", see=["testmatrix", "pascal"])
def magic(n: Count) -> Array:
    """A square of the numbers 1 to n^2 whose rows, columns and diagonals have one sum, if n > 2.

    --> magic(3)
    """
    return np.array([[4.0, 3], [1, 2]]) if n == 2 else testmatrix("magi", n)


@builtin("invhilb(n)", see=["inv"])
def invhilb(n: Count) -> Array:
    """The inverse of the Hilbert matrix, whose entries are whole and here correctly rounded.

    --> invhilb(3)
    """
    require_size((n, n), object)
    limits.require("bits", 5 * n**3)
    roots = [(-1) ** k * (k + 1) * math.comb(n + k, k) * math.comb(n, k + 1) for k in range(n)]
    return np.array(
        [
            [nearest_double(a * b, i + j + 1) for j, b in enumerate(roots)]
            for i, a in enumerate(roots)
        ]
    )
