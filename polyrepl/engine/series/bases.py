"""The bases: their recurrences, their intervals, and sums in them.

All here is in the basis's own variable t. Coefficients come lowest first.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev, hermite, laguerre, legendre

from polyrepl.engine.arrays import Array

Interval = tuple[float, float]

# Above this degree the binomial coefficients leave too little of the range of doubles.
_BINOMIAL_DEGREE = 500


class Basis(NamedTuple):
    """`recurrence(k)` gives the integers of d p[k+1] = (a t + b) p[k] - g p[k-1] as (a, b, g, d).

    Bernstein's basis has none. A finite interval is mapped to `window`, as numpy does it.
    """

    name: str
    symbol: str
    interval: Interval
    window: Interval
    recurrence: Callable[[Any], tuple[Any, Any, Any, Any]]
    derivative: Callable[[Array], Array]
    antiderivative: Callable[[Array], Array]

    @property
    def is_bounded(self) -> bool:
        """Whether no member exceeds 1 on the window, so that coefficients bound the values."""
        return self.interval == self.window


def _no_recurrence(k: Any) -> tuple[Any, Any, Any, Any]:
    raise AssertionError("Bernstein's basis has no three-term recurrence")


_UNIT = (-1.0, 1.0)
CHEBYSHEV = Basis(
    "chebyshev", "T", _UNIT, _UNIT,
    lambda k: (1 + (k > 0), 0, 1, 1), chebyshev.chebder, chebyshev.chebint,
)  # fmt: skip
LEGENDRE = Basis(
    "legendre", "P", _UNIT, _UNIT,
    lambda k: (2 * k + 1, 0, k, k + 1), legendre.legder, legendre.legint,
)  # fmt: skip
HERMITE = Basis(
    "hermite", "H", (-math.inf, math.inf), _UNIT,
    lambda k: (2, 0, 2 * k, 1), hermite.hermder, hermite.hermint,
)  # fmt: skip
LAGUERRE = Basis(
    "laguerre", "L", (0.0, math.inf), (0.0, 1.0),
    lambda k: (-1, 2 * k + 1, k, k + 1), laguerre.lagder, laguerre.lagint,
)  # fmt: skip
BERNSTEIN = Basis(
    "bernstein", "B", (0.0, 1.0), (0.0, 1.0), _no_recurrence,
    lambda c: (len(c) - 1) * np.diff(c) if len(c) > 1 else 0 * c,
    lambda c: np.append(0, c.cumsum()) / len(c),
)  # fmt: skip
BASES = {basis.name: basis for basis in (CHEBYSHEV, LEGENDRE, HERMITE, LAGUERRE, BERNSTEIN)}


def summed(basis: Basis, c: Array, t: Any) -> Any:
    """The sum at a number, or at an array whose type is at least as wide as that of `c`."""
    if basis is BERNSTEIN:
        return _bernstein_sum(c, t)
    terms = c.tolist()
    current, above = 0 * t + terms[-1], 0.0
    if basis is CHEBYSHEV and len(c) > 1:
        twice = 2 * t
        for term in terms[-2:0:-1]:
            following = twice * current
            following -= above
            following += term
            current, above = following, current
        return t * current - above + terms[0]
    # Clenshaw's recurrence. The augmented assignments spare an array its temporaries.
    for k in range(len(c) - 2, -1, -1):
        a, b, g, d = basis.recurrence(k)
        following = a / d * (t + b / a if b else t)
        following *= current
        following -= above
        following += terms[k]
        current *= g / d
        current, above = following, current
    if basis is LEGENDRE:  # at the ends, where the recurrence is worst, each member is 1 or -1
        for end, value in ((1, sum(terms)), (-1, sum(terms[::2]) - sum(terms[1::2]))):
            if isinstance(t, np.ndarray):
                current[t == end] = value
            elif t == end:
                return value
    return current


def _bernstein_sum(c: Array, t: Any) -> Any:
    n, rest = len(c) - 1, 1 - t
    if n > _BINOMIAL_DEGREE:
        rows = np.multiply.outer(c, np.ones_like(t))
        for _ in range(n):  # de Casteljau's algorithm
            rows = rest * rows[:-1] + t * rows[1:]
        return rows[0]
    total, power = 0 * t + c[0].item(), 1.0
    for k, term in enumerate(c[1:].tolist(), 1):
        power = power * t
        total = total * rest + power * (math.comb(n, k) * term)
    return total
