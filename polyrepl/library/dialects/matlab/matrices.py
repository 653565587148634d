"""Making and measuring matrices."""

import math
from collections.abc import Callable, Sequence
from itertools import takewhile, zip_longest
from typing import Any, Literal

import numpy as np
from numpy import ndarray

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import AnyMatrix, Axis, Reals, to_count, to_reals
from polyrepl.library.declare import Call, Declaration, Shortcut, builtin, declare, shortcut
from polyrepl.library.dialects.matlab.adapters import scilab
from polyrepl.library.dialects.matlab.classes import CLASSES, converted, named_class
from polyrepl.library.general.matrices import shaping, sizes
from polyrepl.library.general.matrices.arguments import Counts, Wholes
from polyrepl.library.general.matrices.shortcuts import of_size
from polyrepl.values.base import Function, Shape, Value, in_doubles
from polyrepl.values.cells import Cell, Struct
from polyrepl.values.grid import mapped
from polyrepl.values.layout import filled, require_dimensions
from polyrepl.values.lists import List
from polyrepl.values.plain import (
    EMPTY,
    REAL,
    describe,
    extent_of,
    proper_shape,
    shape_of,
    size_of,
)


def _split(given: Sequence[Value]) -> tuple[Sequence[Value], tuple[Value, ...]]:
    """The sizes, and the words that follow them."""
    count = len(list(takewhile(lambda value: not isinstance(value, str), given)))
    return given[:count], tuple(given[count:])


def _shape(given: Sequence[Value]) -> Shape:
    """A lone n is n x n, and a lone row holds the lengths. Any other matrix is Scilab's model."""
    arrays = [to_reals(in_doubles(size)) for size in given]
    if len(given) == 1 and (arrays[0] is None or len(arrays[0]) != 1):
        return tuple(max(length, 0) for length in shape_of(given[0]))
    lengths: list[float] = []
    for size, array in zip(given, arrays, strict=True):
        if array is None or (array.size > 1 < len(given)) or np.isnan(array).any():
            raise PolyreplError(f"a size must be a real number, not {describe(size)}")
        require_dimensions(array.size)
        lengths += np.maximum(array, 0).ravel().tolist() or [0]
    limits.require("elements", max(lengths, default=0))
    return proper_shape(tuple(map(int, lengths * 2 if len(lengths) == 1 else lengths)))


def _made(value: float | bool, given: Sequence[Value], is_diagonal: bool = False) -> Value:
    lengths, words = _split(given)
    if len(given) == len(words) == 1 and words[0] not in CLASSES:
        lengths, words = (), ()  # Scilab's model, in which a string is 1x1
    array = filled(_shape(lengths), value, type(value))
    if is_diagonal:
        array[(np.arange(min(array.shape)),) * array.ndim] = 1
    return converted(array, named_class(words)) if words else array


def _maker(name: str, value: float | bool, content: str, *aliases: str) -> Declaration:
    def make(*given: Value) -> Value:
        return _made(value, given, name == "eye")

    forms = f"{name}(n)", f"{name}(rows, columns, ...)", f"{name}(sizes)", f"{name}(..., class)"
    doc = f"A matrix of {content}; n is n x n.\n\n--> {name}(2)"
    return declare(make, *forms, doc=doc, aliases=aliases)


def _random(name: str, content: str) -> Declaration:
    def draw(call: Call, *given: Value) -> Any:
        if not given:
            return scilab(call, name).call(())
        lengths, words = _split(given)
        is_typed = bool(words) and words[0] in ("double", "single", "like")
        if words and not lengths and not is_typed:
            return scilab(call, name).call(given, call.nargout)
        if 0 in (shape := _shape(lengths)):
            return _made(0.0, given if is_typed else lengths)
        drawn = scilab(call, name).call([*map(float, shape), *(() if is_typed else words)])
        return converted(np.atleast_2d(drawn), named_class(words)) if is_typed else drawn  # type: ignore[arg-type]

    forms = f"{name}(n)", f"{name}(rows, columns, ...)", f"{name}(sizes)"
    return declare(draw, *forms, doc=f"A matrix of {content}; n is n x n.\n\n--> {name}(2)")


def _short_ways(name: str, make: Callable[[tuple[int, int]], Array]) -> list[Shortcut]:
    of_two = of_size(make)

    def of_one(general: Function, n: float | Array) -> Any:
        if isinstance(n, float):
            return of_two(general, n, n)
        is_pair = n.shape == (1, 2) and n.dtype is REAL and n.item(0) + n.item(1) > 0
        return of_two(general, *n.tolist()[0]) if is_pair else general.call((n,))

    return [Shortcut(name, (float, float), of_two), Shortcut(name, (float | ndarray,), of_one)]


DECLARED = (
    _maker("zeros", 0.0, "zeros"),
    _maker("ones", 1.0, "ones"),
    _maker("eye", 0.0, "ones on the diagonal and zeros elsewhere"),
    _maker("NaN", math.nan, "NaN, which is not a number", "nan", "NA"),
    _maker("Inf", math.inf, "infinities"),
    _random("rand", "random numbers, uniform from 0 to 1"),
    _random("randn", "normally distributed random numbers"),
    *_short_ways("zeros", np.zeros),
    *_short_ways("ones", np.ones),
    *_short_ways("eye", lambda shape: np.eye(*shape)),
    Shortcut(
        "isempty",
        (ndarray,),
        lambda general, x: not x.size if x.dtype is REAL else general.call((x,)),
    ),
    Shortcut("size", (ndarray,), lambda _, x: np.array([x.shape], float)),
    Shortcut("length", (ndarray,), lambda _, x: float(max(x.shape)) if x.size else 0.0),
    Shortcut("numel", (ndarray,), lambda _, x: float(x.size)),
    *(Shortcut(name, (float | complex,), lambda _, x: 1.0) for name in ("length", "numel")),
    *(Shortcut(name, (str,), lambda _, x: float(len(x))) for name in ("length", "numel")),
)


@builtin("inf", "inf(n)", "inf(rows, columns)", "inf(X)", see=["sup", "Inf"])
def inf(call: Call, *given: Value) -> Any:
    """Infinity, or a matrix full of it; or the lower bound of an interval.

    --> inf(2), inf(infsup(1, 2))
    """
    if not given:
        return math.inf
    is_size = len(given) > 1 or isinstance(given[0], str) or to_count(given[0]) is not None
    return _made(math.inf, given) if is_size else scilab(call, "inf").call(given)


@builtin("cell(n)", "cell(rows, columns, ...)", "cell(sizes)", see=["num2cell"])
def cell(*lengths: Reals) -> Cell:
    """A cell whose items are all []; n is n x n.

    --> c = cell(1, 2); c{2} = 'a'
    """
    rows = [length.reshape(1, -1) for length in lengths]
    return Cell(filled(_shape(rows or [0.0]), EMPTY, object))


@builtin("size(x)", "size(x, dimensions)", "[rows, columns] = size(x)", see=["length", "numel"])
def size(call: Call, x: Value, *dimensions: Axis | Literal["*"] | Counts) -> Any:
    """The lengths of the dimensions. The last of several results takes all that remain.

    --> size('abc')
    """
    if isinstance(x, List):
        return float(len(x.items))
    shape = shape_of(x)
    if not dimensions:
        if call.nargout == len(shape):
            return shape
        several = tuple(extent_of(shape, k, call.nargout) for k in range(call.nargout))
        return several if call.nargout > 1 else sizes.measured(shape, None)
    axes = [k for d in dimensions for k in (d.ravel() - 1 if isinstance(d, ndarray) else [d])]
    if -1 in axes:
        raise PolyreplError("dimensions count from 1", argument=2)
    lengths = [sizes.measured(shape, k if k == "*" else int(k)) for k in axes]
    return tuple(lengths) if call.nargout > 1 else np.array([lengths], float)


@shortcut("size", ndarray, float)
def _size_along(general: Function, x: Array, dimension: float) -> Any:
    if dimension == 1.0 or dimension == 2.0:
        return float(x.shape[dimension == 2.0])
    return general.call((x, dimension))


@builtin("length(x)", see=["size", "numel"])
def length(x: Value) -> Any:
    """The length of the longest side, or 0 if x is empty.

    --> length(ones(2, 3))
    """
    if isinstance(x, List):
        return sizes.length(x)
    return float(max(shape_of(x))) if size_of(x) else 0.0


@builtin("numel(x)", see=["size", "length"])
def numel(x: Value) -> int:
    """The number of elements or characters. A polynom is one.

    --> numel('abc')
    """
    return size_of(x)


@builtin("isempty(x)", see=["size"])
def isempty(x: Value) -> bool:
    """Whether x has no elements.

    --> isempty({[]})
    """
    return size_of(x) == 0 if isinstance(x, Cell | Struct) else sizes.isempty(x)


@builtin("repmat(A, rows, columns, ...)", "repmat(A, counts)", see=["kron", "cat"])
def repmat(x: AnyMatrix, count: Wholes, *counts: Wholes) -> Value:
    """Copies of A, so many along each dimension. One count holds for rows and columns.

    --> repmat('-', 1, 20)
    """
    times = np.maximum(np.concatenate([c.ravel() for c in (count, *counts)]), 0)
    times = np.repeat(times, 2) if len(times) == 1 else times
    if size_of(x) and times.all():
        return shaping.repmat(x, times)
    require_dimensions(len(times))
    shape = tuple(int(m * n) for m, n in zip_longest(shape_of(x), times, fillvalue=1))
    return mapped(x, lambda plane: filled(shape, 0, plane.dtype))
