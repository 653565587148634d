"""The classical orthogonal polynomials and Bugeaud's, with exact or correctly rounded coefficients.

Each orthogonal family solves sigma(x) y'' + tau(x) y' + lambda y = 0, with sigma of degree at most
2 and tau of degree 1. Comparing powers of x gives each coefficient from the two above it. That
runs in exact rationals, downward from the leading coefficient, and each is rounded once.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact.numbers import doubles

_Number = fmpq | int
_Parameter = fmpq | float


class Family(NamedTuple):
    """Calling it gives doubles, and `exact` gives fractions. The constant term comes first."""

    exact: Callable[..., Array]

    def __call__(self, *parameters: _Parameter) -> Array:
        return doubles(self.exact(*parameters))


@Family
def chebyshev(n: int) -> Array:
    return _solve(n, (1, 0, -1), (0, -1), lambda k: 2 if k else 1)


@Family
def chebyshev2(n: int) -> Array:
    return _solve(n, (1, 0, -1), (0, -3), lambda k: 2)


@Family
def hermite(n: int) -> Array:
    return _solve(n, (1, 0, 0), (0, -2), lambda k: 2)


@Family
def legendre(n: int) -> Array:
    return jacobi.exact(n, 0.0, 0.0)


@Family
def laguerre(n: int, a: _Parameter) -> Array:
    """For a > -1."""
    return _solve(n, (0, 1, 0), (_exact(a) + 1, -1), lambda k: fmpq(-1, k + 1))


@Family
def gegenbauer(n: int, a: _Parameter) -> Array:
    """For a > -1/2. At a = 0, where the family vanishes, it is the limit of C/a: (2/n) T."""
    alpha = _exact(a)
    return _solve(n, (1, 0, -1), (0, -2 * alpha - 1), lambda k: 2 * (alpha + k or 1) / fmpq(k + 1))


@Family
def jacobi(n: int, a: _Parameter, b: _Parameter) -> Array:
    """For a, b > -1."""
    alpha, beta = _exact(a), _exact(b)
    tau = (beta - alpha, -alpha - beta - 2)
    return _solve(n, (1, 0, -1), tau, lambda k: (alpha + beta + n + k + 1) / (2 * k + 2))


@Family
def bugeaud(n: int, a: _Parameter, k: int) -> Array:
    """(x^n - a x + 1)^k - 2 x^(nk-k) (a x - 1)^k, for n >= 1. It has k roots very near 1/a."""
    line = fmpq_poly([-1, _exact(a)])
    limits.require("degree", n * max(k, 1))
    limits.require("bits", (n * k + 1) * k * (_exact(a).height_bits() + 2))
    exact = (fmpq_poly([1]).left_shift(n) - line) ** k - 2 * (line**k).left_shift(n * k - k)
    return np.array(exact.coeffs() or [fmpq(0)], object)


def _solve(
    n: int, sigma: Sequence[int], tau: Sequence[_Number], factor: Callable[[int], _Number]
) -> Array:
    """The solution of degree n whose leading coefficient is factor(0) * ... * factor(n-1)."""
    limits.require("degree", n)
    height = max(fmpq(entry).height_bits() for entry in tau)
    limits.require("bits", n * n * (height + n.bit_length()))

    def eigenvalue(k: int) -> _Number:
        return k * (sigma[2] * (k - 1) + tau[1])

    above, current = fmpq(0), fmpq(1)
    for k in range(n):
        current *= factor(k)
    coefficients = [current]
    for k in reversed(range(n)):
        total = (k + 1) * ((sigma[1] * k + tau[0]) * current + sigma[0] * (k + 2) * above)
        above, current = current, total / (eigenvalue(n) - eigenvalue(k))
        coefficients.append(current)
    return np.array(coefficients[::-1], object)


def _exact(x: _Parameter) -> fmpq:
    return x if isinstance(x, fmpq) else fmpq(*x.as_integer_ratio())
