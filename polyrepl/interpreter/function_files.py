"""The function or script in a .m file."""

from collections.abc import Sequence
from pathlib import Path

from polyrepl.dialect import INTLAB
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.names import Lookup, Names, ScopedSource
from polyrepl.interpreter.runtime import Runtime, Statement
from polyrepl.interpreter.scripts import run_statements, running_script
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import read_source
from polyrepl.syntax.parser import parse
from polyrepl.values.base import Function, Results, Value


class Script(Function):
    """A script that is called by its name. It runs among its caller's variables."""

    def __init__(self, runtime: Runtime, path: Path, source: ScopedSource) -> None:
        self.name = path.stem
        self.path = path
        self.source = source
        self._runtime = runtime
        self._statements: dict[object, list[Statement]] = {}  # by the kind of scope

    def describe(self) -> str:
        return f"the script {self.name}"

    def call(
        self,
        arguments: Sequence[Value],
        nargout: int = 1,
        named: dict[str, Value] | None = None,
    ) -> Results:
        runtime, is_statement = self._runtime, not (arguments or nargout or named)
        # An exercise is often named after the built-in that it tries out.
        if not is_statement or any(path.name == self.path.name for path in runtime.scripts):
            builtin = runtime.library.find(self.name, INTLAB)
            if isinstance(builtin, Function):
                return builtin.call(arguments, nargout, named)
            if builtin is not None and not arguments:
                return builtin
        if not is_statement:
            raise PolyreplError(f"{self.name} is a script: it has no arguments and no results")
        with running_script(runtime, self.path):
            if (kind := runtime.scopes.kind) not in self._statements:
                self._statements[kind] = runtime.statements(self.source)
            run_statements(runtime, self.source, self._statements[kind])
        return ()


class FunctionFiles:
    """A file is parsed again only if its text has changed, so its persistent variables last."""

    def __init__(self, runtime: Runtime, lookup: Lookup) -> None:
        self._runtime = runtime
        self._lookup = lookup
        self._loaded: dict[Path, UserFunction | Script] = {}

    def load(self, path: Path) -> Function:
        text, known = read_source(path).text, self._loaded.get(path)
        if known is None or known.source.text != text:
            source = ScopedSource(_short_name(path), text, Names(self._lookup, path))
            known = self._loaded[path] = self._function_or_script(path, source)
        return known

    def _function_or_script(self, path: Path, source: ScopedSource) -> UserFunction | Script:
        nodes = [line.statement for line in parse(source, INTLAB)]
        if not nodes or not isinstance(nodes[0], tree.Function):
            return Script(self._runtime, path, source)
        main, *others = (
            UserFunction(self._runtime, node, source, INTLAB)
            for node in nodes
            if isinstance(node, tree.Function)
        )
        source.names.local_functions = {function.name: function for function in (main, *others)}
        return main

    def path_of(self, function: Function) -> Path | None:
        """If it is a file's script or first function."""
        source = getattr(function, "source", None)
        path = source.names.path if isinstance(source, ScopedSource) else None
        return path if path and self._loaded.get(path) is function else None

    def unload(self, name: str | None = None) -> None:
        """Drop the files of that name, or all, with their persistent variables."""
        self._loaded = {p: f for p, f in self._loaded.items() if name not in (None, p.stem)}
        self._runtime.path.forget()


def _short_name(path: Path) -> str:
    try:
        return str(path.relative_to(Path.cwd()))
    except (OSError, ValueError):
        return str(path)
