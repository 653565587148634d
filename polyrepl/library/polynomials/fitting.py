"""Fitting a polynomial to points, and the error estimates of a fit."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError, warn
from polyrepl.library.arguments import Converter, Count, Numbers, to_numbers, to_real
from polyrepl.library.declare import Call, builtin
from polyrepl.values.base import Value
from polyrepl.values.cells import Struct
from polyrepl.values.plain import to_value

Solver = Callable[[Array, Array, int], Array]


class Statistics(NamedTuple):
    """What polyval needs of the S that polyfit gives."""

    triangle: Array
    freedom: float
    residual: float

    def standard_errors(self, x: Array, count: int) -> Array:
        """Of a new observation at each x, for a fit with `count` coefficients."""
        if self.freedom <= 0:
            warn("polyval: Warning: the fit has no degree of freedom left, so delta is infinite.")
            return np.full(x.shape, np.inf)
        if self.triangle.shape != (count, count):
            raise PolyreplError(f"S is not that of a fit with {count} coefficients", argument=3)
        if not self.triangle.diagonal().all():
            raise PolyreplError("S is that of a fit which its points do not determine", argument=3)
        leverage = np.linalg.solve(self.triangle.T, np.vander(x.ravel(), count).T)
        spread = np.sqrt(1 + (abs(leverage) ** 2).sum(axis=0)).reshape(x.shape)
        return np.asarray(self.residual / np.sqrt(self.freedom) * spread)


def to_statistics(value: Value) -> Statistics | None:
    names = ("R", "df", "normr")
    if not (isinstance(value, Struct) and set(names) <= set(value.names)):
        return None
    triangle, freedom, residual = map(value.field, names)
    r, df, normr = to_numbers(triangle), to_real(freedom), to_real(residual)
    return None if r is None or df is None or normr is None else Statistics(r, df, normr)


FitStatistics = Annotated[Statistics, Converter("the S of polyfit", to_statistics)]


@builtin("c = polyfit(x, y, n)", "[c, S, mu] = polyfit(x, y, n)", see=["polyval", "seriesfit"])
def polyfit(call: Call, x: Numbers, y: Numbers, n: Count) -> tuple[Array | Value, ...]:
    """The coefficients, highest power first, of the least squares polynomial of degree n.

    poly(c($:-1:1), "x", "coeff") or polynom(c) makes a polynomial of them. Each is right to the
    last digit, up to degree 100 and 2e7/(n + 1)^2 points. It warns beyond that, and if rounding
    them spoils the fit.

    S is for polyval's error estimates: R is the triangular factor of the Vandermonde matrix X, df
    the degrees of freedom and normr the residual's norm; yf holds the fitted values, and C is
    inv(X'*X). With a third result, c is in (x - mu(1))/mu(2), where mu is [mean(x), std(x)].

    --> polyfit([0 1 2 3], [1 3 7 13], 2)
    --> [c, S, mu] = polyfit(2001:2005, [1 4 9 16 26], 2);
    --> [y, delta] = polyval(c, 2006, S, mu)
    """
    return fit_results(x, y, n, call.nargout, finite_fit)


def finite_fit(x: Array, y: Array, n: int) -> Array:
    from polyrepl.engine.algebra.fitting import fit

    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise PolyreplError("the points must be finite, and one is Inf or Nan")
    return fit(x, y, n)


def fit_results(x: Array, y: Array, n: int, count: int, solve: Solver) -> tuple[Array | Value, ...]:
    """The first `count` of polyfit's results. `solve` gives coefficients, constant term first."""
    if x.size != y.size or x.size == 0:
        raise PolyreplError(f"wants a y for each x, and at least one, not {y.size} for {x.size}")
    points, values = x.ravel(order="F"), y.ravel(order="F")
    mu = np.array([0.0, 1.0])
    if count > 2:
        mu = np.array([points.mean(), points.std(ddof=1) if len(points) > 1 else 0.0])
        if mu[1] == 0:
            raise PolyreplError("x cannot be scaled, since all its entries are equal", argument=1)
        points = (points - mu[0]) / mu[1]
    c = solve(points, values, n)[::-1]
    if count < 2:
        return (c,)
    powers = np.vander(points, n + 1)
    fitted = np.polyval(c, points)
    triangle = np.asarray(np.linalg.qr(powers, mode="r"))
    is_regular = len(triangle) > n and triangle.diagonal().all()
    inverse = np.linalg.inv(triangle) if is_regular else np.full((n + 1, n + 1), np.inf)
    fields = {
        "R": triangle,
        "df": max(0, len(points) - n - 1),
        "normr": np.hypot.reduce(abs(values - fitted)),
        "yf": fitted.reshape(y.shape, order="F"),
        "X": powers,
        "C": inverse @ inverse.conj().T,
    }
    return c, Struct.record({name: to_value(item) for name, item in fields.items()}), mu
