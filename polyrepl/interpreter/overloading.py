"""Scilab's overloading: a function named `%A_a_B` adds values of the types A and B."""

from polyrepl.interpreter.scopes import Scopes
from polyrepl.values.base import Function, Value
from polyrepl.values.lists import List
from polyrepl.values.plain import type_code, type_name

_OPERATOR_CODES = dict(
    zip(
        r"+ - * / \ ^ .* ./ .\ .*. ./. .\. .^ /. == <> | & < > <= >=".split(),
        "asmrlpxdqkyzjvongh1234",
        strict=True,
    )
)
_TYPE_CODES = {1: "s", 2: "p", 4: "b", 8: "i", 10: "c", 13: "function", 15: "l"}


def _code(value: Value) -> str:
    name = type_name(value)
    return "r" if name == "rational" else _TYPE_CODES.get(type_code(value), name)


def _function(scopes: Scopes, name: str) -> Function | None:
    function = scopes.get(name)
    return function if isinstance(function, Function) else None


def operator_overload(scopes: Scopes, operator: str, left: Value, right: Value) -> Function | None:
    return _function(scopes, f"%{_code(left)}_{_OPERATOR_CODES[operator]}_{_code(right)}")


def display_overload(scopes: Scopes, value: Value) -> Function | None:
    """`%A_p` displays a tlist or mlist of the type A."""
    is_typed = isinstance(value, List) and value.kind != "list"
    return _function(scopes, f"%{_code(value)}_p") if is_typed else None
