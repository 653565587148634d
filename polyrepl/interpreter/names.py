"""The names that are no variables, as the code of one file sees them."""

from pathlib import Path
from typing import Any, Protocol

from polyrepl.errors import Source
from polyrepl.values.base import Function, Value


class Lookup(Protocol):
    """Each method may put its answer in the mapping that asked, which then asks no more."""

    def find(self, names: "Names", name: str) -> Value | None:
        """The function, script or constant."""

    def meaning(self, names: "Names", key: str) -> Value:
        """For `name(...)`. It raises if the name means nothing."""

    def bare_meaning(self, names: "Names", key: str) -> Value:
        """For MATLAB's `name` alone, which calls a function."""


class Names(dict[str, Any]):
    """Compiled code reads it as a dict. `path` is None at the prompt and in Scilab's dialect."""

    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    def __init__(self, lookup: Lookup, path: Path | None = None) -> None:
        self.lookup = lookup
        self.path = path
        self.local_functions: dict[str, Function] = {}
        self.absent: dict[str, Any] = {}  # the keys that are known to mean nothing
        self.bare = _BareNames(self)

    def __missing__(self, key: str) -> Value:
        return self.lookup.meaning(self, key)

    def find(self, name: str) -> Value | None:
        return self.lookup.find(self, name)


class _BareNames(dict[str, Any]):
    def __init__(self, names: Names) -> None:
        self._names = names

    def __missing__(self, key: str) -> Value:
        return self._names.lookup.bare_meaning(self._names, key)


class ScopedSource(Source):
    """The text of a .m file, or one that its code evaluates, with the names that it sees."""

    def __init__(self, name: str, text: str, names: Names) -> None:
        super().__init__(name, text)
        self.names = names
