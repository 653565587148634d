"""A format taken apart into text and conversions, and what one conversion makes of one item."""

import math
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from polyrepl import limits
from polyrepl.errors import PolyreplError

Item = float | int | str

_CONVERSION = re.compile(
    r"%%|%(?:([1-9][0-9]{0,8})\$)?([-+ #0]*+)(\*|[0-9]*)(?:\.(\*|[0-9]*))?"
    r"([lLh]?)([diuoxXfeEgGsc])"
)
_BASE_PREFIXES = {"o": "0", "x": "0x", "X": "0X"}


class Conversion(NamedTuple):
    """One `%...` of a format. A width or precision of `*` is read from the data."""

    position: int  # the n of %n$d, or 0
    flags: str
    width: str
    precision: str | None
    long: bool
    letter: str

    def __str__(self) -> str:
        precision = "" if self.precision is None else "." + self.precision
        return f"%{self.flags}{self.width}{precision}{self.letter}"

    @property
    def stars(self) -> int:
        return (self.width == "*") + (self.precision == "*")

    def sized(self, take: Callable[[], Item]) -> "Conversion":
        """The conversion with each `*` replaced by the next item."""
        flags, width, precision = self.flags, self.width, self.precision
        if width == "*":
            size = _size(take())
            flags, width = flags + "-" * (size < 0), str(abs(size) or "")
        if precision == "*":
            size = _size(take())
            precision = None if size < 0 else str(size)
        return self._replace(flags=flags, width=width, precision=precision)

    def text(self, text: str) -> str:
        return self.padded(text if self.precision is None else text[: int(self.precision or 0)])

    def padded(self, text: str) -> str:
        width = int(self.width or 0)
        return text.ljust(width) if "-" in self.flags else text.rjust(width)

    def real(self, x: float) -> str:
        return str(self) % x

    def integer(self, n: int) -> str:
        """As C has it; Python's `%` differs on precisions, on `#o` and on unsigned signs."""
        signed = self.letter in "diu"
        digits = format(abs(n), "d" if signed else self.letter)
        if self.precision is not None:
            digits = digits.lstrip("0").zfill(int(self.precision or 0))
        prefix = "-" if n < 0 else ""
        if self.letter in "di" and n >= 0:
            prefix = "+" if "+" in self.flags else " " * (" " in self.flags)
        elif "#" in self.flags and n > 0:
            prefix = _BASE_PREFIXES.get(self.letter, "")
        if "0" in self.flags and "-" not in self.flags and self.precision is None:
            digits = digits.zfill(int(self.width or 0) - len(prefix))
        return self.padded(prefix + digits)


def _size(item: Item) -> int:
    if isinstance(item, str) or not math.isfinite(item):
        raise PolyreplError(f"a * in the format needs a finite number, not {item!r}")
    limits.require("characters", abs(item))
    return int(item)


def pieces_of(template: str) -> Iterator[str | Conversion]:
    """The plain text and the conversions of a format, in order."""
    start = 0
    while (percent := template.find("%", start)) >= 0:
        match = _CONVERSION.match(template, percent)
        if match is None:
            raise PolyreplError(
                f"{template[percent : percent + 6]!r} in the format is not a conversion"
                " such as %d, %5.2f or %s",
                hint="write %% for a percent sign",
            )
        yield template[start:percent]
        yield _conversion(match) if match[6] else "%"
        start = match.end()
    yield template[start:]


def _conversion(match: re.Match[str]) -> Conversion:
    position, flags, width, precision, size, letter = match.groups()
    if precision and precision != "*":
        precision = precision.lstrip("0") or "0"
    for digits in (width, precision):
        if digits and digits != "*":
            limits.require("characters", float(digits))
    return Conversion(int(position or 0), flags, width, precision, size == "l", letter)


class Output:
    """Pieces of text, refused as soon as they add up to more than one string may hold."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self._room = limits.ACTIVE_LIMITS.get().characters
        self._length = 0

    def add(self, text: str) -> None:
        self._length += len(text)
        if self._length > self._room:
            limits.require("characters", self._length)
        self.pieces.append(text)
