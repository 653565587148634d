"""One workspace while it runs: its variables, settings and console, and running text in it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

import numpy as np

from polyrepl import limits, stack
from polyrepl.dialect import Dialect
from polyrepl.errors import ACTIVE_WARNINGS, PolyreplError, Source
from polyrepl.interpreter.call_stack import visible_names
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.failures import Adviser, located
from polyrepl.interpreter.names import Names, ScopedSource
from polyrepl.interpreter.resolver import assigned_names
from polyrepl.interpreter.scopes import Scopes, key_of
from polyrepl.interpreter.search_path import SearchPath
from polyrepl.interpreter.signals import Exit
from polyrepl.interpreter.statements import StatementCompiler
from polyrepl.interpreter.unit import Unit
from polyrepl.limits import ACTIVE_LIMITS, Limits
from polyrepl.printer import show
from polyrepl.settings import ACTIVE_SETTINGS, Settings
from polyrepl.syntax import tree
from polyrepl.syntax.parser import parse
from polyrepl.values.base import Value
from polyrepl.values.overloading import ACTIVE_VARIABLES, own_overload

if TYPE_CHECKING:
    from polyrepl.plotting import FigureManager

_State = TypeVar("_State")


class Library(Protocol):
    """The built-in functions and constants."""

    dollar: Value  # what `$` is until a subscript gives it a number

    def find(self, name: str, dialect: Dialect | None = None) -> Value | None:
        """What the name means in a dialect, by default the one in force."""

    def unknown(self, name: str) -> PolyreplError:
        """The error for a name that is neither a variable nor a built-in."""


class Statement:
    """A top-level statement, compiled when it first runs."""

    def __init__(self, line: tree.Line, source: Source, dialect: Dialect, scopes: Scopes) -> None:
        self.line = line
        self._unit = Unit(source, dialect, scopes)
        self._code: Callable[[], Any] | None = None

    def run(self, scopes: Scopes) -> bool:
        """True if it ended at a `return`."""
        if self._code is None:
            # It may run inside any call, so all its assignments are recorded there.
            at_top, self._unit.is_isolated = scopes.kind
            watched = () if at_top or self._unit.is_isolated else _EVERY_NAME
            if self._unit.dialect.bare_names_call:
                self._unit.assigned.update(map(key_of, assigned_names(self.line)))
            body = StatementCompiler(self._unit, watched, is_repeated=False).block([self.line])
            self._code = self._unit.link(body)
        scopes.claim(self._unit.assigned)
        return bool(self._code())


class _EveryName:
    def __contains__(self, name: object) -> bool:
        return True


_EVERY_NAME = _EveryName()


class Runtime:
    """What built-ins reach as `call.runtime`."""

    def __init__(
        self, settings: Settings, console: Console, library: Callable[[Runtime], Library]
    ) -> None:
        self.settings = settings
        self.console = console
        self.limits = Limits()
        self.scopes = Scopes()
        self.path = SearchPath()
        self.library = library(self)
        self.adviser: Adviser = lambda error, unit, node: None
        self.last_error: PolyreplError | None = None
        self.warnings_shown = True
        self.function_protection = 1  # funcprot
        self.scripts: list[Path] = []  # the files that are running, outermost first
        self.command_line = ["polyrepl"]  # sciargs
        self.listeners: list[Callable[[str], object]] = []  # get a copy of all output: diaries
        self._running_texts = 0
        self._states: dict[type, Any] = {}
        # execstr and evstr in a loop see the same few texts again and again.
        self._statements_of_text = lru_cache(64)(self._parse_text)

    @cached_property
    def figure_manager(self) -> FigureManager:
        """The figures."""
        from polyrepl.plotting import FigureManager

        return FigureManager()

    def state(self, kind: type[_State]) -> _State:
        """This session's one instance of `kind`, in which a topic keeps what it must remember."""
        if kind not in self._states:
            self._states[kind] = kind()
        return self._states[kind]  # type: ignore[no-any-return]

    @contextmanager
    def active(self) -> Iterator[None]:
        """Make this the running session. Errors that leave get their place and are recorded."""
        settings = ACTIVE_SETTINGS.set(self.settings)
        bounds = ACTIVE_LIMITS.set(self.limits)
        warnings = ACTIVE_WARNINGS.set(self._warn)
        variables = ACTIVE_VARIABLES.set(self.scopes.visible)
        python_limit = sys.getrecursionlimit()
        sys.setrecursionlimit(max(python_limit, stack.most_frames()))
        depth = len(self.scopes.frames)
        self.path.forget()  # files may have been edited meanwhile
        try:
            with np.errstate(all="ignore"):
                yield
        except Exception as exception:
            error = self.record(exception)
            raise error from error.__cause__
        finally:
            while len(self.scopes.frames) > depth:  # Ctrl-C can land inside a call's clean-up
                self.scopes.leave()
            sys.setrecursionlimit(python_limit)
            ACTIVE_VARIABLES.reset(variables)
            ACTIVE_WARNINGS.reset(warnings)
            ACTIVE_LIMITS.reset(bounds)
            ACTIVE_SETTINGS.reset(settings)

    @contextmanager
    def dialect(self, dialect: Dialect) -> Iterator[None]:
        outer, self.settings.dialect = self.settings.dialect, dialect
        try:
            yield
        finally:
            self.settings.dialect = outer

    def record(self, exception: Exception) -> PolyreplError:
        self.last_error = located(exception, self.adviser)
        return self.last_error

    def statements(self, source: Source) -> list[Statement]:
        """Parse a whole text. MATLAB's functions come first, since they may follow their use."""
        dialect = self.settings.dialect
        lines = parse(source, dialect)
        if dialect.hoists_functions:
            # In Octave a script may define a name again, from that line on.
            functions = (line.statement for line in reversed(lines))
            firsts = {node.name: node for node in functions if isinstance(node, tree.Function)}
            hoisted = set(firsts.values())
            lines.sort(key=lambda line: line.statement not in hoisted)
        return [Statement(line, source, dialect, self.scopes) for line in lines]

    def run(self, statements: Iterable[Statement]) -> None:
        for statement in statements:
            if statement.run(self.scopes):
                break

    def run_text(self, text: str, name: str) -> None:
        """Run a text that a script made, in the current call."""
        limits.require("recursion", self._running_texts + 1)
        dialect = self.settings.dialect
        names = self.visible_names() if dialect.function_files else None
        statements = self._statements_of_text(text, name, names, dialect, self.scopes.kind)
        self._running_texts += 1
        try:
            self.run(statements)
        finally:
            self._running_texts -= 1

    def _parse_text(self, text: str, name: str, names: Names | None, *_: object) -> list[Statement]:
        source = Source(name, text) if names is None else ScopedSource(name, text, names)
        return self.statements(source)

    def visible_names(self) -> Names:
        """The names that are no variables, as the running code sees them."""
        return visible_names(self.scopes, self.settings.dialect)

    def meaning(self, name: str) -> Value | None:
        """The variable of that name, or else the function or constant."""
        value = self.scopes.get(name)
        return self.visible_names().find(name) if value is None else value

    def write(self, text: str) -> None:
        self.console.write(text)
        self.tell_listeners(text)

    def tell_listeners(self, text: str) -> None:
        for listener in self.listeners:
            listener(text)

    def write_lines(self, lines: Iterable[str]) -> None:
        self.write("".join(f"{line}\n" for line in lines))

    def _warn(self, text: str) -> None:
        if self.warnings_shown:
            self.console.show_warning(f"{text}\n")
            self.tell_listeners(f"{text}\n")

    def show_value(self, name: str, value: Value, lines: Iterable[str]) -> None:
        """Hand the front end a value, with its display as text."""
        text = "".join(f"{line}\n" for line in lines)
        self.console.show_value(name, value, text)
        self.tell_listeners(text)

    def show(self, name: str, value: Value) -> None:
        """Display a result, if the mode shows results. Modes 0 and 1 leave out blank lines."""
        mode = self.scopes.frame.mode
        if mode < 0:
            return
        if overload := own_overload(value, "p"):
            self.write_lines([f" {name}  ="])
            overload.call((value,), 0)
        else:
            lines = show(name, value, self.settings)
            self.show_value(name, value, _compacted(lines) if mode < 2 else lines)

    @contextmanager
    def drawing_figures(self) -> Iterator[None]:
        """Draw the figures when the work ends, even in an error, but not at Ctrl-C."""
        try:
            yield
        except (Exception, Exit):
            self.draw_figures()
            raise
        self.draw_figures()

    def draw_figures(self) -> None:
        """Hand the front end the figures that have changed."""
        if "figure_manager" not in vars(self):
            return
        figures, dropped = self.figure_manager.flush()
        if dropped:
            self.write_lines([f"({dropped} earlier figures are not shown)"])
        for figure in figures:
            self.console.show_figure(figure, self.settings)
            if self.listeners:
                self.tell_listeners(self.console.drawing(figure, self.settings))


def _compacted(lines: list[str]) -> list[str]:
    """Without the blank lines around the heading and at the end."""
    return [line for k, line in enumerate(lines) if line or 2 < k < len(lines) - 1]
