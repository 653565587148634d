"""The built-ins as values of one session."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.errors import OUR_FAULTS, PolyreplError, internal_error
from polyrepl.interpreter.functions import counted
from polyrepl.interpreter.runtime import Runtime
from polyrepl.kinds import rational  # noqa: F401  (its rules divide polynomials)
from polyrepl.kinds.poly.value import DOLLAR
from polyrepl.library import catalogue
from polyrepl.library.declare import Call, Constant, Declaration
from polyrepl.library.signature import Signature, signature_of
from polyrepl.library.suggestions import unknown_name
from polyrepl.values.base import Compound, Function, Results, Value, in_doubles
from polyrepl.values.dispatch import most_general, takes_promotions
from polyrepl.values.lists import List
from polyrepl.values.overloading import overload, own_overload, tag_of
from polyrepl.values.plain import describe, to_value
from polyrepl.values.subscripts import APPLY

# What numpy and scipy raise on input that a built-in's own checks let through.
_REFUSALS = (ArithmeticError, ValueError, TypeError, LookupError)
_AS_THEY_ARE = frozenset((float, bool, str, List))  # results that are values already
_MOST_REMEMBERED = 8  # arguments whose types are worth keeping a signature for


class Builtin(Function):
    """Each has a subclass of its own, so that the dispatch table leads straight to a shortcut."""

    type_code = 130

    def __init__(
        self, name: str, declaration: Declaration, runtime: Runtime, dialect: Dialect
    ) -> None:
        self.name = name
        self.declaration = declaration
        self.runtime = runtime
        self._dialect = dialect
        self._signatures: dict[tuple[type, ...], Signature] = {}
        self._calls = {nargout: Call(runtime, nargout) for nargout in range(3)}

    @property
    def type_name(self) -> str:
        return "fptr"

    def _signature(self, types: tuple[type, ...]) -> Signature:
        """That of the extension for the most general kind among the arguments, if it has one."""
        name, kinds = self.declaration.name, most_general(filter(takes_promotions, types))
        extensions = (catalogue.extension_for(name, kind, self._dialect) for kind in kinds)
        signature = signature_of(next(filter(None, extensions), self.declaration.implementation))
        if len(types) <= _MOST_REMEMBERED and List not in types[:1]:
            self._signatures[types] = signature
        return signature

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        types = (*map(type, arguments),)
        if (signature := self._signatures.get(types)) is None:
            if arguments and (function := own_overload(arguments[0], self.name)):
                return function.call(arguments, nargout, named)
            signature = self._signature(types)
        try:
            keywords = None
            if named:
                values, keywords = signature.with_named(arguments, named)
            else:
                values = signature.unpacked(arguments)
            if signature.takes_call:
                values.insert(0, self._calls.get(nargout) or Call(self.runtime, nargout))
            run = signature.implementation
            result = run(*values, **keywords) if keywords else run(*values)
            return (
                result
                if type(result) in _AS_THEY_ARE and nargout < 2
                else _results(result, nargout)
            )
        except PolyreplError as error:
            if rounded := _with_doubles(arguments, error):
                return self.call(rounded, nargout, named)
            is_refused = error.argument and arguments
            if not (is_refused and (function := overload(tag_of(arguments[0]), self.name))):
                error.name_the_function(self.name)
                raise
        except OUR_FAULTS as fault:
            bug = internal_error(fault)
            bug.name_the_function(self.name)
            raise bug from fault
        except _REFUSALS as refusal:
            came = ", ".join(map(describe, arguments)) or "no arguments"
            raise PolyreplError(f"{self.name}: cannot work with {came}") from refusal
        return function.call(arguments, nargout, named)


def _with_doubles(arguments: Sequence[Value], error: PolyreplError) -> list[Value] | None:
    """The arguments for another try, if a kind finer than doubles was refused: that one, rounded.

    A refusal points to an argument, or names what came. No other error leads here, so a division
    by an exact 0 stays one.
    """
    if error.is_worded or error.span is not None:
        return None
    places = range(len(arguments))[::-1]  # counts and options come after the data
    for k in sorted(places, key=lambda k: k + 1 != error.argument):
        value = arguments[k]
        is_named = isinstance(value, Compound) and value.describe() in error.message
        if (is_named or error.argument) and (rounded := in_doubles(value, arguments)) is not value:
            return [*arguments[:k], rounded, *arguments[k + 1 :]]
    return None


@cache
def _class_of(name: str, dialect: Dialect) -> type[Builtin]:
    kind = type(name, (Builtin,), {})
    for shortcut in catalogue.shortcuts_for(name, dialect):
        APPLY.shortcut(kind, *shortcut.types)(shortcut.implementation)
    return kind


def _results(result: Any, nargout: int) -> Results:
    if nargout < 2 and result is not None and not isinstance(result, tuple):
        return to_value(result)
    results = result if isinstance(result, tuple) else () if result is None else (result,)
    if len(results) < nargout:
        raise PolyreplError(f"gives {counted(len(results), 'result')} here, not {nargout}")
    if nargout > 1 or not results:
        return tuple(map(to_value, results[:nargout]))
    return to_value(results[0])


class Builtins:
    """The library, as the interpreter sees it."""

    dollar: Value = DOLLAR

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._bound: dict[tuple[str, Dialect], Builtin] = {}

    def find(self, name: str, dialect: Dialect | None = None) -> Value | None:
        dialect = dialect or self._runtime.settings.dialect
        entry = catalogue.lookup(name, dialect)
        if entry is None or isinstance(entry, Constant):
            return entry and entry.value
        if (name, dialect) not in self._bound:
            self._bound[name, dialect] = _class_of(entry.name, dialect)(
                name, entry, self._runtime, dialect
            )
        return self._bound[name, dialect]

    def unknown(self, name: str) -> PolyreplError:
        return unknown_name(name, self._runtime.scopes.names())
