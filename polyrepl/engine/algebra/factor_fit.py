"""Fitting p = g*u and q = g*v by Gauss-Newton steps, each coefficient weighted by its own rounding.

This is the refinement of Zeng's gcd (see `approximate_gcd`). The misfit is computed exactly and
rounded once, so the steps settle on the last bit with nothing wider than a double.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.algebra.convolution import convolution_matrix
from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.algebra.rounded import Rounded
from polyrepl.engine.algebra.scaling import order_at_zero, raised
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.rounding import envelope, tolerance

_WIDENING = 8.0  # a coefficient: the most that cancellation inside g*u may add to the tolerance
_STEPS = 6


class Fit(NamedTuple):
    """g is monic. `misfit` is the 2-norm of the relative changes that p and q needed."""

    g: Array
    u: Array
    v: Array
    misfit: float


def fit_factor(p: Rounded, q: Rounded, g: Array) -> Fit | None:
    """The factor near g that p and q share within their tolerance, if there is one.

    If p is exact, so is g, and it stays as it is.
    """
    u, v = _quotient(p, g), _quotient(q, g)
    weights = np.concatenate([_weights(p, g, u), _weights(q, g, v)])
    rows = np.concatenate([_free(p, len(p.c)), _free(q, len(q.c))])
    free = np.concatenate([np.full(len(g), not p.is_exact), _free(p, len(u)), _free(q, len(v))])
    free[len(g) - 1] = False
    exact = ExactPoly.of(p.c), ExactPoly.of(q.c)
    unknowns = np.concatenate([g, u, v])
    for steps_left in reversed(range(_STEPS + 1)):
        if not np.isfinite(unknowns).all():
            return None
        g, u, v = np.split(unknowns, [len(g), len(g) + len(u)])
        misfit = np.concatenate([_misfit(exact[0], g, u), _misfit(exact[1], g, v)])
        if not steps_left:
            break
        unknowns = unknowns.copy()
        matrix = jacobian(g, u, v)[rows][:, free]
        unknowns[free] += _least_squares(matrix, misfit[rows], weights[rows])
        if np.array_equal(unknowns, np.concatenate([g, u, v])):
            break
    allowed = np.concatenate([np.full(len(c), tolerance(len(c) - 1)) for c in (p.c, q.c)])
    if not (abs(misfit) <= allowed * weights).all():
        return None
    return Fit(g, u, v, float(np.linalg.norm(misfit / weights)))


def without_noise(fit: Fit, p: Rounded, q: Rounded) -> tuple[Array, Array, Array]:
    """g, u and v, with zero for each part of a coefficient that the fit cannot tell from zero."""
    g, u, v, _ = fit
    return _denoised(g, u, p), _denoised(u, g, p), _denoised(v, g, q)


def divides(g: Array, p: Rounded) -> bool:
    """Whether p has the monic factor g, which does not vanish at 0, within its tolerance."""
    p = p.lowered(order_at_zero(p.c.tolist()))
    g = g.astype(np.result_type(g, p.c))
    if len(g) > len(p.c) or not all(np.isfinite(part).all() for part in (g, *p)):
        return False
    with np.errstate(all="ignore"):
        return fit_factor(Rounded(g, np.zeros(len(g))), p, g) is not None


def cofactor(p: Rounded, g: Array) -> Rounded:
    """p over such a factor, with the rounding that p leaves in the result."""
    power = order_at_zero(p.c.tolist())
    p, g = p.lowered(power), g.astype(np.result_type(g, p.c))
    with np.errstate(all="ignore"):
        u, weights = _quotient(p, g), _sizes(p)
        size = envelope(u)
        matrix = convolution_matrix(g, len(u)) / weights[:, None]
        scales = abs(matrix).max(axis=0)
        if np.isfinite(matrix / scales).all() and np.isfinite(u).all():
            solver = np.linalg.pinv(matrix / scales) / scales[:, None]
            moves = _free(p, len(u))
            u[moves] += (solver @ (_misfit(ExactPoly.of(p.c), g, u) / weights))[moves]
            size = np.fmax(abs(solver).sum(axis=1), size)
            u = _denoised(u, g, p)
    return Rounded(raised(u, power), raised(size, power))


def jacobian(g: Array, u: Array, v: Array) -> Array:
    """Of (g*u, g*v) by (g, u, v)."""
    rows_p = len(g) + len(u) - 1
    matrix = np.zeros((rows_p + len(g) + len(v) - 1, len(g) + len(u) + len(v)), g.dtype)
    matrix[:rows_p, : len(g)] = convolution_matrix(u, len(g))
    matrix[rows_p:, : len(g)] = convolution_matrix(v, len(g))
    matrix[:rows_p, len(g) : -len(v)] = convolution_matrix(g, len(u))
    matrix[rows_p:, -len(v) :] = convolution_matrix(g, len(v))
    return matrix


def unabsorbed(columns: Array, others: Array) -> Array:
    """The length of each column's part that no combination of `others` gives."""
    basis = np.linalg.qr(others, mode="complete")[0][:, others.shape[1] :]
    return np.asarray(np.linalg.norm(basis.conj().T @ columns, axis=0))


def blur_of(misfit: float) -> float:
    """The relative change of the coefficients that a fit with this misfit leaves in doubt.

    A true coincidence fits to a rounding or two, and a chance one anywhere within the tolerance.
    So a larger misfit counts twice: once as blur, and once as a sign of chance.
    """
    return max(EPSILON, misfit, misfit**2 / (2 * EPSILON))


def _free(p: Rounded, count: int) -> Array:
    """Which coefficients to fit. The leading one stays, unless it is what cancellation left."""
    return np.append(np.ones(count - 1, bool), p.size[-1] > _WIDENING * abs(p.c[-1]))


def _sizes(p: Rounded) -> Array:
    return np.asarray(np.maximum(p.size, envelope(p.c)))


def _weights(p: Rounded, g: Array, cofactor: Array) -> Array:
    """The size of the terms that make up each coefficient of a product."""
    size = _sizes(p)
    return np.asarray(
        np.clip(np.convolve(abs(g), abs(cofactor)), size, size * _WIDENING * len(size))
    )


def _quotient(p: Rounded, g: Array) -> Array:
    """The u with the leading coefficient of p that brings g*u closest to p."""
    c = p.c
    products = convolution_matrix(g, len(c) - len(g) + 1)[:-1]
    lower = _least_squares(products[:, :-1], c[:-1] - products[:, -1] * c[-1], _sizes(p)[:-1])
    return np.append(lower, c[-1])


def _misfit(c: ExactPoly, g: Array, cofactor: Array) -> Array:
    misses = (c - ExactPoly.of(g) * ExactPoly.of(cofactor)).rounded()
    padded = np.zeros(len(g) + len(cofactor) - 1, g.dtype)
    padded[: len(misses)] = misses
    return padded


def _least_squares(matrix: Array, target: Array, weights: Array) -> Array:
    matrix, target = matrix / weights[:, None], target / weights
    scales = abs(matrix).max(axis=0)
    matrix = matrix / scales
    if not (matrix.size and np.isfinite(matrix).all() and np.isfinite(target).all()):
        return np.zeros(matrix.shape[1], matrix.dtype)
    return np.asarray(np.linalg.lstsq(matrix, target)[0] / scales)


def _denoised(factor: Array, other: Array, product: Rounded) -> Array:
    terms = np.convolve(abs(factor), abs(other))
    # Where the product has an exact zero, or a coefficient far below its terms, it has cancelled.
    own = envelope(product.c)
    sizes = np.where(product.c == 0, own, terms)
    visible = EPSILON * np.where(product.size > own, np.maximum(product.size, sizes), sizes)
    windows = np.lib.stride_tricks.sliding_window_view(visible, len(other))
    noise = np.fmin.reduce(windows / abs(other), axis=1)
    factor = factor.copy()
    factor.real[:-1][abs(factor.real[:-1]) < noise[:-1]] = 0
    if np.iscomplexobj(factor):
        factor.imag[abs(factor.imag) < np.fmin(noise, abs(factor))] = 0
    return factor
