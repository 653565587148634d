"""Writing MAT files.

scipy's writer stores text as UTF-8, which Octave cuts short unless it is ASCII, and loses the size
of some empty values. So it serves only for version 4.
"""

import io
import re
import struct
import zlib
from collections.abc import Iterable
from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.library.general.workspace.storage.foreign import Budget
from polyrepl.values.base import Compound, Shape, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.characters import codes_of, rows_of, text_of
from polyrepl.values.grid import Characters
from polyrepl.values.plain import as_array, describe, holds_strings
from polyrepl.values.records import UnsavableError
from polyrepl.values.singles import Single

Version = Literal[4, 6, 7]

_HEADER = b"MATLAB 5.0 MAT-file, written by polyrepl".ljust(116) + bytes(8) + b"\0\1IM"
_NAME, _NAME_BYTES = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,62}"), 64
# The format's numbers for the types of data, the classes of arrays, and their flags.
_INT8, _INT32, _UINT32, _MATRIX, _COMPRESSED, _UTF8, _UTF16 = 1, 5, 6, 14, 15, 16, 17
_CELL, _STRUCT, _CHAR = 1, 2, 4
_LOGICAL, _COMPLEX = 0x200, 0x800
_CLASSES_AND_TYPES = {
    "float64": (6, 9),
    "float32": (7, 7),
    "int8": (8, 1),
    "uint8": (9, 2),
    "int16": (10, 3),
    "uint16": (11, 4),
    "int32": (12, 5),
    "uint32": (13, 6),
    "int64": (14, 12),
    "uint64": (15, 13),
    "bool": (9 | _LOGICAL, 2),
}


def mat_variable(name: str, value: Value, version: Version, budget: Budget) -> bytes:
    if version == 4:
        return _version_4(_checked(name), value)
    return _matrix(value, budget, _checked(name))


def mat_file(variables: Iterable[bytes], version: Version) -> bytes:
    if version == 7:
        variables = (
            struct.pack("<2I", _COMPRESSED, len(z)) + z for z in map(zlib.compress, variables)
        )
    data = b"".join([b"" if version == 4 else _HEADER, *variables])
    limits.require("characters", len(data))
    return data


def _checked(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise UnsavableError(f'MATLAB has no name like "{name}"')
    return name


def _element(kind: int, data: bytes) -> bytes:
    if len(data) >= 2**31:
        raise UnsavableError("a MAT file cannot hold a value of over 2 GB")
    if 0 < len(data) <= 4 and kind == _INT32:  # MATLAB wants the short form for a name's length
        return struct.pack("<2H4s", kind, len(data), data)
    return struct.pack("<2I", kind, len(data)) + data + bytes(-len(data) % 8)


def _matrix(value: Value, budget: Budget, name: str = "") -> bytes:
    kind, shape, contents = _contents(value, budget)
    flags = _element(_UINT32, struct.pack("<2I", kind, 0))
    sizes = _element(_INT32, np.array(shape, "<i4").tobytes())
    return _element(_MATRIX, flags + sizes + _element(_INT8, name.encode()) + contents)


def _contents(value: Value, budget: Budget) -> tuple[int, Shape, bytes]:
    if (codes := _codes(value)) is not None:
        budget.spend("characters", codes.size)
        if (text := text_of(codes)).isascii():  # Scilab misreads UTF-16
            return _CHAR, codes.shape, _element(_UTF8, text.encode())
        data = text.encode("utf-16-le", "replace")
        if len(data) > 2 * codes.size and codes.shape != (1, codes.size):
            raise UnsavableError("a MAT file holds a character beyond 16 bits only in a row")
        shape = codes.shape if len(data) == 2 * codes.size else (1, len(data) // 2)
        return _CHAR, shape, _element(_UTF16, data)
    if isinstance(value, Struct):
        names = b"".join(_checked(name).encode().ljust(_NAME_BYTES, b"\0") for name in value.names)
        heading = _element(_INT32, struct.pack("<i", _NAME_BYTES)) + _element(_INT8, names)
        fields = np.array([plane.ravel(order="F") for plane in value.fields.values()], object)
        return _STRUCT, value.shape, heading + _matrices(fields, budget)
    if isinstance(value, Compound) and not isinstance(value, Cell | Single):
        raise UnsavableError(f"a MAT file cannot hold {describe(value)}")
    array = value.planes[0] if isinstance(value, Cell | Single) else as_array(value)
    if isinstance(value, Cell) or holds_strings(array):
        return _CELL, array.shape, _matrices(array, budget)
    budget.spend("elements", array.size)
    parts = (array.real, array.imag) if array.dtype.kind == "c" else (array,)
    kind, stored = _CLASSES_AND_TYPES[parts[0].dtype.name]
    runs = (part.astype(part.dtype.newbyteorder("<")).tobytes(order="F") for part in parts)
    flags = kind | _COMPLEX * (len(parts) - 1)
    return flags, array.shape, b"".join(_element(stored, run) for run in runs)


def _matrices(items: Array, budget: Budget) -> bytes:
    budget.spend("items", items.size)
    with budget.inside():
        return b"".join([_matrix(item, budget) for item in items.ravel(order="F")])


def _codes(value: Value) -> Array | None:
    if isinstance(value, str):
        return codes_of(value)
    return value.planes[0] if isinstance(value, Characters) else None


def _version_4(name: str, value: Value) -> bytes:
    from scipy.io import savemat

    if (codes := _codes(value)) is not None:
        array = np.array(rows_of(codes) or [""])
        is_fit = codes.ndim == 2 and text_of(codes).isascii()
    else:
        array = np.zeros(0) if isinstance(value, Compound) else as_array(value)
        is_fit = array.ndim == 2 and array.dtype.kind in "fc"
    if not is_fit:
        raise UnsavableError("version 4 holds only matrices of doubles, and ASCII text")
    savemat(file := io.BytesIO(), {name: array}, format="4")
    return file.getvalue()
