"""Intervals as text, as LaTeX and as an expression. What is printed encloses what is stored."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

from polyrepl.kinds.interval.value import Intval, as_intervals
from polyrepl.printer import latex
from polyrepl.printer.interface import display, formula, strings
from polyrepl.printer.matlab.intervals import readable_texts
from polyrepl.printer.matlab.intlab import interval_lines
from polyrepl.printer.matlab.table import headed, spaced
from polyrepl.printer.source import Writer, source
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.grid import elements
from polyrepl.values.plain import object_array


@display.register(Intval)
def _display(x: Intval, name: str, settings: Settings) -> list[str]:
    if name and len(x.shape) > 2:
        return spaced(interval_lines(f"intval {name}", x.enclosure, settings), settings)
    return headed(name, f"intval {name} = ", interval_lines("", x.enclosure, settings), settings)


@strings.register(Intval)
def _strings(x: Intval, settings: Settings) -> Value:
    items = (as_intervals(item) for item in elements(x))
    texts = ("".join(readable_texts(item, settings)[0].split()) for item in items)
    return object_array(texts, x.shape)


@source.register(Intval)
def _source(x: Intval, writer: Writer) -> str:
    maker = "midrad" if x.enclosure.is_complex else "infsup"
    return f"{maker}({','.join(map(writer.array, x.planes))})"


@formula.register(Intval)
def _formula(x: Intval, settings: Settings) -> str:
    return enclosure_formula(x.planes[0].item(), x.planes[1].item(), settings)


def enclosure_formula(first: complex, second: float, settings: Settings) -> str:
    """Bounds in brackets, or a disc's midpoint and a radius that covers its rounding."""
    digits = max(settings.digits - 2, 1)
    down, up = (Context(digits, rounding) for rounding in (ROUND_FLOOR, ROUND_CEILING))
    if not isinstance(first, complex):
        lower, upper = down.create_decimal_from_float(first), up.create_decimal_from_float(second)
        return rf"\left[{_decimal(lower)},{_decimal(upper)}\right]"
    radius, parts = Decimal(second), []
    for x, unit in ((first.real, ""), (first.imag, "i")):
        shown = Context(digits).create_decimal_from_float(x)
        if math.isfinite(x):
            error = up.subtract(max(shown, Decimal(x)), min(shown, Decimal(x)))
            radius = up.add(radius, error)
        if x:
            parts.append((_decimal(shown), unit))
    return rf"\left\langle {latex.sum_of(parts)},{_decimal(up.plus(radius))}\right\rangle "


def _decimal(x: Decimal) -> str:
    if not x.is_finite():
        return latex.typeset("Nan" if x.is_nan() else "-Inf" if x < 0 else "Inf")
    if not x:
        return "0"
    digits = len(x.as_tuple().digits)
    x = x.normalize(Context(digits))
    return latex.typeset(f"{x:f}" if -5 < x.adjusted() < digits else f"{x:E}")
