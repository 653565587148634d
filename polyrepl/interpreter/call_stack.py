"""Which of a script's code is running, read from Python's stack, so that calls record nothing."""

import sys
from collections.abc import Iterator
from types import FrameType

from polyrepl.dialect import Dialect
from polyrepl.errors import CODE_FILE
from polyrepl.interpreter.names import Names
from polyrepl.interpreter.scopes import Scopes
from polyrepl.interpreter.unit import Unit
from polyrepl.syntax import tree


def running_code(scopes: Scopes) -> Iterator[tuple[Unit, tree.Node]]:
    """Each running unit with the node at which it stands, the innermost first."""
    frame: FrameType | None = sys._getframe()
    while frame is not None:
        if frame.f_code.co_filename == CODE_FILE and frame.f_globals is scopes.variables:
            unit = frame.f_locals["unit"]
            yield unit, unit.nodes[(frame.f_lineno or 1) - 1]
        frame = frame.f_back


def visible_names(scopes: Scopes, dialect: Dialect) -> Names:
    """As the running code sees them: a name in a string may be that of a local function."""
    unit = next((unit for unit, _ in running_code(scopes)), None)
    return unit.names if unit and unit.dialect is dialect else scopes.predefined[dialect]
