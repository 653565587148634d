"""Functions that scripts define."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from polyrepl import limits
from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.activation import MOST_NAMES, entry_maker
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import Frame, Layout, key_of, name_of
from polyrepl.interpreter.signals import Resume
from polyrepl.interpreter.statements import StatementCompiler, variable_of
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


class UserFunction(Function):
    """`captured` holds the variables that MATLAB's `@(x) ...` took where it was written."""

    def __init__(
        self,
        runtime: Runtime,
        node: tree.Function,
        source: Source,
        dialect: Dialect,
        captured: dict[str, Value] | None = None,
    ) -> None:
        self.name = node.name or "@"
        self.node = node
        self.source = source
        self.dialect = dialect
        self.captured = captured or {}
        self._runtime = runtime
        self._parameters = [key_of(name) for name in node.parameters]
        self._outputs = [key_of(name) for name in node.outputs]
        self._takes_more = self._parameters[-1:] == [_VARARGIN]
        self._gives_more = self._outputs[-1:] == [_VARARGOUT]
        is_plain = not (self._takes_more or captured)
        is_plain &= len(set(self._parameters)) == len(self._parameters)
        # `enter(nargout, *arguments)` serves a call with this many arguments.
        self.plain_count = len(self._parameters) if is_plain else -1
        self.enter: Callable[..., Results] = self._first_entry
        self.has_result = bool(self._outputs)
        self._most_results = sys.maxsize if self._gives_more else len(self._outputs)
        self._mode = 2 if dialect.functions_display else -1
        self._keys: list[str] = []  # those that a call may assign, the parameters first
        self._body: Callable[[], Any] | None = None

    @property
    def text(self) -> str:
        """The definition as it was written."""
        return self.source.text[self.node.start : self.node.end]

    def lines(self) -> list[str]:
        if not self.node.name:
            return [f"  {self.text}"]
        return [f"[{','.join(self.node.outputs)}]={self.name}({','.join(self.node.parameters)})"]

    def equals(self, other: Value) -> bool:
        return isinstance(other, UserFunction) and self.text == other.text

    def _compile(self) -> Callable[[], Any]:
        unit = Unit(self.source, self.dialect, self._runtime.scopes)
        unit.assigned.update(self._parameters)
        changed_in_part = {
            variable_of(target).name
            for node in tree.walk(self.node)
            if isinstance(node, tree.Assignment)
            for target in node.targets
            if not isinstance(target, tree.Name)
        }
        body = StatementCompiler(unit, changed_in_part, is_repeated=True).block(self.node.body)
        self._keys = list(dict.fromkeys([*self._parameters, *unit.assigned]))
        self._body = unit.link(body)
        return self._body

    def _first_entry(self, nargout: int, *arguments: Value) -> Results:
        """Most functions are called once or many times: the second call makes the quick entry."""
        if self._body and len(self._keys) <= MOST_NAMES:
            places = {key: place for place, key in enumerate(self._keys, 2)}
            layout = Layout(places, frozenset(self._parameters), self._mode)
            output = next((key for key in self._outputs if key != _VARARGOUT), "")
            make = entry_maker(self.plain_count, len(places))
            self.enter = make(self, self._runtime, self._body, layout, output, *places)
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
        body = self._body or self._compile()
        if len(scopes.frames) > runtime.limits.recursion:
            raise limits.excess("recursion", len(scopes.frames))
        if nargout > self._most_results:
            gives = counted(len(self._outputs), "result")
            raise PolyreplError(f"{self.name}: gives {gives}, not {nargout}")
        hidden = {key: scopes.variables.get(key) for key in self._keys}
        frame = Frame(hidden, len(arguments), nargout, self._mode)
        scopes.frames.append(frame)
        try:
            self._bind(frame, arguments, named)
            body()
            return self.results(nargout)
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
            extra += [(named or {})[name] for name in named or () if name not in fixed]
            as_cell = self.dialect.cell_varargs
            given["varargin"] = (
                Cell(object_array(extra, (1, len(extra)))) if as_cell else List(extra)
            )
        elif extra:
            takes = counted(len(fixed), "argument")
            raise PolyreplError(f"{self.name}: takes {takes}, not {len(arguments)}")
        frame.nargin += len(named or ())
        for name, value in (self.captured | given | (named or {})).items():
            if value is not NOTHING:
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
    return f.enter(1, a) if f.plain_count == 1 and f.has_result else f.call((a,))


@APPLY.shortcut(UserFunction, _Given, _Given)
def _call_2(f: UserFunction, a: Value, b: Value) -> Results:
    return f.enter(1, a, b) if f.plain_count == 2 and f.has_result else f.call((a, b))


@APPLY.shortcut(UserFunction, _Given, _Given, _Given)
def _call_3(f: UserFunction, a: Value, b: Value, c: Value) -> Results:
    return f.enter(1, a, b, c) if f.plain_count == 3 and f.has_result else f.call((a, b, c))
