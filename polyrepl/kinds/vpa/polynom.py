"""One polynomial in several variables, with balls for coefficients."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import acb, acb_poly, ctx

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
    Source,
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
from polyrepl.values.plain import as_array, boxed, describe, from_array, is_empty, is_numeric


class VpaPolynom(VpaKind):
    """`source` is as for a `VpaPoly`, in one variable."""

    __slots__ = ("digits", "source", "terms", "variables")

    type_name = "vpa polynom"
    tag = "vpapnom"

    def __init__(self, terms: Terms, variables: Sequence[str], digits: int) -> None:
        self.source: Source | None = None
        c = each(lambda z: balls.require_finite(acb(z)), terms.coefficients)
        self.terms, self.variables, self.digits = (
            Terms(terms.exponents, c),
            tuple(variables),
            digits,
        )

    @staticmethod
    def of_poly(p: VpaPoly) -> "VpaPolynom":
        q = VpaPolynom(sparse.from_grid(coefficients(p.item)), [p.variable], p.digits)
        q.source = p.planes[1].item()
        return q

    def to_poly(self) -> VpaPoly:
        if len(self.variables) > 1:
            raise PolyreplError(f"wanted a polynomial in one variable, not {self.describe()}")
        p = acb_poly(sparse.to_grid(self.terms).tolist())
        return VpaPoly([boxed(p), boxed(self.source)], self.digits, self.variables[0] or "x")

    def transposed(self, conjugate: bool) -> Value:
        """`p'` is the derivative."""
        return as_polynom(self.to_poly().each(acb_poly.derivative)) if conjugate else self

    def read(self, subscripts: Sequence[Value]) -> Results:
        """The coefficients of the given exponents."""
        places = self.holding(np.arange(1.0, len(self.coefficients) + 1)).read(subscripts)
        if not is_numeric(places) or is_empty(places):
            raise PolyreplError(f"{self.describe()} wants an exponent for each variable")
        pool = np.append(acb(0), self.coefficients)  # type: ignore[call-overload]
        return Vpa([pool[as_array(places).astype(int)]], self.digits)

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
        if name == "c" and len(self.variables) == 1:
            return self.to_poly().field(name)
        if name == "c":
            return Vpa([self.coefficients[:, None].copy()], self.digits)
        if name not in self.field_names():
            return super().field(name)
        return self.holding(np.ones(len(self.coefficients))).field(name)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        if len(self.variables) == 1:
            return self.to_poly().braces(subscripts)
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
        return VpaPolynom.of_poly(to_vpa(p.to_poly(), digits))  # type: ignore[arg-type]
    with balls.working(digits, len(p.terms.exponents)):
        c = each(balls.of_number, p.terms.coefficients)
    return VpaPolynom(Terms(p.terms.exponents, c), p.variables, digits)


@to_vpa.register(VpaPolynom)
def _with_digits(p: VpaPolynom, digits: int) -> VpaPolynom:
    if p.source is None or digits == p.digits:
        return p if digits == p.digits else VpaPolynom(p.terms, p.variables, digits)
    return VpaPolynom.of_poly(to_vpa(p.to_poly(), digits))  # type: ignore[arg-type]


@enclosing.register(VpaPolynom)
def _enclosing(p: VpaPolynom) -> Value:
    with balls.working(p.digits):
        return p.holding(intervals_of(p.coefficients))


def as_polynom(x: VpaKind) -> VpaPolynom:
    if isinstance(x, VpaPolynom):
        return x
    if not isinstance(x, Vpa | VpaPoly) or x.shape != (1, 1):
        raise PolyreplError(f"wanted one polynomial or number, not {describe(x)}")
    if isinstance(x, VpaPoly):
        return VpaPolynom.of_poly(x)
    return VpaPolynom(sparse.from_grid(x.entries[0]), NAMELESS, x.digits)


def on_polynoms(operator: str, p: VpaPolynom, q: VpaPolynom) -> Value | None:
    """Sums, products and whole powers; quotients by a number, or in one variable."""
    a, b, variables = aligned(p, q)  # type: ignore[arg-type]  # it asks no more than these have
    with balls.working(p.digits, len(a.exponents) + len(b.exponents)):
        if operator in ("+", "-"):
            terms = sparse.add(a, b if operator == "+" else Terms(b.exponents, -b.coefficients))
        elif operator in ("*", ".*"):
            terms = _product(a, b)
        elif operator in ("/", "./") and q.is_constant:
            terms = Terms(a.exponents, a.coefficients / b.coefficients)
        elif operator in ("/", "./") and len(variables) == 1:
            if b.coefficients[0].contains(0):
                raise PolyreplError("the divisor's leading coefficient may be 0")
            terms = sparse.from_grid(coefficients(p.to_poly().item // q.to_poly().item))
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
    if a.width == 1:
        first, second = (acb_poly(sparse.to_grid(x).tolist()) for x in (a, b))
        return sparse.from_grid(coefficients(first * second))
    return product.multiply(a, b)
