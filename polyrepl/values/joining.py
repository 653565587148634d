"""Concatenation of matrices of any kind."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Shape, Value, size_text
from polyrepl.values.grid import (
    Characters,
    is_matrix,
    is_string_matrix,
    mapped,
    of_planes,
    planes_of,
    unified,
)
from polyrepl.values.layout import (
    require_dimensions,
    require_size,
)
from polyrepl.values.plain import (
    EMPTY,
    as_array,
    from_array,
    is_empty,
    is_text,
    object_array,
    proper_shape,
    shape_of,
)


def joined(values: Sequence[Value], axis: int) -> Value:
    """Concatenation along an axis, counted from 0. Empty operands drop out."""
    present = [value for value in values if 0 not in shape_of(value) or not is_matrix(value)]
    if len(present) < len(values) and active_settings().dialect.shaped_empties:
        return _joined_with_empties(values, present, axis)
    if len(present) < 2:
        return present[0] if present else next((v for v in values if not is_empty(v)), EMPTY)
    parts = unified(present)
    try:
        return _stacked(parts, axis)
    except PolyreplError:
        if type(parts[0]) is not Characters or not all(map(is_text, present)):
            raise
        with suppress(PolyreplError):  # rows of unequal length make Scilab's column of strings
            return _stacked(list(map(as_array, present)), axis)
        raise


def _joined_with_empties(values: Sequence[Value], present: list[Value], axis: int) -> Value:
    """An empty operand has a say in the class, and in the shape if all are empty."""
    kinds = [x for x in values if isinstance(x, Compound) and not x.stands_for]
    if any(map(is_string_matrix, values)):
        values = [as_array(x) if is_text(x) else x for x in values if not is_empty(x)]
    elif kinds:
        values = [x for x in values if 0 not in shape_of(x) or any(x is kind for kind in kinds)]
        if len(values) == 1 or (len(present) == 1 and type(present[0]) is type(kinds[0])):
            return [*present, *values][0]
    parts = unified(values)
    for dropped in (lambda s: s == (0, 0), lambda s: s in ((0, 0), (0, 1), (1, 0))):
        if kept := [part for part in parts if not dropped(shape_of(part))]:
            with suppress(PolyreplError):
                return _stacked(kept, axis)
    if kept := [part for part in parts if 0 not in shape_of(part)]:
        return joined([of_planes(part, planes_of(part)) for part in kept], axis)
    return mapped(parts[0], lambda plane: plane.reshape(0, 0))


def _stacked(parts: Sequence[Value], axis: int) -> Value:
    shapes = [shape_of(part) for part in parts]
    dimensions = max(axis + 1, *map(len, shapes))
    require_dimensions(dimensions)
    shapes = [shape + (1,) * (dimensions - len(shape)) for shape in shapes]
    across = shapes[0][:axis] + shapes[0][axis + 1 :]
    for shape in shapes:
        if shape[:axis] + shape[axis + 1 :] != across:
            way = {0: "one above the other", 1: "side by side"}.get(axis, "together")
            sizes = " and ".join(size_text(proper_shape(s)) for s in (shapes[0], shape))
            raise PolyreplError(f"cannot put {sizes} {way}: the sizes do not fit")
    require_size((*across, sum(shape[axis] for shape in shapes)), planes_of(parts[0])[0].dtype)
    planes = [
        np.concatenate([p.reshape(shape) for p, shape in zip(layer, shapes, strict=True)], axis)
        for layer in zip(*map(planes_of, parts), strict=True)
    ]
    return of_planes(parts[0], planes)


def from_elements(items: Sequence[Value], shape: Shape) -> Value:
    """The matrix of 1x1 values that are given column by column."""
    if all(type(item) is str for item in items) and any(len(str(item)) != 1 for item in items):
        return from_array(object_array(items, shape))
    return mapped(joined(items, 0), lambda plane: plane.reshape(shape, order="F"))
