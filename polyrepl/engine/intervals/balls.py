"""Arithmetic on complex discs, on pairs of arrays.

A centre is computed in plain floating point, and each step that did round adds its error bound to
the radius. So a result that is exact stays a point. One that overflows is the whole plane.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import UNIT_ROUNDOFF, complex_from
from polyrepl.engine.intervals import bounds, rounding
from polyrepl.engine.intervals.bounds import Bounds, product_up
from polyrepl.engine.intervals.rounding import Rounded

_SUMMING_SLACK = 1 + 16 * UNIT_ROUNDOFF  # covers a plain sum of up to eight error bounds


class Ball(NamedTuple):
    mid: Array
    rad: Array


def _exponent(z: Array) -> Array:
    return np.asarray(np.frexp(np.maximum(np.abs(z.real), np.abs(z.imag)))[1])


def _modulus(z: Array, toward: Callable[[Rounded], Array]) -> Array:
    """abs(z) with every step rounded one way, scaled to stay clear of underflow and overflow."""
    if not z.imag.any():
        return np.asarray(np.abs(z.real))
    exponent = _exponent(z)
    parts = toward(rounding.scale(np.abs([z.real, z.imag]), -exponent))
    squared = toward(rounding.add(*toward(rounding.multiply(parts, parts))))
    length = toward(rounding.scale(toward(rounding.sqrt(squared)), exponent))
    return np.where((z.real == 0) | (z.imag == 0), np.abs(z.real + z.imag), length)


def _sum_up(a: Array, b: Array) -> Array:
    return rounding.add(a, b).up()


def is_unknown(z: Ball) -> Array:
    return np.asarray(np.isnan(z.mid) | np.isnan(z.rad))


def _unknown_where(mask: Array, z: Ball) -> Ball:
    return Ball(np.where(mask, np.nan, z.mid), np.where(mask, np.nan, z.rad))


def _covering(steps: list[Rounded], radius: Array, *operands: Ball) -> Ball:
    """The disc centred where the last two steps end, grown by the rounding of all the steps."""
    mid = complex_from(steps[-2].nearest, steps[-1].nearest)
    errors = np.add.reduce([step.error_bound() for step in steps])
    rad = _sum_up(radius, errors * _SUMMING_SLACK)
    bounded = np.isfinite(mid) & np.isfinite(rad)
    for operand in operands:
        bounded = bounded & np.isfinite(operand.rad)
    if bounded.all():
        return Ball(mid, rad)
    result = Ball(np.where(np.isfinite(mid), mid, 0), np.where(np.isfinite(mid), rad, np.inf))
    for operand in operands:
        result = _unknown_where(is_unknown(operand), result)
    return result


def around_rectangle(real: Bounds, imag: Bounds) -> Ball:
    """The smallest disc around a rectangle, but for rounding."""
    x, y = bounds.midpoint(real), bounds.midpoint(imag)
    corner = complex_from(bounds.reach(real, x), bounds.reach(imag, y))
    return Ball(complex_from(x, y), _modulus(corner, Rounded.up))


def add(z: Ball, w: Ball) -> Ball:
    steps = [rounding.add(z.mid.real, w.mid.real), rounding.add(z.mid.imag, w.mid.imag)]
    return _covering(steps, _sum_up(z.rad, w.rad), z, w)


def multiply(z: Ball, w: Ball) -> Ball:
    steps = [
        rounding.multiply(a, b) for a in (z.mid.real, z.mid.imag) for b in (w.mid.real, w.mid.imag)
    ]
    real_real, real_imag, imag_real, imag_imag = (step.nearest for step in steps)
    steps += [rounding.add(real_real, -imag_imag), rounding.add(real_imag, imag_real)]
    radius = np.zeros(())
    if w.rad.any():
        radius = product_up(magnitude(z), w.rad)
    if z.rad.any():
        radius = _sum_up(radius, product_up(_modulus(w.mid, Rounded.up), z.rad))
    return _covering(steps, radius, z, w)


def scale(z: Ball, exponent: Array) -> Ball:
    steps = [rounding.scale(z.mid.real, exponent), rounding.scale(z.mid.imag, exponent)]
    return _covering(steps, rounding.scale(z.rad, exponent).up(), z)


def divide(z: Ball, w: Ball) -> Ball:
    """z / w, or NaN where w holds 0. The inverse of <m, r> is <conj(m), r> / (|m|^2 - r^2)."""
    z_exponent, w_exponent = _exponent(complex_from(np.abs(z.mid), z.rad)), _exponent(w.mid)
    z, w = scale(z, -z_exponent), scale(w, -w_exponent)
    real, imag, radius = (bounds.square(Bounds(x, x)) for x in (w.mid.real, w.mid.imag, w.rad))
    below = bounds.subtract(bounds.add(real, imag), radius)
    above = multiply(z, Ball(w.mid.conj(), w.rad))
    centre = around_rectangle(
        bounds.divide(Bounds(above.mid.real, above.mid.real), below),
        bounds.divide(Bounds(above.mid.imag, above.mid.imag), below),
    )
    quotient = Ball(centre.mid, _sum_up(centre.rad, rounding.divide(above.rad, below.lo).up()))
    return _unknown_where(~(below.lo > 0), scale(quotient, z_exponent - w_exponent))


def magnitude(z: Ball) -> Array:
    return _sum_up(_modulus(z.mid, Rounded.up), z.rad)


def mignitude(z: Ball) -> Array:
    return np.asarray(np.maximum(rounding.add(_modulus(z.mid, Rounded.down), -z.rad).down(), 0.0))
