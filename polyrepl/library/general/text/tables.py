"""Matrices as comma-separated text."""

import re
from typing import Annotated, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Converter, Count, Numbers, Omitted, RealVector, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import column_of, in_order, numbers_of, strings_of
from polyrepl.library.general.text.files import read_lines, write_lines
from polyrepl.library.general.text.parsing import number_or_nan
from polyrepl.library.general.text.patterns import delimited_pattern
from polyrepl.library.general.text.searching import strsubst
from polyrepl.printer.printf import format_rows
from polyrepl.values.base import Value
from polyrepl.values.plain import is_empty

# Scilab's calls skip an option with [].
Option = Annotated[
    str,
    Converter("a string or []", lambda x: x if isinstance(x, str) else "" if is_empty(x) else None),
]
Conversion = Literal["double", "string"]


@builtin("csvTextScan(lines, separator, point, conversion, range)", see=["csvRead"])
def csv_text_scan(
    lines: Strings,
    separator: Option = "",
    point: Option = "",
    conversion: Conversion | Omitted = "double",
    corners: RealVector | None = None,
) -> Array:
    """A matrix from lines of fields: numbers (Nan for other text), or with "string" the fields.

    A field in double quotes may hold separators, line ends and doubled quotes. The range
    [top left bottom right] picks a block.

    --> csvTextScan(["1;2,5"; "3;4"], ";", ",")
    """
    rows = _rows("\n".join(in_order(lines)), separator or ",")
    for k, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise PolyreplError(f"row {k} has {len(row)} fields, and row 1 has {len(rows[0])}")
    limits.require("items", sum(map(len, rows)))
    table = np.array(rows, object, ndmin=2)
    if corners is not None and len(corners):
        table = _block(table, corners)
    if isinstance(conversion, str) and conversion == "string":
        return table
    return numbers_of(table, lambda text: number_or_nan(text.replace(point or ".", ".")))


def _rows(text: str, separator: str) -> list[list[str]]:
    """The fields of each row, as in RFC 4180. Blank lines are no rows."""
    ending = f"({re.escape(separator)}|\\n|\\Z)"
    rows: list[list[str]] = []
    row: list[str] = []
    for field in re.finditer(f'(?:"((?:[^"]++|"")*+)"|(")|)(.*?){ending}', text + "\n"):
        quoted, unclosed, plain, end = field.groups()
        if unclosed:
            raise PolyreplError(f"a quote in row {len(rows) + 1} is not closed")
        row.append((quoted or "").replace('""', '"') + plain)
        if end != separator:
            if len(row) > 1 or quoted is not None or plain.strip():
                rows.append(row)
            row = []
    return rows


def _block(table: Array, corners: Array) -> Array:
    if len(corners) != 4 or (corners % 1).any() or (corners[2:] < corners[:2]).any():
        raise PolyreplError("the range must be whole numbers [top left bottom right]")
    if corners.min() < 1 or (corners[:2] > table.shape).any():
        raise PolyreplError(f"the range starts outside the {len(table)}x{table.shape[1]} table")
    top, left, bottom, right = map(int, corners)
    return table[top - 1 : bottom, left - 1 : right]


@builtin(
    "csvRead(path, separator, point, conversion)",
    "[A, comments] = csvRead(path, separator, point, conversion, swaps, pattern, range, header)",
    see=["csvWrite", "csvTextScan", "mgetl"],
)
def csv_read(
    call: Call,
    path: str,
    separator: Option = "",
    point: Option = "",
    conversion: Conversion | Omitted = "double",
    swaps: Strings | None = None,
    pattern: Option = "",
    corners: RealVector | None = None,
    header: Count | Omitted = 0,
) -> tuple[Array, Value]:
    """A matrix from a file of fields, as csvTextScan reads them.

    The first `header` lines, and those that match the regular expression, are comments. Each row
    of swaps holds a text and what replaces it. [] skips an option.

    --> path = tempname(); csvWrite([1 2; 3 4], path);
    --> csvRead(path), deletefile(path);
    """
    lines: list[str] = []
    comments: list[str] = []
    skipped = header if isinstance(header, int) else 0
    for k, line in enumerate(read_lines(call, path)):
        is_comment = k < skipped or (pattern and delimited_pattern(pattern).matches(line, 1))
        (comments if is_comment else lines).append(line)
    text = np.array(["\n".join(lines)], object)
    if swaps is not None and swaps.size:
        if swaps.shape[1:] != (2,):
            raise PolyreplError("the swaps must be strings in two columns", argument=5)
        for old, new in swaps:
            text = strsubst(text, old, new)
    return csv_text_scan(text, separator, point, conversion, corners), column_of(comments or [""])


@builtin("csvWrite(A, path, separator, point, format, comments)", see=["csvRead", "mputl"])
def csv_write(
    call: Call,
    matrix: Numbers | Strings,
    path: str,
    separator: Option = "",
    point: Option = "",
    template: Option | Count = "",
    comments: Strings | None = None,
) -> None:
    """Write a matrix, a row to a line. The default format, "%.17g", loses nothing.

    The format may be a count of digits. The comments are lines to put first. A field is quoted
    where that is needed to read it back.

    --> path = tempname(); csvWrite([1 2; 3 4], path, ";");
    --> mgetl(path), deletefile(path);
    """
    if matrix.ndim > 2:
        raise PolyreplError("wanted a matrix, not an array of more dimensions", argument=1)
    separator = separator or ","
    form = f"%.{template}g" if isinstance(template, int) else template or "%.17g"

    def real(x: float) -> str:
        return format_rows(form, [x]).replace(".", point or ".")

    def field(item: complex | str) -> str:
        if isinstance(item, complex):
            item = f"{real(item.real)}{'-' if item.imag < 0 else '+'}{real(abs(item.imag))}i"
        text = item if isinstance(item, str) else real(item)
        is_blank_line = matrix.shape[1] == 1 and not text.strip()
        # The end of a field must not look like the start of a long separator either.
        is_cut = (text + separator).index(separator) < len(text)
        is_plain = not (is_blank_line or is_cut or re.search('["\r\n]', text))
        return text if is_plain else '"' + text.replace('"', '""') + '"'

    rows = [separator.join(row) for row in strings_of(matrix, field)]
    write_lines(call, path, ([] if comments is None else in_order(comments)) + rows)
