"""Real factors of degree 1 and 2, and spectral factors."""

from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.algebra.from_roots import from_roots
from polyrepl.engine.algebra.multiple_roots import repeated
from polyrepl.engine.algebra.partial_fractions import poles_of
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError

_SYMMETRY = 1e-10  # how far from symmetric the coefficients may be, beside the largest
_ON_CIRCLE = 1e-9  # how far from the unit circle a root on it may be found
_DOUBLINGS = 60


def real_factors(c: Array, stable: Literal["c", "d"] | None = None) -> tuple[list[Array], float]:
    """Monic factors of a real polynomial, and the gain.

    With `stable`, roots are mirrored into the left half plane ("c") or the unit disc ("d"), and the
    magnitude on the imaginary axis or the unit circle is kept.
    """
    found, gain = repeated(poles_of(c)), float(c[-1])
    if stable == "c":
        found = np.where(found.real > 0, -found.conj(), found)
    elif stable == "d":
        outside = abs(found) > 1
        gain *= float(np.prod(-found[outside]).real)
        found[outside] = 1 / found[outside].conj()
    upper = found[found.imag >= 0]
    return [from_roots(np.array([x, x.conjugate()] if x.imag else [x.real])) for x in upper], gain


def spectral_factor(blocks: Array) -> Array:
    """F with no root inside the unit circle and P(z) = F(z) F(1/z)' z^n.

    `blocks[k]` is the real square matrix of P's coefficients of z^k, and likewise for the result.
    F(0) is lower triangular, with a positive diagonal.
    """
    # Where P's outer coefficients are zero, its degree hides the centre of symmetry.
    blocks = blocks[np.flatnonzero(blocks.any(axis=(1, 2))).min(initial=len(blocks) - 1) :]
    mirrored = blocks[::-1].transpose(0, 2, 1)
    if len(blocks) % 2 == 0 or abs(blocks - mirrored).max() > _SYMMETRY * abs(blocks).max():
        raise PolyreplError("the coefficients must read the same from both ends, transposed")
    blocks = (blocks + mirrored) / 2
    if blocks.shape[1] == 1:
        return _scalar_factor(blocks.ravel()).reshape(-1, 1, 1)
    try:
        with np.errstate(all="ignore"):
            factor = _matrix_factor(blocks[len(blocks) // 2 :])
    except np.linalg.LinAlgError:
        raise _not_positive() from None
    if not np.isfinite(factor).all():
        raise _not_positive()
    return factor


def _not_positive() -> PolyreplError:
    return PolyreplError("there is no spectral factor: P(z)/z^n is not positive on the unit circle")


def _scalar_factor(c: Array) -> Array:
    outer: list[complex] = []
    for value, multiplicity, _ in poles_of(c):
        if abs(abs(value) - 1) <= _ON_CIRCLE:
            outer += [value] * (multiplicity // 2)
        elif abs(value) > 1:
            outer += [value] * multiplicity
    middle = c[len(c) // 2]
    if len(outer) != len(c) // 2 or middle <= 0:
        raise _not_positive()
    factor = from_roots(np.array(outer, complex)).real
    return np.asarray(factor * np.copysign(np.sqrt(middle / (factor @ factor)), factor[0]))


def _matrix_factor(upper: Array) -> Array:
    """The rows of the Cholesky factor of P's block Toeplitz matrix tend to F (Bauer's method).

    In blocks of n coefficients that matrix is tridiagonal, and cyclic reduction doubles the number
    of rows at each step.
    """
    count, size = max(len(upper) - 1, 1), upper.shape[1]
    limits.require("work", 10 * _DOUBLINGS * (count * size) ** 3)

    def block(power: int) -> Array:
        if abs(power) >= len(upper):
            return np.zeros((size, size))
        return np.asarray(upper[power] if power >= 0 else upper[-power].T)

    diagonal, below = (
        np.block([[block(shift + i - j) for j in range(count)] for i in range(count)])
        for shift in (0, count)
    )
    limit, coupling = diagonal, below
    for _ in range(_DOUBLINGS):
        left, right = np.linalg.solve(diagonal, coupling), np.linalg.solve(diagonal, coupling.T)
        previous, limit = limit, limit - coupling @ right
        diagonal, coupling = diagonal - coupling @ right - coupling.T @ left, coupling @ left
        if np.array_equal(previous, limit):
            break
    else:
        raise _not_positive()
    first = np.linalg.cholesky(limit)
    column = np.vstack([first, np.linalg.solve(first, below.T).T])[:, :size]
    return column.reshape(-1, size, size)[: len(upper)]
