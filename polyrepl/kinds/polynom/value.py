"""INTLAB's `polynom`: one polynomial in any number of variables."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from polyrepl import limits
from polyrepl.engine import dense
from polyrepl.engine.arrays import Array
from polyrepl.engine.intervals import Enclosure, enclose
from polyrepl.engine.sparse import evaluation, product
from polyrepl.engine.sparse import terms as sparse
from polyrepl.engine.sparse.coefficients import Coefficients
from polyrepl.engine.sparse.terms import Terms
from polyrepl.errors import PolyreplError
from polyrepl.kinds.interval.value import Intval, holds_numbers
from polyrepl.kinds.poly.value import Poly
from polyrepl.kinds.polynom import subscripts as subscripting
from polyrepl.kinds.polynom.subscripts import as_coefficients, from_coefficients
from polyrepl.settings import active_settings
from polyrepl.values.base import Compound, Value
from polyrepl.values.cells import Cell
from polyrepl.values.indices import COLON
from polyrepl.values.plain import EMPTY, describe, from_array, is_text, object_array, shape_of

NAMELESS = ("",)  # the variables of a constant that belongs to none
_QUANTITIES = ("mid", "rad", "inf", "sup")


class Polynom(Compound):
    """`variables` names the columns of `terms`, and may name some that no term depends on."""

    __slots__ = ("terms", "variables")

    def __init__(self, terms: Terms, variables: Sequence[str]) -> None:
        exponents, c = terms
        if isinstance(c, np.ndarray) and c.dtype.kind == "c" and not c.imag.any():
            terms = Terms(exponents, c.real.copy())
        self.terms = terms
        self.variables = tuple(variables)
        if self.variables == NAMELESS and exponents.any():
            self.variables = ("x",)

    @staticmethod
    def from_dense(coefficients: Coefficients, variable: str = "x") -> Polynom:
        """From a vector with the constant term first."""
        limits.require("degree", len(coefficients) - 1)
        return Polynom(sparse.from_grid(coefficients), [variable])

    @staticmethod
    def from_poly(poly: Poly) -> Polynom:
        return Polynom.from_dense(poly.coefficients, poly.variable)

    @property
    def exponents(self) -> Array:
        """A row for each term, in descending lexicographic order, and a column a variable."""
        return self.terms.exponents

    @property
    def coefficients(self) -> Coefficients:
        """A vector with an entry for each term: an ndarray, an Interval or a Disc."""
        return self.terms.coefficients

    @property
    def is_interval(self) -> bool:
        return isinstance(self.coefficients, Enclosure)

    @property
    def is_univariate(self) -> bool:
        return len(self.variables) == 1

    @property
    def is_constant(self) -> bool:
        return not self.exponents[0].any()

    def dense(self) -> Coefficients:
        """Every coefficient of a polynomial in one variable, constant term first."""
        if not self.is_univariate:
            raise PolyreplError(f"wanted a polynomial in one variable, not {self.describe()}")
        return sparse.to_grid(self.terms)

    def to_poly(self) -> Poly:
        if self.is_interval:
            raise PolyreplError(
                "wanted a polynomial with point coefficients, not intervals",
                hint="mid(p) takes their midpoints",
            )
        return Poly.scalar(self.dense(), self.variables[0] or "x")

    def with_terms(self, terms: Terms) -> Polynom:
        return Polynom(terms, self.variables)

    def each(self, change: Callable[[Coefficients], Coefficients]) -> Polynom:
        """Apply to the coefficients a function that leaves 0 at 0."""
        return self.with_terms(sparse.without_zeros(self.exponents, change(self.coefficients)))

    @property
    def type_name(self) -> str:
        return "polynomintval" if self.is_interval else "polynom"

    def describe(self) -> str:
        kind = "an interval polynom" if self.is_interval else "a polynom"
        return kind if self.variables == NAMELESS else f"{kind} in {','.join(self.variables)}"

    def equals(self, other: Value) -> bool:
        q = to_polynom(other)
        if q is None:
            return False
        a, b = (sparse.without_zeros(*terms) for terms in aligned(self, q)[:2])
        x, y = (Intval(enclose(terms.coefficients)) for terms in (a, b))
        return np.array_equal(a.exponents, b.exponents) and x.equals(y)

    def negated(self) -> Polynom:
        return self.each(np.negative)

    def transposed(self, conjugate: bool) -> Value:
        """`p'` is the derivative."""
        if not conjugate:
            return self
        if not self.is_univariate:
            raise PolyreplError(
                f"' differentiates a polynom in one variable, not {self.describe()}",
                hint=f"pderiv(P,'{self.variables[0]}') names the variable",
            )
        return Polynom.from_dense(dense.derivative(self.dense()), self.variables[0])

    def __add__(self, other: Polynom) -> Polynom:
        a, b, variables = aligned(self, other)
        return Polynom(sparse.add(a, b), variables)

    def __mul__(self, other: Polynom) -> Polynom:
        a, b, variables = aligned(self, other)
        return Polynom(product.multiply(a, b), variables)

    def power(self, exponent: int) -> Polynom:
        return self.with_terms(product.power(self.terms, exponent))

    def read(self, subscripts: Sequence[Value]) -> Value:
        lists = subscripting.exponent_lists(subscripts, len(self.variables))
        fixed = {column: x for column, x in enumerate(lists) if x is not None}
        if self.is_univariate and subscripts and not fixed:
            return self.field("c") if subscripts[0] is COLON else EMPTY
        if len(fixed) == len(self.variables):
            return subscripting.read_coefficients(self.terms, list(fixed.values()))
        return self._coefficient_polynomial(fixed) if fixed else self

    def _coefficient_polynomial(self, fixed: dict[int, Array]) -> Value:
        if any(len(x) > 1 for x in fixed.values()):
            raise PolyreplError("beside a free variable each subscript must be one exponent")
        rows = (self.exponents[:, list(fixed)] == np.concatenate(list(fixed.values()))).all(axis=1)
        if not rows.any():
            return 0.0
        free = [column for column in range(len(self.variables)) if column not in fixed]
        terms = Terms(self.exponents[rows][:, free], self.coefficients[rows])
        part = Polynom(terms, [self.variables[column] for column in free])
        return part.field("c") if part.is_univariate and part.is_constant else part

    def written(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        if self.is_univariate and len(subscripts) == 1 and subscripts[0] is COLON:
            if isinstance(value, Intval) and not self.is_interval:
                raise PolyreplError(
                    "p(:) = ... cannot put intervals in a point polynomial",
                    hint="make it an interval polynomial first: p = intval(p)",
                )
            subscripts = [from_array(np.arange(self.terms.degrees[0], -1.0, -1))]
        return self.with_terms(subscripting.with_coefficients(self.terms, subscripts, value))

    def braces(self, subscripts: Sequence[Value]) -> Value:
        """What `polyval` gives."""
        settings = active_settings()
        scheme = (
            settings.evaluate_univariate if self.is_univariate else settings.evaluate_multivariate
        )
        if len(subscripts) == 1 and isinstance(subscripts[0], Cell):
            return self._partly_evaluated(list(subscripts[0].items.ravel(order="F")), scheme)
        if any(isinstance(x, Poly | Polynom) for x in subscripts):
            if len(subscripts) != len(self.variables):
                raise subscripting.wrong_count(self.variables, str(len(subscripts)))
            return _composed(self.terms, [as_polynom(x) for x in subscripts])
        points, shape = subscripting.points_of(subscripts, self.variables)
        return from_coefficients(evaluation.evaluate(self.terms, points, scheme).reshape(shape))

    def _partly_evaluated(self, items: Sequence[Value], scheme: evaluation.Scheme) -> Value:
        given = subscripting.given_values(items, self.variables)
        if not given:
            return self
        terms = evaluation.substitute(self.terms, given, scheme)
        kept = [name for column, name in enumerate(self.variables) if column not in given]
        return Polynom(terms, kept) if kept else from_coefficients(terms.coefficients)

    def with_braces(self, subscripts: Sequence[Value], value: Value, owned: bool = False) -> Value:
        raise PolyreplError(
            "p{...} is a value of the polynomial, and cannot be assigned to",
            hint="p(i) = c sets a coefficient",
        )

    def field_names(self) -> Sequence[str]:
        return ("c", "e", "v", *_QUANTITIES)

    def field(self, name: str) -> Value:
        one = self.is_univariate
        if name == "c":
            return from_coefficients(self.dense()[::-1] if one else self.coefficients[:, None])
        if name == "e":
            return from_array(self.exponents[: 1 if one else None].astype(float))
        if name == "v":
            names = self.variables
            return names[0] if one else Cell(object_array(names, (1, len(names))))
        if name in _QUANTITIES:
            return self.each(lambda c: getattr(enclose(c), name))
        return super().field(name)

    def with_field(self, name: str, value: Value) -> Polynom:
        if name != "v":
            raise PolyreplError(
                f'only the field "v" of a polynom can be assigned to, not "{name}"',
                hint="p(i) = c sets a coefficient",
            )
        return Polynom(self.terms, variable_names(value, len(self.variables), self.is_constant))


class BlankPolynom(Polynom):
    """`polynom()`: its fields are empty, and in arithmetic it is 0."""

    __slots__ = ()

    def __init__(self) -> None:
        super().__init__(sparse.constant(np.zeros(1), 1), NAMELESS)

    def field(self, name: str) -> Value:
        return EMPTY if name in ("c", "e", "v") else super().field(name)


def to_polynom(value: Value) -> Polynom | None:
    """A polynom, one `poly`, one number or one interval as a polynom; otherwise None."""
    if isinstance(value, Polynom):
        return value
    if shape_of(value) != (1, 1):
        return None
    if isinstance(value, Poly):
        return Polynom.from_poly(value)
    if holds_numbers(value):
        return Polynom(sparse.constant(as_coefficients(value).ravel().copy(), 1), NAMELESS)
    return None


def as_polynom(value: Value) -> Polynom:
    p = to_polynom(value)
    if p is None:
        raise PolyreplError(f"wanted one polynomial or number, not {describe(value)}")
    return p


def variable_names(value: Value, count: int, is_constant: bool = False) -> tuple[str, ...]:
    """`count` distinct names, from a string, a cell of strings or a matrix of them."""
    items = value.items if isinstance(value, Cell) else value
    names: tuple[Any, ...] = (items,)
    if isinstance(items, np.ndarray) and is_text(items):
        names = tuple(items.ravel(order="F"))
    for name in names:
        if not (isinstance(name, str) and name.isprintable() and name.strip() == name):
            raise PolyreplError(f"a variable's name must be a word, not {describe(name)}")
    if "" in names and not (names == NAMELESS and is_constant):
        raise PolyreplError("only a constant may have an empty name for its variable")
    if len(names) != count:
        raise PolyreplError(f"wanted one name for each variable, {count} in all, not {len(names)}")
    if len(set(names)) < count:
        raise PolyreplError(f"the variables must have different names, not {','.join(names)}")
    return names


def aligned(p: Polynom, q: Polynom) -> tuple[Terms, Terms, tuple[str, ...]]:
    """The terms of both over one list of variables: their own if they agree, else all, sorted."""
    lists = {p.variables, q.variables} - {NAMELESS} or {NAMELESS}
    variables = lists.pop() if len(lists) == 1 else tuple(sorted({*p.variables, *q.variables}))
    return _terms_over(p, variables), _terms_over(q, variables), variables


def _terms_over(p: Polynom, variables: tuple[str, ...]) -> Terms:
    if p.variables == variables:
        return p.terms
    if p.is_constant:
        return sparse.constant(p.coefficients, len(variables))
    return sparse.rearrange(p.terms, list(map(variables.index, p.variables)), len(variables))


def dense_pair(p: Polynom, q: Polynom) -> tuple[Coefficients, Coefficients, str]:
    """The trimmed coefficients of two polynomials in one and the same variable, and its name."""
    a, b = dense.trim(p.dense()), dense.trim(q.dense())
    names = [r.variables[0] for r in (p, q) if not r.is_constant]
    if len(set(names)) > 1:
        raise PolyreplError(f"wanted polynomials in the same variable, not {' and '.join(names)}")
    return a, b, names[0] if names else p.variables[0] or q.variables[0]


def long_division(p: Polynom, q: Polynom) -> tuple[Polynom, Polynom]:
    """Quotient and remainder, with interval coefficients if either operand has them."""
    a, b, variable = dense_pair(p, q)
    if not b.any():
        raise PolyreplError("cannot divide by the zero polynomial")
    quotient, remainder = dense.divide(a + np.zeros_like(b[:1]), b)
    return Polynom.from_dense(quotient, variable), Polynom.from_dense(remainder, variable)


def _composed(terms: Terms, arguments: Sequence[Polynom]) -> Polynom:
    """Horner's scheme with polynomials for the variables."""
    if not arguments:
        return Polynom(sparse.constant(terms.coefficients, 1), NAMELESS)
    levels = np.unique(terms.exponents[:, 0])[::-1].tolist()
    limits.require("degree", levels[0] * max(arguments[0].terms.degrees))
    total = as_polynom(0.0)
    for level, next_level in zip(levels, [*levels[1:], 0], strict=True):
        rows = terms.exponents[:, 0] == level
        part = _composed(Terms(terms.exponents[rows, 1:], terms.coefficients[rows]), arguments[1:])
        total = (total + part) * arguments[0].power(level - next_level)
    return total
