"""A polynomial together with the rounding that each of its coefficients carries.

A stored polynomial carries that of its own coefficients (see `engine.rounding`). One of whole
numbers carries none, except in coefficients too large for the doubles to hold every whole number.
One that has just been computed carries the rounding of the terms that were added to make it, which
may be far larger than itself.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.rounding import envelope, rescaled, taylor_terms, tolerance

WHOLE_LIMIT = 2.0**53


class Rounded(NamedTuple):
    """Each coefficient c[k] carries the rounding of a number as large as size[k]; none if 0."""

    c: Array
    size: Array

    @property
    def is_exact(self) -> bool:
        return not self.size.any()

    @property
    def noise(self) -> Array:
        """How far rounding may have moved each coefficient."""
        return self.size * tolerance(len(self.c) - 1)

    def near(self, x: complex, count: int) -> tuple[Array, Array]:
        """As `taylor_terms`."""
        values, noise = taylor_terms(self.c, np.maximum(abs(self.c), self.size), x, count)
        if not self.size.all():
            from polyrepl.engine.roots.compensated import compensated_horner

            # Exact coefficients leave less room than the rounding of a plain sum would take.
            c, size, unit = rescaled(self.c, self.size, x)
            value, correction, _, _ = compensated_horner(c[::-1].tolist(), unit)
            with np.errstate(all="ignore"):
                carried = size @ abs(unit) ** np.arange(len(c))
            values[0], noise[0] = value + correction, (carried + noise[0]) * tolerance(len(c) - 1)
        return values, noise

    def vanishes(self, x: complex, multiplicity: int, slack: float) -> bool:
        """Whether it and its first derivatives vanish at x, up to `slack` times the rounding."""
        values, noise = self.near(x, multiplicity)
        return bool((abs(values) <= slack * noise).all() and np.isfinite(noise).all())

    def lowered(self, power: int) -> "Rounded":
        """Divided by a power of the variable."""
        return Rounded(self.c[power:], self.size[power:])


def is_whole(c: Array) -> bool:
    return bool((c == c.round()).all())


def is_exact(c: Array) -> bool:
    return is_whole(c) and bool(abs(c).max() < WHOLE_LIMIT)


def stored(c: Array) -> Rounded:
    """A polynomial of which nothing is known but its coefficients."""
    size = envelope(c)
    return Rounded(c, np.where(abs(c) < WHOLE_LIMIT, 0, size) if is_whole(c) else size)


def without_false_top(p: Rounded) -> Rounded:
    """Drop the leading coefficients that are within their rounding. If all are, p is zero."""
    (real,) = np.nonzero(~(abs(p.c) <= p.noise) | np.isinf(p.size))
    if not len(real):
        return Rounded(np.zeros(1), np.zeros(1))
    return Rounded(p.c[: real[-1] + 1], p.size[: real[-1] + 1])
