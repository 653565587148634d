"""An interval as a pair of Python's numbers, and back."""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.intervals import Disc, Interval
from polyrepl.kinds.interval.value import Intval
from polyrepl.values.exchange import adopts, to_python


# Any other pair of numbers comes back as a row.
class Bounds(NamedTuple):
    inf: float
    sup: float


class Ball(NamedTuple):
    mid: complex
    rad: float


@to_python.register(Intval)
def _to_python(x: Intval) -> Bounds | Ball:
    first, second = (plane.item() + 0.0 for plane in x.planes)
    return Ball(first, second) if x.enclosure.is_complex else Bounds(first, second)


@adopts("polyrepl", "Bounds")
def _from_bounds(pair: Bounds) -> Intval:
    if pair.inf > pair.sup:
        raise ValueError("an interval's bounds are out of order")
    return Intval(Interval(np.array(pair.inf, float), np.array(pair.sup, float)))


@adopts("polyrepl", "Ball")
def _from_ball(pair: Ball) -> Intval:
    if pair.rad < 0:
        raise ValueError("a radius is negative")
    return Intval(Disc(np.array(pair.mid, complex), np.array(pair.rad, float)))
