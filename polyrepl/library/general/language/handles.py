"""Calling functions that are given as values or by name."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from polyrepl.dialect import INTLAB
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.interpreter.closures import AnonymousFunction
from polyrepl.interpreter.scopes import key_of
from polyrepl.library.arguments import AnyMatrix, to_boolean
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.language.running import values_of
from polyrepl.library.general.matrices.arguments import along
from polyrepl.syntax.scanner import is_name
from polyrepl.values.base import Function, Results, Shape, Value, size_text
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import elements, is_matrix, mapped
from polyrepl.values.joining import from_elements
from polyrepl.values.layout import require_size
from polyrepl.values.numeric import misfit
from polyrepl.values.plain import describe, from_array, is_numeric, object_array, shape_of, size_of
from polyrepl.values.subscripts import as_tuple


def function_named(call: Call, name: str) -> Function:
    """The built-in of that name, whatever variable may hide it."""
    function = call.runtime.library.find(name)
    if not isinstance(function, Function):
        raise PolyreplError(f"there is no function named {describe(name)}")
    return function


def resolved(call: Call, f: Function | str) -> Function:
    """A function that may be given by its name, as the running code sees that."""
    if isinstance(f, Function):
        return f
    if f.startswith("@"):
        return str2func(call, f)
    scopes = call.runtime.scopes
    function = scopes.get(f)
    if not isinstance(function, Function) and is_name(f):
        function = call.runtime.visible_names().find(f)
    if function is None:
        function = scopes.of_a_caller(key_of(f))
    if not isinstance(function, Function):
        raise PolyreplError(f"there is no function named {describe(f)}")
    return function


@builtin("feval(f, arguments...)", "feval(x, f)", "feval(x, y, f)", see=["arrayfun"])
def feval(call: Call, first: Value, *rest: Value) -> Results:
    """Call a function, which may be given by name; or tabulate one, as Scilab does.

    feval(x, f) applies f to each element of x, and feval(x, y, f) has f(x(i), y(j)) at (i, j).

    --> feval("max", [1 5 2])
    --> feval(1:2, 1:3, max)
    """
    if isinstance(first, Function | str):
        return resolved(call, first).call(rest, call.nargout)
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

    The results make a matrix, or a cell if "UniformOutput" is false. After "ErrorHandler" comes a
    function that is called in place of one that fails, with a record of the error first.

    --> cellfun(degree, {1 + %s, %s^3})
    """
    cells, options = _without_options([first, *rest])
    contents = [list(x.items.ravel(order="F")) for x in cells if isinstance(x, Cell)]
    if len(contents) < len(cells):
        raise PolyreplError('after the function come cells, and at most "UniformOutput", false')
    return _applied(call, resolved(call, f), contents, _one_shape(cells), options)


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
    matrices, options = _without_options([first, *rest])
    shape = _one_shape(matrices)
    require_size(shape, object)
    contents = [elements(x) if is_matrix(x) else [x] for x in matrices]
    return _applied(call, resolved(call, f), contents, shape, options)


class _Options(NamedTuple):
    is_uniform: bool = True
    error_handler: Function | None = None


def _without_options(arguments: list[Value]) -> tuple[list[Value], _Options]:
    options = _Options()
    while len(arguments) > 2 and isinstance(name := arguments[-2], str) and len(name) > 1:
        value = arguments[-1]
        if "uniformoutput".startswith(name.lower()):
            if (is_uniform := to_boolean(value)) is None:
                raise PolyreplError(f'"{name}" must be true or false, not {describe(value)}')
            options = options._replace(is_uniform=is_uniform)
        elif name.lower() == "errorhandler" and isinstance(value, Function):
            options = options._replace(error_handler=value)
        else:
            break
        arguments = arguments[:-2]
    return arguments, options


def _one_shape(values: Sequence[Value]) -> Shape:
    first, *others = dict.fromkeys(map(shape_of, values))
    if others:
        sizes = f"{size_text(first)} and {size_text(others[0])}"
        raise PolyreplError(f"the arguments must be of one size, not {sizes}")
    return first


def _applied(
    call: Call, f: Function, contents: list[list[Value]], shape: Shape, options: _Options
) -> tuple[Value, ...]:
    nargout, rows = call.nargout, []
    for index, arguments in enumerate(zip(*contents, strict=True), 1):
        try:
            rows.append(as_tuple(f.call(arguments, nargout)))
        except Exception as exception:
            if options.error_handler is None:
                raise
            error = call.runtime.record(exception)
            record = Struct.record(
                {"message": error.message, "identifier": error.identifier, "index": float(index)}
            )
            rows.append(as_tuple(options.error_handler.call((record, *arguments), nargout)))
    count = min(map(len, rows), default=max(1, nargout))
    columns = ([row[k] for row in rows] for k in range(count))
    return tuple(
        _gathered(c, shape) if options.is_uniform else Cell(object_array(c, shape)) for c in columns
    )


def _gathered(results: Sequence[Value], shape: Shape) -> Value:
    for result in results:
        if not (isinstance(result, str) or (shape_of(result) == (1, 1) and is_matrix(result))):
            raise PolyreplError(
                f"each result must be one element of a matrix, not {describe(result)}",
                hint='cellfun and arrayfun give a cell with "UniformOutput", false',
            )
    return from_elements(results, shape) if results else from_array(np.zeros(shape))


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

    return resolved(call, f).call([mapped(a, spread), mapped(b, spread)])


@builtin("func2str(f)", see=["str2func"])
def func2str(f: Function) -> str:
    """A function's name, or the text of one that was written with @.

    --> func2str(sin)
    """
    return f.text if isinstance(f, AnonymousFunction) else f.name


@builtin("str2func(text)", see=["func2str", "feval"])
def str2func(call: Call, text: str) -> Function:
    """The function of that name, or the one that a text such as '@(x) x + 1' defines.

    --> f = str2func("sqrt"); f(4)
    """
    runtime, text = call.runtime, text.strip()
    if text.startswith("@"):
        with runtime.dialect(INTLAB):
            (function,) = values_of(runtime, text, 1, "<str2func>")
        if not isinstance(function, Function):
            raise PolyreplError(f"{describe(text)} is not the text of one function", argument=1)
        return function
    return resolved(call, text)
