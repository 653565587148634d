"""Verified linear systems, determinants and norms. Importing this loads FLINT.

A system is solved by Krawczyk's test with inflation. Take any matrix R and vector x. If
R (b - A x) + (I - R A) E lies in the interior of E, then every matrix in A is regular and every
solution lies in x + E. Small real systems of points are solved in rationals instead, which gives
the tightest answer whatever their condition.
"""

from typing import Any

import numpy as np
from flint import acb_mat, ctx, fmpq, fmpq_mat

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import elementary, rounding
from polyrepl.engine.intervals.arb_bridge import PRECISIONS
from polyrepl.engine.intervals.complex_functions import boxes, to_disc
from polyrepl.engine.intervals.enclosures import Disc, Enclosure, Interval, quietly
from polyrepl.engine.intervals.sets import is_inside
from polyrepl.errors import PolyreplError

_LARGEST_EXACT_SIDE = 24
_LARGEST_EXPANDED_SIDE = 4  # determinants up to here are expanded by minors
_INFLATIONS = 15
_INFLATION = 0.1
_LEAST_INFLATION = 1e-300
_OPERATIONS_PER_BALL_PRODUCT = 10_000


def _is_small_and_exact(*matrices: Interval | Disc) -> bool:
    return all(
        isinstance(m, Interval)
        and max(m.shape) <= _LARGEST_EXACT_SIDE
        and bool(((m.lo == m.hi) & m.isfinite()).all())
        for m in matrices
    )


def _rationals(points: Array) -> fmpq_mat:
    rows, columns = points.shape
    return fmpq_mat(rows, columns, [fmpq(*x.as_integer_ratio()) for x in points.ravel().tolist()])


def _around_rationals(values: list[fmpq]) -> Interval:
    return Interval(*np.reshape([rounding.ratio(int(x.p), int(x.q)) for x in values], (-1, 2)).T)


def _not_proved_regular() -> PolyreplError:
    return PolyreplError(
        "cannot prove that the matrix is regular",
        hint="it holds a singular matrix, or is too wide or too ill-conditioned to tell",
    )


def solve(matrix: Any, right: Any) -> Any:
    """Enclose the solutions of A x = b; least squares or least norm if A is not square."""
    a, b = Enclosure.alike((matrix, right))
    rows, columns = a.shape
    if a.size == 0 or b.size == 0:
        return a.of(np.zeros((columns, b.shape[1])))
    if rows == columns:
        return _solve_square(a, b)
    limits.require("elements", (rows + columns) ** 2)
    tall = a if rows > columns else a.conj().T
    long, short = tall.shape
    bordered = np.vstack(
        [np.hstack([np.eye(long), tall]), np.hstack([tall.conj().T, np.zeros((short, short))])]
    )
    zeros = np.zeros((columns, b.shape[1]))
    if rows > columns:
        return _solve_square(bordered, np.vstack([b, zeros]))[rows:]
    return _solve_square(bordered, np.vstack([zeros, b]))[:columns]


@quietly
def _solve_square(a: Any, b: Any) -> Any:
    limits.require("work", 8 * len(a) ** 3)
    try:
        if _is_small_and_exact(a, b):
            exact = _rationals(a.lo).solve(_rationals(b.lo))
            return _around_rationals(exact.entries()).reshape(b.shape)
        inverse = np.linalg.inv(a.mid)
    except (ZeroDivisionError, np.linalg.LinAlgError):
        raise _not_proved_regular() from None
    guess = inverse @ b.mid
    guess += inverse @ (b.mid - a.mid @ guess)
    error = start = inverse @ (b - a @ guess)
    contraction = np.eye(len(a)) - inverse @ a
    for _ in range(_INFLATIONS):
        inflated = error + error.around(0, _INFLATION * error.mag + _LEAST_INFLATION)
        error = start + contraction @ inflated
        if (is_inside(error, inflated, interior=True) & inflated.isfinite()).all():
            error[:, ~start.any(0)] = 0
            return guess + error
    raise _not_proved_regular()


def determinant(a: Interval | Disc) -> Any:
    side = len(a)
    if _is_small_and_exact(a):
        return _around_rationals([_rationals(a.mid).det()])[0]
    if side <= _LARGEST_EXPANDED_SIDE:
        return _expanded(a)
    if a.isnan().any():
        return a.of(np.nan)
    limits.require("work", _OPERATIONS_PER_BALL_PRODUCT * side**3)
    with ctx.workprec(2 * PRECISIONS[0]):
        value = to_disc(acb_mat(side, side, boxes(a)).det())
    return value if a.is_complex else value.real


def _expanded(a: Any) -> Any:
    if len(a) == 0:
        return a.of(1.0)
    minors = (_expanded(np.delete(a[1:], k, axis=1)) for k in range(len(a)))
    return sum((-1) ** k * a[0, k] * minor for k, minor in enumerate(minors))


def largest(x: Interval, axis: int | None = None) -> Interval:
    """The largest of some intervals that are not negative, or 0 if there are none."""
    return x.rearranged(lambda plane: plane.max(axis, initial=0.0))


def vector_norm(x: Interval | Disc, order: float) -> Any:
    sizes = abs(x).ravel()
    if order == np.inf:
        return largest(sizes)
    if order == 1:
        return sizes.sum()
    # A power of two keeps the squares within range, and rounds nothing.
    unit = np.ldexp(1.0, np.frexp(largest(sizes).hi)[1] - 1)
    total = elementary.power(sizes / unit, order).sum()
    return unit * (total.sqrt() if order == 2 else elementary.power(total, 1 / Interval.of(order)))


@quietly
def spectral_norm(a: Any) -> Any:
    """The 2-norm of a matrix.

    With V the computed right singular vectors, it is at least |A v| / |v| for the first of them,
    and at most |A V| |V^-1|, whose factors Gershgorin's circles bound.
    """
    if not a.isfinite().all():
        return Interval(largest(abs(a)).lo, vector_norm(a, 2).hi)
    limits.require("work", 30 * a.size * min(a.shape))
    unit = np.ldexp(1.0, np.frexp(a.mag.max())[1] - 1)
    a = (a if a.shape[0] >= a.shape[1] else a.T) / unit
    basis = a.of(np.linalg.svd(a.mid, full_matrices=False)[2].conj().T)
    image = a @ basis
    stretch = largest(abs(image.conj().T @ image).sum(1))
    skew = largest(abs(basis.conj().T @ basis - np.eye(len(basis))).sum(1))
    least = vector_norm(image[:, 0], 2) / vector_norm(basis[:, 0], 2)
    return unit * Interval(least.lo, (stretch / (1 - skew)).sqrt().hi)
