"""What kind a value is."""

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.closures import AnonymousFunction
from polyrepl.kinds.rational.value import Rational
from polyrepl.library.arguments import Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.values.base import Function, Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.plain import is_equal, type_code, type_name


@builtin("typeof(x)", see=["type"])
def typeof(x: Value) -> str:
    """The name of a value's type, such as "constant", "polynomial" or "rational".

    --> typeof(1 + %s)
    """
    return type_name(x)


@builtin("type(x)", see=["typeof"])
def type_number(x: Value) -> int:
    """Scilab's number for a value's type: 1 numbers, 2 polynomials, 4 booleans, 10 strings...

    --> type("text")
    """
    return type_code(x)


@builtin("iscell(x)", see=["isstruct"])
def iscell(x: Value) -> bool:
    """Whether it is a cell.

    --> iscell({1, 2})
    """
    return isinstance(x, Cell)


@builtin("isstruct(x)", see=["iscell"])
def isstruct(x: Value) -> bool:
    """Whether it is a struct.

    --> isstruct(struct("a", 1))
    """
    return isinstance(x, Struct)


@builtin("isequal(a, b, ...)")
def isequal(first: Value, second: Value, *others: Value) -> bool:
    """Whether values have the same type, size and content.

    --> isequal([1 2], [1 2])
    """
    return all(is_equal(first, other) for other in (second, *others))


_CLASSES = {
    "constant": "double",
    "boolean": "logical",
    "string": "char",
    "state-space": "ss",
    "ce": "cell",
    "st": "struct",
    "polynomintval": "polynom",
}


_FLOATS = {"double", "single"}
_INTEGERS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)}


_CATEGORIES = {"float": _FLOATS, "integer": _INTEGERS, "numeric": _FLOATS | _INTEGERS}


@builtin("class(x)", see=["isa", "typeof"])
def class_of(x: Value) -> str:
    """MATLAB's name for a value's type, such as "double", "char", "intval" or "polynom".

    --> class(intval(1))
    """
    if isinstance(x, AnonymousFunction) and x.is_inline:
        return "inline"
    name = type_name(x)
    if isinstance(x, Rational) and x.domain is not None:
        return "tf"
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
    _class_test("isfloat", "float", "holds doubles or singles"),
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
