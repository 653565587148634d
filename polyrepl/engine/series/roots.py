"""The roots and the extremes of a series in any basis."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from flint import ctx, fmpq_poly
from numpy.polynomial import chebyshev, hermite, laguerre, legendre

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import EPSILON
from polyrepl.engine.series import subdivision
from polyrepl.engine.series.bases import BERNSTEIN, CHEBYSHEV, HERMITE, Interval
from polyrepl.engine.series.conversion import converted, exact_powers
from polyrepl.engine.series.expansion import Domain, Expansion
from polyrepl.errors import PolyreplError

_NEWTON_STEPS = 2
# Up to this degree, "every root" means the doubles nearest to those of the exact polynomial.
# The companion matrices of Bernstein's and Hermite's bases are of no use above it either.
_EXACT_DEGREE = 100
_COMPANIONS: dict[str, Callable[[Array], Array]] = {
    "chebyshev": chebyshev.chebcompanion,
    "legendre": legendre.legcompanion,
    "hermite": hermite.hermcompanion,
    "laguerre": laguerre.lagcompanion,
}


def real_roots(series: Expansion) -> tuple[Array, Interval | None]:
    """Those in the interval, ascending; and the span, if any, where noise hides them."""
    series = _checked(series)
    domain = series.domain
    a, b = domain.interval
    if not domain.basis.is_bounded:
        if series.c.imag.any():
            real, imaginary = exact_powers(series)
            z = _exact_roots(real.gcd(imaginary))
        else:
            z = all_roots(series)
        return np.sort(z.real[(z.imag == 0) & (a <= z.real) & (z.real <= b)]), None
    as_chebyshev = series.resampled(domain.interval)
    t, is_simple, lost = subdivision.real_roots(as_chebyshev)
    x = as_chebyshev.domain.from_window(t)
    x = np.where(is_simple, _polished(series, x), x).clip(a, b) + 0.0
    if a <= 0 <= b:  # Newton's steps near a root at 0 without reaching it
        is_tiny = abs(x) < 4 * EPSILON * (b - a)
        x[is_tiny] *= abs(series.at(x[is_tiny])) < abs(series.at(0.0))
        x += 0.0
    if len(lost) == 0:
        return x, None
    ends = as_chebyshev.domain.from_window(lost[[0, -1]])
    return x, (ends[0], ends[1])


def all_roots(series: Expansion) -> Array:
    """By real part, and then by imaginary part."""
    series = _checked(series)
    basis = series.domain.basis
    is_real = not series.c.imag.any()
    if is_real and (series.degree <= _EXACT_DEGREE or basis in (BERNSTEIN, HERMITE)):
        z = _exact_roots(exact_powers(series)[0])
    else:
        z = _polished(series, _eigenvalues(series))
    return np.sort(z if z.imag.any() else z.real)


def extreme(series: Expansion, sign: int) -> tuple[float, float]:
    """The greatest (sign 1) or least (sign -1) value on the interval, and the first place of it."""
    series = series.trimmed()
    slope = series.derivative()
    a, b = series.domain.interval
    if not slope.c.any():
        return float(series.c[0]), a if math.isfinite(a) else 0.0
    x = np.concatenate([[a], real_roots(slope)[0], [b]])
    values = series.at(np.where(np.isfinite(x), x, 0))
    # At an infinite end the top term decides; the recurrence gives the sign of its highest power.
    for end in np.flatnonzero(np.isinf(x)):
        growth = np.sign(x[end] * series.domain.basis.recurrence(1)[0]) ** series.degree
        values[end] = math.copysign(math.inf, growth * series.c[-1])
    best = (sign * values).argmax()
    return float(values[best]), float(x[best])


def _checked(series: Expansion) -> Expansion:
    if not np.isfinite(series.c).all():
        raise PolyreplError("the coefficients must be finite, and one is Inf or Nan")
    if not series.c.any():
        raise PolyreplError("the series is zero, so every point is a root")
    return series.trimmed()


def _exact_roots(p: fmpq_poly) -> Array:
    limits.require("work", 2000 * p.degree() ** 3)
    with ctx.workprec(80):
        found: list[Any] = p.complex_roots()
    values = [complex(0 if 0 in z.real else float(z.real), float(z.imag)) for z, _ in found]
    return np.repeat(np.array(values, complex), [count for _, count in found])


def _eigenvalues(series: Expansion) -> Array:
    limits.require("work", 10 * series.degree**3)
    if series.domain.basis is BERNSTEIN:
        series = converted(series, Domain(CHEBYSHEV, series.domain.interval)).trimmed()
    if series.degree == 0:
        return np.zeros(0)
    with np.errstate(all="ignore"):
        matrix = _COMPANIONS[series.domain.basis.name](series.c)
    if not np.isfinite(matrix).all():
        raise PolyreplError("the top coefficient is too small beside the others to find every root")
    return series.domain.from_window(np.linalg.eigvals(matrix[::-1, ::-1]))


def _polished(series: Expansion, x: Array) -> Array:
    """Newton's steps, of which none may go far towards a neighbour."""
    slope = series.derivative()
    if x.dtype.kind == "c":
        gaps = np.array([np.partition(abs(x - z), 1)[1] if len(x) > 1 else np.inf for z in x])
    else:
        order = x.argsort()
        spaces = np.diff(x[order], prepend=-np.inf, append=np.inf)
        gaps = np.minimum(spaces[:-1], spaces[1:])[order.argsort()]
    reach = np.minimum(gaps / 8, 1e-4 * series.domain.origin_and_unit()[1])
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            step = series.at(x) / slope.at(x)
            step = step if x.dtype.kind == "c" else step.real
            x = np.where(abs(step) < reach, x - step, x)
    return x
