"""Correlations of signals at each lag."""

from typing import Any, Literal

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.numerics.signals import lagged_products, levinson
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Numbers, to_count
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.numerics.arguments import Samples, require_same_length
from polyrepl.values.plain import describe

_Scaling = Literal["none", "biased", "unbiased", "coeff"]


def _signal(x: Array, is_centred: bool) -> Array:
    if x.size == 0 or x.size not in x.shape:
        raise PolyreplError(f"a signal must be a vector, not {describe(x)}")
    return x.ravel() - (x.mean() if is_centred else 0)


def _correlation(name: str, summary: str, is_centred: bool) -> Declaration:
    def correlate(x: Numbers, *rest: Numbers | _Scaling) -> tuple[Array, Array]:
        scaling = rest[-1] if rest and isinstance(rest[-1], str) else "none"
        arrays = [argument for argument in rest if not isinstance(argument, str)]
        y = arrays.pop(0) if arrays and arrays[0].size != 1 else x
        first, second = _signal(x, is_centred), _signal(y, is_centred)
        count = max(x.size, y.size)
        most = to_count(arrays.pop()) if arrays else count - 1
        if most is None or arrays:
            raise PolyreplError("wants one or two signals, and then a whole number of lags")
        sums, lags = lagged_products(first, second, most), np.arange(-most, most + 1.0)
        divisors = {
            "biased": count,
            "unbiased": np.maximum(count - abs(lags), 1),
            "coeff": np.linalg.norm(first) * np.linalg.norm(second),
        }
        sums = sums / divisors.get(scaling, 1)
        return sums if len(x) == 1 else sums[:, None], lags

    doc = f"""{summary}

    The scaling is "none", "biased" (by the length), "unbiased" (by the overlap) or "coeff" (so that
    a signal has 1 with itself).

    --> [c, lags] = {name}([1 2 3])
    """
    forms = (f"[c, lags] = {name}(x)", f"{name}(x, y, most_lag, scaling)")
    return declare(correlate, *forms, doc=doc, see=["corr", "conv"])


DECLARED = (
    _correlation("xcorr", "The correlation of x with itself, or with y, at each lag.", False),
    _correlation("xcov", "The correlation at each lag, after the means are taken off.", True),
)


@builtin("[c, means] = corr(x, count)", "corr(x, y, count)", see=["xcov", "correl"])
def corr(x: Samples, second: Samples, count: Count | None = None) -> tuple[Array, Any]:
    """The covariance of x(n) and y(n + lag), with divisor length(x), for `count` lags from 0.

    --> corr([1 2 4 3], 2)
    """
    y, means = (x, [x.mean()]) if count is None else (second, [x.mean(), second.mean()])
    count = to_count(second) if count is None else count
    require_same_length(x, y)
    if count is None or count > x.size:
        raise PolyreplError(f"the count of lags must be a whole number up to {x.size}")
    sums = lagged_products(_signal(y, True), _signal(x, True), count)
    return sums[count:-1] / x.size, np.array(means)


@builtin("[a, error, reflections] = lev(r)", see=["corr", "toeplitz"])
def lev(r: Samples) -> tuple[Array, Any, Array]:
    """Levinson's recursion: the autoregressive model [1; a] with autocorrelations r.

    --> [a, error] = lev([3 2 1])
    """
    a, error, reflections = levinson(r.ravel())
    return a[1:, None], error, reflections[:, None]
