"""Values as strings."""

import re

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.kinds.poly.value import Poly
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.text.elementwise import column_of, strings_of
from polyrepl.printer.interface import strings
from polyrepl.printer.numbers import complex_string, number_string
from polyrepl.printer.source import exact_source
from polyrepl.printer.terms import expression
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.plain import as_array, describe, from_array


@builtin("string(x)", "[outputs, inputs, body] = string(f)", see=["msprintf", "sci2exp", "pol2str"])
def string(call: Call, x: Value) -> Value | tuple[Value, ...]:
    """Each element as text, with the digits that `format` sets.

    A rational takes three rows: numerator, bar and denominator. An interval rounds outward.

    --> "pi is " + string(%pi)
    --> string([1 + %s, %s^2])
    """
    settings = call.settings
    if isinstance(x, float):
        return number_string(x, settings)
    if not isinstance(x, Compound) or x.stands_for:
        return _plain_strings(as_array(x), settings)
    if isinstance(x, UserFunction):
        names = (np.array(row, object) for row in (x.node.outputs, x.node.parameters))
        return *names, column_of([" ", *map(str.strip, x.text.split("\n")[1:-1]), " "])
    return strings(x, settings)


def _plain_strings(array: Array, settings: Settings) -> Array:
    kind = array.dtype.kind
    if kind in "fc":
        return strings_of(array, lambda z: complex_string(z, lambda x: number_string(x, settings)))
    return strings_of(array, "FT".__getitem__ if kind == "b" else str)


@builtin("pol2str(p)", see=["string", "sci2exp"])
def pol2str(call: Call, p: Value) -> Value:
    """Each polynomial as it would be typed, with the digits that `format` sets.

    --> pol2str(poly([1 -1 0 2], "x", "coeff"))
    """
    from polyrepl.kinds.polynom.value import Polynom  # slow to import, and `string` needs none

    if isinstance(p, Polynom):
        p = p.to_poly()
    if not isinstance(p, Poly):
        raise PolyreplError(f"argument 1 must be a polynomial, not {describe(p)}", argument=1)
    settings, variable = call.settings, p.variable

    def typed(c: Array) -> str:
        return expression(c, variable, lambda x: number_string(x, settings), settings.descending)

    return from_array(strings_of(p.entries, typed))


@builtin("sci2exp(x)", "sci2exp(x, name)", "sci2exp(x, name, width)", see=["evstr", "string"])
def sci2exp(call: Call, x: Value, name: str | Count = "", width: Count = 0) -> Value:
    """An expression that makes the value again, exactly: evstr(sci2exp(x)) equals x.

    With a name it is an assignment. With a width it is a column of lines, continued by `..`.

    --> sci2exp([1 + %s, 0.1 * %s^2])
    --> sci2exp(list(1/3, "text"), "saved")
    """
    target, width = (name, width) if isinstance(name, str) else ("", name)
    text = (f"{target} = " if target else "") + exact_source(x, call.settings)
    return column_of(_continued(text, width)) if width else text


def _continued(text: str, width: int) -> list[str]:
    """Lines broken after a comma or semicolon that is outside strings."""
    lines = [""]
    for piece in re.findall(r'(?:"[^"]*"|[^,;"])*[,;]?', text):
        if lines[-1] and piece and len(lines[-1]) + len(piece) + len("..") > width:
            lines[-1] += ".."
            lines.append("")
        lines[-1] += piece
    return lines
