"""Scilab's `print`, `write` and `read`: values as lines of the console or a file."""

import math
import re
import sys
from collections.abc import Iterator
from itertools import chain, cycle, islice

import numpy as np

from polyrepl import limits, printer
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Integer, Reals, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import in_order
from polyrepl.library.general.text.files import read_lines, write_lines
from polyrepl.library.general.text.parsing import number_in
from polyrepl.values.base import Value
from polyrepl.values.plain import describe, from_array, holds_strings

_DESCRIPTOR = r"\s*(?:'([^']*)'|([0-9]*)([aifedgx/])([0-9]*)(?:\.([0-9]+))?)\s*,?"
_GROUP = r"([0-9]*)\(([^()]*)\)"


@builtin("print(file, x1, ...)", see=["disp", "write"])
def print_(call: Call, file: str | Integer, /, first: Value, *rest: Value) -> None:
    """Write values as disp shows them, the last first, to a path or a file; %io(2) is the console.

    --> print(%io(2), [1 2])
    """
    values = reversed((first, *rest))
    write_lines(call, file, [line for x in values for line in printer.disp(x, call.settings)])


@builtin("write(file, A)", "write(file, A, format)", see=["mprintf", "mputl", "print"])
def write(call: Call, file: str | Integer, matrix: Reals | Strings, template: str = "") -> None:
    """Write each string, or each row of numbers, as a line; %io(2) is the console.

    The format is Fortran's, with the descriptors a, i, f, e, d, g, x, / and 'text'.

    --> write(%io(2), "a line")
    --> write(%io(2), [1 2.5; 3 4], "(2f8.3)")
    """
    is_text = holds_strings(matrix)
    rows = [[text] for text in in_order(matrix)] if is_text else [in_order(row) for row in matrix]
    if template:
        descriptors = _descriptors(template)
        lines = ["".join(_record(descriptors, row)) for row in rows]
    else:
        lines = [row[0] if is_text else " " + "".join(map(_free_form, row)) for row in rows]
    write_lines(call, file, lines)


@builtin("read(file, rows, columns)", 'read(file, rows, 1, "(a)")', see=["write", "mgetl", "input"])
def read(
    call: Call, file: str | Integer, rows: Integer, columns: Count, template: str = ""
) -> Value:
    """Read a matrix of numbers, or with "(a)" a column of lines; %io(1) is the keyboard.

    Each row starts on a new line, and may run over several. -1 rows read to the end.

    --> write("table.txt", [1 2; 3 4]); read("table.txt", -1, 2)
    """
    is_text = template.replace(" ", "").lower() == "(a)"
    if (template and not is_text) or (is_text and columns != 1):
        raise PolyreplError('the one format is "(a)", for one column', hint="mfscanf has others")
    if isinstance(file, str):
        lines = iter(read_lines(call, file))
    else:
        lines = chain.from_iterable(iter(lambda: read_lines(call, file, 1), []))
    found = lines if is_text else _rows(lines, columns)
    table = list(islice(found, min(rows, sys.maxsize) if rows >= 0 else None))
    if len(table) < rows and columns:
        raise PolyreplError(f"the input ends after {len(table)} of {rows} rows")
    return from_array(np.array(table, object)[:, None] if is_text else np.array(table))


def _rows(lines: Iterator[str], columns: int) -> Iterator[list[float]]:
    row: list[float] = []
    for line in lines if columns else ():
        for word in line.replace(",", " ").split()[: columns - len(row)]:
            number = number_in(word)
            if not isinstance(number, float):
                raise PolyreplError(f"{describe(word)} is not a real number")
            row.append(number)
        if len(row) == columns:
            yield row
            row = []


def _free_form(x: float) -> str:
    return f"{x:18.10E}".replace("E", "D")


def _descriptors(template: str) -> list[re.Match[str]]:
    """The format with its groups and repeat counts written out."""

    def repeated(count: str, text: str) -> str:
        limits.require("items", float(count or 1) * len(text))
        return f"{text}," * int(count or 1)

    text, groups = template.strip(), 1
    while groups:
        text, groups = re.subn(_GROUP, lambda match: repeated(match[1], match[2]), text)
    text = re.sub(",+", ",", text).strip(",")
    found = list(re.finditer(_DESCRIPTOR, text, re.IGNORECASE))
    takes_data = any((match[3] or "x") not in "xX/" for match in found)
    if "".join(match[0] for match in found) != text or not takes_data:
        raise PolyreplError(f'"{template}" is not a format such as "(2f8.3)"', argument=3)
    limits.require("items", sum(float(n or 0) for m in found for n in m.group(2, 4, 5)))
    return [match for match in found for _ in range(int(match[2] or 1) or 1)]


def _record(descriptors: list[re.Match[str]], row: list[float | str]) -> Iterator[str]:
    """A format that runs out starts again on a new line."""
    used = 0
    for k, descriptor in cycle(enumerate(descriptors, 1)):
        letter = (descriptor[3] or "'").lower()
        if letter in "'x/":
            yield {"x": " ", "/": "\n"}.get(letter, descriptor[1])
        elif used == len(row):
            return
        else:
            yield _field(row[used], letter, int(descriptor[4] or 0), int(descriptor[5] or 0))
            used += 1
        if k == len(descriptors):
            if used == len(row):
                return
            yield "\n"


def _field(item: float | str, letter: str, width: int, decimals: int) -> str:
    if isinstance(item, str) != (letter == "a"):
        raise PolyreplError(f"the descriptor {letter} cannot write {item!r}", argument=3)
    if isinstance(item, str):
        return item[: width or None].rjust(width)
    if not math.isfinite(item):
        text = "NaN" if math.isnan(item) else "Inf" if item > 0 else "-Inf"
    elif letter in "if":
        text = str(int(item)) if letter == "i" else f"{item:#.{decimals}f}"
    else:
        text = _scaled(item, letter, max(decimals, 1))
    return "*" * width if 0 < width < len(text) else text.rjust(width)


def _scaled(x: float, letter: str, digits: int) -> str:
    """Fortran's 0.123E+04; g takes the fixed form while that shows the same digits."""
    mantissa, _, power = f"{abs(x):.{digits - 1}e}".partition("e")
    exponent = int(power) + (x != 0)
    if letter == "g" and 0 <= exponent <= digits:
        return f"{x:#.{digits - exponent}f}    "
    mark = "D" if letter == "d" else "E"
    return f"{'-' * (x < 0)}0.{mantissa.replace('.', '')}{mark}{exponent:+03}"
