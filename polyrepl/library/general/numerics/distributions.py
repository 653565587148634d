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
from polyrepl.engine.numerics import tails
from polyrepl.errors import PolyreplError
from polyrepl.library.arguments import Count, Real, Reals
from polyrepl.library.declare import Declaration, builtin, declare
from polyrepl.library.general.matrices.arguments import require_alike
from polyrepl.values.layout import require_size


class _Domain(NamedTuple):
    phrase: str
    holds: Callable[[Array], Array]
    from_line: Callable[[float], float]  # maps the real line onto the domain


_REAL = _Domain("a number", lambda x: x == x, math.sinh)
_FROM_ZERO = _Domain("at least 0", lambda x: x >= 0, math.exp)
_POSITIVE = _Domain("positive", lambda x: x > 0, math.exp)
# A share comes with its complement, as P does with Q.
_SHARE = _Domain("from 0 to 1", lambda x: (x >= 0) & (x <= 1), lambda t: 1 / (1 + math.exp(-t)))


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


def _cdf(
    name: str, title: str, example: str, law: tails.Tails, **quantities: _Domain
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
            return law(*known)
        domain = ring[place][1]
        solve = np.vectorize(lambda *x: tails.solved(law, domain.from_line, place - 1, *x), [float])
        found = solve(*given["PQ"], *known)
        return (found, 1 - found) if domain is _SHARE else found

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

_TRIALS = {"S": _FROM_ZERO, "Xn": _POSITIVE, "PrOmpr": _SHARE}
_CHI = {"X": _FROM_ZERO, "Df": _POSITIVE}
_FISHER = {"F": _FROM_ZERO, "Dfn": _POSITIVE, "Dfd": _POSITIVE}
_SHIFT = {"Pnonc": _FROM_ZERO}
_GAMMA = {"X": _FROM_ZERO, "Shape": _POSITIVE, "Rate": _POSITIVE}

DECLARED = (
    _cdf("cdfnor", "normal", "1.96, 0, 1", tails.normal, X=_REAL, Mean=_REAL, Std=_POSITIVE),
    _cdf("cdft", "Student's t", "2, 10", tails.student, T=_REAL, Df=_POSITIVE),
    _cdf("cdfchi", "chi-square", "7.8, 3", tails.chi_square, **_CHI),
    _cdf("cdff", "F", "3, 4, 9", tails.fisher, **_FISHER),
    _cdf("cdfgam", "gamma", "1, 2, 3", tails.gamma, **_GAMMA),
    _cdf("cdfbet", "beta", "0.3, 0.7, 2, 3", tails.beta, XY=_SHARE, A=_POSITIVE, B=_POSITIVE),
    _cdf("cdfbin", "binomial", "2, 5, 0.3, 0.7", tails.binomial, **_TRIALS),
    _cdf("cdfnbn", "negative binomial", "2, 5, 0.3, 0.7", tails.negative_binomial, **_TRIALS),
    _cdf("cdfpoi", "Poisson", "2, 3", tails.poisson, S=_FROM_ZERO, Xlam=_FROM_ZERO),
    _cdf("cdfchn", "non-central chi-square", "2, 3, 1", tails.shifted_chi_square, **_CHI, **_SHIFT),
    _cdf("cdffnc", "non-central F", "2, 3, 4, 1", tails.shifted_fisher, **_FISHER, **_SHIFT),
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
