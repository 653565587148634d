"""Matrices of fractions, of polynomials with them for coefficients, and of ratios of those."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

import numpy as np
from flint import fmpq, fmpq_poly

from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.exact import matrices, numbers, polynomials, powers, sizes
from polyrepl.engine.exact.entries import each
from polyrepl.engine.exact.ratios import Ratio
from polyrepl.engine.intervals import Interval
from polyrepl.errors import PolyreplError
from polyrepl.kinds.exact.base import Convert, ExactKind, rearranged_exactly, to_exact
from polyrepl.kinds.interval.value import Intval, enclosing
from polyrepl.kinds.poly.value import WIDENED, Poly
from polyrepl.kinds.rational.value import Domain, Rational, to_domain
from polyrepl.values.base import Results, Value, in_doubles, size_text, with_article
from polyrepl.values.grid import Grid, unified
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, as_array, describe, from_array, is_empty, is_numeric


class ExactMatrix(ExactKind, Grid):
    """`entries` is an object array that is not empty. Numbers have no variable: it is ""."""

    __slots__ = ("domain", "variable")

    noun: str
    zero: Any

    def __init__(self, entries: Array, variable: str = "", domain: Domain = None) -> None:
        self.planes = [entries]
        self.variable = variable
        self.domain = domain

    @property
    def entries(self) -> Array:
        return self.planes[0]

    @property
    def item(self) -> Any:
        """The one entry of a 1x1 matrix."""
        if self.entries.size != 1:
            raise PolyreplError(f"wanted one {self.noun}, not a {size_text(self.shape)} matrix")
        return self.entries.item()

    @property
    def type_name(self) -> str:
        return f"exact {self.noun}".removesuffix(" number")

    @property
    def tag(self) -> str:
        return self.type_name.replace(" ", "")[:9]

    def describe(self) -> str:
        if self.shape == (1, 1):
            return f"an exact {self.noun}"
        return with_article(f"{size_text(self.shape)} {self.type_name} matrix")

    def holding(self, entries: Array) -> "ExactMatrix":
        """Other entries, of any of the three types, in this variable and time domain."""
        return of_entries(entries, self.variable, self.domain)

    def each(self, change: Callable[[Any], Any]) -> "ExactMatrix":
        return self.holding(each(change, self.entries))

    def fillers(self) -> Sequence[Any]:
        return [self.zero]

    def with_planes(self, planes: list[Array]) -> Value:
        return type(self)(planes[0], self.variable, self.domain) if planes[0].size else EMPTY

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        parts = [part for part in map(to_exact, values) if isinstance(part, ExactMatrix)]
        if len(parts) < len(values):
            if not all(is_numeric(value) or isinstance(value, Grid) for value in values):
                return None
            return unified([in_doubles(value, values) for value in values])
        variable, domain = shared_variable(parts), shared_domain(parts)
        return [
            part if a is part.entries and part.domain == domain else of_entries(a, variable, domain)
            for part, a in zip(parts, matrices.alike(*(p.entries for p in parts)), strict=True)
        ]

    def negated(self) -> Value:
        return self.holding(-self.entries)

    def values_at(self, point: "ExactMatrix") -> "ExactMatrix":
        """Of a 1x1 polynomial or rational, at each entry of `point`."""
        raise NotImplementedError

    def _called(self, subscripts: Sequence[Value]) -> Results:
        point = to_exact(subscripts[0]) if len(subscripts) == 1 else None
        if isinstance(point, ExactMatrix):
            return self.values_at(point)
        if len(subscripts) == 1 and is_empty(subscripts[0]):
            return EMPTY
        return WIDENED(self).braces(subscripts)  # type: ignore[no-any-return]


class Exact(ExactMatrix):
    __slots__ = ()

    noun = "number"
    zero = fmpq(0)

    @classmethod
    def scalar(cls, x: fmpq | int) -> Self:
        return cls(np.array(fmpq(x), object, ndmin=2))

    def fractions(self) -> Iterable[fmpq]:
        return self.entries.flat

    def converted(self, write: Convert) -> Value:
        return from_array(write(self.entries))


class ExactPoly(ExactMatrix):
    __slots__ = ()

    noun = "polynomial"
    zero = fmpq_poly(0)

    def fractions(self) -> Iterable[fmpq]:
        return (c for p in self.entries.flat for c in p.coeffs())

    def converted(self, write: Convert) -> Poly:
        return Poly.of(_written(self.entries, write), self.variable)

    def values_at(self, point: ExactMatrix) -> ExactMatrix:
        p = self.item
        lengths, heights = sizes.measured(point.entries)
        sizes.require_polynomial(1, max(p.degree(), 0) * (lengths * (heights - 2)).sum())
        return point.each(lambda x: powers.value(p, x))

    def braces(self, subscripts: Sequence[Value]) -> Results:
        return self._called(subscripts)

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v")

    def field(self, name: str) -> Value:
        if name == "c":
            return row_of(polynomials.coefficients(self.item)[::-1])
        if name == "e":
            return float(max(self.item.degree(), 0))
        return self.variable if name == "v" else super().field(name)

    def with_field(self, name: str, value: Value) -> "ExactPoly":
        Poly.scalar(np.ones(1), self.variable).with_field(name, value)  # for its checks
        return ExactPoly(self.entries, str(value))

    def _counts_exponents(self, subscripts: Sequence[Value]) -> bool:
        """As on a poly, a lone subscript of a 1x1 does if it holds a 0."""
        if self.shape != (1, 1) or len(subscripts) != 1:
            return False
        index = in_doubles(subscripts[0])
        return is_numeric(index) and as_array(index).dtype.kind != "b" and not as_array(index).all()

    def read(self, subscripts: Sequence[Value]) -> Results:
        if not self._counts_exponents(subscripts):
            return super().read(subscripts)
        index = [in_doubles(subscripts[0])]
        return rearranged_exactly(lambda p: p.read(index), self)  # type: ignore[no-any-return]

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        if not self._counts_exponents(subscripts):
            return super().written(subscripts, value, owned)
        return with_coefficients(self, subscripts, value)


class ExactRational(ExactMatrix):
    """As on a rational, a lone subscript 2, 3 or 4 is a field, and `r(k, 0)` is element k."""

    __slots__ = ()

    noun = "rational"
    zero = Ratio(0)

    def fractions(self) -> Iterable[fmpq]:
        return (c for r in self.entries.flat for c in r.num.coeffs() + r.den.coeffs())

    def part(self, name: str) -> ExactPoly:
        return ExactPoly(each(lambda r: getattr(r, name), self.entries), self.variable)

    def converted(self, write: Convert) -> Rational:
        top, bottom = (_written(self.part(name).entries, write) for name in ("num", "den"))
        return Rational(top, bottom, self.variable, self.domain)

    def values_at(self, point: ExactMatrix) -> ExactMatrix:
        top, bottom = (self.part(name).values_at(point) for name in ("num", "den"))
        return operate("./", top, bottom)  # type: ignore[return-value]

    def braces(self, subscripts: Sequence[Value]) -> Results:
        top, bottom = (self.part(name).braces(subscripts) for name in ("num", "den"))
        return operate("./", top, bottom)  # type: ignore[arg-type]  # a poly has one value

    def field_names(self) -> Sequence[str]:
        return ("num", "den", "dt")

    def field(self, name: str) -> Value:
        if name == "dt":
            return EMPTY if self.domain is None else self.domain
        return self.part(name) if name in self.field_names() else super().field(name)

    def with_field(self, name: str, value: Value) -> Value:
        if name == "dt":
            return ExactRational(self.entries, self.variable, to_domain(value))
        self.field(name)
        new = to_exact(value)
        if not isinstance(new, Exact | ExactPoly) or new.shape != self.shape:
            wanted = f"{size_text(self.shape)} real polynomials"
            raise PolyreplError(f"the field {name} must be {wanted}, not {describe(value)}")
        parts = {"num": self.part("num"), "den": self.part("den"), name: new}
        entries = each(Ratio, parts["num"].entries, parts["den"].entries)
        return ExactRational(entries, shared_variable([self, new]), self.domain)

    def _as_meant(self, subscripts: Sequence[Value]) -> Sequence[Value]:
        if len(subscripts) == 1 and type(subscripts[0]) is float and subscripts[0] in (2, 3, 4):
            return [self.field_names()[int(subscripts[0]) - 2]]
        is_linear = len(subscripts) == 2 and type(subscripts[1]) is float and subscripts[1] == 0
        return subscripts[:1] if is_linear else subscripts

    def read(self, subscripts: Sequence[Value]) -> Results:
        return super().read(self._as_meant(subscripts))

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        is_element = len(subscripts) == 1 and isinstance(value, ExactRational | Rational)
        meant = subscripts if is_element else self._as_meant(subscripts)
        return super().written(meant, value, owned)


def of_entries(entries: Array, variable: str = "", domain: Domain = None) -> ExactMatrix:
    """The kind that the entries' type calls for."""
    first = entries.flat[0]
    if isinstance(first, Ratio):
        return ExactRational(entries, variable or "s", domain)
    return ExactPoly(entries, variable or "x") if isinstance(first, fmpq_poly) else Exact(entries)


def row_of(items: Iterable[Any], variable: str = "") -> Value:
    entries = np.fromiter(items, object)
    return of_entries(entries[None], variable) if entries.size else EMPTY


def shared_variable(values: Iterable[ExactMatrix]) -> str:
    names = sorted({value.variable for value in values} - {""})
    if len(names) > 1:
        raise PolyreplError(f"the polynomials must have one variable, not {' and '.join(names)}")
    return names[0] if names else ""


def shared_domain(values: Sequence[ExactMatrix]) -> Domain:
    """The first that is set, except that a period says more than "d"."""
    domains = [value.domain for value in values if value.domain is not None]
    return next((d for d in domains if d != "d"), "d") if domains else None


def with_coefficients(p: ExactKind, subscripts: Sequence[Value], value: Value) -> Value:
    """A polynomial after an assignment to the coefficients of some exponents."""
    exponents, new = list(map(in_doubles, subscripts)), to_exact(0.0 if is_empty(value) else value)
    if new is None:
        return p.in_doubles([value]).written(exponents, value)  # type: ignore[union-attr]
    return rearranged_exactly(lambda q, c: q.written(exponents, c), p, new)  # type: ignore[no-any-return]


def _written(entries: Array, write: Convert) -> Array:
    return each(lambda p: dense.trim(write(polynomials.coefficients(p))), entries)


def _read(entries: Array, read: Convert) -> Array | None:
    if any(c.imag.any() for c in entries.flat):
        return None
    return each(lambda c: polynomials.of_coefficients(read(c.real).tolist()), entries)


@to_exact.register(float | complex | bool | np.ndarray)
def _of_plain(value: Value, read: Convert = numbers.of_numbers) -> Exact | None:
    array = as_array(value)
    if not (array.size and is_numeric(value)) or array.imag.any():
        return None
    return Exact(read(array.real))


@to_exact.register(Poly)
def _of_poly(p: Poly, read: Convert = numbers.of_numbers) -> ExactPoly | None:
    entries = _read(p.entries, read)
    return None if entries is None else ExactPoly(entries, p.variable)


@to_exact.register(Rational)
def _of_rational(r: Rational, read: Convert = numbers.of_numbers) -> ExactRational | None:
    top, bottom = (_read(plane, read) for plane in r.matrix)
    if top is None or bottom is None:
        return None
    return ExactRational(each(Ratio, top, bottom), r.variable, r.domain)


def intervals(fractions: Array) -> Interval:
    """The tightest that hold them."""
    return Interval.of(each(numbers.to_fraction, fractions))


enclosing.register(Exact, lambda x: Intval(intervals(x.entries)))
