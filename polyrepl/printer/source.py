"""A value as an expression that makes it.

`exact_source` takes Scilab's own text wherever that reads back as the same value. `brief_source`
is for reading only: it rounds as the display does, and writes a polynomial's variable bare.
"""

import math
import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.printer.kinds import is_intval, is_polynom, is_rational
from polyrepl.printer.numbers import complex_string, number_string
from polyrepl.printer.terms import expression
from polyrepl.settings import Settings
from polyrepl.values.base import NOTHING, Compound, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.identity import Eye
from polyrepl.values.indices import COLON
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, from_array, is_empty
from polyrepl.values.ranges import DeferredRange

if TYPE_CHECKING:
    from polyrepl.kinds.polynom.value import Polynom
    from polyrepl.kinds.rational.value import Rational

_PREDEFINED = {"s": "%s", "z": "%z", "$": "$"}
_LONGEST_SUM = 100  # beyond this degree a list of coefficients is the quicker to read back
_WORD = 2**32


def exact_source(value: Value, settings: Settings) -> str:
    return _Writer(settings, exact=True).value(value)


def brief_source(value: Value, settings: Settings) -> str:
    return _Writer(settings, exact=False).value(value)


def _joined(separator: str, texts: Iterable[str]) -> str:
    pieces = list(texts)
    limits.require("characters", sum(map(len, pieces)))
    return separator.join(pieces)


def _reshaped(text: str, shape: tuple[int, ...]) -> str:
    return f"matrix({text}, [{','.join(map(str, shape))}])"


def _matrix(array: Array, entry: Callable[[Any], str], brackets: str = "[]") -> str:
    limits.require("items", array.size)
    if array.ndim > 2:
        row = _matrix(array.reshape(1, -1, order="F"), entry, brackets)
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
        return f"{kind}({_matrix(array, str)})"
    high, low = (_matrix(half, str) for half in np.divmod(array, _WORD))
    return f"{kind}({high})*{kind}({_WORD})+{kind}({low})"


class _Writer:
    def __init__(self, settings: Settings, exact: bool) -> None:
        self._settings = settings
        self._exact = exact
        self._has_percent_names = not (exact and settings.dialect.percent_comments)

    def value(self, value: Value) -> str:
        if not isinstance(value, Compound):
            return self._array(as_array(value))
        if isinstance(value, Poly):
            return self._polynomials(value.entries, value.variable)
        if is_rational(value):
            return self._rational(value)
        if isinstance(value, List):
            return f"{value.kind}({_joined(',', map(self.value, value.items))})"
        if isinstance(value, Cell):
            return _matrix(value.items, self.value, "{}")
        if isinstance(value, Struct):
            return self._struct(value)
        if isinstance(value, Eye):
            factor = self.value(value.factor)
            return "eye()" if factor == "1" else f"({factor})*eye()"
        if isinstance(value, DeferredRange):
            first, step, last = map(self.value, value.bounds)
            return f"{first}:{last}" if step == "1" else f"{first}:{step}:{last}"
        if value is NOTHING:
            return ""
        return "1:$" if value is COLON else self._intlab_value(value)

    def _array(self, array: Array) -> str:
        kind = array.dtype.kind
        if kind in "iu":
            return _integers(array)
        if kind == "b":
            words = ("%f", "%t") if self._has_percent_names else ("false", "true")
            return _matrix(array, words.__getitem__)
        if kind == "O":
            return self._strings(array)
        if kind == "c" and self._exact and not array.imag.any():
            return f"complex({self._array(array.real)},{self._array(array.imag)})"
        return _matrix(array, self._complex if kind == "c" else self._real)

    def _real(self, x: float) -> str:
        if not math.isfinite(x):
            name = "%" * self._has_percent_names + ("nan" if math.isnan(x) else "inf")
            return "-" + name if x < 0 else name
        text = number_string(x, self._settings)
        if not self._exact:
            return text
        if _is_negative_zero(x):
            return "-0"
        return text if float(text.replace("D", "e")) == x else repr(x).removesuffix(".0")

    def _complex(self, z: complex) -> str:
        """A sum with %i would spoil an infinite part, and the sign of a zero one."""
        if self._has_percent_names and _is_negative_zero(z.real) and -math.inf < z.imag < 0:
            return "-%i" if z.imag == -1 else f"{self._real(z.imag)}*%i"
        parts = (z.real, z.imag)
        is_plain = all(map(math.isfinite, parts)) and not any(map(_is_negative_zero, parts))
        if self._exact and not (is_plain and self._has_percent_names):
            return f"complex({self._real(z.real)},{self._real(z.imag)})"
        text = complex_string(z, self._real)
        return "0" + text if self._exact and z.real == 0 and z.imag < 0 else text

    def _strings(self, array: Array) -> str:
        """Where strings side by side are joined into one, a matrix of them is made of a column."""
        if not (self._exact and self._settings.dialect.character_strings) or array.size == 1:
            return _matrix(array, self._string)
        column = _matrix(array.reshape(-1, 1, order="F"), self._string)
        return column if array.shape[1:] == (1,) else _reshaped(column, array.shape)

    def _string(self, text: str) -> str:
        pieces = []
        for k, piece in enumerate(re.split(r"([\x00-\x08\n-\x1f\x7f])", text)):
            if k % 2:
                pieces.append(f"ascii({ord(piece)})")
            elif piece or not text:
                if not self._settings.dialect.character_strings:
                    piece = piece.replace("'", "''")
                pieces.append('"' + piece.replace('"', '""') + '"')
        if self._settings.dialect.character_strings and len(pieces) > 1:
            return f"[{','.join(pieces)}]"
        return "+".join(pieces)

    def _polynomials(self, entries: Array, variable: str, named: bool = True) -> str:
        """If `named`, the text mentions the variable even where every entry is a constant."""
        named = named and all(len(c) == 1 for c in entries.flat)
        return _matrix(entries, lambda c: self._polynomial(c, variable, named))

    def _polynomial(self, c: Array, variable: str, named: bool) -> str:
        symbol = _PREDEFINED.get(variable)
        is_plain = np.isfinite(c).all() and (c.dtype.kind == "f" or c.imag.any())
        is_sum = symbol and self._has_percent_names and is_plain and len(c) <= _LONGEST_SUM
        if self._exact and not is_sum and variable != "$":
            return f'poly({self._array(c.reshape(1, -1))},{self._string(variable)},"coeff")'
        symbol = symbol or variable
        text = expression(c, symbol, self._real)
        if len(c) > 1 or (c[0] and not (named and self._exact)):
            return text
        return f"{text}+0*{symbol}" if c[0] else f"0*{symbol}"

    def _rational(self, r: "Rational") -> str:
        is_constant = all(len(c) == 1 for c in r.denominators.flat)
        parts = [
            self._polynomials(r.numerators, r.variable, named=is_constant),
            self._polynomials(r.denominators, r.variable, named=False),
        ]
        if r.domain is not None:
            parts.append(self.value(r.domain))
        return f"rlist({','.join(parts)})"

    def _struct(self, struct: Struct) -> str:
        """A cell among `struct`'s arguments is dealt out, one item to each record."""
        if not struct.fields and struct.shape != (0, 0):
            placeholders = self.value(Cell(np.full(struct.shape, 0.0, object)))
            return f'rmfield(struct("a",{placeholders}),"a")'
        fields = []
        for name, items in struct.fields.items():
            is_bare = items.size == 1 and not isinstance(items.item(), Cell)
            fields.append(
                f"{self._string(name)},{self.value(items.item() if is_bare else Cell(items))}"
            )
        return f"struct({_joined(', ', fields)})"

    def _intlab_value(self, value: Compound) -> str:
        if is_polynom(value):
            return self._polynom(value)
        if not is_intval(value):
            raise PolyreplError(f"no expression stands for {value.describe()}")
        maker = "midrad" if value.enclosure.is_complex else "infsup"
        return f"{maker}({','.join(map(self._array, value.planes))})"

    def _polynom(self, p: "Polynom") -> str:
        from polyrepl.kinds.polynom.subscripts import from_coefficients

        if is_empty(p.field("v")):
            return "polynom()"
        names = ",".join(map(self._string, p.variables))
        if p.is_univariate and p.exponents[0, 0] < _LONGEST_SUM:
            return f"polynom({self.value(p.field('c'))},{names})"
        c = self.value(from_coefficients(p.coefficients[:, None]))
        return f"polynom({c},{self.value(from_array(p.exponents + 0.0))},{{{names}}})"
