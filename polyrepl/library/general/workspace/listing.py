"""What is in the workspace."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.interpreter.scopes import key_of
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Function, Value, size_text
from polyrepl.values.lists import List
from polyrepl.values.plain import as_array, shape_of, type_name

_PLAINER_NAMES = {"ce": "cell", "st": "struct", "fptr": "function"}


def _type(value: Value) -> str:
    name = type_name(value)
    if name == "constant" and isinstance(value, float | complex | np.ndarray):
        return "complex" if as_array(value).dtype.kind == "c" else "real"
    return _PLAINER_NAMES.get(name, name)


def _size(value: Value) -> str:
    if isinstance(value, List):
        return str(len(value.items))
    return (
        "" if isinstance(value, Function) or -1 in shape_of(value) else size_text(shape_of(value))
    )


def type_and_size(value: Value) -> str:
    return f"{_type(value)} {_size(value)}".rstrip()


def in_columns(words: Sequence[str], width: int) -> list[str]:
    """Across and then down, in as many columns as fit."""
    column = max(map(len, words), default=0) + 2
    count = max(1, (width - 2) // column)
    rows = (words[k : k + count] for k in range(0, len(words), count))
    return ["  " + "".join(word.ljust(column) for word in row).rstrip() for row in rows]


@builtin(
    "who",
    'names = who("local")',
    'names = who("global")',
    see=["whos", "clear"],
    aliases=["who_user"],
)
def who(
    call: Call, which: Literal["get", "local", "global", "scope", "sorted"] | None = None
) -> Array | None:
    """List the variables, or give their names as a column.

    "local" and "get" give all that are visible, "scope" those of the current call, and "global"
    those that it has declared so.

    --> a = 1; p = %s + 2;
    --> who
    """
    scopes = call.runtime.scopes
    names = scopes.names()
    if which == "global":
        names = [name for name in names if scopes.is_global(name)]
    elif which == "scope":
        names = [name for name in names if scopes.is_local(key_of(name))]
    if call.nargout or which not in (None, "sorted"):
        return np.array(names, object).reshape(-1, 1)
    call.runtime.write_lines(in_columns(names, call.settings.width) or ["There are no variables."])
    return None


@builtin("whos", "whos prefix ...", see=["who", "typeof", "size"])
def whos(call: Call, *prefixes: str) -> None:
    """List the variables with their types and sizes.

    --> A = eye(2, 3); p = %s + 2;
    --> whos
    """
    scopes = call.runtime.scopes
    rows = [
        (name, _type(value), _size(value))
        for name in scopes.names()
        if name.startswith(prefixes or "") and (value := scopes.get(name)) is not None
    ]
    if not rows:
        return call.runtime.write_lines([f"There are no {'such ' * bool(prefixes)}variables."])
    rows.insert(0, ("Name", "Type", "Size"))
    names, types = (max(len(row[k]) for row in rows) for k in (0, 1))
    call.runtime.write_lines(f"  {a:<{names}}  {b:<{types}}  {c}".rstrip() for a, b, c in rows)
