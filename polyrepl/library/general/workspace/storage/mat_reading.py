"""MAT files of versions 4 to 7, through scipy.io."""

import warnings
from typing import Any, BinaryIO

import numpy as np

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
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import object_array
from polyrepl.values.records import demand

_OBJECTS = {
    "MatlabFunction": "a function handle",
    "MatlabObject": "an object",
    "MatlabOpaque": "an object",
}


def read_mat(file: BinaryIO, is_wanted: IsWanted) -> Variables:
    from scipy.io import loadmat
    from scipy.io.matlab import matfile_version

    is_version_4 = matfile_version(file)[0] == 0
    options: dict[str, Any] = {"chars_as_strings": False}
    if not is_version_4:
        options["uint16_codec"] = "utf-16-be" if file.read(128)[126:] == b"MI" else "utf-16-le"
    variables: Variables = {}
    budget = Budget()
    for name, part in _parts(file, is_version_4, is_wanted):
        names = [name] if is_version_4 else None
        # scipy gives each array its class only at the cost of its imaginary part.
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", np.exceptions.ComplexWarning)
            classed = loadmat(part, mat_dtype=True, variable_names=names, **options)
        stored = loadmat(part, variable_names=names, **options) if caught else classed
        key = next(key for key in classed if not key.startswith("__"))
        if is_version_4 and getattr(classed[key], "dtype", np.dtype("O")).kind in "iuf":
            classed[key] = classed[key].astype(float)  # its one class, however it is stored
        variables[name] = value_or_gap(_value, classed[key], stored[key], budget)
    return variables


def _parts(file: BinaryIO, is_version_4: bool, is_wanted: IsWanted) -> list[tuple[str, BinaryIO]]:
    """Each wanted variable's name, and a file that holds it."""
    from scipy.io import whosmat
    from scipy.io.matlab import varmats_from_mat

    file.seek(0)
    parts = [(name, file) for name, *_ in whosmat(file)] if is_version_4 else varmats_from_mat(file)
    # The one with no name holds the insides of objects.
    return [(name, part) for name, part in parts if name and is_wanted(name)]


def _value(array: Any, stored: Any, budget: Budget) -> Value:
    if kind := _OBJECTS.get(type(array).__name__):
        raise NoCounterpartError(kind)
    if hasattr(array, "tocsc"):
        shape = budget.shape(array.shape, "elements")
        columns = stored.tocsc()
        data = columns.data.astype({"c": complex, "b": bool}.get(columns.dtype.kind, float))
        if columns.dtype == np.uint8:  # as MATLAB stores a logical one
            data = data != 0
        return numbers_value(full_matrix(shape[::-1], columns.indptr, columns.indices, data).T)
    demand(isinstance(array, np.ndarray), "a variable cannot be read")
    if array.dtype.kind == "U":
        shape = budget.shape(array.shape, "characters")
        return text_value(np.array(array, "<U1", order="C").view("<u4").reshape(shape))
    if array.dtype.kind not in "OV":
        budget.shape(array.shape, "elements")
        if stored.dtype.kind == "c":
            return numbers_value(stored.astype("F" if array.dtype.char in "fF" else "D"))
        return numbers_value(array)
    if names := array.dtype.names:
        fields = {name: _values(array[name], stored[name], budget) for name in names}
        return Struct(fields, budget.shape(array.shape, "items"))
    if array.size and array.flat[0] is None:  # scipy's form of a struct with no fields
        return Struct({}, budget.shape(array.shape, "items"))
    return Cell(_values(array, stored, budget))


def _values(items: Any, stored: Any, budget: Budget) -> Any:
    shape = budget.shape(items.shape, "items")
    with budget.inside():
        pairs = zip(items.ravel(order="F"), stored.ravel(order="F"), strict=True)
        return object_array([_value(a, b, budget) for a, b in pairs], shape)
