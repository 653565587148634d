"""MATLAB's functions that keep variables of the place where they were made.

An anonymous function keeps their values. A nested function shares them, with the call that made it
and with its siblings, through a store as `global` does; it is itself a variable of that call.
"""

import ast
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.errors import Source
from polyrepl.interpreter.expressions import ExpressionCompiler
from polyrepl.interpreter.functions import Body, UserFunction
from polyrepl.interpreter.resolver import assigned_names
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import Frame, Store, key_of, name_of
from polyrepl.interpreter.unit import Unit, support
from polyrepl.syntax import tree
from polyrepl.values.base import Results, Value


class AnonymousFunction(UserFunction):
    """`@(x) ...`. It gives what its expression gives, for any count of results."""

    gives_directly = True

    def __init__(
        self,
        runtime: Runtime,
        node: tree.Function,
        source: Source,
        dialect: Dialect,
        captured: dict[str, Value],
        bodies: dict[Any, Body] | None = None,
    ) -> None:
        super().__init__(runtime, node, source, dialect, captured, bodies)
        self.is_inline = False  # made by `inline`

    @property
    def expression(self) -> tree.Node:
        return expression_of(self.node)

    @property
    def formula(self) -> str:
        return self.source.text[self.expression.start : self.expression.end]

    def lines(self) -> list[str]:
        if self.is_inline:
            return [f"  f({','.join(self.node.parameters)}) = {self.formula}"]
        return [f"  {self.text}"]

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        if nargout == 1 and len(arguments) == self.plain_count and not named:
            return self.enter(1, *arguments)
        return self.call_in_full(arguments, nargout, named)

    def _variant(self, nargout: int) -> Any:
        return nargout, *self.captured, *self._nested()

    def _nested(self) -> set[str]:
        return {key_of(n) for n, value in self.captured.items() if _is_nested(n, value)}

    def _code(self, unit: Unit, nargout: int) -> list[ast.stmt]:
        compiler = ExpressionCompiler(unit, is_repeated=True)
        if nargout == 1:
            return [ast.Return(compiler.value(self.expression))]
        code = support("exactly", compiler.results(self.expression, nargout), nargout)
        return [unit.at(self.expression, ast.Return(code))]


class NestedFunction(UserFunction):
    """`stores` has the store of each variable that it shares, and of each function that it sees."""

    def __init__(
        self,
        runtime: Runtime,
        node: tree.Function,
        source: Source,
        dialect: Dialect,
        stores: dict[str, Store],
        functions: frozenset[str],
        bodies: dict[Any, Body] | None = None,
    ) -> None:
        super().__init__(runtime, node, source, dialect, None, bodies)
        self.stores = stores
        self.functions = functions
        self.plain_count = -1

    def shared_value(self, key: str) -> Value | None:
        return self._runtime.scopes.shared_value(key, self.stores[key])

    def equals(self, other: Value) -> bool:
        return self is other

    def _nested(self) -> set[str]:
        return super()._nested() | self.functions

    def _code(self, unit: Unit, nargout: int) -> list[ast.stmt]:
        unit.assigned.update(self.stores)
        return super()._code(unit, nargout)

    def _bind(
        self, frame: Frame, arguments: Sequence[Value], named: dict[str, Value] | None
    ) -> None:
        super()._bind(frame, arguments, named)
        for key, store in self.stores.items():
            self._runtime.scopes.share(key, store)


def _is_nested(name: str, value: Value) -> bool:
    return isinstance(value, NestedFunction) and value.name == name


def expression_of(node: tree.Function) -> tree.Node:
    statement = node.body[0].statement
    assert isinstance(statement, tree.Assignment)
    return statement.value


@lru_cache(1024)
def _free_names(node: tree.Function) -> frozenset[str]:
    """Those that it or its inner functions mention, but for its parameters and results."""
    names: set[str] = set()
    for part in tree.walk(node if node.name else expression_of(node)):
        if isinstance(part, tree.Name | tree.Handle):
            names.add(part.name)
        elif isinstance(part, tree.Function) and part.name and part is not node:
            names |= _free_names(part)
    return frozenset(names - {"~", *node.parameters, *(node.outputs if node.name else ())})


def closure(runtime: Runtime, unit: Unit, node: tree.Function) -> AnonymousFunction:
    scopes, captured = runtime.scopes, {}
    for name in sorted(_free_names(node)):
        key = key_of(name)
        if key in scopes.variables and (not unit.is_isolated or scopes.is_local(key)):
            captured[name] = scopes.variables[key]
    bodies = unit.inner_bodies.setdefault(node, {})
    return AnonymousFunction(runtime, node, unit.source, unit.dialect, captured, bodies)


@lru_cache(256)
def _shared_names(outer: tree.Function) -> frozenset[str]:
    """The variables that a function mentions and that it, or one nested in it, assigns."""
    parts = list(tree.walk(outer))
    mentioned = {part.name for part in parts if isinstance(part, tree.Name)}
    variables = {*outer.parameters, *outer.outputs}
    for function in (part for part in parts if isinstance(part, tree.Function) and part.name):
        assigned = assigned_names(function) & _free_names(function)
        variables |= (assigned & mentioned) | ({function.name} if function is not outer else set())
    return frozenset(variables - {"varargin", "varargout"})


def nested_function(runtime: Runtime, unit: Unit, node: tree.Function) -> NestedFunction:
    """From now on the running call keeps in a store each variable that the new function shares."""
    assert unit.function is not None
    frame, stores = runtime.scopes.frame, {}
    is_shared = _shared_names(unit.function).__contains__
    for key in map(key_of, sorted(_free_names(node))):
        if key not in frame.shared and is_shared(name_of(key)):
            runtime.scopes.claim([key])
            frame.shared = {**frame.shared, key: {}}
        if key in frame.shared:
            stores[key] = frame.shared[key]
    bodies, functions = unit.inner_bodies.setdefault(node, {}), frozenset(unit.nested & {*stores})
    return NestedFunction(runtime, node, unit.source, unit.dialect, stores, functions, bodies)
