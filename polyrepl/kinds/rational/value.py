"""Scilab's rationals: a matrix of ratios of polynomials in one variable, with a time domain."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl.engine import dense
from polyrepl.engine.algebra.ratio_matrices import RatioMatrix, collect
from polyrepl.engine.algebra.ratio_values import ratio_values
from polyrepl.engine.algebra.ratios import Ratio
from polyrepl.engine.arrays import Array
from polyrepl.errors import PolyreplError
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.rational.matlab_fields import PolyOrCell, coefficient_cell, matlab_period
from polyrepl.settings import active_settings
from polyrepl.values import numeric
from polyrepl.values.base import Results, Shape, Value, size_text
from polyrepl.values.grid import Grid, mapped, transposed_array
from polyrepl.values.layout import filled
from polyrepl.values.operators import operate
from polyrepl.values.plain import EMPTY, as_array, boxed, describe, from_array, is_empty, is_numeric

# None, "c" for continuous time, "d" for discrete time, or the period of sampled time.
Domain = str | float | None

_ZERO, _ONE = np.zeros(1), np.ones(1)
_FIELDS = ("num", "den", "dt")
_MATLAB_FIELDS = ("Numerator", "Denominator")
_LIST_ITEMS = {2.0: "num", 3.0: "den", 4.0: "dt"}


class Rational(Grid):
    """`numerators` and `denominators` are object arrays of trimmed coefficient arrays.

    In Scilab a rational is the list ("r", num, den, dt), and scripts rely on it: a lone subscript
    picks an item of that list. An element is `r(i, j)`, or `r(k, 0)` to count down the columns.
    """

    __slots__ = ("domain", "variable")

    type_code = 16
    tag = "r"

    def __init__(
        self, numerators: Array, denominators: Array, variable: str, domain: Domain = None
    ) -> None:
        self.planes = [numerators, denominators]
        self.variable = variable
        self.domain = domain

    @staticmethod
    def scalar(
        numerator: Array, denominator: Array, variable: str, domain: Domain = None
    ) -> "Rational":
        """The ratio as it is given: nothing cancels."""
        return Rational(
            boxed(dense.trim(numerator)), boxed(dense.trim(denominator)), variable, domain
        )

    @staticmethod
    def of(p: Poly) -> "Rational":
        """Each polynomial over 1."""
        return Rational(p.entries, _ones(p.shape), p.variable)

    @staticmethod
    def from_parts(numerators: Value, denominators: Value, domain: Domain = None) -> "Rational":
        """From numbers or polynomials of one size, or one of them 1x1. Nothing cancels."""
        variable = shared_variable([numerators, denominators], "s")
        parts = [_entries(part, variable) for part in (numerators, denominators)]
        shape = numeric.common_shape("over", parts[0].shape, parts[1].shape)
        top, bottom = (np.broadcast_to(part, shape).copy() for part in parts)
        return Rational(top, bottom, variable, domain)

    @property
    def numerators(self) -> Array:
        return self.planes[0]

    @property
    def denominators(self) -> Array:
        return self.planes[1]

    @property
    def matrix(self) -> RatioMatrix:
        return self.planes[0], self.planes[1]

    @property
    def ratio(self) -> Ratio:
        """The numerator's and the denominator's coefficients, of a 1x1 rational."""
        if self.numerators.size != 1:
            raise PolyreplError(f"wanted one rational, not {self.describe()}")
        return self.numerators[0, 0], self.denominators[0, 0]

    @property
    def is_constant(self) -> bool:
        return all(len(c) == 1 for plane in self.planes for c in plane.flat)

    @property
    def type_name(self) -> str:
        return "rational"

    def holding(self, matrix: RatioMatrix) -> "Rational":
        """Other ratios in this variable and domain."""
        return Rational(*matrix, self.variable, self.domain)

    def each(self, change: Callable[[Array, Array], Ratio]) -> "Rational":
        """Apply a function to each numerator and its denominator."""
        changed = map(change, self.numerators.flat, self.denominators.flat)
        return self.holding(collect(changed, self.shape))

    def fillers(self) -> Sequence[Any]:
        return [_ZERO, _ONE]

    def with_planes(self, planes: list[Array]) -> Value:
        return self.holding((planes[0], planes[1])) if planes[0].size else EMPTY

    def unify(self, values: Sequence[Value]) -> Sequence[Value] | None:
        if not all(map(is_operand, values)):
            return None
        variable, domain = shared_variable(values, self.variable), shared_domain(values)
        return [Rational(*ratio_matrix(value, variable), variable, domain) for value in values]

    def equals(self, other: Value) -> bool:
        return (
            isinstance(other, Rational)
            and self.shape == other.shape
            and bool(same_elements(self, other).all())
        )

    def negated(self) -> Value:
        return self.each(lambda numerator, denominator: (-numerator, denominator))

    def transposed(self, conjugate: bool) -> Value:
        value = self.each(lambda n, d: (n.conj(), d.conj())) if conjugate else self
        return mapped(value, transposed_array)

    def field_names(self) -> Sequence[str]:
        return _FIELDS

    def field(self, name: str) -> Value:
        if name == "dt":
            return EMPTY if self.domain is None else self.domain
        if name == "Ts":
            return matlab_period(self.domain)
        if name in _MATLAB_FIELDS:
            return coefficient_cell(self.matrix, _MATLAB_FIELDS.index(name))
        if name not in _FIELDS:
            return super().field(name)
        if self.domain is not None and active_settings().dialect.coefficient_cells:
            return PolyOrCell(self.matrix, _FIELDS.index(name), self.variable)
        return Poly.of(self.planes[_FIELDS.index(name)], self.variable)

    def with_field(self, name: str, value: Value) -> Value:
        if name == "dt":
            return Rational(*self.matrix, self.variable, to_domain(value))
        if name not in _FIELDS:
            return super().field(name)
        variable = shared_variable([self, value], self.variable)
        entries = _entries(value, variable)
        if entries.shape != self.shape:
            wanted = f"{size_text(self.shape)}, as the rational is"
            raise PolyreplError(f"the field {name} must be {wanted}, not {describe(value)}")
        parts = (entries, self.denominators) if name == "num" else (self.numerators, entries)
        return Rational(*parts, variable, self.domain)

    def read(self, subscripts: Sequence[Value]) -> Results:
        if name := _field_named(subscripts):
            return self.field(name)
        if len(subscripts) == 1 and type(subscripts[0]) is float:
            if subscripts[0] == 1:
                return from_array(np.array(["r", *_FIELDS], object))
            came = describe(subscripts[0])
            raise PolyreplError(
                f"a lone subscript of a rational is 2 (num), 3 (den) or 4 (dt), not {came}",
                hint="r(i,j) is an element, and so is r(k,0)",
            )
        return super().read(_linear(subscripts))

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        name = _field_named(subscripts)
        if name and (isinstance(subscripts[0], str) or not isinstance(value, Rational)):
            return self.with_field(name, value)
        return super().written(_linear(subscripts), value, owned)

    def braces(self, subscripts: Sequence[Value]) -> Results:
        if len(subscripts) == 1 and is_numeric(subscripts[0]) and self.shape == (1, 1):
            return from_array(ratio_values(*self.ratio, as_array(subscripts[0])))
        top, bottom = (Poly(plane, self.variable).braces(subscripts) for plane in self.planes)
        return operate("./", top, bottom)  # type: ignore[arg-type]  # a poly has one value


def to_domain(value: Value) -> Domain:
    if is_empty(value):
        return None
    if type(value) is str and value in ("c", "d"):
        return value
    if type(value) is float and value >= 0:
        return value
    raise PolyreplError(f'a time domain is "c", "d", a period or [], not {describe(value)}')


def shared_variable(values: Sequence[Value], default: str) -> str:
    """The variable of those that have one. A constant rational, such as rlist(1,2), suits any."""
    named = [value for value in values if isinstance(value, (Poly, Rational))]
    names = {value.variable for value in named}
    if len(names) > 1:
        firm = {v.variable for v in named if not (isinstance(v, Rational) and v.is_constant)}
        if len(firm) > 1:
            raise PolyreplError(f"a rational has one variable, not {' and '.join(sorted(firm))}")
        return firm.pop() if firm else named[0].variable
    return names.pop() if names else default


def shared_domain(values: Sequence[Value]) -> Domain:
    """The first that is set, except that a period says more than "d"."""
    domain: Domain = None
    for value in values:
        if isinstance(value, Rational) and (
            domain is None or (domain == "d" and type(value.domain) is float)
        ):
            domain = value.domain
    return domain


def is_operand(value: Value) -> bool:
    return isinstance(value, (Poly, Rational)) or is_numeric(value)


def _ones(shape: Shape) -> Array:
    return boxed(_ONE) if shape == (1, 1) else filled(shape, _ONE, object)


def _entries(value: Value, variable: str) -> Array:
    if type(value) is float:
        return boxed(np.array([value]))
    if isinstance(value, Poly):
        return value.entries
    if not is_numeric(value) or is_empty(value):
        raise PolyreplError(f"wanted numbers or polynomials, not {describe(value)}")
    return Poly.constant(as_array(value), variable).entries


def ratio_matrix(value: Value, variable: str) -> RatioMatrix:
    if isinstance(value, Rational):
        return value.matrix
    entries = _entries(value, variable)
    return entries, _ones(entries.shape)


def same_elements(r: Rational, other: Value) -> Array:
    """Two rationals are equal if they are written alike; with a polynomial, the value counts."""
    if is_empty(other):
        return np.array(False)
    parts = [*r.matrix, *ratio_matrix(other, r.variable)]
    shapes = {part.shape for part in parts} - {(1, 1)}
    if len(shapes) > 1 or (isinstance(other, Rational) and other.domain != r.domain):
        return np.array(False)
    one_variable = getattr(other, "variable", r.variable) == r.variable

    def same(n1: Array, d1: Array, n2: Array, d2: Array) -> bool:
        if not one_variable and max(map(len, (n1, d1, n2, d2))) > 1:
            return False
        if isinstance(other, Rational):
            return np.array_equal(n1, n2) and np.array_equal(d1, d2)
        if len(d1) == 1:
            return np.array_equal(n1 / d1, n2)
        return np.array_equal(n1, dense.multiply(n2, d1))

    return np.asarray(np.frompyfunc(same, 4, 1)(*parts), bool)


def _field_named(subscripts: Sequence[Value]) -> str | None:
    only = subscripts[0] if len(subscripts) == 1 else None
    return only if type(only) is str else _LIST_ITEMS.get(only) if type(only) is float else None


def _linear(subscripts: Sequence[Value]) -> Sequence[Value]:
    is_linear = len(subscripts) == 2 and type(subscripts[1]) is float and subscripts[1] == 0
    return subscripts[:1] if is_linear else subscripts
