"""Polynomials over the Gaussian rationals: doubles go in exactly, and come out rounded once."""

from typing import Self

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra.doubles import integer_scale, narrowed, nearest_double, scaled_integer
from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError


class ExactPoly:
    """real + i*imag, each a polynomial with rational coefficients."""

    __slots__ = ("imag", "real")

    def __init__(self, real: fmpq_poly, imag: fmpq_poly | None = None) -> None:
        self.real = real
        self.imag = fmpq_poly() if imag is None else imag

    @classmethod
    def of(cls, c: Array) -> Self:
        require_finite(c)
        scale = integer_scale(c)
        limits.require("bits", len(c) * scale.bit_length())
        real, imag = (
            fmpq_poly([scaled_integer(x, scale) for x in part.tolist()], scale)
            for part in (c.real, c.imag)
        )
        return cls(real, imag)

    def rounded(self) -> Array:
        c = np.zeros(max(self.degree, 0) + 1, complex)
        for part, exact in ((c.real, self.real), (c.imag, self.imag)):
            denominator = int(exact.denom())
            numerators = exact.numer().coeffs()
            part[: len(numerators)] = [nearest_double(int(n), denominator) for n in numerators]
        return narrowed(c)

    @property
    def degree(self) -> int:
        """-1 for the zero polynomial."""
        return max(self.real.degree(), self.imag.degree())

    @property
    def is_real(self) -> bool:
        return self.imag.is_zero()

    def coefficient(self, power: int) -> "ExactPoly":
        return ExactPoly(fmpq_poly([self.real[power]]), fmpq_poly([self.imag[power]]))

    def leading(self) -> "ExactPoly":
        return self.coefficient(self.degree)

    def __sub__(self, other: "ExactPoly") -> "ExactPoly":
        return ExactPoly(self.real - other.real, self.imag - other.imag)

    def __mul__(self, other: "ExactPoly") -> "ExactPoly":
        return ExactPoly(
            self.real * other.real - self.imag * other.imag,
            self.real * other.imag + self.imag * other.real,
        )

    def __floordiv__(self, other: "ExactPoly") -> "ExactPoly":
        if other.is_real:
            return ExactPoly(self.real // other.real, self.imag // other.real)
        conjugate = ExactPoly(other.real, -other.imag)
        return (self * conjugate) // (other * conjugate)

    def __mod__(self, other: "ExactPoly") -> "ExactPoly":
        return self - (self // other) * other


ZERO = ExactPoly(fmpq_poly())
ONE = ExactPoly(fmpq_poly([fmpq(1)]))


def exact_gcd(a: ExactPoly, b: ExactPoly) -> ExactPoly:
    """The monic greatest common divisor of two nonzero polynomials."""
    if a.is_real and b.is_real:
        return ExactPoly(a.real.gcd(b.real))
    return _extended_euclid(a, b)[0]


def bezout_pair(a: Array, b: Array) -> tuple[Array, Array]:
    """x and y of least degrees with a*x + b*y = 1."""
    u, v = ExactPoly.of(a), ExactPoly.of(b)
    x = _inverse_modulo(u, v)
    return x.rounded(), ((ONE - u * x) // v).rounded()


def residue_sum(numerator: Array, inside: Array, outside: Array) -> complex:
    """The sum of the residues of numerator / (inside * outside) at the roots of `inside`.

    The partial fraction over `inside` is (numerator / outside mod inside) / inside, and its
    residues add up to its coefficient of 1/x at infinity. No root is needed, so the sum is exact.
    """
    if not (inside.any() and outside.any()):
        raise PolyreplError("division by the zero polynomial")
    if len(inside) == 1:
        return 0.0
    modulus = ExactPoly.of(inside)
    part = (ExactPoly.of(numerator) * _inverse_modulo(ExactPoly.of(outside), modulus)) % modulus
    return complex((part.coefficient(modulus.degree - 1) // modulus.leading()).rounded()[0])


def _inverse_modulo(a: ExactPoly, modulus: ExactPoly) -> ExactPoly:
    """The x of least degree with a*x = 1 modulo `modulus`."""
    divisor, multiplier = _extended_euclid(a, modulus)
    if divisor.degree > 0:
        raise PolyreplError("the two polynomials must have no common root")
    return multiplier % modulus


def _extended_euclid(a: ExactPoly, b: ExactPoly) -> tuple[ExactPoly, ExactPoly]:
    """The monic gcd g, and an x with a*x = g modulo b."""
    parts = (a.real, a.imag, b.real, b.imag)
    bits = (a.degree + b.degree) * max(part.numer().height_bits() for part in parts)
    limits.require("work", min(a.degree, b.degree) * (a.degree + b.degree) * bits * 100)
    x, y = ONE, ZERO
    while b.degree >= 0:
        # Monic remainders keep the numbers from growing exponentially.
        lead = b.leading()
        b, y = b // lead, y // lead
        quotient = a // b
        a, b, x, y = b, a - quotient * b, y, x - quotient * y
    return a // a.leading(), x // a.leading()
