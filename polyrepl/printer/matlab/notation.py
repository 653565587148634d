"""Decimal notation with exact control of rounding, and the common factor of an array."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array

Direction = Callable[[Fraction], int]  # math.floor, math.ceil or round

_TEN = Fraction(10)


def decade(value: Fraction) -> int:
    """The exponent of the leading decimal digit; 0 for 0."""
    if value == 0:
        return 0
    guess = math.floor(math.log10(abs(value.numerator)) - math.log10(value.denominator))
    return guess + (abs(value) >= _TEN ** (guess + 1)) - (abs(value) < _TEN**guess)


def largest_finite(*arrays: Array) -> float:
    """The largest magnitude among the finite real and imaginary parts."""
    parts = [part for array in arrays for part in (array.real, array.imag)]
    return max(float(np.abs(part[np.isfinite(part)]).max(initial=0.0)) for part in parts)


def common_factor(largest: float, long: bool, is_complex: bool) -> int:
    """The power of ten that is taken out of an array, whose largest magnitude is given."""
    exponent = math.floor(math.log10(largest)) if largest else 0
    if exponent >= (2 if long or is_complex else 3):
        return exponent
    return exponent + 1 if exponent <= (-3 if is_complex else -4) else 0


def nonfinite_text(value: float) -> str:
    return "NaN" if math.isnan(value) else "Inf" if value > 0 else "-Inf"


class Notation(NamedTuple):
    """Fixed point over a common factor, or else scientific, with `exponent_digits` above 0."""

    decimals: int
    factor: int = 0
    exponent_digits: int = 0
    marks_last_digit: bool = False  # by a _ after it, if it is an interval's and may be one off

    def exponent(self, value: Fraction) -> int:
        return decade(value) if self.exponent_digits else self.factor

    def rounded(self, value: Fraction, direction: Direction = round) -> Fraction:
        """A number beside the value that this notation writes exactly."""
        unit = _TEN ** (self.exponent(value) - self.decimals)
        return direction(value / unit) * unit

    def text(self, value: float | Fraction, direction: Direction = round) -> str:
        if isinstance(value, float) and not math.isfinite(value):
            return nonfinite_text(value)
        if isinstance(value, float) and direction is round and self._is_pythons():
            return f"{value + 0.0:.{self.decimals}{'e' if self.exponent_digits else 'f'}}"
        shown = self.rounded(Fraction(value), direction)
        # As in MATLAB, a small negative number that is rounded to nearest keeps its sign.
        sign = "-" if shown < 0 or (value < 0 and direction is round) else ""
        exponent = self.exponent(shown)
        return sign + self.digits(abs(shown), exponent) + self.suffix(exponent)

    def _is_pythons(self) -> bool:
        """Whether Python's own formatting, which is far quicker, writes the same."""
        return self.factor == 0 and self.exponent_digits in (0, 2)

    def digits(self, size: Fraction, exponent: int) -> str:
        whole, fraction = divmod(int(size * _TEN ** (self.decimals - exponent)), 10**self.decimals)
        return f"{whole}.{fraction:0{self.decimals}}"

    def suffix(self, exponent: int) -> str:
        return f"e{exponent:+0{self.exponent_digits + 1}}" if self.exponent_digits else ""


def complex_text(real: str, imag: str, real_width: int, imag_width: int) -> str:
    sign = "-" if imag.startswith("-") else "+"
    return f"{real:>{real_width}} {sign}{imag.removeprefix('-'):>{imag_width}}i"
