"""A value as an expression that makes it.

`exact_source` takes Scilab's own text wherever that reads back as the same value. `brief_source`
is for reading only: it rounds as the display does, and writes a polynomial's variable bare.
"""

import math
import re
from collections.abc import Callable, Iterable
from functools import singledispatch
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.printer.numbers import complex_string, number_string
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Nothing, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import Characters
from polyrepl.values.identity import Eye
from polyrepl.values.indices import Colon
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, holds_strings
from polyrepl.values.ranges import DeferredRange
from polyrepl.values.singles import Single

LONGEST_SUM = 100  # beyond this degree a list of coefficients is the quicker to read back
_WORD = 2**32


@singledispatch
def source(value: Compound, writer: "Writer") -> str:
    """The expression for a value. A kind registers its own, and has `writer` write the parts."""
    raise PolyreplError(f"no expression stands for {value.describe()}")


def exact_source(value: Value, settings: Settings) -> str:
    return Writer(settings, exact=True).value(value)


def brief_source(value: Value, settings: Settings) -> str:
    return Writer(settings, exact=False).value(value)


def _joined(separator: str, texts: Iterable[str]) -> str:
    pieces = list(texts)
    limits.require("characters", sum(map(len, pieces)))
    return separator.join(pieces)


def _reshaped(text: str, shape: tuple[int, ...]) -> str:
    return f"matrix({text}, [{','.join(map(str, shape))}])"


def matrix_source(array: Array, entry: Callable[[Any], str], brackets: str = "[]") -> str:
    limits.require("items", array.size)
    if array.ndim > 2:
        row = matrix_source(array.reshape(1, -1, order="F"), entry, brackets)
        return _reshaped(row, array.shape)
    rows = (_joined(",", map(entry, row)) for row in array.tolist())
    text = _joined(";", rows)
    return text if array.size == 1 and brackets == "[]" else brackets[0] + text + brackets[1]


def _is_negative_zero(x: float) -> bool:
    return x == 0 and math.copysign(1, x) < 0


def _integers(array: Array) -> str:
    """A literal is a double, so 64-bit integers that no double holds go in two halves."""
    kind = array.dtype.name
    if max(-int(array.min()), int(array.max())) <= 2**53:
        return f"{kind}({matrix_source(array, str)})"
    high, low = (matrix_source(half, str) for half in np.divmod(array, _WORD))
    return f"{kind}({high})*{kind}({_WORD})+{kind}({low})"


class Writer:
    def __init__(self, settings: Settings, exact: bool) -> None:
        self.settings = settings
        self.exact = exact
        self.has_percent_names = not (exact and settings.dialect.percent_comments)

    def value(self, value: Value) -> str:
        return source(value, self) if isinstance(value, Compound) else self.array(as_array(value))

    def array(self, array: Array) -> str:
        kind = array.dtype.kind
        if not array.size:
            is_shaped = any(array.shape) and self.settings.dialect.shaped_empties
            return f"zeros({','.join(map(str, array.shape))})" if is_shaped else "[]"
        if kind in "iu":
            return _integers(array)
        if kind == "b":
            words = ("%f", "%t") if self.has_percent_names else ("false", "true")
            return matrix_source(array, words.__getitem__)
        if holds_strings(array):
            return self._strings(array)
        if kind == "c" and self.exact and not array.imag.any():
            return f"complex({self.array(array.real)},{self.array(array.imag)})"
        return matrix_source(array, self._complex if kind == "c" else self.real)

    def real(self, x: float) -> str:
        if not math.isfinite(x):
            name = "%" * self.has_percent_names + ("nan" if math.isnan(x) else "inf")
            return "-" + name if x < 0 else name
        text = number_string(x, self.settings)
        if not self.exact:
            return text
        if _is_negative_zero(x):
            return "-0"
        return text if float(text.replace("D", "e")) == x else repr(x).removesuffix(".0")

    def _complex(self, z: complex) -> str:
        """A sum with %i would spoil an infinite part, and the sign of a zero one."""
        if self.has_percent_names and _is_negative_zero(z.real) and -math.inf < z.imag < 0:
            return "-%i" if z.imag == -1 else f"{self.real(z.imag)}*%i"
        parts = (z.real, z.imag)
        is_plain = all(map(math.isfinite, parts)) and not any(map(_is_negative_zero, parts))
        if self.exact and not (is_plain and self.has_percent_names):
            return f"complex({self.real(z.real)},{self.real(z.imag)})"
        text = complex_string(z, self.real)
        return "0" + text if self.exact and z.real == 0 and z.imag < 0 else text

    def _strings(self, array: Array) -> str:
        """Where strings side by side are joined into one, a matrix of them is made of a column."""
        if not (self.exact and self.settings.dialect.character_strings) or array.size == 1:
            return matrix_source(array, self.string)
        column = matrix_source(array.reshape(-1, 1, order="F"), self.string)
        return column if array.shape[1:] == (1,) else _reshaped(column, array.shape)

    def string(self, text: str) -> str:
        pieces = []
        for k, piece in enumerate(re.split(r"([\x00-\x08\n-\x1f\x7f])", text)):
            if k % 2:
                pieces.append(f"ascii({ord(piece)})")
            elif piece or not text:
                if not self.settings.dialect.character_strings:
                    piece = piece.replace("'", "''")
                pieces.append('"' + piece.replace('"', '""') + '"')
        if self.settings.dialect.character_strings and len(pieces) > 1:
            return f"[{','.join(pieces)}]"
        return "+".join(pieces)


@source.register(Single)
def _single(value: Single, writer: Writer) -> str:
    return f"single({writer.array(value.plain_array())})"


@source.register(Characters)
def _characters(value: Characters, writer: Writer) -> str:
    return writer.array(value.plain_array())


@source.register(List)
def _list(value: List, writer: Writer) -> str:
    return f"{value.kind}({_joined(',', map(writer.value, value.items))})"


@source.register(Cell)
def _cell(cell: Cell, writer: Writer) -> str:
    return matrix_source(cell.items, writer.value, "{}")


@source.register(Struct)
def _struct(struct: Struct, writer: Writer) -> str:
    """A cell among `struct`'s arguments is dealt out, one item to each record."""
    if not struct.fields and struct.shape != (0, 0):
        placeholders = writer.value(Cell(np.full(struct.shape, 0.0, object)))
        return f'rmfield(struct("a",{placeholders}),"a")'
    fields = []
    for name, items in struct.fields.items():
        is_bare = items.size == 1 and not isinstance(items.item(), Cell)
        content = items.item() if is_bare else Cell(items)
        fields.append(f"{writer.string(name)},{writer.value(content)}")
    return f"struct({_joined(', ', fields)})"


@source.register(Eye)
def _eye(eye: Eye, writer: Writer) -> str:
    factor = writer.value(eye.factor)
    return "eye()" if factor == "1" else f"({factor})*eye()"


@source.register(DeferredRange)
def _range(value: DeferredRange, writer: Writer) -> str:
    first, step, last = map(writer.value, value.bounds)
    return f"{first}:{last}" if step == "1" else f"{first}:{step}:{last}"


source.register(Nothing, lambda value, writer: "")
source.register(Colon, lambda value, writer: "1:$")
