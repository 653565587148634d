"""The least-squares Chebyshev series through data."""

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.series.expansion import Domain, Expansion

# Up to this condition of the normal equations, one correction makes them as accurate as QR.
_GRAM_CONDITION = 1e6


def fit(
    x: Array, y: Array, weights: Array | None, degree: int, domain: Domain
) -> tuple[Expansion, int]:
    """The series with the least sum of |weight * residual|^2, and the rank of that problem."""
    limits.require("elements", max(len(x), degree + 1) * (degree + 1))
    limits.require("work", 4 * max(len(x), degree + 1) * (degree + 1) ** 2)
    members = chebvander(domain.to_window(x), degree)
    if weights is not None:
        weights = weights / weights.max()
        members, y = members * weights[:, None], y * weights
    sizes, axes = np.linalg.eigh(members.T @ members)
    if sizes[0] * _GRAM_CONDITION < sizes[-1]:
        c, _, rank, _ = np.linalg.lstsq(members, y)
        return Expansion(c, domain), int(rank)
    c = axes @ (y @ members @ axes / sizes)
    c += axes @ ((y - members @ c) @ members @ axes / sizes)
    return Expansion(c, domain), degree + 1
