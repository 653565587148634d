"""Running text, and reaching the variables of another call."""

import io
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from typing import Literal

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.scopes import PERMANENT_NAMES
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language import running
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.syntax.parser import parse
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Results, Value

Workspace = Literal["base", "caller"]


@lru_cache(64)
def _is_expression(text: str) -> bool:
    try:
        return len(parse(Source("<eval>", f"x = {text}"), INTLAB)) == 1
    except PolyreplError:
        return False


@builtin(
    "eval(statements)",
    "value = eval(expression)",
    "eval(statements, on_error)",
    see=["evalin", "feval", "str2func"],
)
def evaluate(call: Call, text: Value, on_error: str | None = None) -> Results:
    """Run text as statements, or give the value of the expression in it.

    If it fails, a second text is run in its place.

    --> eval('a = 2 + 3')
    """
    try:
        if not isinstance(text, str):
            return running.evaluate(call, text)
        text = unify_line_ends(text)
        if call.nargout == 1 and not _is_expression(text):
            return running.evaluate(call, text)  # Scilab's reads '1 2 3' as a row
        if call.nargout:
            values = running.values_of(call.runtime, text, call.nargout, "<eval>")
            return values if call.nargout > 1 else values[0]
        call.runtime.run_text(text, "<eval>")
    except Exception as exception:
        if on_error is None:
            raise
        call.runtime.record(exception)
        return evaluate(call, on_error)
    return ()


@builtin("output = evalc(statements)", see=["eval"])
def evalc(call: Call, text: str, on_error: str | None = None) -> str:
    """Run text as statements, and give what they print.

    --> evalc('fprintf("%d", 6*7)')
    """
    runtime, output = call.runtime, io.StringIO()
    outer = runtime.console, runtime.listeners
    runtime.console, runtime.listeners = Console(output.write), []
    try:
        evaluate(call._replace(nargout=0), text, on_error)
    finally:
        runtime.console, runtime.listeners = outer[0], outer[1] + runtime.listeners
    return output.getvalue()


@contextmanager
def _inside(call: Call, workspace: Workspace) -> Iterator[None]:
    scopes = call.runtime.scopes
    depth = len(scopes.frames) - 1
    with ExitStack() as steps:
        for _ in range(depth if workspace == "base" else min(depth, 1)):
            steps.enter_context(scopes.in_caller())
        yield


@builtin("evalin(workspace, text)", see=["eval", "assignin"])
def evalin(call: Call, workspace: Workspace, text: str, on_error: str | None = None) -> Results:
    """eval, among the variables of the 'caller' or of the 'base' workspace.

    --> a = 2; evalin('base', 'a + 1')
    """
    with _inside(call, workspace):
        return evaluate(call, text, on_error)


@builtin("assignin(workspace, name, value)", see=["evalin"])
def assignin(call: Call, workspace: Workspace, name: str, value: Value) -> None:
    """Set a variable of the 'caller' or of the 'base' workspace.

    --> assignin('base', 'a', 2); a
    """
    if not is_name(name) or name in PERMANENT_NAMES:
        raise PolyreplError(f'"{name}" cannot name a variable', argument=2)
    with _inside(call, workspace):
        call.runtime.scopes.set(name, value)


@builtin("isvarname(text)", see=["exist"])
def isvarname(text: Value) -> bool:
    """Whether a text can name a variable in MATLAB.

    --> isvarname('2x')
    """
    if not (isinstance(text, str) and text.isascii() and text.isidentifier()):
        return False
    is_keyword = text in ("global", "persistent", "parfor", "classdef")
    return text in ("then", "do", "select") or (is_name(text) and not is_keyword and text[0] != "_")
