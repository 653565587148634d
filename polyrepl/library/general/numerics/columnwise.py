"""MATLAB's spreads, running extremes, norms, slopes and integrals of a vector or of each column."""

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Axis, Numbers, Numeric, Real, Reals, RealVector, Vector
from polyrepl.library.declare import Call, Declaration, builtin, declare
from polyrepl.library.general.matrices.dimensions import NAN_WORDS, as_floats, dimension_of
from polyrepl.values.base import Value
from polyrepl.values.layout import require_size


@builtin("var(A)", "var(A, weight)", 'var(A, weight, dimension or "all")', see=["std", "variance"])
def var(
    x: Numbers, weight: RealVector | Literal["omitnan"] | None = None, *options: Value
) -> Array:
    """The variance of a vector, or of each column: over n - 1, or over n if the weight is 1.

    The weight may also be a vector, with an element for each observation.

    --> var([1 2 3 4])
    """
    if isinstance(weight, str):
        return var(x, None, weight, *options)
    dimension = dimension_of(x.shape, options, *NAN_WORDS)
    x, axis = dimension.of(x)
    given = [] if weight is None else weight.tolist()
    weights = ~np.isnan(x) if "omitnan" in dimension.words else np.ones(x.shape, bool)
    if given not in ([], [0], [1]):
        if len(given) != x.shape[axis] or not min(given) >= 0:
            raise PolyreplError("the weight must be 0, 1, or one for each element", argument=2)
        weights = weights * np.reshape(given, (-1,) + (1,) * (x.ndim - axis - 1))

    def summed(terms: Array) -> Array:
        return np.asarray(np.where(weights, weights * terms, 0).sum(axis, keepdims=True))

    count = summed(np.ones(x.shape, x.real.dtype))
    squares = summed(abs(x - summed(x) / count) ** 2)
    return np.asarray(squares / (count - ((count > 1) & (given in ([], [0])))))


@builtin("std(A)", "std(A, weight)", 'std(A, weight, dimension or "all")', see=["var", "stdev"])
def std(
    x: Numbers, weight: RealVector | Literal["omitnan"] | None = None, *options: Value
) -> Array:
    """The standard deviation: the square root of `var`.

    --> std([1 2 3 4])
    """
    return np.asarray(np.sqrt(var(x, weight, *options)))


def covariances(samples: Sequence[Array], is_over_n: bool = False) -> Array:
    """Of the columns of one matrix, or of two samples."""
    if len(samples) > 2 or len({x.size for x in samples}) > 1 or samples[0].ndim > 2:
        raise PolyreplError("wants a matrix, or two samples of one size")
    is_matrix = len(samples) == 1 and len(samples[0]) > 1
    table = samples[0] if is_matrix else np.column_stack([x.ravel("F") for x in samples])
    require_size((table.shape[1],) * 2)
    centred = table - table.sum(0) / len(table)
    return np.asarray(centred.conj().T @ centred / max(1, len(table) - (not is_over_n)))


@builtin("corrcoef(A)", "corrcoef(x, y)", see=["cov", "correl"])
def corrcoef(x: Numbers, *others: Numbers) -> Array:
    """The matrix of correlations between the columns of A, or between x and y.

    --> corrcoef([1 2 4], [2 4 9])
    """
    c = covariances([x, *others])
    return np.asarray(c / np.sqrt(np.outer(np.diag(c), np.diag(c))))


def _running(name: str, adjective: str, pick: np.ufunc) -> Declaration:
    def running(x: Numeric, *options: Value) -> tuple[Array, Array]:
        if x.dtype.kind == "c":
            raise PolyreplError("wants real numbers", argument=1)
        x, axis = dimension_of(x.shape, options).of(x)
        best = pick.accumulate(x, axis)
        is_new = (best != np.roll(best, 1, axis)) & (best == best)
        return best, np.maximum.accumulate(is_new * np.indices(x.shape)[axis], axis) + 1.0

    doc = f"The {adjective} element so far, and its place.\n\n--> {name}([2 1 3])"
    return declare(running, f"[m, k] = {name}(A)", f"{name}(A, dimension)", doc=doc, see=[name[3:]])


DECLARED = (_running("cummax", "largest", np.fmax), _running("cummin", "least", np.fmin))


@builtin("[least, most] = bounds(A)", "bounds(A, dimension)", see=["min", "max"])
def bounds(x: Reals, *options: Value) -> tuple[Array, Array]:
    """The least and the largest element of a vector, or of each column.

    --> [a, b] = bounds([3 1 2])
    """
    if x.size == 0:
        return x, x
    x, axis = dimension_of(x.shape, options).of(x)
    return np.fmin.reduce(x, axis, keepdims=True), np.fmax.reduce(x, axis, keepdims=True)


@builtin("sumsq(A)", "sumsq(A, dimension)", see=["vecnorm"])
def sumsq(x: Numbers, *options: Value) -> Array:
    """The sum of the squared moduli of a vector, or of each column.

    --> sumsq([3 4])
    """
    x, axis = dimension_of(x.shape, options).of(x)
    return np.asarray((x * x.conj()).real.sum(axis, keepdims=True))


@builtin("vecnorm(A)", "vecnorm(A, p, dimension)", see=["norm"])
def vecnorm(x: Numbers, p: Real = 2, *options: Value) -> Array:
    """The p-norm of a vector, or of each column.

    --> vecnorm([3 5; 4 12])
    """
    if not p > 0:
        raise PolyreplError("p must be positive", argument=2)
    sizes, axis = dimension_of(x.shape, options).of(abs(x))
    largest = sizes.max(axis, keepdims=True, initial=0)
    if p == math.inf:
        return np.asarray(largest)
    scale = np.ldexp(0.5, np.frexp(largest)[1])  # a power of two changes no digit
    return np.asarray(scale * ((sizes / scale) ** p).sum(axis, keepdims=True) ** (1 / p))


def _trapezoids(first: Array, second: Array | None, axis: int | None) -> tuple[Array, int]:
    if second is not None and second.size == 1 < first.size and axis is None:  # (y, dimension)
        return _trapezoids(first, None, dimension_of(first.shape, [second.item()]).axis)
    y = first if second is None else second
    y, axis = dimension_of(y.shape, [] if axis is None else [axis + 1.0]).of(y)
    y = np.moveaxis(y, axis, -1)
    if second is None or first.size == 1:
        steps = 1.0 if second is None else first.item()
    elif first.shape == second.shape and first.size:
        steps = np.diff(np.moveaxis(first.reshape(np.moveaxis(y, -1, axis).shape), axis, -1))
    elif first.size == y.shape[-1]:
        steps = np.diff(first.ravel())
    else:
        raise PolyreplError(f"wanted {y.shape[-1]} points x, not {first.size}", argument=1)
    return np.moveaxis(steps * (y[..., 1:] + y[..., :-1]) / 2, -1, axis), axis


@builtin("trapz(y)", "trapz(x, y)", "trapz(x, y, dimension)", see=["cumtrapz", "inttrap"])
def trapz(first: Numbers, y: Numbers | None = None, axis: Axis | None = None) -> Array:
    """The integral of a vector, or of each column, by the trapezoidal rule. x may be the step.

    --> trapz([0 1 3], [0 2 2])
    """
    areas, axis = _trapezoids(first, y, axis)
    return np.asarray(areas.sum(axis, keepdims=True))


@builtin("cumtrapz(y)", "cumtrapz(x, y)", "cumtrapz(x, y, dimension)", see=["trapz"])
def cumtrapz(first: Numbers, y: Numbers | None = None, axis: Axis | None = None) -> Array:
    """The running integral by the trapezoidal rule, from 0.

    --> cumtrapz([0 1 3], [0 2 2])
    """
    areas, axis = _trapezoids(first, y, axis)
    return np.insert(areas.cumsum(axis), 0, 0, axis)


@builtin("gradient(y)", "gradient(y, x)", "[Fx, Fy] = gradient(F, x, y)", see=["diff"])
def gradient(call: Call, f: Numbers, *spacings: Vector) -> tuple[Array, ...]:
    """Slopes by central differences, one-sided at the ends. x is the step or the points.

    --> gradient([1 4 9 16])
    """
    is_vector = f.ndim == 2 and 1 in f.shape
    axes = [int(len(f) == 1)] if is_vector else [1, 0, *range(2, f.ndim)]
    if len(spacings) not in (0, 1, len(axes)):
        raise PolyreplError("wants one spacing, or one for each dimension")
    given = (spacings or (np.ones(1),)) * len(axes)
    return tuple(map(_slopes, [f] * max(1, call.nargout), axes, given))


def _slopes(f: Array, axis: int, x: Array) -> Any:
    count = f.shape[axis]
    if x.size not in (1, count):
        raise PolyreplError(f"wants a step or {count} points, not {x.size}")
    if count < 2:
        return np.zeros_like(as_floats(f))
    places = np.arange(count)
    after, before = np.minimum(places + 1, count - 1), np.maximum(places - 1, 0)
    widths = (after - before) * x if x.size == 1 else x[after] - x[before]
    rises = f.take(after, axis) - f.take(before, axis)
    return rises / widths.reshape((-1,) + (1,) * (f.ndim - axis - 1))
