"""A polynom as an object of numpy, SymPy or Python."""

from typing import Any

import numpy as np

from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.poly.exchange import sympy_sum
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.values.exchange import to_numpy, to_python, to_sympy
from polyrepl.values.grid import elements


@to_numpy.register(Polynom)
def _to_numpy(p: Polynom) -> Any:
    if p.is_interval or not p.is_univariate:
        raise TypeError(f"{p.describe()} has no form in numpy: to_python gives its terms")
    return to_numpy(p.to_poly())


@to_sympy.register(Polynom)
def _to_sympy(p: Polynom) -> Any:
    if not isinstance(p.coefficients, np.ndarray):
        raise TypeError(f"{p.describe()} has no form in SymPy: to_python gives its terms")
    return sympy_sum(p.coefficients, p.exponents, p.variables)


@to_python.register(Polynom)
def _to_python(p: Polynom) -> Any:
    """The exponents of each term, and its coefficient."""
    c = p.coefficients
    numbers = c.tolist() if isinstance(c, np.ndarray) else map(to_python, elements(Intval(c)))
    return dict(zip(map(tuple, p.exponents.tolist()), numbers, strict=True))
