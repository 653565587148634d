"""Products, divisors, factors and partial fractions of polynomials in one variable."""

from collections.abc import Iterable, Sequence
from functools import reduce

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import sizes
from polyrepl.engine.exact.numbers import nearest
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError

# Factoring takes about this many passes over the polynomial for each unit of its degree.
_PASSES_OF_FACTORING = 1000


def of_coefficients(c: Sequence[fmpq]) -> fmpq_poly:
    """FLINT's own constructor rescales every coefficient for each new denominator."""
    common = sizes.common_denominator(c)
    sizes.require_polynomial(len(c), common.bit_length())
    return fmpq_poly([(x * common).p for x in c], common)


def coefficients(p: fmpq_poly) -> Array:
    """The constant term first. The zero polynomial has one."""
    return np.fromiter(p.coeffs() or [fmpq(0)], object)


def rounded(p: fmpq_poly) -> Array:
    return np.array([nearest(c) for c in p.coeffs()] or [0.0])


def product(factors: Sequence[fmpq_poly]) -> fmpq_poly:
    length = 1 + sum(max(p.degree(), 0) for p in factors)
    sizes.require_polynomial(length, sum(map(sizes.growth, factors)))
    level = list(factors) or [fmpq_poly(1)]
    while len(level) > 1:  # in pairs, so that large factors are of one size
        level = [a * b for a, b in zip(level[::2], [*level[1::2], fmpq_poly(1)], strict=False)]
    return level[0]


def from_roots(roots: Iterable[fmpq]) -> fmpq_poly:
    return product([fmpq_poly([-root, 1]) for root in roots])


def integral(p: fmpq_poly) -> fmpq_poly:
    """The common denominator grows by a bit and a half for each term that is not 0."""
    sizes.require_polynomial(p.length() + 1, sizes.height(p) + 1.5 * sum(map(bool, p.coeffs())))
    return p.integral()


def monic(p: fmpq_poly) -> fmpq_poly:
    return p if p.is_zero() else p / p.leading_coefficient()


def divide(a: fmpq_poly, b: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    """Quotient and remainder."""
    if b.is_zero():
        raise PolyreplError("division by the zero polynomial")
    steps = max(a.length() - b.length() + 1, 0) if b.degree() else 1
    # Each step multiplies by b made monic, less its leading term.
    rest = monic(b).truncate(b.degree())
    sizes.require_polynomial(a.length(), sizes.height(a) + steps * sizes.growth(rest))
    return divmod(a, b)


def gcd(polynomials: Iterable[fmpq_poly]) -> fmpq_poly:
    """Monic, or 0 if they all are."""
    return reduce(fmpq_poly.gcd, polynomials, fmpq_poly(0))


def lcm(polynomials: Iterable[fmpq_poly]) -> fmpq_poly:
    """Monic, or 0 if any is."""
    common = fmpq_poly(1)
    for p in polynomials:
        common = monic(product([common, p // common.gcd(p)])) if common else common
    return common


def require_remainders(a: fmpq_poly, b: fmpq_poly, results: int) -> None:
    """Room and time for so many numbers as large as the resultant."""
    bits = a.length() * sizes.height(b) + b.length() * sizes.height(a)
    sizes.require_polynomial(results, bits)
    sizes.require_work(a.length() + b.length(), bits, min(a.length(), b.length(), 1000))


def bezout(a: fmpq_poly, b: fmpq_poly) -> tuple[fmpq_poly, list[fmpq_poly]]:
    """The monic gcd g, and column by column a unimodular U with [a b] U = [g 0]."""
    if not (a or b):
        return a, [fmpq_poly(k) for k in (1, 0, 0, 1)]
    require_remainders(a, b, max(a.length(), b.length()))
    g, x, y = a.xgcd(b)
    return g, [x, y, -b // g, a // g]


def bezout_of_numbers(a: fmpq_poly, b: fmpq_poly) -> tuple[fmpq_poly, list[fmpq_poly]]:
    """The same for two constants, with whole numbers in U."""
    if not (g := a[0].gcd(b[0])):
        return bezout(a, b)
    m, n = int(a[0] / g), int(b[0] / g)
    sizes.require_work(1, m.bit_length(), n.bit_length())
    x = pow(m, -1, abs(n)) if n else m
    return fmpq_poly(g), [fmpq_poly(k) for k in (x, (1 - m * x) // n if n else 0, -n, m)]


def resultant(a: fmpq_poly, b: fmpq_poly) -> fmpq:
    require_remainders(a, b, 1)
    return a.resultant(b)


def discriminant(p: fmpq_poly) -> fmpq:
    require_remainders(p, p, 1)
    return p.discriminant()


def factorise(p: fmpq_poly) -> tuple[fmpq, list[tuple[fmpq_poly, int]]]:
    """A constant, and irreducible factors with their powers, by degree and then by coefficients.

    A factor has whole coefficients with no common divisor, and its leading one is positive.
    """
    if p.is_zero():
        raise PolyreplError("the zero polynomial has no factors")
    shift = next(k for k in range(p.length()) if p[k])
    length = p.length() - shift
    sizes.require_work(length, sizes.height(p), _PASSES_OF_FACTORING * length)
    constant, factors = p.right_shift(shift).factor()
    factors += [(fmpq_poly([0, 1]), shift)] if shift else []
    return constant, sorted(factors, key=lambda pair: (pair[0].degree(), pair[0].coeffs()[::-1]))


def partial_fractions(r: Ratio) -> tuple[list[tuple[fmpq_poly, Ratio]], fmpq_poly]:
    """Each irreducible factor of the denominator with the term over its power, and the rest."""
    whole, top = divide(r.num, r.den)
    terms = []
    for factor, times in factorise(r.den)[1]:
        own = factor**times
        inverse = bezout(r.den // own, own)[1][0]
        terms.append((factor, Ratio(top * inverse % own, own)))
    return terms, whole
