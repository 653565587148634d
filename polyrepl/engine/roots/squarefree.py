"""Exact square-free factors, so that the numerical methods meet only simple roots.

FLINT has this for integers. Gaussian integers are mapped to the integers modulo a prime in two
ways, by sending i to either square root of -1. The two images of a factor give its real and
imaginary parts, the Chinese remainder theorem joins the primes, and multiplying out confirms it.
"""

import math
from collections.abc import Iterator

from flint import fmpz, fmpz_poly, nmod_poly

from polyrepl.engine.roots.coefficients import IntegerPolynomial

# Factors, each with its multiplicity.
Factors = list[tuple[IntegerPolynomial, int]]
_GaussianPair = tuple[fmpz_poly, fmpz_poly]
_Shape = tuple[tuple[int, int], ...]  # multiplicity and length of each factor


def squarefree_factors(p: IntegerPolynomial) -> Factors:
    """Coprime factors without multiple roots, whose product is a constant times `p`."""
    if any(p.imag):
        return _gaussian_factors(p)
    _, factors = fmpz_poly(p.real).factor_squarefree()
    return [(_from_flint(factor), int(multiplicity)) for factor, multiplicity in factors]


def real_factor(p: IntegerPolynomial) -> IntegerPolynomial:
    """The largest factor with real coefficients, which has all the real roots."""
    return _from_flint(fmpz_poly(p.real).gcd(fmpz_poly(p.imag)))


def _from_flint(p: fmpz_poly) -> IntegerPolynomial:
    return IntegerPolynomial([int(a) for a in p.coeffs()], [0] * p.length())


def _gaussian_factors(p: IntegerPolynomial) -> Factors:
    # The rare prime that merges two roots gives another shape, and so spoils no other's work.
    progress: dict[_Shape, tuple[int, list[int]]] = {}
    images = _modular_factors(p)
    while True:
        prime, shape, residues = next(images)
        if shape == ((1, len(p.real)),):
            return [(p, 1)]
        modulus, known = progress.get(shape, (1, [0] * len(residues)))
        joined = _chinese_remainders(known, modulus, residues, prime)
        progress[shape] = modulus * prime, joined
        if joined == known and _multiplies_to(factors := _unpacked(shape, joined), p):
            return factors


def _modular_factors(p: IntegerPolynomial) -> Iterator[tuple[int, _Shape, list[int]]]:
    """For prime after prime, the parts of all factors, each led by p's leading coefficient."""
    for prime in range(2**62 + 1, 0, -4):
        if not fmpz(prime).is_prime() or (p.real[-1] ** 2 + p.imag[-1] ** 2) % prime == 0:
            continue
        i = int(fmpz(prime - 1).sqrtmod(prime))
        (shape, plus), (other_shape, minus) = _image(p, i, prime), _image(p, -i, prime)
        if shape == other_shape:
            half, half_over_i = pow(2, -1, prime), pow(2 * i, -1, prime)
            pairs = zip(plus, minus, strict=True)
            parts = [x for a, b in pairs for x in ((a + b) * half, (a - b) * half_over_i)]
            yield prime, shape, parts


def _image(p: IntegerPolynomial, i: int, prime: int) -> tuple[_Shape, list[int]]:
    image = nmod_poly([(a + i * b) % prime for a, b in zip(*p, strict=True)], prime)
    leading, factors = image.factor_squarefree()
    factors = sorted(factors, key=lambda factor: factor[1])
    shape = tuple((multiplicity, factor.length()) for factor, multiplicity in factors)
    return shape, [int(a) for factor, _ in factors for a in (factor * leading).coeffs()]


def _chinese_remainders(known: list[int], modulus: int, new: list[int], prime: int) -> list[int]:
    inverse, half = pow(modulus, -1, prime), prime // 2
    return [
        a + modulus * (((b - a) * inverse + half) % prime - half)
        for a, b in zip(known, new, strict=True)
    ]


def _unpacked(shape: _Shape, parts: list[int]) -> Factors:
    factors = []
    for multiplicity, length in shape:
        own, parts = parts[: 2 * length], parts[2 * length :]
        content = math.gcd(*own)
        own = [part // content for part in own]
        factors.append((IntegerPolynomial(own[::2], own[1::2]), multiplicity))
    return factors


def _multiplies_to(factors: Factors, p: IntegerPolynomial) -> bool:
    product = fmpz_poly([1]), fmpz_poly([])
    for factor, multiplicity in factors:
        pair = fmpz_poly(factor.real), fmpz_poly(factor.imag)
        for _ in range(multiplicity):
            product = _times(product, pair)
    given, degree = (fmpz_poly(p.real), fmpz_poly(p.imag)), len(p.real) - 1
    return _times(product, _term(given, degree)) == _times(given, _term(product, degree))


def _term(p: _GaussianPair, power: int) -> _GaussianPair:
    return fmpz_poly([p[0][power]]), fmpz_poly([p[1][power]])


def _times(p: _GaussianPair, q: _GaussianPair) -> _GaussianPair:
    return p[0] * q[0] - p[1] * q[1], p[0] * q[1] + p[1] * q[0]
