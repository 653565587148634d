"""Enclosures of numbers and intervals that are written in decimal."""

import decimal
import math
import re
from decimal import Decimal
from typing import Any

from polyrepl import limits
from polyrepl.engine.intervals.enclosures import Disc, Interval
from polyrepl.errors import PolyreplError

_DIGITS = r"(?:\d+_+(?:\._*)?|\d+(?:\.\d*_*)?|\.\d+_*)"
_EXPONENT = r"(?:[eEdD][-+]?\d+)"
_UNSIGNED = rf"(?:{_DIGITS}{_EXPONENT}?|[iI]nf|NaN|[nN]an)"
_NUMBER = re.compile(
    rf"(?P<imag_only>[-+]?{_UNSIGNED}?)[ij]"
    rf"|(?P<real>[-+]?{_UNSIGNED})(?:(?P<imag>[-+]{_UNSIGNED}?)[ij])?"
)
# Outside brackets, blanks separate items unless they stand on both sides of a sign.
_ITEM = re.compile(r"\[[^\]\[]*\]|<[^<>]*>|(?:[^\s,;\[<]|\s[-+]\s+)+|[\[<]")
_LONGEST_EXPONENT = 15  # digits; more is as good as infinite, and more than Decimal takes
_ENOUGH_DIGITS = 800  # for any double, so rounding to them first changes nothing


def enclose_text(text: str) -> Any:
    """A 1-D array that encloses each item of the text.

    Items are numbers (`0.1`, `3+2i`, `3.14_`), `[lower,upper]`, `<centre,radius>`, or constants.
    """
    items = _ITEM.findall(re.sub(r"\s+", " ", text))
    limits.require("items", len(items))
    if not items:
        raise PolyreplError("wanted a number or an interval in the text, and found none")
    parts = Interval.alike([_item(item.replace(" ", "")).reshape(1) for item in items])
    return parts[0].joined(parts)


def _item(text: str) -> Interval | Disc:
    if text[0] not in "[<" or len(text) == 1:
        return _number(text)
    first, *rest = text[1:-1].split(",")
    if len(rest) > 1:
        raise _unreadable(text)
    if not rest:
        return _number(first)
    if text[0] == "[":
        return _between(first, rest[0])
    radius = _number(rest[0])
    if isinstance(radius, Disc) or radius.lo < 0:
        raise PolyreplError(f"a radius must be real and not negative, and it is {rest[0]}")
    centre = _number(first)
    return centre + centre.around(0, radius.hi)  # type: ignore[no-any-return]


def _between(lower: str, upper: str) -> Interval | Disc:
    a, b = _number(lower), _number(upper)
    if a.real.lo > b.real.hi or a.imag.lo > b.imag.hi:
        raise PolyreplError(f"the lower bound must not exceed the upper, as in [{lower},{upper}]")
    real = Interval(a.real.lo, b.real.hi)
    if a.is_complex or b.is_complex:
        return Disc.around_rectangle(real, Interval(a.imag.lo, b.imag.hi))
    return real


def _number(text: str) -> Interval | Disc:
    match = _NUMBER.fullmatch(text)
    if match is None:
        return -_constant(text[1:]) if text[:1] == "-" else _constant(text.removeprefix("+"))
    imag = match["imag"] if match["real"] else match["imag_only"]
    real = _real(match["real"] or "0")
    if imag is None:
        return real
    return Disc.around_rectangle(real, _real(imag if imag.strip("+-") else imag + "1"))


def _real(text: str) -> Interval:
    digits, _, exponent = text.lower().replace("d", "e").partition("e")
    sign = "-" if exponent.startswith("-") else ""
    exponent = exponent.lstrip("+-0")
    if len(exponent) > _LONGEST_EXPONENT:
        exponent = "9" * _LONGEST_EXPONENT
    sure_digits = digits.partition("_")[0]
    shift = digits.partition(".")[0].count("_") + int(f"{sign}0{exponent}")
    value = Decimal(f"{sure_digits}e{shift}" if shift else sure_digits)
    if not value.is_finite():
        return Interval(float(value), float(value))
    # Underscores make the last digit before them uncertain by one.
    doubt = Decimal((0, (int("_" in digits),), int(value.as_tuple().exponent)))
    return Interval(-_above(value.copy_negate(), doubt), _above(value, doubt))


def _above(value: Decimal, addend: Decimal) -> float:
    """The least double that is no less than the sum."""
    upward = decimal.Context(
        _ENOUGH_DIGITS, decimal.ROUND_CEILING, decimal.MIN_EMIN, decimal.MAX_EMAX
    )
    total = upward.add(value, addend)
    nearest = float(total)
    return nearest if Decimal(nearest) >= total else math.nextafter(nearest, math.inf)


def _constant(name: str) -> Interval:
    from flint import arb

    from polyrepl.engine.intervals.real_functions import constant

    values = {
        "pi": arb.pi,
        "e": lambda: arb(1).exp(),
        "sqrt2": lambda: arb(2).sqrt(),
        "sqrt3": lambda: arb(3).sqrt(),
        "golden": lambda: (1 + arb(5).sqrt()) / 2,
        "log2": lambda: arb(2).log(),
        "log10": lambda: arb(10).log(),
        "euler": arb.const_euler,
        "catalan": arb.const_catalan,
    }
    if name.lower() not in values:
        raise _unreadable(name)
    return constant(values[name.lower()])


def _unreadable(text: str) -> PolyreplError:
    return PolyreplError(
        f'wanted a number or an interval in the text, not "{text[:40]}"',
        hint="it may be written like 0.1, [1,2], <3+2i,1e-3>, 3.14_ or pi",
    )
