"""Counting how often values occur."""

import math
from typing import Any, Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Number, Numbers, Omitted, Reals, RealVector, Strings
from polyrepl.library.declare import builtin
from polyrepl.library.general.matrices.arguments import Counts
from polyrepl.library.general.matrices.searching import bins_of
from polyrepl.library.general.matrices.sorting import Plain
from polyrepl.library.general.numerics.arguments import Callback
from polyrepl.values.base import Function, Value
from polyrepl.values.layout import require_size
from polyrepl.values.lists import List
from polyrepl.values.plain import EMPTY, from_array, holds_strings

_OPTIONS = ("counts", "countsNorm", "density", "densityNorm", "normIn", "discrete")


@builtin("tabul(x)", 'tabul(x, "i")', see=["unique", "histc"])
def tabul(x: Plain, order: Literal["d", "i"] = "d") -> Value:
    """The distinct values beside their counts, decreasing unless the order is "i".

    For strings it is a list of the two columns.

    --> tabul([1 2 2 5], "i")
    """
    step = 1 if order == "i" else -1
    values, counts = (part[::step, None] for part in np.unique(x, return_counts=True))
    if holds_strings(x):
        return List([from_array(values), from_array(counts + 0.0)])
    return np.hstack([values, counts + 0.0])


def _edges(x: Array, bins: Array | None) -> Array:
    if bins is not None and bins.size > 1:
        return bins
    finite = x[np.isfinite(x)]
    low, high = (finite.min(), finite.max()) if finite.size else (0.0, 0.0)
    low, high = (low - 0.5, high + 0.5) if low == high else (low, high)
    count = math.ceil(math.sqrt(x.size)) if bins is None or bins.size == 0 else bins[0]
    if count < 0:
        count, high = (steps := np.ceil((low - high) / count)), low - steps * count
    if not (count >= 1 and count % 1 == 0):
        raise PolyreplError("argument 2 must be a count of bins, -width, or edges", argument=2)
    limits.require("elements", count)
    return np.linspace(low, high, int(count) + 1)


@builtin(
    "[heights, outliers, edges, bin] = histc(x)",
    "histc(x, bins)",
    "histc(x, bins, options)",
    see=["dsearch", "tabul", "histplot"],
)
def histc(x: Reals, bins: RealVector | None = None, options: Strings | None = None) -> Any:
    """A histogram, for a count of bins, for minus their width, or for their edges.

    The options are "countsNorm" for shares, "density" for counts per unit, "densityNorm" for
    both, "normIn" to count only what falls in a bin, and "discrete" if the bins are values.
    outliers counts what is below, above, NaN, -Inf and Inf.

    --> histc([1 2 2 3 5], [0 2 4 6])
    """
    words = set() if options is None else set(",".join(options.flat).split(","))
    if not words <= set(_OPTIONS):
        raise PolyreplError(f"the options are {', '.join(_OPTIONS)}", argument=3)
    if x.size == 0:
        return (EMPTY,) * 4
    is_discrete = "discrete" in words
    given = np.unique(x[~np.isnan(x)]) if bins is None else bins
    edges = given if is_discrete else _edges(x, bins)
    places = bins_of(x, edges, is_discrete)
    heights = np.bincount(places.ravel(), minlength=len(edges) + is_discrete)[1:] + 0.0
    if words & {"countsNorm", "densityNorm"}:
        heights /= heights.sum() if "normIn" in words else x.size
    if words & {"density", "densityNorm"} and not is_discrete:
        heights /= np.diff(edges)
    outliers = (x < edges[0], x > edges[-1], np.isnan(x), x == -np.inf, x == np.inf)
    return heights, np.array([kind.sum() for kind in outliers], float), edges, places + 0.0


@builtin("accumarray(places, values)", "accumarray(places, values, sizes, f, fill)", see=["histc"])
def accumarray(
    places: Counts,
    values: Numbers,
    sizes: Counts | None = None,
    f: Function | Omitted | None = None,
    fill: Number = 0.0,
) -> Array:
    """The sum, or f, of the values that go to each place. A row of places is one subscript.

    --> accumarray([1; 2; 1], [10; 20; 30])
    """
    if places.ndim > 2 or not places.size or values.size not in (1, len(places)):
        raise PolyreplError("wants a row of subscripts for each value")
    shape = places.max(0) if sizes is None or not sizes.size else sizes.ravel()
    subscripts = np.pad(places - 1, ((0, 0), (0, int(places.shape[1] == 1))))
    shape = np.append(shape, [1] * (len(shape) == 1))
    if len(shape) != subscripts.shape[1] or not ((subscripts >= 0) & (subscripts < shape)).all():
        raise PolyreplError("a subscript must be from 1 to the size", argument=1)
    require_size(shape.tolist())
    groups: dict[tuple[int, ...], list[Any]] = {}
    for at, value in zip(
        subscripts.astype(int).tolist(), np.resize(values.T, len(places)), strict=True
    ):
        groups.setdefault(tuple(at), []).append(value)
    if isinstance(f, Function):
        reduced = (Callback(f).results([np.array(group)[:, None]]) for group in groups.values())
        totals = [Callback(f).numbers(total, 1).item() for total in reduced]
    else:
        totals = list(map(sum, groups.values()))
    result = np.full(shape.astype(int), fill, np.array([fill, *totals]).dtype)
    result[tuple(np.transpose([*groups]))] = totals
    return result
