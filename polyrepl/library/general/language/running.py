"""Running files and text."""

from collections.abc import Callable
from pathlib import Path
from typing import Literal

from polyrepl import limits
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scripts import display_mode, opened_script, run_source
from polyrepl.interpreter.signals import Abort, Exit
from polyrepl.library.arguments import Count, Integer, Strings, to_strings
from polyrepl.library.declare import Call, builtin
from polyrepl.resources import expanded
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY, describe, is_numeric


def _error_number(runtime: Runtime, action: Callable[[], None]) -> int:
    try:
        action()
    except Exception as exception:
        return runtime.record(exception).number
    return 0


def _lines(strings: Strings) -> str:
    return unify_line_ends("\n".join(strings.ravel(order="F")))


@builtin(
    "exec(path)",
    "exec(path, mode)",
    'number = exec(path, "errcatch", mode)',
    see=["execstr", "mode", "getd"],
    aliases=["run"],
)
def exec_file(
    call: Call, path: str, second: Literal["errcatch"] | Integer = 0, mode: Integer = 0
) -> int | None:
    """Run a script in the current scope.

    Mode -1 shows no results, 0 and 2 show them, and 1 and 3 echo each line too. With "errcatch"
    it gives an error's number, or 0, and does not stop.

    --> mputl("a = 6*7", "answer.sce");
    --> exec("answer.sce")
    """
    runtime = call.runtime

    def run() -> None:
        shown = mode if isinstance(second, str) else second
        with display_mode(runtime, shown), opened_script(runtime, Path(path)) as source:
            run_source(runtime, source)

    if second == "errcatch":
        return _error_number(runtime, run)
    run()
    return None


@builtin("getd()", "getd(folder)", see=["exec"])
def getd(call: Call, folder: str = ".") -> None:
    """Run each .sci file in a folder, to define its functions.

    --> mputl("function y = twice(x), y = 2*x; endfunction", "twice.sci");
    --> getd(); twice(4)
    """
    if not Path(expanded(folder)).is_dir():
        raise PolyreplError(f"there is no folder {folder}", argument=1)
    for path in sorted(Path(expanded(folder)).glob("*.[sS][cC][iI]")):
        exec_file(call, str(path), -1)


@builtin(
    "execstr(lines)", 'number = execstr(lines, "errcatch")', see=["evstr", "exec", "lasterror"]
)
def execstr(
    call: Call,
    lines: Strings,
    errcatch: Literal["errcatch"] | None = None,
    messages: Literal["n", "m"] = "n",
) -> int | None:
    """Run text as statements, in the current scope.

    With "errcatch" it gives an error's number, or 0; a third argument "m" also prints the error.

    --> execstr("a = 1 + 2"); a
    --> execstr("a(5)", "errcatch")
    """
    runtime = call.runtime

    def run() -> None:
        with display_mode(runtime, -1):
            runtime.run_text(_lines(lines), "<execstr>")

    if not errcatch:
        run()
        return None
    number = _error_number(runtime, run)
    if number and messages == "m" and runtime.last_error:
        runtime.write_lines([runtime.last_error.report()])
    return number


def values_of(runtime: Runtime, expression: str, count: int, name: str) -> tuple[Value, ...]:
    """The first `count` values of an expression, computed among the current variables."""
    holders = [f"?value{k}" for k in range(count)]
    runtime.run_text(f"[{','.join(holders)}] = {expression};", name)
    values = [runtime.scopes.get(holder) for holder in holders]
    for holder in holders:
        runtime.scopes.clear(holder)
    return tuple(EMPTY if value is None else value for value in values)


def _evaluate(runtime: Runtime, strings: Strings) -> Value:
    if strings.ndim > 2:
        raise PolyreplError("argument 1 must be a matrix of strings", argument=1)
    rows = unify_line_ends("\n".join(" ".join(row) for row in strings))
    return values_of(runtime, f"[{rows}\n]", 1, "<evstr>")[0]


@builtin("evstr(strings)", "[value, number] = evstr(strings)", see=["execstr", "sci2exp"])
def evstr(call: Call, strings: Value) -> Value | tuple[Value, int]:
    """The value of the expressions in a matrix of strings.

    With two results an error gives [] and its number.

    --> evstr(["1+1" "2^3"; "%pi" "0"])
    """
    if is_numeric(strings):
        return strings
    texts = to_strings(strings)
    if texts is None:
        raise PolyreplError(f"argument 1 must be strings, not {describe(strings)}", argument=1)
    if call.nargout < 2:
        return _evaluate(call.runtime, texts)
    try:
        return _evaluate(call.runtime, texts), 0
    except Exception as exception:
        return EMPTY, call.runtime.record(exception).number


@builtin("eval(text)", see=["evstr", "execstr"])
def evaluate(call: Call, text: Value) -> Value:
    """The value of an expression in text.

    --> eval("2 + 3")
    """
    result = evstr(call._replace(nargout=1), text)
    assert not isinstance(result, tuple)
    return result


@builtin("deff(header, body)", "deff(definition)", "f = deff(header, body)", see=["execstr"])
def deff(call: Call, header: Strings, body: Strings | None = None, flag: str = "c") -> Value | None:
    """Define a function from text.

    A third argument is Scilab 5's compilation flag, which changes nothing.

    --> deff("y = f(x)", "y = x^2 - 2"); f(3)
    """
    text = _lines(header) + ("" if body is None else "\n" + _lines(body))
    statements = call.runtime.statements(Source("<deff>", f"function {text}\nendfunction"))
    definition = statements[0].line.statement
    if len(statements) > 1 or not isinstance(definition, tree.Function):
        raise PolyreplError("the text must define one function")
    call.runtime.run(statements)
    return call.runtime.meaning(definition.name) if call.nargout else None


@builtin("mode(k)", "k = mode()", see=["exec"])
def mode(call: Call, k: Integer | None = None) -> int | None:
    """Set or get what the current script or function displays.

    -1 shows no results, as in a function; 0 shows them without blank lines, and 2 with them, as
    at the prompt; 1 and 3 are 0 and 2 with each line of a script echoed.

    --> mode()
    """
    frame = call.runtime.scopes.frame
    if k is None:
        return frame.mode
    if not -1 <= k <= 7:
        raise PolyreplError(f"argument 1 must be from -1 to 7, not {k}", argument=1)
    frame.mode = k
    return None


@builtin("quit", "exit(status)", aliases=["exit"], see=["abort"])
def leave(status: Count = 0) -> None:
    """End the program.

    --> if %f then quit, end
    """
    raise Exit(status % 256)


@builtin("abort", see=["quit", "error"])
def abort() -> None:
    """Stop the running script without an error, and go back to the prompt.

    --> disp(1), abort, disp(2)
    """
    raise Abort


@builtin("limits()", "limits(name)", "limits(name, n)")
def adjust_limits(call: Call, name: str | None = None, n: Count | None = None) -> int | None:
    """List, get or set the limits that refuse excess.

    --> limits()
    --> limits("degree", 2e6)
    """
    runtime = call.runtime
    current = runtime.limits._asdict()
    if name is None:
        runtime.write_lines(f"  {k:<11}{v:<8g}{limits.MEANINGS[k]}" for k, v in current.items())
        return None
    if name not in current:
        raise PolyreplError(
            f'there is no limit "{name}"; there are {", ".join(current)}', argument=1
        )
    if n is None:
        return int(current[name])
    if n < 10:
        raise PolyreplError(f"a limit must be at least 10, not {n}", argument=2)
    runtime.limits = runtime.limits._replace(**{name: n})
    limits.ACTIVE_LIMITS.set(runtime.limits)
    return None


@builtin("echo on", "echo off", see=["mode", "exec"])
def echo(call: Call, state: Literal["on", "off"]) -> None:
    """Print each line of the running script before it runs, or stop that.

    --> echo off
    """
    call.runtime.scopes.frame.mode = 3 if state == "on" else 2
