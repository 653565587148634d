"""The parts of a display, and the displays of the language's own values.

`interface` lists what a kind registers. MATLAB's layouts are imported on first use.
"""

from polyrepl.printer import containers, plain  # noqa: F401
from polyrepl.printer.interface import display
from polyrepl.settings import Settings
from polyrepl.values.base import Value

__all__ = ["disp", "show"]


def show(name: str, value: Value, settings: Settings) -> list[str]:
    """What `name = value` prints when no semicolon follows."""
    return display(value, name, settings)


def disp(value: Value, settings: Settings) -> list[str]:
    """What `disp(value)` prints."""
    return display(value, "", settings)
