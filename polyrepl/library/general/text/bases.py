"""Whole numbers in bases from 2 to 36."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numeric, Strings
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.text.elementwise import numbers_of, strings_of

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_LONGEST = 1023  # more significant digits than this overflow a double in any base


def _require_base(base: int) -> None:
    if not 2 <= base <= len(_DIGITS):
        raise PolyreplError(f"the base must be from 2 to 36, not {base}", argument=2)


@builtin("dec2base(n, base)", "dec2base(n, base, digits)", see=["base2dec", "dec2bin"])
def dec2base(n: Numeric, base: Count, digits: Count = 0) -> Array:
    """Whole numbers from 0 as text in a base, with at least so many digits.

    In base 2 all get the length of the longest.

    --> dec2base(100, 3)
    """
    _require_base(base)
    limits.require("characters", digits * n.size)

    def text_of(number: complex) -> str:
        if number.imag or not (number.real >= 0 and number.real % 1 == 0):
            raise PolyreplError(f"wanted whole numbers from 0, not {number:g}", argument=1)
        return np.base_repr(int(number.real), base)

    texts = strings_of(n, text_of)
    width = max(digits, *map(len, texts.flat), 0) if base == 2 else digits
    return strings_of(texts, lambda text: text.zfill(width))


@builtin("base2dec(strings, base)", see=["dec2base", "bin2dec"])
def base2dec(strings: Strings, base: Count) -> Array:
    """The numbers that strings of digits stand for in a base. Blanks are skipped.

    --> base2dec("10201", 3)
    """
    _require_base(base)

    def number_of(text: str) -> float:
        digits = text.replace(" ", "").upper().removeprefix("0X" if base == 16 else "")
        if not digits or digits.strip(_DIGITS[:base]):
            raise PolyreplError(f'"{text[:40]}" is not a number in base {base}', argument=1)
        digits = digits.lstrip("0") or "0"
        number = int(digits, base) if len(digits) <= _LONGEST else 2**_LONGEST
        if number >= 2**_LONGEST:
            raise PolyreplError(f"a number of {len(digits)} digits is too large", argument=1)
        return float(number)

    return numbers_of(strings, number_of)


def _for_base(word: str, adjective: str, base: int) -> tuple[Declaration, Declaration]:
    def write(n: Numeric, digits: Count = 0) -> Array:
        return dec2base(n, base, digits)

    def read(strings: Strings) -> Array:
        return base2dec(strings, base)

    writer, reader = f"dec2{word}", f"{word}2dec"
    writing = f"Whole numbers from 0 as {adjective} text.\n\n--> {writer}(26)"
    reading = f'The numbers that {adjective} strings stand for.\n\n--> {reader}("101")'
    return (
        declare(write, f"{writer}(n)", f"{writer}(n, digits)", doc=writing, see=[reader]),
        declare(read, f"{reader}(strings)", doc=reading, see=[writer]),
    )


DECLARED = (
    *_for_base("bin", "binary", 2),
    *_for_base("oct", "octal", 8),
    *_for_base("hex", "hexadecimal", 16),
)
