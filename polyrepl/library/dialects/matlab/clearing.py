"""Removing variables, and what functions remember."""

import re
from fnmatch import fnmatchcase

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.lookup import lookup_of
from polyrepl.interpreter.scopes import key_of
from polyrepl.library.arguments import Strings, words_of
from polyrepl.library.declare import Call, builtin

_OPTIONS = {
    **dict.fromkeys(("all", "-all", "-a", "classes"), "all"),
    **dict.fromkeys(("global", "-global", "-g"), "global"),
    **dict.fromkeys(("functions", "-functions", "-f"), "functions"),
    **dict.fromkeys(("variables", "-variables", "-v"), "variables"),
    **dict.fromkeys(("-exclusive", "-x"), "except"),
}


def matching(names: list[str], patterns: list[str]) -> list[str]:
    if patterns[:1] not in (["-regexp"], ["-r"]):
        if odd := [word for word in patterns if word.startswith("-")]:
            raise PolyreplError(f'there is no option "{odd[0]}"')
        return [name for name in names if any(fnmatchcase(name, word) for word in patterns)]
    try:
        return [name for name in names if any(re.search(word, name) for word in patterns[1:])]
    except re.error as error:
        raise PolyreplError(f"the pattern is not valid: {error}") from None


def _clear_variables(call: Call, patterns: list[str], kept: list[str]) -> None:
    """A function that is a variable of its own name goes only if it is named."""
    scopes = call.runtime.scopes
    names = scopes.names()
    for name in set(matching(names, patterns or ["*"])) - set(matching(names, kept)):
        value = scopes.get(name)
        if name in patterns or not (isinstance(value, UserFunction) and value.name == name):
            scopes.clear(name)


def _reset_functions(call: Call, name: str | None = None) -> None:
    lookup_of(call.runtime.scopes.predefined[INTLAB]).files.unload(name)
    for defined, function in call.runtime.path.defined.items():
        if name in (None, defined) and isinstance(function, UserFunction):
            function.persistent.clear()


@builtin("clear", "clear a b", "clear all", "clear global a", see=["exist", "clearvars"])
def clear(call: Call, *names: Strings) -> None:
    """Remove variables: those named, or all. * is a wildcard, and -regexp takes patterns.

    The name of a function resets its persistent variables, and `clear functions` those of all.
    `clear all` also removes the global variables. Functions stay defined.

    --> a = 1; clear all
    """
    words, scopes = words_of(names), call.runtime.scopes
    is_option = words and not scopes.is_local(key_of(words[0]))
    option = _OPTIONS.get(words[0]) if is_option else None
    words = words[1:] if option else words
    if option in ("all", "global"):
        scopes.clear_globals(words)
    if option in ("all", "functions") and not words:
        _reset_functions(call)
    elif option in ("all", "functions", None):
        for name in words:
            if not scopes.is_local(key_of(name)):
                _reset_functions(call, name)
    if option == "except":
        _clear_variables(call, [], words)
    elif option in ("all", "variables", None):
        _clear_variables(call, words, [])


@builtin("clearvars", "clearvars a b", "clearvars -except a b", see=["clear"])
def clearvars(call: Call, *names: Strings) -> None:
    """Remove variables: those named, or all, but not those after -except.

    --> a = 1; b = 2; clearvars('-except', 'a')
    """
    words = words_of(names)
    if words[:1] == ["-global"]:
        return call.runtime.scopes.clear_globals(words[1:])
    at = words.index("-except") if "-except" in words else len(words)
    _clear_variables(call, words[:at], words[at + 1 :])
