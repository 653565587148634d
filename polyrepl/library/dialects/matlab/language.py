"""Clearing, evaluating, warning and timing."""

from typing import Any

from polyrepl.library.arguments import Real, Strings, words_of
from polyrepl.library.declare import Call, builtin
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.general.language import clocks, failing, paths, running, variables
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.values.base import Function, Value


@builtin("clear", "clear all", "clear a b", see=["exist", "clearglobal"])
def clear(call: Call, *names: Strings) -> None:
    """Remove variables: those named, or all but the script's functions. * is a wildcard.

    --> a = 1; clear all
    """
    scopes = call.runtime.scopes
    if names and words_of(names) not in (["all"], ["variables"]):
        return variables.clear(call, *names)
    for name in list(scopes.names()):
        if not (isinstance(value := scopes.get(name), Function) and value.name == name):
            scopes.clear(name)


@builtin("eval(statements)", "value = eval(expression)", see=["feval", "str2func"])
def evaluate(call: Call, text: Value) -> Value | None:
    """Run text as statements, or give the value of the expression in it.

    --> eval('a = 2 + 3')
    """
    if call.nargout or not isinstance(text, str):
        return running.evaluate(call, text)
    call.runtime.run_text(unify_line_ends(text), "<eval>")
    return None


@builtin("warning(message)", "warning(format, values...)", "warning off", see=["error"])
def warning(call: Call, first: Strings, *rest: Value) -> str | None:
    """Print a warning, or switch warnings off or on.

    --> warning('the step is %g', 0.5)
    """
    return failing.warned(call, "Warning", first, rest)


@builtin("toc", "seconds = toc(start)", see=["tic"])
def toc(call: Call, start: Real | None = None) -> float | None:
    """The seconds since `tic`, which a statement prints.

    --> tic; t = toc;
    """
    seconds = clocks.toc(call, start)
    if not call.nargout:
        call.runtime.write_lines([f"Elapsed time is {seconds:.6f} seconds."])
    return seconds if call.nargout else None


@builtin("cd folder", see=["pwd"])
def cd(call: Call, folder: str) -> str | None:
    """Change the current folder, which is the whole program's.

    --> cd('.')
    """
    current = paths.cd(folder)
    return current if call.nargout else None


@builtin("diary file", "diary off", "diary on", see=["save"])
def diary(call: Call, *arguments: Value) -> Any:
    """Copy what is typed and printed into a file, which never replaces another.

    --> diary('notes.txt'), diary(0)
    """
    results = scilab(call, "diary").call(arguments, call.nargout)
    return results if call.nargout or not arguments else None
