"""What a value is, in MATLAB's words."""

import os
from pathlib import Path
from typing import Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.scopes import key_of
from polyrepl.library import catalogue
from polyrepl.library.arguments import Reals
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.values.base import Function, Value
from polyrepl.values.plain import size_of, type_name
from polyrepl.values.subscripts import is_character_string

_CLASSES = {
    "constant": "double",
    "boolean": "logical",
    "string": "char",
    "ce": "cell",
    "st": "struct",
    "polynomintval": "polynom",
}
_INTEGERS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)}
_CATEGORIES = {"float": {"double"}, "integer": _INTEGERS, "numeric": {"double", *_INTEGERS}}


@builtin("class(x)", see=["isa", "typeof"])
def class_of(x: Value) -> str:
    """MATLAB's name for a value's type, such as "double", "char", "intval" or "polynom".

    --> class(intval(1))
    """
    name = type_name(x)
    return "function_handle" if isinstance(x, Function) else _CLASSES.get(name, name)


@builtin("isa(x, name)", see=["class"])
def isa(x: Value, name: str) -> bool:
    """Whether a value is of a class, or of the category "numeric", "float" or "integer".

    --> isa(polynom([1 2]), "polynom")
    """
    return class_of(x) in _CATEGORIES.get(name, {name})


def _class_test(name: str, kind: str, meaning: str) -> Declaration:
    def test(x: Value) -> bool:
        return isa(x, kind)

    doc = f"Whether a value {meaning}.\n\n--> {name}(2)"
    return declare(test, f"{name}(x)", doc=doc, see=["class", "isa"])


DECLARED = (
    _class_test("ischar", "char", "is text"),
    _class_test("islogical", "logical", "holds booleans"),
    _class_test("isnumeric", "numeric", "holds plain numbers"),
    _class_test("isfloat", "float", "holds doubles"),
    _class_test("isinteger", "integer", "is of an integer type"),
)


@builtin("logical(x)", see=["islogical"])
def logical(x: Reals) -> Array:
    """True where a number is not 0.

    --> logical([2 0 -1])
    """
    if np.isnan(x).any():
        raise PolyreplError("NaN is neither true nor false", argument=1)
    return np.asarray(x != 0)


@builtin("numel(x)", see=["size", "length"])
def numel(x: Value) -> int:
    """The number of elements. A polynom is one, and in the intlab dialect each character is.

    --> numel([1 2 3; 4 5 6])
    """
    return len(str(x)) if is_character_string(x) else size_of(x)


@builtin("exist(name)", "exist(name, kind)", see=["isdef"])
def exist(
    call: Call, name: str, kind: Literal["var", "file", "builtin", "dir"] | None = None
) -> int:
    """1 for a variable, 2 for a file, 5 for a built-in function, 7 for a folder, and else 0.

    --> exist("polynom")
    """
    scopes = call.runtime.scopes
    folders = [Path(), *(script.parent for script in call.runtime.scripts)]
    places = [folder / name for folder in folders] if name else []
    is_folder = any(map(os.path.isdir, places))
    codes = {
        "var": int(scopes.is_local(key_of(name))),
        "builtin": 5 * (catalogue.lookup(name) is not None),
        "dir": 7 * is_folder,
        "file": 2 if any(os.path.isfile(f"{p}{end}") for p in places for end in ("", ".m")) else 0,
    }
    codes["file"] = codes["file"] or codes["dir"]
    return codes[kind] if kind else next(filter(None, codes.values()), 0)
