"""Scilab's layout of each kind of value, without the heading that names it."""

from collections.abc import Callable

from polyrepl.kinds.poly.value import Poly
from polyrepl.printer.containers import cell_lines, outline
from polyrepl.printer.kinds import is_rational
from polyrepl.printer.matrices import array_lines, real_cell
from polyrepl.printer.polynomials import polynomial_lines, rational_lines
from polyrepl.printer.source import brief_source
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.identity import Eye
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array
from polyrepl.values.ranges import DeferredRange

Display = Callable[[Value, Settings], list[str]]


def value_lines(name: str, value: Value, settings: Settings, disp: Display) -> list[str]:
    """`disp` lays out the items of a typed list, which may be of any kind."""
    if isinstance(value, float):
        return [real_cell(value, settings, mark_rounding=True)]
    if isinstance(value, str):
        return [f'  "{value}"']
    if not isinstance(value, Compound):
        return array_lines(as_array(value), settings)
    if isinstance(value, Poly):
        return polynomial_lines(value.entries, value.variable, settings)
    if is_rational(value):
        return rational_lines(value.numerators, value.denominators, value.variable, settings)
    if isinstance(value, Cell):
        return cell_lines(value, settings)
    if isinstance(value, List) and value.kind != "list":
        return _typed_list_lines(name, value, settings, disp)
    if isinstance(value, List | Struct):
        return outline(value, settings)
    if isinstance(value, Eye):
        return ["eye *", *disp(value.factor, settings)]
    if isinstance(value, DeferredRange):
        return [" " + ":".join(brief_source(bound, settings) for bound in value.bounds)]
    return value.lines()


def _typed_list_lines(name: str, value: List, settings: Settings, disp: Display) -> list[str]:
    lines = []
    for k, item in enumerate(value.items, 1):
        place = f"{name}({k})"
        if isinstance(item, List) and item.kind != "list":
            content = ["", *_typed_list_lines(place, item, settings, disp)]
        else:
            content = disp(item, settings)
        lines += ["", f"       {place}", *content]
    return lines[1:]
