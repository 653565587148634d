"""Sums, products and powers of series, and the domain on which two of them meet."""

import numpy as np
from flint import fmpq_poly
from numpy.polynomial.chebyshev import chebmul

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.series.bases import BERNSTEIN, CHEBYSHEV, LEGENDRE
from polyrepl.engine.series.conversion import converted, exact_powers, from_powers
from polyrepl.engine.series.expansion import Domain, Expansion
from polyrepl.errors import PolyreplError

# Up to this degree an operand is converted exactly. Above it, that would take seconds.
_EXACT_DEGREE = 200


def on_one_domain(p: Expansion, q: Expansion) -> tuple[Expansion, Expansion]:
    """Both on the shorter interval, in a basis where the change loses no digits.

    A series says nothing of its function outside its interval, so none is ever extended.
    """
    if p.domain == q.domain:
        return p, q
    (a, b), (c, d) = p.domain.interval, q.domain.interval
    if not (c <= a < b <= d or a <= c < d <= b):
        raise PolyreplError(
            f"the series are on [{a:g} {b:g}] and [{c:g} {d:g}], and neither interval holds the "
            "other: a series is not to be trusted outside its own",
            hint="series(S, [a b]) puts a series on another interval",
        )
    domain = p.domain if c <= a and b <= d else q.domain
    if not domain.is_finite:
        raise PolyreplError(
            f"a {p.domain.basis.name.title()} series on [{a:g} {b:g}] and a "
            f"{q.domain.basis.name.title()} series on [{c:g} {d:g}] have no basis in common "
            "that keeps their digits",
            hint="series(S, basis, [a b]) converts a series",
        )
    if max(p.degree, q.degree) > _EXACT_DEGREE:
        return p.resampled(domain.interval), q.resampled(domain.interval)
    if domain.basis is not LEGENDRE and not (p.domain.basis is q.domain.basis is BERNSTEIN):
        domain = Domain(CHEBYSHEV, domain.interval)
    return converted(p, domain), converted(q, domain)


def is_same_polynomial(p: Expansion, q: Expansion) -> bool:
    """Exactly, whatever their bases and intervals."""
    if p.domain == q.domain and p.domain.basis is not BERNSTEIN:
        return np.array_equal(p.trimmed().c, q.trimmed().c)
    return exact_powers(p) == exact_powers(q)


def add(p: Expansion, q: Expansion) -> Expansion:
    p, q = sorted(on_one_domain(p, q), key=lambda series: series.degree)
    if p.degree == 0:
        return q.plus(p.c[0]).trimmed()
    if p.domain.basis is BERNSTEIN:
        c = converted(p, p.domain, q.degree).c
    else:
        c = np.append(p.c, np.zeros(q.degree - p.degree))
    return Expansion(c + q.c, q.domain).trimmed()


def multiply(p: Expansion, q: Expansion) -> Expansion:
    p, q = sorted(on_one_domain(p, q), key=lambda series: series.degree)
    basis = p.domain.basis
    limits.require("degree", p.degree + q.degree)
    limits.require("work", (8 if basis is CHEBYSHEV else 50) * len(p.c) * len(q.c))
    if p.degree == 0:
        c = p.c * q.c
    elif basis is CHEBYSHEV:
        c = chebmul(p.c, q.c)
    elif basis is LEGENDRE:
        c = _legendre_product(p.c, q.c)
    else:
        c = _exact_product(p, q)
    return Expansion(c, p.domain).trimmed()


def power(p: Expansion, exponent: int) -> Expansion:
    limits.require("degree", p.degree * exponent)
    limits.require("work", 2 * (p.degree * exponent) ** 2)
    result = Expansion(np.ones(1), p.domain)
    for bit in f"{exponent:b}":
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, p)
    return result


def _legendre_product(short: Array, long: Array) -> Array:
    """Clenshaw's recurrence on whole series. numpy's takes a Python step for each pair of terms."""
    k = np.arange(len(short) + len(long) - 1)
    up, down = (k + 1) / (2 * k + 1), k / (2 * k + 1)
    factor = np.append(long, np.zeros(len(short) - 1))
    current = above = np.zeros(len(k))
    for j in reversed(range(len(short))):
        times_t = np.roll(up * current, 1) + np.roll(down * current, -1)
        current, above = times_t / up[j] - above + short[j] * factor, current * (j / (j + 1))
    return current


def _exact_product(p: Expansion, q: Expansion) -> Array:
    """In doubles, Hermite's and Laguerre's recurrences cancel, and Bernstein's weights overflow."""
    own = Domain(p.domain.basis, p.domain.basis.interval)
    u, v = ([*exact_powers(Expansion(series.c, own)), fmpq_poly()] for series in (p, q))
    parts = [u[0] * v[0] - u[1] * v[1], u[0] * v[1] + u[1] * v[0]]
    return from_powers(parts[:1] if parts[1].is_zero() else parts, own, p.degree + q.degree).c
