"""A polynomial as coefficients in a basis on an interval: its values and its calculus."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from
from polyrepl.engine.series import chebyshev
from polyrepl.engine.series.bases import BERNSTEIN, CHEBYSHEV, LAGUERRE, Basis, Interval, summed
from polyrepl.errors import PolyreplError

_BLOCK = 16384  # points at a time, so that the recurrence stays in the cache
_LONG = 300  # from this many terms and points on, transforms beat the recurrence


class Domain(NamedTuple):
    """A basis laid on an interval. Its variable is t = (x - origin) / unit."""

    basis: Basis
    interval: Interval

    @property
    def is_finite(self) -> bool:
        return self.interval[1] < math.inf

    def origin_and_unit(self, number: Any = float) -> tuple[Any, Any]:
        """`number` takes a double into the arithmetic that is wanted."""
        a, b = self.interval
        if not self.is_finite:
            return number(a if a > -math.inf else 0.0), number(1.0)
        if self.basis.window[0] == 0:
            return number(a), number(b) - number(a)
        return (number(a) + number(b)) / 2, (number(b) - number(a)) / 2

    def to_window(self, x: Any) -> Any:
        origin, unit = self.origin_and_unit()
        if origin == 0 or not self.is_finite or self.basis.window[0] == 0:
            return x if (origin, unit) == (0, 1) else (x - origin) / unit
        # The midpoint may be no double, and the ends must go to -1 and 1.
        a, b = self.interval
        return ((x - a) - (b - x)) / (b - a)

    def from_window(self, t: Array) -> Array:
        origin, unit = self.origin_and_unit()
        x: Array = origin + unit * t
        if self.is_finite:
            for end, image in zip(self.basis.window, self.interval, strict=True):
                x = np.where(t == end, image, x)
        return x


def checked_domain(basis: Basis, interval: Interval | None = None) -> Domain:
    a, b = basis.interval if interval is None else interval
    if not a < b:
        raise PolyreplError(f"the interval [a b] must have a < b, and [{a:g} {b:g}] is empty")
    is_ray = basis is LAGUERRE and math.isfinite(a) and b == math.inf
    is_finite = math.isfinite(b - a) and math.isfinite(b + a)
    if not (is_finite or is_ray or (a, b) == basis.interval):
        raise PolyreplError(f"a {basis.name.title()} series wants a finite interval")
    if (b - a) / 2 == 0:
        raise PolyreplError("the interval is too short to halve")
    return Domain(basis, (a + 0.0, b + 0.0))


class Expansion(NamedTuple):
    """The sum of c[k] times member k of the basis. `c` is real or complex, and never empty."""

    c: Array
    domain: Domain

    @property
    def degree(self) -> int:
        return len(self.c) - 1

    def trimmed(self) -> "Expansion":
        """Real if it can be, and without zeros at the top, except in Bernstein's basis."""
        c = self.c if self.c.imag.any() else self.c.real
        if self.domain.basis is not BERNSTEIN or not c.any():
            c = c[: np.flatnonzero(c).max(initial=0) + 1]
        return Expansion(c, self.domain)

    def at(self, x: Any) -> Any:
        """The value at a number, or at each entry of an array."""
        if not isinstance(x, np.ndarray) or x.size <= _BLOCK or len(self.c) >= _LONG:
            return self.in_window(self.domain.to_window(x))
        limits.require("work", 5 * len(self.c) * x.size)
        return _by_blocks(self.at, x, _BLOCK)

    def in_window(self, t: Any) -> Any:
        c, basis = self.c, self.domain.basis
        if not isinstance(t, np.ndarray):
            return summed(basis, c, t)
        if basis is CHEBYSHEV and min(len(c), t.size) >= _LONG and _is_inside(t):
            real = chebyshev.long_sum(c.real, t)
            return complex_from(real, chebyshev.long_sum(c.imag, t)) if c.imag.any() else real
        cost = len(c) if basis is BERNSTEIN and len(c) > _LONG else 5
        limits.require("work", cost * len(c) * t.size)
        t = t.astype(np.result_type(t, c), copy=False)
        size = _BLOCK if basis is not BERNSTEIN else min(_BLOCK, 1 + 32 * _BLOCK // len(c))
        return _by_blocks(partial(summed, basis, c), t, size)

    def derivative(self, order: int = 1) -> "Expansion":
        if order > self.degree:
            return Expansion(np.zeros(1), self.domain)
        limits.require("work", 1000 * order * len(self.c))
        c, unit = self.c, self.domain.origin_and_unit()[1]
        for _ in range(order):
            c = self.domain.basis.derivative(c) / unit
        return Expansion(c, self.domain)

    def antiderivative(self, start: float, value: complex = 0.0) -> "Expansion":
        """The one that has this value at `start`."""
        c = self.domain.basis.antiderivative(self.c) * self.domain.origin_and_unit()[1]
        any_one = Expansion(c, self.domain)
        return any_one.plus(value - any_one.at(start))

    def plus(self, constant: complex) -> "Expansion":
        one = 1.0 if self.domain.basis is BERNSTEIN else np.arange(len(self.c)) == 0
        return Expansion(self.c + constant * one, self.domain)

    def resampled(self, interval: Interval) -> "Expansion":
        """In Chebyshev's basis on a finite interval, to a rounding of its largest value there."""
        domain = Domain(CHEBYSHEV, interval)
        if domain == self.domain:
            return self
        t = chebyshev.points(self.degree)
        if interval == self.domain.interval:
            values = self.in_window(t if self.domain.basis.window[0] else (t + 1) / 2)
        else:
            values = self.at(domain.from_window(t))
        return Expansion(chebyshev.coefficients(values), domain)


def _by_blocks(f: Callable[[Array], Array], x: Array, size: int) -> Array:
    if x.size <= size:
        return f(x)
    blocks = np.array_split(x.ravel(), -(-x.size // size))
    return np.concatenate([f(block) for block in blocks]).reshape(x.shape)


def _is_inside(t: Array) -> bool:
    return t.dtype.kind == "f" and bool(abs(t).max() <= 1)
