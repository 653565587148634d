"""Broken lines that are proved to bound a polynomial."""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Interval, enclose
from polyrepl.engine.sparse.coefficients import Coefficients


def bounding_values(c: Coefficients, x: Array) -> Interval:
    """Enclosures at the points, so wide that the straight lines between them enclose c too.

    Over a step h, a function is within h^2/8 max|c''| of its chord.
    """
    steps = Interval(np.minimum(x[:-1], x[1:]), np.maximum(x[:-1], x[1:]))
    bend = dense.horner(dense.derivative(dense.derivative(c)), steps)
    sag = (enclose(steps.diam) ** 2 * bend / 8).mag
    sag = np.maximum(np.r_[sag, 0], np.r_[0, sag])
    widened: Interval = dense.horner(c, enclose(x)) + Interval(-sag, sag)
    return widened
