"""Evaluating and calling on Python's behalf."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from polyrepl.dialect import SCILAB
from polyrepl.errors import PolyreplError, Source, Span
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.runtime import Runtime, Statement
from polyrepl.interpreter.scopes import key_of
from polyrepl.interpreter.signals import Abort, Exit
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.syntax.parser import parse
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.plain import describe

_RESULT = "#result"


class _PythonConsole(Console):
    def __init__(self) -> None:
        super().__init__(lambda text: sys.stdout.write(text))
        self.warnings: list[str] = []

    def show_warning(self, text: str) -> None:
        self.warnings.append(text.strip().removeprefix("WARNING: "))


@contextmanager
def running(runtime: Runtime, passed: tuple[type[Exception], ...] = ()) -> Iterator[None]:
    """Output is printed, and warnings become Python's. The `passed` errors stay what they are."""
    console, refusal = _PythonConsole(), None
    outer, runtime.console = runtime.console, console
    try:
        with runtime.active(), runtime.drawing_figures():
            try:
                yield
            except passed as error:
                refusal = error
    except (Abort, Exit):
        raise PolyreplError("abort or quit ended this before it had a result") from None
    finally:
        runtime.console = outer
    for text in console.warnings:
        warnings.warn(text, RuntimeWarning, stacklevel=4)
    if refusal:
        raise refusal


def evaluated(runtime: Runtime, text: str) -> Value:
    """The value of one expression. `ans` stays as it is."""
    source, dialect = Source("<text>", unify_line_ends(text)), runtime.settings.dialect
    match parse(source, dialect):
        case [tree.Line(statement=tree.Evaluation(value=node))]:
            place = node.start, node.end
        case _:
            whole, hint = Span(source, 0, len(source.text)), "Session.run runs statements"
            raise PolyreplError("this is not one expression", whole, hint=hint)
    assignment = tree.Assignment(*place, [tree.Name(*place, _RESULT)], node)
    try:
        runtime.run(
            [Statement(tree.Line(*place, assignment, False), source, dialect, runtime.scopes)]
        )
        value = runtime.scopes.get(_RESULT)
    finally:
        runtime.scopes.clear(_RESULT)
    if value is None:
        raise PolyreplError("this has no value", Span(source, *place))
    return value


def function_named(runtime: Runtime, name: str) -> Function:
    """As a script would find it: among the variables, the built-ins and the function files."""
    value = runtime.scopes.get(name)
    if value is None:
        value = runtime.scopes.predefined[runtime.settings.dialect][key_of(name)]
    if not isinstance(value, Function):
        raise PolyreplError(f"{name} is {describe(value)}, not a function")
    return value


def builtin_result(runtime: Runtime, name: str, *arguments: Value, count: int = 1) -> Results:
    """Of Scilab's built-in, whatever the session's dialect and variables are."""
    function = runtime.library.find(name, SCILAB)
    assert isinstance(function, Function)
    return function.call(arguments, count)


def builtin_value(runtime: Runtime, name: str, *arguments: Value) -> Value:
    result = builtin_result(runtime, name, *arguments)
    assert not isinstance(result, tuple)
    return result
