"""A result as a formula, for the front ends that can typeset one."""

import copy
import math
import re

from polyrepl.errors import PolyreplError
from polyrepl.printer.latex import latex, power
from polyrepl.settings import Settings
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell
from polyrepl.values.plain import shape_of, type_name

# Beyond these a browser takes seconds over the formula, and nobody reads it.
_MOST_ELEMENTS, _MOST_CHARACTERS = 400, 20_000
_LONG_DIGITS = 18  # format("v", 18) has the digits of format long
# A variable's name may be any string. With one of these it could end the formula, or be markup.
_UNSAFE = re.compile(r'[<>`"\x00-\x1f]|\\(?:[$&^~]|textbackslash)')


def result_formula(name: str, value: Value, settings: Settings) -> str | None:
    """`name = value` as LaTeX, or the value alone if it has no name. None if text is better."""
    is_text = isinstance(value, Cell) or type_name(value) in ("string", "boolean")
    if is_text or not 0 < math.prod(shape_of(value)) <= _MOST_ELEMENTS:
        return None
    if settings.number_style == "long":
        settings = copy.copy(settings)
        settings.digits = _LONG_DIGITS
    try:
        text = _for_reading(latex(value, settings))
    except PolyreplError:
        return None
    if name and text.startswith(r"\begin{aligned}"):  # equations, which no name can equal
        text = rf"{power(name, 1)}: \left\{{{text}\right."
    elif name:
        text = f"{power(name, 1)} = {text}"
    return None if len(text) > _MOST_CHARACTERS or _UNSAFE.search(text) else text


def _for_reading(formula: str) -> str:
    """No line breaks inside a number, and a matrix gives its fractions their full size."""
    formula = formula.replace(r"\!\times\!", r"{\times}").replace(r"\cr \end", r"\end")
    if r"\frac" in formula and r"\begin" in formula:
        return formula.replace(r"\frac", r"\dfrac").replace(r"\cr ", r"\\[2.2ex] ")
    return formula.replace(r"\cr ", r"\\ ")
