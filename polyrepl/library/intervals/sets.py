"""Intervals as sets."""

from functools import reduce

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import sets
from polyrepl.kinds.interval.value import Intval, from_intervals
from polyrepl.library.declare import builtin, extends
from polyrepl.library.intervals.arguments import Enclosed, fitted
from polyrepl.values.base import Value


@builtin("hull(A, B, ...)", see=["intersect", "infsup"])
def hull(first: Enclosed, *others: Enclosed) -> Value:
    """The smallest interval around all the arguments, entry by entry.

    It is a disc if any of them is complex.

    --> hull(infsup(1, 2), 5, -1)
    """
    return from_intervals(reduce(sets.hull, fitted(first, *others)))


@extends("intersect", Intval)
def intersect(a: Enclosed, b: Enclosed) -> Value:
    return from_intervals(sets.intersection(*fitted(a, b)))


@builtin("emptyintersect(A, B)", see=["intersect", "in"])
def emptyintersect(a: Enclosed, b: Enclosed) -> Array:
    """Where two intervals are proved to have no point in common.

    --> emptyintersect(infsup(1, 2), infsup([2 3], 4))
    """
    a, b = fitted(a, b)
    return sets.intersection(a, b).isnan() & ~(a.isnan() | b.isnan())


@builtin("in(a, B)", see=["in0", "hull"])
def is_in(a: Enclosed, b: Enclosed) -> Array:
    """Where a number or an interval is proved to lie in another.

    --> in([0 1 3], infsup(0, 2))
    """
    return sets.is_inside(*fitted(a, b))


@builtin("in0(a, B)", see=["in"])
def is_in_interior(a: Enclosed, b: Enclosed) -> Array:
    """Where a number or an interval is proved to lie in the interior of another.

    --> in0([0 1 3], infsup(0, 2))
    """
    return sets.is_inside(*fitted(a, b), interior=True)
