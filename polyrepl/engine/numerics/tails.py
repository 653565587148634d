"""The lower and the upper tail of distributions, and their inverses in any one argument."""

from collections.abc import Callable
from typing import Any

import numpy as np

from polyrepl.engine.numerics.special import special
from polyrepl.errors import PolyreplError

Pair = tuple[Any, Any]
Tails = Callable[..., Pair]


def normal(x: Any, mean: Any, deviation: Any) -> Pair:
    return special("ndtr")((x - mean) / deviation), special("ndtr")((mean - x) / deviation)


def student(t: Any, freedom: Any) -> Pair:
    return special("stdtr")(freedom, t), special("stdtr")(freedom, -t)


def gamma(x: Any, shape: Any, rate: Any) -> Pair:
    return special("gammainc")(shape, x * rate), special("gammaincc")(shape, x * rate)


def beta(x: Any, a: Any, b: Any) -> Pair:
    return special("betainc")(a, b, x), special("betaincc")(a, b, x)


def fisher(f: Any, top: Any, bottom: Any) -> Pair:
    return special("fdtr")(top, bottom, f), special("fdtrc")(top, bottom, f)


def binomial(successes: Any, trials: Any, chance: Any) -> Pair:
    above, below = beta(chance, successes + 1, trials - successes)
    return np.where(successes < trials, below, 1), np.where(successes < trials, above, 0)


def chi_square(x: Any, freedom: Any) -> Pair:
    return gamma(x, freedom / 2, 0.5)


def negative_binomial(failures: Any, successes: Any, chance: Any) -> Pair:
    return beta(chance, successes, failures + 1)


def poisson(count: Any, mean: Any) -> Pair:
    return gamma(mean, count + 1, 1)[::-1]


def shifted_chi_square(*arguments: Any) -> Pair:
    return _from_lower_tail("chndtr", *arguments)


def shifted_fisher(f: Any, *parameters: Any) -> Pair:
    return _from_lower_tail("ncfdtr", *parameters, f)


def _from_lower_tail(name: str, *arguments: Any) -> Pair:
    if any(np.any(argument > 1e9) for argument in arguments):
        return np.nan, np.nan  # the series would take too long
    lower = special(name)(*arguments)
    return lower, 1 - lower


def solved(
    tails: Tails, from_line: Callable[[float], float], place: int, p: float, *known: float
) -> float:
    """The quantity at `place` for which the lower tail is p and the upper one known[0]."""
    from scipy.optimize import brentq

    q, *others = known

    def miss(t: float) -> float:
        lower, upper = tails(*others[:place], from_line(t), *others[place:])
        return float(lower - p if p < q else q - upper)  # the smaller tail has the digits

    for step in (0.25 * 2**k for k in range(12)):
        for end in (step, -step):
            if miss(0) == 0 or np.sign(miss(0)) == -np.sign(miss(end)):
                return from_line(brentq(miss, 0, end, xtol=1e-18, maxiter=500, disp=False))
    raise PolyreplError(f"no value gives the probability {p:g}")
