"""A zero-pole-gain system in a workspace file."""

from polyrepl.kinds.rational.value import to_domain
from polyrepl.kinds.zpk.value import FIELDS, Zpk
from polyrepl.values.base import Value
from polyrepl.values.records import Decoder, Encoder, Record, decodes, encode, member


@encode.register(Zpk)
def _encode(system: Zpk, encoder: Encoder) -> Record:
    return {"type": "zpk", **{name: encoder.record(system.field(name)) for name in FIELDS}}


@decodes("zpk")
def _decode(record: Record, decoder: Decoder) -> Value:
    zeros, poles, gains, domain = decoder.values(member(record, name, dict) for name in FIELDS)
    return Zpk.from_fields(zeros, poles, gains, to_domain(domain))
