"""Sums, products and differences, which work along the first dimension that is not of length 1."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.library.arguments import AnyMatrix, Count, Omitted, to_numeric
from polyrepl.library.declare import Call, Declaration, Extension, builtin, declare, extends
from polyrepl.library.dialects.matlab.adapters import adapted, direction_of, scilab
from polyrepl.library.general.matrices.dimensions import (
    NAN_WORDS,
    Dimension,
    as_floats,
    default_axis,
    dimension_of,
    in_class_of,
)
from polyrepl.values.base import Compound, Value
from polyrepl.values.grid import as_numbers, mapped
from polyrepl.values.plain import shape_of

_WORDS = (*NAN_WORDS, "native", "double", "default", "reverse", "forward")
_UP_TO_WHICH_SUMS_RUN = 64  # longer ones go pairwise, which is quicker and more accurate


def _folded(join: np.ufunc, x: Array, dimension: Dimension, running: bool) -> Array:
    terms, axis = dimension.of(as_floats(x))
    if "omitnan" in dimension.words:
        terms = np.where(np.isnan(terms), join.identity, terms)
    if running:
        result = join.accumulate(terms, axis)
    elif 0 < terms.shape[axis] <= _UP_TO_WHICH_SUMS_RUN:
        result = join.accumulate(terms, axis).take([-1], axis)
    else:
        result = join.reduce(terms, axis, keepdims=True)
    return result if "double" in dimension.words else in_class_of(x, result)


def _fold(name: str, join: np.ufunc, summary: str) -> tuple[Declaration, Extension]:
    running = name.startswith("cum")

    def fold(call: Call, x: AnyMatrix, *options: Value) -> Any:
        dimension = dimension_of(shape_of(x), options, *_WORDS)
        if running and dimension.axis is None and shape_of(x) == (0, 0):
            return x

        def turned(y: Any) -> Any:
            is_turned = "reverse" in dimension.words
            return mapped(y, lambda plane: np.flip(*dimension.of(plane))) if is_turned else y

        if (numbers := to_numeric(as_numbers(x))) is not None:
            return turned(_folded(join, np.atleast_2d(turned(numbers)), dimension, running))
        return turned(scilab(call, name).call([turned(x), direction_of(dimension)]))

    last = '"reverse"' if running else '"all"'
    forms = f"{name}(A)", f"{name}(A, dimension)", f"{name}(A, {last})", f'{name}(..., "omitnan")'
    doc = f"{summary} of a vector, or of each column.\n\n--> {name}([1 2; 3 4])"
    return declare(fold, *forms, doc=doc), Extension(name, (Compound,), fold)


@extends("diff", Compound)
@builtin("diff(A)", "diff(A, order)", "diff(A, order, dimension)", see=["cumsum", "gradient"])
def diff(call: Call, x: AnyMatrix, order: Count | Omitted = 1, *options: Value) -> Any:
    """The differences of neighbouring elements of a vector or of each column, `order` times over.

    --> diff([1 4 9 16], 2)
    """
    times, axis = order if isinstance(order, int) else 1, dimension_of(shape_of(x), options).axis
    if (numbers := to_numeric(as_numbers(x))) is None:
        return scilab(call, "diff").call([x, float(times), direction_of(Dimension(axis))])
    result = as_floats(numbers)
    for _ in range(min(times, sum(result.shape))):
        if not options and result.shape in ((1, 1), (0, 0)):
            return np.zeros((0, 0))
        result, along = Dimension(axis if options else default_axis(result.shape)).of(result)
        result = np.diff(result, axis=along)
    return in_class_of(numbers, result)


# Scilab's statistics, by the arguments that come before the dimension.
_SCILAB_STATISTICS = {
    "A": """geomean harmean msd strange iqr nansum nanmean nanmedian nanstdev variance stdev
        center quart""",
    "A, order": "cmoment",
    "A, counts": "meanf variancef stdevf",
}


def _by_columns(name: str, leading: str) -> Iterator[Declaration | Extension]:
    def with_direction(given: Sequence[Value]) -> Sequence[Value]:
        return [*given, "m"] if len(given) == leading.count(",") + 1 else given

    example = {"A": "", "A, order": ", 1"}.get(leading, ", [1 1; 2 2]")
    doc = f"Scilab's {name}, of a vector or of each column.\n\n--> {name}([1 2; 3 4]{example})"
    forms = f"{name}({leading})", f"{name}({leading}, dimension)"
    yield from adapted(
        with_direction, *forms, doc=doc, aliases=["st_deviation"] * (name == "stdev")
    )


DECLARED = (
    *_fold("sum", np.add, "The sum"),
    *_fold("prod", np.multiply, "The product"),
    *_fold("cumsum", np.add, "The running sums"),
    *_fold("cumprod", np.multiply, "The running products"),
    *(
        entry
        for leading, names in _SCILAB_STATISTICS.items()
        for name in names.split()
        for entry in _by_columns(name, leading)
    ),
)
