"""The predefined variables."""

import math

import numpy as np

from polyrepl.kinds.poly.value import indeterminate
from polyrepl.library.declare import Constant

DECLARED = (
    Constant("%pi", math.pi, "The ratio of a circle's circumference to its diameter."),
    Constant("%e", math.e, "The base of the natural logarithm."),
    Constant("%i", 1j, "The imaginary unit."),
    Constant("%eps", math.ulp(1.0), "The distance from 1 to the next double."),
    Constant("%inf", math.inf, "Infinity."),
    Constant("%nan", math.nan, "Not a number."),
    Constant("%t", True, "True."),
    Constant("%T", True, "True."),
    Constant("%f", False, "False."),
    Constant("%F", False, "False."),
    Constant("%s", indeterminate("s"), "The polynomial s."),
    Constant("%z", indeterminate("z"), "The polynomial z."),
    Constant("%io", np.array([[5.0, 6.0]]), "The file numbers of the keyboard and the console."),
    Constant("pi", math.pi, "MATLAB's name for %pi."),
)
