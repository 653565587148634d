"""Value and settings to lines of text."""

import numpy as np

from polyrepl.printer.matrices import array_lines, real_cell
from polyrepl.settings import Settings

__all__ = ["disp", "show"]


def show(name: str, value: object, settings: Settings) -> list[str]:
    """What `name = value` prints when no semicolon follows."""
    return [f" {name}  =", "", *_body(value, settings), ""]


def disp(value: object, settings: Settings) -> list[str]:
    """What `disp(value)` prints."""
    return ["", *_body(value, settings)]


def _body(value: object, settings: Settings) -> list[str]:
    if isinstance(value, float):
        return [real_cell(value, settings, mark_rounding=True)]
    if isinstance(value, str):
        return [f'  "{value}"']
    return array_lines(np.array(value, ndmin=2, copy=None), settings)
