"""Exact values in a workspace file: fractions are words such as `-22/7`."""

import math
import re
from collections.abc import Iterable

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import numbers, polynomials
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.kinds.exact.base import to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.exact.value import Exact, ExactPoly, ExactRational
from polyrepl.kinds.poly.storage import read_variable
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.rational.value import to_domain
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

_FRACTION = re.compile(r"-?[0-9]+(/0*[1-9][0-9]*)?")


def words(fractions: Iterable[fmpq], encoder: Encoder) -> str:
    texts = []
    for x in fractions:
        texts.append(numbers.text(x))
        encoder.count(len(texts[-1]) + 1)
    return " ".join(texts)


def fractions_of(text: str, count: int | None = None) -> Array:
    limits.require("items", text.count(" "))
    items = text.split()
    demand(count in (None, len(items)), f"there must be {count} fractions, not {len(items)}")
    demand(all(map(_FRACTION.fullmatch, items)), "a fraction must be written as -22/7 is")
    return np.fromiter(map(numbers.of_text, items), object, len(items))


def _polynomial_words(p: ExactPoly, encoder: Encoder) -> list[str]:
    return [words(polynomials.coefficients(q), encoder) for q in p.entries.ravel(order="F")]


def polynomial_of(text: str) -> fmpq_poly:
    return polynomials.of_coefficients(fractions_of(text).tolist())


def _polynomials(record: Record, key: str) -> Array:
    shape = stored_shape(record, "items")
    return object_array(map(polynomial_of, members(record, key, str, math.prod(shape))), shape)


@encode.register(Exact)
def _encode(x: Exact, encoder: Encoder) -> Record:
    return {"type": "exact", "size": x.shape, "values": words(x.entries.ravel("F"), encoder)}


@decodes("exact")
def _decode(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items")
    values = fractions_of(member(record, "values", str), math.prod(shape))
    return Exact(values.reshape(shape, order="F"))


@encode.register(ExactPoly)
def _encode_poly(p: ExactPoly, encoder: Encoder) -> Record:
    entries = _polynomial_words(p, encoder)
    return {"type": "exact poly", "size": p.shape, "variable": p.variable, "entries": entries}


@decodes("exact poly")
def _decode_poly(record: Record, decoder: Decoder) -> Value:
    return ExactPoly(_polynomials(record, "entries"), read_variable(record))


@encode.register(ExactRational)
def _encode_rational(r: ExactRational, encoder: Encoder) -> Record:
    return {
        "type": "exact rational",
        "size": r.shape,
        "variable": r.variable,
        "domain": encoder.record(r.field("dt")),
        "numerators": _polynomial_words(r.part("num"), encoder),
        "denominators": _polynomial_words(r.part("den"), encoder),
    }


@decodes("exact rational")
def _decode_rational(record: Record, decoder: Decoder) -> Value:
    top, bottom = _polynomials(record, "numerators"), _polynomials(record, "denominators")
    demand(all(bottom.flat), "a denominator is 0")
    domain = to_domain(decoder.value(member(record, "domain", dict)))
    return ExactRational(each(Ratio, top, bottom), read_variable(record), domain)


@encode.register(ExactPolynom)
def _encode_polynom(p: ExactPolynom, encoder: Encoder) -> Record:
    return {
        "type": "exact polynom",
        "monomials": encoder.record(p.converted(lambda c: np.ones(len(c)))),
        "coefficients": words(p.terms.coefficients, encoder),
    }


@decodes("exact polynom")
def _decode_polynom(record: Record, decoder: Decoder) -> Value:
    monomials = decoder.value(member(record, "monomials", dict))
    text = member(record, "coefficients", str)
    p = to_exact(monomials, lambda c: fractions_of(text, len(c)))
    demand(isinstance(monomials, Polynom) and p, '"monomials" must be a real polynom')
    assert p is not None
    return p
