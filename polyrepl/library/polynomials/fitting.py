"""Fitting a polynomial to points."""

import numpy as np

from polyrepl.engine.algebra.fitting import least_squares_fit
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, Numbers
from polyrepl.library.declare import builtin


@builtin("c = polyfit(x, y, n)", see=["polyval"])
def polyfit(x: Numbers, y: Numbers, n: Count) -> Array:
    """The coefficients, highest power first, of the least squares polynomial of degree n.

    poly(c($:-1:1), "x", "coeff") or polynom(c) makes a polynomial of them.

    --> polyfit([0 1 2 3], [1 3 7 13], 2)
    """
    if x.size != y.size or x.size == 0:
        raise PolyreplError(f"wants a y for each x, and at least one, not {y.size} for {x.size}")
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise PolyreplError("the points must be finite, and one is Inf or Nan")
    c, rank = least_squares_fit(x.ravel(order="F"), y.ravel(order="F"), n)
    if rank <= n:
        warn(f"polyfit: Warning: the points determine only {rank} of the {n + 1} coefficients.")
    return c[::-1]
