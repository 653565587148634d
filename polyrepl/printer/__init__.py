"""Value and settings to lines of text, in Scilab's layout or in MATLAB's.

MATLAB's layouts are imported on first use.
"""

from polyrepl.kinds.poly.value import Poly
from polyrepl.printer.kinds import is_intval, is_polynom
from polyrepl.printer.scilab import value_lines
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.cells import Cell, Struct

__all__ = ["disp", "show"]

_INTLAB_WORDS = ("upolysparse", "upolyvector")


def show(name: str, value: Value, settings: Settings) -> list[str]:
    """What `name = value` prints when no semicolon follows."""
    value = _as_the_format_asks(value, settings)
    if _has_matlab_layout(value, settings):
        from polyrepl.printer import matlab

        return matlab.show(name, value, settings)
    return [f" {name}  =", "", *value_lines(name, value, settings, disp), ""]


def disp(value: Value, settings: Settings) -> list[str]:
    """What `disp(value)` prints."""
    value = _as_the_format_asks(value, settings)
    if _has_matlab_layout(value, settings):
        from polyrepl.printer import matlab

        return matlab.disp(value, settings)
    if isinstance(value, str) and settings.dialect.matlab_display:
        return [value]
    return ["", *value_lines("", value, settings, disp)]


def _as_the_format_asks(value: Value, settings: Settings) -> Value:
    """A polynomial as the kind whose layout was asked for, if it fits that kind."""
    word = settings.polynomials
    if word in _INTLAB_WORDS:
        if isinstance(value, Poly) and value.shape == (1, 1):
            from polyrepl.kinds.polynom.value import Polynom

            return Polynom.from_poly(value)
    elif word != "native" and is_polynom(value) and value.is_univariate and not value.is_interval:
        return value.to_poly()
    return value


def _has_matlab_layout(value: Value, settings: Settings) -> bool:
    if not isinstance(value, Compound) or isinstance(value, Cell | Struct):
        return settings.number_style != "scilab"
    return is_intval(value) or is_polynom(value)
