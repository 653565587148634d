"""MAT files of version 7.3, which are HDF5 files."""

from typing import Any, BinaryIO

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.general.workspace.storage.foreign import (
    Budget,
    IsWanted,
    NoCounterpartError,
    Variables,
    full_matrix,
    numbers_value,
    text_value,
    value_or_gap,
)
from polyrepl.library.general.workspace.storage.hdf5 import child, contents, is_group, label
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import EMPTY, object_array
from polyrepl.values.records import demand

_INTEGERS = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
_DTYPES = {"double": "d", "single": "f", "logical": "?", "char": "u2"} | {n: n for n in _INTEGERS}


def read_mat_hdf5(file: BinaryIO, is_wanted: IsWanted) -> Variables:
    import h5py

    budget = Budget()
    with h5py.File(file, "r") as root:
        names = [name for name in root if not name.startswith("#") and is_wanted(name)]
        return {name: value_or_gap(_value, child(root, name), budget) for name in names}


def _value(node: Any, budget: Budget) -> Value:
    kind = label(node, "MATLAB_class")
    demand(kind, "a variable has no class")
    if kind == "canonical empty":
        return EMPTY
    if kind not in (*_DTYPES, "cell", "struct"):
        raise NoCounterpartError(f"an object of the class {kind[:30]!r}")
    if "MATLAB_sparse" in node.attrs:
        return _sparse(node, _DTYPES[kind], budget)
    if is_group(node):
        demand(kind == "struct", "a variable does not fit its class")
        return _struct(node, budget)
    array = contents(node, budget)
    if label(node, "MATLAB_empty") == "1":  # then it holds its size
        shape = budget.shape(array.ravel().tolist(), "items")
        if kind == "struct":
            names = _field_names(node)
            demand(0 in shape or not names, "an empty array has elements")
            return Struct({name: np.empty(shape, object) for name in names}, shape)
        demand(0 in shape, "an empty array has elements")
        array = np.empty(shape, _DTYPES.get(kind, object))
    if kind == "cell":
        return Cell(_referred(node, array, budget))
    if kind == "char":
        return text_value(array)
    return numbers_value(array if array.dtype.kind == "c" else array.astype(_DTYPES[kind]))


def _referred(node: Any, references: Array, budget: Budget) -> Array:
    items = references.ravel(order="F")
    demand(all(type(item).__name__ == "Reference" for item in items), "a cell holds no values")
    with budget.inside():
        return object_array([_value(node.file[item], budget) for item in items], references.shape)


def _field_names(node: Any) -> list[str]:
    names = [name.tobytes().decode() for name in node.attrs.get("MATLAB_fields", ())]
    return names or (list(node) if is_group(node) else [])


def _struct(node: Any, budget: Budget) -> Value:
    """The fields of a 1x1 struct are values, and those of any other are arrays of references."""
    parts = {name: child(node, name) for name in _field_names(node)}
    budget.spend("items", len(parts))
    if all("MATLAB_class" in part.attrs for part in parts.values()):
        with budget.inside():
            return Struct.record({name: _value(part, budget) for name, part in parts.items()})
    fields = {name: _referred(node, contents(part, budget), budget) for name, part in parts.items()}
    shapes = {plane.shape for plane in fields.values()}
    demand(len(shapes) == 1, "the fields of a struct differ in size")
    return Struct(fields, shapes.pop())


def _sparse(node: Any, dtype: str, budget: Budget) -> Value:
    starts, places, data = (
        contents(child(node, name), budget).ravel() if name in list(node) else np.zeros(0)
        for name in ("jc", "ir", "data")
    )
    shape = budget.shape([len(starts) - 1, int(label(node, "MATLAB_sparse"))], "elements")
    data = data if data.dtype.kind == "c" else data.astype(dtype)
    return numbers_value(full_matrix(shape, starts, places, data).T)
