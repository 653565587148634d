"""Tables of numbers in text files, and MATLAB's other ways to read and write."""

import re
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Integer, Matrix, RealVector
from polyrepl.library.declare import Call, Constant, builtin
from polyrepl.library.general.text.channels import Channel, channel_of, write_to
from polyrepl.library.general.text.files import read_lines
from polyrepl.printer.printf import format_elements
from polyrepl.printer.printf.scanning import DECIMAL, Scanner, decimal_value
from polyrepl.syntax.decoding import decode
from polyrepl.values.base import Value
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY

_NUMBER = re.compile(rf"{DECIMAL}|[-+]?(?i:inf|nan)")


def table_of(lines: Sequence[str], delimiter: str = "", missing: float = 0.0) -> Array:
    """A row for each line that is not blank. A field that is no number is `missing`."""
    between = re.escape(delimiter.replace("\\t", "\t").strip(" ")) or r"\s*[,;]\s*|\s+"
    rows = [re.split(between, line.strip()) for line in lines if line.strip()]
    shape = len(rows), max(map(len, rows), default=0)
    require_size(shape)
    table = np.full(shape, missing)
    for row, fields in zip(table, rows, strict=True):
        for k, field in enumerate(map(str.strip, fields)):
            if _NUMBER.fullmatch(field):
                row[k] = decimal_value(field)
    return table


@builtin("dlmread(file)", "dlmread(file, delimiter, row, column)", see=["dlmwrite", "readmatrix"])
def dlmread(call: Call, file: str, delimiter: str = "", row: Count = 0, column: Count = 0) -> Array:
    """The numbers of a text file, after so many rows and columns. A missing one is 0.

    --> dlmwrite("table.txt", [1 2; 3 4]); dlmread("table.txt")
    """
    return table_of(read_lines(call, file)[row:], delimiter)[:, column:]


@builtin("csvread(file)", "csvread(file, row, column)", see=["dlmread", "csvRead"])
def csvread(call: Call, file: str, row: Count = 0, column: Count = 0) -> Array:
    """As dlmread, with commas between the numbers.

    --> csvwrite("table.csv", [1 2; 3 4]); csvread("table.csv", 1, 0)
    """
    return dlmread(call, file, ",", row, column)


@builtin("readmatrix(file)", see=["writematrix", "dlmread"])
def readmatrix(call: Call, file: str) -> Array:
    """The numbers of a text file, after any heading. A missing one is NaN.

    --> writematrix([1 2; 3 4], "table.csv"); readmatrix("table.csv")
    """
    table = table_of(read_lines(call, file), missing=np.nan)
    rows, columns = np.nonzero(~np.isnan(table))
    return table[rows.min(initial=len(table)) :, : columns.max(initial=-1) + 1]


@builtin(
    "dlmwrite(file, A)",
    "dlmwrite(file, A, delimiter)",
    'dlmwrite(file, A, "-append", "delimiter", text, "precision", digits or format)',
    see=["dlmread"],
    aliases=["csvwrite"],
)
def dlmwrite(file: str, table: Matrix, *options: str | Count) -> None:
    """Write a matrix as text, by default with commas and 16 digits.

    --> dlmwrite("table.txt", [1 2; 3 4], " ")
    """
    words = [option for option in options if option != "-append"]
    words = ["delimiter", *words] if len(words) % 2 else words
    chosen = {"delimiter": ",", "precision": 16} | dict(zip(words[::2], words[1::2], strict=True))
    if len(chosen) > 2 or table.dtype.kind == "c":
        raise PolyreplError('wants real numbers, and the options "delimiter" and "precision"')
    form = chosen["precision"] if isinstance(chosen["precision"], str) else "%.{precision}g"
    line = str(chosen["delimiter"]).join([form.format_map(chosen)] * table.shape[1]) + "\n"
    channel = Channel(file, "a" if "-append" in options else "w")
    channel.write(format_elements(line, [table.T]))
    channel.close()


@builtin("writematrix(A, file)", see=["readmatrix", "dlmwrite"])
def writematrix(table: Matrix, file: str) -> None:
    """Write a matrix as text, with commas between the numbers.

    --> writematrix([1 2; 3 4], "table.csv")
    """
    dlmwrite(file, table)


@builtin("fileread(file)", see=["fgetl", "mgetl"])
def fileread(file: str) -> str:
    """The whole text of a file.

    --> mputl("one", "words.txt"); fileread("words.txt")
    """
    channel = Channel(file, "r")
    data = channel.read_lines(None)
    channel.close()
    return decode(data, file)


@builtin("fgets(file)", see=["fgetl"])
def fgets(call: Call, file: Integer) -> str | int:
    """The next line of an open file with its line end, or -1 at the end of the file.

    --> mputl("one", "words.txt"); file = fopen("words.txt"); fgets(file), fclose(file);
    """
    channel = channel_of(call, file)
    return decode(channel.read_lines(1), str(channel.path)) or -1


@builtin("[A, count] = fscanf(file, format, size)", see=["fopen", "dlmread", "mfscanf"])
def fscanf(call: Call, file: Integer, template: str, size: RealVector | None = None) -> Any:
    """Read by a format, over and over: a column, or at most a size such as [2 Inf].

    --> mputl("1 2 3 4", "numbers.txt"); file = fopen("numbers.txt");
    --> fscanf(file, "%f", [2 Inf]), fclose(file);
    """
    channel = channel_of(call, file)
    text, at = channel.read_lines(None).decode(errors="surrogateescape"), 0
    try:
        found, count, at = scanned_array(text, template, size)
    finally:
        channel.put_back(text[at:].encode(errors="surrogateescape"))
    channel.at_end = at == len(text)
    return found, count


def scanned_array(text: str, template: str, size: Array | None) -> tuple[Value, int, int]:
    """What MATLAB's scanf reads, the count of its fields, and where it stops."""
    limit = [np.inf] if size is None else size.tolist()
    if len(limit) not in (1, 2) or not all(n >= 1 for n in limit) or limit[:-1] == [np.inf]:
        raise PolyreplError("the size must be a count, or rows and columns", argument=3)
    scanner, at = Scanner(template), 0
    found: list[float | str] = []
    while len(found) < np.prod(limit):
        fields, after = scanner.scan(text, at)
        found += fields
        is_stuck, at = after == at or len(fields) < scanner.field_count, after
        if is_stuck:
            break
    if not found:
        return EMPTY, 0, at
    if all(isinstance(field, str) for field in found):
        return "".join(map(str, found)), len(found), at
    numbers = [n for x in found for n in (map(ord, x) if isinstance(x, str) else [x])]
    numbers = numbers[: int(min(len(numbers), np.prod(limit)))]
    rows = int(min(len(numbers), limit[0])) or 1
    columns = np.reshape(numbers + [0.0] * (-len(numbers) % rows), (-1, rows))
    return columns.T + 0.0, len(found), at


@builtin("fputs(file, text)", "puts(text)", see=["fprintf"], aliases=["puts"])
def fputs(call: Call, first: Integer | str, text: str | None = None) -> None:
    """Write text as it is, to a file or the console.

    --> puts("one")
    """
    if isinstance(first, str) == (text is not None):
        raise PolyreplError("wants text, with or without a file's number before it")
    write_to(call, *((1, first) if isinstance(first, str) else (first, str(text))))


@builtin("fflush(file)", see=["fprintf"])
def fflush(call: Call, file: Integer) -> None:
    """Check that a file is open. Nothing that is written waits in a buffer.

    --> fflush(stdout)
    """
    write_to(call, file, "")


@builtin("more off", see=["lines"])
def more(state: Literal["off", "on"] = "off") -> None:
    """Octave's switch for paging. Output is never paged, so `more on` is refused.

    --> more off
    """
    if state == "on":
        raise PolyreplError("output is never paged")


DECLARED = (
    Constant("stdout", 1.0, "Octave's name for the console's file number."),
    Constant("stderr", 2.0, "Octave's name for the file number of errors, which is the console."),
)
