"""Running a whole text or file, with Scilab's echo if the mode asks for it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from polyrepl import limits
from polyrepl.dialect import dialect_of_file
from polyrepl.errors import Source
from polyrepl.interpreter.runtime import Runtime
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import read_source

_ECHOING_MODES = (1, 3, 4, 7)


@contextmanager
def opened_script(runtime: Runtime, path: Path) -> Iterator[Source]:
    """The file's text, with its dialect in force."""
    limits.require("recursion", len(runtime.scripts) + 1)
    source = read_source(path)
    runtime.scripts.append(path)
    try:
        with runtime.dialect(dialect_of_file(path, runtime.settings.dialect)):
            yield source
    finally:
        runtime.scripts.pop()


@contextmanager
def display_mode(runtime: Runtime, mode: int) -> Iterator[None]:
    frame = runtime.scopes.frame
    outer, frame.mode = frame.mode, mode
    try:
        yield
    finally:
        frame.mode = outer


def run_source(runtime: Runtime, source: Source) -> None:
    passed = 0  # lines that were echoed, or run without an echo
    statements = runtime.statements(source)
    for statement in statements:
        last_line, _ = source.locate(statement.line.end)
        if runtime.scopes.frame.mode in _ECHOING_MODES:
            lines = map(source.line, range(passed + 1, last_line + 1))
            runtime.write_lines(f"--> {line}" for line in lines if line.strip())
        passed = max(passed, last_line)
        if statement.run(runtime.scopes):
            return
    if runtime.settings.dialect.matlab_functions and source.name.lower().endswith(".m"):
        _call_function_file(runtime, [statement.line.statement for statement in statements])


def _call_function_file(runtime: Runtime, nodes: list[tree.Node]) -> None:
    """To run a MATLAB file of functions alone is to call the first, if it needs no argument."""
    functions = [node for node in nodes if isinstance(node, tree.Function)]
    if functions and functions == nodes and not functions[0].parameters:
        runtime.run_text(functions[0].name, "<main>")
