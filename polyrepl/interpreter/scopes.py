"""Variables under Scilab's rule: a callee reads its callers' variables, and writes its own.

All visible variables are in one dict, which is the compiled code's globals, so that reading one
costs the same at any depth. A call puts aside the values of the names that it may assign, and its
return puts them back.
"""

from collections.abc import Iterable
from sys import intern
from typing import Any, NamedTuple

from polyrepl.dialect import Dialect
from polyrepl.values.base import Value
from polyrepl.values.plain import EMPTY

# Keeps a script's names apart from Python's (None, __builtins__).
_MARK = "'"
NO_KEYS: frozenset[str] = frozenset()
PERMANENT_NAMES = frozenset(
    ("%pi", "%e", "%i", "%eps", "%inf", "%nan", "%t", "%f", "%T", "%F", "%s", "%z")
)


def key_of(name: str) -> str:
    return intern(_MARK + name)


def name_of(key: str) -> str:
    return key[1:]


class Layout(NamedTuple):
    """What all plain calls of one function have in common."""

    places: dict[str, int]  # for each key that it may assign, the place in a `Mark`
    parameters: frozenset[str]
    mode: int


# A plain call, until something asks for its Frame: its Layout, nargout, and the hidden values.
Mark = tuple[Any, ...]


class Frame:
    """One call."""

    __slots__ = ("hidden", "mode", "nargin", "nargout", "own", "resumed", "shared")

    def __init__(self, hidden: dict[str, Any], nargin: int, nargout: int, mode: int) -> None:
        self.hidden = hidden  # what the call's own names meant to the caller; None if nothing
        self.nargin = nargin
        self.nargout = nargout
        self.mode = mode  # Scilab's display mode: results show from 0 up
        self.own = NO_KEYS  # keys that are known to be assigned in this call
        self.shared = NO_KEYS  # keys that are declared global
        self.resumed: dict[str, Value] = {}  # what `resume` sets in the caller


class Scopes:
    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        self.predefined: dict[Dialect, dict[str, Any]] = {}  # the names that are no variables
        self.support: dict[str, Any] = {}  # what compiled code calls
        self.frames: list[Frame | Mark] = [Frame({}, 0, 0, 2)]
        self._globals: dict[str, Any] = {}

    @property
    def frame(self) -> Frame:
        return self._frame(-1)

    @property
    def mode(self) -> int:
        frame = self.frames[-1]
        return frame[0].mode if isinstance(frame, tuple) else frame.mode

    def _frame(self, depth: int) -> Frame:
        frame = self.frames[depth]
        if isinstance(frame, tuple):
            layout, nargout, *saved = frame
            hidden = dict(zip(layout.places, saved, strict=True))
            frame = Frame(hidden, len(layout.parameters), nargout, layout.mode)
            frame.own = layout.parameters
            self.frames[depth] = frame
        return frame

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
        self.variables[key] = value
        self.mark_own(key)

    def claim(self, keys: Iterable[str]) -> None:
        """Make these the current call's own to assign."""
        if not self.at_top:
            for key in keys:
                self.frame.hidden.setdefault(key, self.variables.get(key))

    def mark_own(self, key: str) -> None:
        """After an assignment. It shows by itself, unless the value is the very one it hides."""
        if self._hidden(key) is self.variables[key]:
            self.frame.own |= {key}

    def _hidden(self, key: str) -> Any:
        """What this call has put aside; the variable itself if the call may not assign it."""
        frame = self.frames[-1]
        if isinstance(frame, tuple):
            return frame[place] if (place := frame[0].places.get(key)) else self.variables[key]
        return frame.hidden.get(key, None if self.at_top else self.variables[key])

    def is_local(self, key: str) -> bool:
        """Whether the variable exists in the current call, and not only in a caller."""
        if key not in self.variables:
            return False
        return self._hidden(key) is not self.variables[key] or key in self.frame.own

    def clear(self, name: str) -> None:
        """Remove the current call's variable, which uncovers a caller's of that name."""
        key, frame = key_of(name), self.frame
        if not self.is_local(key):
            return
        if key in frame.shared:
            self._global_holder(key)[key] = self.variables[key]
            frame.shared -= {key}
        frame.own -= {key}
        del self.variables[key]
        if (uncovered := frame.hidden.get(key)) is not None:
            self.variables[key] = uncovered

    def leave(self) -> None:
        """End the current call."""
        frame, variables = self.frame, self.variables
        for key in frame.shared:
            self._global_holder(key)[key] = variables[key]
        self.frames.pop()
        for key, value in frame.hidden.items():
            if value is not None:
                variables[key] = value
            elif key in variables:
                del variables[key]
        for name, value in frame.resumed.items():
            self.set(name, value)

    def declare_global(self, name: str) -> bool:
        """True if there was no such global variable."""
        key, frame = key_of(name), self.frame
        if key in frame.shared:
            return False
        fallback = self.variables[key] if self.is_local(key) else EMPTY
        self.claim([key])
        value = self._global_holder(key).get(key)
        self.set(name, fallback if value is None else value)
        frame.shared |= {key}
        return value is None

    def _global_holder(self, key: str) -> dict[str, Any]:
        """A global's value lives in the innermost call that declared it, or else in the store."""
        holder = self.frame.hidden
        for frame in map(self._frame, reversed(range(len(self.frames) - 1))):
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
