"""MATLAB's and Octave's ways to repeat, reorder and test elements."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Numeric
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts, with_axis
from polyrepl.library.general.matrices.reductions import as_column
from polyrepl.library.general.matrices.shaping import permute, require_room
from polyrepl.library.general.matrices.sorting import ranks
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.plain import shape_of


@builtin("repelem(v, counts)", "repelem(A, rows, columns, ...)", see=["repmat", "kron"])
def repelem(x: AnyMatrix, first: Counts, *others: Counts) -> Value:
    """Each element so many times over, along a vector or along each dimension.

    --> repelem([1 2], 2)
    """
    if not others and 1 not in shape_of(x):
        raise PolyreplError("a matrix wants a count for each dimension")
    counts = [first, *others] if others or shape_of(x)[0] != 1 else [np.ones(1), first]

    def repeated(plane: Array) -> Array:
        plane = with_axis(plane, len(counts) - 1)
        for axis, count in enumerate(counts):
            if count.size not in (1, plane.shape[axis]):
                raise PolyreplError(f"wants one count or {plane.shape[axis]}, not {count.size}")
            require_room(x, (plane.size, count.max(initial=0)))
            plane = plane.repeat(count.ravel().astype(int), axis)
        return plane

    return mapped(x, repeated)


@builtin("ipermute(x, order)", see=["permute"])
def ipermute(x: AnyMatrix, order: Counts) -> Value:
    """Undo permute(x, order).

    --> ipermute([1 2 3], [2 1])
    """
    permute(x, order)  # for its checks
    return permute(x, order.ravel().argsort() + 1.0)


@builtin("vec(A)", see=["reshape"])
def vec(x: AnyMatrix) -> Value:
    """The elements as one column: A(:).

    --> vec([1 2; 3 4])
    """
    return as_column(x)


@builtin("issorted(v)", see=["sort"])
def issorted(x: Numeric) -> bool:
    """Whether a vector, or each column, ascends. NaN counts as the largest.

    --> issorted([1 2 2])
    """
    return bool((np.diff(ranks(x), axis=int(len(x) == 1)) >= 0).all())
