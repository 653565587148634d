"""Assignment to a part of a value, through any chain of subscripts and fields."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.values.base import NOTHING, Compound, Function, Step, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import written_matrix
from polyrepl.values.indices import positions
from polyrepl.values.lists import List
from polyrepl.values.overloading import overload, result_of, tag_of
from polyrepl.values.ownership import is_unshared
from polyrepl.values.plain import EMPTY, UNSET, describe, is_empty
from polyrepl.values.subscripts import (
    as_values,
    preferred_extraction,
    promoted_by,
    read,
    read_braces,
    read_field,
    with_colons,
)

_ON_THE_WAY = "6e"  # the overloads that read a part, for an assignment to a part of it
# `INSERT(target, value, *subscripts)` has shortcuts alone. The target is the caller's to change.
# One gives the result, or else None with nothing changed.
INSERT = Operation(lambda *operands: None)


def store(holder: Any, key: Any, path: Sequence[Step], value: Value) -> None:
    """Assign to a part of `holder[key]`, in place where nothing else can see it."""
    owned = is_unshared(holder, key)
    target = holder[key]
    kind, index = path[0]
    if len(path) == 1 and kind == "()" and len(index) in (1, 2):
        if not owned and type(target) is np.ndarray:
            target, owned = target.copy(), True
        insert = INSERT.of_3 if len(index) == 1 else INSERT.of_4
        if (owned or type(target) is float) and (new := insert(target, value, *index)) is not None:
            holder[key] = new
            return
    if owned and isinstance(target, Compound) and (slot := target.slot(path)):
        if slot[2]:
            return store(*slot, value)
        if value is not NOTHING:
            slot[0][slot[1]] = value
            return
    holder[key] = assigned(target, path, value, owned)


def assigned(target: Value, path: Sequence[Step], value: Value, owned: bool = False) -> Value:
    """`target` after the assignment. Unless it is `owned`, it is left as it was."""
    if target is NOTHING or isinstance(target, Function):
        target = UNSET
    kind, key = path[0]
    if kind != ".":
        key = with_colons(as_values(key))
    if kind == "()" and len(key) == 1 and type(key[0]) is str and is_empty(target):
        kind, key = ".", key[0]
    if len(path) > 1:
        value = assigned(_part(target, kind, key), path[1:], value)
        if kind == "()" and isinstance(value, Struct) and not isinstance(target, Compound):
            target = EMPTY
    subscripts = (key,) if kind == "." else key
    is_deferred = isinstance(target, Compound) and target.prefers_overloads(
        () if value is NOTHING else subscripts
    )
    if not (is_deferred and (function := overload(tag_of(value), "i", tag_of(target)))):
        try:
            return _inserted(target, kind, key, value, owned)
        except PolyreplError:
            if not (function := overload(tag_of(value), "i", tag_of(target))):
                raise
    return result_of(function, *subscripts, value, target)


def _inserted(target: Value, kind: str, key: Any, value: Value, owned: bool) -> Value:
    if kind == ".":
        return _host(target, Struct({})).with_field(key, value)
    if kind == "{}":
        if not (isinstance(target, Compound) or is_empty(target)):
            raise PolyreplError(f"assigning with {{...}} wants a cell, not {describe(target)}")
        return _host(target, Cell(np.empty((0, 0), object))).with_braces(key, value, owned)
    if isinstance(target, Compound):
        host = promoted_by(target, (value,)) if isinstance(value, Compound) else target
        return host.written(key, value, owned)
    return written_matrix(target, key, value, owned)


def _host(target: Value, fresh: Compound) -> Compound:
    return target if isinstance(target, Compound) and not target.stands_for else fresh


def _part(target: Value, kind: str, key: Any) -> Value:
    """The part that a longer path goes on into; `[]` if the assignment is to create it."""
    if is_empty(target) or _is_new(target, kind, key):
        return UNSET
    if kind == ".":
        return read_field(target, key, _ON_THE_WAY)
    part = read(target, key, 1, _ON_THE_WAY) if kind == "()" else read_braces(target, key)
    if isinstance(part, tuple):
        raise PolyreplError(f"an assignment goes into one item, not {len(part)}")
    return part


def _is_new(target: Value, kind: str, key: Any) -> bool:
    if kind == "()" and len(key) == 1 and type(key[0]) is str:
        kind, key = ".", key[0]
    if kind == ".":
        if isinstance(target, Struct):
            return key not in target.names or 0 in target.shape
        return not isinstance(target, Compound)
    if not isinstance(target, (Struct, Cell, List)) or preferred_extraction(
        target, key, _ON_THE_WAY
    ):
        return False
    extents = (target.extent(k, len(key)) for k in range(len(key)))
    return any((positions(s, n, True) >= n).any() for s, n in zip(key, extents, strict=True))
