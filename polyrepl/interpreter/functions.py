"""Functions that scripts define."""

import ast
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from polyrepl import limits
from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.activation import MOST_NAMES, entry_maker
from polyrepl.interpreter.formulas import compile_formula
from polyrepl.interpreter.resolver import assigned_names, variable_of
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import Frame, Layout, Store, key_of, name_of
from polyrepl.interpreter.signals import Resume
from polyrepl.interpreter.statements import StatementCompiler
from polyrepl.interpreter.unit import Unit
from polyrepl.syntax import tree
from polyrepl.values.base import NOTHING, Compound, Function, Results, Value
from polyrepl.values.cells import Cell
from polyrepl.values.lists import List
from polyrepl.values.plain import Plain, describe, object_array
from polyrepl.values.subscripts import APPLY

_VARARGIN, _VARARGOUT = key_of("varargin"), key_of("varargout")


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'' if count == 1 else 's'}"


class Body(NamedTuple):
    run: Callable[[], Any]
    keys: list[str]  # those that a call may assign: the parameters, the captured, and the rest


class UserFunction(Function):
    """`captured` holds variables that each call starts with. Its code is kept in `bodies`."""

    gives_directly = False  # its code returns the results

    def __init__(
        self,
        runtime: Runtime,
        node: tree.Function,
        source: Source,
        dialect: Dialect,
        captured: dict[str, Value] | None = None,
        bodies: dict[Any, Body] | None = None,
    ) -> None:
        self.name = node.name or "@"
        self.node = node
        self.source = source
        self.dialect = dialect
        self.captured = {n: v for n, v in (captured or {}).items() if n not in node.parameters}
        self.persistent: Store = {}
        self._runtime = runtime
        self._parameters = [key_of(name) for name in node.parameters]
        self._outputs = [key_of(name) for name in node.outputs]
        self._takes_more = self._parameters[-1:] == [_VARARGIN]
        self._gives_more = self._outputs[-1:] == [_VARARGOUT]
        is_plain = not self._takes_more
        is_plain &= len(set(self._parameters)) == len(self._parameters)
        # `enter(nargout, *arguments)` serves a call with this many arguments.
        self.plain_count = len(self._parameters) if is_plain else -1
        self.enter: Callable[..., Results] = self._first_entry
        self.on_floats: Callable[..., float | None] | None = None  # see `formulas`
        self.has_result = bool(self._outputs)
        gives_any = self._gives_more or self.gives_directly
        self._most_results = sys.maxsize if gives_any else len(self._outputs)
        self._mode = 2 if dialect.functions_display else -1
        self._bodies = {} if bodies is None else bodies
        self._was_called = False

    @property
    def text(self) -> str:
        """The definition as it was written."""
        return self.source.text[self.node.start : self.node.end]

    @cached_property
    def needs_arguments(self) -> bool:
        """Whether it has parameters, and no way to tell that they were left out."""
        names = {part.name for part in tree.walk(self.node) if isinstance(part, tree.Name)}
        return len(self._parameters) > self._takes_more and not names & {"nargin", "exist"}

    def lines(self) -> list[str]:
        return [f"[{','.join(self.node.outputs)}]={self.name}({','.join(self.node.parameters)})"]

    def equals(self, other: Value) -> bool:
        return isinstance(other, UserFunction) and self.text == other.text

    def _variant(self, nargout: int) -> Any:
        """What its code depends on, besides its text."""
        return None

    def _nested(self) -> set[str]:
        """The keys of the nested functions that it sees."""
        if not self.dialect.functions_apart:
            return set()
        parts = (part for part in tree.walk(self.node) if part is not self.node)
        return {
            key_of(part.name) for part in parts if isinstance(part, tree.Function) and part.name
        }

    def _body(self, nargout: int) -> Body:
        variant = self._variant(nargout)
        if variant not in self._bodies:
            unit = Unit(self.source, self.dialect, self._runtime.scopes)
            unit.function, unit.is_isolated = self.node, self.dialect.isolates_calls
            unit.nested = self._nested()
            bound = [*self._parameters, *map(key_of, self.captured)]
            unit.assigned.update(bound, unit.nested)
            code = self._code(unit, nargout)
            keys = list(dict.fromkeys([*bound, *unit.assigned]))
            self._bodies[variant] = Body(unit.link(code), keys)
        return self._bodies[variant]

    def _code(self, unit: Unit, nargout: int) -> list[ast.stmt]:
        lines, watched = self.node.body, set()
        if unit.is_isolated:
            unit.assigned.update(self._outputs, map(key_of, assigned_names(self.node)))
        else:
            watched = {
                variable_of(target).name
                for node in tree.walk(self.node)
                if isinstance(node, tree.Assignment)
                for target in node.targets
                if not isinstance(target, tree.Name)
            }
        if unit.nested:
            # They may follow their use, and they share what is declared global or persistent.
            order: dict[type, int] = {tree.Declaration: 0, tree.Function: 1}
            lines = sorted(lines, key=lambda line: order.get(type(line.statement), 2))
        return StatementCompiler(unit, watched, is_repeated=True).block(lines)

    def _first_entry(self, nargout: int, *arguments: Value) -> Results:
        """Most functions are called once or many times: the second call makes the quick entry."""
        if self._was_called and len((body := self._body(1)).keys) <= MOST_NAMES:
            places = {key: place for place, key in enumerate(body.keys, 2)}
            isolated = self if self.dialect.isolates_calls else None
            layout = Layout(places, frozenset(self._parameters), self._mode, isolated)
            output = next((key for key in self._outputs if key != _VARARGOUT), "")
            counts = self.plain_count, len(self.captured), len(places)
            make = entry_maker(*counts, bool(isolated), self.gives_directly)
            values = self.captured.values()
            self.enter = make(self, self._runtime, body.run, layout, output, *places, *values)
            self.on_floats = compile_formula(
                self.node, Unit(self.source, self.dialect, self._runtime.scopes)
            )
        self._was_called = True
        return self.call_in_full(arguments, nargout, None)

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        if named or len(arguments) != self.plain_count or nargout > self._most_results:
            return self.call_in_full(arguments, nargout, named)
        return self.enter(nargout, *arguments)

    def call_in_full(
        self, arguments: Sequence[Value], nargout: int, named: dict[str, Value] | None
    ) -> Results:
        runtime, scopes = self._runtime, self._runtime.scopes
        if runtime.settings.dialect is not self.dialect:
            with runtime.dialect(self.dialect):
                return self.call(arguments, nargout, named)
        body = self._body(nargout)
        if len(scopes.frames) > runtime.limits.recursion:
            raise limits.excess("recursion", len(scopes.frames))
        if nargout > self._most_results:
            gives = counted(len(self._outputs), "result")
            raise PolyreplError(f"{self.name}: gives {gives}, not {nargout}")
        isolated = self if self.dialect.isolates_calls else None
        take = scopes.variables.pop if isolated else scopes.variables.get
        hidden = {key: take(key, None) for key in body.keys}
        frame = Frame(hidden, len(arguments), nargout, self._mode, isolated)
        scopes.frames.append(frame)
        try:
            self._bind(frame, arguments, named)
            given = body.run()
            return given if self.gives_directly else self.results(nargout)
        except Resume as resume:
            return self.resumed(resume, nargout)
        finally:
            scopes.leave()

    def resumed(self, resume: Resume, nargout: int) -> Results:
        results = self.results(nargout)
        self._runtime.scopes.frame.resumed = resume.variables
        return results

    def _bind(
        self, frame: Frame, arguments: Sequence[Value], named: dict[str, Value] | None
    ) -> None:
        scopes = self._runtime.scopes
        fixed = self.node.parameters[: -1 if self._takes_more else None]
        given = dict(zip(fixed, arguments, strict=False))
        extra = list(arguments[len(fixed) :])
        if self._takes_more:
            as_cell = self.dialect.cell_varargs
            for name, value in (named or {}).items():
                if name not in fixed:  # MATLAB's f(a=1) is f('a', 1)
                    extra += [name, value] if as_cell else [value]
            given["varargin"] = (
                Cell(object_array(extra, (1, len(extra)))) if as_cell else List(extra)
            )
        elif extra:
            takes = counted(len(fixed), "argument")
            raise PolyreplError(f"{self.name}: takes {takes}, not {len(arguments)}")
        frame.nargin += len(named or ())
        for name, value in (self.captured | given | (named or {})).items():
            if value is NOTHING:
                continue
            if frame.isolated and not named:
                scopes.variables[key_of(name)] = value
            else:
                scopes.set(name, value)

    def results(self, nargout: int) -> Results:
        variables = self._runtime.scopes.variables
        if 1 < nargout <= len(self._outputs) - self._gives_more:
            with suppress(KeyError):
                return tuple(map(variables.__getitem__, self._outputs[:nargout]))
        wanted = max(nargout, 1)
        fixed = self._outputs[: -1 if self._gives_more else None][:wanted]
        if missing := [key for key in fixed if key not in variables]:
            if nargout == 0 and self.dialect.optional_outputs:
                return ()
            raise PolyreplError(f"{self.name}: its result {name_of(missing[0])} was never set")
        results = [variables[key] for key in fixed]
        if self._gives_more and len(results) < wanted:
            results += self._further_results()[: wanted - len(results)]
        if len(results) < nargout:
            raise PolyreplError(
                f"{self.name}: gave {counted(len(results), 'result')}, not {nargout}"
            )
        return results[0] if len(results) == 1 else tuple(results)

    def _further_results(self) -> list[Value]:
        scopes = self._runtime.scopes
        more = scopes.variables[_VARARGOUT] if scopes.is_local(_VARARGOUT) else List([])
        if isinstance(more, Cell):
            return list(more.items.ravel(order="F"))
        if not isinstance(more, List):
            raise PolyreplError(f"{self.name}: varargout must be a list, not {describe(more)}")
        return more.items


_Given = Plain | Compound


@APPLY.shortcut(UserFunction, _Given)
def _call_1(f: UserFunction, a: Value) -> Results:
    if f.plain_count != 1 or not f.has_result:
        return f.call((a,))
    return y if f.on_floats and (y := f.on_floats(a)) is not None else f.enter(1, a)


@APPLY.shortcut(UserFunction, _Given, _Given)
def _call_2(f: UserFunction, a: Value, b: Value) -> Results:
    if f.plain_count != 2 or not f.has_result:
        return f.call((a, b))
    return y if f.on_floats and (y := f.on_floats(a, b)) is not None else f.enter(1, a, b)


@APPLY.shortcut(UserFunction, _Given, _Given, _Given)
def _call_3(f: UserFunction, a: Value, b: Value, c: Value) -> Results:
    if f.plain_count != 3 or not f.has_result:
        return f.call((a, b, c))
    return y if f.on_floats and (y := f.on_floats(a, b, c)) is not None else f.enter(1, a, b, c)
