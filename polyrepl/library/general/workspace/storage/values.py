"""The records of the language's own values."""

import math

import numpy as np

from polyrepl.values.base import NOTHING, Function, Nothing, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.identity import Eye
from polyrepl.values.indices import COLON, Colon, Deferred
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, from_array, object_array, shape_of
from polyrepl.values.ranges import DeferredRange
from polyrepl.values.records import (
    Decoder,
    Encoder,
    Record,
    decodes,
    demand,
    encode,
    members,
    numbers,
    stored_shape,
)
from polyrepl.values.words import DTYPES

_TYPE_NAMES = {dtype: name for name, dtype in DTYPES.items()}


@encode.register(float | complex | bool | str | np.ndarray)
def _encode_plain(value: Value, encoder: Encoder) -> Record:
    array = as_array(value)
    if array.dtype.kind != "O":
        return {"type": _TYPE_NAMES[array.dtype], "size": array.shape, "data": encoder.words(array)}
    strings = array.ravel(order="F").tolist()
    encoder.count(sum(map(len, strings)))
    return {"type": "string", "size": array.shape, "data": strings}


@decodes(*DTYPES, version=1)
def _decode_numbers(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "elements", may_be_empty=True)
    return from_array(numbers(record, "data", record["type"], shape))


@decodes("string", version=1)
def _decode_strings(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items")
    return from_array(object_array(members(record, "data", str, math.prod(shape)), shape))


@encode.register(List)
def _encode_list(value: List, encoder: Encoder) -> Record:
    return {"type": value.kind, "items": encoder.records(value.items)}


@decodes("list", "tlist", "mlist", version=1)
def _decode_list(record: Record, decoder: Decoder) -> Value:
    return List(decoder.values(members(record, "items", dict)), record["type"])


@encode.register(Cell)
def _encode_cell(cell: Cell, encoder: Encoder) -> Record:
    items = encoder.records(cell.items.ravel(order="F"))
    return {"type": "cell", "size": cell.shape, "items": items}


@decodes("cell", version=1)
def _decode_cell(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items", may_be_empty=True)
    items = decoder.values(members(record, "items", dict, math.prod(shape)))
    return Cell(object_array(items, shape))


@encode.register(Struct)
def _encode_struct(struct: Struct, encoder: Encoder) -> Record:
    columns = [encoder.records(plane.ravel(order="F")) for plane in struct.fields.values()]
    return {"type": "struct", "size": struct.shape, "fields": struct.names, "values": columns}


@decodes("struct", version=1)
def _decode_struct(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items", may_be_empty=True)
    names = members(record, "fields", str)
    demand(len(set(names)) == len(names), "a field is repeated")
    columns = members(record, "values", list, len(names))
    is_full = all(len(column) == math.prod(shape) for column in columns)
    demand(is_full, "each field must have a value for each element")
    planes = (object_array(decoder.values(column), shape) for column in columns)
    return Struct(dict(zip(names, planes, strict=True)), shape)


@encode.register(Eye)
def _encode_eye(eye: Eye, encoder: Encoder) -> Record:
    return {"type": "eye", "factor": encoder.record(eye.factor)}


@decodes("eye", version=1)
def _decode_eye(record: Record, decoder: Decoder) -> Value:
    factor = decoder.value(record.get("factor"))
    is_other = isinstance(factor, List | Function | Nothing | Colon | DeferredRange)
    demand(shape_of(factor) == (1, 1) and not is_other, "a bad factor")
    return Eye(factor)


@encode.register(DeferredRange)
def _encode_range(value: DeferredRange, encoder: Encoder) -> Record:
    return {"type": "range", "bounds": encoder.records(value.bounds)}


@decodes("range", version=1)
def _decode_range(record: Record, decoder: Decoder) -> Value:
    bounds = decoder.values(members(record, "bounds", dict, 3))
    demand(any(isinstance(bound, Deferred) for bound in bounds), "a range must hold $")
    return DeferredRange(*bounds)


encode.register(Colon, lambda value, encoder: {"type": "colon"})
encode.register(Nothing, lambda value, encoder: {"type": "void"})
decodes("colon", version=1)(lambda record, decoder: COLON)
decodes("void", version=1)(lambda record, decoder: NOTHING)
