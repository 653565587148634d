"""Between fractions, doubles and text."""

import math
import re
from fractions import Fraction

import numpy as np
from flint import fmpq, fmpz

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

_TYPED_DIGITS = 15
_TYPED_DENOMINATOR = 10**6
_DECIMAL = r"([+-]?)(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eEdD]([+-]?[0-9]+))?"
_TEXT = re.compile(rf"\s*{_DECIMAL}\s*(?:/\s*{_DECIMAL}\s*)?")


def binary(x: float) -> fmpq:
    """The very number that the double is."""
    if not math.isfinite(x):
        raise PolyreplError(f"{'NaN' if math.isnan(x) else 'Inf'} has no exact value")
    return fmpq(*x.as_integer_ratio())


def typed(x: float) -> fmpq:
    """What was typed to get the double: a short decimal, or a simple fraction, or itself."""
    if abs(x) < 1e15 and x == int(x):
        return fmpq(int(x))
    value = binary(x)
    if float(f"{x:.{_TYPED_DIGITS}g}") == x:
        return of_text(repr(x))  # the shortest, where subnormal numbers allow several
    simple = _simplest(x)
    return value if simple is None else fmpq(simple.numerator, simple.denominator)


def _simplest(x: float) -> Fraction | None:
    """Above some 10^4 several fractions round to one double: this has the least denominator."""
    value, best = Fraction(x), None
    failed, bound = 0, _TYPED_DENOMINATOR
    while bound > failed:
        if float(candidate := value.limit_denominator(bound)) == x:
            best = candidate
        else:
            failed = bound
        bound = (failed + best.denominator) // 2 if best else 0
    return best


def of_text(text: str) -> fmpq:
    """A decimal such as `-1.5e-40`, or one over another."""
    if not (match := _TEXT.fullmatch(text)):
        shown = f'"{text}"' if len(text) <= 40 and text.isprintable() else "the text"
        raise PolyreplError(f'{shown} is not a number such as "22/7" or "1e-40"')
    parts = match.groups()
    top = _decimal(*parts[:4])
    return top if parts[4] is None else quotient(top, _decimal(*parts[4:]))


def _decimal(sign: str, whole: str, fraction: str, exponent: str | None) -> fmpq:
    digits = fmpz(whole + fraction)
    power = float(exponent or 0) - len(fraction) if digits else 0
    limits.require("bits", math.log2(10) * (len(whole + fraction) + abs(power)))
    return (-digits if sign == "-" else digits) * fmpq(10) ** int(power)


def quotient(a: fmpq, b: fmpq) -> fmpq:
    if not b:
        raise PolyreplError("division by zero has no exact value")
    return a / b


def nearest(x: fmpq) -> float:
    """Correctly rounded."""
    return nearest_double(int(x.p), int(x.q))


def of_numbers(array: Array, is_binary: bool = False) -> Array:
    """An array of real doubles, integers or booleans, as fractions."""
    limits.require("items", array.size)
    if array.dtype.kind == "b":
        array = array.astype(int)
    read = fmpq if array.dtype.kind in "iu" else binary if is_binary else typed
    return np.fromiter(map(read, array.ravel().tolist()), object, array.size).reshape(array.shape)


def doubles(fractions: Array) -> Array:
    return np.fromiter(map(nearest, fractions.flat), float, fractions.size).reshape(fractions.shape)


def text(x: fmpq) -> str:
    limits.require("characters", 0.3 * (x.p.bit_length() + x.q.bit_length()))
    return str(x)


def to_fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))
