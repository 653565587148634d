"""What MATLAB's scripts use to check themselves and keep their records."""

import time
from typing import Literal

from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Real, Strings
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.failing import formatted, script_error
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import describe, is_true


@builtin("assert(condition)", "assert(condition, format, values...)", see=["assert_checktrue"])
def assert_that(call: Call, condition: Value, *message: Value) -> None:
    """Stop with an error unless a condition holds.

    --> assert(1 < 2, "%d is not below %d", 1, 2)
    """
    if not is_true(condition):
        raise script_error(formatted(call, message) if message else "assertion failed")


@builtin("rethrow(exception)", see=["error"])
def rethrow(call: Call, exception: Struct) -> None:
    """Raise again the error that `catch exception` took.

    --> try, rethrow(struct("message", "again")), catch, disp(lasterror()), end
    """
    raise script_error(formatted(call, (exception.field("message"),)))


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


@builtin("rmfield(s, names)", see=["isfield", "struct"])
def rmfield(s: Struct, names: Strings) -> Value:
    """A struct without some of its fields.

    --> rmfield(struct("a", 1, "b", 2), "a")
    """
    for name in names.flat:
        if name not in s.names:
            raise PolyreplError(f"the struct has no field {describe(name)}", argument=2)
    return Struct({name: x for name, x in s.fields.items() if name not in names}, s.shape)


@builtin("echo on", "echo off", see=["mode", "exec"])
def echo(call: Call, state: Literal["on", "off"]) -> None:
    """Print each line of the running script before it runs, or stop that.

    --> echo off
    """
    call.runtime.scopes.frame.mode = 3 if state == "on" else 2


@builtin("cputime()", see=["timer", "tic"])
def cputime() -> float:
    """The seconds of processor time that this process has used.

    --> cputime() > 0
    """
    return time.process_time()
