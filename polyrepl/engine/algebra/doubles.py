"""Between doubles and the integers that they are, up to a power of two."""

import math

import numpy as np

from polyrepl.engine.arrays import Array


def nearest_double(numerator: int, denominator: int) -> float:
    try:
        return numerator / denominator
    except OverflowError:
        return math.inf if numerator > 0 else -math.inf


def integer_scale(numbers: Array) -> int:
    """The least power of two that makes all these real and imaginary parts integers."""
    parts = np.concatenate([numbers.real.ravel(), numbers.imag.ravel()])
    return max((int(x.as_integer_ratio()[1]) for x in parts.tolist()), default=1)


def scaled_integer(x: float, scale: int) -> int:
    numerator, denominator = x.as_integer_ratio()
    return numerator * (scale // denominator)


def integer_bits(numbers: Array) -> int:
    """A bound on the length of these numbers once `integer_scale` has made them integers."""
    largest = max(abs(numbers.real).max(initial=0), abs(numbers.imag).max(initial=0))
    return max(1, math.frexp(largest)[1] + integer_scale(numbers).bit_length())


def narrowed(c: Array) -> Array:
    """The same numbers as a real array if none has an imaginary part."""
    return c if c.imag.any() else np.ascontiguousarray(c.real)
