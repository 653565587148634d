"""A series has no columns, so its extremes are the same as in Scilab's dialect."""

from polyrepl.kinds.series.value import Series
from polyrepl.library.declare import Extension
from polyrepl.library.polynomials.series_functions import greatest, least

DECLARED = (Extension("min", (Series,), least), Extension("max", (Series,), greatest))
