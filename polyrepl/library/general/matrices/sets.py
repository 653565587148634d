"""Sets of elements, rows or columns.

Each function first gives the items codes: whole numbers that are equal where the items are, and
that sort as they do. The rest is then the same for every type and orientation.
"""

from typing import Annotated, Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, to_axis
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import oriented_like
from polyrepl.library.general.matrices.sorting import Plain
from polyrepl.values.base import Value
from polyrepl.values.joining import joined
from polyrepl.values.plain import EMPTY, as_array, describe


def _to_side(value: Value) -> int | None:
    axis = {"rows": 0, "cols": 1}.get(value) if isinstance(value, str) else None
    axis = to_axis(value) if axis is None else axis
    return axis if axis in (0, 1) else None


Side = Annotated[int, Converter('"r" or "c"', _to_side)]


def _items(x: Array, side: int | None) -> Array:
    """One item a row."""
    if side is None:
        return x.reshape((-1, 1), order="F")
    if x.ndim > 2:
        raise PolyreplError(f"rows and columns need two dimensions, not {describe(x)}")
    return x.T if side else x


def codes_of(items: Array, equal_nan: bool = False) -> Array:
    """Complex numbers go by modulus and then by angle. NaN equals nothing."""
    distinct, codes = np.unique(items.ravel(), return_inverse=True, equal_nan=equal_nan)
    if items.dtype.kind == "c":
        codes = np.lexsort((np.angle(distinct), abs(distinct))).argsort()[codes]
    if items.shape[1] > 1:
        codes = np.unique(codes.reshape(items.shape), axis=0, return_inverse=True)[1]
    return codes.ravel()


def _coded_pair(a: Array, b: Array, side: int | None) -> tuple[Array, Array, Array]:
    """The items of a and then of b, and the codes of each part."""
    parts = [_items(x, side) for x in (a, b)]
    items = as_array(joined(parts, 0))
    codes = codes_of(items)
    return items, codes[: len(parts[0])], codes[len(parts[0]) :]


def _firsts(codes: Array) -> Array:
    return np.unique(codes, return_index=True)[1]


def _laid_out(items: Array, side: int | None) -> Array:
    """Elements as a row, and rows and columns as they came."""
    return items if side == 0 else items.T


@builtin(
    "[U, k, back, counts] = unique(A)",
    'unique(A, "r")',
    'unique(..., "keepOrder")',
    see=["union", "gsort", "tabul"],
)
def unique(x: Plain, *options: Side | Literal["*", "keepOrder", "uniqueNan"]) -> tuple[Array, ...]:
    """The distinct elements, rows ("r") or columns ("c"), sorted.

    U is A(k), A is U(back), and counts tells how often each occurs. "keepOrder" leaves them
    unsorted, and "uniqueNan" makes all NaN one.

    --> [u, k] = unique([3 1 3 2])
    """
    side = next((option for option in options if isinstance(option, int)), None)
    items = _items(x, side)
    codes = codes_of(items, "uniqueNan" in options)
    if "keepOrder" in options:
        codes = _firsts(codes)[codes]
    _, firsts, back, counts = np.unique(codes, True, True, True)
    is_row = len(x) == 1 and x.ndim == 2 if side is None else bool(side)
    line = (1, -1) if is_row else (-1, 1)
    return (
        items[firsts].T if is_row else items[firsts],
        firsts.reshape(line) + 1.0,
        back.reshape(x.shape if side is None else line, order="F") + 1.0,
        counts.reshape(line) + 0.0,
    )


@builtin("[U, ka, kb] = union(a, b)", 'union(a, b, "r")', see=["intersect", "setdiff", "unique"])
def union(a: Plain, b: Plain, side: Side | None = None) -> tuple[Array, ...]:
    """The elements, rows or columns that are in a or b, sorted; ka and kb say where.

    --> union([3 1], [2 1])
    """
    items, of_a, of_b = _coded_pair(a, b, side)
    k = _firsts(np.concatenate([of_a, of_b]))
    return _laid_out(items[k], side), k[k < len(of_a)] + 1.0, k[k >= len(of_a)] - len(of_a) + 1.0


@builtin("[M, ka, kb] = intersect(a, b)", 'intersect(a, b, "r")', see=["union", "members"])
def intersect(a: Plain, b: Plain, side: Side | None = None) -> tuple[Array, ...]:
    """The elements, rows or columns that are in both a and b, sorted; ka and kb say where.

    --> intersect([3 1 2], [2 3 5])
    """
    items, of_a, of_b = _coded_pair(a, b, side)
    _, in_a, in_b = np.intersect1d(of_a, of_b, return_indices=True)
    return _laid_out(items[in_a], side), in_a + 1.0, in_b + 1.0


@builtin("[D, ka] = setdiff(a, b)", 'setdiff(a, b, "r")', see=["union", "intersect"])
def setdiff(a: Plain, b: Plain, side: Side | None = None) -> tuple[Array, Array]:
    """The elements, rows or columns of a that are not in b, sorted; ka says where.

    --> setdiff([3 1 2], 2)
    """
    items, of_a, of_b = _coded_pair(a, b, side)
    firsts = _firsts(of_a)
    kept = firsts[~np.isin(of_a[firsts], of_b)]
    if side is None:
        return oriented_like(items[kept], a.shape), oriented_like(kept + 1.0, a.shape)
    return _laid_out(items[kept], side), _laid_out(kept[:, None] + 1.0, side)


@builtin(
    "[counts, places] = members(needles, haystack)",
    'members(needles, haystack, "rows", "last")',
    see=["intersect", "vectorfind", "find"],
)
def members(
    needles: Plain, haystack: Plain, *options: Literal["rows", "cols", "last", "shuffle"]
) -> tuple[Any, Any]:
    """How often each needle is in the haystack, and where first (or "last"); 0 if it is not.

    With "rows" or "cols" the needles are whole lines, in any order if "shuffle" is given.

    --> [n, k] = members([1 5 2], [2 1 2])
    """
    if needles.size == 0:
        return EMPTY, EMPTY
    side = 0 if "rows" in options else 1 if "cols" in options else None
    if side is not None and "shuffle" in options:
        needles, haystack = np.sort(needles, 1 - side), np.sort(haystack, 1 - side)
    _, wanted, present = _coded_pair(needles, haystack, side)
    order = present.argsort(kind="stable")
    start, stop = (np.searchsorted(present[order], wanted, end) for end in ("left", "right"))
    places = np.append(order + 1.0, 0)[stop - 1 if "last" in options else start] * (stop > start)
    shape = needles.shape if side is None else (1, -1)
    return (stop - start + 0.0).reshape(shape, order="F"), places.reshape(shape, order="F")
