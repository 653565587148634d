"""Variables, scopes and the arguments of a call."""

from fnmatch import fnmatchcase
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.scopes import PERMANENT_NAMES, key_of
from polyrepl.library import catalogue
from polyrepl.library.arguments import Count, Strings, words_of
from polyrepl.library.declare import Call, builtin
from polyrepl.syntax.scanner import is_name

Where = Literal["all", "a", "local", "l", "nolocal", "n"]
# A Scilab script may ask whether it has set these itself.
_MATLAB_CONSTANTS = ("pi", "eps", "inf", "nan", "i", "j")


def _is_defined(call: Call, name: str, where: str) -> bool:
    scopes, key = call.runtime.scopes, key_of(name)
    if where.startswith("l"):
        return scopes.is_local(key)
    if where.startswith("n") and scopes.is_local(key):
        is_variable = scopes.frame.hidden.get(key) is not None
    else:
        is_variable = key in scopes.variables
    return is_variable or (name not in _MATLAB_CONSTANTS and catalogue.lookup(name) is not None)


@builtin("isdef(names)", 'isdef(names, "local")', see=["exists", "clear"])
def isdef(call: Call, names: Strings, where: Where = "all") -> Array:
    """Whether each name is a variable or a function.

    "local" asks of the current call alone, and "nolocal" of its callers.

    --> a = 1; isdef(["a" "b"])
    """
    return np.reshape([_is_defined(call, name, where) for name in names.flat], names.shape)


@builtin("exists(names)", 'exists(names, "local")', see=["isdef"])
def exists(call: Call, names: Strings, where: Where = "all") -> Array:
    """1 for each name that is a variable or a function, and 0 for the others.

    --> exists("sin")
    """
    return isdef(call, names, where).astype(float)


@builtin("clear", "clear a b", 'clear("a", "b")', see=["isdef", "clearglobal"])
def clear(call: Call, *names: Strings) -> None:
    """Remove variables of the current scope: those named, or all.

    A name may hold the wildcard *.

    --> a = 1; b = 2; clear a
    """
    scopes = call.runtime.scopes
    for word in words_of(names) if names else ["*"]:
        for name in [n for n in scopes.names() if fnmatchcase(n, word)] if "*" in word else [word]:
            scopes.clear(name)


@builtin("global a b", 'global("a", "b")', see=["clearglobal", "isglobal"])
def declare_global(call: Call, first: Strings, *names: Strings) -> None:
    """Share variables among all the scopes that declare them so.

    --> global total; total = 0;
    --> function add(x), global total; total = total + x; endfunction
    --> add(5); total
    """
    words = words_of((first, *names))
    for name in words:
        if not is_name(name) or name in PERMANENT_NAMES:
            raise PolyreplError(f'"{name}" cannot name a variable')
    for name in words:
        call.runtime.scopes.declare(name)


@builtin("clearglobal", "clearglobal a b", see=["global"])
def clearglobal(call: Call, *names: Strings) -> None:
    """Remove global variables: those named, or all.

    --> global g; clearglobal g
    """
    call.runtime.scopes.clear_globals(words_of(names))


@builtin("isglobal(name)", see=["global"])
def isglobal(call: Call, name: str) -> bool:
    """Whether the current scope has declared the name global.

    --> global g; isglobal("g")
    """
    return call.runtime.scopes.is_global(name)


@builtin("[results, arguments] = argn()", "argn(1)", "argn(2)", see=["nargin"])
def argn(call: Call, which: Count = 0) -> int | tuple[int, int]:
    """How many results and arguments the current call has.

    --> function f(a, b), disp(argn(2)), endfunction
    --> f(7)
    """
    scopes = call.runtime.scopes
    counts = (0 if scopes.at_top else max(scopes.frame.nargout, 1), scopes.frame.nargin)
    if which > 2:
        raise PolyreplError(f"argument 1 must be 0, 1 or 2, not {which}", argument=1)
    return counts[which - 1] if which else counts


@builtin("nargin", see=["nargout", "argn"])
def nargin(call: Call) -> int:
    """How many arguments the current call has.

    --> function f(a, b), disp(nargin), endfunction
    --> f(7)
    """
    return call.runtime.scopes.counts[0]


@builtin("nargout", see=["nargin", "argn"])
def nargout(call: Call) -> int:
    """How many results the current call is asked for.

    --> function [a, b] = f(), a = nargout; b = 0; endfunction
    --> [x, y] = f()
    """
    return call.runtime.scopes.counts[1]


@builtin("previous = funcprot(level)", "level = funcprot()")
def funcprot(call: Call, level: Count | None = None) -> int:
    """What redefining a function gives: 0 nothing, 1 a warning, 2 an error.

    --> funcprot(0)
    """
    previous = call.runtime.function_protection
    if level is None:
        return previous
    if level > 2:
        raise PolyreplError(f"argument 1 must be 0, 1 or 2, not {level}", argument=1)
    call.runtime.function_protection = level
    return previous
