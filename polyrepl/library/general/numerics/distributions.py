"""Distribution functions, which can be solved for any of their parameters.

Each has a ring of quantities: P and Q, the variable, then the parameters. A call names the one
that it wants, and gives the others in the ring's order, starting after it.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Real, Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import require_alike
from polyrepl.library.general.numerics.special import special
from polyrepl.values.layout import require_size

_Tails = Callable[..., tuple[Any, Any]]


class _Domain(NamedTuple):
    phrase: str
    holds: Callable[[Array], Array]
    from_line: Callable[[float], float]  # maps the real line onto the domain


_REAL = _Domain("a number", lambda x: x == x, math.sinh)
_FROM_ZERO = _Domain("at least 0", lambda x: x >= 0, math.exp)
_POSITIVE = _Domain("positive", lambda x: x > 0, math.exp)
# A share comes with its complement, as P does with Q.
_SHARE = _Domain("from 0 to 1", lambda x: (x >= 0) & (x <= 1), lambda t: 1 / (1 + math.exp(-t)))


def _normal(x: Any, mean: Any, deviation: Any) -> tuple[Any, Any]:
    return special("ndtr")((x - mean) / deviation), special("ndtr")((mean - x) / deviation)


def _student(t: Any, freedom: Any) -> tuple[Any, Any]:
    return special("stdtr")(freedom, t), special("stdtr")(freedom, -t)


def _gamma(x: Any, shape: Any, rate: Any) -> tuple[Any, Any]:
    return special("gammainc")(shape, x * rate), special("gammaincc")(shape, x * rate)


def _beta(x: Any, a: Any, b: Any) -> tuple[Any, Any]:
    return special("betainc")(a, b, x), special("betaincc")(a, b, x)


def _fisher(f: Any, top: Any, bottom: Any) -> tuple[Any, Any]:
    return special("fdtr")(top, bottom, f), special("fdtrc")(top, bottom, f)


def _binomial(successes: Any, trials: Any, chance: Any) -> tuple[Any, Any]:
    above, below = _beta(chance, successes + 1, trials - successes)
    return np.where(successes < trials, below, 1), np.where(successes < trials, above, 0)


def _from_lower_tail(name: str, *arguments: Any) -> tuple[Any, Any]:
    if any(np.any(argument > 1e9) for argument in arguments):
        return np.nan, np.nan  # the series would take too long
    lower = special(name)(*arguments)
    return lower, 1 - lower


def _solved(tails: _Tails, domain: _Domain, place: int, p: float, *known: float) -> float:
    """The quantity at `place` for which the lower tail is p and the upper one known[0]."""
    from scipy.optimize import brentq

    q, *others = known

    def miss(t: float) -> float:
        lower, upper = tails(*others[:place], domain.from_line(t), *others[place:])
        return float(lower - p if p < q else q - upper)  # the smaller tail has the digits

    for step in (0.25 * 2**k for k in range(12)):
        for end in (step, -step):
            if miss(0) == 0 or np.sign(miss(0)) == -np.sign(miss(end)):
                return domain.from_line(brentq(miss, 0, end, xtol=1e-18, maxiter=500, disp=False))
    raise PolyreplError(f"no value gives the probability {p:g}")


def _unpacked(
    ring: Sequence[tuple[str, _Domain]], arguments: Sequence[Array]
) -> dict[str, list[Array]]:
    """Each quantity's checked arguments."""
    count = sum(1 + (domain is _SHARE) for _, domain in ring)
    if len(arguments) != count:
        names = ", ".join(name for name, _ in ring)
        raise PolyreplError(f"wants {count} more arguments, for {names}, not {len(arguments)}")
    require_size(require_alike(*arguments), object)
    given, rest = {}, iter(arguments)
    for name, domain in ring:
        given[name] = parts = [next(rest) for _ in range(1 + (domain is _SHARE))]
        if not domain.holds(parts[0]).all():
            raise PolyreplError(f"{name} must be {domain.phrase}")
        if domain is _SHARE and not (abs(parts[0] + parts[1] - 1) < 1e-14).all():
            raise PolyreplError(f"the two parts of {name} must add up to 1")
    return given


def _distribution(
    name: str, title: str, example: str, tails: _Tails, **quantities: _Domain
) -> Declaration:
    ring = [("PQ", _SHARE), *quantities.items()]
    names = [word for word, _ in ring]

    def cdf(wanted: str, *arguments: Reals) -> Any:
        if wanted not in names:
            raise PolyreplError(f"argument 1 must be one of {', '.join(names)}", argument=1)
        place = names.index(wanted)
        given = _unpacked(ring[place + 1 :] + ring[:place], arguments)
        known = [given[word][0] for word in quantities if word != wanted]
        if place == 0:
            return tails(*known)
        solve = np.vectorize(lambda *x: _solved(tails, ring[place][1], place - 1, *x), [float])
        found = solve(*given["PQ"], *known)
        return (found, 1 - found) if ring[place][1] is _SHARE else found

    def form(place: int) -> str:
        parts = [_PAIRS.get(word, word) for word in names[place + 1 :] + names[:place]]
        return f'{name}("{names[place]}", {", ".join(parts)})'

    doc = f"""The {title} distribution: P is the chance of at most {names[1][0]}, and Q is 1 - P.

    The first argument names what to compute from the others.

    --> [P, Q] = {name}("PQ", {example})
    """
    return declare(
        cdf, "[P, Q] = " + form(0), *map(form, range(1, len(ring))), doc=doc, see=["grand"]
    )


_PAIRS = {"PQ": "P, Q", "XY": "X, 1-X", "PrOmpr": "Pr, 1-Pr"}

DECLARED = (
    _distribution("cdfnor", "normal", "1.96, 0, 1", _normal, X=_REAL, Mean=_REAL, Std=_POSITIVE),
    _distribution("cdft", "Student's t", "2, 10", _student, T=_REAL, Df=_POSITIVE),
    _distribution(
        "cdfchi",
        "chi-square",
        "7.8, 3",
        lambda x, n: _gamma(x, n / 2, 0.5),
        X=_FROM_ZERO,
        Df=_POSITIVE,
    ),
    _distribution("cdff", "F", "3, 4, 9", _fisher, F=_FROM_ZERO, Dfn=_POSITIVE, Dfd=_POSITIVE),
    _distribution(
        "cdfgam", "gamma", "1, 2, 3", _gamma, X=_FROM_ZERO, Shape=_POSITIVE, Rate=_POSITIVE
    ),
    _distribution("cdfbet", "beta", "0.3, 0.7, 2, 3", _beta, XY=_SHARE, A=_POSITIVE, B=_POSITIVE),
    _distribution(
        "cdfbin", "binomial", "2, 5, 0.3, 0.7", _binomial, S=_FROM_ZERO, Xn=_POSITIVE, PrOmpr=_SHARE
    ),
    _distribution(
        "cdfnbn",
        "negative binomial",
        "2, 5, 0.3, 0.7",
        lambda s, n, p: _beta(p, n, s + 1),
        S=_FROM_ZERO,
        Xn=_POSITIVE,
        PrOmpr=_SHARE,
    ),
    _distribution(
        "cdfpoi",
        "Poisson",
        "2, 3",
        lambda s, mean: _gamma(mean, s + 1, 1)[::-1],
        S=_FROM_ZERO,
        Xlam=_FROM_ZERO,
    ),
    _distribution(
        "cdfchn",
        "non-central chi-square",
        "2, 3, 1",
        lambda *x: _from_lower_tail("chndtr", *x),
        X=_FROM_ZERO,
        Df=_POSITIVE,
        Pnonc=_FROM_ZERO,
    ),
    _distribution(
        "cdffnc",
        "non-central F",
        "2, 3, 4, 1",
        lambda f, *rest: _from_lower_tail("ncfdtr", *rest, f),
        F=_FROM_ZERO,
        Dfn=_POSITIVE,
        Dfd=_POSITIVE,
        Pnonc=_FROM_ZERO,
    ),
)


@builtin("binomial(p, n)", see=["cdfbin", "nchoosek"])
def binomial(p: Real, n: Count) -> Array:
    """The chances of 0, 1, ..., n successes in n trials that each succeed with chance p.

    --> binomial(0.5, 4)
    """
    if not 0 <= p <= 1:
        raise PolyreplError("the chance must be from 0 to 1", argument=1)
    limits.require("work", float(n) * n)
    chances = np.ones(1)
    for _ in range(n):
        chances = np.convolve(chances, [1 - p, p])
    return chances
