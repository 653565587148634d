"""Scilab's printf: the arguments stand side by side, and the format runs once for each row."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.printer.printf.conversions import Conversion, Item, Output, pieces_of

Argument = float | complex | bool | str | Array

_ESCAPE = re.compile(r"\\(%|.?)", re.DOTALL)
_LONGEST_CONVERSION = 8  # so that a width has few digits
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r"}


def format_rows(template: str, arguments: Sequence[Argument]) -> str:
    """The text that `mprintf` prints."""
    if (line := _of_scalars(template, arguments)) is not None:
        return line
    return "".join(text for text, _ in _formatted(template, arguments))


def format_lines(template: str, arguments: Sequence[Argument]) -> list[str]:
    """The lines that `msprintf` returns: only the format's own line ends divide them."""
    if (line := _of_scalars(template, arguments)) is not None:
        if isinstance(last := (_parsed(template)[0] or ("",))[-1], str) and last.endswith("\n"):
            line = line[:-1]
        if "\n" not in line:
            return [line]
    lines: list[list[str]] = [[]]
    for text, is_literal in _formatted(template, arguments):
        first, *others = text.split("\n") if is_literal else [text]
        lines[-1].append(first)
        lines += [[other] for other in others]
    if len(lines) > 1 and lines[-1] == [""]:
        lines.pop()
    return ["".join(line) for line in lines]


@lru_cache(maxsize=256)
def _parsed(template: str) -> tuple[tuple[str | Conversion, ...], int]:
    """The pieces of a format, and how many columns of data it takes."""
    pieces = tuple(pieces_of(_ESCAPE.sub(lambda m: _ESCAPES.get(m[1], m[1]), template)))
    conversions = [piece for piece in pieces if isinstance(piece, Conversion)]
    needed = sum(1 + conversion.stars for conversion in conversions)
    return pieces, max([needed, *(conversion.position for conversion in conversions)])


@lru_cache(maxsize=256)
def _in_python(template: str) -> tuple[str, tuple[type, ...]] | None:
    """The format for Python's `%` and the types that it takes, if that means the same."""
    text, types = "", list[type]()
    for piece in _parsed(template)[0]:
        if isinstance(piece, str):
            text += piece.replace("%", "%%")
            continue
        is_plain = piece.letter in "feEgG" or (piece.letter in "dis" and piece.precision is None)
        if piece.stars or piece.position or not is_plain or len(str(piece)) > _LONGEST_CONVERSION:
            return None
        text += str(piece)
        types.append(str if piece.letter == "s" else float)
    return text, tuple(types)


def _of_scalars(template: str, arguments: Sequence[Any]) -> str | None:
    """The short way: a scalar for each conversion, and each number within C's int."""
    found = _in_python(template)
    if found is None or found[1] != (*map(type, arguments),):
        return None
    for item in arguments:
        if type(item) is float and not -2e9 < item < 2e9:
            return None
    line = found[0] % (*arguments,)
    limits.require("characters", len(line))
    return line


def _formatted(template: str, arguments: Sequence[Argument]) -> Iterator[tuple[str, bool]]:
    pieces, needed = _parsed(template)
    output = Output()
    for row in _rows(arguments, needed):
        take = iter(row).__next__
        for piece in pieces:
            if isinstance(piece, str):
                text = piece
            else:
                sized = piece.sized(take) if piece.stars else piece
                text = _converted(sized, row[piece.position - 1] if piece.position else take())
            output.add(text)
            yield text, isinstance(piece, str)


def _rows(arguments: Sequence[Argument], needed: int) -> Iterator[Sequence[Item]]:
    """Data beyond the format's columns, or below the shortest argument, is ignored."""
    if not needed:
        return iter([()])
    columns: list[list[Item]] = []
    height = math.inf
    for argument in arguments:
        if isinstance(argument, float | complex | bool | str):
            columns.append([argument.real if isinstance(argument, complex) else argument])
            height = min(height, 1)
        else:
            matrix = argument.real.reshape(len(argument), math.prod(argument.shape[1:]), order="F")
            limits.require("items", matrix[:, :needed].size)
            columns += matrix.T[:needed].tolist()
            height = min(height, len(matrix))
    if len(columns) < needed:
        raise PolyreplError(
            f"the format takes {needed} value{'s' * (needed > 1)} a line, "
            f"and the data has {len(columns)}",
            hint="each column of a matrix feeds one conversion, and each row makes one line",
        )
    return islice(zip(*columns, strict=False), int(height))


def _converted(conversion: Conversion, item: Item) -> str:
    letter = conversion.letter
    if letter in "sc":
        if isinstance(item, bool):
            item = "T" if item else "F"
        if not isinstance(item, str):
            raise PolyreplError(
                f"{conversion} takes a string, not the number {item:g}",
                hint="%g prints a number, and string(x) turns one into text",
            )
        return conversion.text(item)
    if isinstance(item, str):
        raise PolyreplError(f'{conversion} takes a number, not the string "{item[:40]}"')
    if not math.isfinite(item):
        return conversion.padded("Nan" if math.isnan(item) else "Inf" if item > 0 else "-Inf")
    if letter in "feEgG":
        return conversion.real(item)
    return conversion.integer(_machine_integer(int(item), conversion))


def _machine_integer(n: int, conversion: Conversion) -> int:
    """Scilab hands C 32 bits, or 64 after an `l`, so larger numbers wrap."""
    signed = conversion.letter in "di"
    if not -(2**63) <= n < (2**63 if signed else 2**64):
        n = -(2**63)
    span = 2**64 if conversion.long else 2**32
    return int((n + span // 2) % span - span // 2 if signed else n % span)
