"""Coefficients made ready for root-finding: checked, scaled, or turned into exact integers."""

import math
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import require_finite
from polyrepl.errors import PolyreplError

# Leaves room above for sums of derivative terms and for splitting a double in two.
_TOP_EXPONENT = 960
SMALLEST = math.ulp(0.0)


def checked(c: Array) -> Array:
    """`c` without leading zeros, as float64 unless some imaginary part is not zero."""
    require_finite(c)
    if len(c) and c[-1] == 0:
        c = np.trim_zeros(c, "b")
    if c.dtype.kind == "c" and c.imag.any():
        return c.astype(complex, copy=False)
    return c.real.astype(float, copy=False)


def require_nonzero(c: Array) -> None:
    if not c.any():
        raise PolyreplError("every number is a root of the zero polynomial")


def zero_root_count(c: Array) -> int:
    return 0 if c[0] else int(np.flatnonzero(c)[0])


def larger_part(z: Array) -> Array:
    """The modulus to within a factor of 1.5, and free of overflow."""
    part: Array = np.maximum(np.abs(z.real), np.abs(z.imag))
    return part


def times_power_of_two(z: Array, exponent: Array | int) -> Array:
    scaled: Array = np.ldexp(z.real, exponent)
    return scaled + 1j * np.ldexp(z.imag, exponent) if z.dtype.kind == "c" else scaled


def scaled_high(c: Array) -> Array:
    """`c` times the power of two that puts it as far from underflow as is safe."""
    return times_power_of_two(c, _TOP_EXPONENT - math.frexp(larger_part(c).max())[1])


class IntegerPolynomial(NamedTuple):
    """Real and imaginary parts of Gaussian integer coefficients, constant term first."""

    real: list[int]
    imag: list[int]

    @classmethod
    def from_doubles(cls, c: Array) -> "IntegerPolynomial":
        """A power of two times `c`."""
        ratios = [part.as_integer_ratio() for part in c.real.tolist() + c.imag.tolist()]
        common = max(denominator for _, denominator in ratios)
        parts = [numerator * (common // denominator) for numerator, denominator in ratios]
        return cls(parts[: len(c)], parts[len(c) :])

    def height_bits(self) -> int:
        return max(map(int.bit_length, self.real + self.imag))

    def to_doubles(self) -> tuple[Array, bool]:
        """A multiple in doubles with the same terms, and whether it is free of rounding."""
        content = math.gcd(*self.real, *self.imag)
        parts = [part // content for part in self.real + self.imag]
        divisor = 1 << max(0, max(map(int.bit_length, parts)) - 1023)
        rounded = [part / divisor or SMALLEST * bool(part) for part in parts]
        ratios = map(float.as_integer_ratio, rounded)
        exact = all(n * divisor == part * d for (n, d), part in zip(ratios, parts, strict=True))
        real, imag = np.array(rounded[: len(self.real)]), rounded[len(self.real) :]
        return (real + 1j * np.array(imag) if any(imag) else real), exact

    def vanishes_at(self, z: complex) -> bool:
        """Whether `z` is exactly a root.

        If it is, dividing by x - z leaves integer coefficients (Gauss's lemma), none larger than
        the sum of the given ones. Stopping at the first that fails this keeps the time linear.
        """
        (x, x_scale), (y, y_scale) = z.real.as_integer_ratio(), z.imag.as_integer_ratio()
        scale = max(x_scale, y_scale)
        x, y = x * (scale // x_scale), y * (scale // y_scale)
        ceiling = 2 * len(self.real) << self.height_bits()
        u = v = 0
        for a, b in zip(reversed(self.real), reversed(self.imag), strict=True):
            u, v = u * x - v * y, u * y + v * x
            if u % scale or v % scale:
                return False
            u, v = u // scale + a, v // scale + b
            if abs(u) > ceiling or abs(v) > ceiling:
                return False
        return u == v == 0
