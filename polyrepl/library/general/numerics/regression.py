"""Covariance, correlation and straight-line fits."""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Count, Matrix, Reals, RealVector
from polyrepl.library.declare import builtin
from polyrepl.library.general.numerics.arguments import Dense, Samples, require_same_length
from polyrepl.values.layout import require_size
from polyrepl.values.plain import EMPTY


def _centred(x: Array) -> Array:
    """One observation a row, less the mean."""
    x = x.T if len(x) == 1 else x
    return np.asarray(x - x.sum(0) / len(x))


@builtin("cov(X)", "cov(x, y)", "cov(..., 1)", see=["variance", "correl"])
def cov(x: Matrix, y: Matrix | None = None, is_biased: Count = 0) -> Array:
    """The covariance matrix of the columns, with divisor n - 1, or n if the last argument is 1.

    Two vectors count as two columns. Two matrices give their cross-covariance.

    --> cov([1; 2; 4], [1; 3; 4])
    """
    if y is not None and y.size == 1 and x.size > 1:
        return cov(x, None, int(y.item() != 0))
    if x.size == 0:
        return EMPTY
    left, right = _centred(x), _centred(x if y is None else y)
    if len(left) != len(right):
        raise PolyreplError(f"wants as many observations of each, not {len(left)} and {len(right)}")
    if y is not None and left.shape[1] == right.shape[1] == 1:
        left = right = np.hstack([left, right])
    require_size((left.shape[1], right.shape[1]))
    limits.require("work", left.size * right.shape[1])
    return np.asarray(left.conj().T @ right / max(len(left) - (not is_biased), 1))


def _moments(x: Array, y: Array, counts: Array | None) -> tuple[Any, Any, Any]:
    """The covariance and the two variances, with divisor n."""
    if counts is None:
        require_same_length(x, y)
        x, y = x - x.sum() / x.size, y - y.sum() / y.size
        return x @ y / x.size, x @ x / x.size, y @ y / x.size
    if counts.shape != (x.size, y.size):
        raise PolyreplError(f"argument 3 must be {x.size}x{y.size}", argument=3)
    shares = counts / counts.sum()
    of_x, of_y = shares.sum(1), shares.sum(0)
    x, y = x - of_x @ x, y - of_y @ y
    return x @ shares @ y, of_x @ x**2, of_y @ y**2


@builtin("correl(x, y)", "correl(x, y, counts)", see=["cov", "reglin"])
def correl(x: RealVector, y: RealVector, counts: Reals | None = None) -> Any:
    """The correlation coefficient. counts(i, j) is how often x(i) came with y(j).

    --> correl([1 2 4], [1 3 4])
    """
    joint, of_x, of_y = _moments(x, y, counts)
    return joint / np.sqrt(of_x * of_y)


@builtin("covar(x, y, counts)", see=["cov", "correl"])
def covar(x: RealVector, y: RealVector, counts: Reals) -> Any:
    """The covariance of a table in which counts(i, j) is how often x(i) came with y(j).

    --> covar([1 2], [1 3], [1 2; 3 1])
    """
    return _moments(x, y, counts)[0]


@builtin("[a, b, sigma] = reglin(x, y)", see=["regress", "polyfit", "lsq"])
def reglin(x: Dense, y: Dense) -> tuple[Array, Array, Array]:
    """Fit y = a*x + b by least squares, with one observation a column.

    sigma is the root mean square of what is left.

    --> [a, b] = reglin([1 2 4], [1 3 4])
    """
    count = x.shape[1]
    if count != y.shape[1] or count == 0:
        raise PolyreplError(f"wants as many columns in x as in y, not {count} and {y.shape[1]}")
    require_size((len(y), max(len(x), len(y))))
    x_mean, y_mean = x.mean(1, keepdims=True), y.mean(1, keepdims=True)
    slopes, _, rank, _ = np.linalg.lstsq((x - x_mean).T, (y - y_mean).T)
    if rank < len(x) or not np.ptp(x, axis=1).all():
        warn("reglin: Warning: the points do not determine the slope.")
    slope = slopes.T
    offset = y_mean - slope @ x_mean
    rest = y - slope @ x - offset
    return slope, offset, np.emath.sqrt(rest @ rest.conj().T / count)


@builtin("regress(x, y)", see=["reglin", "polyfit"])
def regress(x: Samples, y: Samples) -> Array:
    """[c1; c2] for the least squares line y = c1 + c2*x, as in Scilab 5.

    --> regress([1 2 4], [1 3 4])
    """
    require_same_length(x, y)
    slope, offset, _ = reglin(x.reshape(1, -1), y.reshape(1, -1))
    return np.vstack([offset, slope])
