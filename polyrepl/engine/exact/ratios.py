"""Ratios of polynomials with fractions for coefficients."""

from typing import Any

from flint import fmpq, fmpq_poly

from polyrepl.engine.exact import sizes
from polyrepl.errors import PolyreplError


class Ratio:
    """In lowest terms, with a monic denominator. Operands may be polynomials or fractions too."""

    __slots__ = ("den", "num")

    def __init__(self, num: fmpq_poly | fmpq | int, den: fmpq_poly | fmpq | int = 1) -> None:
        num, den = fmpq_poly(num), fmpq_poly(den)
        if den.is_zero():
            raise PolyreplError("division by the zero polynomial")
        common = num.gcd(den) * den.leading_coefficient()
        self.num, self.den = num // common, den // common

    @staticmethod
    def of(x: Any) -> "Ratio":
        return x if isinstance(x, Ratio) else Ratio(x)

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __eq__(self, other: object) -> bool:
        other = Ratio.of(other)
        return self.num == other.num and self.den == other.den

    def __neg__(self) -> "Ratio":
        return Ratio(-self.num, self.den)

    def __add__(self, other: Any) -> "Ratio":
        other = self._operand(other)
        return Ratio(self.num * other.den + other.num * self.den, self.den * other.den)

    def __sub__(self, other: Any) -> "Ratio":
        return self + -other  # type: ignore[no-any-return]

    def __mul__(self, other: Any) -> "Ratio":
        other = self._operand(other)
        return Ratio(self.num * other.num, self.den * other.den)

    def __truediv__(self, other: Any) -> "Ratio":
        other = self._operand(other)
        return Ratio(self.num * other.den, self.den * other.num)

    def _operand(self, other: Any) -> "Ratio":
        ratio = Ratio.of(other)
        (m, g), (n, h) = sizes.measures(self), sizes.measures(ratio)
        sizes.require_polynomial(m + n - 1, g + h)
        return ratio

    def derivative(self) -> "Ratio":
        self._operand(self)
        top = self.num.derivative() * self.den - self.num * self.den.derivative()
        return Ratio(top, self.den * self.den)
