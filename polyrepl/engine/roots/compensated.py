"""Horner's rule as if in twice the precision, with a bound on its error.

Each product and sum is split into its rounded result and its exact error (Dekker, Knuth), and the
errors are summed by a second Horner's rule: the compensated scheme of Graillat, Langlois and
Louvet. A complex product is taken as s*x + s*(iy), so that each part is one real product.

Write n for the degree, u for the unit roundoff and M for the sum of |a_k| |z|^k. The errors of all
steps add up to at most 3.5 n u M, and summing them loses a further 3.3 (n+1) u of that. So

    |p(z) - (value + correction)| <= 12 (n+1)^2 u^2 M,    |z p'(z) - slope| <= 4 (n+1)^2 u M.

Underflow adds a few times 2^-1074 a step, which `_UNDERFLOW_COVER` brings under the same bounds.
Overflow shows as Inf or NaN. Everything here takes Python numbers and numpy arrays alike.
"""

from typing import Any

from polyrepl.engine.floating import halves

_UNDERFLOW_COVER = 2.0**-960

# A float, a complex, or an array of either.
Numbers = Any


def two_sum(a: Numbers, b: Numbers) -> tuple[Numbers, Numbers]:
    """The rounded sum and its exact error."""
    total = a + b
    b_taken = total - a
    return total, (a - (total - b_taken)) + (b - b_taken)


def compensated_horner(
    descending: list[Numbers], z: Numbers
) -> tuple[Numbers, Numbers, Numbers, Numbers]:
    """Value, correction, slope z p'(z), and (n+1)^2 M, for coefficients highest first."""
    iy = z - z.real
    x = z - iy
    (x_high, x_low), (iy_high, iy_low) = halves(x), halves(iy)
    modulus = abs(z)
    value = descending[0]
    mass = abs(value) + _UNDERFLOW_COVER
    correction = derivative = 0.0
    for a in descending[1:]:
        derivative = derivative * z + value
        mass = mass * modulus + (abs(a) + _UNDERFLOW_COVER)
        high, low = halves(value)
        by_x, by_iy = value * x, value * iy
        x_error = high * x_high - by_x + high * x_low + low * x_high + low * x_low
        iy_error = high * iy_high - by_iy + high * iy_low + low * iy_high + low * iy_low
        product, product_error = two_sum(by_x, by_iy)
        value, sum_error = two_sum(product, a)
        correction = correction * z + (x_error + iy_error + product_error + sum_error)
    return value, correction, derivative * z, len(descending) ** 2 * mass
