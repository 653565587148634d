"""The built-ins as values of one session."""

from collections.abc import Sequence
from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import counted
from polyrepl.interpreter.runtime import Runtime
from polyrepl.library import catalogue
from polyrepl.library.declare import Call, Constant, Declaration
from polyrepl.library.signature import Signature, signature_of
from polyrepl.library.suggestions import unknown_name
from polyrepl.values.base import Compound, Function, Results, Value
from polyrepl.values.plain import describe, to_value

# What numpy and scipy raise on input that a built-in's own checks let through.
_REFUSALS = (ArithmeticError, ValueError, TypeError, LookupError, AttributeError, AssertionError)


class Builtin(Function):
    type_code = 130

    def __init__(
        self, name: str, declaration: Declaration, runtime: Runtime, dialect: Dialect
    ) -> None:
        self._dialect = dialect
        self.name = name
        self.declaration = declaration
        self._runtime = runtime
        self._signature = signature_of(declaration.implementation)
        self._calls = {nargout: Call(runtime, nargout) for nargout in (0, 1)}

    @property
    def type_name(self) -> str:
        return "fptr"

    def _extended(self, arguments: Sequence[Value]) -> Signature:
        compounds = (argument for argument in arguments if isinstance(argument, Compound))
        leader = max(compounds, key=lambda argument: argument.rank)
        kind: type = type(leader)
        extension = (
            catalogue.extension_for(self.declaration.name, kind, self._dialect)
            if leader.rank
            else None
        )
        return signature_of(extension) if extension else self._signature

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        signature = self._signature
        for argument in arguments:
            if isinstance(argument, Compound):
                signature = self._extended(arguments)
                break
        try:
            keywords = None
            if named:
                values, keywords = signature.with_named(arguments, named)
            else:
                values = signature.unpacked(arguments)
            if signature.takes_call:
                values.insert(0, self._calls.get(nargout) or Call(self._runtime, nargout))
            run = signature.implementation
            result = run(*values, **keywords) if keywords else run(*values)
            return result if type(result) is float and nargout < 2 else _results(result, nargout)
        except PolyreplError as error:
            error.name_the_function(self.name)
            raise
        except _REFUSALS as error:
            came = ", ".join(map(describe, arguments)) or "no arguments"
            raise PolyreplError(f"{self.name}: cannot work with {came}") from error


def _results(result: Any, nargout: int) -> Results:
    results = result if isinstance(result, tuple) else () if result is None else (result,)
    if len(results) < nargout:
        raise PolyreplError(f"gives {counted(len(results), 'result')} here, not {nargout}")
    if nargout > 1 or not results:
        return tuple(map(to_value, results[:nargout]))
    return to_value(results[0])


class Builtins:
    """The library, as the interpreter sees it."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._bound: dict[tuple[str, Dialect], Builtin] = {}

    def find(self, name: str, dialect: Dialect | None = None) -> Value | None:
        dialect = dialect or self._runtime.settings.dialect
        entry = catalogue.lookup(name, dialect)
        if entry is None or isinstance(entry, Constant):
            return entry and entry.value
        if (name, dialect) not in self._bound:
            self._bound[name, dialect] = Builtin(name, entry, self._runtime, dialect)
        return self._bound[name, dialect]

    def is_self_contained(self, name: str) -> bool:
        topics = map(catalogue.load_topic, ("matrices", "polynomials"))
        is_listed = any(name in topic.entries for topic in topics)
        return is_listed and name != "gsort"  # which takes functions as sort keys

    def unknown(self, name: str) -> PolyreplError:
        return unknown_name(name, self._runtime.scopes.names())
