"""A polynomial's value at a matrix."""

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.kinds.polynom.subscripts import from_coefficients
from polyrepl.library.arguments import AnyMatrix, Omitted
from polyrepl.library.declare import builtin
from polyrepl.library.polynomials.operands_polynom import Polynomial
from polyrepl.values.base import Value
from polyrepl.values.operators import operate
from polyrepl.values.plain import describe, shape_of


@builtin("polyvalm(p, A)", see=["polyval"])
def polyvalm(p: Omitted | Polynomial, a: AnyMatrix) -> Value:
    """The value of a polynomial at a square matrix.

    --> polyvalm([1 0 -1], [0 1; 1 0])
    """
    size = shape_of(a)[0]
    if shape_of(a) != (size, size):
        raise PolyreplError(f"argument 2 must be a square matrix, not {describe(a)}", argument=2)
    c = np.zeros(1) if isinstance(p, np.ndarray) else p.dense()
    limits.require("work", len(c) * size**3)
    total = from_coefficients(c[-1] * np.eye(size))
    for k in reversed(range(len(c) - 1)):
        total = operate("+", operate("*", total, a), from_coefficients(c[k] * np.eye(size)))
    return total
