"""A polynom in a workspace file."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.sparse.terms import Terms, runs
from polyrepl.kinds.interval.value import Intval
from polyrepl.kinds.polynom.value import BlankPolynom, Polynom
from polyrepl.values.base import Value
from polyrepl.values.plain import as_array
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    member,
    members,
    numbers,
    stored_shape,
)

encode.register(BlankPolynom, lambda value, encoder: {"type": "blank polynom"})
decodes("blank polynom", version=1)(lambda record, decoder: BlankPolynom())


@encode.register(Polynom)
def _encode(p: Polynom, encoder: Encoder) -> Record:
    c = p.coefficients
    row = c.reshape(1, -1) if isinstance(c, np.ndarray) else Intval(c)
    return {
        "type": "polynom",
        "variables": p.variables,
        "exponents": encoder.words(p.exponents.T),
        "coefficients": encoder.record(row),
    }


@decodes("polynom", version=1)
def _decode(record: Record, decoder: Decoder) -> Value:
    variables = members(record, "variables", str)
    demand(0 < len(set(variables)) == len(variables), "the variables must be distinct")
    row = member(record, "coefficients", dict)
    kind = member(row, "type", str)
    demand(kind in ("real", "complex", "interval", "disc"), "the coefficients must be numbers")
    count = math.prod(stored_shape(row, "items"))
    c = decoder.value(row)
    exponents = numbers(record, "exponents", "int64", (len(variables), count)).T
    demand(exponents.min() >= 0, "an exponent is negative")
    limits.require("degree", int(exponents.max()))
    order, starts = runs(exponents)
    demand(len(starts) == count and (np.diff(order) > 0).all(), "the terms are out of order")
    vector = c.enclosure.rearranged(np.ravel) if isinstance(c, Intval) else as_array(c).ravel()
    return Polynom(Terms(exponents, vector), variables)
