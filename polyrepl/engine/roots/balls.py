"""Arb's balls: evaluating a polynomial in them, and getting doubles back out."""

import math
from collections.abc import Sequence

from flint import acb, acb_poly, arb

from polyrepl.engine.roots.coefficients import IntegerPolynomial

# A complex ball is a box, and Horner's rule widens a box by up to half a bit at each turn. Short
# runs joined by a power of z keep the loss to some 32 + n/128 bits.
_RUN = 64
_BEYOND_DOUBLES = 1100


class BallPolynomial:
    """Exact coefficients, evaluated with a rigorous error at the working precision."""

    def __init__(self, coefficients: Sequence[acb]) -> None:
        self.coefficients = list(coefficients)
        starts = range(0, len(coefficients), _RUN)
        self._runs = [acb_poly(self.coefficients[start : start + _RUN]) for start in starts]

    @classmethod
    def derivative_of(cls, p: IntegerPolynomial, order: int = 0) -> "BallPolynomial":
        """That derivative divided by its factorial: a Taylor coefficient, as the centre varies."""
        weights = [math.comb(k, order) for k in range(order, len(p.real))]
        terms = zip(weights, p.real[order:], p.imag[order:], strict=True)
        return cls([acb(weight * a, weight * b) for weight, a, b in terms])

    def __call__(self, z: acb) -> acb:
        if len(self._runs) == 1:
            return self._runs[0](z)
        return acb_poly([run(z) for run in self._runs])(z**_RUN)


def _dyadic(x: arb) -> tuple[int, int]:
    mantissa, exponent = x.mid().man_exp()
    return int(mantissa), int(exponent)


def nearest_double(x: arb) -> float:
    """The midpoint correctly rounded, to a subnormal number or an infinity too."""
    mantissa, exponent = _dyadic(x)
    if exponent + mantissa.bit_length() < -_BEYOND_DOUBLES:
        return -0.0 if mantissa < 0 else 0.0
    try:
        if exponent < 0:
            return mantissa / (1 << -exponent)
        return float(mantissa << min(exponent, _BEYOND_DOUBLES))
    except OverflowError:
        return math.inf if mantissa > 0 else -math.inf


def nearest_complex(z: acb) -> complex:
    return complex(nearest_double(z.real), nearest_double(z.imag))


def rounded_if_decided(z: acb) -> complex | None:
    """The rounding of the numbers in the ball, if they all have the same."""
    lower = nearest_complex(acb(z.real.lower(), z.imag.lower()))
    upper = nearest_complex(acb(z.real.upper(), z.imag.upper()))
    return upper if lower == upper else None


def is_noise(z: acb) -> bool:
    """Whether the error outweighs the value. Near an axis the box may be too flat to hold 0."""
    return not abs(z.mid()) > z.rad()


def log2_modulus(z: acb) -> float:
    """Binary logarithm of the largest modulus in the ball, at any scale."""
    if not z.is_finite():
        return math.inf
    mantissa, exponent = _dyadic(z.abs_upper())
    return math.log2(mantissa) + exponent if mantissa else -math.inf


def power_of_two(exponent: float) -> arb:
    """Exact for a whole exponent, and otherwise good to a double's precision."""
    whole = math.floor(exponent)
    return arb(2.0 ** (exponent - whole)) * arb((1, whole))
