"""Matrices as comma-separated text."""

from typing import Annotated, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, Numbers, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import in_order, numbers_of, strings_of
from polyrepl.library.general.text.files import read_lines, write_lines
from polyrepl.library.general.text.parsing import number_or_nan
from polyrepl.printer.printf import format_rows
from polyrepl.values.plain import is_empty

# Scilab's calls skip an option with [].
Option = Annotated[
    str,
    Converter("a string or []", lambda x: x if isinstance(x, str) else "" if is_empty(x) else None),
]
Conversion = Literal["double", "string"]


@builtin("csvTextScan(lines, separator, point, conversion)", see=["csvRead"])
def csv_text_scan(
    lines: Strings, separator: Option = "", point: Option = "", conversion: Conversion = "double"
) -> Array:
    """A matrix from lines of fields: numbers (Nan for other text), or with "string" the fields.

    --> csvTextScan(["1;2,5"; "3;4"], ";", ",")
    """
    rows = _fields([line for line in in_order(lines) if line.strip()], separator or ",")
    for k, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise PolyreplError(f"row {k} has {len(row)} fields, and row 1 has {len(rows[0])}")
    limits.require("items", sum(map(len, rows)))
    table = np.array(rows, object, ndmin=2)
    if conversion == "string":
        return table
    return numbers_of(table, lambda text: number_or_nan(text.replace(point or ".", ".")))


def _fields(lines: list[str], separator: str) -> list[list[str]]:
    import csv

    if len(separator) > 1:
        return [line.split(separator) for line in lines]
    try:
        return list(csv.reader(lines, delimiter=separator))
    except csv.Error as error:
        raise PolyreplError(f"the text is not a table: {error}") from None


@builtin("csvRead(path, separator, point, conversion)", see=["csvWrite", "csvTextScan", "mgetl"])
def csv_read(
    call: Call,
    path: str,
    separator: Option = "",
    point: Option = "",
    conversion: Conversion = "double",
) -> Array:
    """A matrix from a file of fields, as csvTextScan reads them.

    --> path = tempname(); csvWrite([1 2; 3 4], path);
    --> csvRead(path), deletefile(path);
    """
    return csv_text_scan(np.array(read_lines(call, path), object), separator, point, conversion)


@builtin("csvWrite(A, path, separator, point, format)", see=["csvRead", "mputl"])
def csv_write(
    call: Call,
    matrix: Numbers | Strings,
    path: str,
    separator: Option = "",
    point: Option = "",
    template: Option = "",
) -> None:
    """Write a matrix, a row to a line. The default format, "%.17g", loses nothing.

    --> path = tempname(); csvWrite([1 2; 3 4], path, ";");
    --> mgetl(path), deletefile(path);
    """
    if matrix.ndim > 2:
        raise PolyreplError("wanted a matrix, not an array of more dimensions", argument=1)
    separator = separator or ","

    def real(x: float) -> str:
        return format_rows(template or "%.17g", [x]).replace(".", point or ".")

    def field(item: complex | str) -> str:
        if isinstance(item, complex):
            item = f"{real(item.real)}{'-' if item.imag < 0 else '+'}{real(abs(item.imag))}i"
        text = item if isinstance(item, str) else real(item)
        return '"' + text.replace('"', '""') + '"' if separator in text or '"' in text else text

    write_lines(call, path, [separator.join(row) for row in strings_of(matrix, field)])
