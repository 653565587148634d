"""The classical families of polynomials, and random ones."""

import math
from types import ModuleType
from typing import Literal

import numpy as np

from polyrepl import limits
from polyrepl.engine.arrays import Array
from polyrepl.engine.conditioning import keeps_three_digits
from polyrepl.engine.numerics.special import associated_legendre
from polyrepl.engine.sparse.terms import constant, overwrite
from polyrepl.errors import PolyreplError, warn
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.subscripts import as_exponents, storable
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.library.arguments import Count, Real, Reals, RealVector
from polyrepl.library.declare import Call, builtin
from polyrepl.library.general.matrices.random_numbers import generator_of
from polyrepl.library.polynomials.operands import (
    VariableName,
)
from polyrepl.library.polynomials.operands_polynom import Names, named_or_numbered
from polyrepl.values.plain import describe, from_array

_DENSITY = 0.5
_SAFE_TERMS = 15


def _families() -> ModuleType:
    """Imported on first use, since it loads FLINT."""
    from polyrepl.engine import families

    return families


def _named(coefficients: Array, variable: str) -> Polynom:
    return Polynom.from_dense(coefficients).with_field("v", variable)


class _Warned(set[str]):
    """The families that this session has warned of."""


def _judged(call: Call, family: str, c: Array, a: float = 0.0) -> Array:
    """The coefficients, with one warning if Horner's rule loses the family's values."""
    warned = call.runtime.state(_Warned)
    if len(c) <= _SAFE_TERMS or family in warned:
        return c
    # On an infinite interval the values count where they oscillate, by the root of their weight.
    t, weight = np.linspace(0, 1, 200), np.ones(200)
    if family == "hermite":
        x = t * math.sqrt(2 * len(c))
        weight = np.exp(-x * x / 2)
    elif family == "laguerre":
        x = t * (4 * len(c) + 2 * a)
        weight = np.exp(-x / 2) * t ** (max(a, 0) / 2)
    else:
        x = np.cos(np.pi * t)
    if not keeps_three_digits(c, x, weight):
        warned.add(family)
        warn(
            f"{family}: Warning: at degree {len(c) - 1} these coefficients do not give the values "
            "to three\ndigits. A series holds at any degree: see help series. With exact(n) as the "
            "degree,\nthe coefficients are exact."
        )
    return c


def _require_above(least: float, **parameters: float) -> None:
    for name, number in parameters.items():
        if not least < number < math.inf:
            raise PolyreplError(f"{name} must be finite and above {least}, not {describe(number)}")


@builtin("chebyshev(n)", "chebyshev(n, variable)", see=["chebyshev2", "legendre", "chepol"])
def chebyshev(call: Call, n: Count, variable: str = "x") -> Polynom:
    """The Chebyshev polynomial of the first kind, cos(n*acos(x)).

    --> chebyshev(4)
    """
    return _named(_judged(call, "chebyshev", _families().chebyshev(n)), variable)


@builtin("chebyshev2(n)", "chebyshev2(n, variable)", see=["chebyshev"])
def chebyshev2(call: Call, n: Count, variable: str = "x") -> Polynom:
    """The Chebyshev polynomial of the second kind.

    --> chebyshev2(3)
    """
    return _named(_judged(call, "chebyshev2", _families().chebyshev2(n)), variable)


@builtin("hermite(n)", "hermite(n, variable)", see=["laguerre", "legendre"])
def hermite(call: Call, n: Count, variable: str = "x") -> Polynom:
    """The physicists' Hermite polynomial, whose leading coefficient is 2^n.

    --> hermite(3)
    """
    return _named(_judged(call, "hermite", _families().hermite(n)), variable)


@builtin(
    "legendre(n)",
    "legendre(n, variable)",
    "legendre(n, m, x)",
    'legendre(n, m, x, "norm")',
    see=["gegenbauer", "jacobi"],
)
def legendre(
    call: Call,
    n: RealVector,
    second: str | RealVector = "x",
    x: Reals | None = None,
    flag: Literal["norm"] | None = None,
) -> Polynom | Array:
    """The Legendre polynomial, which is 1 at x = 1; or values of the associated functions.

    With three arguments it is Scilab's: a row for each degree n or order m, and a column for each
    x in [-1, 1]. "norm" scales the functions so that their squares integrate to 1.

    --> legendre(4)
    --> legendre(2, 0:2, [0.5 0.1])
    """
    degrees = storable(as_exponents(from_array(n)).ravel())
    if isinstance(second, str) and x is None and len(n) == 1:
        return _named(_judged(call, "legendre", _families().legendre(int(degrees[0]))), second)
    if isinstance(second, str) or x is None or min(len(n), len(second)) != 1:
        raise PolyreplError("wanted a degree and a name, or degrees, orders and points")
    if (np.abs(x) > 1).any():
        raise PolyreplError("the points must lie in [-1, 1]", argument=3)
    orders = storable(as_exponents(from_array(second)).ravel())
    return associated_legendre(degrees[:, None], orders[:, None], x.ravel("F"), flag is not None)


@builtin("laguerre(n)", "laguerre(n, a)", "laguerre(n, ..., variable)", see=["hermite"])
def laguerre(call: Call, n: Count, a: Real | str = 0.0, variable: str | None = None) -> Polynom:
    """The Laguerre polynomial, generalised by a parameter a > -1.

    --> laguerre(2)
    --> laguerre(1, 3, "t")
    """
    if isinstance(a, str):
        if variable is not None:
            raise PolyreplError("the parameter must come before the variable's name", argument=2)
        return laguerre(call, n, 0.0, a)
    _require_above(-1, a=a)
    c = _judged(call, "laguerre", _families().laguerre(n, a), a)
    return _named(c, "x" if variable is None else variable)


@builtin("gegenbauer(n, a)", "gegenbauer(n, a, variable)", see=["jacobi", "legendre"])
def gegenbauer(call: Call, n: Count, a: Real, variable: str = "x") -> Polynom:
    """The Gegenbauer polynomial for a > -0.5. At a = 0 it is 2/n times Chebyshev's.

    --> gegenbauer(2, 1.5)
    """
    _require_above(-0.5, a=a)
    return _named(_judged(call, "gegenbauer", _families().gegenbauer(n, a)), variable)


@builtin("jacobi(n, a, b)", "jacobi(n, a, b, variable)", see=["gegenbauer", "legendre"])
def jacobi(call: Call, n: Count, a: Real, b: Real, variable: str = "x") -> Polynom:
    """The Jacobi polynomial for the weight (1-x)^a (1+x)^b, with a, b > -1.

    --> jacobi(2, 1, 0)
    """
    _require_above(-1, a=a, b=b)
    return _named(_judged(call, "jacobi", _families().jacobi(n, a, b)), variable)


@builtin("bugeaud(n)", "bugeaud(n, a)", "bugeaud(n, a, k)", see=["rootsep", "verifyroots"])
def bugeaud(n: Count, a: Real = 10.0, k: Count = 2) -> Polynom:
    """(x^n - a*x + 1)^k - 2*x^(n*k-k)*(a*x - 1)^k, which has k roots very near 1/a.

    --> bugeaud(3)
    """
    _require_above(-math.inf, a=a)
    _require_above(0, n=float(n))
    return Polynom.from_dense(_families().bugeaud(n, a, k))


@builtin(
    "randpoly(n)",
    "randpoly(n, variable)",
    "randpoly(n, k)",
    "randpoly(n, k, density)",
    "randpoly(n, k, ..., variables)",
    see=["polynom", "rand"],
)
def randpoly(
    call: Call,
    n: Count,
    k: Count | str = "x",
    density: Real | Names = _DENSITY,
    names: Names | None = None,
) -> Polynom:
    """A polynomial with coefficients drawn uniformly from [-1, 1].

    randpoly(n) is dense of degree n. With k variables, n caps the degree in each, and there are
    at most round((n+1)*k*density) + 1 terms. The density is 0.5 unless it is given.

    --> degree(randpoly(5))
    --> numvars(randpoly(4, 3))
    """
    limits.require("degree", n)
    generator = generator_of(call)
    if not isinstance(density, float):
        if names is not None:
            raise PolyreplError("the density must come before the names", argument=3)
        density, names = _DENSITY, density
    if isinstance(k, str):
        if density != _DENSITY or names is not None:
            raise PolyreplError("with a density or names, argument 2 counts variables", argument=2)
        return _named(generator.uniform(-1, 1, n + 1), k)
    _require_above(0, k=float(k), density=density)
    limits.require("items", max(k, (n + 1) * float(k) * density))
    count = math.floor((n + 1) * k * density + 0.5) + 1
    limits.require("elements", count * k)
    exponents = generator.integers(0, n + 1, (count, k))
    terms = overwrite(constant(np.zeros(1), k), exponents, generator.uniform(-1, 1, count))
    return Polynom(terms, named_or_numbered(names, k))


@builtin("T = chepol(n, name)", see=["chebyshev"])
def chepol(call: Call, n: Count, name: VariableName) -> Poly:
    """The Chebyshev polynomial of the first kind of degree n.

    --> chepol(4, "x")
    """
    return Poly.scalar(_judged(call, "chepol", _families().chebyshev(n)), name)
