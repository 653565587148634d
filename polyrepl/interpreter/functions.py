"""Functions that scripts define."""

from __future__ import annotations

import ast
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from polyrepl import limits
from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.closed import builtins_if_closed
from polyrepl.interpreter.scopes import NO_KEYS, Frame, key_of, name_of
from polyrepl.interpreter.signals import Resume
from polyrepl.interpreter.statements import StatementCompiler, variable_of
from polyrepl.interpreter.unit import Unit, load
from polyrepl.syntax import tree
from polyrepl.values.base import NOTHING, Compound, Function, Results, Value
from polyrepl.values.cells import Cell
from polyrepl.values.lists import List
from polyrepl.values.plain import describe, object_array

if TYPE_CHECKING:
    from polyrepl.interpreter.runtime import Runtime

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
        self._plain_count = -1 if self._takes_more or captured else len(self._parameters)
        self._numbered_parameters = list(enumerate(self._parameters))
        self._all_parameters = frozenset(self._parameters)
        self._most_results = sys.maxsize if self._gives_more else len(self._outputs)
        self._first_output = next((key for key in self._outputs if key != _VARARGOUT), "")
        self._mode = 2 if dialect.matlab_functions else -1
        self._unset: dict[str, Any] = {}  # each key that a call may assign, to None
        self._body: Callable[[], Any] | None = None
        self._closed_body: Callable[..., Any] | None = None  # see `closed`
        self._called_builtins: tuple[str, ...] = ()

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
        unit = Unit(self.source, self.dialect)
        changed_in_part = {
            variable_of(target).name
            for node in tree.walk(self.node)
            if isinstance(node, tree.Assignment)
            for target in node.targets
            if not isinstance(target, tree.Name)
        }
        body = StatementCompiler(unit, changed_in_part, is_repeated=True).block(self.node.body)
        self._unset = dict.fromkeys(unit.assigned.union(self._parameters))
        self._body = unit.link(body, self._runtime.scopes)
        self._compile_closed()
        return self._body

    def _compile_closed(self) -> None:
        library = self._runtime.library
        called = builtins_if_closed(self.node, library.is_self_contained)
        if called is None or self.dialect.matlab_functions:
            return
        unit = Unit(self.source, self.dialect, result=self._first_output)
        unit.assigned.update(self._parameters)
        body = StatementCompiler(unit, (), is_repeated=True).block(self.node.body)
        body.append(ast.Return(load(self._first_output)))
        self._called_builtins = tuple(map(key_of, called))
        self._closed_body = unit.link(body, self._runtime.scopes, self._parameters)

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        runtime, closed_body = self._runtime, self._closed_body
        if runtime.settings.dialect is not self.dialect:
            with runtime.dialect(self.dialect):
                return self.call(arguments, nargout, named)
        if closed_body is None or named or nargout > 1 or len(arguments) != self._plain_count:
            return self._call_in_frame(arguments, nargout, named)
        for argument in arguments:
            if type(argument) is not float and isinstance(argument, Compound) and not argument.rank:
                return self._call_in_frame(arguments, nargout, named)
        for key in self._called_builtins:
            if key in runtime.scopes.variables:
                return self._call_in_frame(arguments, nargout, named)
        return closed_body(*arguments)  # type: ignore[no-any-return]

    def _call_in_frame(
        self, arguments: Sequence[Value], nargout: int, named: dict[str, Value] | None
    ) -> Results:
        runtime = self._runtime
        scopes = runtime.scopes
        variables, frames = scopes.variables, scopes.frames
        body = self._body or self._compile()
        if len(frames) > runtime.limits.recursion:
            raise limits.excess("recursion", len(frames))
        if nargout > self._most_results:
            gives = counted(len(self._outputs), "result")
            raise PolyreplError(f"{self.name}: gives {gives}, not {nargout}")
        frame = Frame()
        frame.nargin, frame.nargout, frame.mode = len(arguments), nargout, self._mode
        frame.own, frame.shared = self._all_parameters, NO_KEYS
        frame.hidden = hidden = self._unset.copy()
        for key in hidden:
            if key in variables:
                hidden[key] = variables[key]
        frames.append(frame)
        try:
            if named or frame.nargin != self._plain_count:
                self._bind(frame, arguments, named)
            else:
                for k, key in self._numbered_parameters:
                    if arguments[k] is NOTHING:
                        frame.own -= {key}
                    else:
                        variables[key] = arguments[k]
            body()
            if nargout == 1 and self._first_output in variables:
                return variables[self._first_output]  # type: ignore[no-any-return]
            return self._results(nargout)
        except Resume as resume:
            results, resumed = self._results(nargout), resume.variables
        finally:
            scopes.leave()
        for name, value in resumed.items():
            scopes.set(name, value)
        return results

    def _bind(
        self, frame: Frame, arguments: Sequence[Value], named: dict[str, Value] | None
    ) -> None:
        """The general case: missing, named and further arguments."""
        scopes = self._runtime.scopes
        frame.own = NO_KEYS
        fixed = self.node.parameters[: -1 if self._takes_more else None]
        given = dict(zip(fixed, arguments, strict=False))
        extra = list(arguments[len(fixed) :])
        if self._takes_more:
            extra += [(named or {})[name] for name in named or () if name not in fixed]
            as_cell = self.dialect.matlab_functions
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

    def _results(self, nargout: int) -> Results:
        variables = self._runtime.scopes.variables
        wanted = max(nargout, 1)
        fixed = self._outputs[: -1 if self._gives_more else None][:wanted]
        if missing := [key for key in fixed if key not in variables]:
            if nargout == 0 and self.dialect.matlab_functions:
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
