"""Choosing how intervals print, and the rounding mode that never changes."""

import copy

import numpy as np

from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval, as_intervals
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Integer
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import column_of
from polyrepl.printer.interface import display
from polyrepl.printer.matlab.intervals import readable_texts
from polyrepl.printer.matlab.plain import plain_display
from polyrepl.settings import IntervalStyle
from polyrepl.values.base import Value
from polyrepl.values.plain import describe, from_array, is_empty

# style: the option of intvalinit, and what it means
_STYLES: dict[IntervalStyle, tuple[str, str]] = {
    "infsup": ("DisplayInfsup", "by their bounds, as in [3.14, 3.15]"),
    "midrad": ("DisplayMidrad", "by midpoint and radius, as in <3.14, 0.01>"),
    "_": ("Display_", "by their sure digits, as in 3.14_, unless they are wide"),
    "__": ("Display__", "by their sure digits, as in 3.14_, however wide"),
}


def printed_once(call: Call, value: Value, style: IntervalStyle) -> Value | None:
    """Print in a style without making it the default, or give the text if a result is wanted."""
    name = _name_of(value, call)
    if isinstance(value, Poly):
        value = Polynom.from_poly(value)
    if not (isinstance(value, Polynom) or is_empty(value)):
        value = Intval(as_intervals(value))
    settings = copy.copy(call.settings)
    settings.intervals = style
    if settings.polynomials != "upolyvector":
        settings.polynomials = "upolysparse"
    layout = plain_display if is_empty(value) else display
    if call.nargout and isinstance(value, Intval):
        texts = np.array(readable_texts(value.enclosure, settings), object)
        rows = texts.reshape(value.shape[0], -1)
        return column_of(["".join(text.rjust(max(map(len, row))) for text in row) for row in rows])
    if call.nargout:
        return from_array(np.array(layout(value, "", settings), object).reshape(-1, 1))
    call.runtime.write_lines(layout(value, name, settings))
    return None


def _name_of(value: Value, call: Call) -> str:
    """The variable that holds this very value, since a built-in is not told what was typed."""
    scopes = call.runtime.scopes
    holders = [name for name in scopes.names() if name != "ans" and scopes.get(name) is value]
    return holders[0] if len(holders) == 1 else "ans"


@builtin("disp_(X)", "text = disp_(X)", see=["infsup", "midrad", "intvalinit"])
def disp_(call: Call, x: Value) -> Value | None:
    """Print intervals by their sure digits.

    The digits shown are right to one unit in the last place, and _ stands for the others.

    --> disp_(midrad(%pi, 0.001))
    """
    return printed_once(call, x, "_")


@builtin("intvalinit(option)", "intvalinit(option, see)", see=["format", "polynominit"])
def intvalinit(call: Call, option: str, see: bool = True) -> str | None:
    """Choose how intervals print, as INTLAB does.

    The options, in any case, are DisplayInfsup, DisplayMidrad, Display_ and Display__. "Display"
    gives the one in force. The choice is announced unless `see` is 0.

    --> intvalinit("DisplayMidrad")
    --> intvalinit("Display")
    """
    if option.lower() == "display":
        return _STYLES[call.settings.intervals][0]
    for style, (name, meaning) in _STYLES.items():
        if option.lower() == name.lower():
            call.settings.intervals = style
            if see:
                call.runtime.write_lines([f"===> Intervals are displayed {meaning}"])
            return name if call.nargout else None
    known = ", ".join(name for name, _ in _STYLES.values())
    raise PolyreplError(
        f"the option must be {known} or Display, not {describe(option)}", argument=1
    )


@builtin("setround(0)", see=["getround", "intval"])
def setround(mode: Integer) -> None:
    """Confirm rounding to nearest, the only mode there is.

    Intervals round outward without changing the processor's mode, so the others are refused.

    --> setround(0)
    """
    if mode != 0:
        raise PolyreplError(
            f"the mode must be 0 (to nearest), not {describe(float(mode))}",
            hint="for a result rounded down and up, compute with intval and take .inf and .sup",
            argument=1,
        )


@builtin("getround()", see=["setround"])
def getround() -> float:
    """The rounding mode, which is always 0: to nearest.

    --> getround()
    """
    return 0.0
