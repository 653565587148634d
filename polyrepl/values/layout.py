"""The rules for reading, writing and deleting parts of an array of any element type."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Shape, Value, size_text
from polyrepl.values.indices import COLON, positions
from polyrepl.values.plain import extent_of, proper_shape

MOST_DIMENSIONS = 32


def require_size(shape: Sequence[float], dtype: Any = float) -> None:
    """Refuse an array of that shape if it is too large."""
    require_dimensions(len(shape))
    limit = "items" if np.dtype(dtype).kind == "O" else "elements"
    limits.require(limit, math.prod(map(float, shape)))


def require_dimensions(count: int) -> None:
    if count > MOST_DIMENSIONS:
        raise PolyreplError(f"an array has at most {MOST_DIMENSIONS} dimensions, not {count}")


def filled(shape: Shape, filler: Any, dtype: Any) -> Array:
    require_size(shape, dtype)
    if 0 in shape:
        shape = shape if active_settings().dialect.shaped_empties else (0, 0)
        require_size([length or 1 for length in shape])  # a colon would count along these
    array = np.empty(shape, dtype)
    array.fill(filler)
    return array


def _is_vector(shape: Shape) -> bool:
    return len(shape) == 2 and 1 in shape


def _is_page_vector(shape: Shape) -> bool:
    is_vector = len(shape) > 2 and math.prod(shape[:-1]) == 1
    return is_vector and active_settings().dialect.vectors_in_pages


def _folded(shape: Shape, count: int) -> Shape:
    """The shape as `count` subscripts see it."""
    if count == len(shape):
        return shape
    if count == 1:
        return (math.prod(shape),)
    require_dimensions(count)
    return tuple(extent_of(shape, position, count) for position in range(count))


def _flat(index: Array) -> Array:
    return index.ravel(order="F")


def _crossed(indices: Sequence[Array]) -> tuple[Array, ...]:
    """numpy's index for every combination of these positions."""
    last = len(indices) - 1
    return tuple(_flat(i).reshape((-1,) + (1,) * (last - axis)) for axis, i in enumerate(indices))


def _located(flat: Array, shape: Shape) -> tuple[Any, ...]:
    """numpy's index for positions that count column by column."""
    if _is_vector(shape):
        return (0, flat) if shape[0] == 1 else (flat, 0)
    return np.unravel_index(flat, shape, order="F")


class Selection:
    """The elements that subscripts read from arrays of one shape."""

    def __init__(self, shape: Shape, subscripts: Sequence[Value]) -> None:
        self._view = _folded(shape, len(subscripts))
        picked = [positions(s, n) for s, n in zip(subscripts, self._view, strict=True)]
        if len(picked) > 1:
            self._shape = proper_shape(tuple(index.size for index in picked))
        elif subscripts[0] is COLON:
            self._shape = (picked[0].size, 1)
        elif _is_vector(shape) and shape != (1, 1) and _is_vector(picked[0].shape):
            self._shape = (1, picked[0].size) if shape[0] == 1 else (picked[0].size, 1)
        elif _is_page_vector(shape) and _is_vector(picked[0].shape):
            self._shape = proper_shape((*shape[:-1], picked[0].size))
        else:
            self._shape = picked[0].shape
        require_size(self._shape)
        self._index = _crossed(picked)

    def of(self, array: Array) -> Array:
        picked: Array
        if len(self._view) == 1:
            picked = array[_located(self._index[0], array.shape)]
        else:
            picked = array.reshape(self._view, order="F")[self._index]
        return picked.reshape(self._shape, order="F")


class Placement:
    """Where subscripts put a value in arrays of one shape, and the shape they grow to."""

    def __init__(self, shape: Shape, subscripts: Sequence[Value], given: Shape) -> None:
        view = _folded(shape, len(subscripts))
        keeps_empties = 0 in shape + given and active_settings().dialect.shaped_empties
        is_new = not any(shape) if keeps_empties else 0 in shape
        if is_new:
            view = _open_extents(subscripts, given)
        picked = [_flat(positions(s, n, True)) for s, n in zip(subscripts, view, strict=True)]
        self._block = tuple(index.size for index in picked)
        self.is_void = 0 in self._block
        self.shape = shape
        if self.is_void:
            if len(view) >= len(shape) and active_settings().dialect.shaped_empties:
                self._grow_around_nothing(view, picked, given)
            return
        require_size(self._block)
        self._check_fit(given)
        needed = tuple(max(n, int(i.max()) + 1) for n, i in zip(view, picked, strict=True))
        if needed != view or is_new:
            self.shape = _grown(shape, needed, given)
        self._view = needed
        self._index = _crossed(picked)

    def _grow_around_nothing(self, view: Shape, picked: Sequence[Array], given: Shape) -> None:
        """`A(:, end+1) = zeros(0, 1)` adds a column to a matrix of no rows."""
        if _lengths(given) in ([], _lengths(self._block)):
            reached = (int(index.max(initial=-1)) + 1 for index in picked)
            self.shape = proper_shape(tuple(map(max, view, reached)))

    def _check_fit(self, given: Shape) -> None:
        wanted, came = _lengths(self._block), _lengths(given)
        if came and came != wanted:
            if len(self._block) == 1 and math.prod(given) == self._block[0]:
                return
            place = f"{size_text(self._block)} element{'s' if wanted else ''}"
            raise PolyreplError(f"cannot assign a {size_text(given)} value to {place}")

    def put(self, array: Array, values: Array, filler: Any, owned: bool) -> Array:
        """`array` with `values` in place. If `owned`, the array itself may be changed."""
        if self.shape != array.shape:
            array = enlarged(array, self.shape, filler, owned)
        elif not owned:
            array = array.copy()
        if self.is_void:
            return array
        block = values.reshape(self._block if values.size > 1 else (1,), order="F")
        if len(self._view) == array.ndim:
            array[self._index] = block
        elif len(self._view) == 1:
            array[_located(self._index[0], array.shape)] = block
        else:
            flat = np.ravel_multi_index(self._index, self._view, order="F")
            array[_located(flat, array.shape)] = block
        return array


def _lengths(shape: Shape) -> list[int]:
    return [n for n in shape if n != 1]


def _open_extents(subscripts: Sequence[Value], given: Shape) -> Shape:
    """The extents of an array that does not exist yet: each `:` takes its length from the value."""
    if len(subscripts) == 1:
        is_void = given == (1, 1) and active_settings().dialect.shaped_empties
        return (math.prod(given) if subscripts[0] is COLON and not is_void else 0,)
    colons = sum(s is COLON for s in subscripts)
    lengths = list(given) if colons >= len(given) else _lengths(given)
    extents = []
    for subscript in subscripts:
        if subscript is COLON:
            extents.append(lengths.pop(0) if lengths else 1)
            continue
        extents.append(0)
        if lengths and positions(subscript, 0, True).size != 1:
            lengths.pop(0)
    return tuple(extents)


def _grown(shape: Shape, needed: Shape, given: Shape) -> Shape:
    if len(needed) >= len(shape):
        return proper_shape(needed)
    if len(needed) > 1 or not (_is_vector(shape) or 0 in shape):
        raise PolyreplError(
            f"cannot grow a {size_text(shape)} array through {len(needed)} "
            f"subscript{'s' if len(needed) > 1 else ''}: give one for each dimension"
        )
    if math.prod(shape) > 1:
        as_row = shape[0] == 1
    else:
        as_row = given[0] < given[1] or active_settings().dialect.grows_rows
    return (1, needed[0]) if as_row else (needed[0], 1)


def enlarged(array: Array, shape: Shape, filler: Any, owned: bool) -> Array:
    old = array.size
    keeps_order = shape[1:] == array.shape[1:] or (len(shape) == 2 and shape[0] == 1)
    if owned and old and keeps_order and array.flags.c_contiguous:
        # The allocator extends the block where it lies, so appending takes constant time.
        require_size(shape, array.dtype)
        array.resize(shape, refcheck=False)
        array.reshape(-1)[old:].fill(filler)
        return array
    larger = filled(shape, filler, array.dtype)
    if old:
        corner = array.shape + (1,) * (len(shape) - array.ndim)
        larger[tuple(map(slice, corner))] = array.reshape(corner)
    return larger


def without(array: Array, subscripts: Sequence[Value]) -> Array:
    """`array` after `array(subscripts) = []`."""
    view = _folded(array.shape, len(subscripts))
    kept = []
    for subscript, extent in zip(subscripts, view, strict=True):
        index = positions(subscript, extent, True)
        mask = np.ones(extent, bool)
        mask[index[index < extent]] = False
        kept.append(mask)
    named = [axis for axis, subscript in enumerate(subscripts) if subscript is not COLON]
    if len(view) == 1 and not named:
        return np.empty((0, 0), array.dtype)
    if any(kept[axis].all() for axis in named):
        return array
    partial = [axis for axis in named if kept[axis].any()]
    if len(partial) > 1:
        raise PolyreplError("only whole rows, columns or pages can be deleted")
    axis = [*partial, *named, 0][0]
    rest = np.compress(kept[axis], array.reshape(view, order="F"), axis)
    if len(view) == 1:
        is_column = array.shape[1:] == (1,)
        is_row = len(array) == 1 or (not is_column and active_settings().dialect.deletes_to_rows)
        return rest[None] if is_row else rest[:, None]
    return rest.reshape(proper_shape(rest.shape))
