"""A transfer function, and its values along the frequency axis."""

from typing import NamedTuple

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.roots import roots


class Transfer(NamedTuple):
    """Two dense polynomials. A discrete system has a sampling period, in seconds."""

    numerator: Array
    denominator: Array
    period: float | None = None

    @property
    def order(self) -> int:
        return max(len(self.numerator), len(self.denominator)) - 1

    @property
    def excess(self) -> int:
        """How many more poles than zeros there are."""
        return len(self.denominator) - len(self.numerator)

    def padded(self) -> tuple[Array, Array]:
        """Numerator and denominator with equally many coefficients."""
        numerator, denominator = (np.pad(c, (0, self.order + 1 - len(c))) for c in self[:2])
        return numerator, denominator

    def zeros(self) -> Array:
        return roots_of(self.numerator)

    def poles(self) -> Array:
        return roots_of(self.denominator)

    def at(self, points: Array) -> Array:
        with np.errstate(all="ignore"):
            values = dense.horner(self.numerator, points) / dense.horner(self.denominator, points)
        return np.asarray(values)

    def response(self, hertz: Array) -> Array:
        turns = 2j * np.pi * hertz
        return self.at(turns if self.period is None else np.exp(turns * self.period))


def roots_of(c: Array) -> Array:
    """The roots as complex numbers. A constant has none, and neither has zero."""
    c = dense.trim(c)
    return roots(c).astype(complex) if len(c) > 1 else np.zeros(0, complex)


def continuous_equivalents(points: Array, period: float | None) -> Array:
    """The poles or zeros in the s-plane that sample to these."""
    if period is None:
        return points
    with np.errstate(all="ignore"):
        return np.asarray(np.log(abs(points)) / period + 1j * np.angle(points) / period)


def decibels(values: Array) -> Array:
    with np.errstate(divide="ignore"):
        return np.asarray(20 * np.log10(abs(values)))


def phase(values: Array) -> Array:
    """The argument in degrees. Along the last dimension it goes on past 180 without a jump."""
    principal = np.angle(np.where(values == 0, 1, values) + 0j, deg=True)
    steps = np.diff(principal)
    turns = np.rint(steps / 360) if np.iscomplexobj(values) else np.ceil(steps / 360 - 0.5)
    principal[..., 1:] -= 360 * np.cumsum(turns, axis=-1)
    return np.asarray(principal)
