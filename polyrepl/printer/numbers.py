"""One number as Scilab writes it under format("v", n) and format("e", n).

`n` counts every character, the sign's place included. Trailing zeros are dropped, except that a
real scalar or column keeps them on a rounded number: `1.` is exactly one, `1.0000000` merely near.
"""

import math
from collections.abc import Callable

from polyrepl.settings import Settings

_DOUBLE_DECIMALS = 17


def magnitude_text(x: float, settings: Settings, mark_rounding: bool = False) -> str:
    """`abs(x)` as the console shows it: `12.`, `0.3333333`, `1.000D+10`, `Inf`."""
    x = abs(x)
    if not x < math.inf:
        return "Inf" if x == math.inf else "Nan"
    width = settings.digits
    if settings.exponential or not _fits_fixed(x, width):
        return _exponential(x, width)
    text = _fixed(x, width)
    return text if mark_rounding and float(text) != x else text.rstrip("0")


def number_string(x: float, settings: Settings) -> str:
    """A number as `string` gives it: the console's digits, without an idle point."""
    text = magnitude_text(x, settings).removesuffix(".")
    return "-" + text if x < 0 else text


def _fits_fixed(x: float, width: int) -> bool:
    if x < 1:
        return x == 0 or math.log10(x) >= 3 - width
    return math.log10(int(x)) <= width - 2


def _fixed(x: float, width: int) -> str:
    decimals = max(width - 2 - len(str(int(x))), 0)
    if decimals >= _DOUBLE_DECIMALS:
        decimals = _ending_place(x, decimals)
    text = f"{x:#.{decimals}f}"
    carried = len(text) >= width and decimals
    return text[:-1] if carried else text


def _ending_place(x: float, decimals: int) -> int:
    """Where the decimals end if they are peeled off in floating point: 0.3 has one, 1.1 has all."""
    fraction = x % 1
    for place in range(decimals):
        if not fraction:
            return place
        fraction = fraction * 10 % 1
    return decimals


def _exponential(x: float, width: int) -> str:
    long_exponent = x > 0 and not -99 <= math.log10(x) < 100
    return f"{x:#.{max(0, width - 7 - long_exponent)}e}".replace("e", "D")


def complex_string(z: complex, real_text: Callable[[float], str]) -> str:
    """`1+%i*2`, without a part that is zero."""
    if z.imag == 0:
        return real_text(z.real)
    size = real_text(abs(z.imag))
    imaginary = "%i" if abs(z.imag) == 1 and size == "1" else f"%i*{size}"
    if z.real == 0:
        return "-" + imaginary if z.imag < 0 else imaginary
    return f"{real_text(z.real)}{'-' if z.imag < 0 else '+'}{imaginary}"
