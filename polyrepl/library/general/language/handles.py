"""Calling functions that are given as values or by name."""

import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from polyrepl.dialect import INTLAB
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.functions import UserFunction
from polyrepl.library import catalogue
from polyrepl.library.arguments import AnyMatrix, to_boolean
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.arguments import along
from polyrepl.values.base import Function, Results, Shape, Value, size_text
from polyrepl.values.cells import Cell
from polyrepl.values.grid import elements, from_elements, is_matrix, mapped
from polyrepl.values.layout import require_size
from polyrepl.values.numeric import misfit
from polyrepl.values.plain import EMPTY, describe, is_numeric, object_array, shape_of, size_of
from polyrepl.values.subscripts import as_tuple

_HOLDER = "str2func__result"


def function_named(call: Call, name: str) -> Function:
    """The built-in of that name, whatever variable may hide it."""
    function = call.runtime.library.find(name)
    if not isinstance(function, Function):
        raise PolyreplError(f"there is no function named {describe(name)}")
    return function


def _resolved(call: Call, f: Function | str) -> Function:
    if isinstance(f, Function):
        return f
    defined = call.runtime.scopes.get(f)
    return defined if isinstance(defined, Function) else function_named(call, f)


@builtin("feval(f, arguments...)", "feval(x, f)", "feval(x, y, f)", see=["arrayfun"])
def feval(call: Call, first: Value, *rest: Value) -> Results:
    """Call a function, which may be given by name; or tabulate one, as Scilab does.

    feval(x, f) applies f to each element of x, and feval(x, y, f) has f(x(i), y(j)) at (i, j).

    --> feval("max", [1 5 2])
    --> feval(1:2, 1:3, max)
    """
    if isinstance(first, Function | str):
        return _resolved(call, first).call(rest, call.nargout)
    *points, f = first, *rest
    if not (isinstance(f, Function) and len(points) < 3 and all(map(is_numeric, points))):
        raise PolyreplError("wanted a function first, or one or two matrices and then a function")
    shape = shape_of(first) if len(points) == 1 else tuple(map(size_of, points))
    require_size(shape, object)
    xs, *ys = map(elements, points)
    calls = [[x, y] for y in ys[0] for x in xs] if ys else [[x] for x in xs]
    return _gathered([as_tuple(f.call(arguments, 1))[0] for arguments in calls], shape)


@builtin(
    "cellfun(f, cells...)", 'cellfun(f, cells..., "UniformOutput", false)', see=["arrayfun", "cell"]
)
def cellfun(call: Call, f: Function | str, first: Cell, *rest: Value) -> Results:
    """Apply a function to the content of each cell.

    The results make a matrix, or a cell if "UniformOutput" is false.

    --> cellfun(degree, {1 + %s, %s^3})
    """
    cells, is_uniform = _without_option([first, *rest])
    contents = [list(x.items.ravel(order="F")) for x in cells if isinstance(x, Cell)]
    if len(contents) < len(cells):
        raise PolyreplError('after the function come cells, and at most "UniformOutput", false')
    return _applied(_resolved(call, f), contents, _one_shape(cells), call.nargout, is_uniform)


@builtin(
    "arrayfun(f, matrices...)",
    'arrayfun(f, matrices..., "UniformOutput", false)',
    see=["cellfun", "feval"],
)
def arrayfun(call: Call, f: Function | str, first: Value, *rest: Value) -> Results:
    """Apply a function to each element.

    The results make a matrix, or a cell if "UniformOutput" is false.

    --> arrayfun(chebyshev, [1 2], "UniformOutput", %f)
    """
    matrices, is_uniform = _without_option([first, *rest])
    shape = _one_shape(matrices)
    require_size(shape, object)
    contents = [elements(x) if is_matrix(x) else [x] for x in matrices]
    return _applied(_resolved(call, f), contents, shape, call.nargout, is_uniform)


def _without_option(arguments: list[Value]) -> tuple[list[Value], bool]:
    name = arguments[-2] if len(arguments) > 2 else None
    if not (isinstance(name, str) and len(name) > 1 and "uniformoutput".startswith(name.lower())):
        return arguments, True
    is_uniform = to_boolean(arguments[-1])
    if is_uniform is None:
        raise PolyreplError(f'"{name}" must be true or false, not {describe(arguments[-1])}')
    return arguments[:-2], is_uniform


def _one_shape(values: Sequence[Value]) -> Shape:
    first, *others = dict.fromkeys(map(shape_of, values))
    if others:
        sizes = f"{size_text(first)} and {size_text(others[0])}"
        raise PolyreplError(f"the arguments must be of one size, not {sizes}")
    return first


def _applied(
    f: Function, contents: list[list[Value]], shape: Shape, nargout: int, is_uniform: bool
) -> tuple[Value, ...]:
    rows = [as_tuple(f.call(arguments, nargout)) for arguments in zip(*contents, strict=True)]
    count = min(map(len, rows), default=max(1, nargout))
    columns = ([row[k] for row in rows] for k in range(count))
    return tuple(
        _gathered(c, shape) if is_uniform else Cell(object_array(c, shape)) for c in columns
    )


def _gathered(results: Sequence[Value], shape: Shape) -> Value:
    for result in results:
        if shape_of(result) != (1, 1) or not is_matrix(result):
            raise PolyreplError(
                f"each result must be one element of a matrix, not {describe(result)}",
                hint='cellfun and arrayfun give a cell with "UniformOutput", false',
            )
    return from_elements(results, shape) if results else EMPTY


@builtin("bsxfun(f, A, B)", see=["repmat", "arrayfun"])
def bsxfun(call: Call, f: Function | str, a: AnyMatrix, b: AnyMatrix) -> Results:
    """Apply an element-wise function, repeating each operand along its dimensions of length 1.

    --> bsxfun(minus, [1; 2], [10 20 30])
    """
    lengths = list(zip_longest(shape_of(a), shape_of(b), fillvalue=1))
    if any(m != n and 1 not in (m, n) for m, n in lengths):
        raise misfit("and", shape_of(a), shape_of(b))
    shape = tuple(n if m == 1 else m for m, n in lengths)
    require_size(shape)

    def spread(plane: Array) -> Array:
        return np.broadcast_to(along(plane, len(shape) - 1)[0], shape).copy()

    return _resolved(call, f).call([mapped(a, spread), mapped(b, spread)])


@builtin("func2str(f)", see=["str2func"])
def func2str(f: Function) -> str:
    """A function's name, or the text of one that was written with @.

    --> func2str(sin)
    """
    return f.text if isinstance(f, UserFunction) and not f.node.name else f.name


@builtin("str2func(text)", see=["func2str", "feval"])
def str2func(call: Call, text: str) -> Value | None:
    """The function of that name, or the one that a text such as '@(x) x + 1' defines.

    --> f = str2func("sqrt"); f(4)
    """
    if not text.startswith("@"):
        return _resolved(call, text)
    with call.runtime.dialect(INTLAB):
        call.runtime.run_text(f"{_HOLDER} = {text};", "<str2func>")
    function = call.runtime.scopes.get(_HOLDER)
    call.runtime.scopes.clear(_HOLDER)
    return function


@builtin("inline(expression)", "inline(expression, parameters...)", see=["str2func"])
def inline(call: Call, expression: str, *parameters: str) -> Value | None:
    """The function that an expression defines, as older MATLAB scripts make them.

    Unless they are given, its parameters are the names that are not built in, sorted, or else x.

    --> f = inline("x^2 - y"); f(3, 1)
    """
    words = set(re.findall(r"(?<![\w.])[A-Za-z]\w*", expression))
    free = sorted(word for word in words if catalogue.lookup(word) is None)
    return str2func(call, f"@({','.join(parameters or free or 'x')}) {expression}")
