"""Scilab's list, tlist and mlist."""

from collections.abc import Iterable, Sequence
from math import floor
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.errors import PolyreplError
from polyrepl.stack import frees_without_recursion
from polyrepl.values.base import NOTHING, Compound, Results, Slot, Step, Value, with_article
from polyrepl.values.indices import positions
from polyrepl.values.operators import EQUALITIES, defines
from polyrepl.values.overloading import overload
from polyrepl.values.plain import as_array, from_array, is_equal
from polyrepl.values.subscripts import APPLY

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
        return [*map(str, as_array(self.items[0]).ravel("F").tolist())]

    def describe(self) -> str:
        return with_article(self.kind if self.kind == "list" else f"{self.type_name} {self.kind}")

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, List)
            and (self.kind, len(self.items)) == (other.kind, len(other.items))
            and all(map(is_equal, self.items, other.items))
        )

    def prefers_overloads(self, subscripts: Sequence[Value] = ()) -> bool:
        """An mlist's own subscripts are its fields. A tlist's are also the places of its items."""
        if not subscripts:
            return self.kind != "list"
        is_field = len(subscripts) == 1 and type(subscripts[0]) is str
        return self.kind == "mlist" and not (is_field and subscripts[0] in self.field_names())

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
        picked = [self.items[k] for k in positions(subscript, len(self.items)).ravel(order="F")]
        return picked[0] if len(picked) == 1 else tuple(picked)

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        subscript = self._only(subscripts)
        if isinstance(subscript, str):
            return self.with_field(subscript, value)
        if type(subscript) is float and subscript == 0:
            return self if value is NOTHING else List([value, *self.items], self.kind)
        if type(subscript) is float and 1 <= subscript <= len(self.items) + 1:
            position = floor(subscript) - 1
        elif (index := positions(subscript, len(self.items), growing=True)).size == 1:
            position = index.item()
        else:
            raise PolyreplError(f"one item of a list is assigned at a time, not {index.size}")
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
        if name not in (names := self.field_names()):
            return super().field(name)
        position = names.index(name) + 1
        if position >= len(self.items) or self.items[position] is NOTHING:
            raise PolyreplError(f'the field "{name}" has no value')
        return self.items[position]

    def with_field(self, name: str, value: Value) -> Value:
        if name not in self.field_names():
            return super().field(name)
        return self.written([self.field_names().index(name) + 2.0], value)

    def slot(self, path: Sequence[Step]) -> Slot | None:
        kind, key = path[0]
        if kind == "." and key in (names := self.field_names()):
            position = names.index(key) + 2.0
        elif kind == "()" and len(key) == 1 and type(key[0]) is float and self.kind != "mlist":
            position = key[0]
        else:
            return None
        return (
            (self.items, int(position) - 1, path[1:]) if 1 <= position <= len(self.items) else None
        )


frees_without_recursion(List, "items")


@defines(List, List, EQUALITIES)
def _compare(operator: str, left: List, right: List) -> Value | None:
    is_typed = left.prefers_overloads() or right.prefers_overloads()
    if is_typed and overload(left.tag, "o" if operator == "==" else "n", right.tag):
        return None
    if not left.items or len(left.items) != len(right.items):
        return left.equals(right) == (operator == "==")
    same = np.array(list(map(is_equal, left.items, right.items)))
    return from_array(same if operator == "==" else ~same)


@APPLY.shortcut(List, float)
def _item(x: List, k: float) -> Any:
    if 1.0 <= k <= len(x.items) and x.kind != "mlist":
        return x.items[floor(k) - 1]
    return APPLY.general(x, k)
