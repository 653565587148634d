"""The one declaration of a built-in, from which calls, help and the reference are all made.

    @builtin("derivat(p)", "derivat(p, order)", see=["polyint"])
    def derivat(p: Poly, order: Count = 1) -> Poly:
        '''A summary in one line.

        More, if it needs more.

        --> derivat(1 + %s^2)
        '''

The name is the one in the first call form. Each parameter's annotation unpacks and checks its
argument (see `arguments`); `*rest` takes further arguments, and `**options` named ones that no
parameter has. A first parameter annotated `Call` gets the session and the count of results wanted.
It returns a value, anything that `to_value` takes, a tuple for several results, or None for none.
Its errors get its name in front.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from polyrepl.dialect import Dialect
from polyrepl.interpreter.runtime import Runtime
from polyrepl.settings import Settings
from polyrepl.values.base import Compound, Value

Implementation = Callable[..., Any]
_Declared = TypeVar("_Declared", bound=Implementation)


class Call(NamedTuple):
    runtime: Runtime
    nargout: int  # 0 if the call is a whole statement

    @property
    def settings(self) -> Settings:
        return self.runtime.settings

    @property
    def dialect(self) -> Dialect:
        return self.runtime.settings.dialect


class Declaration(NamedTuple):
    name: str
    forms: tuple[str, ...]
    doc: str
    see: Sequence[str]
    implementation: Implementation
    aliases: Sequence[str] = ()
    shortcuts: Sequence["Shortcut"] = ()  # of a built-in that a table makes

    @property
    def keys(self) -> Sequence[str]:
        """What the catalogue files it under."""
        return (self.name, *self.aliases)

    @property
    def summary(self) -> str:
        return self.doc.partition("\n")[0]

    @property
    def details(self) -> str:
        """The help between the summary and the examples."""
        return "\n".join(line for line in self._lines() if not line.startswith("--> ")).strip()

    @property
    def examples(self) -> list[str]:
        """Statements that run in order, in a fresh session."""
        return [line[4:] for line in self._lines() if line.startswith("--> ")]

    def _lines(self) -> list[str]:
        return [line.removeprefix("    ") for line in self.doc.splitlines()[1:]]


class Extension(NamedTuple):
    name: str
    kinds: tuple[type[Compound], ...]
    implementation: Implementation

    @staticmethod
    def key(name: str, kind: type) -> str:
        return f"{name} of {kind.__name__}"

    @property
    def keys(self) -> Sequence[str]:
        return [self.key(self.name, kind) for kind in self.kinds]


class Shortcut(NamedTuple):
    name: str
    types: tuple[Any, ...]
    implementation: Implementation

    @staticmethod
    def key(name: str) -> str:
        return f"{name} in short"

    @property
    def keys(self) -> Sequence[str]:
        return [self.key(self.name)]


class Constant(NamedTuple):
    """A predefined variable. A module lists its own in a tuple named DECLARED."""

    name: str
    value: Value
    summary: str

    @property
    def keys(self) -> Sequence[str]:
        return [self.name]


def declare(
    implementation: Implementation,
    *forms: str,
    doc: str,
    see: Sequence[str] = (),
    aliases: Sequence[str] = (),
) -> Declaration:
    """A built-in that a table makes, such as `sin`. A module lists these in DECLARED."""
    name = re.sub(r"^[^(]*=\s*", "", forms[0]).replace("(", " ").split()[0]
    return Declaration(name, forms, doc, see, implementation, aliases)


def builtin(
    *forms: str, see: Sequence[str] = (), aliases: Sequence[str] = ()
) -> Callable[[_Declared], _Declared]:
    """Declare a built-in. `aliases` are other names for it."""

    def attach(function: _Declared) -> _Declared:
        doc = function.__doc__ or ""
        return _attached(function, declare(function, *forms, doc=doc, see=see, aliases=aliases))

    return attach


def extends(name: str, *kinds: type[Compound]) -> Callable[[_Declared], _Declared]:
    """Give a built-in its meaning for calls whose most general argument is of one of `kinds`."""
    return lambda function: _attached(function, Extension(name, kinds, function))


def shortcut(name: str, *types: Any) -> Callable[[_Declared], _Declared]:
    """A quicker way to a built-in's first result, for arguments of these types (or unions).

    It gets the built-in and then the values, and must give just what the built-in would. Any
    case that it does not want, and every mistake, it hands on: `return general.call((x,))`.
    """
    return lambda function: _attached(function, Shortcut(name, types, function))


def _attached(function: _Declared, entry: Declaration | Extension | Shortcut) -> _Declared:
    vars(function).setdefault("DECLARED", []).append(entry)
    return function
