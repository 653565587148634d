"""A function's Chebyshev series, of the degree that full precision needs.

The grid is doubled until the coefficients level off at the noise of the samples, and the series is
cut where that plateau starts: J. L. Aurentz and L. N. Trefethen, "Chopping a Chebyshev series",
ACM Trans. Math. Software 43 (2017). Two checks follow. What was cut off must be no larger than
rounding explains, and the result must match the function off the grid, since a fast oscillation
can look like a slow one on it.
"""

from collections.abc import Callable, Iterator

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.series import chebyshev
from polyrepl.engine.series.expansion import Domain, Expansion
from polyrepl.errors import PolyreplError

Sampler = Callable[[Array], Array]

MAX_DEGREE = 2**16
_FIRST_DEGREE = 16
# Points in no grid, spread by the golden ratio, and how far the series may be off there.
_PROBES = 2 * (np.arange(1, 33) * 0.6180339887498949 % 1) - 1
_PROBE_MARGIN = 10  # times its error on the grid
_NOISE_MARGIN = 20  # the error allowed on the grid, in units of a sample's noise
_QUIET = 1e-13  # a function with no more noise of its own than this counts as resolved


def finite_samples(f: Sampler, x: Array) -> Array:
    return _finite(f(x), x)


def _finite(values: Array, x: Array) -> Array:
    if (bad := ~np.isfinite(values)).any():
        what = "Nan" if np.isnan(values[bad][0]) else "infinite"
        raise PolyreplError(f"the function must be finite, and it is {what} at {x[bad][0]:.15g}")
    return values


def interpolating(f: Sampler, domain: Domain, degree: int) -> Expansion:
    """The series through the function's values at degree + 1 Chebyshev points."""
    limits.require("degree", degree)
    x = domain.from_window(chebyshev.points(degree))
    return Expansion(chebyshev.coefficients(finite_samples(f, x)), domain)


def resolving(f: Sampler, domain: Domain) -> tuple[Expansion, float | None]:
    """The series; and, if it falls short of full precision, an estimate of its relative error."""
    a, b = domain.interval
    # Far from 0, the rounding of the points is a larger share of the interval.
    tolerance = min(EPSILON * max(1.0, max(abs(a), abs(b)) / (b - a)), 1e-6)
    probes = domain.from_window(_PROBES)
    expected = finite_samples(f, probes)
    last_rest = np.inf
    for x, values in _grids(f, domain):
        c = chebyshev.coefficients(values)
        scale = max(abs(values).max(), abs(expected).max())
        plateau = _plateau_start(c, tolerance)
        if plateau is None:
            continue
        allowed = _NOISE_MARGIN * _noise(x, values)
        lengths = np.geomspace(plateau, max(plateau, 0.8 * len(c)), 12).round().astype(int)
        rests = [chebyshev.tail_size(c, length) for length in lengths]
        # A kink in a high derivative also looks like a plateau, but a finer grid lowers it.
        is_noisy = rests[-1] > max(allowed, last_rest / 2)
        last_rest = rests[-1]
        enough = [0] if is_noisy else np.flatnonzero(np.array(rests) <= allowed).tolist()
        if enough:
            series, rest = Expansion(c[: lengths[enough[0]]], domain).trimmed(), rests[enough[0]]
            if abs(series.at(probes) - expected).max() <= _PROBE_MARGIN * max(rest, allowed):
                return series, rest / scale if rest > max(allowed, _QUIET * scale) else None
    return Expansion(c, domain).trimmed(), chebyshev.tail_size(c, len(c) // 2) / scale


def _grids(f: Sampler, domain: Domain) -> Iterator[tuple[Array, Array]]:
    """Points and values. Each grid holds the last, whose values are kept."""
    x = domain.from_window(chebyshev.points(_FIRST_DEGREE))
    values = f(x)
    while True:
        yield x, _finite(_without_gap(values), x)
        if len(x) > MAX_DEGREE:
            return
        x = domain.from_window(chebyshev.points(2 * len(x) - 2))
        added = f(x[1::2])
        widened = values.astype(np.result_type(values, added))
        values = np.insert(widened, np.arange(1, len(values)), added)


def _noise(x: Array, values: Array) -> float:
    """What the rounding of a point and of its value does to a sample."""
    widths = np.diff(x)
    stretch = np.divide(abs(x[1:]), widths, out=np.zeros(len(widths)), where=widths > 0)
    return float(EPSILON * abs(values).max() + (abs(np.diff(EPSILON * values)) * stretch).max())


def _without_gap(values: Array) -> Array:
    """A lone NaN, as of sin(x)/x at 0, takes the value of the polynomial through the others."""
    gap = np.isnan(values)
    if gap.sum() != 1 or np.isinf(values).any():
        return values
    weights = (-1.0) ** np.arange(len(values))
    weights[[0, -1]] /= 2
    return np.where(gap, -(weights[~gap] @ values[~gap]) / weights[gap], values)


def _plateau_start(c: Array, tolerance: float) -> int | None:
    """How many coefficients to keep; None if they have not levelled off."""
    envelope = np.maximum.accumulate(abs(c)[::-1])[::-1]
    if envelope[0] == 0:
        return 1
    envelope = envelope / envelope[0]
    starts = np.arange(1, len(c))
    ends = np.floor(1.25 * (starts + 1) + 4.5).astype(int)
    starts, ends = starts[ends < len(c)], ends[ends < len(c)]
    # The nearer a stretch is to the tolerance, the less flat it need be.
    with np.errstate(all="ignore"):
        flatness = 3 * (1 - np.log(envelope[starts]) / np.log(tolerance))
        is_level = (envelope[starts] == 0) | (envelope[ends] / envelope[starts] > flatness)
    if not is_level.any():
        return None
    floor = tolerance ** (7 / 6)
    end = min(ends[is_level.argmax()], np.count_nonzero(envelope >= floor))
    # The lowest point of the envelope, once it is tilted in favour of short series.
    tilt = np.linspace(0, -np.log10(tolerance) / 3, end + 1)
    return max(1, int((np.log10(np.maximum(envelope[: end + 1], floor)) + tilt).argmin()))
