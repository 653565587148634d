"""Gauss's quadrature rules, in the variable of each basis and for its weight function."""

import numpy as np
from flint import arb, ctx

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.series.bases import BERNSTEIN, CHEBYSHEV, HERMITE, LAGUERRE, Basis

_SCIPY_LAGUERRE = 150  # scipy's rule overflows at a few hundred nodes


def rule(basis: Basis, n: int) -> tuple[Array, Array]:
    """n ascending nodes, and their weights. Bernstein's basis has the weight 1 on [0, 1]."""
    limits.require("degree", n)
    if basis is CHEBYSHEV:
        return np.sin(np.pi * np.arange(1 - n, n, 2) / (2 * n)), np.full(n, np.pi / n)
    if basis is HERMITE or (basis is LAGUERRE and n <= _SCIPY_LAGUERRE):
        from scipy.special import roots_hermite, roots_laguerre

        nodes, weights = roots_hermite(n) if basis is HERMITE else roots_laguerre(n)
        return nodes, weights
    if basis is LAGUERRE:
        return _long_laguerre(n)
    nodes, weights = _legendre(n)
    return ((nodes + 1) / 2, weights / 2) if basis is BERNSTEIN else (nodes, weights)


def _legendre(n: int) -> tuple[Array, Array]:
    """Arb takes a constant time for each node, and gives every digit of its weight."""
    with ctx.workprec(64):
        pairs = [arb.legendre_p_root(n, k, weight=True) for k in range((n + 1) // 2)]
    nodes, weights = np.array([(float(node), float(weight)) for node, weight in pairs]).T
    return np.append(-nodes[: n // 2], nodes[::-1]), np.append(weights[: n // 2], weights[::-1])


def _long_laguerre(n: int) -> tuple[Array, Array]:
    """Eigenvalues of the Jacobi matrix, a Newton step, and the weights 1 / (x L'(x)^2)."""
    from scipy.linalg import eigvalsh_tridiagonal

    limits.require("work", 200 * n * n)
    x = eigvalsh_tridiagonal(2.0 * np.arange(n) + 1, np.arange(1.0, n))
    for _ in range(2):
        # The recurrence for differences keeps its digits near 0. Powers of two are set aside.
        value, difference, exponent = np.ones(n), np.zeros(n), np.zeros(n, int)
        for k in range(n):
            difference = (k * difference - x * value) / (k + 1)
            value = value + difference
            shift = np.frexp(abs(value) + abs(difference))[1]
            value, difference = np.ldexp(value, -shift), np.ldexp(difference, -shift)
            exponent += shift
        slope = n * difference / x
        x = x - value / slope
    return x, np.ldexp(1 / (x * slope**2), -2 * exponent)
