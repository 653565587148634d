"""Averages, spreads and quantiles."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.summation import total
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import (
    Numbers,
    Real,
    Reals,
    RealVector,
)
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import Direction, axis_of, with_axis
from polyrepl.values.base import size_text
from polyrepl.values.numeric import power
from polyrepl.values.plain import EMPTY

# A statistic works down the first axis, and drops it.
_Statistic = Callable[[Array], Any]


def _along(x: Array, direction: int | str | None, statistic: _Statistic) -> Any:
    axis = axis_of(x.shape, direction)
    if x.size == 0:
        return np.nan if axis is None else EMPTY
    if axis is None:
        return statistic(x.ravel(order="F"))
    return np.expand_dims(statistic(np.moveaxis(with_axis(x, axis), axis, 0)), axis)


def _mean(x: Array) -> Any:
    return total(x) / len(x)


def _median(x: Array) -> Any:
    """NaN counts as the largest."""
    return _mean(np.sort(x, 0)[(len(x) - 1) // 2 : len(x) // 2 + 1])


def _variance(x: Array) -> Any:
    return total(abs(x - _mean(x)) ** 2) / (len(x) - 1)


def _deviation(x: Array) -> Any:
    return np.sqrt(_variance(x)) if len(x) > 1 else abs(x[0] * 0)


def _quartiles(x: Array) -> Array:
    return np.asarray(np.percentile(x.real, [25, 50, 75], 0, method="hazen"))


def _without_nan(statistic: _Statistic, of_none: float = np.nan) -> _Statistic:
    def of_line(line: Array) -> Any:
        known = line[~np.isnan(line)]
        return statistic(known) if known.size else line.dtype.type(of_none)

    return lambda x: np.apply_along_axis(of_line, 0, x)


def _statistic(name: str, summary: str, statistic: _Statistic, see: str) -> Declaration:
    def applied(x: Numbers, direction: Direction | None = None) -> Any:
        return _along(x, direction, statistic)

    example = "[1 %nan 2 9]" if name.startswith("nan") else "[1 2 2 9]"
    doc = f"""{summary}

    It is that of all elements, or with "r" of each column and with "c" of each row.

    --> {name}({example})
    """
    return declare(applied, f"{name}(x)", f"{name}(x, direction)", doc=doc, see=see.split())


def _weighted(name: str, summary: str, finish: Callable[[Any, Any], Any]) -> Declaration:
    def applied(x: Reals, counts: Reals, direction: Direction | None = None) -> Any:
        if x.shape != counts.shape:
            raise PolyreplError("wants a count for each value", argument=2)

        def summed(terms: Array) -> Any:
            return _along(terms, direction, total)

        mean = summed(x * counts) / summed(counts)
        squares = (with_axis(x, np.ndim(mean) - 1) - mean).reshape(x.shape) ** 2
        return finish(mean, summed(counts * squares) / (summed(counts) - 1))

    doc = f"{summary} of values that occur so many times each.\n\n--> {name}([1 2 5], [3 1 1])"
    forms = (f"{name}(x, counts)", f"{name}(x, counts, direction)")
    return declare(applied, *forms, doc=doc, see=[name[:-1]])


DECLARED = (
    _statistic("mean", "The arithmetic mean.", _mean, "median stdev sum"),
    _statistic("median", "The middle value.", _median, "mean quart"),
    _statistic("geomean", "The geometric mean.", lambda x: np.exp(_mean(np.emath.log(x))), "mean"),
    _statistic("harmean", "The harmonic mean.", lambda x: 1 / _mean(1 / x), "mean"),
    _statistic("mad", "The mean absolute deviation.", lambda x: _mean(abs(x - _mean(x))), "stdev"),
    _statistic("msd", "The standard deviation, with divisor n.", lambda x: x.std(0), "stdev"),
    _statistic("strange", "The range: largest minus least.", lambda x: np.ptp(x, 0), "iqr"),
    _statistic("iqr", "The interquartile range.", lambda x: np.ptp(_quartiles(x), 0), "quart"),
    _statistic("nansum", "The sum, leaving out NaN.", _without_nan(total, 0), "sum"),
    _statistic("nanmean", "The mean, leaving out NaN.", _without_nan(_mean), "mean"),
    _statistic("nanmedian", "The median, leaving out NaN.", _without_nan(_median), "median"),
    _statistic("nanstdev", "stdev, leaving out NaN.", _without_nan(_deviation), "stdev"),
    _weighted("meanf", "The mean", lambda mean, _: mean),
    _weighted("variancef", "The sample variance", lambda _, spread: spread),
    _weighted("stdevf", "The sample standard deviation", lambda _, spread: np.sqrt(spread)),
)


@builtin("[v, m] = variance(x)", "variance(x, direction, mean)", see=["stdev", "cov"])
def variance(x: Numbers, direction: Direction | None = None, known: Numbers | None = None) -> Any:
    """The sample variance, with divisor n - 1, and the mean.

    About a known mean the divisor is n; %nan stands for the sample's own mean.

    --> variance([1 2 2 9])
    """
    own = _along(x, direction, _mean)
    if known is None:
        return _along(x, direction, _variance), own
    if known.size != 1 and known.shape != np.shape(own):
        wanted = size_text(np.atleast_2d(own).shape)
        raise PolyreplError(f"the mean must be a scalar or {wanted}", argument=3)
    centre = own if np.isnan(known).all() else known.item() if known.size == 1 else known
    return _along(abs(x - centre) ** 2, direction, _mean), centre


@builtin(
    "stdev(x)", "stdev(x, direction, mean)", see=["variance", "mean"], aliases=["st_deviation"]
)
def stdev(x: Numbers, direction: Direction | None = None, known: Numbers | None = None) -> Any:
    """The sample standard deviation, with divisor n - 1, or n about a known mean.

    --> stdev([1 2 2 9])
    """
    if known is None:
        return _along(x, direction, _deviation)
    return np.sqrt(variance(x, direction, known)[0])


@builtin("center(x)", "center(x, direction)", see=["mean"])
def center(x: Numbers, direction: Direction | None = None) -> Any:
    """x minus its mean.

    --> center([1 2 6])
    """
    mean = _along(x, direction, _mean)
    return with_axis(x, np.ndim(mean) - 1) - mean


@builtin("moment(x, order)", "moment(x, order, direction)", see=["cmoment", "mean"])
def moment(x: Numbers, order: Real, direction: Direction | None = None) -> Any:
    """The mean of x.^order.

    --> moment([1 2 6], 2)
    """
    return _along(power(x, np.array(order)), direction, _mean)


@builtin("cmoment(x, order)", "cmoment(x, order, direction)", see=["moment", "variance"])
def cmoment(x: Numbers, order: Real, direction: Direction | None = None) -> Any:
    """The moment about the mean.

    --> cmoment([1 2 6], 3)
    """
    return moment(center(x, direction), order, direction)


@builtin("quart(x)", "quart(x, direction)", see=["median", "iqr", "perctl"])
def quart(x: Reals, direction: Direction | None = None) -> Array:
    """The three quartiles.

    --> quart(1:10)
    """
    axis = axis_of(x.shape, direction)
    if x.size == 0:
        return EMPTY
    if axis is None:
        return _quartiles(x.reshape(-1, 1))
    return np.moveaxis(_quartiles(np.moveaxis(with_axis(x, axis), axis, 0)), 0, axis)


@builtin("perctl(x, percents)", see=["quart"])
def perctl(x: Reals, percents: RealVector) -> Array:
    """Percentiles, each beside the index of the nearest x that is not above it.

    --> perctl(1:19, [10 50])
    """
    if x.size == 0 or not ((percents >= 0) & (percents <= 100)).all():
        raise PolyreplError("wants some numbers, and percents from 0 to 100")
    flat = x.ravel(order="F")
    order = flat.argsort(kind="stable")
    places = (percents * (x.size + 1) / 100).clip(1, x.size) - 1
    values = np.interp(places, np.arange(x.size), flat[order])
    return np.column_stack([values, order[places.astype(int)] + 1])
