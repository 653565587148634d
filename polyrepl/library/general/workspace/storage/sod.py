"""The files that Scilab 6 and later save: "Scilab Open Data" of version 3, which is HDF5."""

import math
from collections.abc import Iterable
from typing import Any, BinaryIO

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.value import Rational, to_domain
from polyrepl.kinds.state_space.value import StateSpace
from polyrepl.kinds.zpk.value import Zpk
from polyrepl.library.general.workspace.storage.foreign import (
    Budget,
    IsWanted,
    NoCounterpartError,
    Variables,
    full_matrix,
    numbers_value,
    value_or_gap,
)
from polyrepl.library.general.workspace.storage.hdf5 import child, contents, label
from polyrepl.syntax.decoding import decode
from polyrepl.values.base import NOTHING, Shape, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, from_array, object_array
from polyrepl.values.records import demand

_VERSION = "3"
_LACKING = {"macro": "a compiled function", "handle": "a graphics handle"}


def read_sod(file: BinaryIO, is_wanted: IsWanted) -> Variables:
    import h5py

    with h5py.File(file, "r") as root:
        version = label(root, "SCILAB_sod_version")
        if not version:
            hint = "in Octave, save it with -v7"
            raise PolyreplError("another program wrote this HDF5 file", hint=hint)
        if version != _VERSION:
            hint = "Scilab 6 loads older files, and saves them in this version"
            raise PolyreplError(f"its version is {version[:9]}, not {_VERSION}", hint=hint)
        reader = _Reader()
        return {n: value_or_gap(reader.value, child(root, n)) for n in root if is_wanted(n)}


class _Reader:
    def __init__(self) -> None:
        self.budget = Budget()

    def value(self, node: Any) -> Value:
        kind = label(node, "SCILAB_Class")
        demand(kind, "a variable has no class")
        match kind:
            case "double" | "integer":
                return numbers_value(contents(node, self.budget))
            case "boolean":
                return numbers_value(contents(node, self.budget) != 0)
            case "string":
                return from_array(self._strings(node))
            case "polynomial":
                return self._polynomial(node)
            case "list" | "tlist" | "mlist":
                items = self._values(node, map(str, range(len(node))))
                self.budget.spend("items", len(items))
                return _typed(List(items, kind))
            case "cell":
                shape = self._shape(node, "items")
                return Cell(self._elements(node, shape, ""))
            case "struct":
                shape = self._shape(node, "items")
                has_fields = "__fields__" in list(node)
                names = self._strings(child(node, "__fields__")).flat if has_fields else ()
                return Struct({n: self._elements(node, shape, f"{n}_") for n in names}, shape)
            case "sparse" | "boolean sparse":
                return self._sparse(node, is_boolean=kind != "sparse")
            case "void" | "undefined":
                return NOTHING
        raise NoCounterpartError(_LACKING.get(kind, f"a value of the class {kind[:30]!r}"))

    def _values(self, group: Any, names: Iterable[str]) -> list[Value]:
        with self.budget.inside():
            return [self.value(child(group, name)) for name in names]

    def _elements(self, node: Any, shape: Shape, prefix: str) -> Array:
        if 0 in shape:
            return np.empty(shape, object)
        names = (f"{prefix}{k}" for k in range(math.prod(shape)))
        return object_array(self._values(child(node, "__refs__"), names), shape)

    def _vector(self, node: Any, name: str) -> Array:
        return contents(child(node, name), self.budget).ravel()

    def _shape(self, node: Any, limit: str) -> Shape:
        return self.budget.shape(self._vector(node, "__dims__").tolist(), limit)

    def _strings(self, node: Any) -> Array:
        array = contents(node, self.budget)
        self.budget.spend("characters", sum(map(len, array.flat)))
        return object_array(map(_text, array.ravel(order="F")), array.shape)

    def _polynomial(self, node: Any) -> Value:
        shape = self._shape(node, "items")
        if 0 in shape:
            return EMPTY
        variable = self._strings(child(node, "__varname__")).item()
        demand(variable, "a polynomial's variable has no name")
        parts, entries = child(node, "__refs__"), []
        for k in range(math.prod(shape)):
            c = self._vector(parts, str(k))
            limits.require("degree", len(c) - 1)
            demand(len(c), "a polynomial has no coefficients")
            entries.append(dense.trim(c.astype(complex if c.dtype.kind == "c" else float)))
        return Poly(object_array(entries, shape), variable)

    def _sparse(self, node: Any, is_boolean: bool) -> Value:
        shape = self._shape(node, "elements")
        starts, places = self._vector(node, "__outer__"), self._vector(node, "__inner__")
        data = np.ones(len(places), bool) if is_boolean else self._vector(node, "__data__")
        return numbers_value(full_matrix(shape, starts, places, data))


def _text(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return decode(data, "a string")


def _typed(value: List) -> Value:
    """Scilab keeps rationals and systems as typed lists."""
    match value.type_name, value.items[1:]:
        case "r", [numerators, denominators, domain]:
            return Rational.from_parts(numerators, denominators, to_domain(domain))
        case "lss", [a, b, c, d, start, domain]:
            return StateSpace([a, b, c, d, start], to_domain(domain))
        case "zpk", [zeros, poles, gains, domain]:
            return Zpk.from_fields(zeros, poles, gains, to_domain(domain))
    return value
