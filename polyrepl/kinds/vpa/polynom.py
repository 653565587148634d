"""One polynomial in several variables, with balls for coefficients."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import acb, ctx

from polyrepl import limits
from polyrepl.engine.digits import balls
from polyrepl.engine.exact.entries import each
from polyrepl.engine.sparse import evaluation, product
from polyrepl.engine.sparse import terms as sparse
from polyrepl.engine.sparse.terms import Terms
from polyrepl.engine.squaring import by_squaring_downward
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import holds_intervals, to_exact
from polyrepl.kinds.exact.polynom import ExactPolynom
from polyrepl.kinds.interval.value import enclosing
from polyrepl.kinds.polynom.subscripts import points_of
from polyrepl.kinds.polynom.value import NAMELESS, Polynom, aligned
from polyrepl.kinds.vpa.value import (
    Vpa,
    VpaKind,
    VpaPoly,
    coefficients,
    doubles_of,
    intervals_of,
    is_same,
    most_digits,
    to_vpa,
)
from polyrepl.values.base import Results, Value
from polyrepl.values.plain import describe, from_array


class VpaPolynom(VpaKind):
    """In one variable it is only ever a step on the way: `vpa` gives a `VpaPoly` for that."""

    __slots__ = ("digits", "terms", "variables")

    type_name = "vpa polynom"
    tag = "vpapnom"

    def __init__(self, terms: Terms, variables: Sequence[str], digits: int) -> None:
        c = each(lambda z: balls.require_finite(acb(z)), terms.coefficients)
        self.terms, self.variables, self.digits = (
            Terms(terms.exponents, c),
            tuple(variables),
            digits,
        )

    @property
    def coefficients(self) -> Any:
        return self.terms.coefficients

    @property
    def is_constant(self) -> bool:
        return not self.terms.exponents.any()

    def describe(self) -> str:
        return f"a vpa polynom in {','.join(self.variables)}"

    def holding(self, c: Any) -> Polynom:
        """The same monomials with other coefficients: doubles or intervals."""
        return Polynom(Terms(self.terms.exponents, c), self.variables)

    def rounded(self) -> Value:
        return self.holding(doubles_of(self.coefficients))

    def as_shown(self) -> Value:
        shown = each(self.shown_fraction, self.coefficients)
        return to_exact(self.holding(np.ones(len(shown))), lambda _: shown)  # type: ignore[return-value]

    def equals(self, other: Value) -> bool:
        if not isinstance(other, VpaPolynom) or self.variables != other.variables:
            return False
        same_monomials = np.array_equal(self.terms.exponents, other.terms.exponents)
        return same_monomials and all(map(is_same, self.coefficients, other.coefficients))

    def negated(self) -> Value:
        with balls.working(self.digits):
            return VpaPolynom(
                self.terms._replace(coefficients=-self.coefficients), self.variables, self.digits
            )

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v")

    def field(self, name: str) -> Value:
        if name == "c":
            return Vpa([self.coefficients[:, None].copy()], self.digits)
        if name not in self.field_names():
            return super().field(name)
        return self.holding(np.ones(len(self.coefficients))).field(name)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        digits = most_digits([self, *subscripts])
        points = [x for given in subscripts if isinstance(x := to_vpa(given, digits), Vpa)]
        if len(points) < len(subscripts):
            raise PolyreplError(f"{self.describe()} is evaluated at numbers")
        # The rules for laying out points are applied to their places in one pool.
        pool = np.array([z for x in points for z in x.entries.flat], object)
        places = np.split(np.arange(float(len(pool))), np.cumsum([x.entries.size for x in points]))
        labels = [from_array(k.reshape(x.shape)) for k, x in zip(places, points, strict=False)]
        columns, shape = points_of(labels, self.variables)
        with balls.working(digits, len(columns[0]) * len(self.coefficients)):
            values = evaluation.evaluate(
                self.terms, [pool[k.astype(int)] for k in columns], "horner"
            )
        return Vpa([each(acb, values).reshape(shape)], digits)


@to_vpa.register(Polynom | ExactPolynom)
def _of_polynom(p: Polynom | ExactPolynom, digits: int) -> VpaKind | None:
    if holds_intervals(p):
        return None
    if p.is_univariate:
        return to_vpa(p.to_poly(), digits)
    with balls.working(digits, len(p.terms.exponents)):
        c = each(balls.of_number, p.terms.coefficients)
    return VpaPolynom(Terms(p.terms.exponents, c), p.variables, digits)


to_vpa.register(VpaPolynom, lambda p, digits: VpaPolynom(p.terms, p.variables, digits))


@enclosing.register(VpaPolynom)
def _enclosing(p: VpaPolynom) -> Value:
    with balls.working(p.digits):
        return p.holding(intervals_of(p.coefficients))


def as_polynom(x: VpaKind) -> VpaPolynom:
    if isinstance(x, VpaPolynom):
        return x
    if not isinstance(x, Vpa | VpaPoly) or x.shape != (1, 1):
        raise PolyreplError(f"wanted one polynomial or number, not {describe(x)}")
    c = coefficients(x.item) if isinstance(x, VpaPoly) else x.entries[0]
    return VpaPolynom(sparse.from_grid(c), [x.variable] if x.variable else NAMELESS, x.digits)


def on_polynoms(operator: str, p: VpaPolynom, q: VpaPolynom) -> Value | None:
    """The sum, difference or product, a quotient by a number, or a whole power."""
    a, b, variables = aligned(p, q)  # type: ignore[arg-type]  # it asks no more than these have
    with balls.working(p.digits, len(a.exponents) + len(b.exponents)):
        if operator in ("+", "-"):
            terms = sparse.add(a, b if operator == "+" else Terms(b.exponents, -b.coefficients))
        elif operator in ("*", ".*"):
            terms = _product(a, b)
        elif operator in ("/", "./") and q.is_constant:
            terms = Terms(a.exponents, a.coefficients / b.coefficients)
        elif operator in ("^", ".^"):
            n = exponent_of(b.coefficients[0] if q.is_constant else None)
            limits.require("degree", max(a.degrees) * n)
            terms = by_squaring_downward(a, n, _product) if n else product.power(a, 0)
        else:
            return None
    return VpaPolynom(terms, variables, p.digits)


def exponent_of(z: acb | None) -> int:
    if z is None or (n := balls.whole(z)) is None or n < 0:
        raise PolyreplError("a vpa polynomial's exponent must be a whole number from 0")
    return n


def _product(a: Terms, b: Terms) -> Terms:
    limits.require("work", len(a.exponents) * len(b.exponents) * (1000 + 10 * ctx.prec))
    return product.multiply(a, b)
