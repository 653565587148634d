"""The records of the language's own values."""

import math

import numpy as np

from polyrepl import limits
from polyrepl.values.base import NOTHING, Function, Nothing, Shape, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.characters import CODE, codes_of, text_of
from polyrepl.values.grid import Characters, from_codes
from polyrepl.values.identity import Eye
from polyrepl.values.indices import COLON, Colon, Deferred
from polyrepl.values.layout import MOST_DIMENSIONS
from polyrepl.values.lists import List
from polyrepl.values.plain import (
    as_array,
    from_array,
    holds_strings,
    object_array,
    proper_shape,
    shape_of,
)
from polyrepl.values.ranges import DeferredRange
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
from polyrepl.values.singles import Single
from polyrepl.values.words import DTYPES

_TYPE_NAMES = {dtype: name for name, dtype in DTYPES.items()}


@encode.register(float | complex | bool | str | np.ndarray)
def _encode_plain(value: Value, encoder: Encoder) -> Record:
    array = as_array(value)
    if not array.size and (array.shape != (0, 0) or array.dtype.kind != "f"):
        return _empty(_TYPE_NAMES[array.dtype], array.shape)
    if not holds_strings(array):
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


@encode.register(Single)
def _encode_single(value: Single, encoder: Encoder) -> Record:
    if 0 in value.shape:
        return _empty("single", value.shape)
    kind = "complex single" if value.planes[0].dtype.kind == "c" else "single"
    return {"type": kind, "size": value.shape, "data": encoder.words(value.plain_array())}


@decodes("single", "complex single", version=2)
def _decode_single(record: Record, decoder: Decoder) -> Value:
    kind = "real" if record["type"] == "single" else "complex"
    return Single(numbers(record, "data", kind, stored_shape(record, "elements")))


@encode.register(Characters)
def _encode_characters(value: Characters, encoder: Encoder) -> Record:
    (codes,) = value.planes
    if not codes.size:
        return _empty("characters", codes.shape)
    encoder.count(codes.size)
    return {"type": "characters", "size": codes.shape, "data": text_of(codes)}


@decodes("characters", version=2)
def _decode_characters(record: Record, decoder: Decoder) -> Value:
    shape, text = stored_shape(record, "characters"), member(record, "data", str)
    demand(len(text) == math.prod(shape), '"data" must have a character for each element')
    return from_codes(codes_of(text).reshape(shape, order="F"))


def _is_shaped_empty(shape: Shape) -> bool:
    return 0 in shape and shape != (0, 0)


def _empty(kind: str, shape: Shape) -> Record:
    return {"type": "empty", "of": kind, "size": shape}


@decodes("empty", version=2)
def _decode_empty(record: Record, decoder: Decoder) -> Value:
    """It keeps its shape whichever dialect loads it."""
    kind, shape = member(record, "of", str), tuple(members(record, "size", int))
    is_sound = len(shape) <= MOST_DIMENSIONS and shape == proper_shape(shape) and min(shape) == 0
    demand(is_sound, "this type has no such size")
    limits.require("elements", math.prod(min(n, 2**62) or 1.0 for n in shape))
    if kind in DTYPES and kind != "complex":
        return np.zeros(shape, DTYPES[kind])
    if kind in ("single", "characters"):
        return Single(np.zeros(shape)) if kind == "single" else from_codes(np.zeros(shape, CODE))
    demand(kind in ("cell", "struct"), f"there is no empty {kind[:30]!r}")
    blank = np.empty((0, 0), object)
    names = members(record, "fields", str) if kind == "struct" else []
    demand(len(set(names)) == len(names), "a field is repeated")
    grid = Cell(blank) if kind == "cell" else Struct(dict.fromkeys(names, blank), (0, 0))
    grid.planes = [plane.reshape(shape) for plane in grid.planes]
    return grid


@encode.register(List)
def _encode_list(value: List, encoder: Encoder) -> Record:
    return {"type": value.kind, "items": encoder.records(value.items)}


@decodes("list", "tlist", "mlist", version=1)
def _decode_list(record: Record, decoder: Decoder) -> Value:
    return List(decoder.values(members(record, "items", dict)), record["type"])


@encode.register(Cell)
def _encode_cell(cell: Cell, encoder: Encoder) -> Record:
    if _is_shaped_empty(cell.shape):
        return _empty("cell", cell.shape)
    items = encoder.records(cell.items.ravel(order="F"))
    return {"type": "cell", "size": cell.shape, "items": items}


@decodes("cell", version=1)
def _decode_cell(record: Record, decoder: Decoder) -> Value:
    shape = stored_shape(record, "items", may_be_empty=True)
    items = decoder.values(members(record, "items", dict, math.prod(shape)))
    return Cell(object_array(items, shape))


@encode.register(Struct)
def _encode_struct(struct: Struct, encoder: Encoder) -> Record:
    if _is_shaped_empty(struct.shape):
        return _empty("struct", struct.shape) | {"fields": struct.names}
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
