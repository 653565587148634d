"""Coefficients, values, calculus and changes of variable for exact polynomials."""

from collections.abc import Callable
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpq_poly

from polyrepl import limits
from polyrepl.engine.exact import numbers, polynomials, several, sizes
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import ExactKind, rearranged_exactly
from polyrepl.kinds.exact.polynom import ExactPolynom, as_polynom
from polyrepl.kinds.exact.value import (
    Exact,
    ExactMatrix,
    ExactPoly,
    ExactRational,
    row_of,
)
from polyrepl.library.arguments import Count
from polyrepl.library.declare import Call
from polyrepl.library.exact.extending import (
    AnyExact,
    Fraction,
    Fractions,
    FractionVector,
    OnePoly,
    Polys,
    as_given,
    called,
    exactly,
)
from polyrepl.values.base import Results, Value, in_doubles
from polyrepl.values.grid import elements
from polyrepl.values.joining import from_elements, joined
from polyrepl.values.layout import require_size
from polyrepl.values.lists import List
from polyrepl.values.operators import operate
from polyrepl.values.plain import boxed, shape_of


def of_descending(c: Exact) -> fmpq_poly:
    """From MATLAB's vector of coefficients, highest power first."""
    return polynomials.of_coefficients(c.entries.ravel("F")[::-1].tolist())


def descending(p: fmpq_poly, length: int = 1) -> Value:
    """The inverse, with leading zeros to make up the length."""
    return row_of(p[k] for k in reversed(range(max(length, p.length()))))


@exactly("coeff")
def coeff(call: Call, p: ExactKind, *powers: Value) -> Any:
    given = list(map(in_doubles, powers))
    if isinstance(p, ExactPoly) and p.shape == (1, 1) and len(given) < 2:
        if not given:
            return row_of(polynomials.coefficients(p.item))
        if type(given[0]) is float and 0 <= given[0] < p.item.length():
            return Exact.scalar(p.item[int(given[0])])
    return rearranged_exactly(lambda q: called(call, "coeff", [q, *given]), p)


@exactly("varn")
def varn(p: ExactKind, name: Value | None = None) -> Value | None:
    if isinstance(p, ExactRational):
        if name is None:
            return p.variable
        return ExactRational(p.entries, p.part("num").with_field("v", name).variable, p.domain)
    if isinstance(p, Exact):
        return None
    return p.field("v") if name is None else p.with_field("v", name)


@exactly("horner")
def horner(p: AnyExact, first: Value, *others: Value) -> Results:
    """Each entry of p gives a block of the size of the point."""
    if not isinstance(p, ExactMatrix):
        return p.braces((first, *others))
    if isinstance(p, Exact):
        p = ExactPoly(each(fmpq_poly, p.entries), "x")
    require_size((p.entries.size, *shape_of(first)), object)
    blocks: list[Any] = [p.holding(boxed(x)).braces((first, *others)) for x in p.entries.flat]
    for axis in reversed(range(len(p.shape))):
        count = p.shape[axis]
        blocks = [joined(blocks[k : k + count], axis) for k in range(0, len(blocks), count)]
    return blocks[0]  # type: ignore[no-any-return]


@exactly("polyval")
def polyval(call: Call, p: AnyExact, first: Value, *others: Value) -> Results | None:
    if not isinstance(p, Exact):
        return horner(p, first, *others)
    if others or call.nargout > 1 or p.entries.size != max(p.shape):
        return None
    return horner(ExactPoly(boxed(of_descending(p)), "x"), first)


@exactly("exactval")
def exactval(call: Call, p: AnyExact, *points: Fractions) -> Value | None:
    values = polyval(call, p, *points) if points else None
    return values.rounded() if isinstance(values, Exact) else None


def _column(p: ExactPolynom, variable: str | None) -> int | None:
    """None for a variable that p lacks."""
    if variable is None and not p.is_univariate:
        raise PolyreplError(f"wanted the name of one of the variables {','.join(p.variables)}")
    name = p.variables[0] if variable is None else variable
    return p.variables.index(name) if name in p.variables else None


def _changed(
    call: Call, x: ExactKind, variable: str | None, change: Callable[[Any, int | None], Any]
) -> Value:
    """As in doubles, a poly stays one and a vector of coefficients becomes a polynom."""
    if isinstance(x, ExactPoly) and x.shape != (1, 1):
        parts = [_changed(call, p, variable, change) for p in elements(x)]  # type: ignore[arg-type]
        return from_elements(parts, x.shape)
    is_vector = isinstance(x, Exact) and x.entries.size == max(x.shape)
    p = ExactPolynom.of_dense(of_descending(x), "x") if is_vector else as_polynom(x)  # type: ignore[arg-type]
    if (column := _column(p, variable)) is None:  # the setting for such names has its say
        called(call, "pderiv", [p.converted(lambda c: np.ones(len(c))), str(variable), 0.0])
    q = p.holding(change(p.p, column))
    return q.to_poly() if isinstance(x, ExactPoly) else q


@exactly("pderiv")
def pderiv(
    call: Call, p: ExactKind, variable: str | Count | None = None, order: Count | None = None
) -> Value | None:
    if isinstance(variable, int):
        return pderiv(call, p, None, variable) if order is None else None
    times = 1 if order is None else order

    def differentiated(q: fmpq_mpoly, column: int | None) -> fmpq_mpoly:
        if column is None or times > several.degrees(q)[column]:
            return q * 0 if times else q
        bits = times * several.degrees(q)[column].bit_length()
        limits.require("bits", len(q) * bits)
        sizes.require_work(len(q), bits, times)
        for _ in range(times):
            q = q.derivative(column)
        return q

    return _changed(call, p, variable, differentiated)


@exactly("derivat")
def derivat(
    call: Call, p: ExactKind, variable: str | Count | None = None, order: Count | None = None
) -> Value | None:
    if not isinstance(p, ExactMatrix):
        return pderiv(call, p, variable, order)
    if variable is not None:
        return None
    return p.each(lambda x: fmpq(0) if isinstance(x, fmpq) else x.derivative())


@exactly("polyder")
def polyder(
    call: Call, a: FractionVector | OnePoly, b: FractionVector | OnePoly | None = None
) -> Value | tuple[Value, ...]:
    operands = [a] if b is None else [a, b]
    p, *others = (of_descending(x) if isinstance(x, Exact) else x.item for x in operands)
    if others and call.nargout > 1:
        ratio = Ratio(p, others[0]).derivative()
        results = [ratio.num, ratio.den]
    else:
        results = [polynomials.product([p, *others]).derivative()]
    polys = [x for x in operands if not isinstance(x, Exact)]
    return tuple(as_given(q, *polys) if polys else descending(q) for q in results)


@exactly("polyint")
def polyint(p: Polys, constants: List | Fractions | None = None) -> Value | None:
    given = constants.items if isinstance(constants, List) else [constants or 0.0]
    if p.variable or p.is_polynom:
        total: Any = ExactPoly(p.entries, p.variable)
    elif p.entries.size == max(p.shape) > 1:
        total = ExactPoly(boxed(of_descending(Exact(each(lambda c: c[0], p.entries)))), "x")
    else:
        return None
    for constant in given:
        if not isinstance(
            total := operate("+", total.each(polynomials.integral), constant), ExactPoly
        ):
            return None
    if p.variable or p.is_polynom:
        return as_given(total.entries, p) if p.variable else as_polynom(total)
    return descending(total.item, p.entries.size + len(given))


def _substituted(call: Call, p: ExactKind, a: fmpq, b: fmpq, variable: str | None) -> Value:
    """p(a x + b)"""

    def change(q: fmpq_mpoly, column: int | None) -> fmpq_mpoly:
        inner = [a * x + b if k == column else x for k, x in enumerate(q.context().gens())]
        return several.composed(q, inner)

    return _changed(call, p, variable, change)


@exactly("pshift")
def pshift(call: Call, p: AnyExact, b: Fraction, variable: str | None = None) -> Value:
    return _substituted(call, p, fmpq(1), b, variable)


@exactly("pscale")
def pscale(call: Call, p: AnyExact, a: Fraction, variable: str | None = None) -> Value:
    return _substituted(call, p, a, fmpq(0), variable)


@exactly("ptrans")
def ptrans(
    call: Call, p: AnyExact, a: Fraction, b: Fraction, *rest: str | Fraction
) -> Value | None:
    variable = rest[-1] if rest and isinstance(rest[-1], str) else None
    match rest if variable is None else rest[:-1]:
        case ():
            return _substituted(call, p, a, b, variable)
        case (fmpq() as c, fmpq() as d) if c != d:
            slope = numbers.quotient(b - a, d - c)
            return _substituted(call, p, slope, a - slope * c, variable)
    return None
