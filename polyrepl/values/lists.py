"""Scilab's list, tlist and mlist."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.values.base import NOTHING, Compound, Results, Slot, Value, with_article
from polyrepl.values.indices import positions
from polyrepl.values.plain import as_array, from_array, is_equal

ListKind = Literal["list", "tlist", "mlist"]
_TYPE_CODES = {"list": 15, "tlist": 16, "mlist": 17}


class List(Compound):
    """Items of any kind. In a tlist or mlist the first holds the type's and the fields' names."""

    __slots__ = ("items", "kind")

    def __init__(self, items: Iterable[Value], kind: ListKind = "list") -> None:
        self.items = list(items)
        self.kind = kind

    @property
    def type_code(self) -> int:  # type: ignore[override]
        return _TYPE_CODES[self.kind]

    @property
    def type_name(self) -> str:
        return self._header()[0] if self._header() else self.kind

    def _header(self) -> list[str]:
        if self.kind == "list" or not self.items or isinstance(self.items[0], Compound):
            return []
        return [str(name) for name in as_array(self.items[0]).ravel(order="F")]

    def describe(self) -> str:
        return with_article(self.kind if self.kind == "list" else f"{self.type_name} {self.kind}")

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, List)
            and (self.kind, len(self.items)) == (other.kind, len(other.items))
            and all(map(is_equal, self.items, other.items))
        )

    def operate(self, operator: str, left: Value, right: Value) -> Value | None:
        if operator not in ("==", "<>") or not (isinstance(left, List) and isinstance(right, List)):
            return None
        if not left.items or len(left.items) != len(right.items):
            return left.equals(right) == (operator == "==")
        same = np.array(list(map(is_equal, left.items, right.items)))
        return from_array(same if operator == "==" else ~same)

    def extent(self, position: int, count: int) -> int:
        return len(self.items)

    def _only(self, subscripts: Sequence[Value]) -> Value:
        if len(subscripts) != 1:
            raise PolyreplError(f"a list takes one subscript, not {len(subscripts)}")
        return subscripts[0]

    def read(self, subscripts: Sequence[Value]) -> Results:
        subscript = self._only(subscripts)
        if isinstance(subscript, str):
            return self.field(subscript)
        if type(subscript) is float and 1 <= subscript <= len(self.items):
            return self.items[int(subscript) - 1]
        picked = [self.items[k] for k in positions(subscript, len(self.items)).ravel(order="F")]
        return picked[0] if len(picked) == 1 else tuple(picked)

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        subscript = self._only(subscripts)
        if isinstance(subscript, str):
            return self.with_field(subscript, value)
        if type(subscript) is float and subscript == 0:
            return List([value, *self.items], self.kind)
        index = positions(subscript, len(self.items), growing=True)
        if index.size != 1:
            raise PolyreplError(f"one item of a list is assigned at a time, not {index.size}")
        position = index.item()
        limits.require("items", position + 1)
        result = self if owned else List(self.items, self.kind)
        if value is NOTHING:
            del result.items[position : position + 1]
        else:
            result.items += [NOTHING] * (position + 1 - len(result.items))
            result.items[position] = value
        return result

    def field_names(self) -> Sequence[str]:
        return self._header()[1:]

    def field(self, name: str) -> Value:
        if name not in self.field_names():
            return super().field(name)
        position = self.field_names().index(name) + 1
        if position >= len(self.items) or self.items[position] is NOTHING:
            raise PolyreplError(f'the field "{name}" has no value')
        return self.items[position]

    def with_field(self, name: str, value: Value) -> Value:
        if name not in self.field_names():
            return super().field(name)
        return self.written([self.field_names().index(name) + 2.0], value)

    def slot(self, kind: str, key: Any) -> Slot | None:
        is_one_number = kind == "()" and len(key) == 1 and type(key[0]) is float
        if is_one_number and 1 <= key[0] <= len(self.items):
            return self.items, int(key[0]) - 1
        return None
