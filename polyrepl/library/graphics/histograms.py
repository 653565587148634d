"""MATLAB's histograms."""

from typing import Any

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.graphics.levels import split_data
from polyrepl.library.graphics.primitives import next_colour, shown, taken
from polyrepl.library.graphics.series import Data
from polyrepl.library.graphics.target import Target
from polyrepl.plotting import shapes
from polyrepl.plotting.figure import Curve
from polyrepl.values.base import Value
from polyrepl.values.layout import require_size


def _bars(call: Call, edges: Array, heights: Array, properties: list[Value]) -> Value | None:
    target = Target.current(call)
    outline = shapes.boxes(edges[:-1], edges[1:], 0 * heights, heights)
    bars = Curve(*outline, filled=True, fill=next_colour(target), thickness=0.5)
    return shown(call, target, [bars], properties, adds=False)


def _even_edges(x: Array, count: float) -> Array:
    if not (count >= 1 and float(count).is_integer()):
        raise PolyreplError("the count of bins must be a whole number from 1")
    require_size((count,))
    low, high = (x.min(), x.max()) if x.size else (0.0, 1.0)
    spread = count / 2 if low == high else 0
    return np.linspace(low - spread, high + spread, int(count) + 1)


@builtin("hist(x, count)", "hist(x, centres)", "[counts, centres] = hist(...)", see=["histogram"])
def hist(call: Call, x: Data, bins: RealVector | None = None) -> Any:
    """Draw how many x are nearest to each centre, of 10 by default; or give those counts.

    --> [counts, centres] = hist([1 2 2 3 5], 2)
    """
    columns = x.T if len(x) == 1 else x
    if bins is None or bins.size < 2:
        edges = _even_edges(x[np.isfinite(x)], 10 if bins is None else bins.sum())
        centres = (edges[1:] + edges[:-1]) / 2
    else:
        centres = np.sort(bins)
        edges = np.interp(np.arange(len(bins) + 1) - 0.5, np.arange(len(bins)), centres)
        edges[[0, -1]] += edges[[0, -1]] - edges[[1, -2]]
    require_size((columns.shape[1], len(centres)))
    places = (np.searchsorted(edges[1:-1], column[column == column]) for column in columns.T)
    counts = np.reshape([np.bincount(k, None, len(centres)) for k in places], (-1, len(centres)))
    if not call.nargout:
        return _bars(call, edges, counts.sum(0) + 0.0, [])
    return (counts + 0.0, centres) if len(counts) == 1 else (counts.T + 0.0, centres[:, None])


def _counted(x: Array, rest: tuple[Value, ...]) -> tuple[Array, Array, list[Value]]:
    data, _, properties = split_data(rest)
    x, kind = x[np.isfinite(x)], taken(properties, "normalization")
    bins = data[0].ravel() if data else np.ceil(np.log2([x.size + 1]) + 1)  # Sturges' rule
    edges = _even_edges(x, bins.item()) if bins.size == 1 else bins
    if not (len(edges) > 1 and (np.diff(edges) > 0).all()):
        raise PolyreplError("the edges must rise")
    counts = np.histogram(x, edges)[0] + 0.0
    shares = counts / max(x.size, 1)
    heights = {"count": counts, "probability": shares, "pdf": shares / np.diff(edges)}
    heights |= {"cdf": shares.cumsum(), "cumcount": counts.cumsum()}
    if kind is not None and str(kind) not in heights:
        raise PolyreplError(f"the normalization must be one of {', '.join(heights)}")
    return heights[str(kind or "count")], edges, properties


@builtin('histogram(x, count or edges, "Normalization", kind)', see=["histcounts", "hist"])
def histogram(call: Call, x: Data, *rest: Value) -> Value | None:
    """Draw how many x lie in each bin, which holds its lower edge. kind is "pdf" or the like.

    A count of bins divides the range of x evenly.

    --> histogram([1 2 2 3 5], 0:2:6)
    """
    heights, edges, properties = _counted(x, rest)
    return _bars(call, edges, heights, properties)


@builtin("[counts, edges] = histcounts(x, count or edges)", see=["histogram", "histc"])
def histcounts(x: Data, *rest: Value) -> tuple[Array, Array]:
    """What `histogram` would draw.

    --> histcounts([1 2 2 3 5], 0:2:6)
    """
    heights, edges, properties = _counted(x, rest)
    if properties:
        raise PolyreplError('the only option is "Normalization"')
    return heights, edges
