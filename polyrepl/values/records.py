"""The stored form of a value: a record, which JSON can hold. docs/workspace-format.md defines it.

A kind registers how it is written with `@encode.register(Kind)`, and how it is read with
`@decodes("type")`. Nothing in a record is trusted: a reader raises ValueError with the cause.
"""

import math
from collections.abc import Callable, Iterable
from functools import singledispatch
from typing import Any, NamedTuple, TypeVar

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.values.base import Shape, Value, size_text
from polyrepl.values.plain import describe, proper_shape
from polyrepl.values.words import DTYPES, from_words, to_words, word_count

Record = dict[str, Any]
Read = Callable[[Record, "Decoder"], Value]

LATEST_VERSION = 2
_Kind = TypeVar("_Kind")
_JSON_NAMES = {str: "a string", list: "a list", dict: "an object", int: "a whole number"}
_MOST_DIMENSIONS = 64
_SHORTEST_RECORD = len('{"type": "void"}')


class RecordType(NamedTuple):
    read: Read
    version: int


RECORD_TYPES: dict[str, RecordType] = {}  # filled as the kinds are imported


def decodes(*names: str, version: int = LATEST_VERSION) -> Callable[[Read], Read]:
    """Declare record types, with their reader and the format version that brought them."""

    def register(read: Read) -> Read:
        RECORD_TYPES.update(dict.fromkeys(names, RecordType(read, version)))
        return read

    return register


class UnsavableError(PolyreplError):
    """The value is, or holds, something that lives only in this session."""


@singledispatch
def encode(value: Value, encoder: "Encoder") -> Record:
    """The record, with its "type" first. `encoder` writes the numbers and values inside it."""
    raise UnsavableError(f"{describe(value)} cannot be kept in a file")


class Encoder:
    """Counts what it writes, since a value that shares its parts can be far larger as text."""

    def __init__(self) -> None:
        self.version = 1  # the least that can hold what has been written
        self.memo: dict[str, Any] = {}  # for a kind whose values share parts
        self._characters = 0
        self._depth = 0

    def record(self, value: Value) -> Record:
        self.count(_SHORTEST_RECORD)
        limits.require("recursion", self._depth + 1)
        self._depth += 1
        version = self.version
        try:
            record = encode(value, self)
        except UnsavableError:
            self.version = version
            raise
        finally:
            self._depth -= 1
        self.version = max(self.version, RECORD_TYPES[record["type"]].version)
        return record

    def records(self, values: Iterable[Value]) -> list[Record]:
        return [self.record(value) for value in values]

    def count(self, characters: int) -> None:
        self._characters += characters
        limits.require("characters", self._characters)

    def words(self, array: Array) -> str:
        """A run of numbers, which `numbers` reads."""
        self.count(2 * array.size)
        words = to_words(array)
        self.count(len(words) - 2 * array.size)
        return words


class Decoder:
    def __init__(self) -> None:
        self._depth = 0

    def value(self, record: Any) -> Value:
        kind = member(record, "type", str)
        demand(kind in RECORD_TYPES, f"there is no type {kind[:30]!r}")
        limits.require("recursion", self._depth + 1)
        self._depth += 1
        value = RECORD_TYPES[kind].read(record, self)
        self._depth -= 1
        return value

    def values(self, records: Iterable[Any]) -> list[Value]:
        return [self.value(record) for record in records]


def demand(condition: object, cause: str) -> None:
    if not condition:
        raise ValueError(cause)


def member(record: Any, key: str, kind: type[_Kind]) -> _Kind:
    demand(type(record) is dict, "a value must be an object")
    demand(type(record.get(key)) is kind, f'"{key}" must be {_JSON_NAMES[kind]}')
    return record[key]  # type: ignore[no-any-return]


def members(record: Any, key: str, kind: type[_Kind], count: int | None = None) -> list[_Kind]:
    items = member(record, key, list)
    limits.require("items", len(items))
    demand(count in (None, len(items)), f'"{key}" must have {count} items, not {len(items)}')
    demand(set(map(type, items)) <= {kind}, f'each of "{key}" must be {_JSON_NAMES[kind]}')
    return items


def stored_shape(record: Any, limit: str, may_be_empty: bool = False) -> Shape:
    shape = tuple(members(record, "size", int))
    demand(len(shape) <= _MOST_DIMENSIONS, '"size" has too many dimensions')
    is_sound = shape == proper_shape(shape) and min(shape) > 0 and max(shape) < 2**63
    demand(is_sound or (may_be_empty and shape == (0, 0)), "this type has no such size")
    limits.require(limit, math.prod(map(float, shape)))
    return shape


def numbers(record: Any, key: str, kind: str, shape: Shape) -> Array:
    text = member(record, key, str)
    count = word_count(text)
    demand(count == math.prod(shape), f'"{key}" has {count} numbers for {size_text(shape)}')
    return from_words(text, DTYPES[kind]).reshape(shape, order="F")
