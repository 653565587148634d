"""Paths into a variable, for MATLAB's `[c{1:2}] = ...`, `[s.x] = ...` and `s.x(end)`."""

from collections.abc import Sequence
from itertools import product
from math import prod

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.values import subscripts
from polyrepl.values.base import Function, Step, Value
from polyrepl.values.cells import Struct
from polyrepl.values.indices import positions
from polyrepl.values.plain import EMPTY, size_of

Path = Sequence[Step]


def part_at(value: Value, path: Path) -> Value:
    """`[]` where an assignment is yet to create it. A function on the way is not called."""
    for kind, key in path:
        if isinstance(value, Function):
            break
        try:
            if kind == ".":
                value = subscripts.read_field(value, key)
            else:
                read = subscripts.read if kind == "()" else subscripts.read_braces
                value = subscripts.first(read(value, key))
        except PolyreplError:
            return EMPTY
    return value


def single_paths(variable: Value, path: Path) -> list[Path]:
    """One path for each item of the list that this one stands for."""
    *before, last = path
    if last[0] == "{}":
        return [[*before, ("{}", at)] for at in _elements(part_at(variable, before), last[1])]
    if last[0] != ".":
        return [path]
    if before and before[-1][0] == "()":
        *start, (_, picked) = before
        return [[*start, ("()", at), last] for at in _elements(part_at(variable, start), picked)]
    holder = part_at(variable, before)
    if isinstance(holder, Struct) and size_of(holder) != 1:
        return [[*before, ("()", (k + 1.0,)), last] for k in range(size_of(holder))]
    return [path]


def _elements(holder: Value, picked: Sequence[Value]) -> list[Sequence[Value]]:
    if isinstance(holder, Function) or any(type(item) is str for item in picked):
        return [picked]
    extents = (subscripts.extent(holder, k, len(picked)) for k in range(len(picked)))
    axes = [
        positions(s, n, True).ravel(order="F") + 1.0 for s, n in zip(picked, extents, strict=True)
    ]
    limits.require("items", prod(map(len, axes)))
    return [at[::-1] for at in product(*(axis.tolist() for axis in reversed(axes)))]
