"""A polynomial matrix in a workspace file."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.kinds.poly.value import Poly
from polyrepl.values.base import Value
from polyrepl.values.plain import object_array
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    member,
    members,
    stored_shape,
)
from polyrepl.values.words import DTYPES, from_words, word_count


@encode.register(Poly)
def _encode(p: Poly, encoder: Encoder) -> Record:
    entries = entry_words(p.entries, encoder)
    return {"type": "poly", "size": p.shape, "variable": p.variable, "entries": entries}


@decodes("poly", version=1)
def _decode(record: Record, decoder: Decoder) -> Value:
    return Poly(read_entries(record, "entries"), read_variable(record))


def entry_words(entries: Array, encoder: Encoder) -> list[str]:
    return [encoder.words(coefficients) for coefficients in entries.ravel(order="F")]


def _coefficients(text: str) -> Array:
    limits.require("degree", word_count(text) - 1)
    demand(text, "a polynomial has no coefficients")
    c = from_words(text, DTYPES["complex" if "," in text else "real"])
    return c[: max(np.flatnonzero(c), default=0) + 1] if c[-1] == 0 else c


def read_entries(record: Record, key: str) -> Array:
    shape = stored_shape(record, "items")
    return object_array(map(_coefficients, members(record, key, str, math.prod(shape))), shape)


def read_variable(record: Record) -> str:
    name = member(record, "variable", str)
    demand(name, "a polynomial's variable has no name")
    return name
