"""Changes of basis and of interval, in exact rationals. The result is rounded once."""

from collections.abc import Sequence
from math import comb

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.doubles import nearest_double
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.engine.series.bases import BERNSTEIN, Basis
from polyrepl.engine.series.expansion import Domain, Expansion
from polyrepl.errors import PolyreplError

# A polynomial in powers of x: its real part, and its imaginary part if it has one.
Parts = Sequence[fmpq_poly]


def fraction(x: float) -> fmpq:
    return fmpq(*x.as_integer_ratio())


def parts_of(c: Array) -> list[fmpq_poly]:
    """Doubles as the fractions that they are."""
    if not np.isfinite(c).all():
        raise PolyreplError("the coefficients must be finite, and one is Inf or Nan")
    parts = (c.real, c.imag) if c.imag.any() else (c.real,)
    return [fmpq_poly([fraction(x) for x in part.tolist()]) for part in parts]


def rounded(parts: Sequence[Sequence[fmpq]], length: int = 1) -> Array:
    """The nearest doubles, padded with zeros to at least `length`."""
    table = np.zeros((len(parts), max(length, *map(len, parts))))
    for row, part in zip(table, parts, strict=True):
        row[: len(part)] = [nearest_double(int(x.p), int(x.q)) for x in part]
    if not np.isfinite(table).all():
        raise PolyreplError("a coefficient in the new basis is beyond the range of doubles")
    return complex_from(*table) if len(parts) > 1 else table[0]


def exact_powers(series: Expansion) -> list[fmpq_poly]:
    """The series in powers of x."""
    origin, unit = series.domain.origin_and_unit(fraction)
    t = fmpq_poly([-origin / unit, 1 / unit])
    parts = parts_of(series.c)
    _require_room(series.degree, parts, t)
    return [_to_powers(series.domain.basis, part, series.degree)(t) for part in parts]


def to_powers(series: Expansion) -> Array:
    return rounded([part.coeffs() for part in exact_powers(series)])


def from_powers(parts: Parts, domain: Domain, degree: int = 0) -> Expansion:
    """A polynomial as a series, of at least this degree."""
    degree = max(degree, *(part.degree() for part in parts))
    x = fmpq_poly(list(domain.origin_and_unit(fraction)))
    _require_room(degree, parts, x, steps=1 if domain.basis is BERNSTEIN else degree)
    lists = [_from_powers(domain.basis, part(x), degree) for part in parts]
    return Expansion(rounded(lists, degree + 1), domain)


def converted(series: Expansion, domain: Domain, degree: int = 0) -> Expansion:
    if domain == series.domain and degree <= series.degree:
        return series
    return from_powers(exact_powers(series), domain, degree)


def _require_room(degree: int, parts: Parts, line: fmpq_poly, steps: int = 1) -> None:
    def height(p: fmpq_poly) -> int:
        return int(p.numer().height_bits() + p.denom().bit_length())

    own = degree * degree.bit_length() + max(map(height, parts))
    bits = degree * (own + degree * height(line))
    limits.require("bits", bits)
    limits.require("work", max(degree * degree * own, steps * bits) / 2)


def _to_powers(basis: Basis, c: fmpq_poly, degree: int) -> fmpq_poly:
    if basis is BERNSTEIN:
        weighted = [c[k] * comb(degree, k) for k in range(degree + 1)]
        return fmpq_poly(_reversed_shift(weighted, -1))
    current = above = fmpq_poly()
    for k in range(degree, -1, -1):
        a, b, g, d = basis.recurrence(k)
        current, above = fmpq_poly([b, a], d) * current - above + c[k], current * fmpq(g, d)
    return current


def _from_powers(basis: Basis, p: fmpq_poly, degree: int) -> list[fmpq]:
    if basis is BERNSTEIN:
        weighted = _reversed_shift([p[k] for k in range(degree + 1)], 1)
        return [term / comb(degree, k) for k, term in enumerate(weighted)]
    member, neighbour = fmpq_poly([1]), fmpq_poly()
    for k in range(degree + 1):
        a, b, g, d = basis.recurrence(k)
        member, neighbour = (fmpq_poly([b, a]) * member - g * neighbour) / d, member
    # Take off the highest member each time, and run the recurrence back down.
    member, neighbour = neighbour, member
    c = []
    for k in range(degree, 0, -1):
        c.append(p[k] / member[k])
        p -= c[-1] * member
        a, b, g, d = basis.recurrence(k)
        member, neighbour = (fmpq_poly([b, a]) * member - d * neighbour) / g, member
    return [p[0], *reversed(c)]


def _reversed_shift(c: list[fmpq], shift: int) -> list[fmpq]:
    """The coefficients of the sum of c[k] t^k (1 + shift t)^(n-k)."""
    shifted = fmpq_poly(c[::-1])(fmpq_poly([shift, 1]))
    return [shifted[k] for k in reversed(range(len(c)))]
