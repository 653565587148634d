"""MATLAB's way of saying which dimension a function works along."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_axis
from polyrepl.library.general.matrices.arguments import with_axis
from polyrepl.library.general.matrices.elementary import nearest_whole
from polyrepl.values.base import NOTHING, Shape, Value
from polyrepl.values.plain import describe, is_empty

NAN_WORDS = ("omitnan", "includenan")


def default_axis(shape: Shape) -> int:
    """The first dimension whose length is not 1."""
    return next((axis for axis, length in enumerate(shape) if length != 1), 0)


class Dimension(NamedTuple):
    axis: int | None  # None is through all elements
    words: Collection[str] = ()

    def of(self, x: Array) -> tuple[Array, int]:
        """The array with that dimension present, and the dimension."""
        if self.axis is None:
            return x.reshape((-1, 1), order="F"), 0
        return with_axis(x, self.axis), self.axis


def dimension_of(shape: Shape, options: Sequence[Value], *allowed: str) -> Dimension:
    """Read a dimension or "all" (or Scilab's letters), and words. [] alone reduces to a scalar."""
    axis, words = None if shape == (0, 0) else default_axis(shape), []
    for option in options:
        word = option.lower() if isinstance(option, str) else None
        if word in allowed:
            words.append(word)
        elif word in ("all", "*"):
            axis = None
        elif word != "m" and option is not NOTHING and not is_empty(option):
            axis = to_axis(option)
            if axis is None:
                choices = ", ".join(f'"{choice}"' for choice in ("all", *allowed))
                raise PolyreplError(f"wants a dimension or {choices}, not {describe(option)}")
    return Dimension(axis, words)


def as_floats(x: Array) -> Array:
    return x if x.dtype.kind in "fc" else x.astype(float)


def in_class_of(x: Array, result: Any) -> Array:
    """The result rounded and saturated to x's type, if that is an integer type."""
    if x.dtype.kind not in "iu":
        return np.asarray(result)
    bounds = np.iinfo(x.dtype)
    whole = nearest_whole(np.nan_to_num(result))
    return np.where(whole >= bounds.max, bounds.max, np.maximum(whole, bounds.min).astype(x.dtype))
