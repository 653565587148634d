"""Balls in a workspace file, bit for bit: each is eight whole numbers."""

import math
import re
from collections.abc import Iterable

import numpy as np
from flint import acb, acb_poly, arb, fmpz

from polyrepl import limits
from polyrepl.engine.digits import balls
from polyrepl.engine.exact import polynomials
from polyrepl.engine.sparse.terms import Terms
from polyrepl.kinds.exact.storage import polynomial_of, words
from polyrepl.kinds.poly.storage import read_variable
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.kinds.vpa.polynom import VpaPolynom
from polyrepl.kinds.vpa.value import Source, Vpa, VpaPoly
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

_BALL = re.compile(r"-?[0-9]+(,-?[0-9]+){7}")


def _words(items: Iterable[acb], encoder: Encoder) -> str:
    """The midpoint and radius of the real and then the imaginary part, each as m and e of m 2^e."""
    texts = []
    for z in items:
        parts = (x for part in (z.real, z.imag) for x in (part.mid(), part.rad()))
        texts.append(",".join(str(n) for x in parts for n in x.man_exp()))
        encoder.count(len(texts[-1]) + 1)
    return " ".join(texts)


def _balls(text: str) -> list[acb]:
    limits.require("items", text.count(" "))
    found = []
    for word in text.split():
        demand(_BALL.fullmatch(word), "a ball must be eight whole numbers")
        numbers = list(map(fmpz, word.split(",")))
        found.append(acb(_real(*numbers[:4]), _real(*numbers[4:])))
    return found


def _real(mantissa: fmpz, exponent: fmpz, radius: fmpz, scale: fmpz) -> arb:
    demand(radius >= 0, "a radius is negative")
    return balls.with_radius(arb((mantissa, exponent)), arb((radius, scale)))


def _source_words(source: Source | None, encoder: Encoder) -> str:
    return ";".join(words(polynomials.coefficients(part), encoder) for part in source or ())


def _source(text: str) -> Source | None:
    real, _, imag = text.partition(";")
    return (polynomial_of(real), polynomial_of(imag)) if text else None


def _digits(record: Record) -> int:
    digits = member(record, "digits", int)
    demand(digits > 0, '"digits" must be positive')
    with balls.working(digits):
        return digits


@encode.register(Vpa)
def _encode(x: Vpa, encoder: Encoder) -> Record:
    values = _words(x.entries.ravel("F"), encoder)
    return {"type": "vpa", "size": x.shape, "digits": x.digits, "values": values}


@decodes("vpa")
def _decode(record: Record, decoder: Decoder) -> Value:
    shape, values = stored_shape(record, "items"), _balls(member(record, "values", str))
    demand(len(values) == math.prod(shape), '"values" does not fit "size"')
    return Vpa([object_array(values, shape)], _digits(record))


@encode.register(VpaPoly)
def _encode_poly(p: VpaPoly, encoder: Encoder) -> Record:
    return {
        "type": "vpa poly",
        "size": p.shape,
        "digits": p.digits,
        "variable": p.variable,
        "entries": [_words(q.coeffs(), encoder) for q in p.entries.ravel("F")],
        "sources": [_source_words(source, encoder) for source in p.planes[1].ravel("F")],
    }


@decodes("vpa poly")
def _decode_poly(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items")
    entries, sources = (
        members(record, key, str, math.prod(shape)) for key in ("entries", "sources")
    )
    polys = (acb_poly(_balls(text)) for text in entries)
    planes = [object_array(polys, shape), object_array(map(_source, sources), shape)]
    return VpaPoly(planes, _digits(record), read_variable(record))


@encode.register(VpaPolynom)
def _encode_polynom(p: VpaPolynom, encoder: Encoder) -> Record:
    return {
        "type": "vpa polynom",
        "digits": p.digits,
        "monomials": encoder.record(p.holding(np.ones(len(p.coefficients)))),
        "coefficients": _words(p.coefficients, encoder),
        "source": _source_words(p.source, encoder),
    }


@decodes("vpa polynom")
def _decode_polynom(record: Record, decoder: Decoder) -> Value:
    model = decoder.value(member(record, "monomials", dict))
    c = np.array(_balls(member(record, "coefficients", str)), object)
    demand(isinstance(model, Polynom) and len(model.exponents) == len(c), "the terms do not fit")
    assert isinstance(model, Polynom)
    p = VpaPolynom(Terms(model.exponents, c), model.variables, _digits(record))
    p.source = _source(member(record, "source", str))
    return p
