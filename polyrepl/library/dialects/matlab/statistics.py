"""Averages, covariances and counts in bins."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    AnyMatrix,
    Count,
    Numbers,
    Numeric,
    Omitted,
    Reals,
    RealVector,
    to_numeric,
)
from polyrepl.library.declare import Call, builtin, extends
from polyrepl.library.dialects.matlab.adapters import direction_of, scilab
from polyrepl.library.general.matrices.dimensions import (
    NAN_WORDS,
    Dimension,
    as_floats,
    dimension_of,
    in_class_of,
)
from polyrepl.library.general.numerics.columnwise import bounds, corrcoef, covariances
from polyrepl.values.base import Compound, Value
from polyrepl.values.layout import require_size
from polyrepl.values.plain import shape_of


def _of_lines(statistic: Callable[[Array], Any], x: Array, dimension: Dimension) -> Array:
    """The statistic of each line along the dimension, which is NaN for a line of nothing."""
    x, axis = dimension.of(as_floats(x))

    def of_line(line: Array) -> Any:
        line = line[~np.isnan(line)] if "omitnan" in dimension.words else line
        return x.dtype.type(statistic(line) if line.size else np.nan)

    if x.size == 0:
        return np.asarray(x.sum(axis, keepdims=True) + np.nan)
    return np.expand_dims(np.apply_along_axis(of_line, axis, x), axis)


@extends("mean", Compound)
@builtin("mean(A)", 'mean(A, dimension or "all")', 'mean(..., "omitnan")', see=["median", "std"])
def mean(call: Call, x: AnyMatrix, *options: Value) -> Any:
    """The mean of a vector, or of each column.

    --> mean([1 2; 3 6])
    """
    dimension = dimension_of(shape_of(x), options, *NAN_WORDS)
    if (numbers := to_numeric(x)) is None:
        return scilab(call, "mean").call([x, direction_of(dimension)])
    if dimension.words:
        return _of_lines(np.mean, numbers, dimension)
    terms, axis = dimension.of(as_floats(numbers))
    return terms.sum(axis, keepdims=True) / terms.shape[axis]


@builtin("median(A)", 'median(A, dimension or "all")', 'median(..., "omitnan")', see=["mean"])
def median(x: Numeric, *options: Value) -> Array:
    """The middle value of a vector, or of each column. It is NaN if an element is.

    --> median([1 9 2 4])
    """
    middle = _of_lines(np.median, x, dimension_of(x.shape, options, *NAN_WORDS))
    return middle > 0 if x.dtype == bool else in_class_of(x, middle)


@builtin("[m, count] = mode(A)", 'mode(A, dimension or "all")', see=["median", "unique"])
def mode(x: Numeric, *options: Value) -> tuple[Array, Array]:
    """The most frequent element of a vector or of each column, the least of them if they tie.

    --> mode([1 2 2 3])
    """

    def commonest(line: Array) -> Any:
        distinct, counts = np.unique(line, return_counts=True)
        return distinct[counts.argmax()]

    dimension = dimension_of(x.shape, options)._replace(words=["omitnan"])
    best = _of_lines(commonest, x, dimension)
    lines, axis = dimension.of(x)
    counts = (lines == best).sum(axis, keepdims=True) + 0.0
    return best > 0 if x.dtype == bool else in_class_of(x, best), counts


@builtin("cov(A)", "cov(x, y)", "cov(..., weight)", see=["corrcoef", "var"])
def cov(x: Numbers, *rest: Numbers) -> Array:
    """The covariances of the columns of A, or of x and y: over n - 1, or n if the weight is 1.

    --> cov([1 2 4], [2 4 9])
    """
    has_weight = bool(rest) and rest[-1].size == 1 and (x.size > 1 or len(rest) > 1)
    if has_weight and rest[-1].item() not in (0, 1):
        raise PolyreplError("the weight must be 0 or 1")
    return covariances([x, *rest[: len(rest) - has_weight]], has_weight and rest[-1].item() == 1)


@builtin("corr(A)", "corr(A, B)", see=["corrcoef"])
def corr(a: Numbers, b: Numbers | None = None) -> Array:
    """The correlation of each column of A with each column of B.

    --> corr([1; 2; 4], [2; 4; 9])
    """
    if b is None:
        return corrcoef(a)
    if a.ndim + b.ndim > 4 or len(a) != len(b):
        raise PolyreplError("wants two matrices with the same number of rows")
    return corrcoef(np.hstack([a, b]))[: a.shape[1], a.shape[1] :]


@builtin("[counts, bins] = histc(x, edges)", "histc(x, edges, dimension)", see=["accumarray"])
def histc(x: Reals, edges: RealVector, *options: Value) -> tuple[Array, Array]:
    """How many x have edges(k) <= x < edges(k+1), and at last how many equal the last edge.

    --> histc([1 2 2 3], 1:3)
    """
    if not (edges.size and (np.diff(edges) >= 0).all()):
        raise PolyreplError("the edges must ascend", argument=2)
    bins = np.searchsorted(edges, x, "right") * (x <= edges[-1])
    lines, axis = dimension_of(x.shape if x.size > 1 else (1, 2), options).of(bins)
    require_size((edges.size, x.size // max(1, lines.shape[axis])))
    if x.size == 0:
        return np.zeros(edges.size), x
    counts = np.apply_along_axis(np.bincount, axis, lines, minlength=edges.size + 1)
    return np.delete(counts, 0, axis) + 0.0, bins + 0.0


@builtin("range(A)", "range(A, dimension)", see=["bounds", "iqr"])
def range_(x: Reals, *options: Value) -> Array:
    """The largest less the least element of a vector, or of each column.

    --> range([3 1 4])
    """
    least, most = bounds(x, *options)
    return np.asarray(most - least)


@builtin("moment(A, order)", "moment(A, order, dimension)", see=["var", "mean"])
def moment(x: Numbers, order: Count, *options: Value) -> Array:
    """The moment about the mean, of a vector or of each column.

    --> moment([1 2 6], 3)
    """
    dimension = dimension_of(x.shape, options)
    return _of_lines(lambda line: np.mean((line - line.mean()) ** float(order)), x, dimension)


@builtin("mad(A)", "mad(A, 1)", "mad(A, flag, dimension)", see=["std", "iqr"])
def mad(x: Numbers, by_median: bool | Omitted = False, *options: Value) -> Array:
    """The mean distance from the mean, or with 1 the median distance from the median.

    --> mad([1 2 6])
    """
    average = np.median if by_median is True else np.mean
    dimension = dimension_of(x.shape, options)._replace(words=["omitnan"])
    return _of_lines(lambda line: average(abs(line - average(line))), x, dimension)
