"""The operators, for operands of any kind."""

import operator as python
from collections.abc import Callable, Sequence
from typing import Any, TypeGuard

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.values import numeric
from polyrepl.values.base import Compound, Value
from polyrepl.values.grid import joined, transposed_array
from polyrepl.values.plain import as_array, describe, from_array, is_text
from polyrepl.values.subscripts import is_character_string

# What Python itself gets right on two numbers, whenever it does not raise.
_ON_NUMBERS: dict[str, Callable[[Any, Any], Any]] = {
    "+": python.add,
    "-": python.sub,
    "*": python.mul,
    ".*": python.mul,
    "/": python.truediv,
    "./": python.truediv,
    "^": python.pow,
    ".^": python.pow,
    "==": python.eq,
    "<>": python.ne,
    **numeric.ORDERINGS,
}
Fallback = Callable[[str, Value, Value], Value | None]
_NUMBER_TYPES = (float, complex)
_ELEMENTWISE = frozenset(("+", "-", ".*", "./", "==", "<>", *numeric.ORDERINGS))
_WITH_SCALAR = _ELEMENTWISE | {"*", "/"}


def operate(
    operator: str, left: Value, right: Value, *, otherwise: Fallback | None = None
) -> Value:
    """`left operator right`. The operator is spelled as in Scilab, with `^` and `<>`.

    `otherwise` is asked if it has no meaning for these operands.
    """
    if isinstance(left, Compound) and isinstance(right, Compound):
        first, second = (right, left) if right.rank > left.rank else (left, right)
        if (result := first.operate(operator, left, right)) is None:
            result = second.operate(operator, left, right)
    elif isinstance(left, Compound):
        result = left.operate(operator, left, right)
    elif isinstance(right, Compound):
        result = right.operate(operator, left, right)
    else:
        result = _on_plain(operator, left, right)
    if result is None and otherwise:
        result = otherwise(operator, left, right)
    if result is not None:
        return result
    if operator in ("==", "<>"):
        return operator == "<>"
    is_mixed = operator == "+" and is_text(left) != is_text(right)
    raise PolyreplError(
        f"the operator {operator} is not defined for {describe(left)} and {describe(right)}",
        hint="string(x) turns a value into text" if is_mixed else None,
    )


def _on_plain(operator: str, left: Value, right: Value) -> Value | None:
    if type(left) in _NUMBER_TYPES and type(right) in _NUMBER_TYPES and operator in _ON_NUMBERS:
        try:
            return _ON_NUMBERS[operator](left, right)  # type: ignore[no-any-return]
        except (ArithmeticError, TypeError):
            pass  # 1/0, overflow and complex order take the general path
    elif _is_numpys(operator, left, right):
        return _ON_NUMBERS[operator](left, right)  # type: ignore[no-any-return]
    if type(left) is str or type(right) is str:
        left, right = _character_codes(left), _character_codes(right)
    result = numeric.operate(operator, as_array(left), as_array(right))
    return None if result is None else from_array(result)


def _is_numpys(operator: str, left: Value, right: Value) -> bool:
    """Whether these are real arrays, or one and a scalar, on which numpy means the same."""
    if type(left) is float:
        return operator in _WITH_SCALAR and operator != "/" and _is_real_array(right)
    if not _is_real_array(left):
        return False
    if type(right) is float:
        return operator in _WITH_SCALAR
    return operator in _ELEMENTWISE and _is_real_array(right) and left.shape == right.shape


def _is_real_array(value: Value) -> TypeGuard[Array]:
    return type(value) is np.ndarray and value.dtype.char == "d" and value.size > 1


def _character_codes(value: Value) -> Value:
    if not is_character_string(value):
        return value
    return from_array(np.array([float(ord(c)) for c in str(value)]))


def negate(value: Value) -> Value:
    if isinstance(value, (float, complex)):
        return -value
    if isinstance(value, Compound):
        return value.negated()
    if is_text(value):
        raise PolyreplError(f"cannot negate {describe(value)}")
    array = as_array(value)
    return from_array(0.0 - array if array.dtype.kind == "b" else -array)


def logical_not(value: Value) -> Value:
    if isinstance(value, (bool, float)):
        return not value
    if isinstance(value, Compound) or is_text(value):
        raise PolyreplError(f"~ wants booleans or numbers, not {describe(value)}")
    array = as_array(value)
    return from_array(~array if array.dtype.kind in "iu" else array == 0)


def transpose(value: Value, conjugate: bool) -> Value:
    if isinstance(value, Compound):
        return value.transposed(conjugate)
    array = transposed_array(as_array(value))
    return from_array(array.conj() if conjugate and array.dtype.kind == "c" else array)


def concatenate(rows: Sequence[Sequence[Value]]) -> Value:
    """`[a b; c d]`"""
    widths = {len(row) for row in rows}
    if len(widths) == 1 and all(type(item) is float for row in rows for item in row):
        return from_array(np.array(rows))
    return joined([_row(row) for row in rows], 0)


def _row(items: Sequence[Value]) -> Value:
    row = joined(items, 1)
    has_characters = any(map(is_character_string, items))
    if has_characters and isinstance(row, np.ndarray) and len(row) == 1:
        numeric.require_characters(row)
        return "".join(row.flat)
    return row
