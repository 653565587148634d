"""The numbers that describe an interval. A plain number counts as a point."""

import math

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import sets
from polyrepl.kinds.interval.value import as_intervals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import requested_shape
from polyrepl.library.intervals.arguments import Enclosed, fitted
from polyrepl.values.base import Value


def _measure(name: str, summary: str, see: list[str], *aliases: str) -> Declaration:
    def measured(x: Enclosed) -> Array:
        return np.asarray(getattr(x, name) + 0.0)  # adding 0 turns -0 into 0

    doc = f"{summary}\n\n--> {name}(infsup([-3 2], 5))"
    return declare(measured, f"{name}(X)", doc=doc, see=see, aliases=aliases)


DECLARED = (
    _measure("sup", "Upper bound of an interval; for a disc, the upper right corner.", ["inf"]),
    _measure("mid", "Midpoint of an interval, or the finite end of a half-line.", ["rad"]),
    _measure("rad", "A radius about mid(X) that covers the interval.", ["mid", "diam"]),
    _measure("diam", "Width of an interval, rounded up.", ["rad"]),
    _measure("mag", "Largest absolute value in an interval.", ["mig", "abs"], "abss"),
    _measure("mig", "Smallest absolute value in an interval.", ["mag", "abs"]),
)


@builtin("inf(X)", "inf", "inf(rows, columns)", see=["sup", "%inf"])
def inf(x: Value | None = None, *sizes: Value) -> Array | float:
    """Lower bound of an interval; with no argument, infinity.

    For a disc it is the lower left corner. Sizes give a matrix of infinities.

    --> inf(infsup([-3 2], 5))
    --> infsup(0, inf)
    """
    if x is None:
        return math.inf
    if sizes:
        return np.full(requested_shape([x, *sizes]), math.inf)
    return np.asarray(as_intervals(x).inf + 0.0)


@builtin("qdist(A, B)", see=["relerr"])
def qdist(a: Enclosed, b: Enclosed) -> Array:
    """Distance between intervals: the larger of the distances between their bounds.

    For complex ones, that of the real parts plus that of the imaginary parts.

    --> qdist(infsup(1, 2), infsup(0, 4))
    """
    return sets.hausdorff_distance(*fitted(a, b))


@builtin("relerr(X)", "relerr(A, B)", see=["qdist", "rad"])
def relerr(a: Enclosed, b: Enclosed | None = None) -> Array:
    """Relative width of an interval, or the relative difference of two values.

    relerr(X) is rad(X)/abs(mid(X)), or rad(X) if X holds 0. relerr(A, B) is qdist(A, B) over the
    larger magnitude.

    --> relerr(infsup(99, 101))
    --> relerr(4, 5)
    """
    if b is None:
        return sets.relative_error(a)
    a, b = fitted(a, b)
    distance = sets.hausdorff_distance(a, b)
    return np.where(distance == 0, 0.0, distance / np.maximum(a.mag, b.mag))
