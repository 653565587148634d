"""The real roots of a Chebyshev series in its interval, by subdivision.

J. P. Boyd, "Computing zeros on a real interval through Chebyshev expansion and polynomial
rootfinding", SIAM J. Numer. Anal. 40 (2002). On a short piece a long series is a short one, whose
roots are the eigenvalues of a small colleague matrix. Pieces of equal angle all need the same
degree, so the interval is cut once, and the work grows like the degree.

An eigenvalue is a root if the series stays within its noise all the way from there to the nearest
point of the piece. That keeps a multiple root, which rounding scatters over the plane, and a root
at an end. Cuts are made where the series is large, so that no root lies on one.
"""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebroots

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.series import chebyshev
from polyrepl.engine.series.bases import CHEBYSHEV, summed
from polyrepl.engine.series.expansion import Expansion

_PIECE_DEGREE = 36
_TERMS_PER_PIECE = 5  # then the terms past `_PIECE_DEGREE` are below a rounding
_CUT_CHOICES = np.linspace(-0.15, 0.15, 6) + 0.004  # shares of a piece
_VAGUE = 0.02  # a root that noise could move this far is reported as lost, though it is kept
_PATH = np.array([0.0, 0.37, 0.71])  # shares of the way from the piece to an eigenvalue


class Found(NamedTuple):
    """Roots in [-1, 1], ascending. Around the points of `lost`, noise hides the series."""

    roots: Array
    is_simple: Array
    lost: Array


def noise_of(c: Array) -> float:
    """What rounding may add to a value. High terms feel the rounding of the point as well."""
    return float(EPSILON * (abs(c) @ (2 + np.arange(len(c)) / 4)))


def real_roots(series: Expansion) -> Found:
    limits.require("work", 500_000 * len(series.c))
    series = Expansion(series.c / abs(series.c).max(), series.domain)
    noise = noise_of(series.c)
    if series.degree <= _PIECE_DEGREE:
        cuts, pieces = np.array([-1.0, 1.0]), series.c[None, :]
    else:
        cuts = _cuts(series)
        t = cuts[:-1, None] + np.diff(cuts)[:, None] * (chebyshev.points(_PIECE_DEGREE) + 1) / 2
        pieces = chebyshev.coefficients(series.in_window(t.clip(-1, 1)))
    found, lost = [np.zeros(0, complex)], []
    for c, left, right in zip(pieces, cuts[:-1].tolist(), cuts[1:].tolist(), strict=True):
        if abs(c).sum() <= 2 * noise:
            lost += [left, right]
        else:
            found.append(left + (right - left) * (_piece_roots(c, noise) + 1) / 2)
    return _clustered(series, np.concatenate(found).real, np.array(lost), noise)


def _cuts(series: Expansion) -> Array:
    count = -(-series.degree // _TERMS_PER_PIECE)
    choices = -np.cos(np.pi / count * (np.arange(1, count)[:, None] + _CUT_CHOICES))
    best = abs(series.in_window(choices)).argmax(axis=1)
    return np.concatenate([[-1], choices[np.arange(count - 1), best], [1]])


def _piece_roots(c: Array, noise: float) -> Array:
    sizes = abs(c)
    if 2 * sizes[0] > sizes.sum() + noise:
        return np.zeros(0)
    c = c[: np.flatnonzero(sizes > EPSILON * sizes.max()).max() + 1]
    z = chebroots(c)
    z = z[(abs(z.imag) < 0.5) & (abs(z.real) < 1.5)]
    nearest = z.real.clip(-1, 1)
    is_root = z == nearest
    if not is_root.all():
        path = nearest[:, None] + (z - nearest)[:, None] * _PATH
        with_slope = noise + 8 * EPSILON * (abs(c) @ np.arange(len(c)) ** 2)
        allowed = np.where(abs(z - nearest) < 64 * EPSILON, with_slope, noise)
        is_root |= abs(summed(CHEBYSHEV, c, path.astype(complex))).max(axis=1) <= allowed
    return np.asarray(z[is_root])


def _clustered(series: Expansion, roots: Array, lost: Array, noise: float) -> Found:
    """Neighbours with only noise between them are one multiple root, and their mean is accurate.

    Those that only noise parts from a lost piece are no roots at all.
    """

    def is_noise(t: Array) -> Array:
        return np.asarray(abs(series.in_window(t.clip(-1, 1))).max(axis=1) <= noise)

    t = np.append(roots, lost)
    if len(t) == 0:
        return Found(t, t > 0, t)
    order = t.argsort()
    t = t[order]
    is_apart = ~is_noise(t[:-1, None] + np.diff(t)[:, None] * np.array([0.29, 0.5, 0.83]))
    cluster = np.append(0, is_apart.cumsum())
    sizes = np.bincount(cluster)
    is_lost = np.isin(cluster, cluster[order >= len(roots)])
    means = (np.bincount(cluster, t) / sizes)[cluster].clip(-1, 1)
    is_vague = is_noise(means[:, None] + _VAGUE * np.array([-1, -0.43, 0.61, 1]))
    return Found(means[~is_lost], sizes[cluster][~is_lost] == 1, t[is_lost | is_vague].clip(-1, 1))
