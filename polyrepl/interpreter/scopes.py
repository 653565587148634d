"""Variables under Scilab's rule: a callee reads its callers' variables, and writes its own.

All visible variables are in one dict, which is the compiled code's globals, so that reading one
costs the same at any depth. A call puts aside the values of the names that it may assign, and its
return puts them back.

A call of a MATLAB function is isolated: it also takes those names out of the dict, and its code
reads no other name from there unless the call itself has set it (see `resolver`).

Global and persistent variables, and those of nested functions, are shared through a store. While
calls that share one are running, its value lives in the innermost, as an ordinary variable.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from sys import intern
from types import MappingProxyType
from typing import Any, NamedTuple

from polyrepl.dialect import Dialect
from polyrepl.interpreter.names import Names
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import EMPTY

# Keeps a script's names apart from Python's (None, __builtins__).
_MARK = "'"
NO_KEYS: frozenset[str] = frozenset()
Store = dict[str, Any]  # the values of shared variables by their keys; None if not set
_NONE_SHARED: Mapping[str, Store] = MappingProxyType({})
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
    isolated: Function | None  # the function, if its calls are isolated


# A plain call, until something asks for its Frame: its Layout, nargout, and the hidden values.
Mark = tuple[Any, ...]


class Frame:
    """One call."""

    __slots__ = ("hidden", "isolated", "mode", "nargin", "nargout", "own", "resumed", "shared")

    def __init__(
        self,
        hidden: dict[str, Any],
        nargin: int,
        nargout: int,
        mode: int,
        isolated: Function | None = None,
    ) -> None:
        self.hidden = hidden  # what the call's own names meant to the caller; None if nothing
        self.nargin = nargin
        self.nargout = nargout
        self.mode = mode  # Scilab's display mode: results show from 0 up
        self.isolated = isolated
        self.own = NO_KEYS  # keys that are known to be assigned in this call
        self.shared = _NONE_SHARED  # the store of each key that is shared
        self.resumed: dict[str, Value] = {}  # what `resume` sets in the caller


class Scopes:
    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        self.predefined: dict[Dialect, Names] = {}  # the names that are no variables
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
            frame = Frame(hidden, len(layout.parameters), nargout, layout.mode, layout.isolated)
            frame.own = layout.parameters
            self.frames[depth] = frame
        return frame

    @property
    def at_top(self) -> bool:
        return len(self.frames) == 1

    @property
    def isolated_function(self) -> Function | None:
        """That of the current call, if the call is isolated."""
        frame = self.frames[-1]
        return frame[0].isolated if isinstance(frame, tuple) else frame.isolated

    @property
    def kind(self) -> tuple[bool, bool]:
        """All that compiled statements assume of the scope in which they run."""
        return self.at_top, self.isolated_function is not None

    @property
    def counts(self) -> tuple[int, int]:
        """Of the current call's arguments, and of the results that it is asked for."""
        frame = self.frames[-1]
        if isinstance(frame, tuple):
            return len(frame[0].parameters), frame[1]
        return frame.nargin, frame.nargout

    def get(self, name: str) -> Value | None:
        key = key_of(name)
        return (
            None if self.isolated_function and not self.is_local(key) else self.variables.get(key)
        )

    def visible(self, name: str) -> Value | None:
        """Under Scilab's rule, whatever the call: an overload holds in a MATLAB function too."""
        return self.variables.get(key_of(name))

    def of_a_caller(self, key: str) -> Value | None:
        """The value in the nearest call that has one, though isolated calls hide it."""
        value = self.variables.get(key)
        for frame in reversed(self.frames):
            if value is None and isinstance(frame, tuple):
                value = frame[place] if (place := frame[0].places.get(key)) else None
            elif value is None and isinstance(frame, Frame):
                value = frame.hidden.get(key)
        return value

    def names(self) -> list[str]:
        """Of all visible variables, in order."""
        keys = (key for key in self.variables if key.startswith(_MARK))
        return sorted(map(name_of, filter(self.is_local, keys) if self.isolated_function else keys))

    def set(self, name: str, value: Value) -> None:
        key = key_of(name)
        self.claim([key])
        self.variables[key] = value
        self.mark_own(key)

    def claim(self, keys: Iterable[str]) -> None:
        """Make these the current call's own to assign."""
        if not self.at_top:
            frame = self.frame
            take = self.variables.pop if frame.isolated else self.variables.get
            for key in keys:
                if key not in frame.hidden:
                    frame.hidden[key] = take(key, None)

    def mark_own(self, key: str) -> None:
        """After an assignment. It shows by itself, unless the value is the very one it hides."""
        if self._hidden(key) is self.variables[key] and not self.isolated_function:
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
        frame = self.frames[-1]
        if isinstance(frame, tuple):
            if frame[0].isolated:
                return key in frame[0].places
        elif frame.isolated:
            return key in frame.hidden
        return self._hidden(key) is not self.variables[key] or key in self.frame.own

    def clear(self, name: str) -> None:
        """Remove the current call's variable, which may uncover a caller's of that name."""
        key, frame = key_of(name), self.frame
        if not self.is_local(key):
            return
        if key in frame.shared:
            self._holder(key, frame.shared[key])[key] = self.variables[key]
            frame.shared = {other: store for other, store in frame.shared.items() if other != key}
        frame.own -= {key}
        del self.variables[key]
        if not frame.isolated and (uncovered := frame.hidden.get(key)) is not None:
            self.variables[key] = uncovered

    def leave(self) -> None:
        """End the current call."""
        frame, variables = self.frame, self.variables
        for key, store in frame.shared.items():
            self._holder(key, store)[key] = variables.get(key)
        self.frames.pop()
        for key, value in frame.hidden.items():
            if value is not None:
                variables[key] = value
            elif key in variables:
                del variables[key]
        for name, value in frame.resumed.items():
            self.set(name, value)

    @contextmanager
    def in_caller(self) -> Iterator[None]:
        """Step out of the current call for a while."""
        frame, variables = self.frame, self.variables
        own = {key: variables.get(key) for key in frame.hidden}
        self.leave()
        try:
            yield
        finally:
            frame.hidden = {key: variables.pop(key, None) for key in own}
            self.frames.append(frame)
            own |= {key: self._holder(key, store).get(key) for key, store in frame.shared.items()}
            variables.update((key, value) for key, value in own.items() if value is not None)

    def share(self, key: str, store: Store) -> bool:
        """Make the store's variable the current call's. False if it has no value yet."""
        frame = self.frame
        self.claim([key])
        holder = self._holder(key, store)
        value = holder.get(key)
        frame.shared = {**frame.shared, key: store}
        if value is None:
            return False
        if frame.isolated:
            holder[key] = None  # with one reference less, its elements are assigned in place
        self.variables[key] = value
        self.mark_own(key)
        return True

    def declare(self, name: str, store: Store | None = None) -> bool:
        """Declare a variable persistent in a store, or else global. True if it is new."""
        key, store = key_of(name), self._globals if store is None else store
        if self.frame.shared.get(key) is store:
            return False
        first = self.variables[key] if self.is_local(key) else EMPTY
        is_new = not self.share(key, store)
        if is_new:
            self.set(name, first)
        return is_new

    def shared_value(self, key: str, store: Store) -> Value | None:
        is_current = self.frame.shared.get(key) is store
        return (self.variables if is_current else self._holder(key, store)).get(key)

    def _holder(self, key: str, store: Store) -> dict[str, Any]:
        """Where the value is for the callers: put aside above the last that shares it, if any."""
        for depth in reversed(range(len(self.frames) - 1)):
            frame = self.frames[depth]
            if isinstance(frame, Frame) and frame.shared.get(key) is store:
                above = map(self._frame, range(depth + 1, len(self.frames)))
                return next((c.hidden for c in above if key in c.hidden), self.variables)
        return store

    def is_global(self, name: str) -> bool:
        return self.frame.shared.get(key_of(name)) is self._globals

    def clear_globals(self, names: Iterable[str]) -> None:
        """Remove these global variables, or all if there are no names."""
        for name in list(names) or [name_of(key) for key in (*self._globals, *self.frame.shared)]:
            if self.is_global(name):
                self.clear(name)
            self._globals.pop(key_of(name), None)
