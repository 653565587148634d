"""Running a whole text or file, with Scilab's echo if the mode asks for it."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from polyrepl import limits
from polyrepl.dialect import dialect_of_file
from polyrepl.errors import Source
from polyrepl.interpreter.names import Names, ScopedSource
from polyrepl.interpreter.runtime import Runtime, Statement
from polyrepl.interpreter.search_path import absolute
from polyrepl.resources import expanded
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import read_source

_ECHOING_MODES = (1, 3, 4, 7)


@contextmanager
def running_script(runtime: Runtime, path: Path) -> Iterator[None]:
    """With the file's dialect in force."""
    limits.require("recursion", len(runtime.scripts) + 1)
    runtime.scripts.append(path)
    try:
        with runtime.dialect(dialect_of_file(path, runtime.settings.dialect)):
            yield
    finally:
        runtime.scripts.pop()


@contextmanager
def opened_script(runtime: Runtime, path: Path) -> Iterator[Source]:
    """The text of a file that is run by its path."""
    path = Path(expanded(path))
    source = read_source(path)
    with running_script(runtime, path), runtime.path.beside(path):
        if (dialect := runtime.settings.dialect).function_files:
            names = Names(runtime.scopes.predefined[dialect].lookup, absolute(path))
            source = ScopedSource(source.name, source.text, names)
        yield source


@contextmanager
def display_mode(runtime: Runtime, mode: int) -> Iterator[None]:
    frame = runtime.scopes.frame
    outer, frame.mode = frame.mode, mode
    try:
        yield
    finally:
        frame.mode = outer


def run_source(runtime: Runtime, source: Source) -> None:
    statements = deque(runtime.statements(source))
    main = main_call(source, statements)
    # A long script does not keep the code that has run.
    run_statements(runtime, source, (statements.popleft() for _ in range(len(statements))))
    if main:
        runtime.run(runtime.statements(main))


def run_statements(runtime: Runtime, source: Source, statements: Iterable[Statement]) -> None:
    passed = 0  # lines that were echoed, or run without an echo
    for statement in statements:
        last_line, _ = source.locate(statement.line.end)
        if runtime.scopes.mode in _ECHOING_MODES:
            lines = map(source.line, range(passed + 1, last_line + 1))
            runtime.write_lines(f"--> {line}" for line in lines if line.strip())
        passed = max(passed, last_line)
        if statement.run(runtime.scopes):
            return


def main_call(source: Source, statements: Iterable[Statement]) -> Source | None:
    """To run a MATLAB file of functions alone is to call the first, if it needs no argument."""
    if not (isinstance(source, ScopedSource) and source.name.lower().endswith(".m")):
        return None
    nodes = [statement.line.statement for statement in statements]
    functions = [node for node in nodes if isinstance(node, tree.Function)]
    is_runnable = functions and functions == nodes and not functions[0].parameters
    return ScopedSource("<main>", functions[0].name, source.names) if is_runnable else None
