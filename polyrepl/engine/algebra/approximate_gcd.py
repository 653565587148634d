"""The factor that two polynomials have in common up to the rounding of their coefficients.

The roots propose, and the coefficients decide.

1. Each polynomial's roots are found with their multiplicities up to rounding. Each gets a reach:
   how far rounding could have moved it. Roots within reach of each other are paired. If they are
   visibly apart, one rounding of each coefficient must explain the gap, since the usual tolerance
   would let any number from 10 to 18 pass for a root of Wilkinson's polynomial.
2. The paired roots give a first factor g. Gauss-Newton steps then fit g, u and v to p = g*u and
   q = g*v, with each coefficient weighted by its own size.
3. The factor stands only if both products meet every coefficient within `rounding.tolerance`.
   If not, the most doubtful pairs are let go, and the rest are tried.

A multiple root is paired by its centre, which is well conditioned, and not by the wide ring that
rounding scatters it into. So (z - 0.99)^8 and (z - 0.999)^9 stay apart, though their rings meet.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.convolution import convolution_matrix
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.multiple_roots import MultipleRoot, multiple_roots
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.rounding import envelope, taylor_terms, tolerance

_SLACK = 8.0  # step 1 may be generous, since step 3 decides
_SHARP = 1e-6  # pairs farther apart than this, relatively, stand or fall together
_VISIBLE = 1e-3  # a relative gap
_STEPS = 6


class _Pair(NamedTuple):
    gap: float  # relative
    root: complex


def approximate_gcd(p: Array, q: Array) -> tuple[Array, Array, Array] | None:
    """Monic g with p = g*u and q = g*v up to rounding, as (g, u, v). Neither may vanish at 0."""
    is_real = not (np.iscomplexobj(p) or np.iscomplexobj(q))
    for pairs in _attempts(_pairs(p, q)):
        limits.require("work", 50 * (len(p) + len(q)) ** 3)
        g = from_roots(np.array([pair.root for pair in pairs]))
        with np.errstate(all="ignore"):
            fit = _refine(p, q, g.real if is_real else g.astype(complex))
        if fit is not None:
            return fit
    return None


def _attempts(pairs: list[_Pair]) -> Iterator[list[_Pair]]:
    sharp = [pair for pair in pairs if pair.gap <= _SHARP]
    if len(sharp) < len(pairs):
        yield pairs
    for count in range(len(sharp), 0, -1):
        yield sharp[:count]


def _pairs(p: Array, q: Array) -> list[_Pair]:
    """One entry for each common root, the closest first."""
    if len(p) > len(q):
        p, q = q, p
    ours = [(root, _reach(p, root)) for root in multiple_roots(p) if np.isfinite(root.value)]
    ours = [(root, reach) for root, reach in ours if _may_vanish(q, root.value, reach)]
    if not ours:
        return []
    theirs = [(root, _reach(q, root)) for root in multiple_roots(q) if np.isfinite(root.value)]
    values = np.array([root.value for root, _ in theirs])
    reaches = np.array([reach for _, reach in theirs])
    candidates = []
    for i, (root, reach) in enumerate(ours):
        with np.errstate(all="ignore"):
            gaps = abs(values - root.value) / abs(root.value)
        candidates += [(gaps[j], i, j) for j in np.flatnonzero(gaps <= reach + reaches)]
    ours_left = [root.multiplicity for root, _ in ours]
    theirs_left = [root.multiplicity for root, _ in theirs]
    pairs = []
    for gap, i, j in sorted(candidates):
        better, other = (ours[i][0], q) if ours[i][1] <= theirs[j][1] else (theirs[j][0], p)
        if gap > _VISIBLE and not _vanishes_within_one_rounding(other, better.value):
            continue
        count = min(ours_left[i], theirs_left[j])
        ours_left[i] -= count
        theirs_left[j] -= count
        pairs += [_Pair(gap, better.value)] * count
    return pairs


def _reach(c: Array, root: MultipleRoot) -> float:
    """How far, relatively, a root that rounding left here may have been."""
    m = root.multiplicity
    values, noise = taylor_terms(c, root.value, m + 1)
    with np.errstate(all="ignore"):
        reach = _SLACK * noise[m - 1] / (m * abs(values[m]))
        if root.merged and m > 1:
            # Roots a little apart, as 1 and 1 + 1e-8 are, also round to a multiple root.
            reach += np.sqrt(_SLACK * noise[m - 2] / abs(values[m]))
    return float(np.fmin(reach, 0.5))


def _may_vanish(c: Array, x: complex, reach: float) -> bool:
    """False if no root is within reach of x, which spares finding the roots of c."""
    (value,), (noise,) = taylor_terms(c, x, 1)
    degree = len(c) - 1
    with np.errstate(all="ignore"):
        growth = np.expm1(degree * reach) / tolerance(degree)
        return not abs(value) > noise * (_SLACK + growth)


def _vanishes_within_one_rounding(c: Array, x: complex) -> bool:
    with np.errstate(all="ignore"):
        terms = c * np.clongdouble(x) ** np.arange(len(c))
        return bool(abs(terms.sum()) <= EPSILON / 2 * abs(terms).sum())


def _refine(p: Array, q: Array, g: Array) -> tuple[Array, Array, Array] | None:
    sizes = envelope(p), envelope(q)
    u, v = _quotient(p, g, sizes[0]), _quotient(q, g, sizes[1])
    weights = np.concatenate([_weights(sizes[0], g, u), _weights(sizes[1], g, v)])
    allowed = np.concatenate([np.full(len(c) - 1, tolerance(len(c) - 1)) for c in (p, q)])
    for _ in range(_STEPS):
        step = _least_squares(_jacobian(g, u, v), _misfit(p, q, g, u, v), weights)
        before = np.concatenate([g, u, v])
        changes = np.split(step, [len(g) - 1, len(g) + len(u) - 2])
        g, u, v = (c + np.append(d, 0) for c, d in zip((g, u, v), changes, strict=True))
        if np.array_equal(before, np.concatenate([g, u, v])):
            break
    if not (abs(_misfit(p, q, g, u, v)) <= allowed * weights).all():
        return None
    return _without_noise(g, u, p), _without_noise(u, g, p), _without_noise(v, g, q)


def _weights(size: Array, g: Array, cofactor: Array) -> Array:
    """The size of the terms that make up each coefficient of a product, but for the leading one."""
    terms = np.convolve(abs(g), abs(cofactor))
    return np.asarray(np.clip(terms, size, size * _SLACK * len(size))[:-1])


def _quotient(c: Array, g: Array, size: Array) -> Array:
    """The u with the leading coefficient of c that brings g*u closest to c."""
    products = convolution_matrix(g, len(c) - len(g) + 1)[:-1]
    lower = _least_squares(products[:, :-1], c[:-1] - products[:, -1] * c[-1], size[:-1])
    return np.append(lower, c[-1])


def _misfit(p: Array, q: Array, g: Array, u: Array, v: Array) -> Array:
    # Extended precision, where the processor has it, lets the steps settle on the last bit.
    wide = g.astype(np.result_type(g, np.longdouble))
    misses = [(c - np.convolve(wide, cofactor))[:-1] for c, cofactor in ((p, u), (q, v))]
    return np.concatenate(misses).astype(g.dtype)


def _jacobian(g: Array, u: Array, v: Array) -> Array:
    """Of (g*u, g*v) by (g, u, v), without the leading coefficients, which stay as they are."""

    def by(factor: Array, other: Array) -> Array:
        return convolution_matrix(other, len(factor))[:-1, :-1]

    rows_p, rows_q = len(g) + len(u) - 2, len(g) + len(v) - 2
    return np.block(
        [
            [by(g, u), by(u, g), np.zeros((rows_p, len(v) - 1))],
            [by(g, v), np.zeros((rows_q, len(u) - 1)), by(v, g)],
        ]
    )


def _least_squares(matrix: Array, target: Array, weights: Array) -> Array:
    matrix, target = matrix / weights[:, None], target / weights
    scales = abs(matrix).max(axis=0)
    matrix = matrix / scales
    if not (matrix.size and np.isfinite(matrix).all() and np.isfinite(target).all()):
        return np.zeros(matrix.shape[1], matrix.dtype)
    return np.asarray(np.linalg.lstsq(matrix, target)[0] / scales)


def _without_noise(factor: Array, other: Array, product: Array) -> Array:
    """Zero for each part of a coefficient that the fit cannot tell from zero."""
    terms = np.convolve(abs(factor), abs(other))
    # Where the product has an exact zero, or a coefficient far below its terms, it has cancelled.
    visible = EPSILON * np.where(product == 0, envelope(product), terms)
    windows = np.lib.stride_tricks.sliding_window_view(visible, len(other))
    noise = np.fmin.reduce(windows / abs(other), axis=1)
    factor = factor.copy()
    factor.real[abs(factor.real) < noise] = 0
    if np.iscomplexobj(factor):
        factor.imag[abs(factor.imag) < noise] = 0
    return factor
