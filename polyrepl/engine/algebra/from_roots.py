"""The monic polynomial with given roots.

Multiplying out the factors in the order given can lose every digit: the partial products of the
80th roots of unity have coefficients of 1e19, which cancel in the end. So the product is formed
exactly and rounded once. When that would take more than `_EXACT_BITS`, it is formed in floating
point in Leja's order, which takes next the root farthest from those already used, and so keeps the
partial products small.
"""

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.doubles import integer_bits
from polyrepl.engine.arrays import Array

_EXACT_BITS = 20_000_000


def from_roots(roots: Array) -> Array:
    """Constant term first; real if the roots are real or come in conjugate pairs."""
    count = len(roots)
    limits.require("degree", count)
    limits.require("work", 20 * count**2)
    if count > 2 or (count == 2 and roots.imag.any()):
        exact = _exact_product(roots)
        if exact is not None:
            return exact
    return floating_product(roots)


def floating_product(roots: Array) -> Array:
    """The same product in floating point."""
    c = np.zeros(len(roots) + 1, roots.dtype)
    c[-1] = 1
    with np.errstate(all="ignore"):
        for used, root in enumerate(_leja_order(roots)):
            c[-used - 2 : -1] -= root * c[-used - 1 :]
    paired = np.array_equal(np.sort_complex(roots), np.sort_complex(roots.conj()))
    return np.ascontiguousarray(c.real) if paired else c


def _exact_product(roots: Array) -> Array | None:
    from polyrepl.engine.algebra.exact import ExactPoly

    if not np.isfinite(roots).all() or len(roots) ** 2 * integer_bits(roots) > _EXACT_BITS:
        return None
    factors = [ExactPoly.of(np.array([-root, 1])) for root in roots]
    while len(factors) > 1:
        pairs = zip(factors[::2], factors[1::2], strict=False)
        factors = [a * b for a, b in pairs] + factors[len(factors) // 2 * 2 :]
    return factors[0].rounded()


def _leja_order(roots: Array) -> Array:
    if len(roots) <= 2:
        return roots
    order = [int(np.argmax(abs(roots)))]
    remoteness = np.zeros(len(roots))
    for _ in range(len(roots) - 1):
        remoteness += np.log(np.fmin(np.fmax(abs(roots - roots[order[-1]]), 1e-300), 1e300))
        remoteness[order[-1]] = -np.inf
        order.append(int(np.argmax(remoteness)))
    return roots[order]
