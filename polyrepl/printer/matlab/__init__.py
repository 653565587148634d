"""MATLAB's layout of numbers, strings, cells and structs; INTLAB's of intervals and polynoms."""

from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.printer.matlab import intlab, plain
from polyrepl.printer.matlab.table import gap
from polyrepl.settings import Settings
from polyrepl.values.base import Value

__all__ = ["disp", "show"]


def show(name: str, value: Value, settings: Settings) -> list[str]:
    """What `name = value` prints when no semicolon follows."""
    if isinstance(value, Intval | Polynom):
        lines = intlab.named_lines(name, value, settings)
    else:
        lines = plain.named_lines(name, value, settings)
    return [*gap(settings), *lines, *gap(settings)]


def disp(value: Value, settings: Settings) -> list[str]:
    """What `disp(value)` prints."""
    if isinstance(value, Intval | Polynom):
        return intlab.bare_lines(value, settings)
    return plain.bare_lines(value, settings)
