"""One workspace: the Python API."""

import io
import operator
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from polyrepl.api.incoming import from_python
from polyrepl.api.running import evaluated, function_named, running
from polyrepl.api.value import REFUSALS, handed_out
from polyrepl.dialect import DIALECTS
from polyrepl.errors import PolyreplError, Source
from polyrepl.interpreter import support
from polyrepl.interpreter.console import Console
from polyrepl.interpreter.runtime import Runtime
from polyrepl.interpreter.scopes import PERMANENT_NAMES
from polyrepl.interpreter.scripts import display_mode, opened_script, run_source
from polyrepl.interpreter.signals import Abort, Exit
from polyrepl.library.builtins import Builtins
from polyrepl.library.mistakes import hint_for
from polyrepl.settings import Settings
from polyrepl.syntax.decoding import unify_line_ends
from polyrepl.syntax.scanner import is_name


def new_runtime(dialect: str, console: Console) -> Runtime:
    if dialect not in DIALECTS:
        raise ValueError(f'dialect must be "scilab" or "intlab", not {dialect!r}')
    runtime = Runtime(Settings(DIALECTS[dialect]), console, Builtins)
    support.install(runtime)
    runtime.adviser = partial(hint_for, runtime)
    return runtime


@contextmanager
def entry(runtime: Runtime) -> Iterator[None]:
    """One script, or one entry at the prompt. Its figures are drawn at its end, even a bad one."""
    with runtime.active(), runtime.drawing_figures(), suppress(Abort):
        yield


def run_text(runtime: Runtime, text: str, name: str) -> None:
    with entry(runtime):
        run_source(runtime, Source(name, unify_line_ends(text)))


def run_file(runtime: Runtime, path: Path) -> None:
    """A script shows its results as the prompt does, and its `mode` ends with it."""
    with entry(runtime), display_mode(runtime, 2), opened_script(runtime, path) as source:
        run_source(runtime, source)


class Session:
    """A workspace of its own: variables, functions, formats and figures."""

    def __init__(self, dialect: str = "scilab") -> None:
        self._runtime = new_runtime(dialect, Console(len))

    def run(self, text: str) -> str:
        """Run statements, and return what they print. A mistake raises PolyreplError."""
        with self._captured() as output:
            run_text(self._runtime, text, "<text>")
        return output.getvalue()

    def run_file(self, path: str | os.PathLike[str]) -> str:
        """Run a .sce, .sci or .m file, and return what it prints."""
        with self._captured() as output:
            run_file(self._runtime, Path(path))
        return output.getvalue()

    def eval(self, text: str) -> Any:
        """The value of one expression: an array as from `session[name]`, or else a Value."""
        with running(self._runtime):
            return handed_out(self._runtime, evaluated(self._runtime, text))

    def call(self, name: str, /, *arguments: Any, results: int = 1) -> Any:
        """Call a function. Several results come as a tuple, and none as None."""
        runtime = self._runtime
        if operator.index(results) < 0:
            raise ValueError(f"results must be 0 or more, not {results}")
        with running(runtime, REFUSALS):
            values = [from_python(argument, runtime) for argument in arguments]
        with running(runtime):
            given = function_named(runtime, name).call(values, results)
            return handed_out(runtime, given) if results else None

    @contextmanager
    def _captured(self) -> Iterator[io.StringIO]:
        output = io.StringIO()
        self._runtime.console = Console(output.write)
        try:
            with suppress(Exit):
                yield output
        except PolyreplError as error:
            error.output = output.getvalue()
            raise

    def names(self) -> list[str]:
        """The names of the variables, and of the functions that have been defined, in order."""
        return sorted({*self._runtime.scopes.names(), *self._runtime.path.defined})

    def _named(self, name: str) -> Any:
        value = self._runtime.scopes.get(name)
        return self._runtime.path.defined.get(name) if value is None else value

    def __iter__(self) -> Iterator[str]:
        return iter(self.names())

    def __contains__(self, name: str) -> bool:
        return self._named(name) is not None

    def __getitem__(self, name: str) -> Any:
        """A copy of a variable: a numpy array of two or more dimensions, or else a Value."""
        value = self._named(name)
        if value is None:
            raise KeyError(name)
        return handed_out(self._runtime, value)

    def __setitem__(self, name: str, value: Any) -> None:
        """Set a variable to a copy of a number, array, Value, polynomial, system or container."""
        if not is_name(name) or name in PERMANENT_NAMES:
            raise ValueError(f"{name!r} cannot name a variable")
        with running(self._runtime, REFUSALS):
            self._runtime.scopes.set(name, from_python(value, self._runtime))
