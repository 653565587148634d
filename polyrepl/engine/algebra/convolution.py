"""Products of polynomials as matrices, and quotients as series."""

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array


def convolution_matrix(c: Array, columns: int) -> Array:
    """The matrix that multiplies a polynomial of `columns` coefficients by c."""
    limits.require("elements", (len(c) + columns) * columns)
    matrix = np.zeros((len(c) + columns - 1, columns), c.dtype)
    for k in range(columns):
        matrix[k : k + len(c), k] = c
    return matrix


def sylvester_matrix(a: Array, b: Array) -> Array:
    """The matrix of (x, y) -> a*x + b*y, for x of lower degree than b, and y than a."""
    limits.require("elements", (len(a) + len(b)) ** 2)
    return np.hstack([convolution_matrix(a, len(b) - 1), convolution_matrix(b, len(a) - 1)])


def series_quotient(numerator: Array, denominator: Array, count: int) -> Array:
    """The first coefficients of the power series of a ratio, whose denominator is not 0 at 0."""
    limits.require("elements", count)
    limits.require("work", count * (len(denominator) + 5000))
    series = np.zeros(count + len(denominator), np.result_type(numerator, denominator))
    series[: min(count, len(numerator))] = numerator[:count]
    with np.errstate(all="ignore"):
        for k in range(count):
            series[k] /= denominator[0]
            series[k + 1 : k + len(denominator)] -= series[k] * denominator[1:]
    return series[:count]
