"""MATLAB's printf: the elements of all arguments form one stream, and the format is reused."""

import math
import re
from collections import deque
from collections.abc import Sequence

import numpy as np

from polyrepl import limits
from polyrepl.printer.printf.by_rows import Argument
from polyrepl.printer.printf.conversions import Conversion, Item, Output, pieces_of

_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{1,2})|([0-7]{1,3})|([abfnrtv\\'\"]))")
_ESCAPES = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_SURROGATES_START = 0xD800


def format_elements(template: str, arguments: Sequence[Argument]) -> str:
    """The text of MATLAB's `sprintf`. It stops at the first conversion left without data."""
    pieces = [unescaped(p) if isinstance(p, str) else p for p in pieces_of(template)]
    items = deque(item for argument in arguments for item in _items(argument))
    if not items or all(isinstance(piece, str) for piece in pieces):
        return "".join(piece for piece in pieces if isinstance(piece, str))
    output = Output()
    while items:
        given = list(items) if any(getattr(piece, "position", 0) for piece in pieces) else []
        for piece in pieces:
            if isinstance(piece, str):
                output.add(piece)
                continue
            if piece.position:
                items = deque(given[piece.position - 1 : piece.position + piece.stars])
            if len(items) <= piece.stars:
                return "".join(output.pieces)
            output.add(_next_text(piece.sized(items.popleft), items))
        if given:
            break
    return "".join(output.pieces)


def unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        if match[3]:
            return _ESCAPES.get(match[3], match[3])
        return chr(int(match[1], 16) if match[1] else int(match[2], 8))

    return _ESCAPE.sub(character, text)


def _items(argument: Argument) -> list[Item]:
    if isinstance(argument, str):
        return [argument]
    limits.require("items", np.size(argument))
    items: list[Item] = np.ravel(argument, order="F").real.tolist()
    return items or [""]


def _next_text(conversion: Conversion, items: deque[Item]) -> str:
    item = items.popleft()
    if not isinstance(item, str):
        return _number_text(conversion, item)
    if conversion.letter == "s" or not item:
        return conversion.text(item)
    items.extendleft(map(ord, reversed(item[1:])))
    return _number_text(conversion, ord(item[0]))


def _number_text(conversion: Conversion, x: float) -> str:
    letter = conversion.letter
    if not math.isfinite(x):
        plus = "+" * ("+" in conversion.flags)
        return conversion.padded("NaN" if math.isnan(x) else plus + "Inf" if x > 0 else "-Inf")
    if letter in "feEgG":
        return conversion.real(x)
    if x == int(x):
        if letter in "sc" and 0 <= x < _SURROGATES_START:
            return conversion.padded(chr(int(x)))
        if letter in "diuoxX" and (x >= 0 or letter in "di") and abs(x) < 2**64:
            return conversion.integer(int(x))
    # MATLAB switches to %e for a number that its conversion cannot show.
    return conversion._replace(letter="e").real(x)
