"""MATLAB's constants, most of which are functions that can also fill a matrix."""

import math
import sys

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import Numbers, RealVector
from polyrepl.library.declare import Constant, Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import square_unless_given
from polyrepl.values.layout import filled


def _filler(name: str, value: float | bool, meaning: str, *aliases: str) -> Declaration:
    def fill(*sizes: RealVector) -> Array:
        return filled(square_unless_given(sizes), value, type(value))

    doc = f"{meaning}, or a matrix full of it.\n\n--> {name}(1, 2)"
    return declare(fill, name, f"{name}(n)", f"{name}(rows, columns)", doc=doc, aliases=aliases)


def _number(name: str, value: float, summary: str) -> Declaration:
    def number() -> float:
        return value

    return declare(number, name, doc=f"{summary}\n\n--> {name}()", see=["eps"])


DECLARED = (
    Constant("i", 1j, "MATLAB's name for %i, unless a variable has it."),
    Constant("j", 1j, "MATLAB's other name for %i, unless a variable has it."),
    _filler("true", True, "True"),
    _filler("false", False, "False"),
    _filler("NaN", math.nan, "Not a number", "nan"),
    _filler("Inf", math.inf, "Infinity"),
    _number("realmin", sys.float_info.min, "The smallest positive double of full precision."),
    _number("realmax", sys.float_info.max, "The largest finite double."),
    _number("flintmax", 2.0**53, "The limit up to which every whole number is a double."),
)


@builtin("eps", "eps(x)", see=["%eps", "succ"])
def eps(x: Numbers | None = None) -> Array | float:
    """The distance from 1, or from abs(x), to the next double.

    --> eps(1000)
    """
    if x is None:
        return math.ulp(1.0)
    # The largest double has no finite neighbour above it.
    size = np.where(np.abs(x) == sys.float_info.max, 2.0**1023, np.abs(x))
    return np.asarray(np.spacing(size))
