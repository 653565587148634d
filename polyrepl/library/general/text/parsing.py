"""Numbers and fields read from text."""

import math
import re
from itertools import takewhile
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Integer, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import in_order, numbers_of, strings_of
from polyrepl.printer.printf.scanning import DECIMAL, Scanner, decimal_value
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import EMPTY, from_array, is_text, to_value

_UNSIGNED = rf"(?:(?![-+]){DECIMAL}|%?(?i:inf|nan))"
_UNIT = r"%?[ij]"
_IMAGINARY = rf"(?:{_UNSIGNED}\*?{_UNIT}|{_UNIT}(?:\*{_UNSIGNED})?)"
_COMPLEX = rf"([-+]?{_UNSIGNED})?(?:((?(1)[-+]|[-+]?))({_IMAGINARY}))?"


def number_in(text: str) -> complex | None:
    """The real or complex number that is the whole text, as either language writes it."""
    match = re.fullmatch(_COMPLEX, re.sub(r"\s*([-+*])\s*", r"\1", text.strip()))
    if match is None or not match[0]:
        return None
    real = decimal_value((match[1] or "0").replace("%", ""))
    if not match[3]:
        return real
    size = re.search(_UNSIGNED, match[3])
    return complex(real, decimal_value(match[2] + (size[0].lstrip("%") if size else "1")))


def number_or_nan(text: object) -> complex:
    number = number_in(text) if isinstance(text, str) else None
    return math.nan if number is None else number


@builtin("[x, rest] = strtod(strings)", 'strtod(strings, ",")', see=["str2double", "evstr"])
def strtod(strings: Strings, point: Literal[".", ","] = ".") -> tuple[Array, Array]:
    """The number at the start of each string, or Nan, and what follows it.

    --> [x, rest] = strtod("4.7 kohm")
    """

    def split(text: str) -> tuple[float, str]:
        match = re.match(rf"\s*({DECIMAL})", text.replace(point, "."))
        return (decimal_value(match[1]), text[match.end() :]) if match else (math.nan, text)

    return numbers_of(strings, lambda t: split(t)[0]), strings_of(strings, lambda t: split(t)[1])


@builtin("str2double(strings)", see=["strtod", "str2num"])
def str2double(strings: Value) -> Value:
    """The real or complex number that each string is, or Nan.

    --> str2double(["1e3" "2-3i" "two"])
    """
    if isinstance(strings, Cell):
        return numbers_of(strings.items, number_or_nan)
    if not is_text(strings):
        return math.nan
    return numbers_of(np.array(strings, object, ndmin=2), number_or_nan)


@builtin("isnum(strings)", see=["str2double"])
def isnum(strings: Strings) -> Array:
    """Whether each string is a number.

    --> isnum(["1e3" "%pi" "two"])
    """
    constants = ("%pi", "%e", "%eps")
    return numbers_of(
        strings, lambda text: number_in(text) is not None or text.strip(" +-") in constants
    ).astype(bool)


@builtin("[x, ok] = str2num(text)", see=["str2double", "evstr"])
def str2num(call: Call, text: Strings) -> tuple[Value, bool]:
    """The matrix that the text gives between brackets, or [] if it gives none.

    --> str2num("1 2; 3 4")
    """
    evstr = call.runtime.library.find("evstr")
    assert isinstance(evstr, Function)
    try:
        return to_value(evstr.call([f"[{';'.join(in_order(text))}]"])), True
    except PolyreplError:
        return EMPTY, False


@builtin(
    "msscanf(strings, format)",
    "[count, x1, ...] = msscanf(strings, format)",
    "msscanf(rounds, strings, format)",
    see=["strtod", "mfscanf", "tokens"],
)
def msscanf(
    call: Call, first: Integer | Strings, second: Strings, third: str | None = None
) -> Value | tuple[Value, ...]:
    """Read fields by a format of C's: %d, %f, %s, %c, %x, %[a-z]; %*d skips one.

    Each round reads one string and makes one row; -1 reads them all. Several results are the count
    of fields and a column for each. One result is a matrix, or a cell if the kinds are mixed.

    --> [count, name, value] = msscanf("gain 2.5", "%s %f")
    """
    if isinstance(first, int) and third is not None:
        texts, template = in_order(second)[: first if first >= 0 else None], third
    elif not isinstance(first, int) and third is None and second.size == 1:
        texts, template = in_order(first)[:1], second.item()
    else:
        raise PolyreplError("wanted strings and one format, with or without a count before them")
    scanner = Scanner(template)
    rows = [scanner.scan(text)[0] for text in texts]
    return scanned_results(rows if any(texts) else [], call.nargout)


def scanned_results(rows: list[list[float | str]], nargout: int) -> Value | tuple[Value, ...]:
    """Rows count up to the first that is shorter than the first. No row at all is the count -1."""
    count = len(rows[0]) if rows else -1
    table = np.array(list(takewhile(lambda row: len(row) == count, rows)), object, ndmin=2)
    if nargout > 1:
        columns = [_uniform(table[:, k : k + 1]) for k in range(nargout - 1)]
        return (float(count), *columns)
    return _uniform(table)


def _uniform(fields: Array) -> Value:
    kinds = set(map(type, fields.flat))
    if len(kinds) > 1:
        return Cell(fields)
    return from_array(fields if str in kinds else fields.astype(float))
