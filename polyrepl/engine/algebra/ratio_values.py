"""The value of a ratio of polynomials where its two parts leave the range of the doubles.

Horner's rule with the exponents kept apart rounds as the plain one does, but cannot overflow or
underflow. At infinity the value is the limit.
"""

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.floating import complex_from

# Between this and its inverse, nothing that counts has underflowed, and the division is safe.
_SAFE = 2.0**-960
_EXPONENT_OF_ZERO = -(2**40)


def in_range(top: complex, bottom: complex) -> bool:
    """Whether these plain values of the two parts give the ratio by one division."""
    return (
        _SAFE < abs(top.real) + abs(top.imag) < 1 / _SAFE
        and _SAFE < abs(bottom.real) + abs(bottom.imag) < 1 / _SAFE
    )


@np.errstate(all="ignore")
def ratio_values(numerator: Array, denominator: Array, x: Array) -> Array:
    """The value at each element of x."""
    x = x.astype(np.result_type(x, float), copy=False)
    top, bottom = dense.horner(numerator, x), dense.horner(denominator, x)
    values: Array = top / bottom
    sizes = np.abs([top, bottom])
    redo = ~((sizes > _SAFE) & (sizes < 1 / _SAFE)).all(axis=0)
    if not (redo.any() and np.isfinite(np.r_[numerator, denominator]).all() and denominator.any()):
        return values
    finite = redo & np.isfinite(x) & (x != 0)
    (a, i), (b, j) = _scaled_horner(numerator, x[finite]), _scaled_horner(denominator, x[finite])
    values[finite] = _ldexp(a / b, i - j)
    values[np.isinf(x)] = _limits(dense.trim(numerator), dense.trim(denominator), x[np.isinf(x)])
    return values


def _limits(numerator: Array, denominator: Array, x: Array) -> Array:
    excess = len(numerator) - len(denominator)
    lead = np.full(len(x), numerator[-1] / denominator[-1] if excess >= 0 else 0.0)
    if excess <= 0 or not numerator[-1]:
        return lead
    real, imag = (np.where(np.isinf(part), np.sign(part), 0) for part in (x.real, x.imag))
    direction = real + 1j * imag if x.dtype.kind == "c" else real
    lead = np.sign(numerator[-1]) / np.sign(denominator[-1]) * direction ** (excess % 8)
    return _ldexp(lead, np.full(len(x), -_EXPONENT_OF_ZERO))


def _scaled_horner(c: Array, x: Array) -> tuple[Array, Array]:
    """Significands and exponents of the values."""
    x, step = _frexp(x)
    total, exponent = _frexp(np.zeros(len(x)))
    for term, size in zip(*_frexp(c[::-1]), strict=True):
        common = np.maximum(exponent + step, size)
        total = _ldexp(total * x, exponent + step - common) + _ldexp(term, size - common)
        total, exponent = _frexp(total)
        exponent = np.where(total == 0, exponent, exponent + common)
    return total, exponent


def _frexp(z: Array) -> tuple[Array, Array]:
    exponents = np.frexp(np.maximum(abs(z.real), abs(z.imag)))[1].astype(np.int64)
    return _ldexp(z, -exponents), np.where(z == 0, _EXPONENT_OF_ZERO, exponents)


def _ldexp(z: Array, exponents: Array) -> Array:
    exponents = np.clip(exponents, -4000, 4000).astype(np.intc)
    real: Array = np.ldexp(z.real, exponents)
    return complex_from(real, np.ldexp(z.imag, exponents)) if z.dtype.kind == "c" else real
