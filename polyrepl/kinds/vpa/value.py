"""Matrices of balls, and of polynomials with balls for coefficients."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import singledispatch
from typing import Any

import numpy as np
from flint import acb, acb_poly, fmpq, fmpq_poly

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.digits import balls
from polyrepl.engine.exact import numbers, polynomials
from polyrepl.engine.exact.entries import each
from polyrepl.engine.intervals import Disc, Interval
from polyrepl.engine.intervals.arb_bridge import outward
from polyrepl.engine.roots.balls import BallPolynomial, nearest_complex
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import holds_intervals
from polyrepl.kinds.exact.value import Exact, ExactPoly
from polyrepl.kinds.interval.value import Intval, enclosing
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom.value import Polynom
from polyrepl.values.base import Compound, Results, Value, in_doubles, size_text, with_article
from polyrepl.values.grid import Grid, mapped, transposed_array, unified
from polyrepl.values.plain import EMPTY, Plain, as_array, describe, from_array, is_empty, is_numeric

# The real and imaginary part of the exact polynomial that one of balls was made from.
Source = tuple[fmpq_poly, fmpq_poly]


@singledispatch
def to_vpa(value: Value, digits: int) -> "VpaKind | None":
    """Numbers or polynomials of any kind but intervals, as balls; otherwise None."""
    return None


class VpaKind(Compound):
    __slots__ = ()

    digits: int  # how many are wanted

    def promote(self, other: Value) -> Value | None:
        return to_vpa(other, self.digits)

    def rounded(self) -> Value:
        raise NotImplementedError

    def as_shown(self) -> Value:
        """Exactly the digits that are printed."""
        raise NotImplementedError

    def in_doubles(self, beside: Sequence[Value] = ()) -> Value:
        return enclosing(self) if any(map(holds_intervals, beside)) else self.rounded()

    def shown_fraction(self, z: acb) -> fmpq:
        if not balls.is_real(z):
            raise PolyreplError("a complex number has no exact form")
        return balls.to_fraction(z.real, self.digits)


class VpaMatrix(VpaKind, Grid):
    """Numbers have no variable: it is ""."""

    __slots__ = ("digits", "variable")

    noun: str

    def __init__(self, planes: list[Array], digits: int, variable: str = "") -> None:
        self.planes = planes
        self.digits = digits
        self.variable = variable

    @property
    def entries(self) -> Array:
        return self.planes[0]

    @property
    def item(self) -> Any:
        if self.entries.size != 1:
            raise PolyreplError(f"wanted one {self.noun}, not a {size_text(self.shape)} matrix")
        return self.entries.item()

    @property
    def type_name(self) -> str:
        return f"vpa {self.noun}".removesuffix(" number")

    @property
    def tag(self) -> str:
        return self.type_name.replace(" ", "")[:7]

    def describe(self) -> str:
        if self.shape == (1, 1):
            return f"a vpa {self.noun}"
        return with_article(f"{size_text(self.shape)} {self.type_name} matrix")

    def working(self) -> AbstractContextManager[None]:
        return balls.working(self.digits, sum(map(length_of, self.entries.flat)))

    def holding(self, entries: Array) -> "VpaMatrix":
        """Other balls or polynomials, with these digits and in this variable."""
        return of_entries(entries, self.digits, self.variable)

    def each(self, change: Callable[[Any], Any]) -> "VpaMatrix":
        with self.working():
            return self.holding(each(change, self.entries))

    def each_ball(self, change: Callable[[acb], acb]) -> "VpaMatrix":
        """Apply a function to each number or coefficient."""
        if isinstance(self, Vpa):
            return self.each(change)
        return self.each(lambda p: acb_poly(list(map(change, p.coeffs()))))

    def with_planes(self, planes: list[Array]) -> Value:
        return type(self)(planes, self.digits, self.variable) if planes[0].size else EMPTY

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if any(map(holds_intervals, values)):
            return unified([in_doubles(value, values) for value in values])
        return alike(values)

    def negated(self) -> Value:
        return self.each(lambda x: -x)

    def transposed(self, conjugate: bool) -> Value:
        return mapped(self.each_ball(acb.conjugate) if conjugate else self, transposed_array)

    def equals(self, other: Value) -> bool:
        """The very same balls."""
        parts = alike([self, other]) if isinstance(other, VpaMatrix) else None
        if parts is None or self.shape != parts[1].shape:
            return False
        return bool(each(is_same, parts[0].entries, parts[1].entries).all())


class Vpa(VpaMatrix):
    __slots__ = ()

    noun = "number"

    def fillers(self) -> Sequence[Any]:
        return [acb(0)]

    def rounded(self) -> Value:
        return from_array(doubles_of(self.entries))

    def as_shown(self) -> Value:
        return Exact(each(self.shown_fraction, self.entries))


class VpaPoly(VpaMatrix):
    """A second plane has the `Source` of each entry, or None once arithmetic has lost it."""

    __slots__ = ()

    noun = "polynomial"

    def fillers(self) -> Sequence[Any]:
        return [acb_poly([]), None]

    def rounded(self) -> Value:
        entries = each(lambda p: dense.trim(doubles_of(coefficients(p))), self.entries)
        return Poly.of(entries, self.variable)

    def as_shown(self) -> Value:
        def shown(p: acb_poly, source: Source | None) -> fmpq_poly:
            if source and not source[1]:
                return source[0]
            return polynomials.of_coefficients(list(map(self.shown_fraction, p.coeffs())))

        return ExactPoly(each(shown, *self.planes), self.variable)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        if len(subscripts) != 1:
            raise PolyreplError(f"a polynomial in {self.variable} wants one argument")
        if is_empty(subscripts[0]):
            return EMPTY
        given = subscripts[0]
        digits = most_digits([self, given])
        point: Any = to_vpa(given, digits)
        point = point.to_poly() if hasattr(point, "to_poly") else point
        if not isinstance(point, VpaMatrix):
            raise PolyreplError(f"wanted numbers or polynomials, not {describe(given)}")
        p = self.item
        if isinstance(point, Vpa):
            return point.each(BallPolynomial(coefficients(p).tolist()))
        with balls.working(digits, length_of(p) * sum(map(length_of, point.entries.flat))):
            return point.each(lambda inner: composed(p, inner))

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v")

    def field(self, name: str) -> Value:
        if name == "c":
            return self.holding(coefficients(self.item)[None, ::-1])
        if name == "e":
            return length_of(self.item) - 1.0
        return self.variable if name == "v" else super().field(name)


def length_of(x: acb | acb_poly) -> int:
    return max(x.length(), 1) if isinstance(x, acb_poly) else 1


def coefficients(p: acb_poly) -> Array:
    return np.fromiter(p.coeffs() or [acb(0)], object)


def composed(p: acb_poly, inner: acb_poly) -> acb_poly:
    total = acb_poly([])
    for c in reversed(p.coeffs()):
        total = total * inner + c
    return total


def is_same(a: Any, b: Any) -> bool:
    if isinstance(a, acb_poly) and isinstance(b, acb_poly):
        return a.length() == b.length() and all(map(is_same, a.coeffs(), b.coeffs()))
    return bool(a.contains(b) and b.contains(a))


def of_entries(entries: Array, digits: int, variable: str = "") -> VpaMatrix:
    """The kind that the entries' type calls for."""
    if isinstance(entries.flat[0], acb_poly):
        for p in entries.flat:
            each(balls.require_finite, coefficients(p))
        return VpaPoly([entries, np.full(entries.shape, None)], digits, variable or "x")
    return Vpa([each(balls.require_finite, entries)], digits)


def doubles_of(entries: Array) -> Array:
    values = each(lambda z: nearest_complex(balls.without_noise(z)), entries).astype(complex)
    return values if values.imag.any() else values.real.copy()


@to_vpa.register(Plain | Exact)
def _of_numbers(value: Value, digits: int) -> Vpa | None:
    if not isinstance(value, Exact) and (is_empty(value) or not is_numeric(value)):
        return None
    entries = value.entries if isinstance(value, Exact) else as_array(value)
    with balls.working(digits, entries.size):
        return Vpa([each(balls.of_number, entries)], digits)


@to_vpa.register(Poly | ExactPoly)
def _of_poly(p: Poly | ExactPoly, digits: int) -> VpaPoly:
    sources = each(_source_of if isinstance(p, Poly) else lambda q: (q, fmpq_poly(0)), p.entries)
    with balls.working(digits, sum(map(len, p.entries.flat))):
        return VpaPoly([each(_of_source, sources, p.entries), sources], digits, p.variable)


def _source_of(c: Array) -> Source | None:
    if any(map(balls.is_constant, np.concatenate([c.real, c.imag]).tolist())):
        return None
    real, imag = (
        polynomials.of_coefficients(numbers.of_numbers(x).tolist()) for x in (c.real, c.imag)
    )
    return real, imag


def _of_source(source: Source | None, otherwise: Any) -> acb_poly:
    if source is None:
        is_ready = isinstance(otherwise, acb_poly)
        return otherwise if is_ready else acb_poly(list(map(balls.of_number, otherwise.tolist())))
    real, imag = source
    parts = ((real[k], imag[k]) for k in range(max(len(real), len(imag))))
    return acb_poly([acb(balls.of_number(a).real, balls.of_number(b).real) for a, b in parts])


@to_vpa.register(VpaMatrix)
def _with_digits(x: VpaMatrix, digits: int) -> VpaMatrix:
    """A ball stays as wide as it is, unless its source is known."""
    if digits == x.digits:
        return x
    with balls.working(digits, sum(map(length_of, x.entries.flat))):
        if isinstance(x, Vpa):
            return Vpa(list(x.planes), digits)
        return VpaPoly([each(_of_source, x.planes[1], x.entries), x.planes[1]], digits, x.variable)


def most_digits(values: Sequence[Value]) -> int:
    return max(value.digits for value in values if isinstance(value, VpaKind))


def alike(values: Sequence[Value]) -> list[VpaMatrix] | None:
    """All as numbers, or all as polynomials in one variable, with the most digits that any has."""
    digits = most_digits(values)
    parts = [part for value in values if isinstance(part := to_vpa(value, digits), VpaMatrix)]
    if len(parts) < len(values):
        return None
    names = sorted({part.variable for part in parts} - {""})
    if len(names) > 1:
        raise PolyreplError(f"a vpa polynomial has one variable, not {' and '.join(names)}")
    if not names:
        return parts
    return [
        part if part.variable else of_entries(each(acb_poly, part.entries), digits, names[0])
        for part in parts
    ]


def intervals_of(entries: Array) -> Interval | Disc:
    def bounds(part: str) -> Interval:
        pairs = np.array([outward(getattr(z, part)) for z in entries.flat])
        return Interval(*pairs.T).reshape(entries.shape)

    if all(map(balls.is_real, entries.flat)):
        return bounds("real")
    return Disc.around_rectangle(bounds("real"), bounds("imag"))


@enclosing.register(Vpa)
def _enclosing(x: Vpa) -> Value:
    with x.working():
        return Intval(intervals_of(x.entries))


@enclosing.register(VpaPoly)
def _enclosing_polynom(p: VpaPoly) -> Value:
    with p.working():
        return Polynom.from_dense(intervals_of(coefficients(p.item)), p.variable)
