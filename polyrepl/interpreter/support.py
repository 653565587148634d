"""What compiled code calls. Each public name here is a global of that code."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter import elements
from polyrepl.interpreter.functions import UserFunction, counted
from polyrepl.interpreter.overloading import operator_overload
from polyrepl.interpreter.scopes import key_of, name_of
from polyrepl.interpreter.signals import Resume
from polyrepl.interpreter.unit import Unit, support_key
from polyrepl.kinds.poly.value import DOLLAR
from polyrepl.settings import active_settings
from polyrepl.syntax import tree
from polyrepl.values import operators, ranges, subscripts
from polyrepl.values.assignment import Step, assigned, store
from polyrepl.values.base import NOTHING, Function, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, describe, is_equal, is_true, object_array
from polyrepl.values.subscripts import as_tuple, first

if TYPE_CHECKING:
    from polyrepl.interpreter.runtime import Runtime

_ANSWER = key_of("ans")


def apply_all(
    target: Value, arguments: tuple[Value, ...], named: dict[str, Value], nargout: int
) -> tuple[Value, ...]:
    if isinstance(target, Function):
        return as_tuple(target.call(arguments, nargout, named))
    if named:
        raise PolyreplError(f"only a function takes named arguments, not {describe(target)}")
    return as_tuple(subscripts.read(target, arguments))


def braces_all(target: Value, arguments: tuple[Value, ...]) -> tuple[Value, ...]:
    return as_tuple(subscripts.read_braces(target, arguments))


def field_all(target: Value, name: str) -> tuple[Value, ...]:
    if isinstance(target, Struct) and name in target.names:
        return tuple(target.fields[name].ravel(order="F"))
    return (subscripts.read_field(target, name),)


def bare(value: Value) -> Value:
    return first(value.call(())) if isinstance(value, Function) else value


def bare_all(value: Value, nargout: int) -> tuple[Value, ...]:
    return as_tuple(value.call((), nargout) if isinstance(value, Function) else value)


def either(left: Value, right: Value) -> Value:
    return right if left is False else operators.operate("|", left, right)


def matches(subject: Value, case: Value) -> bool:
    if type(subject) is type(case) is float:
        return bool(subject == case)
    if isinstance(case, Cell) and active_settings().dialect.matlab_operators:
        return any(is_equal(subject, choice) for choice in case.items.flat)
    return is_equal(subject, case)


def make_cell(rows: Sequence[Sequence[Value]]) -> Cell:
    widths = sorted({len(row) for row in rows}) or [0]
    if len(widths) > 1:
        raise PolyreplError(f"the rows of a cell differ in length: {widths[0]} and {widths[-1]}")
    items = (item for column in zip(*rows, strict=True) for item in column)
    return Cell(object_array(items, (len(rows), widths[0])))


class Actions:
    """The support functions that need a session."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._scopes = runtime.scopes
        self._variables = runtime.scopes.variables

    def overloaded(self, operator: str, left: Value, right: Value) -> Value | None:
        overload = operator_overload(self._scopes, operator, left, right)
        return overload and first(overload.call((left, right)))

    def last(self, key: str, position: int, count: int, outer: Value | None) -> Value:
        """`$` in a subscript of a name. In a call it belongs to the subscript around the call."""
        target = self._variables.get(key)
        if target is None or isinstance(target, Function):
            return DOLLAR if outer is None else outer
        return float(subscripts.extent(target, position, count))

    def store_part(self, value: Value, key: str, path: Sequence[Step]) -> None:
        if self._scopes.is_local(key):
            store(self._variables, key, path, value)
        elif function := self._handle_giver(key, path):
            assigned(first(function.call(path[0][1])), path[1:], value)
        else:
            self._variables[key] = assigned(self._blank(key), path, value)
            self._scopes.mark_own(key)

    def _handle_giver(self, key: str, path: Sequence[Step]) -> Function | None:
        """`gca().grid = ...` assigns into the graphics handle that the call gives."""
        if len(path) < 2 or path[0][0] != "()" or path[0][1]:
            return None
        function = self._runtime.library.find(name_of(key))
        return function if isinstance(function, Function) else None

    def _blank(self, key: str) -> Value:
        if name_of(key) != "varargout":
            return EMPTY
        return make_cell([]) if self._runtime.settings.dialect.matlab_functions else List([])

    def store_all(
        self, values: tuple[Value, ...], targets: Sequence[tuple[str, Sequence[Step]]]
    ) -> None:
        """Nothing changes unless every assignment succeeds."""
        if len(values) < len(targets):
            raise PolyreplError(f"this gives {counted(len(values), 'value')}, not {len(targets)}")
        changed: dict[str, Value] = {}
        for (key, path), value in zip(targets, values, strict=False):
            old = self._variables[key] if self._scopes.is_local(key) else self._blank(key)
            changed[key] = assigned(changed.get(key, old), path, value) if path else value
        changed.pop(key_of("~"), None)
        for key, value in changed.items():
            self._variables[key] = value
            self._scopes.mark_own(key)

    def answer(self, values: tuple[Value, ...], shown: bool) -> None:
        for value in values:
            if value is not NOTHING:
                self._variables[_ANSWER] = value
                if shown:
                    self._runtime.show("ans", value)

    def show_variable(self, name: str) -> None:
        if (value := self._scopes.get(name)) is not None:
            self._runtime.show(name, value)

    def mention(self, name: str, value: Value, shown: bool) -> None:
        """A statement that is only a name shows a variable, or calls a function."""
        is_anonymous = isinstance(value, UserFunction) and not value.node.name
        if isinstance(value, Function) and not is_anonymous:
            self.answer(bare_all(value, 0), shown)
        elif shown:
            self._runtime.show(name, value)

    def resume(self, names: list[str], values: tuple[Value, ...]) -> None:
        if len(names) != len(values):
            raise PolyreplError(f"resume: got {counted(len(values), 'value')} for {len(names)}")
        variables = dict(zip(names, values, strict=True))
        if not self._scopes.at_top:
            raise Resume(variables)
        for name, value in variables.items():
            self._scopes.set(name, value)

    def caught(self, error: Exception) -> Value:
        """Record the error for lasterror, and describe it for MATLAB's `catch err`."""
        recorded = self._runtime.record(error)
        return Struct.record({"message": recorded.message, "identifier": recorded.identifier})

    def define(self, unit: Unit, node: tree.Function) -> Value:
        function = UserFunction(self._runtime, node, unit.source, unit.dialect)
        key, protection = key_of(node.name), self._runtime.function_protection
        old = self._variables[key] if self._scopes.is_local(key) else None
        is_changed = isinstance(old, UserFunction) and not old.equals(function)
        if is_changed and protection and not unit.dialect.matlab_functions:
            if protection == 2:
                raise PolyreplError(f"funcprot(2) forbids redefining the function {node.name}")
            advice = "Use funcprot(0) to avoid this message"
            warn(f"Warning : redefining function: {node.name:24}. {advice}")
        return function

    def closure(self, unit: Unit, node: tree.Function) -> Value:
        used = {part.name for part in tree.walk(node) if isinstance(part, tree.Name)}
        values = {name: self._scopes.get(name) for name in sorted(used - {"ans", *node.parameters})}
        captured = {name: value for name, value in values.items() if value is not None}
        return UserFunction(self._runtime, node, unit.source, unit.dialect, captured)


def install(runtime: Runtime) -> None:
    """Put the support functions among the session's variables, under names no script can write."""
    actions = Actions(runtime)
    functions: list[Any] = [
        *(type, float, Exception, is_true, first, apply_all, braces_all, bare, bare_all),
        *(elements.apply, elements.apply_1, elements.apply_2),
        *elements.element_stores(runtime.scopes, actions.store_part),
        *(field_all, either, matches, make_cell, subscripts.read_field, runtime.scopes.mark_own),
        *(operators.operate, operators.negate, operators.logical_not, operators.transpose),
        *(operators.concatenate, ranges.make_range, ranges.range_rounds, ranges.rounds),
        *(getattr(actions, name) for name in vars(Actions) if not name.startswith("_")),
    ]
    variables = runtime.scopes.variables
    variables.update({support_key(function.__name__): function for function in functions})
    variables[support_key("variables")] = variables
