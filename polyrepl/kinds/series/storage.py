"""A series in a workspace file."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.series.bases import BASES
from polyrepl.engine.series.expansion import Expansion, checked_domain
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.storage import read_variable
from polyrepl.kinds.series.value import Series
from polyrepl.values.base import Value
from polyrepl.values.plain import as_array, from_array
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    member,
    numbers,
)


@encode.register(Series)
def _encode(series: Series, encoder: Encoder) -> Record:
    c, (basis, interval) = series.expansion
    return {
        "type": "series",
        "basis": basis.name,
        "interval": encoder.words(np.array(interval)),
        "variable": series.variable,
        "coefficients": encoder.record(from_array(c)),
    }


@decodes("series")
def _decode(record: Record, decoder: Decoder) -> Value:
    name, row = member(record, "basis", str), member(record, "coefficients", dict)
    demand(name in BASES, f"there is no basis {name[:30]!r}")
    demand(member(row, "type", str) in ("real", "complex"), "the coefficients must be numbers")
    c = as_array(decoder.value(row)).ravel()
    demand(len(c), "a series must have a coefficient")
    limits.require("degree", len(c) - 1)
    a, b = numbers(record, "interval", "real", (2,)).tolist()
    try:
        domain = checked_domain(BASES[name], (a, b))
    except PolyreplError as error:
        raise ValueError(error.message) from None
    return Series(Expansion(c, domain), read_variable(record))
