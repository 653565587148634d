"""A rational matrix in a workspace file."""

from polyrepl.kinds.poly.storage import entry_words, read_entries, read_variable
from polyrepl.kinds.rational.value import Rational
from polyrepl.values.base import Value
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    encode,
    member,
)
from polyrepl.values.words import real_of, real_word


@encode.register(Rational)
def _encode(r: Rational, encoder: Encoder) -> Record:
    return {
        "type": "rational",
        "size": r.shape,
        "variable": r.variable,
        "domain": real_word(float(r.domain)) if isinstance(r.domain, float) else r.domain,
        "numerators": entry_words(r.numerators, encoder),
        "denominators": entry_words(r.denominators, encoder),
    }


@decodes("rational", version=1)
def _decode(record: Record, decoder: Decoder) -> Value:
    domain = record.get("domain")
    if domain not in (None, "c", "d"):
        domain = real_of(member(record, "domain", str))
    parts = read_entries(record, "numerators"), read_entries(record, "denominators")
    return Rational(*parts, read_variable(record), domain)
