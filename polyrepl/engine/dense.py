"""Polynomials in one variable as 1-D coefficient arrays, constant term first.

Everything here is plain floating point, and uses only what interval arrays share with numpy's.
"""

from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array

# Long products and evaluations go in blocks that fit the cache, and between which Ctrl-C is seen.
_PRODUCT_BLOCK = 2048
_POINTS_BLOCK = 16384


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
    return add(a, -b)


def multiply(a: Array, b: Array) -> Array:
    """The schoolbook product: each coefficient is a plain sum of products."""
    if len(a) + len(b) > _PRODUCT_BLOCK:
        limits.require("degree", len(a) + len(b) - 2)
    elif type(a) is type(b) is np.ndarray and b.dtype.kind == "f":
        return trim(np.correlate(a, b[::-1], "full"))  # half the overhead of np.convolve
    return trim(convolve(a, b))


def convolve(a: Array, b: Array) -> Array:
    """The same product with its zeros kept."""
    limits.require("work", len(a) * len(b))
    if type(a) is not np.ndarray or type(b) is not np.ndarray:
        return np.convolve(a, b)
    product = np.zeros(len(a) + len(b) - 1, np.result_type(a, b))
    for start in range(0, len(b), _PRODUCT_BLOCK):
        part = np.convolve(a, b[start : start + _PRODUCT_BLOCK])
        product[start : start + len(part)] += part
    return product


def power(c: Array, exponent: int) -> Array:
    """`c` to a whole power, by squaring."""
    if exponent == 0:
        return np.ones(1)
    limits.require("degree", (len(c) - 1) * float(exponent))
    result = c
    for bit in bin(exponent)[3:]:
        result = multiply(result, result)
        if bit == "1":
            result = multiply(result, c)
    return result


def horner(c: Array, x: Any) -> Any:
    """The value at a number, or at each element of an array, by Horner's rule."""
    if type(c) is np.ndarray and type(x) is np.ndarray:
        return _horner_in_place(c, x)
    terms = c.tolist() if type(c) is np.ndarray else [c[k] for k in range(len(c))]
    total = terms.pop()
    if not terms and np.ndim(x):
        return total + np.zeros(x.shape)
    for term in reversed(terms):
        total = total * x + term
    return total


def _horner_in_place(c: Array, x: Array) -> Array:
    limits.require("work", len(c) * x.size)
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
    for k in reversed(range(steps)):
        top = k + len(b) - 1
        rest[top] = rest[top] / b[-1]
        rest[k:top] = rest[k:top] - b[:-1] * rest[top]
    return trim(rest[len(b) - 1 :]), trim(rest[: len(b) - 1])
