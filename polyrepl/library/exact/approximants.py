"""Interpolants and Padé approximants of exact data, and series of exact polynomials."""

from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine.algebra import exact as gaussian
from polyrepl.engine.arrays import Array
from polyrepl.engine.conditioning import root_conditions
from polyrepl.engine.exact import numbers, polynomials, sizes
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.engine.interpolant import divided_differences, expanded
from polyrepl.engine.series import conversion
from polyrepl.engine.series.bases import BASES
from polyrepl.engine.series.expansion import checked_domain
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.value import Exact, ExactPoly, ExactRational
from polyrepl.kinds.series.value import Series
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import FractionVector, OnePoly, exactly
from polyrepl.library.polynomials.approximants import (
    announced_approximant,
    listed_roots,
    require_nodes,
)
from polyrepl.library.polynomials.series import BasisName, Ends, series_options
from polyrepl.values.plain import boxed

_WIDEST_RANGE = 2000  # bits


@exactly("interpolant")
def interpolant(
    x: FractionVector, y: FractionVector, slopes: FractionVector | None = None
) -> tuple[ExactPoly, Exact]:
    data = [v.entries.ravel().tolist() for v in (x, y, slopes) if v is not None]
    given: list[Any] = [*data, None][:3]
    require_nodes(*given)
    count = len(data[0]) * (len(data) - 1)
    # With the nodes made whole, a denominator divides the product of all their distances, and the
    # factorial of the longest.
    common = sizes.common_denominator(data[0])
    width = int(common * (max(data[0]) - min(data[0]))).bit_length()
    bits = width * min(count**2 / 2, 2.0 ** min(width, 60)) + count * common.bit_length()
    bits += sum(sizes.height(item) for v in data[1:] for item in v)
    limits.require("bits", count**2 * bits / 8)
    limits.require("work", count**2 * bits * 10)
    nodes, columns = divided_differences(*given)
    table = np.full((count, count), fmpq(0), object)
    for order, column in enumerate(columns):
        table[: len(column), order] = column
    return ExactPoly(boxed(fmpq_poly(expanded(nodes, columns))), "x"), Exact(table)


@exactly("pade")
def pade(p: OnePoly, m: Count, n: Count) -> ExactRational:
    top, bottom, _ = announced_approximant(gaussian.ExactPoly(p.item), m, n)
    return ExactRational(boxed(Ratio(top.real, bottom.real)), p.variable or "x")


@exactly("rootcond")
def rootcond(call: Call, p: OnePoly) -> Array | None:
    if not p.variable:
        return None
    roots = listed_roots(call, ExactPoly(p.entries, p.variable))
    c = polynomials.coefficients(p.item)
    exponents = [x.p.bit_length() - x.q.bit_length() for x in c if x]
    if max(exponents) - min(exponents) > _WIDEST_RANGE:
        raise PolyreplError("the coefficients span more than the range of doubles")
    scale = fmpq(2) ** ((max(exponents) + min(exponents)) // 2)
    return root_conditions(numbers.doubles(c / scale), roots)[:, None]


@exactly("series")
def series(
    p: OnePoly, second: BasisName | Ends | None = None, third: Ends | None = None
) -> Series | None:
    if not p.variable:  # a coefficient, which is only rounded
        return None
    basis, ends, _ = series_options(second, third)
    domain = checked_domain(BASES[basis or "chebyshev"], ends)
    return Series(conversion.from_powers([p.item], domain), p.variable)
