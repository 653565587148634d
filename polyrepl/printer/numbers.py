"""One number as Scilab writes it under format("v", n) and format("e", n)."""

import math

from polyrepl.settings import Settings


def magnitude_text(x: float, settings: Settings) -> str:
    """`abs(x)` as the console shows it: `12.`, `0.3333333`, `1.000D+10`, `Inf`."""
    x = abs(x)
    if not x < math.inf:
        return "Inf" if x == math.inf else "Nan"
    decimals = None if settings.exponential else _fixed_decimals(x, settings.digits)
    if decimals is None:
        return _exponential(x, settings.digits)
    text = f"{x:#.{decimals}f}"
    return text.rstrip("0") if float(text) == x else text


def _fixed_decimals(x: float, width: int) -> int | None:
    """How many decimals fit beside the sign, the whole part and the point; None if too few do."""
    if x == 0:
        return 0
    exponent = math.log10(x)
    decimals = width - 2 - max(1, math.floor(exponent) + 1)
    return max(decimals, 0) if -max(width - 3, 0) <= exponent <= max(width - 2, 1) else None


def _exponential(x: float, width: int) -> str:
    long_exponent = x >= 1e100 or 0 < x < 1e-99
    return f"{x:#.{max(0, width - 7 - long_exponent)}e}".replace("e", "D")
