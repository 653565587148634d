"""Structs and cells, where MATLAB's arguments or results differ."""

from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.language import containers
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import is_text


@builtin("struct(name, value, ...)", see=["fieldnames", "isfield"])
def struct(*pairs: Value) -> Struct:
    """A record of named fields. Cells among the values make an array of records.

    --> s = struct('gain', 2); s.gain
    """
    if len(pairs) == 1 and isinstance(pairs[0], np.ndarray) and not pairs[0].size:
        return Struct({}, (0, 0))
    return containers.struct(*pairs) if pairs else Struct({})


@builtin("fieldnames(x)", see=["isfield", "struct2cell"])
def fieldnames(x: Value) -> Cell:
    """The names of a value's fields, as a cell column.

    --> fieldnames(struct('a', 1, 'b', 2))
    """
    return Cell(containers.fieldnames(x))


@builtin("isfield(x, name)", "isfield(x, {names})", see=["fieldnames"])
def isfield(x: Value, names: Value) -> Any:
    """Whether a value has that field, or each of them.

    --> isfield(struct('a', 1), {'a', 'b'})
    """
    if not isinstance(names, Cell):
        return is_text(names) and containers.isfield(x, np.array(names, object, ndmin=2))
    known = set(containers.fieldnames(x).flat)
    return np.vectorize(lambda name: isinstance(name, str) and name in known, [bool])(names.items)


@builtin("getfield(s, name, ...)", see=["setfield"])
def getfield(x: Value, name: Value, *deeper: str) -> Any:
    """A field, or a field of a field.

    --> getfield(struct('a', 1), 'a')
    """
    found = containers.getfield(x, name)
    return getfield(found, *deeper) if deeper and not isinstance(found, tuple) else found


@builtin("setfield(s, name, ..., value)", see=["getfield"])
def setfield(call: Call, x: Value, name: Value, value: Value, *rest: Value) -> Any:
    """A copy of a struct with a field, or a field of a field, set.

    --> setfield(struct('a', 1), 'b', 2)
    """
    if not isinstance(x, Struct):
        return scilab(call, "setfield").call([x, name, value, *rest])
    if not isinstance(name, str):
        raise PolyreplError("argument 2 must be a field's name", argument=2)
    if rest:
        value = setfield(call, x.field(name) if name in x.names else Struct({}), value, *rest)
    return x.with_field(name, value)
