"""Equality of values, whatever their types."""

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import to_numeric
from polyrepl.library.declare import Declaration, declare
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import as_numbers
from polyrepl.values.operators import operate
from polyrepl.values.plain import is_equal, is_true, shape_of


def _are_equal(a: Value, b: Value, equal_nan: bool) -> bool:
    x, y = to_numeric(as_numbers(a)), to_numeric(as_numbers(b))
    if x is not None and y is not None:
        return np.array_equal(x, y, equal_nan)
    if shape_of(a) != shape_of(b):
        return False
    if isinstance(a, Cell) and isinstance(b, Cell):
        return all(
            _are_equal(p, q, equal_nan) for p, q in zip(a.items.flat, b.items.flat, strict=True)
        )
    if isinstance(a, Struct) and isinstance(b, Struct):
        return set(a.names) == set(b.names) and all(
            _are_equal(Cell(plane), Cell(b.fields[name]), equal_nan)
            for name, plane in a.fields.items()
        )
    try:
        return is_equal(a, b) or is_true(operate("==", a, b))
    except PolyreplError:  # what cannot be compared is not equal
        return False


def _test(name: str, equal_nan: bool, remark: str) -> Declaration:
    def test(a: Value, second: Value, *others: Value) -> bool:
        return all(_are_equal(a, b, equal_nan) for b in (second, *others))

    doc = f"Whether values have one size and content{remark}.\n\n--> {name}([1 0], [true false])"
    return declare(test, f"{name}(a, b, ...)", doc=doc)


DECLARED = (
    _test("isequal", False, ", whatever their types"),
    _test("isequaln", True, ", where NaN equals NaN"),
)
