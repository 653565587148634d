"""Values to the records of a workspace file."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import BlankPolynom, Polynom
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.builtins import Builtin
from polyrepl.library.general.workspace.storage.numbers import DTYPES, real_word, to_words
from polyrepl.values.base import Compound, Nothing, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.identity import Eye
from polyrepl.values.indices import Colon
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array
from polyrepl.values.ranges import DeferredRange

Record = dict[str, Any]
_TYPE_NAMES = {dtype: name for name, dtype in DTYPES.items()}
_SHORTEST_RECORD = len('{"type": "void"}')


class UnsavableError(PolyreplError):
    """The value is, or holds, something that lives only in this session."""


class Encoder:
    """Counts what it writes, since a value that shares its parts can be far larger as text."""

    def __init__(self) -> None:
        self._characters = 0
        self._depth = 0

    def record(self, value: Value) -> Record:
        self._count(_SHORTEST_RECORD)
        limits.require("recursion", self._depth + 1)
        self._depth += 1
        try:
            return self._compound(value) if isinstance(value, Compound) else self._plain(value)
        finally:
            self._depth -= 1

    def _count(self, characters: int) -> None:
        self._characters += characters
        limits.require("characters", self._characters)

    def _words(self, array: Array) -> str:
        self._count(2 * array.size)
        words = to_words(array)
        self._count(len(words) - 2 * array.size)
        return words

    def _records(self, values: Iterable[Value]) -> list[Record]:
        return [self.record(value) for value in values]

    def _polynomials(self, entries: Array) -> list[str]:
        return [self._words(coefficients) for coefficients in entries.ravel(order="F")]

    def _plain(self, value: Value) -> Record:
        array = as_array(value)
        if array.dtype.kind != "O":
            return {
                "type": _TYPE_NAMES[array.dtype],
                "size": array.shape,
                "data": self._words(array),
            }
        strings = array.ravel(order="F").tolist()
        self._count(sum(map(len, strings)))
        return {"type": "string", "size": array.shape, "data": strings}

    def _compound(self, value: Compound) -> Record:
        match value:
            case Poly() | Rational() | Intval() | Cell() | Struct():
                record = self._matrix(value)
                return {"type": record["type"], "size": value.shape} | record
            case BlankPolynom():
                return {"type": "blank polynom"}
            case Polynom():
                return self._polynom(value)
            case List():
                return {"type": value.kind, "items": self._records(value.items)}
            case UserFunction():
                return self._function(value)
            case Builtin():
                return {"type": "builtin", "function": value.name}
            case Eye():
                return {"type": "eye", "factor": self.record(value.factor)}
            case DeferredRange():
                return {"type": "range", "bounds": self._records(value.bounds)}
            case Colon() | Nothing():
                return {"type": "colon" if isinstance(value, Colon) else "void"}
        raise UnsavableError(f"{value.describe()} cannot be kept in a file")

    def _matrix(self, value: Poly | Rational | Intval | Cell | Struct) -> Record:
        match value:
            case Poly():
                entries = self._polynomials(value.entries)
                return {"type": "poly", "variable": value.variable, "entries": entries}
            case Rational():
                domain = value.domain
                return {
                    "type": "rational",
                    "variable": value.variable,
                    "domain": real_word(float(domain)) if isinstance(domain, float) else domain,
                    "numerators": self._polynomials(value.numerators),
                    "denominators": self._polynomials(value.denominators),
                }
            case Intval():
                first, second = map(self._words, value.planes)
                if value.enclosure.is_complex:
                    return {"type": "disc", "mid": first, "rad": second}
                return {"type": "interval", "inf": first, "sup": second}
            case Cell():
                return {"type": "cell", "items": self._records(value.items.ravel(order="F"))}
        fields = [self._records(plane.ravel(order="F")) for plane in value.fields.values()]
        return {"type": "struct", "fields": value.names, "values": fields}

    def _polynom(self, p: Polynom) -> Record:
        c = p.coefficients
        row = Intval(c) if isinstance(c, Interval | Disc) else np.reshape(c, (1, -1))
        return {
            "type": "polynom",
            "variables": p.variables,
            "exponents": self._words(p.exponents.T),
            "coefficients": self.record(row),
        }

    def _function(self, function: UserFunction) -> Record:
        self._count(len(function.text))
        return {
            "type": "function",
            "dialect": function.dialect.name,
            "text": function.text,
            "captured": {name: self.record(value) for name, value in function.captured.items()},
        }
