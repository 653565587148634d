"""Scilab's overloading: a script's function `%A_a_B` adds values of the types A and B."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import partial
from typing import Any

from polyrepl.errors import PolyreplError
from polyrepl.values.base import Compound, Function, Value
from polyrepl.values.plain import type_code

# A session sets this while it runs, since an operator takes no argument but its operands.
ACTIVE_VARIABLES: ContextVar[Callable[[str], Value | None]] = ContextVar("variables")
_PLAIN_TAGS = {1: "s", 4: "b", 8: "i", 10: "c"}


def tag_of(value: Value) -> str:
    """What stands for the value's type in the name of an overload."""
    return value.tag if isinstance(value, Compound) else _PLAIN_TAGS[type_code(value)]


def overload(*parts: str) -> Function | None:
    """The visible function whose name is % and these parts."""
    variables = ACTIVE_VARIABLES.get(None)
    function = variables and variables("%" + "_".join(parts))
    return function if isinstance(function, Function) else None


def own_overload(value: Value, name: str) -> Function | None:
    """`%A_name`, if the value is of a script's own type A."""
    is_own = isinstance(value, Compound) and value.prefers_overloads()
    return overload(tag_of(value), name) if is_own else None


def overloads_of(code: str) -> Callable[..., Callable[..., Any] | None]:
    """Finds `%A_code` for one operand and `%A_code_B` for two, as a function of the operands."""

    def find(first: Value, *others: Value) -> Callable[..., Any] | None:
        function = overload(tag_of(first), code, *map(tag_of, others[:1]))
        return partial(result_of, function) if function else None

    return find


def result_of(function: Function, *arguments: Value) -> Value:
    result = function.call(arguments)
    if isinstance(result, tuple):
        raise PolyreplError(f"{function.name} gives no value")
    return result
