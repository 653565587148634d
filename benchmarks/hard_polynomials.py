"""The classic hard polynomials, and their roots as FLINT certifies them.

Coefficients are doubles, constant term first. The reference roots are those of the stored doubles.
The tests and `accuracy.py` share these.
"""

import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np
from flint import acb, acb_poly, ctx, fmpq, fmpq_poly, fmpz_poly

PRECISION = 256


def from_roots(roots: Iterable[float | Fraction]) -> np.ndarray:
    """The monic polynomial with these real roots, each coefficient rounded once."""
    product = fmpq_poly([1])
    for root in roots:
        product *= fmpq_poly([-fmpq(*root.as_integer_ratio()), 1])
    return np.array([int(a.p) / int(a.q) for a in product.coeffs()])


def from_integers(p: fmpz_poly) -> np.ndarray:
    return np.array([float(int(a)) for a in p.coeffs()])


def mignotte(degree: int, a: int, power: int = 2) -> np.ndarray:
    """x^n - 2(ax-1)^power, which has `power` roots extremely close to 1/a."""
    return from_integers(fmpz_poly([0] * degree + [1]) - 2 * fmpz_poly([-1, a]) ** power)


def widely_scaled(degree: int, decades: float, seed: int) -> np.ndarray:
    random = np.random.default_rng(seed)
    return random.normal(size=degree + 1) * 10 ** random.uniform(-decades, decades, degree + 1)


FAMILIES = {
    "Wilkinson, degree 20": from_roots(range(1, 21)),
    "Wilkinson, degree 40": from_roots(range(1, 41)),
    "Mignotte, degree 20": mignotte(20, 1024),
    "truncated exponential, degree 60": np.array([1 / math.factorial(k) for k in range(61)]),
    "Chebyshev, degree 50": from_integers(fmpz_poly.chebyshev_t(50)),
    "roots of unity, degree 100": np.array([-1.0] + [0.0] * 99 + [1.0]),
    "geometric roots 4^-k, degree 25": from_roots(4.0**-k for k in range(25)),
    "exact multiple roots, degree 12": from_roots([1, 2, 3] * 4),
    "cluster split by rounding, degree 8": from_roots([0.1] * 7 + [5]),
    "coefficients 1e-60 to 1e60, degree 30": widely_scaled(30, 60, seed=1),
    "roots at zero, degree 9": from_roots([0] * 4 + [1e-9, 1e-3, 1, 1, 1e9]),
}


def certified_roots(c: np.ndarray) -> list[acb]:
    """Tiny balls around all roots of real coefficients, repeated by multiplicity.

    A real root has imaginary part exactly zero, and a root whose parts are doubles is a point.
    """
    p = fmpq_poly([fmpq(*a.as_integer_ratio()) for a in c.tolist()]).numer()
    with ctx.workprec(PRECISION):
        found = [(_exact_if_double(p, root), count) for root, count in p.complex_roots()]
    return [root for root, count in found for _ in range(count)]


def _exact_if_double(p: fmpz_poly, root: acb) -> acb:
    parts = (0.0 if part.contains(0) else float(part) for part in (root.real, root.imag))
    double = acb(*parts)
    with ctx.workprec(2200 * p.length()):  # enough to make the arithmetic exact
        return double if root.contains(double) and acb_poly(p)(double).is_zero() else root


def worst_relative_error(computed: np.ndarray, certified: list[acb]) -> float:
    """The largest relative error, under the pairing of the two lists that makes their sum least."""
    from scipy.optimize import linear_sum_assignment

    if len(computed) != len(certified) or not np.isfinite(computed).all():
        return math.inf
    with ctx.workprec(PRECISION):
        errors = np.array([[_error(complex(z), root) for root in certified] for z in computed])
    return float(errors[linear_sum_assignment(np.minimum(errors, 1e300))].max(initial=0))


def _error(z: complex, root: acb) -> float:
    """Relative, or absolute for a root at 0."""
    distance = abs(root.mid() - z)
    return float(distance if root.is_zero() else distance / abs(root.mid()))
