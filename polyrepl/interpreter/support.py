"""What compiled code calls."""

from collections.abc import Sequence
from functools import partial
from sys import getrefcount
from typing import Any

from numpy import ndarray

from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter import closures, elements
from polyrepl.interpreter.comma_lists import part_at, single_paths
from polyrepl.interpreter.exceptions import MException
from polyrepl.interpreter.functions import UserFunction, counted
from polyrepl.interpreter.lookup import NameLookup, lookup_of
from polyrepl.interpreter.names import Names
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import key_of, name_of
from polyrepl.interpreter.signals import Resume
from polyrepl.interpreter.unit import Unit, support_key
from polyrepl.settings import active_settings
from polyrepl.syntax import tree
from polyrepl.values import blocks, concatenation, number_shortcuts, operators, ranges, subscripts  # noqa: F401  (they fill the dispatch table)
from polyrepl.values.assignment import assigned, store
from polyrepl.values.base import NOTHING, Compound, Function, Results, Step, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.lists import List
from polyrepl.values.ownership import SOLE
from polyrepl.values.plain import (
    EMPTY,
    UNSET,
    describe,
    is_equal,
    is_numeric,
    is_true,
    object_array,
    size_of,
)
from polyrepl.values.subscripts import APPLY, as_tuple, as_values, first

_ANSWER = key_of("ans")
_Target = tuple[str, Sequence[Step]]  # a key, and a path into its variable


def apply_all(
    target: Value, arguments: tuple[Value, ...], named: dict[str, Value], nargout: int
) -> tuple[Value, ...]:
    if isinstance(target, Function):
        return as_tuple(target.call(arguments, nargout, named))
    if named:
        raise PolyreplError(f"only a function takes named arguments, not {describe(target)}")
    return as_tuple(subscripts.read(target, arguments, max(nargout, 1)))


def apply_spread(target: Value, *arguments: Any) -> tuple[Value, ...]:
    """In a list of values. Of all that takes subscripts, only a list gives several."""
    if type(target) is List:
        return as_tuple(subscripts.read(target, as_values(arguments)))
    if len(arguments) in (1, 2):
        return ((APPLY.of_2 if len(arguments) == 1 else APPLY.of_3)(target, *arguments),)
    return (APPLY(target, *arguments),)


def at_least(values: tuple[Value, ...], count: int) -> tuple[Value, ...]:
    if len(values) < count:
        raise PolyreplError(f"this gives {counted(len(values), 'value')}, not {count}")
    return values


def exactly(values: tuple[Value, ...], nargout: int) -> Results:
    """As a call gives them."""
    values = at_least(values, nargout)[: max(nargout, 1)]
    return values[0] if len(values) == 1 else values


def first_element(bound: Value) -> Value:
    if type(bound) is ndarray and bound.size > 1:
        return first(subscripts.read(bound, (1.0,)))
    return bound


def has_no_order(*values: Value) -> bool:
    """Whether `<` refuses one of them, as it does a polynomial."""
    try:
        for value in values:
            if isinstance(value, Compound) and not isinstance(value, Function):
                operators.operate("<", value, 0.0)
    except PolyreplError:
        return True
    return False


def field_name(name: Value) -> str:
    if not isinstance(name, str):
        raise PolyreplError(f"the name of a field must be a string, not {describe(name)}")
    return name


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


def both(left: Value, right: Value) -> Value:
    """After a `left` that may hold."""
    return operators.operate("&", left, right) if List in (type(left), type(right)) else right


def may_hold(value: Value) -> bool:
    return type(value) is List or is_true(value)


def surely_holds(value: Value) -> bool:
    return type(value) is not List and is_true(value)


def matches(subject: Value, case: Value) -> bool:
    if type(subject) is type(case) is float:
        return bool(subject == case)
    dialect = active_settings().dialect
    if isinstance(case, Cell) and dialect.cell_cases:
        return any(matches(subject, choice) for choice in case.items.flat)
    if dialect.booleans_equal_numbers and all(
        is_numeric(x) and size_of(x) == 1 for x in (subject, case)
    ):
        return is_true(operators.operate("==", subject, case))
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

    def last(self, key: str, position: int, count: int, outer: Value | None) -> Value:
        """`$` in a subscript of a name. In a call it belongs to the subscript around the call."""
        target = self._variables.get(key)
        if type(target) is ndarray and count <= 2 == target.ndim:
            return float(target.size if count == 1 else target.shape[position])
        if type(target) is List and target.kind == "list":
            return float(len(target.items))
        if target is None or isinstance(target, Function):
            return self._runtime.library.dollar if outer is None else outer
        if type(target) is List and subscripts.preferred_extraction(target, (1.0,)):
            return self._runtime.library.dollar
        return float(subscripts.extent(target, position, count))

    def last_in(
        self, variable: Value, path: Sequence[Step], position: int, count: int, outer: Value | None
    ) -> Value:
        """MATLAB's `end` in a subscript of a part of a variable."""
        target = part_at(variable, path)
        if isinstance(target, Function):
            return self._runtime.library.dollar if outer is None else outer
        return float(subscripts.extent(target, position, count))

    def store_part(self, value: Value, key: str, path: Sequence[Step]) -> None:
        is_sole = key in self._variables and getrefcount(self._variables[key]) == SOLE
        if is_sole or self._scopes.is_local(key):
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
            return UNSET
        return make_cell([]) if self._runtime.settings.dialect.cell_varargs else List([])

    def single_targets(self, targets: Sequence[_Target]) -> list[_Target]:
        return [
            (key, single)
            for key, path in targets
            for single in (single_paths(self._variables.get(key, EMPTY), path) if path else [path])
        ]

    def store_lists(
        self, values: tuple[Value, ...], singles: list[_Target], written: Sequence[_Target]
    ) -> None:
        """`[varargout{1:nargout}] = f()` keeps a result that was not asked for, as the first."""
        key, path = written[0]
        if values and not singles and path[-1][0] == "{}":
            singles = [(key, [*path[:-1], ("{}", (1.0,))])]
        self.store_all(values, singles)

    def store_all(self, values: tuple[Value, ...], targets: Sequence[_Target]) -> None:
        """Nothing changes unless every assignment succeeds."""
        at_least(values, len(targets))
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
        if self._scopes.mode >= 0 and (value := self._scopes.get(name)) is not None:
            self._runtime.show(name, value)

    def mention(self, name: str, value: Value, shown: bool) -> None:
        """A statement that is only a name shows a variable, or calls a function."""
        is_handle = isinstance(value, closures.AnonymousFunction) or (
            self._runtime.settings.dialect.functions_apart and not _is_definition(name, value)
        )
        if isinstance(value, Function) and not is_handle:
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

    def declare_global(self, name: str) -> bool:
        return self._scopes.declare(name)

    def declare_persistent(self, name: str) -> bool:
        function = self._scopes.isolated_function
        if not isinstance(function, UserFunction):
            raise PolyreplError("only a function can have persistent variables")
        return self._scopes.declare(name, function.persistent)

    def caught(self, error: Exception) -> Value:
        """Record the error for lasterror, and give it to MATLAB's `catch err`."""
        return MException(self._runtime.record(error))

    def define(self, unit: Unit, node: tree.Function) -> Value:
        function = UserFunction(self._runtime, node, unit.source, unit.dialect)
        key, protection = key_of(node.name), self._runtime.function_protection
        old = self._variables[key] if self._scopes.is_local(key) else None
        is_changed = isinstance(old, UserFunction) and not old.equals(function)
        if is_changed and protection:
            if protection == 2:
                raise PolyreplError(f"funcprot(2) forbids redefining the function {node.name}")
            advice = "Use funcprot(0) to avoid this message"
            warn(f"Warning : redefining function: {node.name:24}. {advice}")
        return function

    def define_apart(self, unit: Unit, node: tree.Function) -> None:
        path, names = self._runtime.path, unit.names
        table = path.left_by_scripts if names.path else path.typed
        function = names.local_functions.get(node.name)
        if not (isinstance(function, UserFunction) and function.node is node):
            function = UserFunction(self._runtime, node, unit.source, unit.dialect)
        if table.get(node.name) is not function:
            path.typed.pop(node.name, None)
            table[node.name] = function
            if names.path:
                names.local_functions[node.name] = function
            path.forget()
        # Scilab's dialect and `load` keep a function in a variable, which would hide the new one.
        if _is_definition(node.name, self._scopes.get(node.name)):
            self._scopes.clear(node.name)


def _is_definition(name: str, value: Value | None) -> bool:
    return isinstance(value, UserFunction) and value.name == name


def handle(names: Names, name: str) -> Value:
    return lookup_of(names).handle(names, name)


def install(runtime: Runtime) -> None:
    """Give a new runtime what its compiled code calls, and the names of each dialect."""
    actions, scopes = Actions(runtime), runtime.scopes
    functions: list[Any] = [
        *(type, float, Exception, is_true, first, apply_all, apply_spread, at_least, braces_all),
        *(bare, bare_all, field_all, either, matches, make_cell, subscripts.read_field),
        *(elements.read_1, elements.read_2, scopes.mark_own, scopes.is_local, runtime.record),
        *(both, may_hold, surely_holds),
        *(len, exactly, first_element, field_name, handle, has_no_order),
        *elements.element_stores(scopes.variables, actions.store_part),
        concatenation.concatenate,
        *(ranges.make_range, ranges.range_rounds, ranges.rounds),
        *(ranges.index_range, ranges.index_span),
        *(getattr(actions, name) for name in vars(Actions) if not name.startswith("_")),
    ]
    named = {function.__name__: function for function in functions}
    named |= {f"{symbol} of one": table.of_1 for symbol, table in operators.UNARY.items()}
    named |= {f"{symbol} of two": table.of_2 for symbol, table in operators.BINARY.items()}
    named |= {f"apply_{n}": getattr(APPLY, f"of_{n + 1}") for n in range(4)}
    named |= {"beside": concatenation.beside, "above": concatenation.above}
    for name, table in (("beside", concatenation.BESIDE), ("above", concatenation.ABOVE)):
        named |= {f"{name}_{count}": routine for count, routine in table.by_count.items()}
    named |= {
        "apply": APPLY.__call__,
        "variables": scopes.variables,
        "dollar": runtime.library.dollar,
    }
    named |= {f.__name__: partial(f, runtime) for f in (closures.closure, closures.nested_function)}
    scopes.support = {support_key(name): item for name, item in named.items()}
    scopes.predefined = {d: Names(NameLookup(runtime, d)) for d in DIALECTS.values()}
