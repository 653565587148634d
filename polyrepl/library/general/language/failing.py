"""Errors and warnings."""

import re
from typing import Any

import numpy as np

from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, Integer, Real, Strings, to_strings
from polyrepl.library.declare import Call, builtin
from polyrepl.values import subscripts
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import EMPTY, describe


def script_error(message: str, number: int = 10000) -> PolyreplError:
    """An error in a script's own words."""
    error = PolyreplError(message)
    error.number, error.is_worded = number, True
    return error


def is_identifier(text: Value) -> bool:
    return isinstance(text, str) and re.fullmatch(r"[\w-]+(:[\w-]+)+", text) is not None


def identifier_in(parts: tuple[Value, ...]) -> str:
    return str(parts[0]) if len(parts) > 1 and is_identifier(parts[0]) else ""


def sprintf(call: Call, parts: tuple[Value, ...]) -> Any:
    function = call.runtime.library.find("sprintf")
    assert isinstance(function, Function)
    return subscripts.first(function.call(parts))


def formatted(call: Call, parts: tuple[Value, ...]) -> str:
    """One matrix of lines, or MATLAB's format with its values and an optional identifier."""
    first = parts[0]
    if len(parts) > 1 and isinstance(first, str):
        first = sprintf(call, parts[bool(identifier_in(parts)) :])
    lines = to_strings(first)
    if lines is None:
        raise PolyreplError(f"the message must be text, not {describe(first)}")
    return "\n".join(lines.ravel(order="F"))


@builtin(
    "error(message)",
    "error(number, message)",
    "error(format, values...)",
    see=["lasterror", "warning"],
)
def error(call: Call, first: Value, *rest: Value) -> None:
    """Stop with an error, which try/catch can catch.

    --> try, error("no such root"), catch, disp(lasterror()), end
    """
    parts = (first, *rest)
    if type(first) is float and first.is_integer():
        raise script_error(formatted(call, rest) if rest else f"error {first:.0f}", int(first))
    is_numbered = len(rest) == 1 and isinstance(first, str) and "%" not in first
    if is_numbered and type(rest[0]) is float and rest[0].is_integer():
        raise script_error(str(first), int(rest[0]))
    failure = script_error(formatted(call, parts))
    failure.identifier = identifier_in(parts)
    raise failure


@builtin(
    "[message, number, line] = lasterror()", "lasterror(%f)", see=["error"], aliases=["lasterr"]
)
def lasterror(call: Call, forget: bool = True) -> tuple[Any, int, int]:
    """The last error that was caught. It is then forgotten, unless the argument is %f.

    --> execstr("[1 2]*[3 4]", "errcatch"); lasterror()
    """
    last = call.runtime.last_error
    if last is None:
        return EMPTY, 0, 0
    if forget:
        call.runtime.last_error = None
    line = last.span.source.locate(last.span.start)[0] if last.span else 0
    return np.array(last.message.split("\n"), object).reshape(-1, 1), last.number, line


@builtin("warning(message)", 'warning("off")', 'warning("on")', 'warning("query")', see=["error"])
def warning(call: Call, first: Strings, *rest: Value) -> str | None:
    """Print a warning, or switch warnings off or on.

    --> warning("the step is large")
    """
    word = first.item() if first.size == 1 else None
    if word == "query":
        return "on" if call.runtime.warnings_shown else "off"
    if word in ("on", "off"):
        call.runtime.warnings_shown = word == "on"
        return None
    for line in formatted(call, (word or first, *rest)).split("\n"):
        warn(f"WARNING: {line}")
    return None


@builtin('errcatch(-1, "stop")', see=["execstr"])
def errcatch(number: Integer = -1, action: str = "stop") -> None:
    """Scilab 5's request to stop at an error, which is what every script does.

    Its other actions are refused: use try/catch.

    --> errcatch(-1, "stop")
    """
    if action not in ("stop", "kill"):
        raise PolyreplError(f'the action "{action}" is not supported: use try/catch', argument=2)


@builtin("ieee(2)", "mode = ieee()")
def ieee(mode: Integer | None = None) -> int | None:
    """Scilab's mode for floating-point exceptions. Only 2 exists: they give Inf or NaN.

    --> ieee(2); 1/0
    """
    if mode is None:
        return 2
    if mode not in (0, 1, 2):
        raise PolyreplError(f"argument 1 must be 0, 1 or 2, not {mode}", argument=1)
    if mode != 2:
        warn(f"WARNING: ieee({mode}) is not supported: a division by zero gives Inf or NaN")
    return None


@builtin("narginchk(least, most)", see=["nargin"])
def narginchk(call: Call, least: Count, most: Real) -> None:
    """Stop with an error unless the running function got an allowed number of arguments.

    --> function f(a, b), narginchk(1, 2), endfunction
    --> f(1)
    """
    scopes = call.runtime.scopes
    if scopes.at_top:
        raise PolyreplError("it can only be called in a function")
    if not least <= scopes.frame.nargin <= most:
        wanted = f"{least} to {describe(most)} arguments"
        raise script_error(f"the function takes {wanted}, not {scopes.frame.nargin}")
