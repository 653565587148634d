"""Scilab's functions whose names mean something else altogether in MATLAB."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, RealVector, Strings
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.linear import norm
from polyrepl.library.general.numerics.arguments import Dense
from polyrepl.library.general.numerics.filters import Window, window_weights
from polyrepl.library.general.numerics.subspaces import NEGLIGIBLE, kernel, require_rows
from polyrepl.library.general.text.elementwise import (
    strings_of,
)
from polyrepl.library.general.text.searching import Case
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY


@builtin("hilb(count)", "hilb(count, window, parameters)", see=["hilbert", "window", "testmatrix"])
def hilb(count: Count, kind: Window = "re", parameters: RealVector | None = None) -> Array:
    """A filter of odd length for the Hilbert transform.

    --> hilb(5)
    """
    if count % 2 == 0:
        message = f"the length of the filter must be odd, not {count}"
        raise PolyreplError(message, hint='inv(testmatrix("hilb", n)) is Hilbert\'s matrix')
    weights = window_weights(kind, count, parameters)
    times = np.arange(count) - count // 2
    return np.where(times % 2, 2 * weights / (np.pi * times), 0)


@builtin("strcmp(a, b)", 'strcmp(a, b, "i")', see=["strcmpi"])
def strcmp(left: Strings, right: Strings, case: Case = "s") -> Value:
    """Compare strings: -1, 0 or 1 as a sorts before, with or after b. "i" ignores the case.

    --> strcmp(["a" "b" "c"], "b")
    """
    if right.size != 1 and left.shape != right.shape:
        raise PolyreplError("argument 2 must be one string, or of argument 1's size", argument=2)
    if case == "i":
        left, right = strings_of(left, str.lower), strings_of(right, str.lower)
    return np.where(left < right, -1.0, left > right)


@builtin("[x, K] = linsolve(A, b)", see=["lsq", "kernel", "rref"])
def linsolve(a: Dense, b: Dense) -> tuple[Array, Array]:
    """All solutions x + K*w of A*x + b = 0. Mind the sign. x is [] if there is none.

    --> linsolve([1 2; 3 4], -[5; 11])
    """
    require_rows(a, b)
    x = np.linalg.lstsq(a, -b)[0]
    rounding = 10 * max(a.shape) * EPSILON * norm(a, "fro") * norm(x, "fro")
    if norm(a @ x + b, "fro") > rounding + NEGLIGIBLE * norm(b, "fro"):
        warn("WARNING: Conflicting linear constraints!")
        return EMPTY, EMPTY
    return x, kernel(a, max(a.shape) * EPSILON * norm(a))
