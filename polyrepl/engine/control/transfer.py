"""A transfer function, and its values along the frequency axis."""

from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb_poly, ctx, fmpq_poly

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra.exact import ExactPoly
from polyrepl.engine.algebra.ratio_values import ratio_values
from polyrepl.engine.arrays import Array
from polyrepl.engine.control import uncertain
from polyrepl.engine.roots import roots

Parts = tuple[arb_poly, arb_poly]

_CANCELLED = 1e-6  # a sum this far below its terms is computed again with more digits
_BITS_PER_POLE = 32


class Transfer(NamedTuple):
    """Two dense polynomials. A discrete system has a sampling period, in seconds.

    A system that was given by matrices or by roots knows its polynomials better than doubles can
    hold them, and has them in `unrounded` too. Those are in s, or in z - 1: the poles of a
    system that is sampled fast crowd around 1, where coefficients in z cannot part them.
    """

    numerator: Array
    denominator: Array
    period: float | None = None
    unrounded: Parts | None = None

    @staticmethod
    def of_parts(parts: Parts, period: float | None) -> "Transfer":
        numerator, denominator = map(uncertain.rounded, _shifted(parts, -(period is not None)))
        return Transfer(numerator, denominator, period, parts)

    @property
    def order(self) -> int:
        return max(len(self.numerator), len(self.denominator)) - 1

    @property
    def excess(self) -> int:
        """How many more poles than zeros there are."""
        return len(self.denominator) - len(self.numerator)

    @property
    def is_real(self) -> bool:
        return not (np.iscomplexobj(self.numerator) or np.iscomplexobj(self.denominator))

    def padded(self) -> tuple[Array, Array]:
        """Numerator and denominator with equally many coefficients."""
        numerator, denominator = (np.pad(c, (0, self.order + 1 - len(c))) for c in self[:2])
        return numerator, denominator

    def parts(self) -> Parts:
        """Numerator and denominator of a real system, with their rounding."""
        if self.unrounded:
            return _shifted(self.unrounded, -(self.period is not None))
        with uncertain.precise():
            return uncertain.of_doubles(self.numerator), uncertain.of_doubles(self.denominator)

    def parts_about_rest(self) -> Parts:
        """The parts in s, or in z - 1, so that an integrator is a root at exactly 0."""
        parts = self.unrounded or _shifted(self.parts(), int(self.period is not None))
        with uncertain.precise():
            return uncertain.settled(parts[0]), uncertain.settled(parts[1])

    def zeros(self) -> Array:
        return self._roots(0)

    def poles(self) -> Array:
        return self._roots(1)

    def at(self, points: Array) -> Array:
        return ratio_values(self.numerator, self.denominator, points)

    def response(self, hertz: Array) -> Array:
        turns = 2j * np.pi * hertz
        points = turns if self.period is None else np.exp(turns * self.period)
        values = self.at(points) + np.zeros(points.shape)
        doubtful = np.isfinite(points) & (self._cancels(0, points) | self._cancels(1, points))
        if self.is_real and doubtful.any():
            better = self._precise_response(turns[doubtful])
            values[doubtful] = np.where(np.isfinite(better), better, values[doubtful])
        return values

    def steady_gain(self) -> float:
        """The response of a real system to a constant. An integrator makes it infinite."""
        numerator, denominator = self.parts_about_rest()
        if numerator.degree() < 0:
            return 0.0
        above, below = map(uncertain.order_at_zero, (numerator, denominator))
        ratio = float(numerator[above].mid() / denominator[below].mid())
        return ratio if above == below else 0.0 if above > below else ratio * np.inf

    def _roots(self, part: int) -> Array:
        if self.unrounded:
            return precise_roots(uncertain.centres(self.parts()[part]))
        return roots_of(self[:2][part])

    def _cancels(self, part: int, points: Array) -> Array:
        c = self[:2][part]
        with np.errstate(all="ignore"):
            value, terms = abs(dense.horner(c, points)), dense.horner(abs(c), abs(points))
        return np.asarray(~(value > _CANCELLED * terms))

    def _precise_response(self, turns: Array) -> Array:
        limits.require("work", 1000.0 * (self.order + 10) * turns.size)
        numerator, denominator = (acb_poly([c.mid() for c in p.coeffs()]) for p in self.parts())
        with ctx.workprec(128 + _BITS_PER_POLE * self.order):
            points = map(acb, turns.tolist())
            if self.period is not None:
                points = map(acb.exp, map(acb, (turns * self.period).tolist()))
            return np.array([complex(numerator(x) / denominator(x)) for x in points])


def _shifted(parts: Parts, by: int) -> Parts:
    with uncertain.precise():
        return (parts[0](arb_poly([by, 1])), parts[1](arb_poly([by, 1]))) if by else parts


def roots_of(c: Array) -> Array:
    """The roots as complex numbers. A constant has none, and neither has zero."""
    c = dense.trim(c)
    return roots(c).astype(complex) if len(c) > 1 else np.zeros(0, complex)


def precise_roots(p: fmpq_poly) -> Array:
    found = np.array([complex(root) for root in uncertain.all_roots(p)], complex)
    return found[order_of_roots(found, ExactPoly(p).rounded())]


def order_of_roots(found: Array, c: Array) -> Array:
    """The permutation that puts some roots of c in the order in which `roots` gives them."""
    usual = roots_of(c) if np.isfinite(c).all() else found
    if not (found.size and usual.size):
        return np.arange(found.size)
    return np.argsort(abs(np.subtract.outer(found, usual)).argmin(axis=1), kind="stable")


def continuous_equivalents(points: Array, period: float | None) -> Array:
    """The poles or zeros in the s-plane that sample to these."""
    if period is None:
        return points
    with np.errstate(all="ignore"):
        return np.asarray(np.log(points + 0j).real / period + 1j * np.angle(points) / period)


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
