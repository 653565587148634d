"""min and max, which pass over NaN and order complex numbers by modulus."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import to_numeric
from polyrepl.library.declare import Call, Declaration, Extension, declare
from polyrepl.library.dialects.matlab.adapters import direction_of, scilab
from polyrepl.library.general.matrices.dimensions import (
    NAN_WORDS,
    Dimension,
    as_floats,
    dimension_of,
    in_class_of,
)
from polyrepl.values.base import Compound, Value
from polyrepl.values.grid import as_numbers
from polyrepl.values.lists import List
from polyrepl.values.numeric import common_shape
from polyrepl.values.plain import EMPTY, is_empty, shape_of


def _along(pick: np.ufunc, x: Array, dimension: Dimension, with_places: bool) -> tuple[Array, ...]:
    if x.shape == (0, 0) and dimension.axis is None:
        return x, EMPTY
    x, axis = dimension.of(x)
    if x.shape[axis] == 0:
        return x, np.zeros(x.shape)
    keys = abs(x) if x.dtype.kind == "c" else x
    best = pick.reduce(keys, axis, keepdims=True)
    if keys is x and not with_places and not dimension.words:
        return (best,)
    is_best = keys == best
    if keys is not x:
        angles = np.where(is_best, np.angle(x), np.nan)
        is_best = angles == pick.reduce(angles, axis, keepdims=True)
    if "includenan" in dimension.words:
        is_best = np.where(np.isnan(keys).any(axis, keepdims=True), np.isnan(keys), is_best)
    places = is_best.argmax(axis, keepdims=True)
    best = x.take(places) if x.size == x.shape[axis] else np.take_along_axis(x, places, axis)
    return best, places + 1.0


def _of_two(pick: np.ufunc, a: Array, b: Array, words: Any) -> Array:
    common_shape("and", a.shape, b.shape)
    if a.dtype.kind == b.dtype.kind != "c" and a.shape == b.shape and not words:
        return np.asarray(pick(a, b))
    rank = max(a.ndim, b.ndim) - 1
    pair = np.stack(np.broadcast_arrays(*(Dimension(rank).of(as_floats(x))[0] for x in (a, b))))
    best = _along(pick, pair, Dimension(0, words), False)[0][0]
    return in_class_of(a if a.dtype.kind in "iu" else b, best)


def _extreme(name: str, adjective: str, pick: np.ufunc) -> tuple[Declaration, Extension]:
    of_floats = max if name == "max" else min

    def extreme(call: Call, x: Value, *rest: Value) -> Any:
        is_pair = len(rest) == 1 and not isinstance(rest[0], str)
        if is_pair and type(x) is type(rest[0]) is float and x == x and call.nargout < 2:
            return of_floats(x, rest[0])
        a = to_numeric(as_numbers(x))
        if not is_pair and (not rest or isinstance(rest[0], str) or is_empty(rest[0])):
            dimension = dimension_of(shape_of(x), rest, *NAN_WORDS, "linear")
            if a is not None:
                return _along(pick, a, dimension, call.nargout > 1)
            by_axis = (EMPTY,) * (dimension.axis is not None)
            rest = () if isinstance(x, List) else (*by_axis, direction_of(dimension))
        elif a is not None and call.nargout < 2 and (b := to_numeric(rest[0])) is not None:
            words = [word for word in rest[1:] if isinstance(word, str) and word in NAN_WORDS]
            if len(words) == len(rest) - 1:
                return _of_two(pick, a, b, words)
        return scilab(call, name).call([x, *rest], call.nargout)

    doc = f"""The {adjective} element of a vector or of each column, and its place; or of two.

    NaN is passed over, and complex numbers go by modulus.

    --> [m, k] = {name}([3 9; 4 1])
    """
    forms = f"[m, k] = {name}(A)", f"{name}(A, B)", f'{name}(A, [], dimension or "all")'
    entry = declare(extreme, *forms, doc=doc, see=["sort", f"cum{name}"], aliases=[f"{name}i"])
    return entry, Extension(name, (Compound,), extreme)


DECLARED = (*_extreme("max", "largest", np.fmax), *_extreme("min", "least", np.fmin))
