"""Common functions whose result in MATLAB has the class of their integers or characters."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.library.arguments import to_numeric
from polyrepl.library.declare import Call, Declaration, Shortcut, builtin, declare
from polyrepl.library.dialects.matlab.adapters import adapted, scilab
from polyrepl.library.general.matrices.elementary import ABSOLUTE
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.characters import to_codes
from polyrepl.values.grid import as_numbers, from_codes, is_characters
from polyrepl.values.numeric import aligned, common_shape
from polyrepl.values.plain import as_array, is_numeric
from polyrepl.values.saturation import saturated
from polyrepl.values.subscripts import as_tuple


def _holds_integers(x: Value) -> bool:
    return isinstance(x, np.ndarray) and x.dtype.kind in "iu"


def _remainder(name: str, of_integers: np.ufunc, summary: str) -> tuple[Declaration, Shortcut]:
    def remainder(call: Call, x: Value, y: Value) -> Any:
        dtype = next((as_array(n).dtype for n in (x, y) if _holds_integers(n)), None)
        a, b = to_numeric(x), to_numeric(y)
        if dtype is None or a is None or b is None:
            return scilab(call, name).call([x, y], call.nargout)
        a, b = aligned(saturated(a, dtype), saturated(b, dtype))
        common_shape(name, a.shape, b.shape)
        return np.where(b == 0, a * (name == "mod"), of_integers(a, b))

    def of_wholes(general: Function, x: float, y: float) -> Any:
        if y and y.is_integer() and math.isfinite(x):
            return (x % y if name == "mod" else math.fmod(x, y)) + 0.0
        return general.call((x, y))

    entry = declare(remainder, f"{name}(x, y)", doc=f"{summary}\n\n--> {name}([-7 7], 3)")
    return entry, Shortcut(name, (float, float), of_wholes)


def _arranging(name: str, *forms: str, doc: str) -> Declaration:
    def arrange(call: Call, x: Value, *options: Value) -> Results:
        results = as_tuple(scilab(call, name).call([as_numbers(x), *options], call.nargout))
        if is_characters(x):
            return from_codes(to_codes(as_array(results[0]))), *results[1:]
        if _holds_integers(x):
            return saturated(as_array(results[0]), as_array(x).dtype), *results[1:]
        return results

    return declare(arrange, *forms, doc=doc)


def _in_one_class(given: Sequence[Value]) -> Sequence[Value]:
    dtypes = [as_array(x).dtype for x in given if _holds_integers(x)]
    return [saturated(as_array(x), dtypes[0]) if dtypes and is_numeric(x) else x for x in given]


def _bitwise(name: str, meaning: str) -> Sequence[Any]:
    doc = f"The number whose bits are set where {meaning}.\n\n--> {name}(uint8(12), 10)"
    return adapted(_in_one_class, f"{name}(a, b)", doc=doc)


DECLARED = (
    *_bitwise("bitand", "both a and b have them"),
    *_bitwise("bitor", "a or b has them"),
    *_bitwise("bitxor", "just one of a and b has them"),
    *_remainder("mod", np.mod, "The remainder with the sign of y. mod(x, 0) is x."),
    *_remainder("rem", np.fmod, "The remainder with the sign of x."),
    _arranging(
        "sort",
        *("[sorted, places] = sort(A)", "sort(A, dimension)", 'sort(A, ..., "descend")'),
        doc="""Sort upward: a vector, or each column. Equal elements keep their order.

    Complex numbers go by modulus and then by angle, and NaN counts as the largest.

    --> sort([3 1 2], 'descend'), sort('root')""",
    ),
    _arranging(
        "sortrows",
        *("[sorted, places] = sortrows(A)", "sortrows(A, columns)"),
        doc="""The rows in ascending order, by the given columns. A negative one sorts downward.

    --> sortrows(['ba'; 'ab'])""",
    ),
    *ABSOLUTE.shortcuts,
)


@builtin("abs(x)", see=["sign", "angle"])
def absolute(call: Call, x: Value) -> Any:
    """The absolute value, or the modulus of a complex number.

    --> abs([3-4i, -2]), abs(int8(-128))
    """
    if _holds_integers(x):
        return abs(np.maximum(as_array(x), -np.iinfo(as_array(x).dtype).max * _is_signed(x)))
    return scilab(call, "abs").call([x])


def _is_signed(x: Value) -> bool:
    return as_array(x).dtype.kind == "i"
