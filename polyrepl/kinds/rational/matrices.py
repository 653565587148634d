"""The arithmetic operators on matrices of ratios."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.algebra import ratio_matrices, ratios
from polyrepl.engine.algebra.ratio_matrices import RatioMatrix, collect
from polyrepl.engine.algebra.ratios import RATIO_OPERATION, Ratio
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.matrices import form_of, kronecker_factors, whole_exponent
from polyrepl.values import numeric
from polyrepl.values.base import size_text
from polyrepl.values.plain import boxed

Combine = Callable[[Ratio, Ratio], Ratio]


class Operand(NamedTuple):
    matrix: RatioMatrix
    is_number: bool  # a number scales the numerator, and nothing cancels
    is_polynomial: bool = False


def operate(operator: str, left: Operand, right: Operand) -> RatioMatrix | None:
    a, b = left.matrix, right.matrix
    form = form_of(operator, a[0].shape, b[0].shape)
    if form == ".\\":
        form, left, right = "./", right, left
    if combine := _on_elements(form, left, right):
        return pairwise(operator, combine, left.matrix, right.matrix)
    if form == "*":
        return _product(a, b)
    if form == "/":
        return _product(a, inverse(b))
    if form == "\\":
        return _product(inverse(a), b)
    if form == "/.":
        return _feedback(a, b, left.is_polynomial or right.is_polynomial)
    if form in (".*.", "./.", ".\\."):
        spread_a, spread_b = zip(*map(kronecker_factors, a, b), strict=True)
        return operate(
            form[:2], Operand(spread_a, left.is_number), Operand(spread_b, right.is_number)
        )
    if form == "^" and right.is_number and b[0].size == 1:
        return ratio_matrices.power(a, whole_exponent(b[0][0, 0]))
    return None


def _on_elements(form: str, left: Operand, right: Operand) -> Combine | None:
    if form == ".*" and (left.is_number or right.is_number):
        return lambda a, b: (dense.multiply(a[0], b[0]), b[1] if left.is_number else a[1])
    if form == "./" and right.is_number:
        return lambda a, b: (dense.trim(numeric.divide(a[0], b[0])), a[1])
    if form == ".^" and right.is_number:
        return lambda a, b: ratios.power(a, whole_exponent(b[0]))
    return _ELEMENTWISE.get(form)


_ELEMENTWISE = {"+": ratios.add, "-": ratios.subtract, ".*": ratios.multiply, "./": ratios.divide}


def pairwise(operator: str, combine: Combine, a: RatioMatrix, b: RatioMatrix) -> RatioMatrix:
    if a[0].size == 1 == b[0].size:
        numerator, denominator = combine((a[0].item(), a[1].item()), (b[0].item(), b[1].item()))
        return boxed(numerator), boxed(denominator)
    shape = numeric.common_shape(operator, a[0].shape, b[0].shape)
    limits.require("work", RATIO_OPERATION * max(a[0].size, b[0].size))
    sides = (np.broadcast_to(part if part.size > 1 else part[0], shape).flat for part in (*a, *b))
    return collect((combine(four[:2], four[2:]) for four in zip(*sides, strict=True)), shape)


def require_square(entries: Array) -> None:
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise PolyreplError(f"the matrix must be square, not {size_text(entries.shape)}")


def inverse(a: RatioMatrix) -> RatioMatrix:
    require_square(a[0])
    return ratio_matrices.inverse(a)


def _product(a: RatioMatrix, b: RatioMatrix) -> RatioMatrix:
    if 1 in (a[0].size, b[0].size):
        return pairwise("*", ratios.multiply, a, b)
    numeric.product_shape(a[0].shape, b[0].shape)
    return ratio_matrices.product(a, b)


def _feedback(a: RatioMatrix, b: RatioMatrix, has_polynomial: bool) -> RatioMatrix:
    """a * (I + b*a)^-1"""
    if a[0].size == 1 == b[0].size:
        close = ratios.feedback_with_polynomial if has_polynomial else ratios.feedback
        return pairwise("/.", close, a, b)
    loop = _product(b, a)
    require_square(loop[0])
    return _product(
        a, inverse(pairwise("/.", ratios.add, ratio_matrices.identity(len(loop[0])), loop))
    )
