"""The classical families and Bernstein's basis, with exact coefficients."""

import math
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine import families
from polyrepl.engine.arrays import Array
from polyrepl.engine.bernstein.conversion import exact_coefficients
from polyrepl.engine.exact import numbers, polynomials, powers, several
from polyrepl.engine.exact.entries import each
from polyrepl.engine.sparse.terms import Terms, grid_exponents
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind
from polyrepl.kinds.exact.polynom import ExactPolynom, as_polynom
from polyrepl.kinds.exact.value import Exact, ExactPoly
from polyrepl.kinds.polynom.value import variable_names
from polyrepl.library.arguments import Count, RealVector
from polyrepl.library.declare import Extension
from polyrepl.library.exact.extending import Fraction, FractionVector, exactly, extension
from polyrepl.library.exact.polynomials import of_descending
from polyrepl.library.polynomials.operands import VariableName
from polyrepl.library.polynomials.operands_polynom import Names, named_or_numbered
from polyrepl.values.base import Value
from polyrepl.values.plain import boxed


def _named(c: Array, variable: str) -> ExactPolynom:
    p = polynomials.of_coefficients(c.tolist())
    return ExactPolynom.of_dense(p, variable_names(variable, 1, p.is_constant())[0])


def _family(name: str, least: fmpq | None = None, count: int = 0) -> Extension:
    """It takes `count` parameters, each above `least`."""

    def member(n: Count, *rest: str | Fraction) -> Value | None:
        variable = rest[-1] if rest and isinstance(rest[-1], str) else None
        parameters = rest if variable is None else rest[:-1]
        if name == "laguerre" and not parameters:
            parameters = (fmpq(0),)
        if len(parameters) != count or any(isinstance(a, str) for a in parameters):
            return None
        if any(a <= least for a in parameters):  # type: ignore[operator]
            raise PolyreplError(f"each parameter must be above {least}")
        c = getattr(families, name).exact(n, *parameters)
        return _named(c, "x" if variable is None else variable)

    return extension(name, member)


DECLARED = (
    *map(_family, ("chebyshev", "chebyshev2", "hermite", "legendre")),
    _family("laguerre", fmpq(-1), 1),
    _family("gegenbauer", fmpq(-1, 2), 1),
    _family("jacobi", fmpq(-1), 2),
)


@exactly("bugeaud")
def bugeaud(n: Count, a: Fraction = fmpq(10), k: Count = 2) -> Value | None:  # noqa: B008
    return _named(families.bugeaud.exact(n, a, k), "x") if n else None


@exactly("chepol")
def chepol(n: Count, name: VariableName) -> Value:
    return ExactPoly(boxed(polynomials.of_coefficients(families.chebyshev.exact(n).tolist())), name)


@exactly("bernstein")
def bernstein(degrees: RealVector, indices: RealVector, names: Names | None = None) -> Value | None:
    if len(degrees) != len(indices) or not len(degrees):
        return None
    if not ((indices >= 0) & (indices <= degrees) & (indices % 1 == 0) & (degrees % 1 == 0)).all():
        return None
    width = len(degrees)
    product = several.ring(width).constant(1)
    for column, (n, i) in enumerate(zip(map(int, degrees), map(int, indices), strict=True)):
        limits.require("degree", n)
        factor = powers.power(fmpq_poly([1, -1]), n - i).left_shift(i) * math.comb(n, i)
        product = several.multiply(
            product, several.moved(several.of_dense(factor), [column], width)
        )
    return ExactPolynom(
        product, named_or_numbered("x" if names is None and width == 1 else names, width)
    )


@exactly("bernsteincoeff")
def bernsteincoeff(given: FractionVector | ExactKind) -> Value:
    p = _as_polynom(given)
    shape = [degree + 1 for degree in several.degrees(p.p)]
    limits.require("items", math.prod(shape))
    grid = np.zeros(shape, object)
    grid[tuple(p.terms.exponents.T)] = each(numbers.to_fraction, p.terms.coefficients)
    c = each(fmpq, *exact_coefficients(grid, [(0.0, 1.0)] * len(shape)))
    terms = Terms(grid_exponents(shape), c.ravel()[::-1])
    return ExactPolynom(several.of_terms(terms), p.variables, terms)


def _as_polynom(x: Any) -> ExactPolynom:
    is_vector = isinstance(x, Exact) and x.entries.size > 1
    return ExactPolynom.of_dense(of_descending(x), "x") if is_vector else as_polynom(x)
