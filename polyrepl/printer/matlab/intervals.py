"""INTLAB's layout of intervals and of polynomial coefficients.

The printed text of an interval encloses the stored one. All rounding is done in exact rationals:
bounds go outward, and a radius is measured from the midpoint as printed.
"""

import math
from fractions import Fraction

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.intervals.sets import relative_error
from polyrepl.printer.matlab.notation import (
    Notation,
    common_factor,
    complex_text,
    largest_finite,
)
from polyrepl.printer.matlab.table import Entries
from polyrepl.settings import IntervalStyle, Settings

_WIDEST_FOR_UNDERSCORES = 0.02  # mean relative error
_ROOT_BITS = 64

# (long, scientific): decimals, and the widths for real, complex point and complex interval entries
_FORMATS = {
    (False, False): (4, 10, 9, 9),
    (True, False): (14, 19, 18, 19),
    (False, True): (4, 13, 13, 13),
    (True, True): (15, 24, 23, 24),
}

Real = float | Fraction  # a float where it is not finite


def _layout(largest: float, is_complex: bool, settings: Settings) -> tuple[Notation, list[int]]:
    long = settings.number_style == "long"
    scientific = settings.exponential and settings.number_style != "scilab"
    decimals, *widths = _FORMATS[long, scientific]
    if scientific:
        return Notation(decimals, exponent_digits=3), widths
    return Notation(decimals, common_factor(largest, long, is_complex)), widths


def _with_factor(texts: list[str], notation: Notation) -> Entries:
    return Entries(texts, [f"  1.0e{notation.factor:+04} *"] if notation.factor else [])


def point_entries(values: Array, settings: Settings) -> Entries:
    """Plain coefficients, which get decimals even if they are whole."""
    is_complex = values.dtype.kind == "c"
    largest = largest_finite(values, np.abs(values))
    notation, (width, part_width, _) = _layout(largest, is_complex, settings)
    texts = [
        complex_text(notation.text(z.real), notation.text(z.imag), part_width, part_width)
        if is_complex
        else notation.text(z).rjust(width)
        for z in values.ravel().tolist()
    ]
    return _with_factor(texts, notation)


def interval_entries(x: Interval | Disc, settings: Settings) -> Entries:
    largest = largest_finite(*x.planes, x.mag)
    notation, widths = _layout(largest, x.is_complex, settings)
    return _with_factor(_texts(x, settings.intervals, notation, widths), notation)


def readable_texts(x: Interval | Disc, settings: Settings) -> list[str]:
    """Entries that `intval` reads back, so with exponents in place of a common factor.

    They follow a count of digits that was chosen with Scilab's `format`.
    """
    notation, widths = _layout(largest_finite(*x.planes, x.mag), x.is_complex, settings)
    decimals, scientific = notation.decimals, bool(notation.factor or notation.exponent_digits)
    if settings.number_style == "scilab" and (settings.digits != 10 or settings.exponential):
        decimals = max(1, settings.digits - (7 if settings.exponential else 3))
        scientific |= settings.exponential
    if (own := Notation(decimals, 0, 3 * scientific)) != notation:
        widths = [decimals + (9 if scientific else 6)] * 3
    if settings.intervals in ("_", "__"):
        own, widths = own._replace(marks_last_digit=True), [*widths[:2], widths[2] + 1]
    texts = _texts(x, settings.intervals, own, widths)
    return [text if text[0] in " [<" else " " + text for text in texts]


def _texts(
    x: Interval | Disc, style: IntervalStyle, notation: Notation, widths: list[int]
) -> list[str]:
    if style in ("_", "__") and not _suits_underscores(x, style):
        style = "midrad" if x.is_complex else "infsup"
    pairs = zip(*(plane.ravel().tolist() for plane in x.planes), strict=True)
    if x.is_complex:
        return [_disc_text(mid, rad, style, notation, widths[2]) for mid, rad in pairs]
    return [_interval_text(lo, hi, style, notation, widths[0]) for lo, hi in pairs]


def _suits_underscores(x: Interval | Disc, style: IntervalStyle) -> bool:
    if not x.isfinite().all():
        return False
    mean_error = float(np.minimum(relative_error(x), x.size).mean())
    return style == "__" or mean_error <= _WIDEST_FOR_UNDERSCORES


def _interval_text(
    lo: float, hi: float, style: IntervalStyle, notation: Notation, width: int
) -> str:
    if style == "infsup":
        lower, upper = notation.text(lo, math.floor), notation.text(hi, math.ceil)
        return f"[{lower:>{width}},{upper:>{width}}] "
    if style != "midrad":
        return _sure_digits(Fraction(lo), Fraction(hi), notation).rjust(width)
    centre: Real
    radius: Real
    if math.isfinite(lo) and math.isfinite(hi):
        centre = notation.rounded((Fraction(lo) + Fraction(hi)) / 2)
        radius = max(centre - Fraction(lo), Fraction(hi) - centre)
    else:
        unbounded = Interval(lo, hi)
        centre, radius = float(unbounded.mid), float(unbounded.rad)
    return f"<{notation.text(centre):>{width}},{notation.text(radius, math.ceil):>{width - 1}}> "


def _disc_text(
    mid: complex, rad: float, style: IntervalStyle, notation: Notation, width: int
) -> str:
    def joined(texts: list[str]) -> str:
        return complex_text(texts[0], texts[1], width, width - 1)

    parts: list[Real] = [mid.real, mid.imag]
    radius: Real = rad
    if all(map(math.isfinite, (*parts, rad))):
        parts, radius = [Fraction(part) for part in parts], Fraction(rad)
    if style == "infsup":
        lower = joined([notation.text(part - radius, math.floor) for part in parts])
        upper = joined([notation.text(part + radius, math.ceil) for part in parts])
        return f"[{lower},{upper}] "
    if style != "midrad":
        sides = [(Fraction(part - radius), Fraction(part + radius)) for part in parts]
        return joined([_sure_digits(*side, notation) for side in sides]) + " "
    if isinstance(radius, Fraction):
        x, y = Fraction(mid.real), Fraction(mid.imag)
        radius += _root_above((notation.rounded(x) - x) ** 2 + (notation.rounded(y) - y) ** 2)
    centre = joined([notation.text(part) for part in parts])
    return f"<{centre},{notation.text(radius, math.ceil):>{width - 1}}> "


def _root_above(square: Fraction) -> Fraction:
    scaled = square.numerator * square.denominator << 2 * _ROOT_BITS
    root = math.isqrt(scaled)
    return Fraction(root + (root * root < scaled), square.denominator << _ROOT_BITS)


def _sure_digits(lo: Fraction, hi: Fraction, notation: Notation) -> str:
    """The midpoint, to the last place where one unit either way covers the interval."""
    exponent = notation.exponent(notation.rounded(max(-lo, hi)))
    unit, unsure = Fraction(10) ** (exponent - notation.decimals), 0
    while True:
        centre = round((lo + hi) / 2 / unit) * unit
        if centre - unit <= lo and hi <= centre + unit:
            break
        unit, unsure = unit * 10, unsure + 1
    places = notation.digits(abs(centre), exponent).replace(".", "").zfill(unsure + 1)
    places = places[: len(places) - unsure] + "_" * unsure
    point = len(places) - notation.decimals
    sign = "-" if centre < 0 else ""
    mark = "_" * (notation.marks_last_digit and not unsure and not lo == centre == hi)
    return f"{sign}{places[:point]}.{places[point:]}{mark}{notation.suffix(exponent)}"
