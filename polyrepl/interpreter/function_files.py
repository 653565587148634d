"""MATLAB's way to find a function: in the .m file of its name."""

from pathlib import Path

from polyrepl.dialect import INTLAB
from polyrepl.interpreter.functions import UserFunction
from polyrepl.interpreter.runtime import Runtime
from polyrepl.syntax import tree
from polyrepl.syntax.decoding import read_source
from polyrepl.syntax.parser import parse
from polyrepl.values.base import Value


class _Loaded(dict[tuple[Path, int], UserFunction]):
    """By file and time of change."""


def function_in_file(runtime: Runtime, name: str) -> UserFunction | None:
    """The first function of NAME.m, beside the running script or in the current folder."""
    for folder in (*(script.parent for script in runtime.scripts[-1:]), Path()):
        path = folder / f"{name}.m"
        try:
            version = path, path.stat().st_mtime_ns
        except OSError:
            continue
        loaded = runtime.state(_Loaded)
        if version not in loaded and (function := _load(runtime, path)):
            loaded[version] = function
        return loaded.get(version)
    return None


def _load(runtime: Runtime, path: Path) -> UserFunction | None:
    source = read_source(path)
    nodes = [line.statement for line in parse(source, INTLAB)]
    if not nodes or not isinstance(nodes[0], tree.Function):
        return None
    local: dict[str, Value] = {
        node.name: UserFunction(runtime, node, source, INTLAB)
        for node in nodes[1:]
        if isinstance(node, tree.Function)
    }
    return UserFunction(runtime, nodes[0], source, INTLAB, local)
