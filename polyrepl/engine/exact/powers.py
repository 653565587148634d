"""Whole powers, and values of polynomials, with their sizes bounded first."""

import math
from typing import Any

from flint import fmpq, fmpq_mpoly, fmpq_poly

from polyrepl import limits
from polyrepl.engine.exact import sizes
from polyrepl.engine.exact.numbers import nearest, quotient
from polyrepl.engine.exact.ratios import Ratio


def power(x: Any, n: int) -> Any:
    """Of a fraction, a ratio, or for n >= 0 a polynomial."""
    if isinstance(x, Ratio):
        top, bottom = (x.num, x.den) if n >= 0 else (x.den, x.num)
        return Ratio(power(top, abs(n)), power(bottom, abs(n)))
    if isinstance(x, fmpq):
        return _of_fraction(x if n >= 0 else quotient(fmpq(1), x), abs(n))
    if x.is_constant():
        return x * 0 + _of_fraction(fmpq(0) if x.is_zero() else x.leading_coefficient(), n)
    times = nearest(fmpq(n))
    if isinstance(x, fmpq_mpoly):
        _require_several(x, n, times)
        return x**n
    sizes.require_polynomial(x.degree() * times + 1, sizes.growth(x) * times)
    # FLINT would work out the binomial coefficients of (0 + x)^n.
    shift = next(k for k in range(x.length()) if x[k])
    return (x.right_shift(shift) ** n).left_shift(shift * n)


def _of_fraction(x: fmpq, n: int) -> fmpq:
    if x.height_bits() <= 1:  # 0, 1 or -1, which any power suits
        return x ** min(n, 2 + n % 2)
    limits.require("bits", sizes.growth(x) * nearest(fmpq(n)))
    return x**n


def _require_several(p: fmpq_mpoly, n: int, times: float) -> None:
    degrees = [int(d) for d in p.degrees()]
    limits.require("degree", max(degrees) * times)
    terms = min(
        math.comb(len(p) - 1 + n, n),
        math.prod(degree * n + 1 for degree in degrees),
        math.comb(int(p.total_degree()) * n + len(degrees), len(degrees)),
    )
    limits.require("items", min(terms, 1e308))
    limits.require("bits", terms * sizes.growth(p) * n)
    sizes.require_work(terms, sizes.growth(p) * n, len(p))


def value(p: fmpq_poly, x: Any) -> Any:
    """p at a fraction, a polynomial or a ratio."""
    length, height = sizes.measures(x)
    degree = max(p.degree(), 0)
    growth = height if isinstance(x, Ratio) else sizes.growth(x)
    sizes.require_polynomial(degree * (length - 1) + 1, sizes.height(p) + degree * growth)
    if not isinstance(x, Ratio):
        return p(x)
    sizes.require_work(degree * length, sizes.height(p) + degree * growth, degree)
    top, bottom = fmpq_poly(p[degree]), fmpq_poly(1)
    for k in reversed(range(degree)):
        bottom *= x.den
        top = top * x.num + p[k] * bottom
    return Ratio(top, bottom)
