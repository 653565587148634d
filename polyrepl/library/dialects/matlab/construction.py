"""Points, diagonals and patterned matrices."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import warn
from polyrepl.library.arguments import AnyMatrix, Count, Numbers, Real
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices import construction, patterns, searching
from polyrepl.library.general.matrices.arguments import Counts
from polyrepl.library.general.matrices.reductions import as_column
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped, read_matrix
from polyrepl.values.joining import joined
from polyrepl.values.layout import require_size
from polyrepl.values.operators import transpose
from polyrepl.values.plain import is_equal, size_of


@builtin("linspace(first, last)", "linspace(first, last, count)", see=["logspace"])
def linspace(first: Numbers, last: Numbers, count: Real = 100) -> Array:
    """Evenly spaced points, 100 by default. The count is rounded down.

    --> linspace(0, 1, 5)
    """
    require_size((count,))
    if count < 1:
        return np.zeros((1, 0))
    if first.size != 1 or last.size != 1:
        return construction.linspace(first, last, int(count))
    # As in Octave, each half is counted from its own end, so that -a to a is symmetric.
    a, b, n = first.item(), last.item(), int(count)
    k, step = np.arange(n), (b - a) / max(n - 1, 1)
    points = np.where(2 * k < n - 1, a + k * step, b - k[::-1] * step)
    if n % 2:
        points[n // 2] = 0 if a == -b else (a + b) / 2
    points[0], points[-1] = a, b
    return np.asarray(points)


@builtin("toeplitz(row)", "toeplitz(column, row)", see=["hankel", "diag"])
def toeplitz(first: AnyMatrix, row: AnyMatrix | None = None) -> Value:
    """The matrix with constant diagonals: Hermitian from one row, or with this column and row.

    --> toeplitz([2 -1 0])
    """
    if 0 in (size_of(first), size_of(first if row is None else row)):
        return np.zeros((size_of(first), size_of(first if row is None else row)))
    corner = read_matrix(first, [1.0])

    def from_corner(x: Value) -> Value:
        return joined([corner, mapped(as_column(x), lambda plane: plane[1:])], 0)

    if row is None:
        return patterns.toeplitz(from_corner(transpose(first, conjugate=True)), first)
    if not is_equal(corner, read_matrix(row, [1.0])):
        warn("Warning: toeplitz: the column and the row start differently, and the column wins")
    return patterns.toeplitz(first, from_corner(row))


@builtin("hilb(n)", see=["invhilb"])
def hilb(n: Count) -> Array:
    """Hilbert's matrix, whose element (i, j) is 1/(i + j - 1).

    --> hilb(3)
    """
    require_size((n, n))
    return np.asarray(1 / np.add.outer(np.arange(n), np.arange(1, n + 1)))


@builtin("k = ind2sub(sizes, k)", "[i, j, ...] = ind2sub(sizes, k)", see=["sub2ind", "find"])
def ind2sub(call: Call, sizes: Counts, index: Counts) -> Any:
    """The subscripts for single indices. The last result spans the dimensions that remain.

    --> [i, j] = ind2sub([2 3], 5)
    """
    subscripts = searching.ind2sub(call, sizes, index)
    return subscripts if call.nargout > 1 else index
