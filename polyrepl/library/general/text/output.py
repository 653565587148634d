"""Showing values on the console."""

import numpy as np

from polyrepl import printer
from polyrepl.library.arguments import Count, Integer
from polyrepl.library.declare import Call, builtin
from polyrepl.printer.columns import MARGIN
from polyrepl.values.base import NOTHING, Value
from polyrepl.values.overloading import own_overload

_NARROWEST = 10


@builtin("disp(x1, x2, ...)", see=["mprintf", "string", "format"])
def disp(call: Call, first: Value, /, *rest: Value) -> None:
    """Show values, in order and without their names.

    --> disp("the roots", [1 2])
    """
    for value in (first, *rest):
        if overload := own_overload(value, "p"):
            overload.call((value,), 0)
        elif value is not NOTHING:
            call.runtime.show_value("", value, printer.disp(value, call.settings))


@builtin("display(x)", see=["disp"])
def display(call: Call, x: Value) -> None:
    """Show a value as a statement without a semicolon does, under the name of its variable.

    --> A = [1 2; 3 4];
    --> display(A)
    """
    scopes = call.runtime.scopes
    name = next((name for name in scopes.names() if scopes.get(name) is x), "ans")
    call.runtime.show_value(name, x, printer.show(name, x, call.settings))


@builtin("lines(rows)", "lines(rows, columns)", "size = lines()", see=["format"])
def lines(call: Call, rows: Integer | None = None, columns: Count | None = None) -> Value | None:
    """Set or get the number of columns at which wide results wrap.

    Output never pauses after a page, so `rows` changes nothing, and the query gives [columns 0].

    --> lines(0, 30); 1:10
    """
    if rows is None:
        return np.array([[call.settings.width - MARGIN, 0.0]])
    if columns is not None:
        call.settings.width = max(columns, _NARROWEST) + MARGIN
    return None
