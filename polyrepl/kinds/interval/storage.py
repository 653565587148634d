"""Intervals in a workspace file."""

from polyrepl.engine.intervals import Disc, Interval
from polyrepl.kinds.interval.value import Intval
from polyrepl.values.base import Value
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    numbers,
    stored_shape,
)


@encode.register(Intval)
def _encode(x: Intval, encoder: Encoder) -> Record:
    first, second = map(encoder.words, x.planes)
    if x.enclosure.is_complex:
        return {"type": "disc", "size": x.shape, "mid": first, "rad": second}
    return {"type": "interval", "size": x.shape, "inf": first, "sup": second}


@decodes("interval", version=1)
def _decode_interval(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "elements")
    lo, hi = (numbers(record, key, "real", shape) for key in ("inf", "sup"))
    demand(not (lo > hi).any(), "an interval's bounds are out of order")
    return Intval(Interval(lo, hi))


@decodes("disc", version=1)
def _decode_disc(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "elements")
    radii = numbers(record, "rad", "real", shape)
    demand(not (radii < 0).any(), "a radius is negative")
    return Intval(Disc(numbers(record, "mid", "complex", shape), radii))
