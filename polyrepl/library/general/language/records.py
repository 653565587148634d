"""Between structs and cells, by MATLAB's names."""

from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell, Struct


@builtin("struct2cell(s)", see=["cell2struct", "fieldnames"])
def struct2cell(s: Struct) -> Cell:
    """A cell with a row for each field.

    --> struct2cell(struct("a", 1, "b", 2))
    """
    planes = np.stack([*s.fields.values()]) if s.names else np.empty((0, 1), object)
    return Cell(planes[..., 0] if planes.shape[2:] == (1,) else planes)


@builtin("cell2struct(c, names, dimension)", see=["struct2cell", "struct"])
def cell2struct(c: Cell, names: Cell | str, axis: Axis = 0) -> Struct:
    """A column of structs, whose fields lie along that dimension of the cell.

    --> cell2struct({1; 2}, {"a"; "b"}, 1)
    """
    keys = [names] if isinstance(names, str) else names.items.ravel(order="F").tolist()
    if c.items.ndim > 2 or c.shape[axis:][:1] != (len(keys),) or set(map(type, keys)) != {str}:
        raise PolyreplError("wants a name for each item along the dimension", argument=2)
    rows = c.items.T if axis else c.items
    fields = {key: row[:, None].copy() for key, row in zip(keys, rows, strict=True)}
    return Struct(fields, (rows.shape[1], 1))


@builtin("numfields(s)", see=["fieldnames"])
def numfields(s: Value) -> int:
    """How many fields a struct has.

    --> numfields(struct("a", 1))
    """
    return len(s.names) if isinstance(s, Struct) else 0


@builtin("orderfields(s)", see=["fieldnames"])
def orderfields(s: Struct) -> Struct:
    """A struct with its fields in alphabetical order.

    --> orderfields(struct("b", 1, "a", 2))
    """
    return Struct({name: s.fields[name] for name in sorted(s.names)}, s.shape)


@builtin("structfun(f, s)", 'structfun(f, s, "UniformOutput", false)', see=["cellfun"])
def structfun(call: Call, f: Function, s: Struct, option: str = "", uniform: Value = True) -> Any:
    """Apply a function to each field. The results make a column, or else a struct.

    --> structfun(sqrt, struct("a", 4, "b", 9))
    """
    cellfun = call.runtime.library.find("cellfun")
    assert isinstance(cellfun, Function)
    if s.shape != (1, 1):
        raise PolyreplError("wants one struct, not an array of them", argument=2)
    results = cellfun.call([f, struct2cell(s), *([option, uniform] if option else [])])
    if isinstance(results, Cell):
        return Struct.record(dict(zip(s.names, results.items.flat, strict=True)))
    return results
