"""What kind a value is."""

from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.operators import operate
from polyrepl.values.plain import is_equal, is_true, shape_of, type_code, type_name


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
def isequal(call: Call, first: Value, second: Value, *others: Value) -> bool:
    """Whether values have the same type, size and content.

    In the intlab dialect the types may differ.

    --> isequal([1 2], [1 2])
    """
    same = _has_equal_values if call.dialect.matlab_operators else is_equal
    return all(same(first, other) for other in (second, *others))


def _has_equal_values(a: Value, b: Value) -> bool:
    return is_equal(a, b) or (shape_of(a) == shape_of(b) and is_true(operate("==", a, b)))
