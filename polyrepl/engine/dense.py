"""Polynomials in one variable as 1-D coefficient arrays, constant term first.

Everything here is plain floating point, and uses only what interval arrays share with numpy's.
"""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import schoolbook
from polyrepl.engine.arrays import Array
from polyrepl.engine.squaring import by_squaring
from polyrepl.errors import PolyreplError

# Long products and evaluations go in blocks that fit the cache, and between which Ctrl-C is seen.
_PRODUCT_BLOCK = 2048
_POINTS_BLOCK = 16384
_FEW_POINTS = 24  # for which a loop of Python's is quicker than one of numpy's for each term

# np.convolve fuses and reorders its sums, so that the odd terms of p(x)*p(-x) fail to cancel even
# at degree 2. Up to this length a product is summed in order, and rounds just as Scilab's does.
_ORDERED_TERMS = 64
_QUICK_POWER_TERMS = 50_000  # a shorter power is computed even if it overflows


def trim(c: Array) -> Array:
    """Drop zero high coefficients; the zero polynomial keeps one."""
    if len(c) == 1 or c[-1] != 0:
        return c
    (nonzero,) = np.nonzero(c != 0)
    return c[: nonzero[-1] + 1 if len(nonzero) else 1]


def add(a: Array, b: Array) -> Array:
    if len(a) == len(b):
        return trim(a + b)
    if len(a) < len(b):
        a, b = b, a
    if type(a) is type(b) is np.ndarray and a.dtype is b.dtype:
        total = a.copy()
        total[: len(b)] += b
        return total
    return np.concatenate([a[: len(b)] + b, a[len(b) :]])


def subtract(a: Array, b: Array) -> Array:
    return trim(a - b) if len(a) == len(b) else add(a, -b)


def multiply(a: Array, b: Array) -> Array:
    """The schoolbook product: each coefficient is a plain sum of products."""
    if type(a) is type(b) is np.ndarray and schoolbook.suits_product(len(a), len(b)):
        return np.array(schoolbook.multiply(a.tolist(), b.tolist()))
    limits.require("degree", len(a) + len(b) - 2)
    return trim(convolve(a, b))


def convolve(a: Array, b: Array) -> Array:
    """The same product with its zeros kept."""
    limits.require("work", len(a) * len(b))
    if type(a) is not np.ndarray or type(b) is not np.ndarray:
        return np.convolve(a, b)
    product = np.zeros(len(a) + len(b) - 1, np.result_type(a, b))
    if len(a) <= min(len(b), _ORDERED_TERMS):
        for k, x in enumerate(a):
            product[k : k + len(b)] += x * b
    elif len(b) <= _ORDERED_TERMS:
        for k in reversed(range(len(b))):
            product[k : k + len(a)] += a * b[k]
    else:
        for start in range(0, len(b), _PRODUCT_BLOCK):
            part = np.convolve(a, b[start : start + _PRODUCT_BLOCK])
            product[start : start + len(part)] += part
    return product


def power(c: Array, exponent: int) -> Array:
    """`c` to a whole power."""
    if exponent == 0:
        return np.ones(1)
    limits.require("degree", (len(c) - 1) * float(exponent))
    if len(c) > 1 and type(c) is np.ndarray and not c[0]:
        # A factor x^k only shifts the result, so x^100000 costs no product.
        shift = int(np.flatnonzero(c)[0])
        return trim(np.pad(power(c[shift:], exponent), (shift * exponent, 0)))
    if type(c) is np.ndarray and exponent > 1:
        _require_in_reach(c, exponent)
    return by_squaring(c, exponent, multiply)


def _require_in_reach(c: Array, exponent: int) -> None:
    """Refuse at once a long power that would end at the limit on work, or in overflow.

    The 2-norm of the coefficients of p^n is at least the n-th power of p's.
    """
    terms = (len(c) - 1) * float(exponent) + 1
    limits.require("work", terms**2 / 3)
    if terms > _QUICK_POWER_TERMS:
        digits = exponent * np.log10(np.hypot.reduce(abs(c))) - np.log10(terms) / 2
        if 309 < digits < np.inf:
            raise PolyreplError(
                f"this power overflows: its largest coefficient is beyond 1e{int(digits)}"
            )


def horner(c: Array, x: Any) -> Any:
    """The value at a number, or at each element of an array, by Horner's rule."""
    if type(c) is np.ndarray and type(x) is np.ndarray:
        return _horner_in_place(c, x)
    terms = c.tolist() if type(c) is np.ndarray else [c[k] for k in range(len(c))]
    if len(terms) == 1 and np.ndim(x):
        return terms[0] + np.zeros(x.shape)
    return schoolbook.horner(terms, x)


def _horner_in_place(c: Array, x: Array) -> Array:
    limits.require("work", len(c) * x.size)
    if x.size <= _FEW_POINTS and x.dtype.kind in "fc" and c.dtype.kind in "fc" and len(c) > 1:
        terms = c.tolist()
        return np.array([schoolbook.horner(terms, t) for t in x.ravel().tolist()]).reshape(x.shape)
    *lower, leading = c.tolist()
    points = x.ravel()
    values = np.full(points.shape, leading, np.result_type(c, x, float))
    for start in range(0, len(points), _POINTS_BLOCK):
        block = slice(start, start + _POINTS_BLOCK)
        total, at = values[block], points[block]
        for term in reversed(lower):
            total *= at
            total += term
    return values.reshape(x.shape)


def derivative(c: Array) -> Array:
    if len(c) == 1:
        return np.zeros_like(c)
    scaled: Array = c[1:] * np.arange(1.0, len(c))
    return scaled


def divide(a: Array, b: Array) -> tuple[Array, Array]:
    """Quotient and remainder of long division; `b` is trimmed and not zero."""
    steps = len(a) - len(b) + 1
    if steps <= 0:
        return np.zeros_like(a[:1]), a
    if len(b) == 1:
        quotient = a / b[0]
        return quotient, np.zeros_like(quotient[:1])
    limits.require("work", steps * len(b))
    rest = a + np.zeros_like(b[:1])
    if type(rest) is np.ndarray and len(b) <= schoolbook.MOST_TERMS:
        whole, left = schoolbook.divide(rest.tolist(), b.tolist())
        return np.array(whole, rest.dtype), np.array(left, rest.dtype)
    for k in reversed(range(steps)):
        top = k + len(b) - 1
        rest[top] = rest[top] / b[-1]
        rest[k:top] = rest[k:top] - b[:-1] * rest[top]
    return trim(rest[len(b) - 1 :]), trim(rest[: len(b) - 1])
