"""The monic polynomial with given roots.

Multiplying out the factors in the order given can lose every digit: the partial products of the
80th roots of unity have coefficients of 1e19, which cancel in the end. So the product is formed
exactly and rounded once. When that would take more than `_EXACT_BITS`, it is formed in floating
point in Leja's order, which takes next the root farthest from those already used, and so keeps the
partial products small.
"""

from contextlib import suppress
from math import ldexp
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.doubles import integer_bits, nearest_double
from polyrepl.engine.arrays import Array

_EXACT_BITS = 20_000_000
_FEW_ROOTS = 40


def from_roots(roots: Array) -> Array:
    """Constant term first; real if the roots are real or come in conjugate pairs."""
    count = len(roots)
    if count <= _FEW_ROOTS:
        return np.array(from_few_roots(roots.tolist()))
    limits.require("degree", count)
    limits.require("work", 20 * count**2)
    exact = _exact_product(roots)
    return floating_product(roots) if exact is None else exact


def from_few_roots(roots: list[complex]) -> list[Any]:
    """The same on lists, in Python's integers, which are quicker than FLINT's for so few."""
    if len(roots) == 1 and type(roots[0]) is float:
        return [0.0 - roots[0], 1.0]
    try:
        ratios = [root.real.as_integer_ratio() for root in roots]
        if complex in map(type, roots):
            ratios += [root.imag.as_integer_ratio() for root in roots]
    except (OverflowError, ValueError):  # Inf or NaN
        return list(floating_product(np.array(roots)).tolist())
    scale = max([denominator for _, denominator in ratios], default=1)
    parts = [numerator * (scale // denominator) for numerator, denominator in ratios]
    # Highest power first. Term k is scale^k times too large.
    real, imag = [1] + [0] * len(roots), [0] * (len(roots) + 1)
    if len(parts) == len(roots):
        for used, x in enumerate(parts):
            for k in range(used, -1, -1):
                real[k + 1] -= x * real[k]
    else:
        for used, (x, y) in enumerate(zip(parts, parts[len(roots) :], strict=False)):
            for k in range(used, -1, -1):
                real[k + 1] -= x * real[k] - y * imag[k]
                imag[k + 1] -= x * imag[k] + y * real[k]
    c: list[Any] = _unscaled(real, scale)
    return list(map(complex, c, _unscaled(imag, scale))) if any(imag) else c


def _unscaled(descending: list[int], scale: int) -> list[float]:
    bits = scale.bit_length() - 1
    if bits * len(descending) < 1000:  # nothing underflows, so scaling after rounding is exact
        with suppress(OverflowError):
            return [ldexp(a, -bits * k) for k, a in enumerate(descending)][::-1]
    return [nearest_double(a, 1 << bits * k) for k, a in enumerate(descending)][::-1]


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
