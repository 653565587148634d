"""Where things are: lines in a matrix, values in bins, and subscripts as single indices."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import Counts, require_alike
from polyrepl.library.general.matrices.sets import Side
from polyrepl.library.general.matrices.sorting import Plain
from polyrepl.values.grid import unified
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY, as_array, describe


@builtin("vectorfind(A, v)", 'vectorfind(A, v, "c")', see=["find", "members"])
def vectorfind(haystack: Plain, needle: Plain, side: Side = 0) -> Array:
    """The rows, or with "c" the columns, of A that equal v.

    For a shorter v it gives the single indices at which v starts.

    --> vectorfind([1 2; 3 4; 1 2], [1 2])
    """
    if haystack.ndim > 2:
        raise PolyreplError(f"wants two dimensions, not {describe(haystack)}", argument=1)
    lines = haystack.T if side else haystack
    starts = lines.shape[1] - needle.size + 1
    if needle.size == 0 or starts < 1:
        return EMPTY
    limits.require("work", len(lines) * starts * needle.size)
    found = np.ones((len(lines), starts), bool)
    for k, item in enumerate(needle.ravel(order="F")):
        window = lines[:, k : k + starts]
        found &= (window == item) if item == item else (window != window)
    if starts > 1:
        found = np.pad(found, ((0, 0), (0, needle.size - 1)))
    return np.flatnonzero(found if side else found.T) + 1.0


def bins_of(x: Array, edges: Array, is_discrete: bool) -> Array:
    """For each x its bin from 1, or 0. A bin has its upper edge, and the first its lower too."""
    if len(edges) < 2 - is_discrete or not (edges[1:] > edges[:-1]).all():
        raise PolyreplError("argument 2 must be strictly increasing bins", argument=2)
    above = np.searchsorted(edges, x)
    if is_discrete:
        return np.where(edges[np.minimum(above, len(edges) - 1)] == x, above + 1, 0)
    return np.where(x == edges[0], 1, above % len(edges))


@builtin("[bin, counts, outside] = dsearch(x, edges)", 'dsearch(x, values, "d")', see=["histc"])
def dsearch(x: Plain, edges: Plain, mode: Literal["c", "d"] = "c") -> tuple[Any, ...]:
    """The interval between edges that each x is in, or with "d" the value it equals; else 0.

    --> [k, counts] = dsearch([0.5 1.5 2 7], [0 1 2])
    """
    if x.size == 0:
        return EMPTY, np.zeros_like(edges, float).ravel()[mode == "c" :], 0
    x, edges = map(as_array, unified([x, edges]))
    bins = bins_of(x, edges.ravel(), mode == "d")
    counts = np.bincount(bins.ravel(), minlength=edges.size + (mode == "d")) + 0.0
    return bins + 0.0, counts[1:] if len(edges) == 1 else counts[1:, None], counts[0]


def _dimensions(sizes: Array) -> list[int]:
    require_size((1,) * min(sizes.size, 1000))
    lengths = [int(length) for length in sizes.flat]
    if not lengths or not 0 < math.prod(lengths) <= 2**53:
        raise PolyreplError("argument 1 must be the size of an array with elements", argument=1)
    return lengths


@builtin("[i, j, ...] = ind2sub(sizes, k)", see=["sub2ind", "find"])
def ind2sub(call: Call, sizes: Counts, index: Counts) -> Any:
    """The subscripts for single indices. One result has them side by side.

    --> [i, j] = ind2sub([2 3], 5)
    """
    lengths = _dimensions(sizes)
    if ((index < 1) | (index > math.prod(lengths))).any():
        raise PolyreplError(f"an index must be from 1 to {math.prod(lengths)}", argument=2)
    require_size((index.size, len(lengths)))
    if 1 < call.nargout < len(lengths):
        lengths[call.nargout - 1 :] = [math.prod(lengths[call.nargout - 1 :])]
    parts = np.unravel_index(index.ravel(order="F").astype(int) - 1, lengths, order="F")
    if call.nargout < 2:
        return np.column_stack(parts) + 1.0
    return tuple(part.reshape(index.shape, order="F") + 1.0 for part in parts)


@builtin("sub2ind(sizes, i, j, ...)", "sub2ind(sizes, [i j ...])", see=["ind2sub"])
def sub2ind(sizes: Counts, first: Counts, *others: Counts) -> Any:
    """The single indices for subscripts.

    --> sub2ind([2 3], 1, 3)
    """
    lengths = _dimensions(sizes)
    if first.size == 0:
        return EMPTY
    subscripts = [first, *others] if others else np.hsplit(first, first.shape[1])
    require_alike(*subscripts)
    if len(subscripts) != len(lengths):
        raise PolyreplError(f"wants {len(lengths)} subscripts, not {len(subscripts)}")
    if any(((s < 1) | (s > n)).any() for s, n in zip(subscripts, lengths, strict=True)):
        raise PolyreplError("a subscript is outside the sizes")
    return 1 + sum((s - 1) * math.prod(lengths[:k]) for k, s in enumerate(subscripts))
