"""What a name means when it is no variable.

MATLAB's order is: a function of the same file, one in the folder `private` beside it, one typed at
the prompt, a file in the current folder or on the path, and a built-in. Nested functions come
before all these, as variables of the call that holds them (see `closures`).
"""

import os
from collections.abc import Sequence
from pathlib import Path

from polyrepl.dialect import Dialect
from polyrepl.errors import PolyreplError, warn
from polyrepl.interpreter.function_files import FunctionFiles
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.names import Names
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import key_of, name_of
from polyrepl.syntax import tree
from polyrepl.values.base import Function, Results, Value
from polyrepl.values.subscripts import first


class NameLookup:
    def __init__(self, runtime: Runtime, dialect: Dialect) -> None:
        self._runtime = runtime
        self._dialect = dialect
        self._warned: set[tuple[tree.Function, str]] = set()
        self.files = FunctionFiles(runtime, self)

    def find(self, names: Names, name: str) -> Value | None:
        key = key_of(name)
        if key not in names and key not in names.absent:
            value = self._search(names, name)
            self._runtime.path.remember(names.absent if value is None else names, key, value)
        return names.get(key)

    def _search(self, names: Names, name: str) -> Value | None:
        path, library = self._runtime.path, self._runtime.library
        if not self._dialect.function_files:
            return path.defined.get(name) or library.find(name, self._dialect)
        file, home = f"{name}.m", names.path and names.path.parent
        private = home and (home if home.name == "private" else home / "private") / file
        function = (
            names.local_functions.get(name)
            or self._in_file(private)
            or path.typed.get(name)
            or self._in_file(path.file(file))
            or path.left_by_scripts.get(name)
        )
        value = function or library.find(name, self._dialect)
        # A handle may outlive the script that made its folder the current one.
        return self._in_file(home and home / file) if value is None else value

    def _in_file(self, path: Path | None) -> Function | None:
        return self.files.load(path) if path and os.path.isfile(path) else None

    def meaning(self, names: Names, key: str) -> Value:
        value = self.find(names, name_of(key))
        return self._callers_variable(name_of(key)) if value is None else value

    def bare_meaning(self, names: Names, key: str) -> Value:
        value = names[key]
        if key not in names:
            return value  # type: ignore[no-any-return]
        if not isinstance(value, Function):
            self._runtime.path.remember(names.bare, key, value)
        elif not self._stands_for_itself(value):
            return first(value.call(()))
        return value  # type: ignore[no-any-return]

    def _stands_for_itself(self, function: Function) -> bool:
        """`fzero(f, 0)` without the @, for a script's function that cannot be called bare."""
        return (
            isinstance(function, UserFunction)
            and function.needs_arguments
            and function in self._runtime.path.defined.values()
        )

    def _callers_variable(self, name: str) -> Value:
        """MATLAB refuses to read one. Here it is read, if the name can mean nothing else."""
        scopes = self._runtime.scopes
        function = scopes.isolated_function
        if not isinstance(function, UserFunction):
            raise self.unknown(name)
        if name in function.node.parameters:
            raise _undefined(
                f"{function.node.name or function.text}: its argument {name} was not given"
            )
        if function.node.name and name in function.node.outputs:
            raise _undefined(f"{function.name}: its result {name} is read before it is set")
        value = scopes.of_a_caller(key_of(name))
        if value is None:
            raise self.unknown(name)
        is_definition = isinstance(value, UserFunction) and value.name == name
        if not is_definition and (function.node, name) not in self._warned:
            self._warned.add((function.node, name))
            reader = function.node.name or function.text
            warn(f"Warning: {reader} reads its caller's variable {name}, which MATLAB refuses")
        return value

    def unknown(self, name: str) -> PolyreplError:
        if self._dialect.function_files and self._runtime.path.folder(f"@{name}"):
            message = f"{name} is a class (the folder @{name}), and classes are not supported"
            return PolyreplError(
                message, hint="a tlist is a record whose operators a script defines"
            )
        error = self._runtime.library.unknown(name)
        error.identifier = error.identifier or _UNDEFINED
        return error

    def handle(self, names: Names, name: str) -> Function:
        """`@name`"""
        try:
            value = self.find(names, name)
        except PolyreplError:
            value = None  # a file with a mistake in it fails when it is called
        if value is None and isinstance(held := self._runtime.scopes.get(name), Function):
            return held
        if not isinstance(value, Function):
            return Handle(self, names, name, None)
        file = self.files.path_of(value)
        return Handle(self, names, name, file, value) if file else value

    def target(self, handle: "Handle") -> Value:
        """What a handle calls. Its file is the one first found, as that file now is."""
        if handle.file:
            value = self._in_file(handle.file) or handle.last
        else:
            value = self.find(handle.names, handle.name)
        if value is None:
            raise self.unknown(handle.name)
        self._runtime.path.remember(handle.memory, "", value)
        handle.last = value
        return value


_UNDEFINED = "MATLAB:UndefinedFunction"


def _undefined(message: str) -> PolyreplError:
    error = PolyreplError(message)
    error.identifier = _UNDEFINED
    return error


class Handle(Function):
    """`@name` for a file, which may be edited later, or for a name that means no function yet."""

    def __init__(
        self,
        lookup: NameLookup,
        names: Names,
        name: str,
        file: Path | None,
        last: Value | None = None,
    ) -> None:
        self.name = name
        self.names = names
        self.file = file
        self.last = last
        self.memory: dict[str, Value] = {}
        self._lookup = lookup

    @property
    def target(self) -> Value:
        return self.memory[""] if self.memory else self._lookup.target(self)

    def lines(self) -> list[str]:
        return [f"  @{self.name}"]

    def equals(self, other: Value) -> bool:
        return isinstance(other, Handle) and (self.name, self.file) == (other.name, other.file)

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        target = self.target
        if isinstance(target, Function):
            return target.call(arguments, nargout, named)
        if arguments or nargout > 1:
            raise PolyreplError(
                f"{self.name} is a constant: it takes no arguments, and is one value"
            )
        return target


def lookup_of(names: Names) -> NameLookup:
    assert isinstance(names.lookup, NameLookup)
    return names.lookup
