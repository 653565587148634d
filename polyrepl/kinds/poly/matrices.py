"""The arithmetic operators on object arrays of polynomials, where they give polynomials."""

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import repeat
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense, schoolbook
from polyrepl.engine.algebra.ratios import POLYNOMIAL_OPERATION
from polyrepl.engine.arrays import Array
from polyrepl.engine.squaring import by_squaring
from polyrepl.errors import PolyreplError
from polyrepl.values import numeric
from polyrepl.values.base import Shape, Value
from polyrepl.values.layout import require_size
from polyrepl.values.plain import as_array, boxed, describe, is_numeric, object_array

_ARITHMETIC = {"+": dense.add, "-": dense.subtract, ".*": dense.multiply}


def equal(a: Array, b: Array) -> Array:
    if a.shape != b.shape and 1 not in (a.size, b.size):
        return np.array(False)
    return pairwise("==", np.array_equal, a, b).astype(bool)


def operate(operator: str, a: Array, b: Array, left: Value, right: Value) -> Array | None:
    """`left operator right`, whose entries are a and b; None unless the result is polynomial."""
    form = form_of(operator, a.shape, b.shape)
    if form == "*":
        return product(a, b)
    if form in _ARITHMETIC:
        return pairwise(operator, _ARITHMETIC[form], a, b)
    if form == ".*.":
        return pairwise(operator, dense.multiply, *kronecker_factors(a, b))
    if is_numeric(right):
        return _by_numbers(operator, form, a, b, as_array(right))
    if is_numeric(left) and form == ".\\":
        return pairwise(operator, _quotient, b, a)
    if is_numeric(left) and form == "\\" and a.ndim == 2:
        return product(_solution(as_array(left).T).T, b)
    return None


def _by_numbers(operator: str, form: str, a: Array, b: Array, numbers: Array) -> Array | None:
    if form == "./":
        return pairwise(operator, _quotient, a, b)
    if form == "/" and b.ndim == 2:
        return product(a, _solution(numbers))
    if form in (".^", "^") and (numbers.real < 0).any():
        return None
    if form == ".^":
        return pairwise(operator, lambda c, n: dense.power(c, whole_exponent(n)), a, b)
    if form == "^" and b.size == 1:
        return _matrix_power(a, whole_exponent(b[0, 0]))
    return None


def form_of(operator: str, left: Shape, right: Shape) -> str:
    """As for numbers, except that one polynomial to a matrix of powers goes element by element."""
    if operator == "^" and left == (1, 1):
        return ".^"
    return numeric.elementwise_form(operator, left, right)


def constants(numbers: Array) -> Array:
    """Each number as a polynomial of degree 0."""
    if numbers.shape == (1, 1):
        return boxed(numbers[0] + 0.0)
    require_size(numbers.shape, object)
    return object_array((numbers + 0.0).reshape(-1, 1, order="F"), numbers.shape)


def pairwise(operator: str, combine: Callable[[Array, Array], Any], a: Array, b: Array) -> Array:
    if a.size == 1 == b.size:
        return boxed(combine(a[0, 0], b[0, 0]))
    shape = numeric.common_shape(operator, a.shape, b.shape)
    return object_array(map(combine, spread(a, shape), spread(b, shape)), shape)


def spread(entries: Array, shape: Shape) -> Iterable[Array]:
    """An operand's entries as they meet the other's, column by column."""
    if entries.size == 1:
        return repeat(entries.item())
    return (entries if entries.shape == shape else np.broadcast_to(entries, shape)).ravel("F")


def product(a: Array, b: Array) -> Array:
    if 1 in (a.size, b.size):
        return pairwise("*", dense.multiply, a, b)
    shape = numeric.product_shape(a.shape, b.shape)
    limits.require("work", POLYNOMIAL_OPERATION * a.size * shape[1])
    if not schoolbook.suits_product(max(map(len, a.flat)), max(map(len, b.flat))):
        sums = (reduce(dense.add, map(dense.multiply, row, column)) for column in b.T for row in a)
        return object_array(sums, shape)
    rows, columns = ([[c.tolist() for c in line] for line in lines.tolist()] for lines in (a, b.T))
    return object_array(map(np.array, schoolbook.matrix_product(rows, columns)), shape)


def whole_exponent(exponent: Array) -> int:
    number = exponent.item()
    if number.imag or not number.real.is_integer():
        raise PolyreplError(f"a polynomial's exponent must be whole, not {describe(number)}")
    return int(number.real)


def kronecker_factors(a: Array, b: Array) -> tuple[Array, Array]:
    """The two arrays whose element-wise product is the Kronecker product of a and b."""
    limits.require("items", a.size * b.size)
    dimensions = max(a.ndim, b.ndim)
    a, b = (x.reshape(x.shape + (1,) * (dimensions - x.ndim)) for x in (a, b))
    tiled = np.tile(b, a.shape)
    for axis, count in enumerate(b.shape):
        a = np.repeat(a, count, axis)
    return a, tiled


def _quotient(c: Array, number: Array) -> Array:
    return dense.trim(numeric.divide(c, number))


def _solution(numbers: Array) -> Array:
    """I / numbers: the inverse, or what least squares makes of it."""
    return constants(np.asarray(numeric.operate("/", np.eye(numbers.shape[1]), numbers + 0.0)))


def _matrix_power(a: Array, exponent: int) -> Array:
    if exponent == 0:
        return constants(np.eye(len(a)))
    degree = exponent * (max(map(len, a.flat)) - 1.0)
    limits.require("degree", degree)
    if exponent > 1:
        limits.require("work", sum(bool(c.any()) for c in a.flat) * degree**2 / 3)
    return by_squaring(a, exponent, product)
