"""Polynomials in several variables. Variables are known by position, as in `engine.sparse`."""

import math
from collections.abc import Sequence

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from polyrepl import limits
from polyrepl.engine.exact import polynomials, sizes
from polyrepl.engine.sparse.terms import Terms
from polyrepl.errors import PolyreplError

_PASSES_OF_FACTORING = 100  # over the dense array of coefficients, for each unit of degree


def ring(width: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("x", width), "lex")


def of_terms(terms: Terms) -> fmpq_mpoly:
    """The coefficients are fractions, and the rows of exponents are distinct."""
    limits.require("bits", len(terms.exponents) * _denominator_bits(terms.coefficients))
    monomials = map(tuple, terms.exponents.tolist())
    return ring(terms.width).from_dict(dict(zip(monomials, terms.coefficients, strict=True)))


def _denominator_bits(coefficients: Sequence[fmpq]) -> int:
    return sizes.common_denominator(coefficients).bit_length()


def terms_of(p: fmpq_mpoly) -> Terms:
    monomials = p.monoms() or [(0,) * p.context().nvars()]
    exponents = np.array([list(map(int, monomial)) for monomial in monomials], np.int64)
    return Terms(exponents, np.fromiter(p.coeffs() or [fmpq(0)], object))


def of_dense(p: fmpq_poly) -> fmpq_mpoly:
    return ring(1).from_dict({(k,): c for k, c in enumerate(p.coeffs()) if c})


def dense(p: fmpq_mpoly) -> fmpq_poly:
    """Of a polynomial that depends on one variable at most."""
    c = [fmpq(0)] * (int(p.total_degree()) + 1)
    for monomial, coefficient in p.terms():
        c[sum(monomial)] = coefficient
    return polynomials.of_coefficients(c)


def constant_of(p: fmpq_mpoly) -> fmpq:
    return fmpq(0) if p.is_zero() else p.leading_coefficient()


def degrees(p: fmpq_mpoly) -> list[int]:
    return [max(int(degree), 0) for degree in p.degrees()]


def moved(p: fmpq_mpoly, columns: Sequence[int], width: int) -> fmpq_mpoly:
    """Among `width` variables, variable j having gone to `columns[j]`."""
    limits.require("elements", len(p) * width)
    return p.project_to_context(ring(width), dict(enumerate(columns)))


def add(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    limits.require("items", max(len(a), len(b)))
    limits.require("bits", (len(a) + len(b)) * (sizes.height(a) + sizes.height(b)))
    return a + b


def multiply(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    box = [m + n for m, n in zip(degrees(a), degrees(b), strict=True)]
    total = max(int(a.total_degree() + b.total_degree()), 0)
    bits = sizes.height(a) + sizes.height(b)
    _require(min(len(a) * len(b), _most_terms(box, total)), box, bits)
    sizes.require_work(len(a), bits, len(b))
    return a * b


def _most_terms(box: Sequence[int], total: int) -> int:
    return min(math.prod(d + 1 for d in box), math.comb(total + len(box), len(box)), 10**300)


def _require(terms: int, box: Sequence[int], bits: float) -> None:
    limits.require("degree", max(box))
    limits.require("items", terms)
    limits.require("bits", terms * bits)


def quotient(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    """In one variable, that of long division. In several, b must divide a."""
    if b.is_zero():
        raise PolyreplError("division by the zero polynomial")
    if b.is_constant():
        return multiply(a, b.context().constant(1 / constant_of(b)))
    used = np.flatnonzero(np.add(degrees(a), degrees(b))).tolist()
    if len(used) == 1:
        whole = of_dense(polynomials.divide(dense(a), dense(b))[0])
        return moved(whole, used, a.context().nvars())
    _require_divisors(a, 1)
    # A failed division may swell without bound, and a gcd does not.
    if a.gcd(b) * b.leading_coefficient() != b:
        raise PolyreplError(
            "in several variables the divisor must divide exactly, and this leaves a remainder",
            hint="gcd(P, Q) gives the factor that they share",
        )
    return a / b


def _require_divisors(p: fmpq_mpoly, passes: float) -> None:
    """A divisor of a sparse polynomial may be dense, but hardly ever in many variables at once."""
    box = sorted(degrees(p))[-2:]
    terms = max(len(p), _most_terms(box, max(int(p.total_degree()), 0)))
    sizes.require_work(terms, sizes.height(p), passes * max(box))


def gcd(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    """Its first term, in lexicographic order, has the coefficient 1."""
    for p in (a, b):
        _require_divisors(p, 1)
    return a.gcd(b)


def lcm(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    if a.is_zero() or b.is_zero():
        return a * 0
    common = multiply(a, b / gcd(a, b))
    return common / common.leading_coefficient()


def factorise(p: fmpq_mpoly) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """As for one variable."""
    if p.is_zero():
        raise PolyreplError("the zero polynomial has no factors")
    _require_divisors(p, _PASSES_OF_FACTORING)
    constant, factors = p.factor()
    ordered = sorted(factors, key=lambda pair: (pair[0].total_degree(), list(pair[0].terms())))
    return constant, [(factor, int(times)) for factor, times in ordered]


def resultant(a: fmpq_mpoly, b: fmpq_mpoly, column: int) -> fmpq_mpoly:
    _require_resultant(a, b, column)
    return a.resultant(b, column)


def discriminant(p: fmpq_mpoly, column: int) -> fmpq_mpoly:
    if not degrees(p)[column]:
        raise PolyreplError("wanted a polynomial of degree 1 or more in the variable")
    _require_resultant(p, p, column)
    return p.discriminant(column)


def _require_resultant(a: fmpq_mpoly, b: fmpq_mpoly, column: int) -> None:
    m, n = degrees(a)[column], degrees(b)[column]
    box = [n * d + m * e for d, e in zip(degrees(a), degrees(b), strict=True)]
    box[column] = 0
    total = max(int(a.total_degree() * b.total_degree()), 0)
    choices = math.comb(len(a) + n, n) * math.comb(len(b) + m, m)
    terms = min(_most_terms(box, total), choices)
    bits = n * sizes.growth(a) + m * sizes.growth(b)
    _require(terms, box, bits)
    sizes.require_work(terms, bits, m * n)


def composed(p: fmpq_mpoly, arguments: Sequence[fmpq_mpoly]) -> fmpq_mpoly:
    """With a polynomial for each variable. They share one ring."""
    inner = np.array([degrees(q) for q in arguments], object)
    exponents = terms_of(p).exponents.astype(object)
    box = (exponents @ inner).max(axis=0).tolist()
    total = (exponents @ [max(int(q.total_degree()), 0) for q in arguments]).max()
    limits.require("degree", max(box))
    choices = len(p) * math.prod(
        math.comb(len(q) + d, d) if len(q) > 1 else 1
        for q, d in zip(arguments, degrees(p), strict=True)
    )
    bits = sizes.height(p) + sum(map(float.__mul__, map(sizes.growth, arguments), degrees(p)))
    _require(terms := min(_most_terms(box, total), choices), box, bits)
    sizes.require_work(terms, bits, len(p))
    return p.compose(*arguments, ctx=arguments[0].context())


def value(p: fmpq_mpoly, point: Sequence[fmpq]) -> fmpq:
    growth = sum(sizes.growth(x) * d for x, d in zip(point, degrees(p), strict=True))
    limits.require("bits", growth)
    sizes.require_work(len(p), growth, 1)
    return p(*point)
