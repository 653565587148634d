"""A state-space system in a workspace file."""

from polyrepl.kinds.rational.value import to_domain
from polyrepl.kinds.state_space.value import FIELDS, StateSpace
from polyrepl.values.base import Value
from polyrepl.values.records import Decoder, Encoder, Record, decodes, encode, member


@encode.register(StateSpace)
def _encode(system: StateSpace, encoder: Encoder) -> Record:
    return {"type": "state-space", **{name: encoder.record(system.field(name)) for name in FIELDS}}


@decodes("state-space")
def _decode(record: Record, decoder: Decoder) -> Value:
    *matrices, domain = decoder.values(member(record, name, dict) for name in FIELDS)
    return StateSpace(matrices, to_domain(domain))
