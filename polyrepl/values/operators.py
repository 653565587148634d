"""The operators' part of the dispatch table, with the rules for numbers, booleans and strings."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from operator import pow, truediv
from typing import Any, TypeVar

from polyrepl.errors import PolyreplError
from polyrepl.settings import active_settings
from polyrepl.values import numeric
from polyrepl.values.base import Compound, Function, Value
from polyrepl.values.dispatch import Operation
from polyrepl.values.grid import Characters, as_numbers, mapped, transposed_array
from polyrepl.values.overloading import overloads_of
from polyrepl.values.plain import Plain, as_array, describe, from_array, is_text, narrowed

EQUALITIES = ("==", "<>")
# On two numbers, Python rounds these more accurately than numpy does.
_BETTER_IN_PYTHON = {"^": pow, ".^": pow, "/": truediv, "./": truediv}
_Rule = TypeVar("_Rule", bound=Callable[[str, Any, Any], Value | None])


def _undefined(operator: str, left: Value, right: Value) -> Value:
    if operator in EQUALITIES:
        return operator == "<>"
    is_mixed = operator == "+" and is_text(left) != is_text(right)
    raise PolyreplError(
        f"the operator {operator} is not defined for {describe(left)} and {describe(right)}",
        hint="string(x) turns a value into text" if is_mixed else None,
    )


def _undefined_on(operator: str, operand: Value) -> Value:
    if operator == "+":
        return operand
    if operator == "~":
        raise PolyreplError(f"~ wants booleans or numbers, not {describe(operand)}")
    raise PolyreplError(f"cannot negate {describe(operand)}")


# Each is spelled as in Scilab, with `^` and `<>`, beside its letter in the name of an overload.
BINARY = {
    operator: Operation(partial(_undefined, operator), overloads_of(code))
    for operator, code in zip(
        r"+ - * / \ ^ .* ./ .\ .*. ./. .\. .^ /. *. \. == <> | & < > <= >=".split(),
        "asmrlpxdqkyzjvuwongh1234",
        strict=True,
    )
}
UNARY = {
    operator: Operation(partial(_undefined_on, operator), overloads_of(code))
    for operator, code in zip("+ - ~ ' .'".split(), "as5t0", strict=True)
}


def defines(left: Any, right: Any, operators: Iterable[str] = BINARY) -> Callable[[_Rule], _Rule]:
    """Make `function(operator, a, b)` a rule for operands of these types. None declines."""

    def register(function: _Rule) -> _Rule:
        for operator in operators:
            BINARY[operator].rule(left, right)(partial(function, operator))
        return function

    return register


def operate(operator: str, left: Value, right: Value) -> Value:
    return BINARY[operator].of_2(left, right)  # type: ignore[no-any-return]


negate: Callable[[Value], Value] = UNARY["-"].of_1
logical_not: Callable[[Value], Value] = UNARY["~"].of_1


def transpose(value: Value, conjugate: bool) -> Value:
    return UNARY["'" if conjugate else ".'"].of_1(value)  # type: ignore[no-any-return]


@defines(Plain, Plain)
def _on_plain(operator: str, left: Value, right: Value) -> Value | None:
    if operator in _BETTER_IN_PYTHON and {type(left), type(right)} <= {float, complex}:
        with suppress(ArithmeticError):
            number: Value = _BETTER_IN_PYTHON[operator](left, right)
            return narrowed(number)
    if type(left) is str or type(right) is str:
        codes = as_numbers(left), as_numbers(right)
        left, right = (left, right) if any(map(is_text, codes)) else codes
    result = numeric.operate(operator, as_array(left), as_array(right))
    return None if result is None else from_array(narrowed(result))


@defines(Characters, object)
@defines(object, Characters)
def _on_characters(operator: str, left: Value, right: Value) -> Value:
    return operate(
        operator, *(x.in_doubles() if isinstance(x, Characters) else x for x in (left, right))
    )


@defines(Function, Function, EQUALITIES)
def _is_same_function(operator: str, left: Function, right: Function) -> Value:
    return (left is right) == (operator == "==")


@UNARY["+"].rule(Plain | Characters)
def _as_number(value: Value) -> Value | None:
    if not active_settings().dialect.numeric_plus or is_text(value := as_numbers(value)):
        return None
    array = as_array(value)
    return from_array(array + 0.0) if array.dtype.kind == "b" else value


@UNARY["-"].rule(Plain | Characters)
def _negated(value: Value) -> Value | None:
    if is_text(value := as_numbers(value)):
        return None
    array = as_array(value)
    if array.dtype.kind in "iu" and active_settings().dialect.saturating_integers:
        return operate("-", 0.0, array)
    return from_array(0.0 - array if array.dtype.kind == "b" else -array)


@UNARY["~"].rule(Plain | Characters)
def _inverted(value: Value) -> Value | None:
    if is_text(value := as_numbers(value)):
        return None
    array = as_array(value)
    by_bits = array.dtype.kind in "iu" and not active_settings().dialect.logical_integers
    return from_array(~array if by_bits else array == 0)


def _transposed(conjugate: bool, value: Value) -> Value:
    if isinstance(value, Compound):
        return value.transposed(conjugate)
    if type(value) is str:
        return mapped(value, transposed_array)
    array = transposed_array(as_array(value))
    return from_array(array.conj() if conjugate and array.dtype.kind == "c" else array)


UNARY["-"].rule(Compound)(lambda value: value.negated())
UNARY["'"].rule(object)(partial(_transposed, True))
UNARY[".'"].rule(object)(partial(_transposed, False))
