"""Arithmetic on complex discs, on pairs of arrays.

A centre is computed as a rectangle of real intervals, whose size joins the radius. So a result
that is exact stays a point, and one that overflows gets an infinite radius.
"""

from typing import NamedTuple

import numpy as np

from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import bounds, rounding
from polyrepl.engine.intervals.bounds import Bounds, around, product_up


class Ball(NamedTuple):
    mid: Array
    rad: Array


def from_parts(real: Array, imag: Array) -> Array:
    """real + i*imag, without the NaN that multiplying an infinity by i would bring."""
    number = np.empty(np.broadcast(real, imag).shape, complex)
    number.real, number.imag = real, imag
    return number


def _exponent(z: Array) -> Array:
    return np.asarray(np.frexp(np.maximum(np.abs(z.real), np.abs(z.imag)))[1])


def _scaled_parts(z: Array, exponent: Array) -> tuple[Bounds, Bounds]:
    return around(rounding.scale(z.real, exponent)), around(rounding.scale(z.imag, exponent))


def _squared_modulus(real: Bounds, imag: Bounds) -> Bounds:
    return bounds.add(bounds.square(real), bounds.square(imag))


def modulus(z: Array) -> Bounds:
    """Bounds on abs(z), free of underflow and overflow on the way."""
    exponent = _exponent(z)
    lo, hi = bounds.scale(bounds.sqrt(_squared_modulus(*_scaled_parts(z, -exponent))), exponent)
    on_axis, length = (z.real == 0) | (z.imag == 0), np.abs(z.real + z.imag)
    return Bounds(np.where(on_axis, length, lo), np.where(on_axis, length, hi))


def _sum_up(a: Array, b: Array) -> Array:
    return rounding.add(a, b).up()


def around_rectangle(real: Bounds, imag: Bounds) -> Ball:
    """The smallest disc around a rectangle, but for rounding."""
    x, y = bounds.midpoint(real), bounds.midpoint(imag)
    corner = from_parts(bounds.reach(real, x), bounds.reach(imag, y))
    return Ball(from_parts(x, y), modulus(corner).hi)


def _around_centre(real: Bounds, imag: Bounds, radius: Array) -> Ball:
    """A disc of that radius about any point of a rectangle that is as small as a rounding error."""
    x, y = bounds.midpoint(real), bounds.midpoint(imag)
    error = _sum_up(bounds.reach(real, x), bounds.reach(imag, y))
    return Ball(from_parts(x, y), _sum_up(radius, error))


def _unknown_where(mask: Array, z: Ball) -> Ball:
    return Ball(np.where(mask, np.nan, z.mid), np.where(mask, np.nan, z.rad))


def is_unknown(z: Ball) -> Array:
    return np.asarray(np.isnan(z.mid) | np.isnan(z.rad))


def add(z: Ball, w: Ball) -> Ball:
    real, imag = rounding.add(z.mid.real, w.mid.real), rounding.add(z.mid.imag, w.mid.imag)
    return _around_centre(around(real), around(imag), _sum_up(z.rad, w.rad))


def multiply(z: Ball, w: Ball) -> Ball:
    def part(a: Array, b: Array) -> Bounds:
        return around(rounding.multiply(a, b))

    real = bounds.subtract(part(z.mid.real, w.mid.real), part(z.mid.imag, w.mid.imag))
    imag = bounds.add(part(z.mid.real, w.mid.imag), part(z.mid.imag, w.mid.real))
    radius = np.zeros(np.shape(real.lo))
    if w.rad.any():
        radius = product_up(magnitude(z), w.rad)
    if z.rad.any():
        radius = _sum_up(radius, product_up(modulus(w.mid).hi, z.rad))
    return _unknown_where(is_unknown(z) | is_unknown(w), _around_centre(real, imag, radius))


def scale(z: Ball, exponent: Array) -> Ball:
    return _around_centre(*_scaled_parts(z.mid, exponent), rounding.scale(z.rad, exponent).up())


def divide(z: Ball, w: Ball) -> Ball:
    """z / w, or NaN where w holds 0. The inverse of <m, r> is <conj(m), r> / (|m|^2 - r^2)."""
    z_exponent, w_exponent = _exponent(from_parts(np.abs(z.mid), z.rad)), _exponent(w.mid)
    z, w = scale(z, -z_exponent), scale(w, -w_exponent)
    real, imag, radius = (Bounds(plane, plane) for plane in (w.mid.real, w.mid.imag, w.rad))
    below = bounds.subtract(_squared_modulus(real, imag), bounds.square(radius))
    above = multiply(z, Ball(w.mid.conj(), w.rad))
    quotient = _around_centre(
        bounds.divide(Bounds(above.mid.real, above.mid.real), below),
        bounds.divide(Bounds(above.mid.imag, above.mid.imag), below),
        rounding.divide(above.rad, below.lo).up(),
    )
    return _unknown_where(~(below.lo > 0), scale(quotient, z_exponent - w_exponent))


def magnitude(z: Ball) -> Array:
    return _sum_up(modulus(z.mid).hi, z.rad)


def mignitude(z: Ball) -> Array:
    return np.asarray(np.maximum(rounding.add(modulus(z.mid).lo, -z.rad).down(), 0.0))
