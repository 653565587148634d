"""Variables under Scilab's rule: a callee reads its callers' variables, and writes its own.

All visible variables are in one dict, which is the compiled code's globals, so that reading one
costs the same at any depth. A call puts aside the values of the names that it may assign, and its
return puts them back.
"""

from collections.abc import Iterable
from sys import intern
from typing import Any

from polyrepl.dialect import Dialect
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY

# Keeps a script's names apart from Python's (None, __builtins__) and from the support functions.
_MARK = "'"
NO_KEYS: frozenset[str] = frozenset()


def key_of(name: str) -> str:
    return intern(_MARK + name)


def name_of(key: str) -> str:
    return key[1:]


class Frame:
    """One call. Its maker sets each field, which is quicker than a constructor."""

    __slots__ = ("hidden", "mode", "nargin", "nargout", "own", "shared")

    hidden: dict[str, Any]  # what the call's own names meant to the caller; None if nothing
    nargin: int
    nargout: int
    mode: int  # Scilab's display mode: results show from 0 up
    own: frozenset[str]  # keys that are known to be assigned in this call
    shared: frozenset[str]  # keys that are declared global


class Scopes:
    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        self.predefined: dict[Dialect, dict[str, Any]] = {}  # the names that are no variables
        top = Frame()
        top.hidden, top.mode, top.nargin, top.nargout = {}, 2, 0, 0
        top.own = top.shared = NO_KEYS
        self.frames = [top]
        self._globals: dict[str, Any] = {}

    @property
    def frame(self) -> Frame:
        return self.frames[-1]

    @property
    def at_top(self) -> bool:
        return len(self.frames) == 1

    def get(self, name: str) -> Value | None:
        return self.variables.get(key_of(name))

    def names(self) -> list[str]:
        """Of all visible variables, in order."""
        return sorted(name_of(key) for key in self.variables if key.startswith(_MARK))

    def set(self, name: str, value: Value) -> None:
        key = key_of(name)
        self.claim([key])
        self.mark_own(key)
        self.variables[key] = value

    def claim(self, keys: Iterable[str]) -> None:
        """Make these the current call's own to assign."""
        if not self.at_top:
            for key in keys:
                self.frame.hidden.setdefault(key, self.variables.get(key))

    def mark_own(self, key: str) -> None:
        frame = self.frames[-1]
        if key not in frame.own and not self.at_top:
            frame.own |= {key}

    def is_local(self, key: str) -> bool:
        """Whether the variable exists in the current call, and not only in a caller."""
        frame = self.frames[-1]
        if key not in self.variables:
            return False
        if key in frame.own or len(self.frames) == 1:
            return True
        return key in frame.hidden and frame.hidden[key] is not self.variables[key]

    def clear(self, name: str) -> None:
        """Remove the current call's variable, which uncovers a caller's of that name."""
        key, frame = key_of(name), self.frame
        if not self.is_local(key):
            return
        if key in frame.shared:
            self._global_holder(key, self.frames[:-1], frame)[key] = self.variables[key]
            frame.shared -= {key}
        frame.own -= {key}
        del self.variables[key]
        if (uncovered := frame.hidden.get(key)) is not None:
            self.variables[key] = uncovered

    def leave(self) -> None:
        """End the current call."""
        frame = self.frames.pop()
        variables = self.variables
        if frame.shared:
            for key in frame.shared:
                self._global_holder(key, self.frames, frame)[key] = variables[key]
        for key, value in frame.hidden.items():
            if value is not None:
                variables[key] = value
            elif key in variables:
                del variables[key]

    def declare_global(self, name: str) -> None:
        key, frame = key_of(name), self.frame
        if key in frame.shared:
            return
        fallback = self.variables[key] if self.is_local(key) else EMPTY
        self.claim([key])
        self.set(name, self._global_holder(key, self.frames[:-1], frame).get(key, fallback))
        frame.shared |= {key}

    def _global_holder(self, key: str, callers: list[Frame], callee: Frame) -> dict[str, Any]:
        """A global's value lives in the innermost call that declared it, or else in the store."""
        holder = callee.hidden
        for frame in reversed(callers):
            if key in frame.shared:
                return holder
            if key in frame.hidden:
                holder = frame.hidden
        return self._globals

    def is_global(self, name: str) -> bool:
        return key_of(name) in self.frame.shared

    def clear_globals(self, names: Iterable[str]) -> None:
        """Remove these global variables, or all if there are no names."""
        for name in list(names) or [name_of(key) for key in (*self._globals, *self.frame.shared)]:
            if self.is_global(name):
                self.clear(name)
            self._globals.pop(key_of(name), None)
