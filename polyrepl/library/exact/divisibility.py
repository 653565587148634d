"""Division, common divisors, resultants and partial fractions of exact polynomials."""

from collections.abc import Sequence
from functools import reduce
from operator import itemgetter
from typing import Any

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl import limits
from polyrepl.engine import resultants
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import polynomials, several
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.engine.exact.roots import integer_polynomial, nearest_roots
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.polynom import ExactPolynom, aligned
from polyrepl.kinds.exact.value import (
    Exact,
    ExactPoly,
    ExactRational,
    shared_variable,
)
from polyrepl.library.arguments import Real
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import (
    FractionVector,
    OnePoly,
    OnePolynom,
    Operand,
    Polys,
    as_divided,
    as_given,
    exactly,
)
from polyrepl.library.exact.polynomials import descending, of_descending
from polyrepl.library.polynomials.factoring import TimeDomain
from polyrepl.values import numeric
from polyrepl.values.base import Value
from polyrepl.values.grid import mapped
from polyrepl.values.lists import List
from polyrepl.values.plain import boxed, object_array


def _fitting(*operands: Operand) -> list[Array]:
    shared_variable(operands)
    numeric.common_shape("and", operands[0].shape, operands[-1].shape)
    return [p.entries for p in operands]


@exactly("pdiv")
def pdiv(call: Call, a: Polys, b: Polys) -> Value | tuple[Value, Value]:
    pairs = each(polynomials.divide, *_fitting(a, b))
    quotient, remainder = (as_divided(each(itemgetter(k), pairs), a, b) for k in (0, 1))
    return (remainder, quotient) if call.nargout > 1 else quotient


def _oriented(row: Value, model: Exact) -> Value:
    return mapped(row, np.transpose) if model.shape[0] > 1 else row


@exactly("deconv")
def deconv(b: FractionVector | OnePoly, a: FractionVector | OnePoly) -> Any:
    top, bottom = (of_descending(x) if isinstance(x, Exact) else x.item for x in (b, a))
    parts = polynomials.divide(top, bottom)
    if polys := [x for x in (b, a) if isinstance(x, Operand)]:
        shared_variable(polys)
        return tuple(as_given(p, *polys) for p in parts)
    assert isinstance(b, Exact)
    if not a.entries.flat[0]:
        return None
    lengths = max(b.entries.size - a.entries.size + 1, 1), b.entries.size
    return tuple(_oriented(descending(p, n), b) for p, n in zip(parts, lengths, strict=True))


@exactly("conv", "convol")
def conv(call: Call, a: FractionVector | OnePoly, b: FractionVector | OnePoly) -> Value | None:
    p = polynomials.product([of_descending(x) if isinstance(x, Exact) else x.item for x in (a, b)])
    if polys := [x for x in (a, b) if isinstance(x, Operand)]:
        shared_variable(polys)
        return as_given(p, *polys)
    longer = a if a.entries.size > b.entries.size else b
    assert isinstance(longer, Exact)
    row = descending(p, a.entries.size + b.entries.size - 1)
    return _oriented(row, longer) if call.nargout < 2 else None


@exactly("simp")
def simp(r: ExactRational | Polys, den: Polys | None = None) -> Any:
    if den is None or isinstance(r, ExactRational):
        return None if den else r if isinstance(r, ExactRational) else as_given(r.entries, r)
    ratios = ExactRational(each(Ratio, *_fitting(r, den)))
    return tuple(as_given(ratios.part(name).entries, r, den) for name in ("num", "den"))


def _of_numbers(combine: Any, a: Operand, b: Operand | None) -> Exact:
    """Of all the entries, or of two arguments' entry by entry."""
    numbers = [each(lambda p: p[0], entries) for entries in (_fitting(a, b) if b else [a.entries])]
    return (
        Exact(each(combine, *numbers)) if b else Exact.scalar(abs(reduce(combine, numbers[0].flat)))
    )


def _lcm_of_numbers(a: fmpq, b: fmpq) -> fmpq:
    limits.require("bits", a.height_bits() + b.height_bits())
    return abs(a * b / a.gcd(b)) if a and b else fmpq(0)


def _all_entries(*operands: Operand | None) -> tuple[list[fmpq_poly], list[Operand]]:
    given = [p for p in operands if p is not None]
    shared_variable(given)
    return [x for p in given for x in p.entries.ravel("F")], given


@exactly("gcd", "hrmt")
def gcd(call: Call, a: Polys | OnePolynom, b: Polys | OnePolynom | None = None) -> Any:
    if isinstance(a, ExactPolynom) or isinstance(b, ExactPolynom) or _differ(a, b):
        return gcd_in_several(a, b)
    if not (a.variable or (b and b.variable)) and call.nargout < 2:
        return _of_numbers(fmpq.gcd, a, b)
    entries, given = _all_entries(a, b)
    if call.nargout < 2:
        return as_given(polynomials.gcd(entries), *given)
    divisor, transform = _with_transform(entries, is_whole=not any(p.variable for p in given))
    return as_given(divisor, *given), as_given(transform, *given)


def _differ(a: Operand, b: Operand | None) -> bool:
    return b is not None and len({a.variable, b.variable} - {""}) > 1


def _with_transform(entries: list[fmpq_poly], is_whole: bool) -> tuple[fmpq_poly, Array]:
    """The gcd, and a unimodular U with entries * U = [0 ... 0 gcd]."""
    limits.require("items", len(entries) ** 2)
    u = each(fmpq_poly, np.eye(len(entries), dtype=int))
    combine = polynomials.bezout_of_numbers if is_whole else polynomials.bezout
    divisor, (scale, *_) = combine(entries[0], fmpq_poly(0))
    u[0, 0] = scale
    for k, p in enumerate(entries[1:], 1):
        divisor, weights = combine(divisor, p)
        u[:, [k, k - 1]] = u[:, [k - 1, k]] @ object_array(weights, (2, 2))
    return divisor, u


def _as_polynoms(*operands: Any) -> Sequence[ExactPolynom]:
    return [
        p if isinstance(p, ExactPolynom) else ExactPolynom.of_dense(p.item, p.variable)
        for p in operands
        if p is not None
    ]


def gcd_in_several(*operands: Any) -> ExactPolynom:
    parts, variables = aligned(_as_polynoms(*operands))
    return ExactPolynom(several.gcd(parts[0], parts[-1]), variables)


def lcm_in_several(*operands: Any) -> ExactPolynom:
    parts, variables = aligned(_as_polynoms(*operands))
    return ExactPolynom(several.lcm(parts[0], parts[-1]), variables)


@exactly("lcm")
def lcm(a: Polys | OnePolynom, b: Polys | OnePolynom | None = None) -> Any:
    if isinstance(a, ExactPolynom) or isinstance(b, ExactPolynom) or _differ(a, b):
        return lcm_in_several(a, b)
    entries, given = _all_entries(a, b)
    if any(p.variable for p in given):
        common = polynomials.lcm(entries)
    elif b:
        return _of_numbers(_lcm_of_numbers, a, b)
    else:
        common = fmpq_poly(_of_numbers(_lcm_of_numbers, a, b).item)
    factors = (common // p if p else p + 1 for p in entries)
    shape = (1, len(entries)) if b else a.shape
    return as_given(common, *given), as_given(object_array(factors, shape), *given)


def _with_other(p: Operand, q: Operand | None) -> list[Array]:
    """The coefficients of p, and of q or else p'."""
    shared_variable([p, q or p])
    return list(map(polynomials.coefficients, (p.item, q.item if q else p.item.derivative())))


@exactly("bezout")
def bezout(a: OnePoly, b: OnePoly | None = None) -> Any:
    if a.is_polynom or (b and b.is_polynom):
        matrix = resultants.bezout_matrix(*_with_other(a, b))
        return Exact(each(fmpq, matrix)) if matrix.size else None
    if b is None:
        return None
    combine = polynomials.bezout if shared_variable([a, b]) else polynomials.bezout_of_numbers
    divisor, weights = combine(a.item, b.item)
    return as_given(divisor, a, b), as_given(object_array(weights, (2, 2)), a, b)


def _to_polynomial(x: Exact | Operand) -> Operand:
    return Operand(boxed(of_descending(x))) if isinstance(x, Exact) else x


@exactly("sylvester")
def sylvester(p: FractionVector | OnePoly, q: FractionVector | OnePoly | None = None) -> Any:
    matrix = resultants.sylvester_matrix(
        *_with_other(_to_polynomial(p), _to_polynomial(q) if q else None)
    )
    return Exact(each(fmpq, matrix)) if matrix.size else None


def _eliminated(p: Any, variables: Sequence[str], column: int) -> Value:
    """A polynom in the other variables, or a number if there are none."""
    others = [*variables[:column], *variables[column + 1 :]]
    if not others:
        return Exact.scalar(several.constant_of(p))
    columns = [*range(column), 0, *range(column, len(others))]
    return ExactPolynom(several.moved(p, columns, len(others)), others)


def _with_column(operands: Sequence[Any], variable: str | None) -> tuple[Any, Sequence[str], int]:
    polynoms = _as_polynoms(*(_to_polynomial(x) for x in operands))
    parts, variables = aligned(polynoms)
    if variable is None and len(variables) > 1:
        raise PolyreplError(
            f"wanted the name of the variable to eliminate: {' or '.join(variables)}"
        )
    if variable is not None and variable not in variables:
        raise PolyreplError(f'"{variable}" is not among the variables {",".join(variables)}')
    return parts, variables, 0 if variable is None else variables.index(variable)


Eliminable = FractionVector | OnePolynom


@exactly("resultant")
def resultant(p: Eliminable, q: Eliminable, variable: str | None = None) -> Value:
    (a, b), variables, column = _with_column([p, q], variable)
    if len(variables) == 1:
        return Exact.scalar(polynomials.resultant(several.dense(a), several.dense(b)))
    return _eliminated(several.resultant(a, b, column), variables, column)


@exactly("discriminant")
def discriminant(p: Eliminable, variable: str | None = None) -> Value:
    (a,), variables, column = _with_column([p], variable)
    if len(variables) == 1 and not a.is_constant():
        return Exact.scalar(polynomials.discriminant(several.dense(a)))
    return _eliminated(several.discriminant(a, column), variables, column)


@exactly("pfss")
def pfss(
    r: ExactRational, first: TimeDomain | Real | None = None, order: TimeDomain | None = None
) -> List:
    """A term for each irreducible factor of the denominators, by its least root's modulus or, for
    "c", real part."""
    by_factor: dict[str, tuple[fmpq_poly, Array]] = {}
    whole = np.empty(r.shape, object)
    for place, ratio in np.ndenumerate(r.entries):
        terms, whole[place] = polynomials.partial_fractions(ratio)
        for factor, term in terms:
            blank = factor, np.full(r.shape, Ratio(0), object)
            by_factor.setdefault(repr(factor), blank)[1][place] = term

    def rank(pair: tuple[fmpq_poly, Array]) -> float:
        poles = nearest_roots(integer_polynomial(pair[0]))[0]
        return float((poles.real if "c" in (first, order) else abs(poles)).min())

    items: list[Value] = [r.holding(part) for _, part in sorted(by_factor.values(), key=rank)]
    return List([*items, ExactPoly(whole, r.variable)] if any(whole.flat) or not items else items)
